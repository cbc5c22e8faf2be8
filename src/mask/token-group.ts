import type { RunSplit } from "./run-splits.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { TokenTrie } from "./token-trie.ts"

/** Fewer tokens than this are copied, since a mask is quicker to write from a few long lists. */
const MIN_LOAN = 48

/** A node of a trie, which lies `depth` bytes into its tokens. */
export interface Spot {
  readonly trie: TokenTrie
  readonly node: number
  readonly depth: number
}

/** The bytes that lead to a spot from the one `depth` bytes deep on the way to it. */
export function bytesTo({ trie, node, depth: end }: Spot, depth: number): Uint8Array {
  const { bytes, offsets } = trie.spellings
  const spelling = offsets[trie.tokens[trie.firstToken(node)]!]!
  return bytes.subarray(spelling + depth, spelling + end)
}

/** The tokens that a local state reads under one assumption, given those of the groups around this one. */
export class TokenGroup {
  readonly assumption: unknown
  /** Tells apart groups that differ only in how large their bounds are. */
  readonly tier: number
  /** The greatest `completionBound` after any of its own tokens. */
  bound = 0
  /** Where the group is entered, and lent groups at whose entries it is. */
  readonly entries: (Spot | TokenGroup)[] = []
  /** Where a state further out has to read on in any case. */
  readonly exits: Spot[] = []
  readonly inner: TokenGroup[] = []
  readonly tokens: number[] = []
  /** More of its own tokens, which it shares with others. Of a group, those inside it are not meant. */
  readonly loans: (RunSplit | TokenGroup)[] = []

  constructor(assumption: unknown, tier: number) {
    this.assumption = assumption
    this.tier = tier
  }

  get isEmpty(): boolean {
    return this.tokens.length === 0 && this.loans.length === 0
  }

  /** Makes the tokens of a split or of another group its own, and says how many bytes that took. */
  take(loan: RunSplit | TokenGroup): number {
    const { tokens } = loan
    const isCopied = tokens !== undefined && tokens.length < MIN_LOAN
    if (!isCopied) this.loans.push(loan)
    else {
      for (let at = 0; at < tokens.length; at++) this.tokens.push(tokens[at]!)
      if (loan instanceof TokenGroup) this.loans.push(...loan.loans)
    }
    return 8 * (isCopied ? tokens.length : 1)
  }

  /** Visits the nodes that a state further out has to read, if it cannot use this group. */
  forEachEntry(visit: (entry: Spot) => void): void {
    for (const entry of this.entries) {
      if (entry instanceof TokenGroup) entry.forEachEntry(visit)
      else visit(entry)
    }
  }

  has(token: number): boolean {
    return this.tokens.includes(token) || this.loans.some((loan) => loan.has(token))
  }

  addTo(mask: TokenMask): void {
    const { tokens } = this
    for (let at = 0; at < tokens.length; at++) allow(mask, tokens[at]!)
    for (const loan of this.loans) loan.addTo(mask)
  }
}
