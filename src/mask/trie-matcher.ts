import type { Begun, Closing } from "./closing.ts"
import type { Constraint } from "./constraint.ts"
import { EmptyMaskError } from "./errors.ts"
import { type Encoder, forcedTokens } from "./forced.ts"
import type { Opening } from "./opening.ts"
import type { Plan } from "./plan-search.ts"
import type { Recognizer, RecognizerState } from "./recognizer.ts"
import { type TokenFinder, tokenFinder } from "./token-finder.ts"
import { TokenGraph } from "./token-graph.ts"
import { allow, isAllowed, isEmpty, type TokenMask } from "./token-mask.ts"
import type { Vocabulary } from "./vocabulary.ts"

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
  /** The constrained text so far. Bytes that may yet turn out to be the marker of `until` are left out. */
  text(): string
  /** @internal What the last `count` tokens have added to `text()`. */
  textBytes(count: number): Uint8Array
}

interface Setting {
  readonly vocabulary: Vocabulary
  readonly recognizer: Recognizer
  /** Infinite if every token that the recognizer reads is allowed. */
  readonly budget: number
  readonly opening: Opening | undefined
  readonly closing: Closing | undefined
  /** The last mask of the opening. Free text stays at one position for most of its tokens. */
  lastOpening?: { readonly position: number; readonly mask: TokenMask }
}

/** How far the constrained text has come. */
export interface Progress {
  readonly state: RecognizerState
  /** How many tokens hold it. */
  readonly spent: number
  /**
   * Under a budget, why the last token was allowed: the plan that finishes in time, or the witness that has it.
   * The next state's own completion may be longer, so this plan's next token stays allowed whatever else is.
   */
  readonly wayOut: Plan | RecognizerState | undefined
}

/** Where a token has led. */
interface Outcome {
  /** The position in the opening. */
  readonly position: number
  /** Absent once the last bytes can only be the closing marker. */
  readonly text: Progress | undefined
  readonly begun: Begun
  /** The bytes that are now sure to be constrained text, and were not before. */
  readonly added: Uint8Array
}

/** A place in the output. Places never change, so forks share them and rolling back is following `previous`. */
interface Place extends Outcome {
  readonly previous: Place | undefined
  readonly token: number
  readonly length: number
  readonly ended: boolean
}

const NO_BYTES = new Uint8Array()
export const START: Omit<Place, "text"> = {
  previous: undefined,
  token: -1,
  length: 0,
  ended: false,
  position: 0,
  begun: [],
  added: NO_BYTES,
}

export class TrieMatcher implements Matcher {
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
    const canGoOn = this.#writeTokens(mask)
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
    const next = ended ? this.canFinish() && { ...previous, added: NO_BYTES } : this.#read(token)
    if (!next) return false
    const { position, text, begun, added } = next
    this.#moveTo({ previous, token, length: previous.length + 1, ended, position, text, begun, added })
    return true
  }

  canFinish(): boolean {
    const { text, begun } = this.#place
    return !this.#opening && (this.#setting.closing?.isClosed(begun) ?? text!.state.canFinish())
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
    if (this.#opening) return []
    const { recognizer, closing } = this.#setting
    const { text, begun } = this.#place
    const start = closing ? closing.stateOf(begun, text?.state)! : text!.state
    // States that take in the marker are not met again, so they get a graph that is dropped with them.
    const graph = TokenGraph.of(this.vocabulary, closing ? { start, exact: true } : recognizer)
    const tokens = forcedTokens(graph, graph.automaton.idOf(start), encode)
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
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.textBytes(this.#place.length))
  }

  textBytes(count: number): Uint8Array {
    const parts: Uint8Array[] = []
    for (let place = this.#place; parts.length < count; place = place.previous!) parts.push(place.added)
    return count === 1 ? parts[0]! : joined(parts.reverse())
  }

  /** Allows the tokens other than end-of-sequence, and says whether there are any. */
  #writeTokens(mask: TokenMask): boolean {
    const { closing } = this.#setting
    const { ended, text, begun } = this.#place
    if (ended || closing?.isClosed(begun)) return false
    if (this.#opening) mask.set(this.#openingMask(this.#opening))
    else if (!closing) return this.#writeText(mask)
    else {
      this.#writeText(mask)
      closing.write(mask, this.vocabulary.trie, begun, text?.state, this.#spare >= 0)
    }
    return !isEmpty(mask)
  }

  /** Allows the tokens that lie wholly in the constrained text, and says whether there are any. */
  #writeText(mask: TokenMask): boolean {
    if (this.#spare < 0) return false
    const found = this.#finder.write(mask, this.#spare)
    const planned = found.isAmple ? undefined : this.#plan()[0]
    if (planned === undefined || !this.#finder.after(this.vocabulary.bytesOf(planned)!)) return !found.isEmpty
    allow(mask, planned)
    return true
  }

  #openingMask(opening: Opening): TokenMask {
    const { position, text } = this.#place
    const setting = this.#setting
    if (setting.lastOpening?.position === position) return setting.lastOpening.mask
    const { within, tails } = opening.choices(position)
    const mask = new Uint32Array(within.length)
    if (tails && this.#spare >= 0) {
      this.#finder.write(mask, this.#spare)
      // A finder that proves nothing falls back on the first token of its plan, which is a whole token and no tail.
      const [first = -1] = this.#finder.planOf(text!.state) ?? []
      if (isAllowed(mask, first) && !this.#read(first)) mask[first >>> 5]! &= ~(1 << first)
    }
    if (tails) setting.closing?.write(mask, tails.trie, [], text!.state, this.#spare >= 0)
    within.forEach((word, at) => (mask[at]! |= word))
    setting.lastOpening = { position, mask }
    return mask
  }

  /** Where a token leads, if `#writeTokens` allows it. */
  #read(token: number): Outcome | undefined {
    const { closing } = this.#setting
    const place = this.#place
    if (place.ended || closing?.isClosed(place.begun)) return undefined
    const move = this.#opening
      ? this.#opening.read(place.position, token)
      : { position: place.position, tail: this.vocabulary.bytesOf(token) }
    if (!move) return undefined
    const { position, tail: bytes } = move
    if (!bytes) return this.#opening && { ...place, position }

    const begun = closing?.read(place.begun, bytes, place.text?.state, this.#spare >= 0) ?? place.begun
    const text = closing?.isClosed(begun) ? undefined : this.#readText(token, bytes)
    if (!text && begun.length === 0) return undefined
    const unsure =
      place.begun.length > 0 ? joined([closing!.marker.subarray(0, place.begun[0]), bytes]) : bytes
    return { position, text, begun, added: begun.length > 0 ? unsure.subarray(0, -begun[0]!) : unsure }
  }

  #readText(token: number, bytes: Uint8Array): Progress | undefined {
    const spare = this.#spare
    const state = spare >= 0 && this.#finder.after(bytes)
    if (!state) return undefined
    const spent = this.#place.text!.spent + 1
    if (spare === Infinity) return { state, spent, wayOut: undefined }
    const witness = this.#finder.witnessOf(token, state, spare)
    if (witness) return { state, spent, wayOut: witness }
    const plan = this.#opening ? [] : this.#plan()
    return token === plan[0] ? { state, spent, wayOut: plan.slice(1) } : undefined
  }

  /** The opening, until it is written. */
  get #opening(): Opening | undefined {
    const { opening } = this.#setting
    return opening?.end === this.#place.position ? undefined : opening
  }

  /** How many tokens of constrained text may follow the next one. It is negative if the text cannot grow. */
  get #spare(): number {
    const { text } = this.#place
    return text ? this.#setting.budget - text.spent - 1 : -1
  }

  #plan(): Plan {
    const { wayOut = [] } = this.#place.text!
    return "step" in wayOut ? (this.#finder.planOf(wayOut) ?? []) : wayOut
  }

  get #finder(): TokenFinder {
    const { recognizer } = this.#setting
    const { position, text } = this.#place
    return (this.#knownFinder ??=
      this.#opening?.choices(position).tails!.finder(recognizer, text!.state) ??
      tokenFinder(this.vocabulary, recognizer, text!.state))
  }

  #moveTo(place: Place): void {
    this.#place = place
    this.#knownFinder = undefined
  }
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let at = 0
  for (const part of parts) {
    bytes.set(part, at)
    at += part.length
  }
  return bytes
}
