import { type Automaton, DEAD } from "./automaton.ts"
import { hasByte } from "./byte-set.ts"
import { keyOf, type RunSplit } from "./run-splits.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { TokenTrie } from "./token-trie.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** Fewer tokens than this are quicker to read than to look up as a class. */
const MIN_CLASS = 8

/**
 * The tokens that a state can read. Each has a *witness*: a state whose completion finishes the text after
 * the token. That is the state where the token ends, or the one where the free run that it ends in began.
 */
export class Reach {
  /** The tokens that were read one by one. */
  readonly tokens: number[] = []
  /** The state after each of `tokens`. */
  readonly ends: number[] = []
  readonly #classes: { readonly split: RunSplit; readonly witness: number }[] = []
  #count = 0
  /** All the tokens, if they are too many to set one by one each time. */
  readonly #dense: TokenMask | undefined
  #greatestBound: number | undefined

  /**
   * Walks the trie and the automaton together, from `state` at `node`, which is `depth` bytes deep.
   * The free run of a state is used only if `mayWitness` says so.
   */
  constructor(
    vocabulary: Vocabulary,
    automaton: Automaton,
    mayWitness: (state: number) => boolean,
    from: { readonly state: number; readonly node: number; readonly depth: number },
  ) {
    const { tokens, ends } = this

    // `trie` may be the rest of a split. Splitting that again by the same run would gain next to nothing.
    const visit = (trie: TokenTrie, splitBy: string, node: number, depth: number, state: number): void => {
      const below = trie.tokensEnd(node) - trie.ownTokensEnd(node)
      const run = below >= MIN_CLASS ? automaton.stateOf(state).freeRun?.() : undefined
      if (run && keyOf(run) !== splitBy && mayWitness(state)) {
        const split = vocabulary.splits.get(trie, node, depth, run)
        if (split.count > 0) {
          this.#classes.push({ split, witness: state })
          this.#count += split.count
          return visit(split.rest, keyOf(run), 0, depth, state)
        }
      }
      const nextBytes = automaton.nextBytes(state)
      for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
        const byte = trie.bytes[child]!
        const next = hasByte(nextBytes, byte) ? automaton.step(state, byte) : DEAD
        if (next === DEAD) continue
        const ownEnd = trie.ownTokensEnd(child)
        for (let at = trie.firstToken(child); at < ownEnd; at++) {
          tokens.push(trie.tokens[at]!)
          ends.push(next)
        }
        if (ownEnd < trie.tokensEnd(child)) visit(trie, splitBy, child, depth + 1, next)
      }
    }
    visit(vocabulary.trie, "", from.node, from.depth, from.state)

    this.#count += tokens.length
    if (this.#count > vocabulary.maskLength) {
      const dense = new Uint32Array(vocabulary.maskLength)
      this.writeTo(dense)
      this.#dense = dense
    }
  }

  get isEmpty(): boolean {
    return this.#count === 0
  }

  /** About how much memory it holds of its own. */
  get byteLength(): number {
    return 512 + 24 * this.tokens.length + 48 * this.#classes.length + (this.#dense?.byteLength ?? 0)
  }

  /** Writes into a cleared `mask` the tokens whose witness `passes`, or all. Says whether there were any. */
  writeTo(mask: TokenMask, passes?: (witness: number) => boolean): boolean {
    if (this.#dense && !passes) {
      mask.set(this.#dense)
      return true
    }
    const { tokens, ends } = this
    let any = false
    for (const { split, witness } of this.#classes) {
      if (passes && !passes(witness)) continue
      split.addTo(mask)
      any = true
    }
    for (let at = 0; at < tokens.length; at++) {
      if (passes && !passes(ends[at]!)) continue
      allow(mask, tokens[at]!)
      any = true
    }
    return any
  }

  /** The witness of a token that the state can read. */
  witnessOf(token: number): number {
    return (
      this.ends[this.tokens.indexOf(token)] ?? this.#classes.find(({ split }) => split.has(token))!.witness
    )
  }

  /** The greatest `bound` of any witness. It is kept, so every call must give the same `bound`. */
  greatestBound(bound: (witness: number) => number): number {
    return (this.#greatestBound ??= this.#classes.reduce(
      (greatest, { witness }) => Math.max(greatest, bound(witness)),
      this.ends.reduce((greatest, end) => Math.max(greatest, bound(end)), 0),
    ))
  }
}
