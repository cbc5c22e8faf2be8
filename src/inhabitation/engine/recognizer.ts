/**
 * The expression recognizer: an incremental precedence parser. A state is the set of lexemes that the text
 * could be inside, each under its stack of goals, and keeps only those from which the text can be finished.
 */
import type { ByteSet } from "../../mask/byte-set.ts"
import type { StatePart } from "../../mask/local-state.ts"
import type { FreeRun, Recognizer, RecognizerState } from "../../mask/recognizer.ts"
import { cursorOfWords, cursorsOf } from "./cursor.ts"
import type { Dialect, Interned } from "./dialect.ts"
import { type Frame, type Goal, rootFrame, type Thread } from "./frame.ts"
import { Groundwork } from "./groundwork.ts"
import { Phrase } from "./phrase.ts"
import { bytesOf, decode, EMPTY, firstByteOf, NO_BYTE, type Snippet } from "./snippet.ts"
import { breaksPromise, nextBytesOf, promiseOf, StateTable, stepThreads } from "./threads.ts"

/** What to recognize: the expressions of a dialect that meet a goal. */
export interface Problem<T> {
  readonly dialect: Dialect<T>
  readonly goal: Goal<T>
  readonly exact: boolean
  /** Whether the empty text will do, as for a goal of `void`. */
  readonly mayBeEmpty?: boolean
}

/** The most frames and states. Every new way to nest operands adds some, but they are cheap to make again. */
const SLATE_LIMIT = 100_000

export class TypedRecognizer<T extends Interned> implements Recognizer {
  readonly exact: boolean
  private readonly pose: () => Problem<T>
  private slate: Slate<T>

  /** `pose` is called whenever the groundwork is laid anew, so that the dialect's own caches are dropped with it. */
  constructor(pose: () => Problem<T>) {
    const problem = pose()
    this.pose = pose
    this.exact = problem.exact
    this.slate = new Slate(problem)
  }

  get start(): TypedState<T> | undefined {
    const { problem, groundwork, size } = this.slate
    if (groundwork.isFull) this.slate = new Slate(this.pose())
    else if (size > SLATE_LIMIT) this.slate = new Slate(problem)
    return this.slate.start
  }
}

/** The stacks and states of one problem. */
class Slate<T extends Interned> {
  readonly problem: Problem<T>
  readonly groundwork: Groundwork<T>
  readonly start: TypedState<T> | undefined
  readonly states: StateTable<T, TypedState<T>> = new StateTable(
    (threads, last) => new TypedState(this, threads, last, false),
  )
  private readonly root: Frame<T>

  constructor(problem: Problem<T>) {
    const { dialect, goal, mayBeEmpty = false } = problem
    const groundwork = Groundwork.of(dialect)
    const frame = rootFrame(groundwork.outlooks.towards(groundwork.graph, goal.aim), goal)
    const cursor = cursorsOf(frame.graph.book.start).gap
    this.problem = problem
    this.groundwork = groundwork
    this.root = frame
    const threads = frame.finisher.fromCursor(cursor) ? [{ cursor, frame }] : []
    this.start =
      threads.length > 0 || mayBeEmpty ? new TypedState(this, threads, NO_BYTE, mayBeEmpty) : undefined
  }

  /** A thread that reads just this text, after which the whole expression has this type. */
  scripted(text: Snippet, type: T): Thread<T> {
    const frame = this.root
    const phrase = new Phrase(frame.graph.book, [], { type, level: 0 })
    return { cursor: cursorOfWords([{ text: decode(bytesOf(text)), phrase }]), frame }
  }

  get size(): number {
    return this.states.size + this.root.stack.frameCount
  }
}

export class TypedState<T extends Interned> implements RecognizerState {
  private readonly slate: Slate<T>
  private readonly threads: readonly Thread<T>[]
  /** A byte that fuses as the last one read does. */
  private readonly last: number
  private readonly isDone: boolean
  private knownPromise: number | undefined
  private knownParts: readonly StatePart[] | undefined

  /** @internal */
  constructor(slate: Slate<T>, threads: readonly Thread<T>[], last: number, isDone: boolean) {
    this.slate = slate
    this.threads = threads
    this.last = last
    this.isDone = isDone
  }

  step(byte: number): TypedState<T> | undefined {
    const threads = stepThreads(this.threads, this.last, byte)
    return this.slate.states.after(
      threads.length === 0 && byte === this.promised ? this.fallBack(byte) : threads,
      byte,
    )
  }

  canFinish(): boolean {
    return (
      this.isDone ||
      this.threads.some(({ cursor: { ended }, frame }) => ended && frame.boundary(ended).canFinish)
    )
  }

  nextBytes(): ByteSet {
    return nextBytesOf(this.threads)
  }

  parts(): readonly StatePart[] | undefined {
    if (this.knownParts) return this.knownParts
    // Local states know nothing of falling back.
    if (this.threads[0] && breaksPromise(this.threads[0], this.last)) return undefined
    return (this.knownParts = this.slate.groundwork.locals.partsOf(this.threads, this.last))
  }

  completion(): Uint8Array {
    return bytesOf(this.closest()?.text ?? EMPTY)
  }

  completionBound(): number {
    if (this.isDone) return 0
    return this.threads.reduce(
      (least, thread) => Math.min(least, promiseOf(thread, this.last).length),
      Infinity,
    )
  }

  freeRun(): FreeRun | undefined {
    const { threads } = this
    const runOf = ({ cursor, frame }: Thread<T>) => cursor.freeRun?.(frame.outlook.aims)
    if (this.isDone || !threads.some(runOf)) return undefined
    return runOf(threads.length === 1 ? threads[0]! : this.closest()!.thread)
  }

  expected(): readonly string[] {
    const threads = this.threads.flatMap((thread) => {
      const phrase = thread.cursor.ended
      return [thread, ...(phrase ? thread.frame.boundary(phrase).threads : [])]
    })
    const words = threads.flatMap(({ cursor, frame }) =>
      cursor.lexemes(frame.outlook.aims).filter(({ phrase }) => frame.finisher.fromPhrase(phrase)),
    )
    return [...new Set(words.map((word) => word.text))]
  }

  /** The type of the text if it is a whole expression, or else of the operand that was just finished. */
  currentType(): T | undefined {
    const types = this.threads.flatMap(({ cursor: { ended }, frame }) =>
      ended?.result ? [frame.typeAt(ended.result)] : [],
    )
    return types[0]
  }

  /** The first byte of the text that showed that this state can be finished. */
  private get promised(): number {
    const [thread] = this.threads
    return (this.knownPromise ??= thread ? firstByteOf(promiseOf(thread, this.last)) : NO_BYTE)
  }

  /** For a state that breaks its promise. The promised text is still well typed, and is then the only way on. */
  private fallBack(byte: number): Thread<T>[] {
    const thread = this.threads[0]!
    const { type } = thread.frame.finisher.fromCursor(thread.cursor)!.end
    return stepThreads([this.slate.scripted(promiseOf(thread, this.last), type)], NO_BYTE, byte)
  }

  /** The shortest way to finish that is known, and its thread. */
  private closest(): { readonly thread: Thread<T>; readonly text: Snippet } | undefined {
    if (this.isDone) return undefined
    const { threads, last } = this
    const short = threads.flatMap((thread) => {
      const { cursor, frame } = thread
      const finish = frame.shortFinisher.fromCursor(cursor)
      return finish ? [{ thread, text: frame.graph.spacer.after(last, finish.text) }] : []
    })
    return [...short, ...threads.map((thread) => ({ thread, text: promiseOf(thread, last) }))].reduce(
      (best, other) => (other.text.length < best.text.length ? other : best),
    )
  }
}
