/** A worker thread of `uvar serve`. It takes turns between requests, a job at a time. */
import { once } from "node:events"
import { parentPort, workerData } from "node:worker_threads"
import { withControlNames } from "../../src/mask/control-names.ts"
import { Vocabulary } from "../../src/mask/vocabulary.ts"
import type { ExtensionOptions } from "../extensions.ts"
import {
  failure,
  type Job,
  type Order,
  REBUILDING,
  type Report,
  RUNNING,
  type VocabularyParts,
  type WorkerData,
} from "./jobs.ts"
import { Matchers } from "./matchers.ts"
import { Sources } from "./sources.ts"

const port = parentPort!
const { status, opensProject, project, extension, frontEnd } = workerData as WorkerData
const report = (message: Report): void => port.postMessage(message)

async function loadSources(): Promise<Sources> {
  const options: ExtensionOptions = { extension, frontEnd }
  if (extension || frontEnd !== undefined)
    await (await import("../extensions.ts")).runExtended(options, async () => 0)
  if (project === undefined) return new Sources(options, undefined)
  const { projectAt } = await import("../typescript/project.ts")
  const opened = opensProject ? projectAt(project) : undefined
  return new Sources(options, () => opened ?? projectAt(project))
}

function vocabularyFrom({ spellings: { bytes, offsets }, eos, size, controls }: VocabularyParts): Vocabulary {
  const tokens = Array.from({ length: size }, (_, token) =>
    bytes.subarray(offsets[token], offsets[token + 1]),
  )
  return withControlNames(new Vocabulary(tokens, eos, size), controls)
}

function serve(matchers: Matchers): void {
  /** The jobs that are left of each request. */
  let queues: Job[][] = []
  let isScheduled = false

  function schedule(): void {
    if (isScheduled || queues.length === 0) return
    isScheduled = true
    // Orders that have come meanwhile are read first.
    setImmediate(() => {
      isScheduled = false
      const queue = queues.shift()
      if (!queue) return
      const job = queue.shift()!
      if (queue.length > 0) queues.push(queue)
      Atomics.store(status, RUNNING, BigInt(job.id))
      const result = matchers.run(job)
      Atomics.store(status, RUNNING, 0n)
      report({ id: job.id, result })
      schedule()
    })
  }

  port.on("message", (order: Order) => {
    if ("forget" in order) matchers.forget(order.recipeId, order.forget)
    else if ("run" in order) queues.push([...order.run])
    else {
      const revoked = new Set(order.revoke)
      queues = queues
        .map((jobs) => jobs.filter(({ id }) => !revoked.has(id)))
        .filter((jobs) => jobs.length > 0)
    }
    schedule()
  })
}

try {
  const [[parts], sources] = await Promise.all([once(port, "message"), loadSources()])
  const onRebuild = (isRebuilding: boolean) => void Atomics.store(status, REBUILDING, BigInt(isRebuilding))
  serve(new Matchers(vocabularyFrom(parts as VocabularyParts), sources, onRebuild))
  report({ started: true })
} catch (error) {
  report({ started: failure((error as Error).message) })
}
