/** How a recognizer lets a matcher share the work of reading a vocabulary between its states. */
import type { ByteSet } from "./byte-set.ts"
import type { FreeRun } from "./recognizer.ts"

/** What is known of the rest of a text, beyond the part that a local state knows. */
export interface Prospect {
  /** What must be true of all that is further out. Equal assumptions are one object. */
  readonly assumption: unknown
  /** At least the length of the text that finishes this much. */
  readonly completionBound: number
}

/**
 * A state that knows only the innermost of what is open, and assumes that the rest will agree. Many real
 * states share it, so a matcher reads the vocabulary once for them all and then checks only the assumptions.
 * A matcher does not remember the steps of local states.
 */
export interface LocalState extends Prospect {
  /** As for a real state. */
  step(byte: number): LocalState | undefined
  /** As for a real state. */
  nextBytes(): ByteSet
  /** The bytes after which this state may not know enough, so that only one further out can read on. */
  leavingBytes(): ByteSet
  /** Every run of these characters is accepted, within the same assumption and bound. */
  freeRun(): FreeRun | undefined
  /** Where an operand or a lexeme goes on that others read too: parts that read it, and the bytes that they miss. */
  share?(): Share | undefined
}

export interface Share {
  readonly parts: readonly StatePart[]
  readonly otherBytes: ByteSet
}

/** Local states that live and die together. What they read is kept for as long as this object is. */
export interface LocalFamily {
  /** The most memory that a matcher may spend on that. */
  readonly byteLimit: number
}

/** One of the ways in which a state may go on. */
export interface StatePart {
  /** Parts that read alike have the same start. */
  readonly start: LocalState
  readonly family: LocalFamily
  /**
   * What follows the completion of a state that `start` leads to, or `undefined` if its assumption is false here.
   * If those of all the states along a text are true, the whole state takes that text, and its own bound is at
   * most the sum of the two.
   */
  remainder(assumption: unknown): Prospect | undefined
}
