/** Integer literals sorted by size, so that a mask can refuse the digit too many. */
import { type ByteSet, byteSetOf } from "./byte-set.ts"
import { type LexemeEnding, type LexemeState, newStateId } from "./lexeme.ts"

const DIGITS = "0123456789abcdef"
const RADIXES: Readonly<Record<string, bigint>> = { x: 16n, o: 8n, b: 2n }
const CHARACTERS = [..."-_0123456789abcdefABCDEFxo"]

/** The most sets of bounds whose automata are remembered. */
const AUTOMATON_LIMIT = 512
const automata = new Map<string, LexemeState>()

/**
 * The automaton of `7`, `-1`, `1_000`, `0x7f`, `0o17` and `0b101`, whose match `i` is the integers from `bounds[i]` up
 * to but without `bounds[i + 1]`. It is built as it is read, so that new bounds cost little.
 */
export function integerLexeme(bounds: readonly bigint[]): LexemeState {
  const key = bounds.join()
  if (automata.size > AUTOMATON_LIMIT) automata.clear()
  if (!automata.has(key))
    automata.set(
      key,
      new Numeral(bounds, new Map(), {
        sign: undefined,
        radix: 10n,
        magnitude: undefined,
        mayTakePrefix: false,
      }),
    )
  return automata.get(key)!
}

/** What has been read of a numeral. */
interface Progress {
  /** Absent before anything is. */
  readonly sign: 1n | -1n | undefined
  readonly radix: bigint
  /** Absent before the first digit. */
  readonly magnitude: bigint | undefined
  readonly mayTakePrefix: boolean
}

function progressAfter(
  { sign, radix, magnitude, mayTakePrefix }: Progress,
  character: string,
): Progress | undefined {
  const next = { sign: sign ?? 1n, radix, magnitude, mayTakePrefix: false }
  if (character === "-") return sign ? undefined : { ...next, sign: -1n }
  if (character === "_") return magnitude === undefined ? undefined : next
  if (mayTakePrefix && character in RADIXES)
    return { ...next, radix: RADIXES[character]!, magnitude: undefined }
  const digit = BigInt(DIGITS.indexOf(character.toLowerCase()))
  if (digit < 0n || digit >= radix) return undefined
  return {
    ...next,
    magnitude: (magnitude ?? 0n) * radix + digit,
    mayTakePrefix: radix === 10n && magnitude === undefined && digit === 0n,
  }
}

class Numeral implements LexemeState {
  readonly id = newStateId()
  readonly match: number
  readonly #bounds: readonly bigint[]
  readonly #family: Map<string, Numeral>
  readonly #progress: Progress
  #next: Map<number, Numeral> | undefined
  #nextBytes: ByteSet | undefined
  #endings: readonly LexemeEnding[] | undefined

  constructor(bounds: readonly bigint[], family: Map<string, Numeral>, progress: Progress) {
    this.#bounds = bounds
    this.#family = family
    this.#progress = progress
    this.match = progress.magnitude === undefined ? -1 : this.#classOf(progress.sign! * progress.magnitude)
  }

  get nextBytes(): ByteSet {
    return (this.#nextBytes ??= byteSetOf(this.#successors.keys()))
  }

  step(byte: number): Numeral | undefined {
    return this.#successors.get(byte)
  }

  endings(): readonly LexemeEnding[] {
    return (this.#endings ??= this.#bounds
      .slice(1)
      .flatMap((end, match) => {
        const text = this.#suffixInto(this.#bounds[match]!, end - 1n)
        return text === undefined
          ? []
          : { match, length: text.length, suffix: Uint8Array.from(text, (each) => each.charCodeAt(0)) }
      })
      .sort((left, right) => left.length - right.length))
  }

  freeRun(): undefined {
    return undefined
  }

  get #successors(): Map<number, Numeral> {
    if (this.#next) return this.#next
    this.#next = new Map()
    for (const character of CHARACTERS) {
      const progress = progressAfter(this.#progress, character)
      if (!progress) continue
      const key = this.#keyOf(progress)
      if (!this.#family.has(key)) this.#family.set(key, new Numeral(this.#bounds, this.#family, progress))
      const next = this.#family.get(key)!
      if (next.endings().length > 0) this.#next.set(character.charCodeAt(0), next)
    }
    return this.#next
  }

  #classOf(value: bigint): number {
    const at = this.#bounds.findIndex((bound) => bound > value)
    return at <= 0 ? -1 : at - 1
  }

  /** Two numerals have one key if all digits that could follow put them in the same class. */
  #keyOf({ sign, radix, magnitude, mayTakePrefix }: Progress): string {
    const start = `${sign} ${radix} ${mayTakePrefix}`
    if (!magnitude) return `${start} =${magnitude}`
    const most = sign === 1n ? this.#bounds.at(-1)! : -this.#bounds[0]!
    let classes = ""
    for (let scale = 1n; magnitude * scale <= most; scale *= radix) {
      const [first, last] = [magnitude * scale, (magnitude + 1n) * scale - 1n]
      const at = this.#classOf(sign! * first)
      if (at < 0 || at !== this.#classOf(sign! * last)) return `${start} =${magnitude}`
      classes += ` ${at}`
    }
    return start + classes
  }

  /** The fewest characters that make it an integer from `min` to `max`. */
  #suffixInto(min: bigint, max: bigint): string | undefined {
    const { radix, magnitude } = this.#progress
    const sign = this.#progress.sign ?? (max < 0n ? -1n : 1n)
    const [low, high] = sign === 1n ? [min, max] : [-max, -min]
    const start = this.#progress.sign === undefined && sign === -1n ? "-" : ""
    for (let count = magnitude === undefined ? 1 : 0; ; count++) {
      const scale = radix ** BigInt(count)
      const first = (magnitude ?? 0n) * scale
      if (first > high) return undefined
      if (first + scale > low)
        return count === 0
          ? ""
          : start + (low > first ? low - first : 0n).toString(Number(radix)).padStart(count, "0")
    }
  }
}
