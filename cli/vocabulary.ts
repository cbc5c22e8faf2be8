import { readTiktoken, readVocabulary, type Vocabulary } from "../src/mask/index.ts"
import { InputError, readSource } from "./input.ts"

/** The vocabulary of a `tokenizer.json` or of a tiktoken rank file. */
export function loadVocabulary(path: string): Vocabulary {
  const { name, text } = readSource(path)
  const isJson = /\.json$/i.test(name) || /^\s*[{[]/.test(text)
  const read = isJson ? readVocabulary(text) : readTiktoken(text)
  if (read._tag === "Failure")
    throw new InputError(`cannot use ${name} as a tokenizer: ${read.failure.message}`)
  return read.success
}
