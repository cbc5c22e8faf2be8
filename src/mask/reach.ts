import { type Automaton, DEAD } from "./automaton.ts"
import { hasByte } from "./byte-set.ts"
import { MIN_CLASS } from "./run-splits.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { TokenSet } from "./token-set.ts"
import type { TokenTrie } from "./token-trie.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** What a walk of the trie works with. */
export interface Ground {
  readonly vocabulary: Vocabulary
  readonly automaton: Automaton
  /** Whether the free run of a state may be used. */
  readonly mayWitness: (state: number) => boolean
}

/**
 * The tokens that a state can read. Each has a *witness*: a state whose completion finishes the text after
 * the token. That is the state where the token ends, or the one where the free run that it ends in began.
 */
export class Reach {
  /** The tokens that were read one by one. */
  readonly tokens: number[] = []
  /** The state after each of `tokens`. */
  readonly ends: number[] = []
  readonly #ground: Ground
  readonly #classes: { readonly tokens: TokenSet; readonly witness: number }[] = []
  /** All its tokens, if they are too many to set one by one each time. */
  readonly #dense: TokenMask | undefined
  #greatestBound: number | undefined

  /** Walks the trie and the automaton together, from `state` at `node`, which is `depth` bytes deep. */
  constructor(ground: Ground, state: number, node: number, depth: number) {
    const { trie, maskLength } = ground.vocabulary
    this.#ground = ground
    this.#readBelow(trie, node, depth, state)
    if (this.#classes.reduce((count, { tokens }) => count + tokens.size, this.tokens.length) > maskLength) {
      const dense = new Uint32Array(maskLength)
      this.writePassing(dense, () => true)
      this.#dense = dense
    }
  }

  get isEmpty(): boolean {
    return this.tokens.length + this.#classes.length === 0
  }

  /** About how much memory it holds of its own. */
  get byteLength(): number {
    const lists = 24 * this.tokens.length + 48 * this.#classes.length
    return 512 + lists + (this.#dense?.byteLength ?? 0)
  }

  /** Writes all the tokens into a cleared `mask`. */
  writeTo(mask: TokenMask): void {
    if (this.#dense) mask.set(this.#dense)
    else this.writePassing(mask, () => true)
  }

  /** Adds to `mask` the tokens that have a witness which `passes`. Says whether there were any. */
  writePassing(mask: TokenMask, passes: (witness: number) => boolean): boolean {
    const { tokens, ends } = this
    let any = false
    for (const each of this.#classes) {
      if (!passes(each.witness)) continue
      each.tokens.addTo(mask)
      any = true
    }
    for (let at = 0; at < tokens.length; at++) {
      if (!passes(ends[at]!)) continue
      allow(mask, tokens[at]!)
      any = true
    }
    return any
  }

  /** The witness of a token that the state can read, which leads to `end`. */
  witnessOf(token: number, end: number): number {
    return this.#classes.find(({ tokens }) => tokens.has(token))?.witness ?? end
  }

  /** At least the `bound` of every witness. It is kept, so every call must give the same `bound`. */
  greatestBound(bound: (witness: number) => number): number {
    return (this.#greatestBound ??= this.#classes.reduce(
      (greatest, { witness }) => Math.max(greatest, bound(witness)),
      this.ends.reduce((greatest, end) => Math.max(greatest, bound(end)), 0),
    ))
  }

  #readBelow(trie: TokenTrie, node: number, depth: number, state: number): void {
    const { vocabulary, automaton, mayWitness } = this.#ground
    const below = trie.countBelow(node)
    if (below === 0) return
    const run = below >= MIN_CLASS ? automaton.stateOf(state).freeRun?.() : undefined
    const split = run && mayWitness(state) && vocabulary.splits.get(trie, node, depth, run)
    if (split) {
      this.#classes.push({ tokens: split.inside, witness: state })
      return this.#readBelow(split.rest, 0, depth, state)
    }
    const nextBytes = automaton.nextBytes(state)
    for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
      const byte = trie.bytes[child]!
      const next = hasByte(nextBytes, byte) ? automaton.step(state, byte) : DEAD
      if (next === DEAD) continue
      this.#takeOwnTokens(trie, child, next)
      this.#readBelow(trie, child, depth + 1, next)
    }
  }

  #takeOwnTokens(trie: TokenTrie, node: number, state: number): void {
    for (let at = trie.firstToken(node), end = trie.ownTokensEnd(node); at < end; at++) {
      this.tokens.push(trie.tokens[at]!)
      this.ends.push(state)
    }
  }
}
