/** Tokens that start before the constrained text and run on into it. */
import { advance, type Recognizer, type RecognizerState } from "./recognizer.ts"
import { type TokenFinder, tokenFinder } from "./token-finder.ts"
import { TokenGraph } from "./token-graph.ts"
import { allow } from "./token-mask.ts"
import { type TokenBytes, Vocabulary } from "./vocabulary.ts"

/**
 * A vocabulary for one step, in which each such token has only its bytes of the constrained text. Half of all tokens
 * may have a tail, as after a healed space, and this way the usual finders take them by classes.
 */
export class Tails extends Vocabulary {
  override readonly spellsEveryText: boolean
  readonly #whole: Vocabulary

  constructor(whole: Vocabulary, tails: TokenBytes) {
    super(tails, [], whole.size)
    this.#whole = whole
    // Whatever follows the step is written in whole tokens.
    this.spellsEveryText = whole.spellsEveryText
    this.trie.cut = (text) => whole.trie.cut(text)
  }

  finder(recognizer: Recognizer, state: RecognizerState): TokenFinder {
    return this.spellsEveryText ? tokenFinder(this, recognizer, state) : this.#oneByOne(recognizer, state)
  }

  /** Where bytes are lacking, a plan has to be searched for, and that must be done among whole tokens. */
  #oneByOne(recognizer: Recognizer, state: RecognizerState): TokenFinder {
    const graph = TokenGraph.of(this.#whole, recognizer)
    const fits = (next: RecognizerState | undefined, spare: number): boolean =>
      next !== undefined && graph.fits(graph.automaton.idOf(next), spare)
    return {
      write: (mask, spare) => {
        const tokens = this.trie.tokens.filter((token) => fits(advance(state, this.bytesOf(token)!), spare))
        for (const token of tokens) allow(mask, token)
        return { isEmpty: tokens.length === 0, isAmple: false }
      },
      after: (bytes) => advance(state, bytes),
      witnessOf: (_, next, spare) => (fits(next, spare) ? next : undefined),
      planOf: (witness) => graph.plan(graph.automaton.idOf(witness)),
    }
  }
}
