/** A line break that may stand before only some lexemes is read as the start of those. */
import { addBytes, type ByteSet } from "../mask/byte-set.ts"
import { type LexemeEnding, type LexemeState, newStateId } from "../mask/lexeme.ts"

/** One text of `lineBreak`, and then one of `lexeme`, which cannot start with a blank. */
export function afterLineBreak(lineBreak: LexemeState, lexeme: LexemeState): LexemeState {
  return new Broken(lineBreak, lexeme, new Map())
}

class Broken implements LexemeState {
  readonly id = newStateId()
  readonly match = -1
  readonly nextBytes: ByteSet
  readonly #blanks: LexemeState
  readonly #lexeme: LexemeState
  readonly #family: Map<LexemeState, Broken>
  #endings: readonly LexemeEnding[] | undefined

  constructor(blanks: LexemeState, lexeme: LexemeState, family: Map<LexemeState, Broken>) {
    this.#blanks = blanks
    this.#lexeme = lexeme
    this.#family = family.set(blanks, this)
    this.nextBytes = blanks.nextBytes.slice()
    if (blanks.match >= 0) addBytes(this.nextBytes, lexeme.nextBytes)
  }

  step(byte: number): LexemeState | undefined {
    const blanks = this.#blanks.step(byte)
    if (blanks) return this.#family.get(blanks) ?? new Broken(blanks, this.#lexeme, this.#family)
    return this.#blanks.match >= 0 ? this.#lexeme.step(byte) : undefined
  }

  endings(): readonly LexemeEnding[] {
    if (this.#blanks.match >= 0) return this.#lexeme.endings()
    const { suffix: blanks } = this.#blanks.endings()[0]!
    return (this.#endings ??= this.#lexeme.endings().map((ending) => ({
      match: ending.match,
      length: blanks.length + ending.length,
      get suffix() {
        return Uint8Array.of(...blanks, ...ending.suffix)
      },
    })))
  }

  freeRun(): undefined {
    return undefined
  }
}
