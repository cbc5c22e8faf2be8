import { Worker } from "node:worker_threads"
import {
  type Failure,
  failure,
  type Order,
  REBUILDING,
  type Report,
  type Result,
  RUNNING,
  type VocabularyParts,
  type WorkerData,
} from "./jobs.ts"

/** Two such heaps fit in 2 GB beside everything else. A project's compiler may need any amount, and gets no limit. */
const HEAP_MB = 640

export interface ThreadEvents {
  onStart(thread: Thread): void
  onResult(thread: Thread, id: number, result: Result | undefined): void
  onDeath(thread: Thread, reason: string): void
}

/** A worker, as the main thread sees it. */
export class Thread {
  /** Settles with what kept it from starting, if anything did. */
  readonly started: Promise<Failure | undefined>
  isReady = false
  /** The job that it ran when last looked at, or 0, and for how many milliseconds it had run that. */
  running = 0
  runningFor = 0
  private readonly worker: Worker
  private readonly status = new BigInt64Array(new SharedArrayBuffer(16))
  private since = performance.now()
  /** Orders wait here until the worker listens. */
  private readonly unsent: Order[] = []
  private isStopped = false

  constructor(data: Omit<WorkerData, "status">, events: ThreadEvents) {
    this.worker = new Worker(new URL("./worker.js", import.meta.url), {
      workerData: { ...data, status: this.status } satisfies WorkerData,
      resourceLimits: data.project === undefined ? { maxOldGenerationSizeMb: HEAP_MB } : {},
    })
    this.started = new Promise((settle) => {
      const die = (reason: string): void => {
        settle(failure(reason))
        if (!this.isStopped) events.onDeath(this, reason)
      }
      this.worker.on("error", (error: unknown) => die(error instanceof Error ? error.message : String(error)))
      this.worker.on("exit", (code) => die(`it exited with code ${code}`))
      this.worker.on("message", (report: Report) => {
        if (this.isStopped) return
        if ("id" in report) return events.onResult(this, report.id, report.result)
        if (report.started !== true) return die(report.started.error)
        this.isReady = true
        for (const order of this.unsent.splice(0)) this.send(order)
        settle(undefined)
        events.onStart(this)
      })
    })
  }

  /** Whether it is starting, or rebuilding a matcher. */
  get isPreparing(): boolean {
    return !this.isReady || Atomics.load(this.status, REBUILDING) !== 0n
  }

  begin(vocabulary: VocabularyParts): void {
    this.worker.postMessage(vocabulary)
  }

  send(order: Order): void {
    if (this.isReady) this.worker.postMessage(order)
    else this.unsent.push(order)
  }

  /** Brings `running` and `runningFor` up to date. */
  look(now: number): void {
    const running = Number(Atomics.load(this.status, RUNNING))
    if (running !== this.running || running === 0) [this.running, this.since] = [running, now]
    this.runningFor = now - this.since
  }

  stop(): void {
    this.isStopped = true
    void this.worker.terminate()
  }
}
