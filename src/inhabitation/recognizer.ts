/**
 * The expression recognizer: an incremental precedence parser. A state is the set of lexemes that the text
 * could be inside, each under its stack of goals, and keeps only those from which the text can be finished.
 */
import { addBytes, type ByteSet, byteSetOf, EVERY_BYTE, hasByte } from "../mask/byte-set.ts"
import { staysInRun } from "../mask/lexeme.ts"
import type { FreeRun, Recognizer, RecognizerState, TokenSink } from "../mask/recognizer.ts"
import type { TokenTable } from "../mask/token-table.ts"
import { wordsLexeme } from "../mask/words.ts"
import type { Interned } from "./dialect.ts"
import { type Effort, FIRST, type Goal, SHORTEST } from "./finisher.ts"
import { Frame } from "./frame.ts"
import { gapBefore, visitGaps } from "./gaps.ts"
import type { Graph } from "./graph.ts"
import { type Visit, visitLexicons } from "./next-lexemes.ts"
import { bytesAfter, Scan } from "./scan.ts"
import type { Scope } from "./scope.ts"
import { restAfter, Thread } from "./thread.ts"
import { bytesOf, NO_BYTE, shorter, type Witness } from "./witness.ts"

/** What to recognize: the expressions in a scope that meet a goal. */
export interface Problem<T extends Interned> {
  readonly graph: Graph<T>
  readonly scope: Scope<T>
  readonly goal: Goal<T>
  readonly exact: boolean
  /** Whether the empty text will do, as for a goal of `void`. */
  readonly mayBeEmpty?: boolean
}

/** The most stacks of goals that are followed at once. Brackets that open two kinds of literal double them. */
export const FRAME_LIMIT = 32

/** The threads of the first so many frames. Each type in scope may add a thread to a frame, so those are not counted. */
export function limited<T extends Interned>(
  threads: readonly Thread<T>[],
  limit: number,
): readonly Thread<T>[] {
  if (threads.length <= limit) return threads
  const frames = new Set<Frame<T>>()
  return threads.filter(({ frame }) => (frames.size < limit ? frames.add(frame) : frames.has(frame)))
}

/** The most answers that a recognizer's own searches carry from one text to the next. */
const KEPT_LIMIT = 200_000

const NO_TEXT = wordsLexeme([new Uint8Array()])
const SINGLE_BYTES = Array.from({ length: 256 }, (_, byte) => byteSetOf([byte]))

export class TypedRecognizer<T extends Interned> implements Recognizer {
  readonly exact: boolean
  private readonly pose: () => Problem<T>
  private problem: Problem<T>
  private knownStart: TypedState<T> | null | undefined

  /** `pose` is called again when the graph or the scope has learnt too much, so that a recognizer may be used for ever. */
  constructor(pose: () => Problem<T>) {
    this.pose = pose
    this.problem = pose()
    this.exact = this.problem.exact
  }

  get start(): TypedState<T> | undefined {
    const { graph, scope } = this.problem
    if (graph.isFull || scope.kept.count > KEPT_LIMIT)
      [this.problem, this.knownStart] = [this.pose(), undefined]
    if (this.knownStart === undefined) this.knownStart = startOf(this.problem) ?? null
    return this.knownStart ?? undefined
  }
}

export function startOf<T extends Interned>({
  graph,
  scope,
  goal,
  mayBeEmpty = false,
}: Problem<T>): TypedState<T> | undefined {
  const frame = new Frame(graph, scope, goal)
  const before = new Thread({ ...gapBefore(frame.start!, NO_TEXT), kind: "plain" }, frame, NO_TEXT, undefined)
  const threads = before.isLive ? [before] : []
  return threads.length > 0 || mayBeEmpty
    ? new TypedState(threads, NO_BYTE, undefined, mayBeEmpty)
    : undefined
}

export class TypedState<T extends Interned> implements RecognizerState {
  readonly threads: readonly Thread<T>[]
  /** The byte that was read last. */
  private readonly last: number
  /**
   * The rest of a completion that was given here or earlier. Searches are bounded, so one from inside an operand need
   * not find again what was found from outside it. A text that has been found is therefore always taken.
   */
  private given: Uint8Array | undefined
  /** The text may end here, whatever the threads say. */
  private readonly isDone: boolean

  /** @internal */
  constructor(threads: readonly Thread<T>[], last: number, given?: Uint8Array, isDone = false) {
    this.isDone = isDone
    this.threads = threads
    this.last = last
    this.given = given
  }

  step(byte: number): TypedState<T> | undefined {
    if (this.given?.[0] === byte) return this.follow(this.given)
    const stepped = this.stepThreads(byte, true)
    const live = stepped.filter((thread) => this.threads.includes(thread) || thread.isLive)
    if (live.length === 0) {
      const found = stepped.length > 0 ? this.finish(FIRST) : undefined
      return found?.[0] === byte ? this.follow(found) : undefined
    }
    const isSame =
      live.length === this.threads.length && live.every((thread, at) => thread === this.threads[at])
    return isSame && !this.given && !this.threads.some(({ ended }) => ended)
      ? this
      : new TypedState(limited(live, FRAME_LIMIT), byte)
  }

  /** The state after a byte, whether or not the text can be finished. It is for a text that is known in full. */
  skim(byte: number): TypedState<T> | undefined {
    const threads = this.stepThreads(byte, false)
    return threads[0] && new TypedState(limited(threads, 2 * FRAME_LIMIT), byte)
  }

  /** The same place in the text with other threads, and with the completion that was given to match. */
  rewritten(threads: readonly Thread<T>[], rewrite: (given: Uint8Array) => Uint8Array): TypedState<T> {
    return new TypedState(threads, this.last, this.given && rewrite(this.given), this.isDone)
  }

  /** @internal */
  scan(table: TokenTable, sink: TokenSink): void {
    Frame.forgetChildren()
    const scan = new Scan<T>(table, sink, (thread, last) => new TypedState([thread], last))
    for (const thread of this.threads) scan.from(thread, this.last)
    scan.end()
  }

  canFinish(): boolean {
    return this.isDone || this.threads.some(({ ended, frame }) => ended && frame.canFinish(ended))
  }

  nextBytes(): ByteSet {
    const bytes = byteSetOf()
    for (const { state, ended, frame } of this.threads) {
      addBytes(bytes, state.nextBytes)
      if (ended) addBytes(bytes, bytesAfter(ended, frame))
    }
    return bytes
  }

  completion(): Uint8Array {
    const found = this.canFinish() ? new Uint8Array() : this.finish(SHORTEST)
    if (found && found.length < (this.given?.length ?? Infinity)) this.given = found
    return this.given!
  }

  completionBound(): number {
    const bound = Math.min(...this.threads.map((thread) => thread.bound()))
    return bound < Infinity ? bound : (this.given?.length ?? 0)
  }

  freeRun(): FreeRun | undefined {
    const [thread] = this.threads
    return this.threads.length === 1 && !thread!.bytes ? thread!.state.freeRun() : undefined
  }

  expected(): readonly string[] {
    const shown = new Set<string>()
    const show = ({ lexicon, frame, state }: Thread<T>) => {
      const goesOn = state.nextBytes.some(Boolean)
      for (const { match, length } of lexicon.kind === "gap" ? [] : state.endings()) {
        const text = lexicon.show(match)
        if ((length > 0 || (goesOn && /^<.+>$/.test(text))) && restAfter(lexicon, frame, match) < Infinity)
          shown.add(text)
      }
    }
    for (const thread of this.threads) {
      const { ended, frame } = thread
      show(thread)
      if (ended)
        visitLexicons(ended, frame, EVERY_BYTE, (lexicon, inner) => show(Thread.start(lexicon, inner)))
    }
    return [...shown].filter((text) => text !== "")
  }

  /** The type of the text if it is a whole expression, or else of the operand that was just finished. */
  currentType(): T | undefined {
    return this.threads.flatMap(({ ended, frame }) => (ended?.result ? [frame.typeAt(ended.result)] : []))[0]
  }

  private follow(completion: Uint8Array): TypedState<T> | undefined {
    const byte = completion[0]!
    const threads = this.stepThreads(byte, false)
    const live = threads.filter((thread) => thread.isLive)
    return (
      threads[0] &&
      new TypedState(
        limited([...new Set([...live, ...threads])], 2 * FRAME_LIMIT),
        byte,
        completion.subarray(1),
      )
    )
  }

  /** The threads that read one more byte. If `isPruning`, no lexeme is begun where the text cannot be finished. */
  private stepThreads(byte: number, isPruning: boolean): Thread<T>[] {
    const next: Thread<T>[] = []
    const read = (thread: Thread<T>) => {
      const stepped = thread.step(byte)
      if (stepped && !next.some((other) => other.isAlike(stepped))) next.push(stepped)
    }
    const begin: Visit<T> = (lexicon, frame) => read(Thread.start(lexicon, frame))
    for (const thread of this.threads) {
      const { frame, lexicon } = thread
      const { spacer } = frame.graph
      read(thread)
      if (staysInRun(thread.state, byte)) continue
      // Ending a label means typing it, which is not worth doing for each of its letters.
      const phrase =
        thread.bytes && spacer.fuses(this.last, byte) && hasByte(thread.state.nextBytes, byte)
          ? undefined
          : thread.ended
      if (
        !phrase ||
        (!phrase.tight && spacer.fuses(thread.tail(this.last), byte)) ||
        (isPruning && !frame.finisher.finish(phrase, FIRST))
      )
        continue
      visitGaps(lexicon, thread.state.match, phrase, frame, SINGLE_BYTES[byte]!, begin)
      visitLexicons(phrase, frame, SINGLE_BYTES[byte]!, begin)
    }
    return next
  }

  /** A text that finishes the whole. Unlike `completion`, it is not promised. */
  finish(effort: Effort): Uint8Array | undefined {
    let best: Witness | undefined
    for (const thread of this.threads) {
      const rest = thread.finish(effort)
      best = shorter(best, rest && thread.frame.graph.spacer.after(thread.tail(this.last), rest))
    }
    return best && bytesOf(best)
  }
}
