import { fallbackOf, mapSubtrees } from "../language/children.ts"
import {
  type Arm,
  baseTypes,
  type Child,
  type DataKind,
  type DefinitionReference,
  integerRanges,
  type Layout,
  type Module,
  type Node,
} from "../language/index.ts"
import { resolverOf } from "../language/tree.ts"
import { doodleTypeKeys, holeType, type Labelled, type UType } from "../language/written-types.ts"
import { isKeyed, slotsOf } from "./json-path.ts"
import { stringify } from "./stringify.ts"
import { listBytes } from "./sugar.ts"

const pairs = <T>(fields: readonly Labelled<T>[], encode: (value: T) => unknown): [string, unknown][] =>
  fields.map(({ label, value }) => [label, encode(value)])

const encodeType = (type: UType) => (): unknown => {
  switch (type.kind) {
    case "empty":
      return "Empty"
    case "hole":
    case "var":
    case "recursive":
      return "Any"
    case "base":
      if (type === baseTypes.View) return "ViewObj"
      return (integerRanges.get(type)?.min ?? 0n) < 0n ? { Signed: type.name } : { Base: type.name }
    case "tuple":
      return { Tuple: type.items.map(encodeType) }
    case "record":
      return { Record: pairs(type.fields, encodeType) }
    case "variant":
      return { Union: Object.fromEntries(pairs(type.cases, encodeType)) }
    case "seq":
      return { Seq: encodeType(type.element) }
    case "named":
      return doodleTypeKeys.has(type.name)
        ? { [doodleTypeKeys.get(type.name)!]: encodeType(type.args[0]!) }
        : { Named: [type.name, type.args.map(encodeType)] }
  }
}

/** Writes a module as doodle's JSON, without `format_types`. Holes and annotations get tags that doodle lacks. */
export function writeDoodleModule(module: Module): string {
  const resolve = resolverOf(module)

  function encodeDatum(data: DataKind, value: unknown): unknown {
    switch (data.kind) {
      case "integer":
        return data.json === "string" ? String(value) : value
      case "bytes": {
        const { listed, inverted } = listBytes(value as readonly number[])
        return { tag: inverted ? "excludes" : "includes", data: listed }
      }
      case "type":
        return encodeType(value as UType)
      case "definition":
        return typeof value === "number" ? value : resolve(value as DefinitionReference)
      case "choice":
        return data.options.get(value as string)
      default:
        return value
    }
  }

  function encodeChild(child: Child, held: unknown): unknown {
    if (held === undefined) return null
    if (child.form === "data") return encodeDatum(child.data, held)
    const encoded = mapSubtrees(child.form, held, encodeNode)
    if (child.form === "fields") return pairs(encoded as Labelled<unknown>[], (value) => value)
    return child.form === "arms"
      ? (encoded as Arm<unknown, unknown>[]).map((arm) => [arm.pattern, arm.body])
      : encoded
  }

  const encodeNode =
    ({ primitive, args }: Node) =>
    (): unknown => {
      const { sort, tag, children, names, json } = primitive
      const arranged = (layout: Layout, optional: boolean): unknown => {
        if (typeof layout === "string") {
          const at = names.indexOf(layout)
          return optional && args[at] === fallbackOf(children[at]!)
            ? undefined
            : encodeChild(children[at]!, args[at])
        }
        const slots = slotsOf(layout).map((slot) => [slot.key, arranged(slot.inner, slot.optional)] as const)
        return Array.isArray(layout) ? slots.map(([, value]) => value) : Object.fromEntries(slots)
      }
      const data = json === undefined ? undefined : arranged(json, false)
      if (!isKeyed(sort)) return { tag, data }
      return json === undefined ? tag : { [tag]: data }
    }

  const { definitions } = module
  return stringify({
    names: definitions.map(({ name }) => name),
    args: definitions.map(({ parameters = [] }) =>
      parameters.map(({ name, type }) => [name, encodeType(type ?? holeType)]),
    ),
    views: Object.fromEntries(
      definitions.flatMap(({ views = [] }, level) => (views.length > 0 ? [[level, views]] : [])),
    ),
    formats: definitions.map(({ format }) => encodeNode(format)),
  })
}
