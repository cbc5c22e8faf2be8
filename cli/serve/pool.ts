/** Gives jobs to workers, and takes them away from one that is held up. */
import {
  type Failure,
  failure,
  type Job,
  type Recipe,
  type Result,
  type VocabularyParts,
  type Work,
  type WorkerFlags,
} from "./jobs.ts"
import { Thread } from "./thread.ts"

/** How often the workers are looked at while there are jobs, in milliseconds as all times here. */
const TICK = 10
/** How long a job waits behind another request's before it moves, which costs a rebuild. */
const PATIENCE = 100
/** A spare worker starts when all have been held up for so long. That doubles with each spare. */
const SPARE_DELAY = 250
/** A worker's first jobs are all slow, and a spare would only compete with it. So a new matcher waits longer. */
const SPARE_DELAY_FOR_OPEN = 2000
const MAX_SPARES = 4
const SPARE_IDLE = 10_000
/** A job that nobody waits for may run so long in all. A worker that never got through its first would never be warm. */
const GRACE = 4000

/** A matcher, as far as the pool is concerned. Its `home` is the worker that has had its last job. */
export interface Resident {
  readonly key: number
  readonly recipe: Recipe
  readonly tokens: readonly number[]
  version: number
  home: Thread | undefined
}

export interface Task {
  readonly from: Resident
  /** The matcher that results. It is `from`, except in a fork. */
  readonly to: Resident
  readonly work: Work
}

/** A task's result, and the version that its matcher has if that is kept. */
export interface Outcome {
  readonly result: Result
  readonly version: number
}

/** The tasks of one request, under way. */
export interface Batch {
  readonly outcomes: Promise<Outcome[]>
  /** Fails the tasks that are not done. */
  abort(reason: Failure): void
}

interface Clock {
  readonly deadline: number
  /** How much of it was left at the time `at`. */
  left: number
  at: number
}

interface Pending {
  id: number
  readonly task: Task
  readonly clock: Clock
  readonly settle: (outcome: Outcome) => void
  thread: Thread | undefined
  hasMoved: boolean
}

export class Pool {
  private readonly flags: WorkerFlags
  private readonly size: number
  /** The first `size` are the regular ones, and the others are spares. */
  private threads: Thread[] = []
  private readonly pending = new Map<number, Pending>()
  private readonly residents = new Set<Resident>()
  private readonly lastUsed = new WeakMap<Thread, number>()
  private vocabulary: VocabularyParts | undefined
  private jobs = 0
  private timer: NodeJS.Timeout | undefined

  /** One worker loads its code while the caller reads the vocabulary. More at once would delay the first reply. */
  constructor(flags: WorkerFlags, size: number) {
    this.flags = flags
    this.size = size
    this.spawn()
  }

  /** Settles when the first worker has started, with its failure if it could not. */
  begin(vocabulary: VocabularyParts): Promise<Failure | undefined> {
    this.vocabulary = vocabulary
    for (const thread of this.threads) thread.begin(vocabulary)
    return this.threads[0]!.started
  }

  run(tasks: readonly Task[], deadline: number): Batch {
    const clock = { deadline, left: deadline, at: performance.now() }
    const jobs: Pending[] = []
    const outcomes = tasks.map(
      (task) =>
        new Promise<Outcome>((settle) =>
          jobs.push({ id: 0, task, clock, settle, thread: undefined, hasMoved: false }),
        ),
    )
    this.place(jobs)
    this.timer ??= setInterval(() => this.tick(), TICK)
    return { outcomes: Promise.all(outcomes), abort: (reason) => this.fail(jobs, reason) }
  }

  /** Any worker may have a copy, since a matcher that moves leaves one behind. */
  forget(resident: Resident): void {
    this.residents.delete(resident)
    for (const thread of this.threads) thread.send({ forget: resident.key, recipeId: resident.recipe.id })
  }

  stop(): void {
    clearInterval(this.timer)
    for (const thread of this.threads.splice(0)) thread.stop()
  }

  private fill(): void {
    while (this.threads.length < this.size) this.spawn()
  }

  private spawn(): void {
    const thread = new Thread(
      { ...this.flags, opensProject: !this.vocabulary && this.threads.length === 0 },
      {
        onStart: () => {
          this.fill()
          this.relieve()
        },
        onResult: (from, id, result) => this.take(from, id, result),
        onDeath: (dead, reason) => this.bury(dead, reason),
      },
    )
    if (this.vocabulary) thread.begin(this.vocabulary)
    this.threads.push(thread)
    this.lastUsed.set(thread, performance.now())
  }

  /** A job goes to its matcher's home, but a request that is spread very unevenly is evened out. */
  private place(jobs: readonly Pending[]): void {
    if (this.threads.length === 0 || this.pending.size + jobs.length > 1) this.fill()
    const regular = this.threads.slice(0, this.size)
    const usable = regular.some(isHeldUp) ? this.threads : regular
    const shares = new Map(usable.map((thread) => [thread, [] as Pending[]]))
    const even = Math.ceil(jobs.length / regular.length)
    const isUneven = usable.some(
      (thread) => jobs.filter(({ task }) => task.from.home === thread).length > 1.25 * even + 4,
    )
    const most = isUneven ? even : Infinity
    const homeless = jobs.filter((job) => {
      const share = shares.get(job.task.from.home!)
      return !share || share.length >= most || !share.push(job)
    })
    const loads = new Map<Thread | undefined, number>()
    if (homeless.length > 0)
      for (const { home } of this.residents) loads.set(home, (loads.get(home) ?? 0) + 1)
    for (const job of homeless) {
      // Each worker that has a place loads the whole project, so places start in one.
      const load = (thread: Thread) => (job.task.from.recipe.kind === "place" ? 0 : (loads.get(thread) ?? 0))
      const [lightest] = regular.toSorted(
        (a, b) => shares.get(a)!.length - shares.get(b)!.length || load(a) - load(b),
      )
      shares.get(lightest!)!.push(job)
    }
    for (const [thread, share] of shares) if (share.length > 0) this.send(thread, share)
    this.relieve()
  }

  private send(thread: Thread, jobs: readonly Pending[], isMissing = false): void {
    const run = jobs.map((job): Job => {
      const { from, to, work } = job.task
      const { recipe, tokens, version } = from
      const build = isMissing || from.home !== thread ? { recipe, tokens } : undefined
      // A new id, so that nothing is made of what an earlier worker still says.
      this.pending.delete(job.id)
      this.pending.set((job.id = ++this.jobs), job)
      this.residents.add(to)
      job.thread = to.home = thread
      return { id: job.id, recipeId: recipe.id, from: from.key, version, to: to.key, build, work }
    })
    this.lastUsed.set(thread, performance.now())
    thread.send({ run })
  }

  private take(thread: Thread, id: number, result: Result | undefined): void {
    const job = this.pending.get(id)
    if (job && !result) return this.send(thread, [job], true)
    this.pending.delete(id)
    job?.settle({ result: result!, version: id })
    if (job?.hasMoved) this.relieve()
  }

  private fail(jobs: readonly Pending[], result: Failure): void {
    const open = jobs.filter(({ id }) => this.pending.delete(id))
    for (const [thread, own] of groupBy(open, (job) => job.thread!))
      thread.send({ revoke: own.map(({ id }) => id) })
    for (const { settle, id } of open) settle({ result, version: id })
  }

  /** Only the job that was running is to blame. A worker that could not start fails all, or they would go round for ever. */
  private bury(thread: Thread, reason: string): void {
    thread.look(performance.now())
    const blamed = this.jobsOf(thread).filter(({ id }) => !thread.isReady || id === thread.running)
    this.fail(blamed, failure(`a worker has died: ${reason}`, "crashed"))
    this.remove(thread)
  }

  private remove(thread: Thread): void {
    thread.stop()
    this.threads = this.threads.filter((other) => other !== thread)
    if (thread.isReady && thread.running !== 0) this.fill()
    for (const jobs of groupBy(this.jobsOf(thread), (job) => job.clock).values()) this.place(jobs)
  }

  private jobsOf(thread: Thread): Pending[] {
    return [...this.pending.values()].filter((job) => job.thread === thread)
  }

  private tick(): void {
    const now = performance.now()
    for (const thread of this.threads) thread.look(now)
    for (const thread of this.threads) {
      const isAbandoned = thread.runningFor > GRACE && !this.pending.has(thread.running)
      const isSpare = this.threads.indexOf(thread) >= this.size
      const isUnused =
        isSpare && now - this.lastUsed.get(thread)! > SPARE_IDLE && this.jobsOf(thread).length === 0
      if (isAbandoned || isUnused) this.remove(thread)
    }
    this.relieve()

    // A request is not charged for the time that it waits for a worker to start, or to rebuild a matcher.
    const mayGrow =
      this.threads.length < this.size + MAX_SPARES || this.threads.some(({ isReady }) => !isReady)
    const timed = [...this.pending.values()].filter(({ clock }) => clock.deadline < Infinity)
    for (const [clock, jobs] of groupBy(timed, (job) => job.clock)) {
      const isPaused = jobs.some((job) => job.thread!.isPreparing || (mayGrow && this.waitsForOther(job)))
      if (!isPaused) clock.left -= now - clock.at
      clock.at = now
      if (clock.left <= 0)
        this.fail(jobs, failure(`the deadline of ${clock.deadline} ms has passed`, "deadline"))
    }

    if (
      this.pending.size > 0 ||
      this.threads.length > this.size ||
      this.threads.some(({ running }) => running)
    )
      return
    clearInterval(this.timer)
    this.timer = undefined
  }

  /** Whether a job is behind one of another request, or has been behind one of its own for too long. */
  private waitsForOther(job: Pending): boolean {
    const { running } = job.thread!
    const isOthers = running !== 0 && this.pending.get(running)?.clock !== job.clock
    return (isOthers && job.thread!.runningFor > 0) || this.isBlocked(job)
  }

  /** A request waits for its own slow job in any case. Its others move only so as to meet the deadline. */
  private isBlocked({ id, thread, clock }: Pending): boolean {
    const { running, runningFor, isPreparing, isReady } = thread!
    if (running === id || running === 0) return !isReady
    if (this.pending.get(running)?.clock !== clock) return runningFor > PATIENCE
    return !isPreparing && runningFor > clock.deadline / 4
  }

  /** Moves blocked jobs to the other workers. Each takes one at a time, since the blocker may be done at any moment. */
  private relieve(): void {
    if (this.threads.every(({ isReady, runningFor }) => isReady && runningFor === 0)) return
    const now = performance.now()
    for (const thread of this.threads) thread.look(now)
    const jobs = [...this.pending.values()]
    const blocked = jobs.filter((job) => this.isBlocked(job))
    if (blocked.length === 0) return
    const blockers = new Set(blocked.map(({ thread }) => thread))
    const others = this.threads.filter((thread) => !blockers.has(thread) && !isHeldUp(thread))
    for (const thread of others) {
      if (!thread.isReady || jobs.some((job) => job.hasMoved && job.thread === thread)) continue
      // The last to come is the least likely to be part of a long queue.
      const job = blocked.pop()
      if (!job) return
      job.thread!.send({ revoke: [job.id] })
      job.hasMoved = true
      this.send(thread, [job])
    }
    if (others.length > 0) return

    const spares = this.threads.length - this.size
    const abandoned = this.threads.find((thread) => isHeldUp(thread) && !this.pending.has(thread.running))
    const delay = blocked.some(({ task }) => task.from.version > 0) ? SPARE_DELAY : SPARE_DELAY_FOR_OPEN
    if (spares >= MAX_SPARES) return abandoned && this.remove(abandoned)
    if (this.threads.every(({ runningFor }) => runningFor > Math.max(delay, SPARE_DELAY * 2 ** spares)))
      this.spawn()
  }
}

const isHeldUp = ({ runningFor }: Thread): boolean => runningFor > PATIENCE

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item])
  return groups
}
