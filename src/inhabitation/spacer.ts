/** What stands between lexemes. */
import { addByte, type ByteSet, byteSetOf, EVERY_BYTE, hasByte, NO_BYTES } from "../mask/byte-set.ts"
import { compileLexeme, type LexemeEnding, type LexemeState, newStateId } from "../mask/lexeme.ts"
import type { Boundary } from "../mask/token-table.ts"
import { encode, STAND_IN, NO_BYTE, type Witness, witnessOf, WORD_END } from "./witness.ts"

/** How a language keeps lexemes apart. */
export interface Spacing {
  /** A regular expression for the blanks and comments between two lexemes. It must match a space. */
  readonly gap: string
  /** Pairs of characters, such as `--`, that need a space between them. Two word characters always do. */
  readonly fusing: readonly string[]
  /**
   * Whether a line break may stand in place of the gap: always, never, or before the lexemes that a constant pattern
   * matches. It is asked about the empty text for the end of the whole.
   */
  readonly mayBreak?: ((place: GapPlace) => boolean | RegExp) | undefined
}

export interface GapPlace {
  /** The lexeme before it: a word, a name, or a class such as `<number>` or `<label>`. */
  readonly last: string
  /** What closes the innermost bracket round it, if one is open. */
  readonly closer: string | undefined
  readonly mode: string | undefined
}

/** One line break or two, and the indentation after them. */
const BREAK_PATTERN = String.raw` {0,2}(?:\r?\n){1,2}[ \t]{0,48}`
let lineBreak: LexemeState | undefined
export const LINE_BREAK = (): LexemeState => (lineBreak ??= compileLexeme([BREAK_PATTERN]))

/** The most bytes in a gap, apart from those that end its last comment. */
const GAP_LIMIT = 1000

const SPACE = witnessOf(encode(" "), true)
const WORD_BYTES = Array.from({ length: 256 }, (_, byte) => byte).filter(
  (byte) => byte >= 128 || byte === STAND_IN.charCodeAt(0) || /\w/.test(String.fromCharCode(byte)),
)

/** The neighbouring characters in words: written side by side, two such could be read as one word. */
export function pairsIn(words: readonly string[]): string[] {
  return words.flatMap((word) => Array.from({ length: word.length - 1 }, (_, at) => word.slice(at, at + 2)))
}

const spacers = new Map<string | Spacing, Spacer>()

export class Spacer implements Boundary {
  readonly gap: Gap
  /** A gap, or a line break if the language has those. */
  readonly broadGap: Gap
  readonly mayBreak: Spacing["mayBreak"]
  /** The boundary after a lexeme that ends like a word. */
  readonly afterWord: Boundary = { apartFrom: () => this.apartFrom(WORD_END) }
  /** For each byte, the bytes that do not fuse with it. */
  private readonly strangers: ByteSet[] = Array.from({ length: 256 }, () => EVERY_BYTE)

  private constructor({ gap, fusing, mayBreak }: Spacing) {
    this.gap = new Gap(compileLexeme([gap]), GAP_LIMIT)
    this.broadGap = mayBreak ? new Gap(compileLexeme([`${gap}|${BREAK_PATTERN}`]), GAP_LIMIT) : this.gap
    this.mayBreak = mayBreak
    const afterWord = byteSetOf(WORD_BYTES)
    const followers = new Map(WORD_BYTES.map((byte) => [byte, afterWord]))
    for (const pair of fusing) {
      const first = pair.charCodeAt(0)
      if (!followers.has(first)) followers.set(first, byteSetOf())
      addByte(followers.get(first)!, pair.charCodeAt(1))
    }
    const complements = new Map(
      Array.from(followers.values(), (bytes) => [bytes, bytes.map((word) => ~word)]),
    )
    for (const [byte, bytes] of followers) this.strangers[byte] = complements.get(bytes)!
  }

  /** Equal spacings have one spacer, so that a vocabulary is read once for them all. */
  static of(spacing: Spacing): Spacer {
    // A rule for line breaks cannot be compared, and belongs to a table that is made once.
    const key = spacing.mayBreak ? spacing : JSON.stringify(spacing)
    if (!spacers.has(key)) spacers.set(key, new Spacer(spacing))
    return spacers.get(key)!
  }

  apartFrom(last: number): ByteSet {
    return last === NO_BYTE ? EVERY_BYTE : this.strangers[last]!
  }

  fuses(last: number, next: number): boolean {
    return next !== NO_BYTE && !hasByte(this.apartFrom(last), next)
  }

  /** A text as it must be written after the byte `last`. */
  after(last: number, text: Witness): Witness {
    return this.fuses(last, text.head) ? this.join(SPACE, text) : text
  }

  join(left: Witness, right: Witness): Witness {
    if (left.length === 0) return right
    if (right.length === 0) return left
    const length = left.length + right.length + (this.fuses(left.tail, right.head) ? 1 : 0)
    return { length, head: left.head, tail: right.tail, left, right }
  }
}

/** A gap's automaton with room for so many more bytes. When they are used up, it takes only the shortest way to end. */
export class Gap implements LexemeState {
  readonly id: number = newStateId()
  readonly match: number
  readonly nextBytes: ByteSet
  private readonly state: LexemeState
  private readonly room: number
  /** The states that have one byte less of room. */
  private readonly successors: Map<LexemeState, Gap>
  private readonly family: Map<LexemeState, Gap>[]

  constructor(state: LexemeState, room: number, family: Map<LexemeState, Gap>[] = []) {
    this.state = state
    this.room = room
    this.family = family
    this.successors = family[room] ??= new Map()
    this.match = state.match
    this.nextBytes =
      room > 0 ? state.nextBytes : state.match >= 0 ? NO_BYTES : byteSetOf([state.endings()[0]!.suffix[0]!])
  }

  /** A state that reads the next `length` bytes as this one does, and that gaps with more room have in common. */
  within(length: number): LexemeState {
    return length < this.room ? this.state : this
  }

  step(byte: number): Gap | undefined {
    if (!hasByte(this.nextBytes, byte)) return undefined
    const state = this.state.step(byte)!
    let next = this.successors.get(state)
    if (!next) this.successors.set(state, (next = new Gap(state, Math.max(0, this.room - 1), this.family)))
    return next
  }

  endings(): readonly LexemeEnding[] {
    return this.state.endings()
  }

  freeRun(): undefined {
    return undefined
  }
}
