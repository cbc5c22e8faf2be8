import { type Bound, compareLabels, type Labelled, type UType } from "./types.ts"

/** How to shorten a type. */
export interface ShowOptions {
  /** Names to write for these types wherever they are part of the one shown. */
  readonly names?: ReadonlyMap<UType, string> | undefined
  /** The text is cut with `…` at this length. A shared graph can be exponentially long when written out. */
  readonly limit?: number | undefined
  /** Names every variable, and marks open variants. By default unknown ones are `??`, unless one of them comes twice. */
  readonly variables?: "named" | undefined
  /** The names that variables have so far. Give several calls one map, and they name a variable alike. */
  readonly variableNames?: Map<UType, string> | undefined
  /** The type constructors that are written between their two arguments, with their symbols. They associate to the right. */
  readonly infix?: ReadonlyMap<string, string> | undefined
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
      return bound.within?.kind === "record" ? boundPieces(bound.within) : [bound.name]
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

/** The variables in a type, each with whether it comes more than once. */
function variablesIn(type: UType, names: ShowOptions["names"]): Map<UType, boolean> {
  const parts = new Map([[type, false]])
  const pending = [type]
  for (const part of pending) {
    for (const piece of pieces(part, undefined)) {
      if (typeof piece === "string" || piece.kind === "base" || names?.has(piece) || parts.get(piece))
        continue
      parts.set(piece, parts.has(piece) || parts.get(part)!)
      pending.push(piece)
    }
  }
  return new Map([...parts].filter(([part]) => part.kind === "var"))
}

const isUnknown = (type: UType): boolean =>
  type.kind === "var" && ["unknown", "empty"].includes(type.bound.kind)

/** `pieces`, with names for variables and with the caller's notations. */
function styled(
  type: UType,
  { names, variables, variableNames = new Map(), infix }: ShowOptions,
): (part: UType) => Iterable<Piece> {
  const repeats = variablesIn(type, names)
  const isNamed =
    variables === "named" || [...repeats].some(([part, isRepeated]) => isRepeated && isUnknown(part))
  const taken = new Set(variableNames.values())
  for (const part of repeats.keys())
    if (part.kind === "var" && part.bound.kind === "rigid") taken.add(part.bound.name)
  let count = 0
  const nameOf = (part: UType): string => {
    while (!variableNames.has(part)) {
      const name = `'${String.fromCharCode(97 + (count % 26))}${Math.floor(count++ / 26) || ""}`
      if (!taken.has(name)) variableNames.set(part, name)
    }
    return variableNames.get(part)!
  }
  const isInfix = (part: UType) => part.kind === "named" && infix?.has(part.name)
  const introduced = new Set<UType>()
  return (part) => {
    if (isNamed && isUnknown(part)) return [nameOf(part)]
    if (part.kind === "named" && isInfix(part)) {
      const [left, right] = part.args as [UType, UType]
      return [...(isInfix(left) ? ["(", left, ")"] : [left]), ` ${infix!.get(part.name)} `, right]
    }
    if (variables !== "named") return pieces(part, undefined)
    if (part.kind === "variant" && part.open)
      return joined("<", [...labelled(part.cases, undefined), [".."]], " | ", ">")
    if (part.kind !== "var" || !repeats.get(part) || (part.bound.kind === "rigid" && part.bound.name !== ""))
      return pieces(part, undefined)
    if (introduced.size === introduced.add(part).size) return [nameOf(part)]
    return ["(", ...pieces(part, undefined), ` as ${nameOf(part)})`]
  }
}

/** Writes a type: `(U8, [Bool])`, `{a: A}`, `<a: A | b: B>`, `Option<T>`, `!`, `U8 | U16`, `??`. */
export function showType(type: UType, options: ShowOptions = {}): string {
  return write(type, options, styled(type, options))
}

/** Writes a type so that it can be read back: whole, with its labels quoted, and with no case dropped. */
export function spellType(type: UType, quote: Quote): string {
  return write(type, { limit: Infinity }, (part) => pieces(part, quote))
}

function write(
  type: UType,
  { names, limit = DEFAULT_LIMIT }: ShowOptions,
  piecesOf: (part: UType) => Iterable<Piece>,
): string {
  const start = (part: UType) => ({ part, rest: piecesOf(part)[Symbol.iterator](), text: "" })
  const open = [start(type)]
  // Strings share their parts as types do, so a shared type is written once.
  const written = new Map<UType, string>()
  for (let length = 0; length <= limit;) {
    const top = open.at(-1)!
    const next = top.rest.next()
    if (next.done) {
      if (open.length === 1) return top.text
      // A variable may say more of itself the first time.
      if (top.part.kind !== "var") written.set(top.part, top.text)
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
