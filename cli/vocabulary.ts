import { statSync } from "node:fs"
import { dirname, join } from "node:path"
import * as Result from "effect/Result"
import { printable } from "../src/diagnostics/index.ts"
import { MODEL_FILE_NAMES, type ModelFiles } from "../src/mask/end-tokens.ts"
import { readTiktoken, readVocabulary, type Vocabulary, type VocabularyError } from "../src/mask/index.ts"
import { InputError } from "./errors.ts"
import { readSource } from "./input.ts"

export interface VocabularyFlags {
  readonly eos?: readonly number[]
  readonly size?: number
}

/** The vocabulary of a `tokenizer.json`, with what the model's files beside it say, or of a tiktoken rank file. */
export function loadVocabulary(path: string, { eos, size }: VocabularyFlags = {}): Vocabulary {
  const { name, text } = readSource(path)
  const orFail = (read: Result.Result<Vocabulary, VocabularyError>): Vocabulary =>
    Result.getOrThrowWith(
      read,
      ({ message }) => new InputError(`cannot use ${name} as a tokenizer: ${message}`),
    )
  if (!/\.json$/i.test(name) && !/^\s*[{[]/.test(text)) return orFail(readTiktoken(text, { eos, size }))

  const files = eos || path === "-" ? {} : filesBeside(path)
  const read = readVocabulary(text, { eos, size, ...files })
  if (read._tag === "Success" || Object.keys(files).length === 0) return orFail(read)
  // The user named only the tokenizer, and the other files may belong to something else.
  const alone = orFail(readVocabulary(text, { size }))
  process.stderr.write(
    printable(`warning: the files beside ${name} are ignored: ${read.failure.message}`) + "\n",
  )
  return alone
}

function filesBeside(path: string): ModelFiles {
  const found = Object.entries(MODEL_FILE_NAMES)
    .map(([key, name]) => [key, join(dirname(path), name)] as const)
    .filter(([, file]) => statSync(file, { throwIfNoEntry: false })?.isFile())
  return Object.fromEntries(found.map(([key, file]) => [key, readSource(file).text]))
}
