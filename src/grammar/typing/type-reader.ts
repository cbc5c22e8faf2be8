/** Reads types: those in rules, and those that a text or a caller writes. */
import type { Type } from "../../targets/types/type.ts"
import { apply, BOTTOM, checkDepth, constant, TOP } from "./types.ts"

/** Every symbol that has two spellings, and the one that readers go by. */
const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "→": "->", "¬": "!", "⊢": "|-", "▷": "|>", "⊆": "<=", "⊤": "%top", "∅": "%bottom" }),
)

interface Token {
  readonly text: string
  readonly start: number
  readonly end: number
}

/** A text is not what the reader expected at `token`. */
export class Unexpected extends Error {
  readonly token: Token

  constructor(token: Token, expected: string) {
    super(`expected ${expected}, found ${token.text ? `\`${token.text}\`` : "the end of the line"}`)
    this.token = token
  }
}

/** A cursor over the tokens of a line. What a bare word means is left to a subclass. */
export abstract class TypeReader {
  readonly #tokens: Token[] = []
  /** Tokens are cut as they are needed, so that a line which nests too deeply is refused early. */
  readonly #uncut: Iterator<RegExpExecArray, undefined>
  readonly #end: Token
  #at = 0
  #depth = 0

  constructor(line: string, tokenPattern: RegExp) {
    this.#uncut = line.matchAll(tokenPattern)
    this.#end = { text: "", start: line.length, end: line.length }
  }

  protected abstract word(): Type

  peek(ahead = 0): Token {
    while (this.#tokens.length <= this.#at + ahead) {
      const { value } = this.#uncut.next()
      if (!value) return this.#end
      const { 0: text, index } = value
      this.#tokens.push({ text: SPELLINGS.get(text) ?? text, start: index, end: index + text.length })
    }
    return this.#tokens[this.#at + ahead]!
  }

  /** Whether one of `texts` comes before the next comma. */
  sees(...texts: string[]): boolean {
    let ahead = 0
    while (![...texts, ",", ""].includes(this.peek(ahead).text)) ahead++
    return texts.includes(this.peek(ahead).text)
  }

  eat(text: string): boolean {
    if (this.peek().text !== text) return false
    this.#at++
    return true
  }

  expect(text: string, description = `\`${text}\``): void {
    if (!this.eat(text)) throw new Unexpected(this.peek(), description)
  }

  take(pattern: RegExp, description: string): Token {
    const token = this.peek()
    if (!pattern.test(token.text)) throw new Unexpected(token, description)
    this.#at++
    return token
  }

  type(): Type {
    const members = [this.#arrow()]
    while (this.eat("|")) members.push(this.#arrow())
    return members.length > 1 ? apply("|", members) : members[0]!
  }

  #arrow(): Type {
    const operands = [this.#atom()]
    while (this.eat("->")) operands.push(this.#atom())
    return operands.reduceRight((result, argument) => apply("->", [argument, result]))
  }

  #atom(): Type {
    if (this.eat("%top")) return TOP
    if (this.eat("%bottom")) return BOTTOM
    if (this.eat("!")) return this.#nested(() => apply("!", [this.#atom()]))
    if (!this.eat("(")) return this.word()
    const type = this.#nested(() => this.type())
    this.expect(")")
    return type
  }

  #nested(read: () => Type): Type {
    checkDepth(++this.#depth)
    const type = read()
    this.#depth--
    return type
  }
}

class AnnotationReader extends TypeReader {
  protected word(): Type {
    const { text } = this.take(/^(?!->)[^()|]/, "a type")
    return constant(text.replace(/^'(.+)'$/, "$1"))
  }
}

/**
 * A type as a text or a caller writes it, where every name is a constant. One that is spelled in some other
 * way, such as `Pair(A, B)`, is a constant as a whole.
 */
export function readAnnotation(text: string): Type {
  const whole = (): Type => constant(text.replace(/\s+/g, ""))
  if (isInBraces(text.trim())) return whole()
  const reader = new AnnotationReader(text, /'[^']+'|->|[()|!¬→]|(?:[^\s()|→-]|-(?!>))+/gu)
  if (reader.eat("")) return TOP
  try {
    const type = reader.type()
    reader.expect("")
    return type
  } catch (error) {
    if (!(error instanceof Unexpected)) throw error
    return whole()
  }
}

/** Whether a text starts with a brace that its last character closes. */
function isInBraces(text: string): boolean {
  let depth = 0
  for (const { 0: brace, index } of text.startsWith("{") ? text.matchAll(/[{}]/g) : []) {
    depth += brace === "{" ? 1 : -1
    if (depth === 0) return index === text.length - 1
  }
  return false
}
