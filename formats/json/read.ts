import * as Result from "effect/Result"
import { type Diagnostic, didYouMean, faultInJson, type Source } from "../../src/diagnostics/index.ts"
import { fallbackOf } from "../../src/framework/children.ts"
import { counted } from "../../src/framework/codes.ts"
import {
  baseTypes,
  builtinLanguage,
  type Child,
  type DataKind,
  type Definition,
  type Format,
  type Language,
  type Layout,
  type Module,
  type Node,
  type Parameter,
  type Sort,
} from "../language.ts"
import { node } from "../../src/framework/tree.ts"
import { emptyType, holeType, type Labelled, type UType, repeatedLabel } from "../../src/solver/types.ts"
import { Cursor, Malformed } from "./cursor.ts"
import { doodleTypeKeys, GREATEST_U64, isRoundedU64, VERSION } from "./dialect.ts"
import { isKeyed, slotsOf } from "./path.ts"
import { findOverflow, type Overflow, parseExactly } from "./text.ts"
import { SORTS } from "../languages.ts"
import { type Deep, descend, run, TOO_DEEP } from "../../src/framework/recurse.ts"
import { byteSet } from "../syntax/sugar.ts"

/** How to read a JSON module. */
export interface ReadOptions {
  /** What messages call the document. */
  readonly name?: string | undefined
  readonly language?: Language | undefined
}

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

/** Finds each child's JSON by its name. */
function locate(layout: Layout, cursor: Cursor, found: Map<string, Cursor>): Map<string, Cursor> {
  if (typeof layout === "string") return found.set(layout, cursor)
  const slots = slotsOf(layout)
  const items = Array.isArray(layout) ? cursor.items() : undefined
  if (items !== undefined && items.length > slots.length) cursor.expected(`an array of ${slots.length}`)
  for (const { key, inner } of slots) {
    locate(
      inner,
      typeof key === "string" ? cursor.field(key) : (items![key] ?? new Cursor(undefined, cursor, key)),
      found,
    )
  }
  return found
}

const leafTypes: ReadonlyMap<string, UType> = new Map<string, UType>([
  ["Any", holeType],
  ["NumericHole", holeType],
  ["Empty", emptyType],
  ["ViewObj", baseTypes.View],
])

class Reader {
  private readonly language: Language

  constructor(language: Language) {
    this.language = language
  }

  *definition(
    name: string,
    format: Cursor,
    args: Cursor | undefined,
    views: Cursor | undefined,
  ): Deep<Definition> {
    const annotated =
      args === undefined || args.absent ? [] : yield* labelled(args, (type) => this.type(type))
    return {
      name,
      parameters: annotated.map(({ label, value }): Parameter => ({ name: label, type: value })),
      views: views === undefined || views.absent ? [] : views.items().map((view) => view.string()),
      format: (yield* this.node("format", format)) as Format,
    }
  }

  private *node(sort: Sort, cursor: Cursor): Deep<Node> {
    const [tag, data] = isKeyed(sort)
      ? cursor.keyed(SORTS[sort].noun)
      : [cursor.field("tag").string(), cursor.field("data")]
    const known = this.language.byTag[sort]
    const primitive =
      known.get(tag) ?? cursor.fail(`\`${tag}\` is not ${SORTS[sort].noun}`, didYouMean(tag, known.keys()))
    const args: unknown[] = []
    if (primitive.json !== undefined) {
      const cursors = locate(primitive.json, data, new Map())
      for (const child of primitive.children) {
        const held = cursors.get(child.name)!
        if (child.omittable && held.absent) args.push(fallbackOf(child))
        else if (isRoundedU64(primitive, child, held.value)) args.push(GREATEST_U64)
        else args.push(yield* this.child(child, held))
      }
    }
    return node(primitive, args)
  }

  private child(child: Child, cursor: Cursor): Deep<unknown> {
    if (child.form === "data") return this.datum(child.data, cursor)
    const subtree = (at: Cursor, sort = child.sort): Deep<Node> => descend(this.node(sort, at))
    switch (child.form) {
      case "one":
      case "optional":
        return subtree(cursor)
      case "list":
        return each(cursor.items(), subtree)
      case "fields":
        return labelled(cursor, subtree)
      case "arms":
        return each(cursor.items(), function* (arm) {
          const [pattern, body] = arm.pair()
          return { pattern: yield* subtree(pattern, "pattern"), body: yield* subtree(body) }
        })
    }
  }

  private *datum(data: DataKind, cursor: Cursor): Deep<unknown> {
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
        return byteSet(
          cursor
            .field("data")
            .items()
            .map((byte) => byte.natural(0xff)),
          tag.is("excludes"),
        )
      }
      case "type":
        return yield* this.type(cursor)
      case "choice":
        for (const [option, json] of data.options) if (cursor.is(json)) return option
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
        return this.language.baseTypes.get(data.string()) ?? data.expected("the name of a base type")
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
          this.language.typeConstructors.get(name) ?? head.expected("the name of a type constructor")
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

const malformed = { severity: "error", code: "malformed-json", labels: [] } as const

function notJson(source: Source, error: SyntaxError): Diagnostic {
  const { reason, at, help } = faultInJson(source.text, error)
  const message = `this is not JSON: ${reason}`
  return at === undefined
    ? { ...malformed, message }
    : { ...malformed, message, span: { source, start: at, end: at + 1 }, help }
}

const listAt = (cursor: Cursor): Cursor[] => (cursor.absent ? [] : cursor.items())

const namesIn = (root: Cursor): string[] => listAt(root.field("names")).map((name) => name.string())

const nameAt = (names: readonly string[], level: number): string => names[level] ?? `format${level}`

/** Names the definition that is nested too deeply, by reading the document with a mark in that entry's place. */
function tooDeep(source: Source, { at, start, end }: Overflow): Diagnostic {
  const { text } = source
  const rest = `${text.slice(0, start)}"${TOO_DEEP}"${text.slice(end)}`
  const definition = Result.getOrUndefined(
    Result.try(() => {
      // Another entry may be as deep, and as slow to parse.
      if (findOverflow(rest) !== undefined) return undefined
      const root = new Cursor(JSON.parse(rest))
      const level = Math.max(
        ...["formats", "args"].map((key) => listAt(root.field(key)).findIndex((entry) => entry.is(TOO_DEEP))),
      )
      return level < 0 ? undefined : nameAt(namesIn(root), level)
    }),
  )
  const place = definition === undefined ? { span: { source, start: at, end: at + 1 } } : { definition }
  return { ...malformed, message: TOO_DEEP, ...place }
}

function checkVersion(version: Cursor): void {
  if (version.absent || version.is(VERSION)) return
  if (!Number.isInteger(version.value) || (version.value as number) < VERSION) version.expected(`${VERSION}`)
  version.fail(
    `this module is of version ${version.value}, but this release of uvar reads only up to version ${VERSION}`,
    "upgrade uvar",
  )
}

/**
 * Reads what `doodle format --output=json` prints, and what `writeDoodleModule` does. It fails with the JSON
 * path of the first fault. Only `formats` is required. `format_types` is not read: the types are inferred.
 */
export function readDoodleModule(json: string, options: ReadOptions = {}): Result.Result<Module, Diagnostic> {
  const { name = "<input>", language = builtinLanguage } = options
  const source = { name, text: json.replace(/^\uFEFF/, " ") }
  const overflow = findOverflow(source.text)
  if (overflow !== undefined) return Result.fail(tooDeep(source, overflow))

  const reader = new Reader(language)
  let definition: string | undefined
  try {
    const root = new Cursor(parseExactly(source.text))
    // A later version may differ anywhere, so nothing else is looked at first.
    checkVersion(root.field("version"))
    const names = namesIn(root)
    const args = listAt(root.field("args"))
    const views = root.field("views").absent ? undefined : root.field("views")
    const definitions = root
      .field("formats")
      .items()
      .map((format, level) => {
        definition = nameAt(names, level)
        const read = reader.definition(definition, format, args[level], views?.field(String(level)))
        return run(read, Infinity)
      })
    return Result.succeed({ definitions })
  } catch (exception) {
    if (exception instanceof SyntaxError) return Result.fail(notJson(source, exception))
    if (!(exception instanceof Malformed)) throw exception
    const { message, help, at } = exception
    return Result.fail({ ...malformed, message, help, definition, path: at.path })
  }
}
