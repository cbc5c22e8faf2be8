/** The two ways in which a matcher learns which tokens a state takes: from the state itself, or by walking the trie. */
import { DEAD } from "./automaton.ts"
import type { Plan } from "./plan-search.ts"
import { advance, type Recognizer, type RecognizerState, type TokenSink } from "./recognizer.ts"
import { TokenGraph } from "./token-graph.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { TokenSet } from "./token-set.ts"
import { TokenTable } from "./token-table.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** Answers for one state. `spare` is how many tokens may follow the next one, and is infinite without a budget. */
export interface TokenFinder {
  /** Writes the tokens that fit into a cleared mask. Says whether there are any, and whether the budget left out none. */
  write(mask: TokenMask, spare: number): { readonly isEmpty: boolean; readonly isAmple: boolean }
  /** The state after a token. */
  after(bytes: Uint8Array): RecognizerState | undefined
  /** If `write` allows a token that leads to `next`: a state whose plan then finishes the text in time. */
  witnessOf(token: number, next: RecognizerState, spare: number): RecognizerState | undefined
  planOf(witness: RecognizerState): Plan | undefined
}

export function tokenFinder(
  vocabulary: Vocabulary,
  recognizer: Recognizer,
  state: RecognizerState,
): TokenFinder {
  // A scan counts what must follow in bytes, which says nothing of a vocabulary that lacks some.
  return state.scan && vocabulary.spellsEveryText
    ? new Scanner(vocabulary, state)
    : new Walker(TokenGraph.of(vocabulary, recognizer), state)
}

interface Weighed {
  readonly tokens: TokenSet
  /** The witness for one of them, if that fits. */
  witnessOf(token: number, spare: number): RecognizerState | undefined
}

/** A witness that has nothing but its completion. */
const promising = (completion: Uint8Array): RecognizerState => ({
  step: (byte) => (byte === completion[0] ? promising(completion.subarray(1)) : undefined),
  canFinish: () => completion.length === 0,
  completion: () => completion,
})

/** Near the end of a budget each token that is tried needs a scan, and a sampler tries many in one state. */
let lastScan:
  | { readonly state: RecognizerState; readonly vocabulary: Vocabulary; readonly groups: readonly Weighed[] }
  | undefined

/** Keeps nothing else, since the states that scan are seldom met twice. */
class Scanner implements TokenFinder {
  readonly #vocabulary: Vocabulary
  readonly #state: RecognizerState

  constructor(vocabulary: Vocabulary, state: RecognizerState) {
    this.#vocabulary = vocabulary
    this.#state = state
  }

  write(mask: TokenMask, spare: number): ReturnType<TokenFinder["write"]> {
    const found = { isEmpty: true, isAmple: true }
    const take = (tokens: TokenSet): void => {
      tokens.addTo(mask)
      found.isEmpty = false
    }
    const weigh = (tokens: TokenSet, witness: RecognizerState): void => {
      if (this.#fits(witness, spare)) take(tokens)
      else found.isAmple = false
    }
    const price = (tokens: TokenSet, cost: number): void => {
      if (cost <= spare) take(tokens)
      else found.isAmple = false
    }
    const has = (tokens: TokenSet): boolean => tokens.isWithin(mask)
    this.#state.scan!(TokenTable.of(this.#vocabulary), { room: spare, has, take, weigh, price })
    if (!found.isEmpty || !found.isAmple || this.#state.canFinish()) return found
    // A scan finds what can be proved from here. The state has a completion all the same, which it takes.
    const [first] = this.planOf(this.#state) ?? []
    if (first !== undefined) allow(mask, first)
    return { isEmpty: first === undefined, isAmple: true }
  }

  after(bytes: Uint8Array): RecognizerState | undefined {
    return advance(this.#state, bytes)
  }

  witnessOf(token: number, next: RecognizerState, spare: number): RecognizerState | undefined {
    if (next.completionBound!() <= spare) return next
    if (lastScan?.state !== this.#state || lastScan.vocabulary !== this.#vocabulary) {
      const groups: Weighed[] = []
      const weigh: TokenSink["weigh"] = (tokens, witness) =>
        groups.push({ tokens, witnessOf: (_, room) => (this.#fits(witness, room) ? witness : undefined) })
      const price: TokenSink["price"] = (tokens, cost, completionAfter) =>
        groups.push({
          tokens,
          witnessOf: (own, room) => (cost <= room ? promising(completionAfter(own)) : undefined),
        })
      this.#state.scan!(TokenTable.of(this.#vocabulary), {
        room: -1,
        has: () => false,
        take() {},
        weigh,
        price,
      })
      lastScan = { state: this.#state, vocabulary: this.#vocabulary, groups }
    }
    for (const group of lastScan.groups) {
      const witness = group.tokens.has(token) ? group.witnessOf(token, spare) : undefined
      if (witness) return witness
    }
    return undefined
  }

  planOf(witness: RecognizerState): Plan | undefined {
    const completion = witness.completion()
    return completion && this.#vocabulary.trie.cut(completion)
  }

  #fits(witness: RecognizerState, spare: number): boolean {
    const completion = witness.completion()
    return (
      completion !== undefined &&
      (completion.length <= spare || this.#vocabulary.trie.cut(completion)!.length <= spare)
    )
  }
}

class Walker implements TokenFinder {
  readonly #graph: TokenGraph
  /** The state, and the one whose tokens it has. */
  readonly #ownId: number
  readonly #id: number

  constructor(graph: TokenGraph, state: RecognizerState) {
    this.#graph = graph
    this.#ownId = graph.automaton.idOf(state)
    this.#id = graph.automaton.idOf(state.within?.(graph.vocabulary.trie.depth) ?? state)
  }

  write(mask: TokenMask, spare: number): ReturnType<TokenFinder["write"]> {
    const graph = this.#graph
    const reach = graph.reach(this.#id)
    if (spare < Infinity && !graph.isAmple(this.#id, spare))
      return {
        isEmpty: !reach.writePassing(mask, (state, extra) => graph.fits(state, spare, extra)),
        isAmple: false,
      }
    reach.writeTo(mask)
    return { isEmpty: reach.isEmpty, isAmple: true }
  }

  after(bytes: Uint8Array): RecognizerState | undefined {
    const { automaton } = this.#graph
    const end = automaton.advance(this.#ownId, bytes)
    return end === DEAD ? undefined : automaton.stateOf(end)
  }

  witnessOf(token: number, next: RecognizerState, spare: number): RecognizerState | undefined {
    const graph = this.#graph
    const end = graph.automaton.advance(this.#id, graph.vocabulary.bytesOf(token)!)
    const { state, extra } = graph.reach(this.#id).witnessOf(token, end)
    if (!graph.fits(state, spare, extra)) return undefined
    return extra > 0 ? next : graph.automaton.stateOf(state)
  }

  planOf(witness: RecognizerState): Plan | undefined {
    return this.#graph.plan(this.#graph.automaton.idOf(witness))
  }
}
