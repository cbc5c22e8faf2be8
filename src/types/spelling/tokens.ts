export interface Token {
  readonly kind: "word" | "number" | "string" | "lifetime" | "symbol" | "end"
  readonly text: string
  readonly start: number
  readonly startsLine: boolean
  /** For an opening bracket, the index of the token that closes it. */
  closer?: number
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

/** Makes a function that cuts any text into tokens, the last of which is `end`. */
export function tokenizer({
  word = WORD,
  lifetime = NOTHING,
  comment = COMMENT,
  symbol = NOTHING,
}: Lexemes): (text: string) => Token[] {
  const groups = [[lifetime], [word], [NUMBER], [STRING], [symbol, SYMBOL]].map(
    (choices) => `(${choices.map(({ source }) => source).join("|")})`,
  )
  const pattern = new RegExp([/\s+/.source, comment.source, ...groups].join("|"), "gu")
  return (text) => {
    const tokens: Token[] = []
    const open: Token[] = []
    let startsLine = false
    for (const match of text.matchAll(pattern)) {
      const kind = KINDS.find((_, group) => match[group + 1] !== undefined)
      if (!kind) {
        startsLine ||= match[0].includes("\n")
        continue
      }
      const token: Token = { kind, text: match[0], start: match.index, startsLine }
      const innermost = open.at(-1)
      if (CLOSERS.has(token.text)) open.push(token)
      else if (innermost && CLOSERS.get(innermost.text) === token.text) {
        innermost.closer = tokens.length
        open.pop()
      }
      tokens.push(token)
      startsLine = false
    }
    tokens.push({ kind: "end", text: "", start: text.length, startsLine })
    return tokens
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
