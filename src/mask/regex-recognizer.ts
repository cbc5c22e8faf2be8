import * as Result from "effect/Result"
import { compileLexeme, LexemeError, type LexemeState } from "./lexeme.ts"
import type { Recognizer, RecognizerState } from "./recognizer.ts"

/**
 * The texts that `pattern` matches as a whole. It is read in JavaScript's `u` mode, without look-around or
 * back-references. A pattern that matches no text, such as `a\bb`, is an error.
 */
export function regexRecognizer(pattern: string): Result.Result<Recognizer, LexemeError> {
  return patternRecognizer(pattern)
}

/** The same, with a limit of one's own on the automaton's states. */
export function patternRecognizer(pattern: string, limit?: number): Result.Result<Recognizer, LexemeError> {
  const states = new Map<LexemeState, RecognizerState>()

  function stateOf(lexeme: LexemeState): RecognizerState {
    const state = states.get(lexeme) ?? {
      step(byte) {
        const next = lexeme.step(byte)
        return next && stateOf(next)
      },
      canFinish: () => lexeme.match >= 0,
      completion: () => lexeme.endings()[0]!.suffix,
      completionBound: () => lexeme.endings()[0]!.suffix.length,
      nextBytes: () => lexeme.nextBytes,
      freeRun: () => lexeme.freeRun(),
      alike: () => lexeme.alike!(),
    }
    states.set(lexeme, state)
    return state
  }

  try {
    return Result.succeed({ start: stateOf(compileLexeme([pattern], limit)), exact: true })
  } catch (error) {
    if (error instanceof LexemeError) return Result.fail(error)
    throw error
  }
}
