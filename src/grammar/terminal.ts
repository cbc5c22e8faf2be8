import { addByte, addBytes, type ByteSet, byteSetOf, hasByte } from "../mask/byte-set.ts"
import { compileLexeme, type LexemeState } from "../mask/lexeme.ts"
import { type Bytes, encode, fromArray } from "./bytes.ts"

const bytesWhere = (pattern: RegExp): number[] =>
  Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => pattern.test(String.fromCharCode(byte)))

const WORD = bytesWhere(/[\w\x80-\xff]/)
export const WORD_BYTES: ByteSet = byteSetOf(WORD)
export const LINE_FEED = 0x0a
export const RETURN = 0x0d
/** A carriage return is a blank only before a line feed. */
export const BLANKS: ByteSet = byteSetOf(bytesWhere(/[ \t\n\r]/))
const VISIBLE = byteSetOf(bytesWhere(/[!-~]/))

export const overlap = (a: ByteSet, b: ByteSet): boolean => a.some((word, at) => (word & b[at]!) !== 0)

export function readOn(state: LexemeState | undefined, text: Bytes): LexemeState | undefined {
  for (let at = 0; state && at < text.length; at++) state = state.step(text.charCodeAt(at))
  return state
}

/** What a grammar's `%keywords` lines ask for. */
export interface Keywords {
  /** No two terminals meet inside a word. */
  words: boolean
  /** Literals are read in any case. */
  "ignore-case": boolean
}

const hexEscape = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`

function inAnyCase(character: string): string {
  const cases = [character, character.toLowerCase(), character.toUpperCase()]
  return `[${cases.map((each) => ([...each].length === 1 ? hexEscape(each) : "")).join("")}]`
}

/** A class or an escape. */
const ATOM = /\[(?:\\.|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|u.{4}|x..|c.|.)/g

/** Lets a pattern read CRLF wherever it reads LF, unless it speaks of carriage returns itself. */
function withCrlf(pattern: string): string {
  if (/\\(?:r|cM|x0d|u000d|u\{0*d\})/i.test(pattern)) return pattern
  return pattern.replace(ATOM, (atom) => {
    try {
      const regex = new RegExp(`^${atom}$`, "u")
      return regex.test("\n") && !regex.test("\r") ? `(?:${atom}|\\r\\n)` : atom
    } catch {
      // Compiling the whole pattern says what is wrong with it.
      return atom
    }
  })
}

/** The states that one of `bytes` leads to, in a text of ASCII. */
function statesAfter(start: LexemeState, bytes: ByteSet): Set<LexemeState> {
  const found = new Set<LexemeState>()
  const reached = new Set([start])
  for (const state of reached) {
    for (let byte = 0; byte < 0x80; byte++) {
      const next = state.step(byte)
      if (next) reached.add(next)
      if (next && hasByte(bytes, byte)) found.add(next)
    }
  }
  return found
}

/** A literal or a regular expression. */
export class Terminal {
  readonly kind = "terminal"
  /** The text of a literal, or a regular expression between slashes. */
  readonly source: string
  readonly isLiteral: boolean
  /** What rules see of a literal, in whatever case a text has it. */
  readonly text: Bytes | undefined
  readonly start: LexemeState
  /** The bytes of its shortest text. */
  readonly shortest: number
  /** Whether it starts with a blank and with nothing else, so that it stands for spacing. */
  readonly isBlank: boolean
  /** The first bytes of the terminals that may come next; then, in eight more words, those of regexes alone. */
  readonly follow: Int32Array = new Int32Array(16)
  readonly #keywords: Keywords
  readonly #keywordGlue = byteSetOf()
  readonly #glue = new Map<LexemeState, ByteSet>()
  #statesInWords: Set<LexemeState> | undefined

  /** @throws LexemeError */
  constructor(source: string, isLiteral: boolean, keywords: Keywords) {
    this.source = source
    this.isLiteral = isLiteral
    this.text = isLiteral ? encode(source) : undefined
    this.#keywords = keywords
    // Rust, whose dialect grammars are written in, lets any punctuation be escaped. JavaScript does not.
    const pattern = isLiteral
      ? source.replace(/[^]/gu, keywords["ignore-case"] ? inAnyCase : hexEscape)
      : withCrlf(
          source.slice(1, -1).replace(/\\([ -/:-@[-`{-~])/g, (_, character: string) => hexEscape(character)),
        )
    this.start = compileLexeme([pattern])
    this.shortest = this.start.endings()[0]!.suffix.length
    this.isBlank = overlap(this.start.nextBytes, BLANKS) && !overlap(this.start.nextBytes, VISIBLE)
  }

  /** As a grammar writes it. */
  get label(): string {
    if (!this.isLiteral) return this.source
    return this.source.includes("'") ? `"${this.source}"` : `'${this.source}'`
  }

  /** Whether it is a regex for optional blanks and nothing else. */
  get isPadding(): boolean {
    return this.shortest === 0 && this.isBlank && this.start.step(0x20) !== undefined
  }

  matches(text: Bytes): boolean {
    return (readOn(this.start, text)?.match ?? -1) >= 0
  }

  mayContain(byte: number): boolean {
    return statesAfter(this.start, byteSetOf([byte])).size > 0
  }

  /** A shortest text that ends it from `state`: for a literal, in the case that the grammar has. */
  ending(state: LexemeState): Bytes {
    const shortest = fromArray(state.endings()[0]!.suffix)
    const written = shortest && this.text?.slice(-shortest.length)
    return written && readOn(state, written)?.match === 0 ? written : shortest
  }

  /** Makes a literal a keyword if the grammar says so, or if one of `regexes` would read on from it as a longer word. */
  markKeyword(regexes: readonly Terminal[]): void {
    const { source } = this
    if (!this.isLiteral) return
    if (this.#keywords.words && /[\p{L}\p{N}_]$/u.test(source)) addBytes(this.#keywordGlue, WORD_BYTES)
    if (!/^\w+$/.test(source)) return
    const cases = this.#keywords["ignore-case"] ? [source.toLowerCase(), source.toUpperCase()] : [source]
    for (const state of regexes.flatMap(({ start }) => cases.map((text) => readOn(start, text)))) {
      for (const byte of state ? WORD : []) if (state!.step(byte)) addByte(this.#keywordGlue, byte)
    }
  }

  /** The bytes that cannot directly follow it when it ends in `state`, because they would go on with its word. */
  glue(state: LexemeState): ByteSet {
    if (this.isLiteral) return this.#keywordGlue
    let glue = this.#glue.get(state)
    if (!glue) {
      glue = state.nextBytes.slice()
      const goesOn = overlap(glue, WORD_BYTES)
      if (goesOn) addBytes(glue, this.follow.subarray(8))
      if (
        this.#keywords.words &&
        (goesOn || (this.#statesInWords ??= statesAfter(this.start, WORD_BYTES)).has(state))
      )
        glue = WORD_BYTES
      this.#glue.set(state, (glue = glue.map((word, at) => word & WORD_BYTES[at]!)))
    }
    return glue
  }
}
