import { type ByteSet, hasByte } from "./byte-set.ts"
import type { LocalFamily, LocalState, StatePart } from "./local-state.ts"
import { advance } from "./recognizer.ts"
import { MIN_CLASS } from "./run-splits.ts"
import { bytesTo, type Spot, TokenGroup } from "./token-group.ts"
import type { TokenTrie } from "./token-trie.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** About what a group and a spot take. */
const [GROUP_BYTES, SPOT_BYTES] = [400, 56]
/** Fewer tokens than this are quicker to read than to look up by a state's parts. */
export const MIN_SHARED = 12
/** How far into a token parts of parts are used. A part cannot know how deeply it is nested. */
const MAX_SHARED_DEPTH = 8

const reaches = new WeakMap<Vocabulary, WeakMap<LocalFamily, Map<number, LocalReaches>>>()

/**
 * The outermost groups of the tokens below a spot whose remaining bytes a part reads. With a finite `tierWidth`,
 * tokens are also grouped by their bounds, so that a tight budget can use some of the groups.
 */
export function groupsBelow(
  vocabulary: Vocabulary,
  { start, family }: StatePart,
  spot: Spot,
  tierWidth: number,
): readonly TokenGroup[] {
  let byFamily = reaches.get(vocabulary)
  if (!byFamily) reaches.set(vocabulary, (byFamily = new WeakMap()))
  let byWidth = byFamily.get(family)
  if (!byWidth) byFamily.set(family, (byWidth = new Map()))
  let known = byWidth.get(tierWidth)
  if (!known || known.byteLength > family.byteLimit)
    byWidth.set(tierWidth, (known = new LocalReaches(vocabulary, tierWidth)))
  return known.below(start, spot)
}

/** What the local states of one family read in one vocabulary. */
class LocalReaches {
  byteLength = 0
  readonly #vocabulary: Vocabulary
  readonly #tierWidth: number
  readonly #known = new Map<TokenTrie, Map<number, Map<LocalState, readonly TokenGroup[]>>>()

  constructor(vocabulary: Vocabulary, tierWidth: number) {
    this.#vocabulary = vocabulary
    this.#tierWidth = tierWidth
  }

  below(start: LocalState, spot: Spot): readonly TokenGroup[] {
    let byNode = this.#known.get(spot.trie)
    if (!byNode) this.#known.set(spot.trie, (byNode = new Map()))
    let byState = byNode.get(spot.node)
    if (!byState) byNode.set(spot.node, (byState = new Map()))
    let groups = byState.get(start)
    if (!groups) {
      const root = new TokenGroup(undefined, -1)
      this.#readBelow(root, spot, start)
      byState.set(start, (groups = root.inner))
      this.byteLength += SPOT_BYTES
    }
    return groups
  }

  #readBelow(group: TokenGroup, spot: Spot, from: LocalState): void {
    const { trie, node, depth } = spot
    const isWorthSharing = depth < MAX_SHARED_DEPTH && trie.countBelow(node) >= MIN_SHARED
    const share = isWorthSharing ? from.share?.() : undefined
    this.#readChildren(group, spot, from, share?.otherBytes ?? from.nextBytes())
    for (const part of share?.parts ?? []) {
      this.#borrow(group, part, groupsBelow(this.#vocabulary, part, spot, this.#tierWidth), from, depth)
    }
  }

  #readChildren(group: TokenGroup, { trie, node, depth }: Spot, from: LocalState, bytes: ByteSet): void {
    for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
      const byte = trie.bytes[child]!
      const state = hasByte(bytes, byte) && from.step(byte)
      if (state) this.#read(group, { trie, node: child, depth: depth + 1 }, state)
    }
  }

  /** Takes the tokens that end at a spot, where `state` stands, and reads on. */
  #read(outer: TokenGroup, spot: Spot, state: LocalState): void {
    const { trie, node } = spot
    const group = this.#enter(outer, spot, state)
    const ownEnd = trie.ownTokensEnd(node)
    for (let at = trie.firstToken(node); at < ownEnd; at++) group.tokens.push(trie.tokens[at]!)
    this.byteLength += 8 * (ownEnd - trie.firstToken(node))
    if (ownEnd < trie.tokensEnd(node)) this.#readOn(group, spot, state)
  }

  #readOn(group: TokenGroup, spot: Spot, state: LocalState): void {
    const { trie, node, depth } = spot
    const run = trie.countBelow(node) >= MIN_CLASS ? state.freeRun() : undefined
    const split = run && this.#vocabulary.splits.get(trie, node, depth, run)
    if (split) {
      this.byteLength += group.take(split)
      return this.#readOn(group, { trie: split.rest, node: 0, depth }, state)
    }
    const leavingBytes = state.leavingBytes()
    for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
      if (hasByte(leavingBytes, trie.bytes[child]!)) return this.#note(group.exits, spot)
    }
    this.#readBelow(group, spot, state)
  }

  /** Takes the groups of a part of `from`, which is `depth` bytes deep, and reads itself what they cannot vouch for. */
  #borrow(
    outer: TokenGroup,
    part: StatePart,
    lent: readonly TokenGroup[],
    from: LocalState,
    depth: number,
  ): void {
    for (const loan of lent) {
      const remainder = part.remainder(loan.assumption)
      if (!remainder) {
        loan.forEachEntry((entry) => {
          const state = advance(from, bytesTo(entry, depth))
          if (state) this.#read(outer, entry, state)
        })
        continue
      }
      const group = this.#groupFor(outer, remainder.assumption, loan.bound + remainder.completionBound)
      if (group !== outer) group.entries.push(loan)
      this.byteLength += group.take(loan)
      for (const exit of loan.exits) {
        const state = advance(from, bytesTo(exit, depth))
        if (state) this.#readOn(this.#enter(group, exit, state), exit, state)
      }
      this.#borrow(group, part, loan.inner, from, depth)
    }
  }

  /** The group in which `state` reads on from a spot. */
  #enter(outer: TokenGroup, spot: Spot, state: LocalState): TokenGroup {
    const group = this.#groupFor(outer, state.assumption, state.completionBound)
    if (group !== outer) this.#note(group.entries, spot)
    return group
  }

  /** `outer`, or the group inside it, for tokens with this assumption and bound. */
  #groupFor(outer: TokenGroup, assumption: unknown, bound: number): TokenGroup {
    const tier = Math.floor(bound / this.#tierWidth)
    let group =
      assumption === outer.assumption && tier <= outer.tier
        ? outer
        : outer.inner.find((inner) => inner.assumption === assumption && inner.tier === tier)
    if (!group) {
      outer.inner.push((group = new TokenGroup(assumption, tier)))
      this.byteLength += GROUP_BYTES
    }
    group.bound = Math.max(group.bound, bound)
    return group
  }

  #note(spots: TokenGroup["entries"], spot: Spot): void {
    spots.push(spot)
    this.byteLength += SPOT_BYTES
  }
}
