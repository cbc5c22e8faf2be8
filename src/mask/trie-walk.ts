import { type ByteSet, byteSetOf, hasByte } from "./byte-set.ts"
import { compileLexeme, type FreeRun, isInRun, type LexemeState } from "./lexeme.ts"
import type { TokenTrie } from "./token-trie.ts"

const bytesOf = (pattern: RegExp): ByteSet =>
  byteSetOf(
    Array.from({ length: 128 }, (_, byte) => byte).filter((byte) => pattern.test(String.fromCharCode(byte))),
  )

/** Kinds of character, one to a bit. Nearly all tokens are made of these, and nearly all runs take several of them. */
const ASCII_KINDS = [/[a-z]/i, /[\d_]/, / /].map(bytesOf)
const WIDE = 1 << ASCII_KINDS.length
/** Any other byte, or a token that ends inside a character. */
const OTHER = WIDE << 1

function kindOf(byte: number): number {
  if (byte >= 0x80) return WIDE
  const at = ASCII_KINDS.findIndex((set) => hasByte(set, byte))
  return at < 0 ? OTHER : 1 << at
}

const summaries = new WeakMap<TokenTrie, Uint8Array>()

/** For each node of a trie, the kinds of character below it. */
function summaryOf(trie: TokenTrie): Uint8Array {
  let summary = summaries.get(trie)
  if (summary) return summary
  const kinds = Uint8Array.from({ length: 256 }, (_, byte) => kindOf(byte))
  const below = (summary = new Uint8Array(trie.bytes.length))
  const boundary = compileLexeme(["[^]*"])
  function visit(node: number, utf8: LexemeState): number {
    let found = 0
    for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
      const byte = trie.bytes[child]!
      const next = byte < 0x80 && utf8 === boundary ? utf8 : utf8.step(byte)
      const isWhole = next === boundary || (next && trie.tokenAt(child) < 0)
      found |= kinds[byte]! | (isWhole ? 0 : OTHER) | visit(child, next ?? boundary)
    }
    below[node] = utf8 === boundary ? found : OTHER
    return found
  }
  visit(0, boundary)
  summaries.set(trie, summary)
  return summary
}

function kindsIn(run: FreeRun | undefined): number {
  if (!run) return 0
  const takes = (set: ByteSet) => set.every((word, at) => (word & ~run.ascii[at]!) === 0)
  return ASCII_KINDS.reduce((kinds, set, at) => kinds | (takes(set) ? 1 << at : 0), run.nonAscii ? WIDE : 0)
}

/** Takes the places at which a lexeme has ended in one way: the next node, its last node, and its length. */
interface ExitSink {
  add(node: number, end: number, length: number): void
}

/** One walk of a vocabulary's trie and a lexeme's automaton together. */
export class TrieWalk<Exit extends ExitSink> {
  /** By the state in which they end. */
  readonly tokens = new Map<LexemeState, number[]>()
  readonly exits = new Map<number, Exit>()
  readonly #trie: TokenTrie
  readonly #makeExit: (match: number) => Exit
  // Nearly all tokens of a string or a name end in the state that the one before did.
  #state: LexemeState | undefined
  #tokens: number[] = []
  #run: FreeRun | undefined
  #kinds = 0
  #summary: Uint8Array | undefined

  constructor(trie: TokenTrie, makeExit: (match: number) => Exit) {
    this.#trie = trie
    this.#makeExit = makeExit
  }

  /** Reads on from a node, which is `length` bytes into the lexeme. */
  visit(node: number, state: LexemeState, length: number): void {
    const trie = this.#trie
    const run = state.freeRun()
    const isWhollyInRun = run !== undefined && this.#staysIn(run, node)
    const end = isWhollyInRun ? trie.tokensEnd(node) : trie.ownTokensEnd(node)
    if (end > trie.firstToken(node)) {
      const tokens = this.#tokensOf(state)
      for (let at = trie.firstToken(node); at < end; at++) tokens.push(trie.tokens[at]!)
    }
    if (isWhollyInRun) return
    const { match, nextBytes } = state
    for (let child = trie.firstChild(node), last = trie.childrenEnd(node); child < last; child++) {
      const byte = trie.bytes[child]!
      if (match >= 0 && !(run && isInRun(run, byte))) this.#exitOf(match).add(child, node, length)
      if (hasByte(nextBytes, byte)) this.visit(child, state.step(byte)!, length + 1)
    }
  }

  #staysIn(run: FreeRun, node: number): boolean {
    if (run !== this.#run) [this.#run, this.#kinds] = [run, kindsIn(run)]
    return this.#kinds !== 0 && ((this.#summary ??= summaryOf(this.#trie))[node]! & ~this.#kinds) === 0
  }

  #exitOf(match: number): Exit {
    let exit = this.exits.get(match)
    if (!exit) this.exits.set(match, (exit = this.#makeExit(match)))
    return exit
  }

  #tokensOf(state: LexemeState): number[] {
    if (state === this.#state) return this.#tokens
    let tokens = this.tokens.get(state)
    if (!tokens) this.tokens.set(state, (tokens = []))
    this.#state = state
    return (this.#tokens = tokens)
  }
}
