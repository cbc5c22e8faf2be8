import { type Bound, compareLabels, type Labelled, type UType } from "./types.ts"

/** How to shorten a type. */
export interface ShowOptions {
  /** Names to write for these types wherever they are part of the one shown. */
  readonly names?: ReadonlyMap<UType, string> | undefined
  /** The text is cut with `…` at this length. A shared graph can be exponentially long when written out. */
  readonly limit?: number | undefined
}

/** Spells a label for source text. Without one, a type is written for a person to read. */
type Quote = (label: string) => string

const DEFAULT_LIMIT = 2 ** 24

type Piece = string | UType

function* joined(
  open: string,
  items: Iterable<readonly Piece[]>,
  separator: string,
  close: string,
): Iterable<Piece> {
  yield open
  let first = true
  for (const item of items) {
    if (!first) yield separator
    yield* item
    first = false
  }
  yield close
}

function* each(types: readonly UType[]): Iterable<Piece[]> {
  for (const type of types) yield [type]
}

function* labelled(fields: readonly Labelled<UType>[], quote: Quote | undefined): Iterable<Piece[]> {
  for (const { label, value } of fields) yield [`${quote?.(label) ?? label}: `, value]
}

function boundPieces(bound: Bound): Iterable<Piece> {
  switch (bound.kind) {
    case "unknown":
    case "empty":
      return ["??"]
    case "rigid":
      return [bound.name]
    case "elem":
      return [bound.set.members.map((member) => member.name).join(" | ")]
    case "tuple": {
      const items = bound.items.map(({ index, value }, at) =>
        index === at ? [value] : [`${index}: `, value],
      )
      return joined("(", items, ", ", ", ..)")
    }
    case "record":
      return joined("{", labelled(bound.fields, undefined), ", ", ", ..}")
  }
}

/** One level of a type: text, with its parts still to be written. */
function pieces(type: UType, quote: Quote | undefined): Iterable<Piece> {
  switch (type.kind) {
    case "empty":
      return ["!"]
    case "hole":
      return ["??"]
    case "var":
      return boundPieces(type.bound)
    case "base":
    case "recursive":
      return [type.name]
    case "tuple":
      return joined("(", each(type.items), ", ", type.items.length === 1 ? ",)" : ")")
    case "record":
      return joined("{", labelled(type.fields, quote), ", ", "}")
    case "seq":
      return ["[", type.element, "]"]
    case "named":
      return type.args.length === 0 ? [type.name] : joined(`${type.name}<`, each(type.args), ", ", ">")
    case "variant": {
      const cases = type.cases.filter(({ value }) => quote !== undefined || value.kind !== "empty")
      cases.sort((a, b) => compareLabels(a.label, b.label))
      return joined("<", labelled(cases, quote), " | ", ">")
    }
  }
}

/** Writes a type: `(U8, [Bool])`, `{a: A}`, `<a: A | b: B>`, `Option<T>`, `!`, `U8 | U16`, `??`. */
export function showType(type: UType, options: ShowOptions = {}): string {
  return write(type, options, undefined)
}

/** Writes a type so that it can be read back: whole, with its labels quoted, and with no case dropped. */
export function spellType(type: UType, quote: Quote): string {
  return write(type, { limit: Infinity }, quote)
}

function write(type: UType, { names, limit = DEFAULT_LIMIT }: ShowOptions, quote: Quote | undefined): string {
  const start = (part: UType) => ({ part, rest: pieces(part, quote)[Symbol.iterator](), text: "" })
  const open = [start(type)]
  // Strings share their parts as types do, so a shared type is written once.
  const written = new Map<UType, string>()
  for (let length = 0; length <= limit;) {
    const top = open.at(-1)!
    const next = top.rest.next()
    if (next.done) {
      if (open.length === 1) return top.text
      written.set(top.part, top.text)
      open.pop()
      open.at(-1)!.text += top.text
      continue
    }
    const piece = next.value
    const text = typeof piece === "string" ? piece : (names?.get(piece) ?? written.get(piece))
    if (text === undefined) open.push(start(piece as UType))
    top.text += text ?? ""
    length += text?.length ?? 0
  }
  return `${open
    .map(({ text }) => text)
    .join("")
    .slice(0, limit)}…`
}
