import { curlyQuoteHelp, type Diagnostic, type Source, type Span } from "../../src/diagnostics/index.ts"
import type { Code } from "../language.ts"
import { identifierPattern, keywords } from "../../src/framework/lexical.ts"
import { DECIMAL } from "../primitives/numbers.ts"

/** An error in the text. */
export const textError = (code: Code, span: Span, message: string, help?: string): Diagnostic => ({
  severity: "error",
  code,
  message,
  span,
  labels: [],
  help,
})

/** Thrown to leave a construct that cannot be read. It has no diagnostic if that is already reported. */
export class Unreadable {
  readonly diagnostic: Diagnostic | undefined

  constructor(diagnostic?: Diagnostic) {
    this.diagnostic = diagnostic
  }
}

/** An integer literal, with its suffix in upper case. */
interface IntegerLiteral {
  readonly value: bigint
  readonly suffix: string | undefined
}

const WORD = new RegExp(identifierPattern, "uy")
const NUMBER = /-?\d\w*/y
const INTEGER = /^(-?)(0x[\da-fA-F][\da-fA-F_]*|0b[01][01_]*|0o[0-7][0-7_]*|\d[\d_]*)([ui](?:8|16|32|64))?$/
const FRACTION = new RegExp(`${DECIMAL}(?!\\w)`, "y")
const DIGITS = /\d+/y
const SPACE = /\s+|\/\/[^\r\n]*/y
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F]{1,6})\}|([nrt0\\`'"]))/y
const SYMBOL = /<-|=>|[^]/uy
const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" }

/**
 * A cursor that is always at the start of a token. The parser says which token it wants, so `<-` is an
 * arrow after a field's name and two operators in `a<-1`, and `x.0.1` holds no decimal point.
 */
export class Scanner {
  readonly source: Source
  at = 0
  /** Where the last token read ends. */
  lastEnd = 0
  /** How many brackets are open. */
  depth = 0
  /** Whether a quotation has run to the end of its line, perhaps over brackets. */
  sawOpenQuote = false
  private readonly text: string
  private readonly end: number

  constructor(source: Source, start = 0, end: number = source.text.length) {
    this.source = source
    this.text = source.text
    this.end = end
    this.advanceTo(start)
  }

  get atEnd(): boolean {
    return this.at >= this.end
  }

  /** The next character, or "" at the end. */
  get next(): string {
    return this.atEnd ? "" : this.text[this.at]!
  }

  get atLineStart(): boolean {
    return this.lastEnd === 0 || /[\r\n]/.test(this.text.slice(this.lastEnd, this.at))
  }

  spanFrom(start: number): Span {
    return { source: this.source, start, end: Math.max(start, this.lastEnd) }
  }

  sees(symbol: string): boolean {
    return !this.atEnd && this.text.startsWith(symbol, this.at)
  }

  eat(symbol: string): boolean {
    if (!this.sees(symbol)) return false
    if ("([{".includes(symbol)) this.depth++
    else if (")]}".includes(symbol)) this.depth--
    this.advanceTo(this.at + symbol.length)
    return true
  }

  expect(symbol: string): void {
    if (!this.eat(symbol)) this.expected(`\`${symbol}\``)
  }

  /** Runs `test` on what comes next, then goes back. */
  lookAhead(test: () => boolean): boolean {
    const { at, lastEnd, depth } = this
    const passed = test()
    Object.assign(this, { at, lastEnd, depth })
    return passed
  }

  peekWord(): string | undefined {
    return this.match(WORD)
  }

  eatWord(word: string): boolean {
    return this.peekWord() === word && this.eat(word)
  }

  get seesLabel(): boolean {
    return this.next === "`" || this.peekWord() !== undefined
  }

  /** Any word, or text in backticks. */
  label(what = "a label"): string {
    return this.next === "`" ? this.quoted("`") : (this.take(WORD) ?? this.expected(what))
  }

  /** A label that is not a bare keyword. */
  name(what = "a name"): string {
    if (keywords.has(this.peekWord() ?? ""))
      this.expected(what, "a keyword can be a name if it is in backticks")
    return this.label(what)
  }

  get seesInteger(): boolean {
    return this.match(NUMBER) !== undefined
  }

  integer(): IntegerLiteral {
    const start = this.at
    const text = this.take(NUMBER) ?? this.expected("an integer")
    const [, sign, digits, suffix] =
      INTEGER.exec(text) ?? this.fail(start, "this is not an integer", "write `7`, `0x7f`, `0b101` or `7u16`")
    const magnitude = BigInt(digits!.replaceAll("_", ""))
    return { value: sign === "" ? magnitude : -magnitude, suffix: suffix?.toUpperCase() }
  }

  /** `1.5` or `6e23`, if that is what comes next. */
  decimal(): string | undefined {
    return this.take(FRACTION)
  }

  /** The digits after a dot, if that is what comes next. */
  digits(): string | undefined {
    return this.take(DIGITS)
  }

  quoted(mark: "`" | "'" | '"'): string {
    const start = this.at
    if (this.next !== mark) this.expected(`text in ${mark}quotes${mark}`)
    const { end, closed } = this.quotation()
    this.advanceTo(end)
    this.sawOpenQuote ||= !closed
    if (!closed) this.fail(start, `this ${mark} is not closed on its line`)
    let value = ""
    for (let at = start + 1; at < end - 1;) {
      if (this.text[at] !== "\\") {
        value += this.text[at++]
        continue
      }
      ESCAPE.lastIndex = at
      const [escape, byte, point, letter] = ESCAPE.exec(this.text) ?? []
      const code = parseInt(byte ?? point ?? "0", 16)
      if (escape === undefined || code > 0x10ffff) {
        this.fail(start, "this has an escape that is not one", "write `\\n`, `\\\\`, `\\x7f` or `\\u{e9}`")
      }
      value += letter === undefined ? String.fromCodePoint(code) : (escapes[letter] ?? letter)
      at += escape.length
    }
    return value
  }

  skipToken(): void {
    const { next } = this
    if ("([{)]}".includes(next)) this.eat(next)
    else this.advanceTo(this.tokenEnd())
  }

  /** Skips the tokens that a sticky pattern matches, which must have no brackets among them, or else one token. */
  skipTokens(pattern: RegExp): void {
    if (this.take(pattern) === undefined) this.skipToken()
  }

  /** Skips to where an item ends in the brackets at `depth`: a comma, a closing bracket or the end. */
  skipItem(depth: number): void {
    while (!this.atEnd && (this.depth > depth || !",)]}".includes(this.next))) this.skipToken()
  }

  fail(start: number, message: string, help?: string, code: Code = "syntax"): never {
    throw new Unreadable(textError(code, this.spanFrom(start), message, help))
  }

  expected(what: string, help?: string): never {
    throw new Unreadable(this.unexpected(what, help))
  }

  unexpected(what: string, help?: string): Diagnostic {
    const { source, at, lastEnd } = this
    if (this.atEnd) {
      const found = this.end < this.text.length ? "the next definition" : "the end of the file"
      return textError(
        "syntax",
        { source, start: lastEnd, end: lastEnd },
        `expected ${what}, found ${found}`,
        help,
      )
    }
    const end = this.tokenEnd()
    const token = this.text.slice(at, Math.min(end, at + 40))
    return textError(
      "syntax",
      { source, start: at, end },
      `expected ${what}, found \`${token}\``,
      curlyQuoteHelp(token) ?? help,
    )
  }

  private tokenEnd(): number {
    if ("`'\"".includes(this.next)) return this.quotation().end
    return this.at + (this.match(WORD) ?? this.match(NUMBER) ?? this.match(SYMBOL)!).length
  }

  private quotation(): { end: number; closed: boolean } {
    const { text } = this
    let at = this.at + 1
    for (let escaped = false; at < text.length && !"\r\n".includes(text[at]!); at++) {
      if (!escaped && text[at] === text[this.at]) return { end: at + 1, closed: true }
      escaped = !escaped && text[at] === "\\"
    }
    return { end: at, closed: false }
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    return !this.atEnd && pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined
  }

  private take(pattern: RegExp): string | undefined {
    const token = this.match(pattern)
    if (token !== undefined) this.advanceTo(this.at + token.length)
    return token
  }

  private advanceTo(end: number): void {
    this.lastEnd = this.at = SPACE.lastIndex = end
    while (SPACE.test(this.text)) this.at = SPACE.lastIndex
  }
}
