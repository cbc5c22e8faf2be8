import type * as Result from "effect/Result"
import { VocabularyError } from "./errors.ts"
import {
  buildVocabulary,
  checkedId,
  orVocabularyError,
  type Vocabulary,
  type VocabularyOptions,
} from "./vocabulary.ts"

/**
 * Reads a tiktoken rank file, which has a token in base64 and its id on each line.
 * Such a file lists no control tokens, so `eos` has no default.
 */
export function readTiktoken(
  ranks: string,
  options: VocabularyOptions = {},
): Result.Result<Vocabulary, VocabularyError> {
  return orVocabularyError(() => {
    const tokens: Uint8Array[] = []
    ranks.split(/\r\n?|\n/).forEach((line, index) => {
      if (line.trim() === "") return
      const where = `line ${index + 1}`
      const [, base64, rank] = /^(\S+)\s+(\d+)$/.exec(line.trim()) ?? []
      const bytes = base64 && fromBase64(base64)
      if (!bytes) throw new VocabularyError(`${where}: expected a token in base64, a space and its id`)
      const id = checkedId(Number(rank), where)
      if (tokens[id]) throw new VocabularyError(`${where}: two tokens have the id ${id}`)
      tokens[id] = bytes
    })
    return buildVocabulary(tokens, options)
  })
}

function fromBase64(text: string): Uint8Array | undefined {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0))
  } catch {
    return undefined
  }
}
