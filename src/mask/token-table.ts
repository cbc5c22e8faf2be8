/**
 * A vocabulary as lexemes read it: for a lexeme, the tokens that end inside it, and the places where other tokens
 * leave it. A parser then asks one question for each group of tokens, and not for each token. The table knows no
 * grammar, so all recognizers share it. It is the token spanner table of Park, Zhou and D'Antoni (2025), built on demand.
 */
import { addByte, type ByteSet, byteSetOf, hasByte } from "./byte-set.ts"
import { type FreeRun, isInRun, type LexemeState } from "./lexeme.ts"
import { TokenSet } from "./token-set.ts"
import { TrieWalk } from "./trie-walk.ts"
import type { TokenTrie } from "./token-trie.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** A table that holds more is dropped, and another begun. */
const MAX_BYTES = 48 << 20
/** About what a group, an exit or a frontier takes beside its members. */
const OVERHEAD_BYTES = 200
/** A smaller reading is not counted: most are of a scope's names, and go when those do. */
const MIN_COUNTED_BYTES = 16 << 10

/** Says which bytes may start a lexeme directly after one that ends in `last`. */
export interface Boundary {
  apartFrom(last: number): ByteSet
}

/** The tokens that end inside a lexeme, in one state. */
export interface Group {
  readonly state: LexemeState
  readonly tokens: TokenSet
  /** The last byte of one of them. */
  readonly last: number
}

/** What a lexeme makes of the tokens below a frontier. */
export interface Reading {
  readonly groups: readonly Group[]
  readonly exits: readonly Exit[]
}

/** Nodes of the vocabulary's trie whose bytes are still to be read. */
export interface Frontier {
  readonly nodes: readonly number[]
  readonly bytes: ByteSet
}

/** The places at which a lexeme has ended in one way, and tokens go on. */
export class Exit {
  readonly match: number
  /** The nodes of the bytes that follow it. */
  readonly nodes: number[] = []
  /** For each of those, the node of the lexeme's last byte, and how many of its bytes lie on the way there. */
  readonly ends: number[] = []
  readonly lengths: number[] = []
  /** Where `TokenTable.beyond` and `TokenTable.bySpelling` keep their answers. */
  frontiers: Map<Boundary | undefined, Frontier> | undefined
  spellings: Map<string, readonly SpelledExit[]> | undefined

  constructor(match: number) {
    this.match = match
  }

  add(node: number, end: number, length: number): void {
    this.nodes.push(node)
    this.ends.push(end)
    this.lengths.push(length)
  }
}

/** The part of an exit at which the lexeme ends in these bytes. */
export interface SpelledExit {
  readonly bytes: readonly number[]
  readonly exit: Exit
}

const tables = new WeakMap<Vocabulary, TokenTable>()

export class TokenTable {
  /** The length of the longest token. */
  readonly longest: number
  readonly vocabulary: Vocabulary
  readonly #trie: TokenTrie
  readonly #maskLength: number
  readonly #readings = new WeakMap<LexemeState, Map<Frontier, Reading>>()
  /** Equal frontiers are one object, so that what follows a bracket is read once for all lexemes that end in one. */
  readonly #frontiers = new Map<string, Frontier>()
  readonly #starts = new Map<ByteSet, Map<FreeRun | undefined, Frontier>>()
  #byteLength = 0

  private constructor(vocabulary: Vocabulary) {
    const { trie, maskLength } = vocabulary
    this.vocabulary = vocabulary
    this.#trie = trie
    this.#maskLength = maskLength
    this.longest = trie.depth
  }

  static of(vocabulary: Vocabulary): TokenTable {
    let table = tables.get(vocabulary)
    if (!table || table.#byteLength > MAX_BYTES) tables.set(vocabulary, (table = new TokenTable(vocabulary)))
    return table
  }

  /** The frontier of all tokens that start with one of `bytes`, but for those that go on with a run. */
  start(bytes: ByteSet, run?: FreeRun): Frontier {
    let byRun = this.#starts.get(bytes)
    if (!byRun) this.#starts.set(bytes, (byRun = new Map()))
    let frontier = byRun.get(run)
    if (!frontier) {
      const nodes = this.#children(0, bytes).filter((node) => !run || !isInRun(run, this.#trie.bytes[node]!))
      byRun.set(run, (frontier = this.#frontierOf(nodes)))
    }
    return frontier
  }

  /** Where tokens go on from an exit, across a boundary if there is one. */
  beyond(exit: Exit, boundary: Boundary | undefined): Frontier {
    let frontier = (exit.frontiers ??= new Map<Boundary | undefined, Frontier>()).get(boundary)
    if (frontier) return frontier
    const { bytes } = this.#trie
    const nodes = exit.nodes.filter(
      (node, at) => !boundary || hasByte(boundary.apartFrom(bytes[exit.ends[at]!]!), bytes[node]!),
    )
    exit.frontiers.set(boundary, (frontier = this.#frontierOf(nodes)))
    return frontier
  }

  /** All the tokens of some groups. */
  union(groups: readonly Group[]): TokenSet {
    if (groups.length === 1) return groups[0]!.tokens
    const ids: number[] = []
    for (const { tokens } of groups) tokens.listInto(ids)
    return new TokenSet(ids, this.#maskLength)
  }

  /** An exit by what was spelled on the way to it, as far as tokens go on from it with one of `bytes`. */
  bySpelling(exit: Exit, bytes: ByteSet): readonly SpelledExit[] {
    const key = bytes.join()
    const known = (exit.spellings ??= new Map<string, readonly SpelledExit[]>()).get(key)
    if (known) return known
    const parts = new Map<string, SpelledExit>()
    exit.nodes.forEach((node, at) => {
      if (!hasByte(bytes, this.#trie.bytes[node]!)) return
      const [end, length] = [exit.ends[at]!, exit.lengths[at]!]
      const spelled = this.#trie.pathTo(end).slice(-length)
      const text = spelled.join()
      if (!parts.has(text)) parts.set(text, { bytes: spelled, exit: new Exit(exit.match) })
      parts.get(text)!.exit.add(node, end, length)
    })
    exit.spellings.set(key, [...parts.values()])
    return exit.spellings.get(key)!
  }

  read(lexeme: LexemeState, frontier: Frontier): Reading {
    let readings = this.#readings.get(lexeme)
    if (!readings) this.#readings.set(lexeme, (readings = new Map()))
    let reading = readings.get(frontier)
    if (!reading) readings.set(frontier, (reading = this.#walk(lexeme, frontier)))
    return reading
  }

  #walk(lexeme: LexemeState, { nodes }: Frontier): Reading {
    const walk = new TrieWalk(this.#trie, (match) => new Exit(match))
    const { bytes, spellings } = this.#trie
    for (const node of nodes)
      if (hasByte(lexeme.nextBytes, bytes[node]!)) walk.visit(node, lexeme.step(bytes[node]!)!, 1)
    const groups = Array.from(walk.tokens, ([state, ids]) => ({
      state,
      tokens: new TokenSet(ids, this.#maskLength),
      last: spellings.bytes[spellings.offsets[ids[0]! + 1]! - 1]!,
    }))
    let byteLength = 0
    for (const { tokens } of groups) byteLength += OVERHEAD_BYTES + tokens.byteLength
    for (const exit of walk.exits.values()) byteLength += OVERHEAD_BYTES + 24 * exit.nodes.length
    if (byteLength >= MIN_COUNTED_BYTES) this.#byteLength += byteLength
    return { groups, exits: [...walk.exits.values()] }
  }

  #children(node: number, bytes: ByteSet): number[] {
    const into: number[] = []
    const trie = this.#trie
    for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
      if (hasByte(bytes, trie.bytes[child]!)) into.push(child)
    }
    return into
  }

  #frontierOf(nodes: readonly number[]): Frontier {
    const key = nodes.join()
    let frontier = this.#frontiers.get(key)
    if (frontier) return frontier
    this.#frontiers.set(key, (frontier = { nodes, bytes: byteSetOf() }))
    for (const node of nodes) addByte(frontier.bytes, this.#trie.bytes[node]!)
    this.#byteLength += OVERHEAD_BYTES + key.length + 8 * nodes.length
    return frontier
  }
}
