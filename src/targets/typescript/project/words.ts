import { encode } from "../../../inhabitation/witness.ts"
import type { LexemeState } from "../../../mask/lexeme.ts"
import { wordsLexeme } from "../../../mask/words.ts"

/** Some words, and an automaton whose matches are their positions. */
export interface Words {
  readonly texts: readonly string[]
  readonly start: LexemeState
}

const KEPT_LIMIT = 4096
const kept = new Map<string, Words>()

/** The same words are one object, so that a vocabulary is read only once for them. */
export function wordsOf(texts: readonly string[]): Words {
  const key = `${texts.length} ${texts.join(" ")}`
  if (kept.size > KEPT_LIMIT) kept.clear()
  if (!kept.has(key)) kept.set(key, { texts, start: wordsLexeme(texts.map(encode)) })
  return kept.get(key)!
}
