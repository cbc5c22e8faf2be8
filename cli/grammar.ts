import type { Diagnostic } from "../src/diagnostics/index.ts"
import { type Grammar, grammarRecognizer, loadGrammar } from "../src/grammar/index.ts"
import { readSource } from "./input.ts"
import { boundNames, described, type Subject, type SubjectOptions } from "./subject.ts"

/** The grammar in a file, or what is wrong with it. */
export function readGrammar(path: string, start: string | undefined): Grammar | Diagnostic[] {
  const { name, text } = readSource(path)
  const loaded = loadGrammar(text, { name, start })
  return loaded._tag === "Success" ? loaded.success : [...loaded.failure.diagnostics]
}

export function grammarSubject(path: string, { bind, start }: SubjectOptions): Subject | Diagnostic[] {
  const context = boundNames(bind)
  const grammar = readGrammar(path, start)
  if (Array.isArray(grammar)) return grammar
  return { ...described(grammar.start, context), recognizer: () => grammarRecognizer(grammar, context) }
}
