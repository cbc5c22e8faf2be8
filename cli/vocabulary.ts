import { readTiktoken, readVocabulary, type Vocabulary } from "../src/mask/index.ts"
import { InputError } from "./errors.ts"
import { readSource } from "./input.ts"

export interface VocabularyFlags {
  readonly eos?: readonly number[]
  readonly size?: number
}

/** The vocabulary of a `tokenizer.json` or of a tiktoken rank file. */
export function loadVocabulary(path: string, { eos, size }: VocabularyFlags = {}): Vocabulary {
  const { name, text } = readSource(path)
  const isJson = /\.json$/i.test(name) || /^\s*[{[]/.test(text)
  const read = isJson ? readVocabulary(text, { eos, size }) : readTiktoken(text, { eos, size })
  if (read._tag === "Failure")
    throw new InputError(`cannot use ${name} as a tokenizer: ${read.failure.message}`)
  return read.success
}
