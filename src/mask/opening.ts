/** What comes before the constrained text: the bytes of a healed token, and then free text up to a marker. */
import { controlNamesOf } from "./control-names.ts"
import { NoTextFitsError } from "./errors.ts"
import { Lru } from "./lru.ts"
import { Tails } from "./tails.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** The tokens that may come at one position of an opening. */
export interface Choices {
  /** Those that hold no byte of the constrained text. */
  readonly within: TokenMask
  /** Those that run on into it, if any do. */
  readonly tails: Tails | undefined
}

/** Where a token leads, and those of its bytes that lie past the opening. */
interface Move {
  readonly position: number
  readonly tail?: Uint8Array
}

const KEPT_CHOICES = 64
const known = new WeakMap<Vocabulary, Lru<string, Choices>>()

/** Stands for a healed control token, which no byte equals. */
const CONTROL = 256

/** A position counts the healed bytes that are written, and then the bytes of the marker that the free text ends in. */
export class Opening {
  /** The position at which the constrained text starts. */
  readonly end: number
  readonly #vocabulary: Vocabulary
  readonly #heal: number | undefined
  readonly #after: string
  readonly #healed: ArrayLike<number>
  readonly #marker: Uint8Array
  /** For each length of a prefix of the marker, the longest shorter prefix that it ends in (Knuth, Morris and Pratt). */
  readonly #borders = [0, 0]
  /** The control tokens that the marker names. */
  readonly #named = new Map<number, Uint8Array>()

  constructor(vocabulary: Vocabulary, heal: number | undefined, after: string) {
    const { size, eos } = vocabulary
    if (heal !== undefined && (heal >>> 0 !== heal || heal >= size || eos.includes(heal)))
      throw new RangeError(`heal must be the id of a token that does not end the text, but is ${heal}`)
    const encoder = new TextEncoder()
    this.#vocabulary = vocabulary
    this.#heal = heal
    this.#after = after
    this.#healed = heal === undefined ? [] : (vocabulary.bytesOf(heal) ?? [CONTROL])
    this.#marker = encoder.encode(after)
    this.end = this.#healed.length + this.#marker.length
    for (const byte of this.#marker.subarray(1)) this.#borders.push(this.#match(this.#borders.at(-1)!, byte))

    let pieces = [after]
    for (const [name, token] of after ? controlNamesOf(vocabulary) : []) {
      if (!name || !after.includes(name) || token >= size || eos.includes(token)) continue
      this.#named.set(token, encoder.encode(name))
      pieces = pieces.flatMap((piece) => piece.split(name))
    }
    if (!pieces.every((piece) => vocabulary.trie.cut(encoder.encode(piece))))
      throw new NoTextFitsError("the marker of `after` cannot be written in the tokens of this vocabulary")
  }

  /** Reads a token at a position before the end. */
  read(position: number, token: number): Move | undefined {
    const vocabulary = this.#vocabulary
    const healed = this.#healed
    const bytes = vocabulary.bytesOf(token)
    if (!bytes) return this.#readControl(position, token)
    for (let at = 0; at < bytes.length; at++) {
      if (position === this.end) return { position, tail: bytes.subarray(at) }
      if (position >= healed.length)
        position = healed.length + this.#match(position - healed.length, bytes[at]!)
      else if (healed[position++] !== bytes[at]) return undefined
    }
    const isStuck =
      position < healed.length && !vocabulary.trie.cut(vocabulary.bytesOf(this.#heal!)!.subarray(position))
    return isStuck ? undefined : { position }
  }

  /** They depend on no recognizer, so all matchers of a vocabulary share them. */
  choices(position: number): Choices {
    const vocabulary = this.#vocabulary
    if (!known.has(vocabulary)) known.set(vocabulary, new Lru(KEPT_CHOICES))
    const matched = position - this.#healed.length
    return known.get(vocabulary)!.use(`${matched < 0 ? this.#heal : ""} ${matched} ${this.#after}`, () => {
      const within = new Uint32Array(vocabulary.maskLength)
      const tails: Uint8Array[] = []
      for (const token of this.#candidates(position)) {
        const move = this.read(position, token)
        if (move?.tail) tails[token] = move.tail
        else if (move) allow(within, token)
      }
      return { within, tails: tails.length > 0 ? new Tails(vocabulary, tails) : undefined }
    })
  }

  /** A superset of the tokens that `read` takes. */
  #candidates(position: number): Iterable<number> {
    const { size, trie } = this.#vocabulary
    if (position >= this.#healed.length) return Array.from({ length: size }).keys()
    if (this.#healed[position] === CONTROL) return [this.#heal!]
    const node = trie.child(0, this.#healed[position]!)
    return trie.tokens.subarray(trie.firstToken(node), trie.tokensEnd(node))
  }

  #readControl(position: number, token: number): Move | undefined {
    const { size, eos } = this.#vocabulary
    const skipped = this.#healed.length
    if (position < skipped) return token === this.#heal ? { position: skipped } : undefined
    if (token >>> 0 !== token || token >= size || eos.includes(token)) return undefined
    const name = this.#named.get(token)
    if (!name) return { position: skipped }
    let matched = position - skipped
    for (const byte of name) if (matched < this.#marker.length) matched = this.#match(matched, byte)
    return { position: skipped + matched }
  }

  /** How much of the marker is matched after one more byte. */
  #match(matched: number, byte: number): number {
    while (matched > 0 && this.#marker[matched] !== byte) matched = this.#borders[matched]!
    return this.#marker[matched] === byte ? matched + 1 : 0
  }
}
