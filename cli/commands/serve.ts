import { controlNamesOf } from "../../src/mask/control-names.ts"
import { InputError, UsageError } from "../errors.ts"
import { converse, reply } from "../serve/client.ts"
import type { WorkerFlags } from "../serve/jobs.ts"
import { Pool } from "../serve/pool.ts"
import type { VocabularyFlags } from "../vocabulary.ts"

const MAX_WORKERS = 64

interface ServeFlags extends VocabularyFlags, WorkerFlags {
  readonly tokenizer: string
  readonly workers?: number
  readonly deadline?: number
}

/** `uvar serve`: answers each line of standard input with a line of standard output, until the input ends. */
export async function run(options: ServeFlags): Promise<number> {
  const { tokenizer, workers = 2, deadline = Infinity, extension, frontEnd, project } = options
  if (tokenizer === "-")
    throw new UsageError("standard input carries the requests, so the tokenizer must be a file")
  if (workers < 1 || workers > MAX_WORKERS) throw new UsageError(`--workers must be from 1 to ${MAX_WORKERS}`)
  if (deadline === 0) throw new UsageError("--deadline must be above 0: leave it out for no limit")
  const pool = new Pool({ extension, frontEnd, project }, workers)
  try {
    // These are loaded only now, so that the workers start meanwhile.
    const [{ loadVocabulary }, { Server }] = await Promise.all([
      import("../vocabulary.ts"),
      import("../serve/server.ts"),
    ])
    const vocabulary = loadVocabulary(tokenizer, options)
    const { trie, eos, size } = vocabulary
    if (eos.length === 0)
      throw new UsageError("the tokenizer names no token that ends the text: give its id with --eos")
    const started = pool.begin({ spellings: trie.spellings, eos, size, controls: controlNamesOf(vocabulary) })
    // Everything else that a worker loads has been loaded here too.
    const failed = project === undefined ? undefined : await started
    if (failed) throw new InputError(failed.error)
    const server = new Server(vocabulary, pool, deadline, reply)
    await converse((line) => server.answer(line))
    return 0
  } finally {
    pool.stop()
  }
}
