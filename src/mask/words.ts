import { addByte, type ByteSet, byteSetOf, hasByte } from "./byte-set.ts"
import { type LexemeEnding, type LexemeState, newStateId } from "./lexeme.ts"

/** The automaton of some words, as a trie that grows as it is read. A word's `match` is by default its position. */
export function wordsLexeme(words: readonly Uint8Array[], matches?: readonly number[]): LexemeState {
  const entries = words.map((bytes, at) => ({ bytes, match: matches?.[at] ?? at }))
  return new WordState(
    entries.sort((left, right) => left.bytes.length - right.bytes.length),
    0,
  )
}

interface Word {
  readonly bytes: Uint8Array
  readonly match: number
}

class WordState implements LexemeState {
  readonly id = newStateId()
  readonly match: number
  readonly nextBytes: ByteSet = byteSetOf()
  /** The words that start with what has been read, shortest first. */
  readonly #words: readonly Word[]
  readonly #offset: number
  #children: WordState[] | undefined
  #endings: readonly LexemeEnding[] | undefined

  constructor(words: readonly Word[], offset: number) {
    this.#words = words
    this.#offset = offset
    this.match = words[0]?.bytes.length === offset ? words[0].match : -1
    for (const { bytes } of words) if (bytes.length > offset) addByte(this.nextBytes, bytes[offset]!)
  }

  step(byte: number): WordState | undefined {
    if (!hasByte(this.nextBytes, byte)) return undefined
    const offset = this.#offset
    for (const child of this.#children ?? []) if (child.#words[0]!.bytes[offset] === byte) return child
    const words =
      this.#words.length === 1 ? this.#words : this.#words.filter(({ bytes }) => bytes[offset] === byte)
    const child = new WordState(words, offset + 1)
    if (!this.#children?.push(child)) this.#children = [child]
    return child
  }

  endings(): readonly LexemeEnding[] {
    return (this.#endings ??= this.#findEndings())
  }

  freeRun(): undefined {
    return undefined
  }

  #findEndings(): LexemeEnding[] {
    const met = new Set<number>()
    const firsts =
      this.#words.length > 1 ? this.#words.filter(({ match }) => met.size < met.add(match).size) : this.#words
    return firsts.map((word) => new WordEnding(word, this.#offset))
  }
}

/** Most endings are only measured, so the suffix is cut when it is asked for. */
class WordEnding implements LexemeEnding {
  readonly match: number
  readonly length: number
  readonly #bytes: Uint8Array

  constructor({ bytes, match }: Word, offset: number) {
    this.match = match
    this.length = bytes.length - offset
    this.#bytes = bytes
  }

  get suffix(): Uint8Array {
    return this.#bytes.slice(this.#bytes.length - this.length)
  }
}
