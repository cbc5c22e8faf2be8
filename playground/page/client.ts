/** The page's end of a worker. It drops stale answers, and stops a long job by replacing the worker. */
import type { Jobs, Reply, Request, Setup } from "../protocol.ts"

/** How long a job may take, and how long it may go on once nobody waits for its answer. */
const [LIMIT_SECONDS, STALE_SECONDS] = [10, 2]

const NOUNS: Readonly<Record<keyof Jobs, string>> = {
  check: "Checking",
  node: "Explaining the node",
  scope: "Reading the scope",
  graph: "Searching the graph",
  mask: "Finding the mask",
  fill: "Filling the hole",
  decode: "Decoding",
}

/** Who is told how a job ends. Neither is called for a stale one. */
export interface Listener<Answer> {
  /** It is marked busy until then. */
  readonly view: HTMLElement
  show(answer: Answer): void
  fail(message: string): void
}

interface Job {
  readonly kind: keyof Jobs
  readonly request: unknown
  readonly listener: Listener<never>
}

/** Runs jobs one at a time. Only the newest of each kind is wanted. */
export class Client {
  private readonly url: string
  private readonly setup: Setup
  private readonly wanted = new Map<keyof Jobs, Job>()
  private worker: Worker | undefined
  /** What the worker is doing. Its setup has no time limit. */
  private running: Job | "setup" | undefined
  private timer: number | undefined

  constructor(url: string, setup: Setup) {
    this.url = url
    this.setup = setup
    this.start()
  }

  /** Asks for a job, in place of any earlier one of its kind. */
  ask<Kind extends keyof Jobs>(
    kind: Kind,
    request: Parameters<Jobs[Kind]>[0],
    listener: Listener<ReturnType<Jobs[Kind]>>,
  ): void {
    this.drop(kind)
    this.wanted.set(kind, { kind, request, listener })
    listener.view.ariaBusy = "true"
    this.next()
  }

  /** Makes the job of a kind stale, or every job. */
  drop(kind?: keyof Jobs): void {
    for (const job of this.wanted.values()) {
      if (kind !== undefined && job.kind !== kind) continue
      this.release(job)
      if (job === this.running) this.stopAfter(STALE_SECONDS)
    }
  }

  private release({ kind, listener }: Job): void {
    this.wanted.delete(kind)
    listener.view.ariaBusy = "false"
  }

  private start(): void {
    const worker = (this.worker = new Worker(this.url))
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.finish(data)
    worker.onerror = ({ message }) => this.stop(message ?? "the worker could not start")
    this.running = "setup"
    worker.postMessage({ setup: this.setup } satisfies Request)
  }

  private next(): void {
    const [job] = this.wanted.values()
    if (!job || this.running) return
    if (!this.worker) return this.start()
    this.running = job
    this.stopAfter(LIMIT_SECONDS)
    this.worker.postMessage({ kind: job.kind, request: job.request } satisfies Request)
  }

  private stopAfter(seconds: number): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.stop(`it took more than ${seconds} seconds`), 1000 * seconds)
  }

  private stop(failure: string): void {
    this.discard()
    this.finish({ failure })
  }

  private discard(): void {
    if (this.worker) this.worker.onmessage = null
    this.worker?.terminate()
    this.worker = undefined
  }

  private finish(reply: Reply): void {
    const { running } = this
    clearTimeout(this.timer)
    this.running = undefined
    // If a worker cannot be set up, all that waits for it fails.
    const isBroken = running === "setup" && "failure" in reply
    if (isBroken) this.discard()
    for (const job of [...this.wanted.values()].filter((each) => isBroken || each === running)) {
      this.release(job)
      if ("answer" in reply) job.listener.show(reply.answer as never)
      else job.listener.fail(`${NOUNS[job.kind]} was stopped: ${reply.failure}.`)
    }
    this.next()
  }
}
