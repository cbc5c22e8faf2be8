import { type Automaton, DEAD } from "./automaton.ts"
import { hasByte, intersects } from "./byte-set.ts"
import type { CharacterClass } from "./character-class.ts"
import { keyOf, MIN_CLASS, type Run, type RunSplit } from "./run-splits.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { TokenSet } from "./token-set.ts"
import type { TokenTrie } from "./token-trie.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** What a walk of the trie works with. */
export interface Ground {
  readonly vocabulary: Vocabulary
  readonly automaton: Automaton
  /** Whether the free run of a state may be used. */
  readonly mayWitness: (state: number) => boolean
}

/**
 * What finishes the text after a token: the completion of `state`, and `extra` more bytes where that completion
 * repeats a name which the token has made longer.
 */
export interface Witness {
  readonly state: number
  readonly extra: number
}

interface TokenClass extends Witness {
  readonly tokens: TokenSet
  /** Present if the tokens stay inside the free run of `state`. */
  readonly split?: RunSplit
}

/** A run of bounded length is worth a split if it has room for so many characters, and so many tokens are below. */
const MIN_COUNT = 3
const MIN_COUNTED_CLASS = 64
/** The same if longer tokens are not all refused, and have to be read one by one. */
const MIN_OPEN_COUNT = 12

/**
 * The tokens that a state can read. Each has a *witness*: a state whose completion finishes the text after
 * the token. That is the state where the token ends, or the one where the free run that it ends in began.
 */
export class Reach {
  /** The tokens that were read one by one, and one of each class that ends in one state. */
  readonly tokens: number[] = []
  /** The state after each of `tokens`. */
  readonly ends: number[] = []
  readonly #ground: Ground
  readonly #classes: TokenClass[] = []
  /** All its tokens, if they are too many to set one by one each time. */
  readonly #dense: TokenMask | undefined
  #priced: readonly TokenClass[] | undefined
  #greatestBound: number | undefined

  /** Walks the trie and the automaton together, from `state` at `node`, which is `depth` bytes deep. */
  constructor(ground: Ground, state: number, node: number, depth: number) {
    const { trie, maskLength } = ground.vocabulary
    this.#ground = ground
    this.#readBelow(trie, node, depth, state, undefined)
    if (this.#classes.reduce((count, { tokens }) => count + tokens.size, this.tokens.length) > maskLength) {
      const dense = new Uint32Array(maskLength)
      this.writeTo(dense)
      this.#dense = dense
    }
  }

  get isEmpty(): boolean {
    return this.tokens.length + this.#classes.length === 0
  }

  /** About how much memory it holds of its own. */
  get byteLength(): number {
    const lists = 24 * this.tokens.length + 48 * this.#classes.length
    return 512 + lists + (this.#dense?.byteLength ?? 0)
  }

  /** Writes all the tokens into a cleared `mask`. */
  writeTo(mask: TokenMask): void {
    if (this.#dense) return mask.set(this.#dense)
    for (const { tokens } of this.#classes) tokens.addTo(mask)
    for (const token of this.tokens) allow(mask, token)
  }

  /** Adds to `mask` the tokens that have a witness which `passes`. Says whether there were any. */
  writePassing(mask: TokenMask, passes: (state: number, extra: number) => boolean): boolean {
    const { tokens, ends } = this
    let any = false
    for (const each of this.#pricedClasses()) {
      if (!passes(each.state, each.extra)) continue
      each.tokens.addTo(mask)
      any = true
    }
    for (let at = 0; at < tokens.length; at++) {
      if (!passes(ends[at]!, 0)) continue
      allow(mask, tokens[at]!)
      any = true
    }
    return any
  }

  /** The witness of a token that the state can read, which leads to `end`. */
  witnessOf(token: number, end: number): Witness {
    const found = this.#classes.find(({ tokens }) => tokens.has(token))
    return (found && this.#price(found).find(({ tokens }) => tokens.has(token))) ?? { state: end, extra: 0 }
  }

  /** At least the `bound` of every witness. It is kept, so every call must give the same `bound`. */
  greatestBound(bound: (state: number, extra: number) => number): number {
    return (this.#greatestBound ??= this.#pricedClasses().reduce(
      (greatest, { state, extra }) => Math.max(greatest, bound(state, extra)),
      this.ends.reduce((greatest, end) => Math.max(greatest, bound(end, 0)), 0),
    ))
  }

  #pricedClasses(): readonly TokenClass[] {
    return (this.#priced ??= this.#classes.flatMap((each) => this.#price(each)))
  }

  /** Only a budget asks for this, as it takes a completion to know whether one repeats the run. */
  #price(whole: TokenClass): TokenClass[] {
    const { state, split } = whole
    const inRun = this.#ground.automaton.stateOf(state)
    const repeats = (split && inRun.runRepeats?.()) ?? 0
    if (repeats === 0) return [whole]
    const width = inRun.freeRun!()!.nonAscii ? 4 : 1
    return split!.byLength().map(([length, tokens]) => ({ tokens, state, extra: repeats * width * length }))
  }

  /** `spent` is a run that every token below is known to leave. */
  #readBelow(trie: TokenTrie, node: number, depth: number, state: number, spent: Run | undefined): void {
    const { automaton } = this.#ground
    const below = trie.countBelow(node)
    if (below === 0 || (below >= MIN_CLASS && this.#readRun(trie, node, depth, state, spent))) return
    const nextBytes = automaton.nextBytes(state)
    for (let child = trie.firstChild(node), end = trie.childrenEnd(node); child < end; child++) {
      const byte = trie.bytes[child]!
      const next = hasByte(nextBytes, byte) ? automaton.step(state, byte) : DEAD
      if (next === DEAD) continue
      this.#takeOwnTokens(trie, child, next)
      const stays =
        spent && (byte >= 0x80 || hasByte(spent.ascii, byte) || trie.countBelow(child) < MIN_COUNTED_CLASS)
      this.#readBelow(trie, child, depth + 1, next, stays ? spent : undefined)
    }
  }

  /** Takes the tokens that stay in a run as classes, and reads the rest, if the state has a run that is worth it. */
  #readRun(trie: TokenTrie, node: number, depth: number, state: number, spent: Run | undefined): boolean {
    const { vocabulary, automaton, mayWitness } = this.#ground
    const free = automaton.stateOf(state).freeRun?.()
    const isLarge = trie.countBelow(node) >= MIN_COUNTED_CLASS
    const counted = !free && isLarge ? automaton.stateOf(state).alike?.() : undefined
    const run = free ?? counted
    if (!run || (spent && keyOf(spent) === keyOf(run))) return false
    if (counted) {
      const { ends, isClosed } = this.#count(state, counted, MIN_OPEN_COUNT)
      if (ends.length <= (isClosed ? MIN_COUNT : MIN_OPEN_COUNT)) return false
    } else if (!mayWitness(state)) return false
    const split = vocabulary.splits.get(trie, node, depth, run)
    if (!split) return false
    if (counted) this.#takeCounted(split, depth, state, counted)
    else this.#classes.push({ tokens: split.inside, state, extra: 0, split })
    this.#readBelow(split.rest, 0, depth, state, run)
    return true
  }

  /** The state after each number of a class's characters, as far as `most`, and whether one more is refused. */
  #count(state: number, characters: CharacterClass, most: number): { ends: number[]; isClosed: boolean } {
    const { automaton } = this.#ground
    const ends = [state]
    while (ends.length <= most && automaton.stateOf(state).alike?.() === characters) {
      state = automaton.step(state, characters.sample)
      if (state === DEAD) return { ends, isClosed: true }
      ends.push(state)
    }
    return { ends, isClosed: !intersects(automaton.nextBytes(state), characters.firstBytes) }
  }

  /** Tokens of one length end in one state. */
  #takeCounted(split: RunSplit, depth: number, state: number, characters: CharacterClass): void {
    const { vocabulary, automaton } = this.#ground
    const groups = split.byLength()
    const { ends, isClosed } = this.#count(state, characters, groups.at(-1)![0])
    const longer: number[] = []
    for (const [length, tokens] of groups) {
      if (length < ends.length) {
        this.#classes.push({ tokens, state: ends[length]!, extra: 0 })
        // A search for a plan goes by the tokens that are listed.
        this.tokens.push(tokens.first)
        this.ends.push(ends[length]!)
      } else if (!isClosed) tokens.listInto(longer)
    }
    for (const token of longer) {
      const end = automaton.advance(state, vocabulary.bytesOf(token)!.subarray(depth))
      if (end === DEAD) continue
      this.tokens.push(token)
      this.ends.push(end)
    }
  }

  #takeOwnTokens(trie: TokenTrie, node: number, state: number): void {
    for (let at = trie.firstToken(node), end = trie.ownTokensEnd(node); at < end; at++) {
      this.tokens.push(trie.tokens[at]!)
      this.ends.push(state)
    }
  }
}
