import { once } from "node:events"
import { UsageError } from "../errors.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { printJson } from "../output.ts"
import { linesOf } from "../serve/lines.ts"
import { Server } from "../serve/server.ts"
import { loadVocabulary, type VocabularyFlags } from "../vocabulary.ts"

/** `uvar serve`: answers each line of standard input with a line of standard output, until the input ends. */
export async function run(
  options: VocabularyFlags & ExtensionOptions & { readonly tokenizer: string; readonly project?: string },
): Promise<number> {
  if (options.tokenizer === "-")
    throw new UsageError("standard input carries the requests, so the tokenizer must be a file")
  const vocabulary = loadVocabulary(options.tokenizer, options)
  if (vocabulary.eos.length === 0)
    throw new UsageError("the tokenizer names no token that ends the text: give its id with --eos")
  const opened =
    options.project === undefined
      ? undefined
      : (await import("../typescript/project.ts")).projectAt(options.project)
  const server = new Server(vocabulary, { ...options, opened })
  for await (const line of linesOf(process.stdin)) {
    if (line?.trim() === "") continue
    printJson(server.answer(line))
    // A client that does not read its replies must not make them pile up here.
    const isOpen =
      !process.stdout.writableNeedDrain || (await once(process.stdout, "drain").then(Boolean, () => false))
    if (!isOpen || process.stdout.destroyed) break
  }
  return 0
}
