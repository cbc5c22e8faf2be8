import { type Automaton, DEAD } from "./automaton.ts"
import { hasByte } from "./byte-set.ts"
import { groupsBelow, MIN_SHARED } from "./local-reach.ts"
import type { StatePart } from "./local-state.ts"
import { MIN_CLASS, type RunSplit } from "./run-splits.ts"
import { bytesTo, type Spot, type TokenGroup } from "./token-group.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { TokenTrie } from "./token-trie.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** How finely a tight budget tells tokens apart by the length of what must follow them, in bytes. */
const TIER_WIDTH = 4

/** What a walk of the trie works with. */
export interface Ground {
  readonly vocabulary: Vocabulary
  readonly automaton: Automaton
  /** Whether the free run of a state may be used. */
  readonly mayWitness: (state: number) => boolean
  /** The greatest bound of a group that may be used. Without one, the parts of states are not used at all. */
  readonly room?: number | undefined
}

/**
 * The tokens that a state can read. Each has a *witness*: a state whose completion finishes the text after
 * the token. That is the state where the token ends, or the one where the free run that it ends in began.
 * Tokens that come from local states are not told apart: only a bound for all their witnesses is known.
 */
export class Reach {
  /** The tokens that were read one by one. */
  readonly tokens: number[] = []
  /** The state after each of `tokens`. */
  readonly ends: number[] = []
  readonly #ground: Ground
  readonly #classes: { readonly split: RunSplit; readonly witness: number }[] = []
  readonly #groups: TokenGroup[] = []
  #groupsBound = 0
  /** The nodes that parts have handed back. Two parts may hand back the same. */
  #resumed: Map<TokenTrie, Set<number>> | undefined
  /** All its tokens, if they are too many to set one by one each time. */
  readonly #dense: TokenMask | undefined
  #greatestBound: number | undefined

  /** Walks the trie and the automaton together, from `state` at `node`, which is `depth` bytes deep. */
  constructor(ground: Ground, state: number, node: number, depth: number) {
    const { trie, maskLength } = ground.vocabulary
    this.#ground = ground
    this.#readBelow(trie, node, depth, state)
    this.#resumed = undefined
    if (this.#classes.reduce((count, { split }) => count + split.count, this.tokens.length) > maskLength) {
      const dense = new Uint32Array(maskLength)
      this.writePassing(dense, () => true)
      this.#dense = dense
    }
  }

  get isEmpty(): boolean {
    return this.tokens.length + this.#classes.length + this.#groups.length === 0
  }

  /** About how much memory it holds of its own. */
  get byteLength(): number {
    const lists = 24 * this.tokens.length + 48 * this.#classes.length + 12 * this.#groups.length
    return 512 + lists + (this.#dense?.byteLength ?? 0)
  }

  /** Writes all the tokens into a cleared `mask`. */
  writeTo(mask: TokenMask): void {
    if (this.#dense) mask.set(this.#dense)
    else this.writePassing(mask, () => true)
  }

  /** Adds to `mask` the tokens of groups, and those that have a witness which `passes`. Says whether there were any. */
  writePassing(mask: TokenMask, passes: (witness: number) => boolean): boolean {
    const { tokens, ends } = this
    let any = this.#groups.length > 0
    for (const group of this.#groups) group.addTo(mask)
    for (const { split, witness } of this.#classes) {
      if (!passes(witness)) continue
      split.addTo(mask)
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
    const witness = this.#classes.find(({ split }) => split.has(token))?.witness
    return witness === undefined || this.#groups.some((group) => group.has(token)) ? end : witness
  }

  /** At least the `bound` of every witness. It is kept, so every call must give the same `bound`. */
  greatestBound(bound: (witness: number) => number): number {
    return (this.#greatestBound ??= this.#classes.reduce(
      (greatest, { witness }) => Math.max(greatest, bound(witness)),
      this.ends.reduce((greatest, end) => Math.max(greatest, bound(end)), this.#groupsBound),
    ))
  }

  #readBelow(trie: TokenTrie, node: number, depth: number, state: number): void {
    const { vocabulary, automaton, mayWitness, room } = this.#ground
    const below = trie.countBelow(node)
    if (below === 0) return
    const run = below >= MIN_CLASS ? automaton.stateOf(state).freeRun?.() : undefined
    const split = run && mayWitness(state) && vocabulary.splits.get(trie, node, depth, run)
    if (split) {
      this.#classes.push({ split, witness: state })
      return this.#readBelow(split.rest, 0, depth, state)
    }
    const parts = room !== undefined && below >= MIN_SHARED && automaton.stateOf(state).parts?.()
    if (parts) {
      const tierWidth = room === Infinity ? Infinity : TIER_WIDTH
      for (const part of parts)
        this.#borrow(part, groupsBelow(vocabulary, part, { trie, node, depth }, tierWidth), depth, state)
      return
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

  /** Takes the groups whose assumptions hold for `state`, which is `depth` bytes deep, and reads the rest itself. */
  #borrow(part: StatePart, groups: readonly TokenGroup[], depth: number, state: number): void {
    for (const group of groups) {
      const bound = group.bound + (part.remainder(group.assumption)?.completionBound ?? Infinity)
      if (bound === Infinity || bound > this.#ground.room!) {
        group.forEachEntry((entry) => this.#resume(entry, depth, state, true))
        continue
      }
      if (!group.isEmpty) this.#groups.push(group)
      this.#groupsBound = Math.max(this.#groupsBound, bound)
      for (const exit of group.exits) this.#resume(exit, depth, state, false)
      this.#borrow(part, group.inner, depth, state)
    }
  }

  #resume(spot: Spot, from: number, state: number, withOwnTokens: boolean): void {
    const { trie, node, depth } = spot
    const next = this.#ground.automaton.advance(state, bytesTo(spot, from))
    if (next === DEAD) return
    if (withOwnTokens) this.#takeOwnTokens(trie, node, next)
    let resumed = (this.#resumed ??= new Map<TokenTrie, Set<number>>()).get(trie)
    if (!resumed) this.#resumed.set(trie, (resumed = new Set()))
    if (resumed.has(node)) return
    resumed.add(node)
    this.#readBelow(trie, node, depth, next)
  }
}
