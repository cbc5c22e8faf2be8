import { addedTypes } from "../base-types.ts"
import { fallbackOf, mapSubtrees } from "../../src/framework/children.ts"
import {
  type Arm,
  baseTypes,
  builtinLanguage,
  type Child,
  type DataKind,
  type Definition,
  type DefinitionReference,
  integerRanges,
  type Layout,
  type Module,
  type Node,
  type Primitive,
} from "../language.ts"
import { resolverOf } from "../../src/framework/tree.ts"
import { holeType, type Labelled, type UType } from "../../src/solver/types.ts"
import { doodleTypeKeys, isDoodles, isRoundedU64, VERSION } from "./dialect.ts"
import { isKeyed, slotsOf } from "./path.ts"
import { stringify } from "./stringify.ts"
import { listBytes } from "../syntax/sugar.ts"

const pairs = <T>(fields: readonly Labelled<T>[], encode: (value: T) => unknown): [string, unknown][] =>
  fields.map(({ label, value }) => [label, encode(value)])

/** Encodes a level at a time: a function stands for each type and subtree, until `stringify` reaches it. */
class Writer {
  /** Whether what has been encoded has anything that doodle's own JSON cannot. */
  exceedsDoodle = false
  private readonly resolve: (reference: DefinitionReference) => number
  /** The index of the definition being encoded. */
  private level = 0

  constructor(module: Module) {
    this.resolve = resolverOf(module)
  }

  readonly type = (type: UType) => (): unknown => {
    switch (type.kind) {
      case "empty":
        return "Empty"
      case "hole":
      case "var":
      case "recursive":
        return "Any"
      case "base":
        if (type === baseTypes.View) return "ViewObj"
        this.exceedsDoodle ||= builtinLanguage.baseTypes.get(type.name) !== type || addedTypes.includes(type)
        return (integerRanges.get(type)?.min ?? 0n) < 0n ? { Signed: type.name } : { Base: type.name }
      case "tuple":
        return { Tuple: type.items.map(this.type) }
      case "record":
        return { Record: pairs(type.fields, this.type) }
      case "variant":
        return { Union: Object.fromEntries(pairs(type.cases, this.type)) }
      case "seq":
        return { Seq: this.type(type.element) }
      case "named": {
        const key = doodleTypeKeys.get(type.name)
        if (key !== undefined) return { [key]: this.type(type.args[0]!) }
        this.exceedsDoodle = true
        return { Named: [type.name, type.args.map(this.type)] }
      }
    }
  }

  readonly definition =
    ({ format }: Definition, level: number) =>
    (): unknown => {
      this.level = level
      return this.node(format)
    }

  private readonly node =
    ({ primitive, args }: Node) =>
    (): unknown => {
      const { sort, tag, children, names, json } = primitive
      this.exceedsDoodle ||= !isDoodles(primitive)
      const arranged = (layout: Layout, optional: boolean): unknown => {
        if (typeof layout === "string") {
          const at = names.indexOf(layout)
          return optional && args[at] === fallbackOf(children[at]!)
            ? undefined
            : this.child(primitive, children[at]!, args[at])
        }
        const slots = slotsOf(layout).map((slot) => [slot.key, arranged(slot.inner, slot.optional)] as const)
        return Array.isArray(layout) ? slots.map(([, value]) => value) : Object.fromEntries(slots)
      }
      const data = json === undefined ? undefined : arranged(json, false)
      if (!isKeyed(sort)) return { tag, data }
      return json === undefined ? tag : { [tag]: data }
    }

  private child(primitive: Primitive, child: Child, held: unknown): unknown {
    if (held === undefined) return null
    if (isRoundedU64(primitive, child, held)) {
      // Bare, it would be read back as another number.
      this.exceedsDoodle = true
      return String(held)
    }
    if (child.form === "data") return this.datum(child.data, held)
    const encoded = mapSubtrees(child.form, held, this.node)
    if (child.form === "fields") return pairs(encoded as Labelled<unknown>[], (value) => value)
    return child.form === "arms"
      ? (encoded as Arm<unknown, unknown>[]).map((arm) => [arm.pattern, arm.body])
      : encoded
  }

  private datum(data: DataKind, value: unknown): unknown {
    switch (data.kind) {
      case "integer":
        return data.json === "string" ? String(value) : value
      case "bytes": {
        const { listed, inverted } = listBytes(value as readonly number[])
        return { tag: inverted ? "excludes" : "includes", data: listed }
      }
      case "type":
        return this.type(value as UType)
      case "definition": {
        const callee = typeof value === "number" ? value : this.resolve(value as string)
        // doodle's definitions call only earlier ones.
        this.exceedsDoodle ||= callee >= this.level
        return callee
      }
      case "choice":
        return data.options.get(value as string)
      default:
        return value
    }
  }
}

/**
 * Writes a module as doodle's JSON, without `format_types`. One that uses something that doodle lacks, such
 * as a hole or an added primitive, starts with a `version`.
 */
export function writeDoodleModule(module: Module): string {
  const { definitions } = module
  const writer = new Writer(module)
  const json = stringify({
    names: definitions.map(({ name }) => name),
    args: definitions.map(({ parameters = [] }) =>
      parameters.map(({ name, type = holeType, namespace }) => {
        writer.exceedsDoodle ||= namespace === "format"
        return [name, namespace === "format" ? { Format: writer.type(type) } : writer.type(type)]
      }),
    ),
    views: Object.fromEntries(
      definitions.flatMap(({ views = [] }, level) => (views.length > 0 ? [[level, views]] : [])),
    ),
    formats: definitions.map(writer.definition),
  })
  return writer.exceedsDoodle ? `{"version":${VERSION},${json.slice(1)}` : json
}
