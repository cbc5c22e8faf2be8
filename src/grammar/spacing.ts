/** Bounds the blanks in a row that a recognizer takes, or a model could write them for ever. */
import { type ByteSet, hasByte } from "../mask/byte-set.ts"
import type { FreeRun, RecognizerState } from "../mask/recognizer.ts"
import { LIMITS } from "./limits.ts"
import { BLANKS } from "./terminal.ts"

/** A state that takes any number of blanks. */
export interface Unbounded extends RecognizerState {
  /** Whether a blank that led here can only be spacing, and is not inside a string, say. */
  readonly isSpacing: boolean
  /** This state after each number of blanks in a row. */
  spaced: Spaced[] | undefined
  step(byte: number): Unbounded | undefined
  nextBytes(): ByteSet
  expected(): readonly string[]
}

export const spacedOf = (state: Unbounded, blanks: number): Spaced =>
  ((state.spaced ??= [])[blanks] ??= new Spaced(state, blanks))

export class Spaced implements RecognizerState {
  readonly #state: Unbounded
  readonly #blanks: number

  constructor(state: Unbounded, blanks: number) {
    this.#state = state
    this.#blanks = blanks
  }

  /** Past the limit, only a blank that the completion needs is taken. */
  step(byte: number): Spaced | undefined {
    const next = this.#state.step(byte)
    if (!next || !next.isSpacing || !hasByte(BLANKS, byte)) return next && spacedOf(next, 0)
    if (this.#blanks < LIMITS.blanks) return spacedOf(next, this.#blanks + 1)
    return this.completion()?.[0] === byte ? spacedOf(next, this.#blanks) : undefined
  }

  within(bytes: number): RecognizerState {
    return this.#blanks + bytes <= LIMITS.blanks ? this.#state : this
  }

  canFinish(): boolean {
    return this.#state.canFinish()
  }

  completion(): Uint8Array | undefined {
    return this.#state.completion()
  }

  nextBytes(): ByteSet {
    return this.#state.nextBytes()
  }

  freeRun(): FreeRun | undefined {
    return this.#state.freeRun?.()
  }

  runRepeats(): number {
    return this.#state.runRepeats?.() ?? 0
  }

  expected(): readonly string[] {
    return this.#state.expected()
  }
}
