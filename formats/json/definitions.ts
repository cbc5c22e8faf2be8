// Reads a definition's tree and its parameters' types from parsed JSON.
import { didYouMean } from "../../src/diagnostics/index.ts"
import { fallbackOf } from "../../src/framework/children.ts"
import { counted } from "../../src/framework/codes.ts"
import { type Deep, descend, run } from "../../src/framework/recurse.ts"
import { node } from "../../src/framework/tree.ts"
import { emptyType, holeType, type Labelled, type UType, repeatedLabel } from "../../src/solver/types.ts"
import {
  baseTypes,
  type DataKind,
  type Definition,
  type Format,
  type Language,
  type Layout,
  type Node,
  type Parameter,
  type Primitive,
  type Sort,
} from "../language.ts"
import { SORTS } from "../languages.ts"
import { byteSet } from "../syntax/sugar.ts"
import type { Cursor } from "./cursor.ts"
import { doodleTypeKeys, GREATEST_U64, isRoundedU64 } from "./dialect.ts"
import { isKeyed, slotsOf } from "./path.ts"

function* each<T>(cursors: readonly Cursor[], read: (cursor: Cursor) => Deep<T>): Deep<T[]> {
  const values: T[] = []
  for (const cursor of cursors) values.push(yield* read(cursor))
  return values
}

const labelled = <T>(list: Cursor, read: (cursor: Cursor) => Deep<T>): Deep<Labelled<T>[]> =>
  each(list.items(), function* (item) {
    const [label, value] = item.pair()
    return { label: label.string(), value: yield* read(value) }
  })

/** A layout with each child's name replaced by its index. */
type Shape =
  | number
  | { readonly length: number | undefined; readonly slots: readonly { key: string | number; inner: Shape }[] }

const shapes = new WeakMap<Primitive, Shape>()

function shapeOf(layout: Layout, primitive: Primitive): Shape {
  if (typeof layout === "string") return primitive.children.findIndex(({ name }) => name === layout)
  const slots = slotsOf(layout).map(({ key, inner }) => ({ key, inner: shapeOf(inner, primitive) }))
  return { length: Array.isArray(layout) ? slots.length : undefined, slots }
}

/** Puts each child's JSON at its index. */
function locate(shape: Shape, cursor: Cursor, found: unknown[]): void {
  if (typeof shape === "number") return void (found[shape] = cursor)
  const { length, slots } = shape
  if (length !== undefined && cursor.array().length > length) cursor.expected(`an array of ${length}`)
  for (const { key, inner } of slots)
    locate(inner, typeof key === "string" ? cursor.field(key) : cursor.item(key), found)
}

/** A subtree that is still to be read, and where it belongs. */
interface Pending {
  readonly sort: Sort
  readonly cursor: Cursor
  readonly holder: object
  readonly key: string | number
  primitive: Primitive | undefined
  args: unknown[] | undefined
}

const EVERY_BYTE = byteSet([], true)

/** A name that the language lacks may be a slip, or that of something which an extension adds. */
function unknownHelp(name: string, known: Iterable<string>): string {
  const near = didYouMean(name, known)
  return `${near ? `${near} If not, an` : "an"} extension may be missing: give it with --extension, or as the \`language\` option`
}

const unknown = (cursor: Cursor, what: string, known: ReadonlyMap<string, unknown>): never =>
  cursor.fail(
    `expected ${what}, found ${JSON.stringify(cursor.string())}`,
    unknownHelp(cursor.string(), known.keys()),
  )

const leafTypes: ReadonlyMap<string, UType> = new Map<string, UType>([
  ["Any", holeType],
  ["NumericHole", holeType],
  ["Empty", emptyType],
  ["ViewObj", baseTypes.View],
])

/** Reads the definitions of one module. It throws `Malformed` at the first fault. */
export class Reader {
  private readonly language: Language
  private readonly stack: Pending[] = []

  constructor(language: Language) {
    this.language = language
  }

  definition(name: string, format: Cursor, args: Cursor | undefined, views: Cursor | undefined): Definition {
    const annotated =
      args === undefined || args.absent
        ? []
        : run(
            labelled(args, (type) => this.parameter(type)),
            Infinity,
          )
    return {
      name,
      parameters: annotated.map(({ label, value }): Parameter => ({ name: label, ...value })),
      views: views === undefined || views.absent ? [] : views.items().map((view) => view.string()),
      format: this.tree(format),
    }
  }

  private *parameter(cursor: Cursor): Deep<Omit<Parameter, "name">> {
    const [tag, data] = cursor.keyed("a type")
    return tag === "Format"
      ? { type: yield* this.type(data), namespace: "format" }
      : { type: yield* this.type(cursor) }
  }

  /** Trees can be deeper than the call stack. A node is opened, then its subtrees are read, and then it is made. */
  private tree(cursor: Cursor): Format {
    const { stack } = this
    const root: Format[] = []
    this.defer("format", cursor, root, 0)
    for (let top = stack.at(-1); top !== undefined; top = stack[stack.length - 1]) {
      const size = stack.length
      if (top.primitive === undefined) this.open(top)
      // The first subtree goes on top, so that the first fault is found first.
      for (let low = size, high = stack.length - 1; low < high; low++, high--) {
        const first = stack[low]!
        stack[low] = stack[high]!
        stack[high] = first
      }
      if (stack.length > size) continue
      stack.pop()
      const holder = top.holder as Record<string | number, Node>
      holder[top.key] = node(top.primitive!, top.args!)
    }
    return root[0]!
  }

  private defer(sort: Sort, cursor: Cursor, holder: object, key: string | number): void {
    this.stack.push({ sort, cursor, holder, key, primitive: undefined, args: undefined })
  }

  /** Reads a node's primitive and its data, and defers its subtrees. */
  private open(pending: Pending): void {
    const { sort, cursor } = pending
    const keyed = isKeyed(sort) ? cursor.keyed(SORTS[sort].noun) : undefined
    const tag = keyed?.[0] ?? cursor.stringAt("tag")
    const known = this.language.byTag[sort]
    const primitive =
      known.get(tag) ?? cursor.fail(`\`${tag}\` is not ${SORTS[sort].noun}`, unknownHelp(tag, known.keys()))
    const { json, children } = primitive
    const args: unknown[] = Array(children.length)
    pending.primitive = primitive
    pending.args = args
    if (json === undefined) return
    let shape = shapes.get(primitive)
    if (shape === undefined) shapes.set(primitive, (shape = shapeOf(json, primitive)))
    locate(shape, keyed?.[1] ?? cursor.field("data"), args)
    for (let at = 0; at < children.length; at++) {
      const [child, held] = [children[at]!, args[at] as Cursor]
      if (child.omittable && held.absent) args[at] = fallbackOf(child)
      else if (child.form === "one" || child.form === "optional") this.defer(child.sort, held, args, at)
      else if (child.form !== "data") args[at] = this.subtrees(child.form, child.sort, held)
      else args[at] = isRoundedU64(primitive, child, held.value) ? GREATEST_U64 : this.datum(child.data, held)
    }
  }

  private subtrees(form: "list" | "fields" | "arms", sort: Sort, cursor: Cursor): unknown[] {
    const list: unknown[] = Array(cursor.array().length)
    for (let at = 0; at < list.length; at++) {
      const item = cursor.item(at)
      if (form === "list") {
        this.defer(sort, item, list, at)
        continue
      }
      const [first, second] = item.pair()
      const entry =
        form === "fields"
          ? { label: first.string(), value: undefined }
          : { pattern: undefined, body: undefined }
      if (form === "arms") this.defer("pattern", first, entry, "pattern")
      this.defer(sort, second, entry, form === "arms" ? "body" : "value")
      list[at] = entry
    }
    return list
  }

  private datum(data: DataKind, cursor: Cursor): unknown {
    const { value } = cursor
    switch (data.kind) {
      case "label":
        return cursor.string()
      case "boolean":
        return typeof value === "boolean" ? value : cursor.expected("true or false")
      case "natural":
      case "definition":
        return cursor.natural()
      case "integer": {
        if (typeof value === "bigint") return value
        const exact = typeof value === "string" ? /^-?\d+$/.test(value) : Number.isSafeInteger(value)
        return exact ? BigInt(value as string | number) : cursor.expected("an integer")
      }
      case "character":
        return [...cursor.string()].length === 1 ? value : cursor.expected("one character")
      case "bytes": {
        const tag = cursor.field("tag")
        if (!tag.is("includes") && !tag.is("excludes")) tag.expected('"includes" or "excludes"')
        const listed = cursor.field("data")
        const bytes = listed.array().map((_, at) => listed.item(at).natural(0xff))
        return tag.is("includes") && bytes.length < 2
          ? bytes
          : bytes.length === 0
            ? EVERY_BYTE
            : byteSet(bytes, tag.is("excludes"))
      }
      case "type":
        return run(this.type(cursor), Infinity)
      case "choice":
        for (const option of data.options.keys()) if (cursor.is(data.options.get(option)!)) return option
        return cursor.expected(
          `one of ${Array.from(data.options.values(), (json) => JSON.stringify(json)).join(", ")}`,
        )
    }
  }

  private *type(cursor: Cursor): Deep<UType> {
    const [tag, data] = cursor.keyed("a type")
    const inner = (at: Cursor): Deep<UType> => descend(this.type(at))
    switch (tag) {
      case "Base":
      case "Signed":
        return (
          this.language.baseTypes.get(data.string()) ??
          unknown(data, "the name of a base type", this.language.baseTypes)
        )
      case "Seq":
        return { kind: "seq", element: yield* inner(data) }
      case "Tuple":
        return { kind: "tuple", items: yield* each(data.items(), inner) }
      case "Record": {
        const fields = yield* labelled(data, inner)
        const repeated = repeatedLabel(fields)
        return repeated === undefined
          ? { kind: "record", fields }
          : data.fail(`this type has \`${repeated}\` twice`)
      }
      case "Named": {
        const [head, given] = data.pair()
        const name = head.string()
        const count =
          this.language.typeConstructors.get(name) ??
          unknown(head, "the name of a type constructor", this.language.typeConstructors)
        const args = yield* each(given.items(), inner)
        return args.length === count ? { kind: "named", name, args } : given.expected(counted(count, "type"))
      }
      case "Union": {
        const cases: Labelled<UType>[] = []
        for (const [label, payload] of data.entries()) cases.push({ label, value: yield* inner(payload) })
        return { kind: "variant", cases, open: false }
      }
    }
    for (const [name, key] of doodleTypeKeys)
      if (key === tag) return { kind: "named", name, args: [yield* inner(data)] }
    return leafTypes.get(tag) ?? cursor.fail(`\`${tag}\` is not a type`)
  }
}
