import type { Constraint } from "./constraint.ts"
import { EmptyMaskError, NoTextFitsError } from "./errors.ts"
import { type Encoder, forcedTokens } from "./forced.ts"
import { type Plan, searchPlan } from "./plan-search.ts"
import { advance, type Recognizer, type RecognizerState } from "./recognizer.ts"
import { type TokenFinder, tokenFinder } from "./token-finder.ts"
import { TokenGraph } from "./token-graph.ts"
import { allow, type TokenMask } from "./token-mask.ts"
import type { Vocabulary } from "./vocabulary.ts"

/** How a matcher starts, and how far it may go. */
export interface MatcherOptions {
  /** The most tokens that the text may have, not counting end-of-sequence. The mask narrows in time. */
  readonly maxTokens?: number | undefined
  /** Text that is already written. It costs no tokens, and is not part of `text()`. */
  readonly prefix?: string | undefined
}

/** Follows one text as a model writes it, and says which tokens may come next. */
export interface Matcher extends Constraint {
  /** False if the recognizer lacked some type, so that ill-typed texts may pass. */
  readonly exact: boolean
  /**
   * The tokens that may come next. End-of-sequence is among them when the text can finish, and is the only one
   * after it has. `into` is overwritten and returned in place of a new array; it may be longer than needed.
   *
   * @throws EmptyMaskError rather than return a mask that allows nothing.
   */
  mask(into?: TokenMask): TokenMask
  /** Whether end-of-sequence has been accepted. */
  hasEnded(): boolean
  /** How many of the first tokens of `draft` would be accepted. Changes nothing. */
  validate(draft: readonly number[]): number
  /** Tokens that can be accepted without asking the model, as the text has no other way to go on. */
  forcedTokens(encode: Encoder): number[]
  /** Takes back the last `count` accepted tokens. Throws a `RangeError` if there are not so many. */
  rollback(count: number): void
  /** An independent matcher at the same place, in constant time. */
  fork(): Matcher
  /** The tokens accepted so far. */
  tokens(): number[]
  /** The text of the tokens accepted so far. */
  text(): string
}

/**
 * Starts a text of `recognizer`. Matchers of the same vocabulary and recognizer share what they learn.
 *
 * @throws NoTextFitsError if the recognizer takes no text, or none is found within `maxTokens`.
 */
export function createMatcher(
  vocabulary: Vocabulary,
  recognizer: Recognizer,
  { maxTokens = Infinity, prefix = "" }: MatcherOptions = {},
): Matcher {
  if (maxTokens < 0 || Math.floor(maxTokens) !== maxTokens) {
    throw new RangeError(`maxTokens must be a whole number that is not negative, but is ${maxTokens}`)
  }
  const state = advance(recognizer.start, new TextEncoder().encode(prefix))
  if (!state) {
    throw new NoTextFitsError(prefix ? "no valid text starts with the prefix" : "there is no valid text")
  }
  const start = { previous: undefined, token: -1, length: 0, ended: false, state, wayOut: undefined }
  if (maxTokens === Infinity && vocabulary.spellsEveryText) {
    return new TrieMatcher({ vocabulary, recognizer, budget: Infinity }, start)
  }

  // A vocabulary that lacks bytes has dead ends of its own. Planning as for a budget keeps out of them.
  const budget = Math.min(maxTokens, Number.MAX_SAFE_INTEGER)
  const graph = TokenGraph.of(vocabulary, recognizer)
  const id = graph.automaton.idOf(state)
  const wayOut = graph.fits(id, budget) ? state : searchPlan(graph, id, budget)
  if (!wayOut) {
    const room = maxTokens === Infinity ? "the tokens" : `${maxTokens} token${maxTokens === 1 ? "" : "s"}`
    throw new NoTextFitsError(`found no valid text that can be written in ${room} of this vocabulary`)
  }
  return new TrieMatcher({ vocabulary, recognizer, budget }, { ...start, wayOut })
}

interface Setting {
  readonly vocabulary: Vocabulary
  readonly recognizer: Recognizer
  /** Infinite if every token that the recognizer reads is allowed. */
  readonly budget: number
}

/** A place in the text. Places never change, so forks share them and rolling back is following `previous`. */
interface Place {
  readonly previous: Place | undefined
  readonly token: number
  readonly length: number
  readonly ended: boolean
  readonly state: RecognizerState
  /**
   * Under a budget, why the last token was allowed: the plan that finishes in time, or the witness that has it.
   * The next state's own completion may be longer, so this plan's next token stays allowed whatever else is.
   */
  readonly wayOut: Plan | RecognizerState | undefined
}

class TrieMatcher implements Matcher {
  readonly #setting: Setting
  #place: Place
  /** Kept until the place changes, so that `accept` consults the graph that `mask` did. */
  #knownFinder: TokenFinder | undefined

  constructor(setting: Setting, place: Place) {
    this.#setting = setting
    this.#place = place
  }

  get vocabulary(): Vocabulary {
    return this.#setting.vocabulary
  }

  get exact(): boolean {
    return this.#setting.recognizer.exact
  }

  mask(into?: TokenMask): TokenMask {
    const { maskLength, eos } = this.vocabulary
    if (into && into.length < maskLength) {
      throw new RangeError(`a mask needs ${maskLength} words, but the buffer has ${into.length}`)
    }
    const mask = into?.fill(0) ?? new Uint32Array(maskLength)
    const canGoOn = this.#writeTextTokens(mask)
    if (eos.length > 0 && this.canFinish()) for (const token of eos) allow(mask, token)
    else if (!canGoOn) {
      throw new EmptyMaskError(
        this.canFinish()
          ? "the text is finished, but the vocabulary has no end-of-sequence token"
          : "no token can follow, and the text is not finished",
      )
    }
    return mask
  }

  accept(token: number): boolean {
    const previous = this.#place
    const ended = this.vocabulary.eos.includes(token)
    const next = ended ? this.canFinish() && previous : this.#read(token)
    if (!next) return false
    this.#moveTo({
      previous,
      token,
      length: previous.length + 1,
      ended,
      state: next.state,
      wayOut: next.wayOut,
    })
    return true
  }

  canFinish(): boolean {
    return this.#place.state.canFinish()
  }

  hasEnded(): boolean {
    return this.#place.ended
  }

  validate(draft: readonly number[]): number {
    const trial = this.fork()
    const refused = draft.findIndex((token) => !trial.accept(token))
    return refused < 0 ? draft.length : refused
  }

  forcedTokens(encode: Encoder): number[] {
    const graph = TokenGraph.of(this.vocabulary, this.#setting.recognizer)
    const tokens = forcedTokens(graph, graph.automaton.idOf(this.#place.state), encode)
    return tokens.slice(0, this.validate(tokens))
  }

  rollback(count: number): void {
    let place = this.#place
    if (!Number.isInteger(count) || count < 0 || count > place.length) {
      throw new RangeError(`cannot roll back ${count} of ${place.length} accepted tokens`)
    }
    for (let left = count; left > 0; left--) place = place.previous!
    this.#moveTo(place)
  }

  fork(): Matcher {
    const fork = new TrieMatcher(this.#setting, this.#place)
    fork.#knownFinder = this.#knownFinder
    return fork
  }

  tokens(): number[] {
    const tokens: number[] = []
    for (let place = this.#place; place.previous; place = place.previous) tokens.push(place.token)
    return tokens.reverse()
  }

  text(): string {
    return this.vocabulary.decode(this.tokens())
  }

  /** Allows the tokens that go on with the text, and says whether there are any. */
  #writeTextTokens(mask: TokenMask): boolean {
    if (this.#place.ended || this.#spare < 0) return false
    const { isEmpty, isAmple } = this.#finder.write(mask, this.#spare)
    const planned = isAmple ? undefined : this.#plan()[0]
    if (planned === undefined || !this.#finder.after(this.vocabulary.bytesOf(planned)!)) return !isEmpty
    allow(mask, planned)
    return true
  }

  /** Where a token of text leads, if `#writeTextTokens` allows it. */
  #read(token: number): Pick<Place, "state" | "wayOut"> | undefined {
    const bytes = this.vocabulary.bytesOf(token)
    const spare = this.#spare
    const state = bytes && !this.#place.ended && spare >= 0 && this.#finder.after(bytes)
    if (!state) return undefined
    if (spare === Infinity) return { state, wayOut: undefined }
    const witness = this.#finder.witnessOf(token, state, spare)
    if (witness) return { state, wayOut: witness }
    const plan = this.#plan()
    return token === plan[0] ? { state, wayOut: plan.slice(1) } : undefined
  }

  /** How many tokens may follow the next one. */
  get #spare(): number {
    return this.#setting.budget - this.#place.length - 1
  }

  #plan(): Plan {
    const { wayOut = [] } = this.#place
    return "step" in wayOut ? (this.#finder.planOf(wayOut) ?? []) : wayOut
  }

  get #finder(): TokenFinder {
    return (this.#knownFinder ??= tokenFinder(this.vocabulary, this.#setting.recognizer, this.#place.state))
  }

  #moveTo(place: Place): void {
    this.#place = place
    this.#knownFinder = undefined
  }
}
