const TOKEN_BITS = 22

/** The most tokens that a vocabulary may have. */
export const MAX_TOKENS: number = 1 << TOKEN_BITS
/** The longest token. It bounds the depth of every recursion over a trie. */
export const MAX_TOKEN_BYTES = 1024

/** The bytes of all tokens, end to end: token `t` has those from `offsets[t]` up to `offsets[t + 1]`. */
export interface Spellings {
  readonly bytes: Uint8Array
  readonly offsets: Uint32Array
}

// The fields of a node. Children are a range of nodes; the others are positions in `tokens`.
const FIRST_CHILD = 0
const CHILDREN_END = 1
const FIRST_TOKEN = 2
const OWN_TOKENS_END = 3
const TOKENS_END = 4
const FIELDS = 5

/**
 * Tokens by their bytes, in flat arrays. Node 0 is the root. Families are laid out depth first with siblings
 * side by side, so a walk scans one short stretch of `bytes` for each node and never touches a refused subtree.
 */
export class TokenTrie {
  readonly spellings: Spellings
  /** Sorted by their bytes. Several may end at one node, as `A` and `<0x41>` do. */
  readonly tokens: Int32Array
  /** For each node, the byte that leads to it. */
  readonly bytes: Uint8Array
  /** The length of the longest token. */
  readonly depth: number
  readonly #nodes: Int32Array

  /** The trie leaves out the first `skipped` bytes, which all `members` share. */
  constructor(spellings: Spellings, members: readonly number[], skipped = 0) {
    const { bytes: text, offsets } = spellings
    const tokens = Int32Array.from(members)
    const capacity = members.reduce((sum, token) => sum + offsets[token + 1]! - offsets[token]! - skipped, 1)
    const bytes = new Uint8Array(capacity)
    const nodes = new Int32Array(capacity * FIELDS)
    let count = 1
    let deepest = 0

    // A radix sort: while a range is sorted, each entry holds its byte plus one, or 0, above its id.
    function branch(fields: number, depth: number): void {
      deepest = Math.max(deepest, depth)
      const end = nodes[fields + TOKENS_END]!
      let at = nodes[fields + FIRST_TOKEN]!
      let isSorted = true
      for (let entry = at; entry < end; entry++) {
        const token = tokens[entry]! & (MAX_TOKENS - 1)
        const position = offsets[token]! + depth
        tokens[entry] = position < offsets[token + 1]! ? ((text[position]! + 1) << TOKEN_BITS) | token : token
        isSorted &&= entry === at || tokens[entry - 1]! >> TOKEN_BITS <= tokens[entry]! >> TOKEN_BITS
      }
      if (!isSorted) tokens.subarray(at, end).sort()
      while (at < end && tokens[at]! < MAX_TOKENS) at++
      nodes[fields + OWN_TOKENS_END] = at
      const firstChild = (nodes[fields + FIRST_CHILD] = count)
      for (; at < end; count++) {
        const key = tokens[at]! >> TOKEN_BITS
        bytes[count] = key - 1
        nodes[count * FIELDS + FIRST_TOKEN] = at
        while (at < end && tokens[at]! >> TOKEN_BITS === key) at++
        nodes[count * FIELDS + TOKENS_END] = at
      }
      const childrenEnd = (nodes[fields + CHILDREN_END] = count)
      for (let child = firstChild; child < childrenEnd; child++) branch(child * FIELDS, depth + 1)
    }
    nodes[TOKENS_END] = tokens.length
    branch(0, skipped)

    this.spellings = spellings
    this.tokens = tokens
    this.depth = deepest
    this.bytes = bytes.slice(0, count)
    this.#nodes = nodes.slice(0, count * FIELDS)
  }

  get byteLength(): number {
    return this.tokens.byteLength + this.bytes.byteLength + this.#nodes.byteLength
  }

  firstChild(node: number): number {
    return this.#nodes[node * FIELDS + FIRST_CHILD]!
  }

  childrenEnd(node: number): number {
    return this.#nodes[node * FIELDS + CHILDREN_END]!
  }

  /** Where the tokens that end at `node` begin. */
  firstToken(node: number): number {
    return this.#nodes[node * FIELDS + FIRST_TOKEN]!
  }

  /** Where the tokens that end at `node` give way to those that go on below it. */
  ownTokensEnd(node: number): number {
    return this.#nodes[node * FIELDS + OWN_TOKENS_END]!
  }

  /** Where the tokens below `node` end. */
  tokensEnd(node: number): number {
    return this.#nodes[node * FIELDS + TOKENS_END]!
  }

  /** How many tokens go on below `node`. */
  countBelow(node: number): number {
    return this.tokensEnd(node) - this.ownTokensEnd(node)
  }

  /** The child of `node` along `byte`, or -1. */
  child(node: number, byte: number): number {
    for (let [low, high] = [this.firstChild(node), this.childrenEnd(node)]; low < high;) {
      const middle = (low + high) >>> 1
      if (this.bytes[middle] === byte) return middle
      if (this.bytes[middle]! < byte) low = middle + 1
      else high = middle
    }
    return -1
  }

  /** The bytes that lead from the root to `node`. */
  pathTo(node: number): number[] {
    const path: number[] = []
    for (let above = 0; above !== node; path.push(this.bytes[above]!)) {
      for (above = this.firstChild(above); this.tokensEnd(above) <= this.firstToken(node);) above++
    }
    return path
  }

  /** A token that ends at `node`, or -1. Of several, the last: byte fallbacks come first, and models avoid them. */
  tokenAt(node: number): number {
    const end = this.ownTokensEnd(node)
    return end > this.firstToken(node) ? this.tokens[end - 1]! : -1
  }

  /** The fewest tokens that spell `text`, or `undefined` if none do. */
  cut(text: Uint8Array): number[] | undefined {
    const counts = new Float64Array(text.length + 1).fill(Infinity)
    const firsts: { token: number; end: number }[] = []
    counts[text.length] = 0
    for (let start = text.length - 1; start >= 0; start--) {
      for (let end = start, node = 0; end < text.length && (node = this.child(node, text[end++]!)) >= 0;) {
        const token = this.tokenAt(node)
        if (token < 0 || counts[end]! >= counts[start]!) continue
        counts[start] = counts[end]! + 1
        firsts[start] = { token, end }
      }
    }
    if (counts[0] === Infinity) return undefined
    const tokens: number[] = []
    for (let at = 0; at < text.length; at = firsts[at]!.end) tokens.push(firsts[at]!.token)
    return tokens
  }
}
