import { Automaton } from "./automaton.ts"
import { type Plan, searchPlan } from "./plan-search.ts"
import { type Ground, Reach } from "./reach.ts"
import type { Recognizer } from "./recognizer.ts"
import type { Vocabulary } from "./vocabulary.ts"

const MAX_STATES = 1 << 15
const MAX_TRANSITIONS = 1 << 18
const MAX_REACH_BYTES = 8 << 20

const graphs = new WeakMap<Vocabulary, WeakMap<Recognizer, TokenGraph>>()

/** What is known of one recognizer in one vocabulary: which tokens each state reads, and which finish it. */
export class TokenGraph {
  readonly vocabulary: Vocabulary
  readonly automaton: Automaton = new Automaton()
  readonly #ground: Ground
  readonly #reaches = new Map<number, Reach>()
  readonly #bounds: (number | undefined)[] = []
  readonly #spelled = new Map<number, Plan | undefined>()
  readonly #searched = new Map<number, Plan | undefined>()
  #reachBytes = 0

  private constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary
    this.#ground = { vocabulary, automaton: this.automaton, mayWitness: this.#mayWitness }
  }

  /** The graph that all matchers of the pair share. A full one is replaced, so ids in use stay good. */
  static of(vocabulary: Vocabulary, recognizer: Recognizer): TokenGraph {
    let byRecognizer = graphs.get(vocabulary)
    if (!byRecognizer) graphs.set(vocabulary, (byRecognizer = new WeakMap()))
    let graph = byRecognizer.get(recognizer)
    if (!graph || graph.#isFull()) byRecognizer.set(recognizer, (graph = new TokenGraph(vocabulary)))
    return graph
  }

  /** The tokens that `state` reads. */
  reach(state: number): Reach {
    let reach = this.#reaches.get(state)
    if (!reach) {
      this.#reaches.set(state, (reach = this.reachBelow(state, 0, 0)))
      this.#reachBytes += reach.byteLength
    }
    return reach
  }

  /** The tokens below a node of the trie whose remaining bytes `state` reads. */
  reachBelow(state: number, node: number, depth: number): Reach {
    return new Reach(this.#ground, state, node, depth)
  }

  /** Whether `budget` tokens are sure to finish the text after any token that `state` reads. */
  isAmple(state: number, budget: number): boolean {
    return this.reach(state).greatestBound(this.#boundWith) <= budget
  }

  /** Whether a plan of at most `budget` tokens is known to finish `state`, with `extra` bytes as a `Witness` has. */
  fits(state: number, budget: number, extra = 0): boolean {
    if (extra > 0) return this.#boundWith(state, extra) <= budget
    return this.bound(state) <= budget || (this.plan(state)?.length ?? Infinity) <= budget
  }

  /** At least the length of `plan(state)`, and cheaper to find: at worst each byte takes a token. */
  readonly bound = (state: number): number => {
    while (this.#bounds.length <= state) this.#bounds.push(undefined)
    return (this.#bounds[state] ??=
      (this.vocabulary.spellsEveryText ? this.automaton.stateOf(state).completionBound?.() : undefined) ??
      this.plan(state)?.length ??
      Infinity)
  }

  readonly #boundWith = (state: number, extra: number): number =>
    extra > 0 ? (this.automaton.stateOf(state).completion()?.length ?? Infinity) + extra : this.bound(state)

  /** Tokens that finish `state`. If the vocabulary cannot spell its completion, another is searched for. */
  plan(state: number): Plan | undefined {
    const spelled = this.spelledCompletion(state)
    if (spelled || this.vocabulary.spellsEveryText) return spelled
    if (!this.#searched.has(state)) this.#searched.set(state, searchPlan(this, state, Infinity))
    return this.#searched.get(state)
  }

  /** The completion of `state` in the fewest tokens. */
  spelledCompletion(state: number): Plan | undefined {
    if (!this.#spelled.has(state)) {
      const completion = this.automaton.stateOf(state).completion()
      this.#spelled.set(state, completion && this.vocabulary.trie.cut(completion))
    }
    return this.#spelled.get(state)
  }

  /** A free run promises that the state's own completion will do after it, and promises that of no other plan. */
  readonly #mayWitness = (state: number): boolean =>
    this.vocabulary.spellsEveryText ||
    (this.spelledCompletion(state) !== undefined && !this.automaton.stateOf(state).runRepeats?.())

  #isFull(): boolean {
    const { stateCount, transitionCount } = this.automaton
    return stateCount > MAX_STATES || transitionCount > MAX_TRANSITIONS || this.#reachBytes > MAX_REACH_BYTES
  }
}
