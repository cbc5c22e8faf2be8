import { MAX_TYPE_DEPTH, tooDeep } from "./refusal.ts"

export interface Token {
  readonly kind: "word" | "number" | "string" | "lifetime" | "symbol" | "end"
  readonly text: string
  readonly start: number
  readonly startsLine: boolean
}

/** Where a language's lexemes differ from the common ones. */
export interface Lexemes {
  readonly word?: RegExp
  readonly lifetime?: RegExp
  readonly comment?: RegExp
  /** Symbols of several characters, besides the common ones. */
  readonly symbol?: RegExp
}

export const WORD: RegExp = /[\p{ID_Start}_$][\p{ID_Continue}$]*/u
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/
const NUMBER = /\d\w*(?:\.\d\w*)?(?:(?<=\d[eE])[+-]\d+)?/
const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|`(?:[^`\\]|\\[^])*`|`[^`]*`/
// Other operators stay in single characters, so that `>>` can close two lists and `&&` be two references.
const SYMBOL = /\.\.\.|::|[=-]>|[^]/
const NOTHING = /(?!)/
const KINDS = ["lifetime", "word", "number", "string", "symbol"] as const
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
])

/** The pattern that {@link Tokens} cuts a language's texts by. It has a group for each of the `KINDS`. */
export function tokenPattern({
  word = WORD,
  lifetime = NOTHING,
  comment = COMMENT,
  symbol = NOTHING,
}: Lexemes): RegExp {
  const groups = [[lifetime], [word], [NUMBER], [STRING], [symbol, SYMBOL]].map(
    (choices) => `(${choices.map(({ source }) => source).join("|")})`,
  )
  return new RegExp([/\s+/.source, comment.source, ...groups].join("|"), "uy")
}

/** The tokens of any text, the last of which is `end`. They are cut on demand, so that a refusal comes early. */
export class Tokens {
  readonly #text: string
  readonly #pattern: RegExp
  readonly #tokens: Token[] = []
  /** The indices of the brackets that are open after the last token. */
  readonly #open: number[] = []
  readonly #closers: (number | undefined)[] = []
  #offset = 0
  #isEnded = false

  constructor(text: string, pattern: RegExp) {
    this.#text = text
    this.#pattern = pattern
  }

  at(index: number): Token {
    while (index >= this.#tokens.length && !this.#isEnded) this.#cut()
    return this.#tokens[Math.min(index, this.#tokens.length - 1)]!
  }

  /**
   * The index of the token that closes the bracket at `index`, if it is one and is closed.
   * @throws Refusal if the brackets on the way nest too deeply.
   */
  closerOf(index: number): number | undefined {
    if (!CLOSERS.has(this.at(index).text)) return undefined
    while (this.#closers[index] === undefined && !this.#isEnded) {
      const excess = this.#open[MAX_TYPE_DEPTH]
      if (excess !== undefined) throw tooDeep(this.at(excess).start)
      this.#cut()
    }
    return this.#closers[index]
  }

  #cut(): void {
    const token = this.#read()
    const index = this.#tokens.push(token) - 1
    this.#closers.push(undefined)
    this.#isEnded = token.kind === "end"
    const innermost = this.#open.at(-1)
    if (CLOSERS.has(token.text)) this.#open.push(index)
    else if (innermost !== undefined && CLOSERS.get(this.at(innermost).text) === token.text)
      this.#closers[this.#open.pop()!] = index
  }

  #read(): Token {
    for (let startsLine = false; ;) {
      const start = this.#offset
      this.#pattern.lastIndex = start
      const match = this.#pattern.exec(this.#text)
      if (!match) return { kind: "end", text: "", start, startsLine }
      const [text] = match
      this.#offset += text.length
      const kind = KINDS.find((_, group) => match[group + 1] !== undefined)
      if (kind) return { kind, text, start, startsLine }
      startsLine ||= text.includes("\n")
    }
  }
}

const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" }))

/** The content of a quoted string. */
export function unquote(text: string): string {
  return text
    .slice(1, -1)
    .replace(
      /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{(0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}|([^]))/g,
      (_, ...groups: (string | undefined)[]) => {
        const [byte, unit, point, character = ""] = groups
        const hex = byte ?? unit ?? point
        return hex ? String.fromCodePoint(parseInt(hex, 16)) : (ESCAPES.get(character) ?? character)
      },
    )
}
