// `node _launch.mjs MAIN ARGUMENT...` runs the engine for no longer than its parent lives. The engine would notice
// that by itself, but not while its main thread is busy, as when it loads a user's module.
import { pathToFileURL } from "node:url"
import { isMainThread, Worker, workerData } from "node:worker_threads"

if (isMainThread) {
  new Worker(new URL(import.meta.url), { workerData: process.ppid }).unref()
  process.argv.splice(1, 1)
  await import(pathToFileURL(process.argv[1]).href)
} else {
  setInterval(() => process.ppid === workerData || process.kill(process.pid, "SIGKILL"), 250)
}
