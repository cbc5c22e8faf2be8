/** Where the open brackets and operands of a text start, and the names in them. A character here is one byte. */

/** A bracket that is open, or the whole text. */
export interface Bracket {
  /** The positions of its content, of the operand that is being written, and of what follows its first colon. */
  readonly start: number
  operand: number
  value: number | undefined
  /** The names that are used in it, and that nothing in the text had bound by then. */
  names: Set<string>
  /** Those before its first `for`, once that is written. */
  element: ReadonlySet<string> | undefined
  /** The names that its lambdas and clauses have bound, and those of the clause whose iterable is being written. */
  parameters: string[]
  readonly targets: string[]
  readonly pending: string[]
  /** For an f-string, whose content is not code. */
  readonly quote: string | undefined
}

const STRING = String.raw`[rRb]?(?:("""|''')(?:\\.|[^\\])*?(?:\1|$)|(["'])(?:\\.|[^\\])*?(?:\2|\\?$))`
/** A member, a conversion, a number and a keyword argument are skipped whole, as none of them is a name. */
const SKIPPED = String.raw`[.!]\w+|\d\w*\.?|[=!<>]=`
const WORD = String.raw`[\w\x80-\xff]+`
const OPENS_TEMPLATE = `(?:f|rf|fr)["']`
const CODE = new RegExp(
  String.raw`${OPENS_TEMPLATE}|${STRING}|${SKIPPED}|${WORD}\s*=(?![=!:}])|(${WORD})|[^]`,
  "y",
)
const TEMPLATE = /\{\{|\\.|[^]/y

const opened = (start: number, quote?: string): Bracket => ({
  start,
  operand: start,
  value: undefined,
  names: new Set(),
  element: undefined,
  parameters: [],
  targets: [],
  pending: [],
  quote,
})

/** The brackets that are open at the end of a text, outermost first. */
export function outline(text: string): Bracket[] {
  const open = [opened(0)]
  /** Takes the names while parameters or targets are written. */
  let binding: string[] | undefined
  const isBound = (name: string) =>
    open.some(({ parameters, targets }) => parameters.includes(name) || targets.includes(name))

  function close(): void {
    const { names, element = [], targets, pending } = open.pop()!
    const unbound = [...element].filter((name) => !targets.includes(name) && !pending.includes(name))
    for (const name of [...names, ...unbound]) open.at(-1)!.names.add(name)
  }

  function readWord(word: string, top: Bracket, end: number): void {
    if (word === "for" || word === "if") top.targets.push(...top.pending.splice(0))
    if (word === "for" && !top.element) [top.element, top.names] = [top.names, new Set()]
    if (word === "for") binding = top.pending
    else if (word === "lambda") binding = top.parameters
    else if (word === "in") binding = undefined
    else if (word === "else") top.operand = end
    else if (binding) binding.push(word)
    else if (!isBound(word)) top.names.add(word)
  }

  for (let at = 0; at < text.length;) {
    const top = open.at(-1)!
    const pattern = top.quote ? TEMPLATE : CODE
    pattern.lastIndex = at
    const [piece, , , word] = pattern.exec(text)!
    at += piece.length
    if (top.quote) {
      if (piece === "{") open.push(opened(at))
      else if (piece === top.quote) close()
    } else if (word) readWord(word, top, at)
    else if (/^[fr]+["']$/.test(piece) && piece.includes("f")) open.push(opened(at, piece.at(-1)))
    else if ("([{".includes(piece)) open.push(opened(at))
    else if (")]}".includes(piece) && open.length > 1) close()
    else if (piece === ":") [top.operand, top.value, binding] = [at, top.value ?? at, undefined]
    else if (piece === "," && !binding) [top.operand, top.parameters] = [at, []]
    else if (/^\w+\s*=$/.test(piece)) top.operand = at
  }
  return open
}
