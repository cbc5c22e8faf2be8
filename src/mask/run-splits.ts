import { hasByte } from "./byte-set.ts"
import { compileLexeme, type FreeRun, type LexemeState } from "./lexeme.ts"
import { TokenSet } from "./token-set.ts"
import { TokenTrie } from "./token-trie.ts"

const MAX_BYTES = 24 << 20
/** About what a split's objects take beside their arrays. */
const OVERHEAD_BYTES = 1024
const ENTRY_BYTES = 64
/** Fewer tokens than this are quicker to read than to look up as a class. */
export const MIN_CLASS = 8
/** A rest that is so many times the class is not worth a trie of its own. */
const MAX_REST_RATIO = 32

type ByNode = Map<number, RunSplit | null>

/** The tokens below a node of a trie, in two parts: those that stay inside a free run, and the rest. */
export interface RunSplit {
  readonly inside: TokenSet
  readonly rest: TokenTrie
}

/** A vocabulary's splits. They depend on no recognizer, so all share them. When too many are held, all are dropped. */
export class RunSplits {
  readonly #maskLength: number
  readonly #splits = new Map<TokenTrie, Map<string, ByNode>>()
  /** For the rest of a split, the run that it was split by. */
  readonly #origins = new WeakMap<TokenTrie, string>()
  #byteLength = 0

  constructor(maskLength: number) {
    this.#maskLength = maskLength
  }

  /** Splits the tokens below `node`, which lies `depth` bytes into them, unless too few stay inside the run. */
  get(trie: TokenTrie, node: number, depth: number, run: FreeRun): RunSplit | undefined {
    const key = keyOf(run)
    // Splitting a rest again by the same run would gain next to nothing.
    if (this.#origins.get(trie) === key) return undefined
    let split = this.#splits.get(trie)?.get(key)?.get(node)
    if (split !== undefined) return split ?? undefined

    split = this.#split(trie, node, depth, run)
    if (split) this.#origins.set(split.rest, key)
    const byteLength = split ? split.inside.byteLength + split.rest.byteLength + OVERHEAD_BYTES : ENTRY_BYTES
    if ((this.#byteLength += byteLength) > MAX_BYTES) {
      this.#splits.clear()
      this.#byteLength = byteLength
    }
    const byRun = this.#splits.get(trie) ?? new Map<string, ByNode>()
    this.#splits.set(
      trie,
      byRun.set(key, (byRun.get(key) ?? new Map<number, RunSplit | null>()).set(node, split)),
    )
    return split ?? undefined
  }

  #split(trie: TokenTrie, node: number, depth: number, run: FreeRun): RunSplit | null {
    const { bytes, offsets } = trie.spellings
    const inside: number[] = []
    const rest: number[] = []
    for (const token of trie.tokens.subarray(trie.ownTokensEnd(node), trie.tokensEnd(node))) {
      const part = staysInside(run, bytes, offsets[token]! + depth, offsets[token + 1]!) ? inside : rest
      part.push(token)
    }
    if (inside.length * MAX_REST_RATIO <= rest.length) return null
    return {
      inside: new TokenSet(inside, this.#maskLength),
      rest: new TokenTrie(trie.spellings, rest, depth),
    }
  }
}

const keys = new WeakMap<FreeRun, string>()

/** Equal for equal runs, whether or not they are one object. */
function keyOf(run: FreeRun): string {
  let key = keys.get(run)
  if (key === undefined) keys.set(run, (key = `${run.ascii.join()},${run.nonAscii}`))
  return key
}

let anyText: LexemeState | undefined

/** A token that ends inside a character is not in the run: the run's completion would not finish it. */
function staysInside(run: FreeRun, bytes: Uint8Array, from: number, to: number): boolean {
  const boundary = (anyText ??= compileLexeme(["[^]*"]))
  let utf8: LexemeState | undefined = boundary
  for (let at = from; utf8 && at < to; at++) {
    const byte = bytes[at]!
    if (byte < 0x80 ? !hasByte(run.ascii, byte) : !run.nonAscii) return false
    if (byte >= 0x80 || utf8 !== boundary) utf8 = utf8.step(byte)
  }
  return utf8 === boundary
}
