import * as Result from "effect/Result"
import { type Grammar, grammarRecognizer, loadGrammar } from "../src/grammar/index.ts"
import { CommandError } from "./errors.ts"
import { readSource } from "./input.ts"
import { boundNames, described, type Subject, type SubjectOptions } from "./subject.ts"

/** The grammar in a file. An error in it ends the command. */
export function readGrammar(path: string, start: string | undefined): Grammar {
  const { name, text } = readSource(path)
  return Result.getOrThrowWith(
    loadGrammar(text, { name, start }),
    ({ diagnostics }) => new CommandError(diagnostics),
  )
}

export function grammarSubject(path: string, { bind, start }: SubjectOptions): Subject {
  const context = boundNames(bind)
  const grammar = readGrammar(path, start)
  return { ...described(grammar.start, context), recognizer: () => grammarRecognizer(grammar, context) }
}
