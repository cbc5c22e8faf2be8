import { hasByte } from "./byte-set.ts"
import { type CharacterClass, isInClass } from "./character-class.ts"
import { compileLexeme, type FreeRun, type LexemeState } from "./lexeme.ts"
import { TokenSet } from "./token-set.ts"
import { type Spellings, TokenTrie } from "./token-trie.ts"

const MAX_BYTES = 24 << 20
/** About what a split's objects take beside their arrays. */
const OVERHEAD_BYTES = 1024
const ENTRY_BYTES = 64
/** Fewer tokens than this are quicker to read than to look up as a class. */
export const MIN_CLASS = 8
/** A rest that is so many times the class is not worth a trie of its own. */
const MAX_REST_RATIO = 32

type ByNode = Map<number, RunSplit | null>

/** The characters of a run. */
export type Run = FreeRun | CharacterClass

/** The tokens below a node of a trie, in two parts: those that stay inside a run, and the rest. */
export interface RunSplit {
  readonly inside: TokenSet
  readonly rest: TokenTrie
  /** The tokens inside, by how many characters they have below the node, fewest first. */
  byLength(): readonly (readonly [length: number, tokens: TokenSet])[]
}

/** A vocabulary's splits. They depend on no recognizer, so all share them. When too many are held, all are dropped. */
export class RunSplits {
  readonly #maskLength: number
  readonly #splits = new Map<TokenTrie, Map<string, ByNode>>()
  #byteLength = 0

  constructor(maskLength: number) {
    this.#maskLength = maskLength
  }

  /** Splits the tokens below `node`, which lies `depth` bytes into them, unless too few stay inside the run. */
  get(trie: TokenTrie, node: number, depth: number, run: Run): RunSplit | undefined {
    const key = keyOf(run)
    let split = this.#splits.get(trie)?.get(key)?.get(node)
    if (split !== undefined) return split ?? undefined

    split = this.#split(trie, node, depth, run)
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

  #split(trie: TokenTrie, node: number, depth: number, run: Run): RunSplit | null {
    const { bytes, offsets } = trie.spellings
    const inside: number[] = []
    const rest: number[] = []
    for (const token of trie.tokens.subarray(trie.ownTokensEnd(node), trie.tokensEnd(node))) {
      const part = staysInside(run, bytes, offsets[token]! + depth, offsets[token + 1]!) ? inside : rest
      part.push(token)
    }
    if (inside.length * MAX_REST_RATIO <= rest.length) return null
    return this.#splitOf(
      new TokenSet(inside, this.#maskLength),
      new TokenTrie(trie.spellings, rest, depth),
      depth,
    )
  }

  #splitOf(inside: TokenSet, rest: TokenTrie, depth: number): RunSplit {
    let groups: [number, TokenSet][] | undefined
    const byLength = (): [number, TokenSet][] => {
      if (groups) return groups
      groups = groupByLength(inside, rest.spellings, depth, this.#maskLength)
      for (const [, tokens] of groups) this.#byteLength += tokens.byteLength + ENTRY_BYTES
      return groups
    }
    return { inside, rest, byLength }
  }
}

function groupByLength(
  inside: TokenSet,
  { bytes, offsets }: Spellings,
  depth: number,
  maskLength: number,
): [number, TokenSet][] {
  const tokens: number[] = []
  const groups: number[][] = []
  inside.listInto(tokens)
  for (const token of tokens) {
    let length = 0
    for (let at = offsets[token]! + depth; at < offsets[token + 1]!; at++)
      if (bytes[at]! >> 6 !== 0b10) length++
    ;(groups[length] ??= []).push(token)
  }
  return groups.flatMap((group, length) => [[length, new TokenSet(group, maskLength)]])
}

const keys = new WeakMap<FreeRun, string>()

/** Equal for equal runs, whether or not they are one object. */
export function keyOf(run: Run): string {
  if ("key" in run) return run.key
  let key = keys.get(run)
  if (key === undefined) keys.set(run, (key = `${run.ascii.join()},${run.nonAscii}`))
  return key
}

let anyText: LexemeState | undefined

/** A token that ends inside a character is not in the run: the run's completion would not finish it. */
function staysInside(run: Run, bytes: Uint8Array, from: number, to: number): boolean {
  const boundary = (anyText ??= compileLexeme(["[^]*"]))
  let utf8: LexemeState | undefined = boundary
  for (let at = from, character = 0; utf8 && at < to; at++) {
    const byte = bytes[at]!
    if (byte < 0x80 && utf8 === boundary) {
      if (!hasByte(run.ascii, byte)) return false
      continue
    }
    // A first byte has as many leading ones as its character has bytes.
    character =
      utf8 === boundary ? byte & (0x7f >> Math.clz32(~byte << 24)) : (character << 6) | (byte & 0x3f)
    utf8 = utf8.step(byte)
    if (utf8 === boundary && !("key" in run ? isInClass(run, character) : run.nonAscii)) return false
  }
  return utf8 === boundary
}
