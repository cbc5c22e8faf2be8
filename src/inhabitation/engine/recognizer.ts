/**
 * The expression recognizer: an incremental precedence parser. A state is the set of lexemes that the text
 * could be inside, each under its stack of goals, and keeps only those from which the text can be finished.
 */
import { addBytes, type ByteSet, byteSetOf, hasByte } from "../../mask/byte-set.ts"
import type { FreeRun, Recognizer, RecognizerState } from "../../mask/recognizer.ts"
import { type Cursor, GapCursor } from "./cursor.ts"
import type { Dialect, Interned } from "./dialect.ts"
import { type Frame, type Goal, rootFrame, type Thread } from "./frame.ts"
import { Graph } from "./graph.ts"
import { bytesOf, EMPTY, NO_BYTE, type Snippet } from "./snippet.ts"

/** What to recognize: the expressions of a dialect that meet a goal. */
export interface Problem<T> {
  readonly dialect: Dialect<T>
  readonly goal: Goal<T>
  readonly exact: boolean
  /** Whether the empty text will do, as for a goal of `void`. */
  readonly mayBeEmpty?: boolean
}

/** When a recognizer remembers more states and phrases than this, new texts start on a clean slate. */
const MEMORY_LIMIT = 200_000

export class TypedRecognizer<T extends Interned> implements Recognizer {
  readonly exact: boolean
  private readonly pose: () => Problem<T>
  private slate: Slate<T>

  /** `pose` is called for each clean slate, so that the dialect's own caches are dropped with it. */
  constructor(pose: () => Problem<T>) {
    const problem = pose()
    this.pose = pose
    this.exact = problem.exact
    this.slate = new Slate(problem)
  }

  get start(): TypedState<T> | undefined {
    if (this.slate.size > MEMORY_LIMIT) this.slate = new Slate(this.pose())
    return this.slate.start
  }
}

/** Makes the states of one problem, each of them once. */
class Slate<T extends Interned> {
  readonly start: TypedState<T> | undefined
  private readonly root: Frame<T>
  private readonly simpleStates = new Map<Frame<T>, Map<number, TypedState<T>>>()
  private readonly compoundStates = new Map<string, TypedState<T>>()
  private stateCount = 0

  constructor({ dialect, goal, mayBeEmpty = false }: Problem<T>) {
    const frame = rootFrame(new Graph(dialect), goal)
    const cursor = frame.stack.cursors.gapBefore(frame.graph.book.start)
    this.root = frame
    const threads = frame.finishCursor(cursor) ? [{ cursor, frame }] : []
    this.start =
      threads.length > 0 || mayBeEmpty ? new TypedState(this, threads, NO_BYTE, mayBeEmpty) : undefined
  }

  get size(): number {
    return this.stateCount + this.root.stack.frameCount + this.root.graph.book.size
  }

  stateOf(threads: readonly Thread<T>[], byte: number): TypedState<T> {
    const last = this.root.graph.spacer.kindOf(byte)
    if (threads.some(({ cursor }) => cursor.id === undefined))
      return new TypedState(this, threads, last, false)
    if (threads.length > 1) {
      const key = `${last} ${threads.map(({ cursor, frame }) => `${cursor.id}:${frame.id}`).join(" ")}`
      return this.intern(this.compoundStates, key, threads, last)
    }
    const { cursor, frame } = threads[0]!
    let states = this.simpleStates.get(frame)
    if (!states) this.simpleStates.set(frame, (states = new Map()))
    return this.intern(states, cursor.id! * 256 + last, threads, last)
  }

  private intern<Key>(
    states: Map<Key, TypedState<T>>,
    key: Key,
    threads: readonly Thread<T>[],
    last: number,
  ) {
    let state = states.get(key)
    if (!state) {
      states.set(key, (state = new TypedState(this, threads, last, false)))
      this.stateCount++
    }
    return state
  }
}

export class TypedState<T extends Interned> implements RecognizerState {
  private readonly slate: Slate<T>
  private readonly threads: readonly Thread<T>[]
  /** A byte that fuses as the last one read does. */
  private readonly last: number
  private readonly isDone: boolean

  /** @internal */
  constructor(slate: Slate<T>, threads: readonly Thread<T>[], last: number, isDone: boolean) {
    this.slate = slate
    this.threads = threads
    this.last = last
    this.isDone = isDone
  }

  step(byte: number): TypedState<T> | undefined {
    const next: Thread<T>[] = []
    for (const { cursor, frame } of this.threads) {
      read(next, cursor, frame, byte)
      const { spacer } = frame.graph
      // Ending a label means typing it, which is not worth doing for each of its letters.
      if (cursor.id === undefined && spacer.fuses(this.last, byte)) continue
      const phrase = cursor.ended
      if (!phrase) continue
      if (hasByte(spacer.whitespace, byte) && !(cursor instanceof GapCursor)) {
        read(next, frame.stack.cursors.gapBefore(phrase), frame, byte)
      }
      if (!phrase.tight && spacer.fuses(this.last, byte)) continue
      for (const thread of frame.boundary(phrase).threads) read(next, thread.cursor, thread.frame, byte)
    }
    return next.length > 0 ? this.slate.stateOf(next, byte) : undefined
  }

  canFinish(): boolean {
    return (
      this.isDone ||
      this.threads.some(({ cursor: { ended }, frame }) => ended && frame.boundary(ended).canFinish)
    )
  }

  nextBytes(): ByteSet {
    const bytes = byteSetOf()
    for (const { cursor, frame } of this.threads) {
      addBytes(bytes, cursor.nextBytes)
      const phrase = cursor.standIn ?? cursor.ended
      if (!phrase) continue
      addBytes(bytes, frame.graph.spacer.whitespace)
      addBytes(bytes, frame.boundary(phrase).nextBytes)
    }
    return bytes
  }

  completion(): Uint8Array {
    return bytesOf(this.finish())
  }

  completionBound(): number {
    return this.finish().length
  }

  freeRun(): FreeRun | undefined {
    const thread = this.closest()
    return thread?.cursor.freeRun?.(thread.frame.aims)
  }

  expected(): readonly string[] {
    const threads = this.threads.flatMap((thread) => {
      const phrase = thread.cursor.ended
      return [thread, ...(phrase ? thread.frame.boundary(phrase).threads : [])]
    })
    const words = threads.flatMap(({ cursor, frame }) =>
      cursor.lexemes(frame.aims).filter(({ phrase }) => frame.finishPhrase(phrase)),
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

  /** The thread with the shortest way to finish. */
  private closest(): Thread<T> | undefined {
    if (this.isDone) return undefined
    const lengthOf = ({ cursor, frame }: Thread<T>) => frame.finishCursor(cursor)!.length
    return this.threads.reduce((best, thread) => (lengthOf(thread) < lengthOf(best) ? thread : best))
  }

  private finish(): Snippet {
    const thread = this.closest()
    return thread
      ? thread.frame.graph.spacer.after(this.last, thread.frame.finishCursor(thread.cursor)!)
      : EMPTY
  }
}

function read<T extends Interned>(into: Thread<T>[], from: Cursor<T>, frame: Frame<T>, byte: number): void {
  const cursor = from.step(byte)
  if (!cursor || !frame.finishCursor(cursor)) return
  if (!into.some((thread) => thread.cursor === cursor && thread.frame === frame)) into.push({ cursor, frame })
}
