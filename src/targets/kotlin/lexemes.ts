/** Lexemes that are made from lists of words. */
import { lexeme, type Syntax } from "../../inhabitation/syntax.ts"
import { encode } from "../../inhabitation/witness.ts"
import { wordsLexeme } from "../../mask/words.ts"
import type { TypedLexeme } from "../shared/form-typing.ts"
import type { Type } from "../types/type.ts"

export type TypedWord = readonly [text: string, type: Type]

/** One of some words. A rule gets its type as an operand. */
export function typedWords(name: string, words: readonly TypedWord[]): Syntax {
  const start = wordsLexeme(words.map(([text]) => encode(text)))
  const role: TypedLexeme = { id: start.id, types: words.map(([, type]) => type) }
  return lexeme(name, start, role)
}
