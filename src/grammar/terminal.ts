import { addByte, addBytes, type ByteSet, byteSetOf } from "../mask/byte-set.ts"
import { compileLexeme, type LexemeState } from "../mask/lexeme.ts"
import type { Bytes } from "./bytes.ts"

const bytesWhere = (pattern: RegExp): number[] =>
  Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => pattern.test(String.fromCharCode(byte)))

const WORD = bytesWhere(/[\w\x80-\xff]/)
export const WORD_BYTES: ByteSet = byteSetOf(WORD)
export const BLANKS: ByteSet = byteSetOf(bytesWhere(/[ \t\n]/))
const VISIBLE = byteSetOf(bytesWhere(/[!-~]/))

export const overlap = (a: ByteSet, b: ByteSet): boolean => a.some((word, at) => (word & b[at]!) !== 0)

export function readOn(state: LexemeState | undefined, text: Bytes): LexemeState | undefined {
  for (let at = 0; state && at < text.length; at++) state = state.step(text.charCodeAt(at))
  return state
}

const hexEscape = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`

/** A literal or a regular expression. */
export class Terminal {
  readonly kind = "terminal"
  /** The text of a literal, or a regular expression between slashes. */
  readonly source: string
  readonly isLiteral: boolean
  readonly start: LexemeState
  /** The bytes of its shortest text. */
  readonly shortest: number
  /** The first bytes of the terminals that may come next; then, in eight more words, those of regexes alone. */
  readonly follow: Int32Array = new Int32Array(16)
  readonly #keywordGlue = byteSetOf()
  readonly #glue = new Map<LexemeState, ByteSet>()

  /** @throws LexemeError */
  constructor(source: string, isLiteral: boolean) {
    this.source = source
    this.isLiteral = isLiteral
    // Rust, whose dialect grammars are written in, lets any punctuation be escaped. JavaScript does not.
    const pattern = isLiteral
      ? source.replace(/[^]/gu, hexEscape)
      : source.slice(1, -1).replace(/\\([ -/:-@[-`{-~])/g, (_, character: string) => hexEscape(character))
    this.start = compileLexeme([pattern])
    this.shortest = this.start.endings()[0]!.suffix.length
  }

  /** As a grammar writes it. */
  get label(): string {
    if (!this.isLiteral) return this.source
    return this.source.includes("'") ? `"${this.source}"` : `'${this.source}'`
  }

  /** Whether it is a regex for optional blanks and nothing else. */
  get isPadding(): boolean {
    return (
      this.shortest === 0 && this.start.step(0x20) !== undefined && !overlap(this.start.nextBytes, VISIBLE)
    )
  }

  /** Makes a literal a keyword if one of `regexes` would read on from it as a longer word. */
  markKeyword(regexes: readonly Terminal[]): void {
    if (!this.isLiteral || !/^\w+$/.test(this.source)) return
    for (const regex of regexes) {
      const state = readOn(regex.start, this.source)
      for (const byte of state ? WORD : []) if (state!.step(byte)) addByte(this.#keywordGlue, byte)
    }
  }

  /** The bytes that cannot directly follow it when it ends in `state`, because they would go on with its word. */
  glue(state: LexemeState): ByteSet {
    if (this.isLiteral) return this.#keywordGlue
    let glue = this.#glue.get(state)
    if (!glue) {
      glue = state.nextBytes.slice()
      if (overlap(glue, WORD_BYTES)) addBytes(glue, this.follow.subarray(8))
      this.#glue.set(state, (glue = glue.map((word, at) => word & WORD_BYTES[at]!)))
    }
    return glue
  }
}
