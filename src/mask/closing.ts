/** The marker that closes the constrained text. */
import { EVERY_BYTE, hasByte } from "./byte-set.ts"
import { NoTextFitsError } from "./errors.ts"
import { Lru } from "./lru.ts"
import { advance, type FreeRun, type RecognizerState } from "./recognizer.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import { TokenSet } from "./token-set.ts"
import type { TokenTrie } from "./token-trie.ts"
import type { Vocabulary } from "./vocabulary.ts"

/**
 * Bytes that follow a valid text may be the marker's, and also more of the text. For each place at which the marker
 * may have begun, this has the number of bytes since. The earliest place comes first.
 */
export type Begun = readonly number[]

// What is known of a node of a trie: the marker may start right after it, or after a node below it.
const HERE = 1
const BELOW = 2

interface Starts {
  readonly marks: Uint8Array
  /** The tokens that finish a state's text and go on with the marker. */
  readonly found: WeakMap<RecognizerState, TokenSet>
}

const KEPT_CLOSINGS = 32
const known = new WeakMap<Vocabulary, Lru<string, Closing>>()

const ANY_RUN: FreeRun = { ascii: EVERY_BYTE, nonAscii: true }
/** The token that completes the marker may hold anything after it. */
const CLOSED: RecognizerState = {
  step: () => CLOSED,
  canFinish: () => true,
  completion: () => new Uint8Array(),
  freeRun: () => ANY_RUN,
}

export class Closing {
  readonly marker: Uint8Array
  readonly #vocabulary: Vocabulary
  /** For each count of the marker's bytes, whether tokens can write the rest. */
  readonly #canGoOn: boolean[] = []
  readonly #starts = new WeakMap<TokenTrie, Starts>()

  private constructor(vocabulary: Vocabulary, until: string) {
    this.marker = new TextEncoder().encode(until)
    this.#vocabulary = vocabulary
    for (let count = this.marker.length - 1; count >= 0; count--)
      this.#canGoOn[count] = this.#rangesBelow(vocabulary.trie, 0, count).length > 0
    if (!this.#canGoOn[0])
      throw new NoTextFitsError("the marker of `until` cannot be written in the tokens of this vocabulary")
  }

  static of(vocabulary: Vocabulary, until: string): Closing {
    if (!known.has(vocabulary)) known.set(vocabulary, new Lru(KEPT_CLOSINGS))
    return known.get(vocabulary)!.use(until, () => new Closing(vocabulary, until))
  }

  isClosed([earliest = 0]: Begun): boolean {
    return earliest >= this.marker.length
  }

  /** Reads a token. `state` is that of the text before it, which may get more of its bytes only if it `mayGrow`. */
  read(begun: Begun, bytes: Uint8Array, state: RecognizerState | undefined, mayGrow: boolean): Begun {
    const next = begun.filter((count) => this.#goesOn(count, bytes)).map((count) => count + bytes.length)
    for (let at = 0, read = 0; state && at < (mayGrow ? bytes.length : 1); at++) {
      if (bytes[at] !== this.marker[0] || !this.#goesOn(0, bytes.subarray(at))) continue
      state = advance(state, bytes.subarray(read, at))
      read = at
      if (state?.canFinish()) next.push(bytes.length - at)
    }
    return next
  }

  /** Adds the tokens after which `read` finds the marker begun. `trie` has their bytes. */
  write(
    mask: TokenMask,
    trie: TokenTrie,
    begun: Begun,
    state: RecognizerState | undefined,
    mayGrow: boolean,
  ): void {
    for (const count of state?.canFinish() ? [...begun, 0] : begun)
      for (const range of this.#rangesBelow(trie, 0, count)) for (const token of range) allow(mask, token)
    if (state && mayGrow) this.#straddling(trie, state).addTo(mask)
  }

  /** The rest of the text and the marker as one state, to find the bytes that are forced. It gives no completion. */
  stateOf(begun: Begun, state: RecognizerState | undefined): RecognizerState | undefined {
    if (this.isClosed(begun)) return CLOSED
    if (!state && begun.length === 0) return undefined
    const counts = state?.canFinish() ? [...begun, 0] : begun
    return {
      step: (byte) =>
        this.stateOf(
          counts.filter((count) => this.marker[count] === byte).map((count) => count + 1),
          state?.step(byte),
        ),
      canFinish: () => false,
      completion: () => undefined,
      nextBytes: () => (counts.length === 0 && state!.nextBytes?.()) || EVERY_BYTE,
      freeRun: () => state?.freeRun?.(),
    }
  }

  /** Whether a token of these bytes may follow `count` bytes of the marker. */
  #goesOn(count: number, bytes: Uint8Array): boolean {
    const rest = this.marker.subarray(count, count + bytes.length)
    return rest.every((byte, at) => byte === bytes[at]) && this.#canGoOn[count + bytes.length] !== false
  }

  /** The tokens whose bytes below `node` may follow `count` bytes of the marker. No range is empty. */
  #rangesBelow(trie: TokenTrie, node: number, count: number): Int32Array[] {
    const ranges: Int32Array[] = []
    while (count < this.marker.length && (node = trie.child(node, this.marker[count++]!)) >= 0) {
      const end = count === this.marker.length ? trie.tokensEnd(node) : trie.ownTokensEnd(node)
      if (end > trie.firstToken(node) && this.#canGoOn[count] !== false)
        ranges.push(trie.tokens.subarray(trie.firstToken(node), end))
    }
    return ranges
  }

  /** Walks only the part of the trie that leads to the marker's first byte. */
  #straddling(trie: TokenTrie, start: RecognizerState): TokenSet {
    const { marks, found } = this.#startsIn(trie)
    let set = found.get(start)
    if (set) return set
    const tokens: number[] = []
    const visit = (node: number, state: RecognizerState): void => {
      const nextBytes = state.nextBytes?.() ?? EVERY_BYTE
      for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
        const byte = trie.bytes[child]!
        const next = marks[child] !== 0 && hasByte(nextBytes, byte) && state.step(byte)
        if (!next) continue
        if (marks[child]! & HERE && next.canFinish())
          for (const range of this.#rangesBelow(trie, child, 0)) for (const token of range) tokens.push(token)
        if (marks[child]! & BELOW) visit(child, next)
      }
    }
    visit(0, start)
    set = new TokenSet(tokens, this.#vocabulary.maskLength)
    // The states that scan are seldom met twice.
    if (!start.scan) found.set(start, set)
    return set
  }

  #startsIn(trie: TokenTrie): Starts {
    let starts = this.#starts.get(trie)
    if (starts) return starts
    const marks = new Uint8Array(trie.bytes.length)
    // A node's children come after it.
    for (let node = marks.length - 1; node > 0; node--) {
      for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
        if (marks[child] !== 0) marks[node]! |= BELOW
        if (trie.bytes[child] === this.marker[0] && this.#rangesBelow(trie, node, 0).length > 0)
          marks[node]! |= HERE
      }
    }
    this.#starts.set(trie, (starts = { marks, found: new WeakMap() }))
    return starts
  }
}
