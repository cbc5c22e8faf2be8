import { hasByte } from "./byte-set.ts"
import type { LocalState } from "./recognizer.ts"
import { MIN_CLASS, type RunSplit } from "./run-splits.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { TokenTrie } from "./token-trie.ts"
import type { Vocabulary } from "./vocabulary.ts"

const MAX_BYTES = 32 << 20
/** About what a group and a spot take. */
const [GROUP_BYTES, SPOT_BYTES] = [400, 56]

/** A node of a trie, which lies `depth` bytes into its tokens. */
export interface Spot {
  readonly trie: TokenTrie
  readonly node: number
  readonly depth: number
}

/** The tokens that a local state reads under one assumption, given those of the groups around this one. */
export class TokenGroup {
  /** A state that makes the assumption. The group around all others makes none. */
  readonly sample: LocalState | undefined
  /** Where the assumption is first made. If it is false, a real state has to read these nodes. */
  readonly entries: Spot[] = []
  /** Where a real state has to read on in any case. */
  readonly exits: Spot[] = []
  readonly inner: TokenGroup[] = []
  readonly tokens: number[] = []
  readonly splits: RunSplit[] = []
  /** The greatest `completionBound` after any of its own tokens. */
  bound = 0

  constructor(sample: LocalState | undefined) {
    this.sample = sample
  }

  get isEmpty(): boolean {
    return this.tokens.length === 0 && this.splits.length === 0
  }

  addTo(mask: TokenMask): void {
    const { tokens } = this
    for (let at = 0; at < tokens.length; at++) allow(mask, tokens[at]!)
    for (const split of this.splits) split.addTo(mask)
  }
}

/** What the local states of one recognizer read in one vocabulary. */
export class LocalReaches {
  readonly #vocabulary: Vocabulary
  readonly #known = new Map<TokenTrie, Map<number, Map<LocalState, readonly TokenGroup[]>>>()
  #byteLength = 0

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary
  }

  get isFull(): boolean {
    return this.#byteLength > MAX_BYTES
  }

  /** The outermost groups of the tokens below a node whose remaining bytes `start` reads. */
  below(start: LocalState, trie: TokenTrie, node: number, depth: number): readonly TokenGroup[] {
    let byNode = this.#known.get(trie)
    if (!byNode) this.#known.set(trie, (byNode = new Map()))
    let byState = byNode.get(node)
    if (!byState) byNode.set(node, (byState = new Map()))
    let groups = byState.get(start)
    if (!groups) {
      const root = new TokenGroup(undefined)
      this.#readChildren(root, trie, node, depth, start)
      byState.set(start, (groups = root.inner))
      this.#byteLength += SPOT_BYTES
    }
    return groups
  }

  #readChildren(group: TokenGroup, trie: TokenTrie, node: number, depth: number, from: LocalState): void {
    const nextBytes = from.nextBytes()
    for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
      const byte = trie.bytes[child]!
      const state = hasByte(nextBytes, byte) && from.step(byte)
      if (!state) continue
      const own =
        state.assumption === group.sample?.assumption
          ? group
          : this.#enter(group, state, { trie, node: child, depth: depth + 1 })
      own.bound = Math.max(own.bound, state.completionBound)
      const ownEnd = trie.ownTokensEnd(child)
      for (let at = trie.firstToken(child); at < ownEnd; at++) own.tokens.push(trie.tokens[at]!)
      this.#byteLength += 8 * (ownEnd - trie.firstToken(child))
      if (ownEnd < trie.tokensEnd(child)) this.#readOn(own, trie, child, depth + 1, state)
    }
  }

  #readOn(group: TokenGroup, trie: TokenTrie, node: number, depth: number, state: LocalState): void {
    const run = trie.countBelow(node) >= MIN_CLASS ? state.freeRun() : undefined
    const split = run && this.#vocabulary.splits.get(trie, node, depth, run)
    if (split) {
      group.splits.push(split)
      return this.#readOn(group, split.rest, 0, depth, state)
    }
    const leavingBytes = state.leavingBytes()
    for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
      if (!hasByte(leavingBytes, trie.bytes[child]!)) continue
      group.exits.push({ trie, node, depth })
      this.#byteLength += SPOT_BYTES
      return
    }
    this.#readChildren(group, trie, node, depth, state)
  }

  #enter(outer: TokenGroup, state: LocalState, spot: Spot): TokenGroup {
    let group = outer.inner.find(({ sample }) => sample!.assumption === state.assumption)
    if (!group) {
      outer.inner.push((group = new TokenGroup(state)))
      this.#byteLength += GROUP_BYTES
    }
    group.entries.push(spot)
    this.#byteLength += SPOT_BYTES
    return group
  }
}
