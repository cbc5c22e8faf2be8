import type { ByteSet } from "./byte-set.ts"
import type { CharacterClass } from "./character-class.ts"
import type { FreeRun } from "./lexeme.ts"
import type { TokenSet } from "./token-set.ts"
import type { TokenTable } from "./token-table.ts"

export type { FreeRun }

/** A set of texts, read a byte of UTF-8 at a time. Reading never changes it, so it can be shared. */
export interface Recognizer {
  /** The state before any text, or `undefined` if the set is empty. */
  readonly start: RecognizerState | undefined
  /** False if some type was missing or not understood, so that ill-typed texts may pass. */
  readonly exact: boolean
}

/**
 * What a recognizer knows after a prefix that can still be finished. States are immutable.
 *
 * A matcher caches transitions and masks by a state's identity, so a recognizer need not remember its
 * steps, but is fastest when prefixes with the same future give the same object.
 */
export interface RecognizerState {
  /** The state after one more byte, or `undefined` if no text of the set goes on that way. */
  step(byte: number): RecognizerState | undefined
  /** Whether the text so far is in the set. */
  canFinish(): boolean
  /** A short suffix that finishes the text, or `undefined` if the recognizer could find none. */
  completion(): Uint8Array | undefined
  /** A shortcut: a bound on the length of `completion()`, for less than it costs to build it. */
  completionBound?(): number
  /** A shortcut: a superset of the bytes that `step` takes. The caller must not change it. */
  nextBytes?(): ByteSet
  /** A shortcut: characters that may follow in any number and order, as inside a string. */
  freeRun?(): FreeRun | undefined
  /** @internal A shortcut: a state that is met more often, and reads texts of so many bytes as this one does. */
  within?(bytes: number): RecognizerState
  /** @internal How many more times the completion after the free run spells what the run has read. */
  runRepeats?(): number
  /** @internal A shortcut: characters that all lead to one state, as inside a string of bounded length. */
  alike?(): CharacterClass | undefined
  /** @internal A shortcut for a state that reads by lexemes: it finds its tokens in the table itself. */
  scan?(table: TokenTable, sink: TokenSink): void
  /** The lexemes that may come next, for people to read: `count`, `(`, `<integer>`. */
  expected?(): readonly string[]
}

/** @internal Takes the tokens that a state finds. A token may come more than once. */
export interface TokenSink {
  /** So many bytes may follow a token. */
  readonly room: number
  /** Whether it has taken all of these, so that nothing more need be proved of them. */
  has(tokens: TokenSet): boolean
  /** These tokens leave a text that can be finished in that room. */
  take(tokens: TokenSet): void
  /** These may not. The completion of `witness` finishes the text after any of them. */
  weigh(tokens: TokenSet, witness: RecognizerState): void
  /** Each of these needs a completion of its own, which `completionAfter` gives, and which takes at most `cost` tokens. */
  price(tokens: TokenSet, cost: number, completionAfter: (token: number) => Uint8Array): void
}

/** `valid`: complete and well typed. `partial`: may become so. `invalid`: cannot, whatever follows. */
export type Status = "valid" | "partial" | "invalid"

/** The state after `bytes`, or `undefined` once one of them is refused. */
export function advance<State extends { step(byte: number): State | undefined }>(
  state: State | undefined,
  bytes: Uint8Array,
): State | undefined {
  for (let index = 0; state && index < bytes.length; index++) state = state.step(bytes[index]!)
  return state
}

/** Reads `text` from the start, and says how it stands. */
export function statusOf(recognizer: Recognizer, text: string): Status {
  const state = advance(recognizer.start, new TextEncoder().encode(text))
  if (!state) return "invalid"
  return state.canFinish() ? "valid" : "partial"
}
