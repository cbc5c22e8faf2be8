import { Closing } from "./closing.ts"
import { NoTextFitsError } from "./errors.ts"
import { Opening } from "./opening.ts"
import { searchPlan } from "./plan-search.ts"
import { advance, type Recognizer } from "./recognizer.ts"
import { TokenGraph } from "./token-graph.ts"
import { type Matcher, type Progress, START, TrieMatcher } from "./trie-matcher.ts"
import type { Vocabulary } from "./vocabulary.ts"

export type { Matcher }

const MAX_MARKER = 1024

/** How a matcher starts, and how far it may go. */
export interface MatcherOptions {
  /** The most tokens that may hold a byte of the constrained text. The mask narrows in time. */
  readonly maxTokens?: number | undefined
  /** Text that is already written. It costs no tokens, and is not part of `text()`. */
  readonly prefix?: string | undefined
  /**
   * The marker after which the constrained text starts. Up to its first occurrence, every token is allowed but
   * end-of-sequence. It may hold the name of a control token, such as `</think>`.
   */
  readonly after?: string | undefined
  /**
   * The marker that must close the constrained text, which ends where this first follows a valid text. The token that
   * completes the marker may run past it, and only end-of-sequence follows that token.
   */
  readonly until?: string | undefined
  /**
   * The prompt's last token, which the caller leaves out of the prompt. The output must begin with its bytes, in any
   * tokens. Those bytes are no part of the constrained text or of a marker.
   */
  readonly heal?: number | undefined
}

/**
 * Starts a text of `recognizer`. Matchers of the same vocabulary and recognizer share what they learn.
 *
 * @throws NoTextFitsError if the recognizer takes no text, or none is found within `maxTokens`, or the vocabulary
 * cannot spell a marker.
 */
export function createMatcher(
  vocabulary: Vocabulary,
  recognizer: Recognizer,
  { maxTokens = Infinity, prefix = "", after = "", until = "", heal }: MatcherOptions = {},
): Matcher {
  if (maxTokens < 0 || Math.floor(maxTokens) !== maxTokens) {
    throw new RangeError(`maxTokens must be a whole number that is not negative, but is ${maxTokens}`)
  }
  for (const [name, marker] of Object.entries({ after, until })) {
    if (typeof marker !== "string" || marker.length > MAX_MARKER || /\p{Surrogate}/u.test(marker))
      throw new RangeError(`${name} must be a text of at most ${MAX_MARKER} whole characters`)
  }
  const opening = after || heal !== undefined ? new Opening(vocabulary, heal, after) : undefined
  const closing = until ? Closing.of(vocabulary, until) : undefined
  const state = advance(recognizer.start, new TextEncoder().encode(prefix))
  if (!state) {
    throw new NoTextFitsError(prefix ? "no valid text starts with the prefix" : "there is no valid text")
  }
  const startWith = (budget: number, wayOut: Progress["wayOut"]): Matcher =>
    new TrieMatcher(
      { vocabulary, recognizer, budget, opening, closing },
      { ...START, text: { state, spent: 0, wayOut } },
    )
  if (maxTokens === Infinity && vocabulary.spellsEveryText) return startWith(Infinity, undefined)

  // A vocabulary that lacks bytes has dead ends of its own. Planning as for a budget keeps out of them.
  const budget = Math.min(maxTokens, Number.MAX_SAFE_INTEGER)
  const graph = TokenGraph.of(vocabulary, recognizer)
  const id = graph.automaton.idOf(state)
  const wayOut = graph.fits(id, budget) ? state : searchPlan(graph, id, budget)
  if (!wayOut) {
    const room = maxTokens === Infinity ? "the tokens" : `${maxTokens} token${maxTokens === 1 ? "" : "s"}`
    throw new NoTextFitsError(`found no valid text that can be written in ${room} of this vocabulary`)
  }
  return startWith(budget, wayOut)
}
