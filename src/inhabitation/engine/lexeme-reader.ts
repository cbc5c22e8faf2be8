import { type ByteSet, EVERY_BYTE, hasByte, NO_BYTES } from "../../mask/byte-set.ts"
import type { LexemeState } from "../../mask/lexeme.ts"
import type { LocalFamily, LocalState } from "../../mask/local-state.ts"
import type { FreeRun } from "../../mask/recognizer.ts"
import { NON_WORD_BYTES } from "./snippet.ts"

export const LEXEME_READERS: LocalFamily = { byteLimit: 8 << 20 }

const starts = new WeakMap<LexemeState, LexemeReader>()

/**
 * The most local of states: it knows a lexeme's automaton and nothing else, and assumes that the text can be
 * finished from where that stands. Digits and the insides of strings are thus read once for all recognizers.
 */
export class LexemeReader implements LocalState {
  readonly assumption: LexemeState
  readonly completionBound = 0
  /** Whether the last byte was a word's, so that no other lexeme can start with one. */
  private readonly isInWord: boolean

  private constructor(state: LexemeState, isInWord: boolean) {
    this.assumption = state
    this.isInWord = isInWord
  }

  static at(state: LexemeState): LexemeReader {
    let start = starts.get(state)
    if (!start) starts.set(state, (start = new LexemeReader(state, false)))
    return start
  }

  step(byte: number): LexemeReader | undefined {
    const next = this.assumption.step(byte)
    return next && new LexemeReader(next, !hasByte(NON_WORD_BYTES, byte))
  }

  nextBytes(): ByteSet {
    return this.assumption.nextBytes
  }

  leavingBytes(): ByteSet {
    if (this.assumption.match < 0) return NO_BYTES
    return this.isInWord ? NON_WORD_BYTES : EVERY_BYTE
  }

  freeRun(): FreeRun | undefined {
    return this.assumption.freeRun()
  }
}
