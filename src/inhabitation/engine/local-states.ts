/**
 * Most tokens stay inside one operand, and need nothing of the stack below but that it accepts the type in
 * which that operand will end. So they are read once for each outlook, over a stack that accepts any type.
 */
import { type ByteSet, EVERY_BYTE, NO_BYTES } from "../../mask/byte-set.ts"
import type { FreeRun, LocalState, StatePart } from "../../mask/recognizer.ts"
import { type Cursor, cursorsOf, GapCursor, insideOf, roomAfter } from "./cursor.ts"
import type { Interned } from "./dialect.ts"
import { Frame, NESTING_LIMIT, type Stack, type Thread } from "./frame.ts"
import type { Outlook } from "./outlook.ts"
import type { Phrase } from "./phrase.ts"
import { NO_BYTE } from "./snippet.ts"
import { nextBytesOf, StateTable, stepThreads } from "./threads.ts"

/** How many operands a local state may open. It cannot know how near the real stack is to its limit. */
const LOCAL_NESTING = 40
/** Room for the space that may have to part two texts. */
const SPACE = 1

export class LocalStates<T extends Interned> {
  private readonly stack: Stack<T> = { accepts: () => true, frameCount: 0 }
  private readonly roots = new Map<Outlook<T>, Frame<T>>()
  /** Only the starts of parts are kept. The states after them are read once, and left to the collector. */
  private readonly states: StateTable<T, OperandState<T>> = new StateTable((threads, last) => new OperandState(threads, last))

  get size(): number {
    return this.states.size + this.stack.frameCount
  }

  /** For each thread: the rest of its lexeme, what may follow that, and what may follow each operand that it ends. */
  partsOf(threads: readonly Thread<T>[], last: number): StatePart[] | undefined {
    const parts: OperandPart<T>[] = []
    const add = (cursor: Cursor<T>, frame: Frame<T>, before: number) => {
      const start = this.states.of([{ cursor, frame: this.rootFor(frame.outlook) }], before)
      if (!parts.some((part) => part.start === start && part.frame === frame))
        parts.push(new OperandPart(start, frame))
    }
    for (const { cursor, frame } of threads) {
      if (cursor.id === undefined || frame.depth + 2 * LOCAL_NESTING > NESTING_LIMIT) return undefined
      const inside = insideOf(cursor)
      if (inside) add(inside, frame, NO_BYTE)
      const { ended } = cursor
      if (!ended) continue
      // Whitespace belongs to the innermost operand, but is read by each part, so it must be allowed to them all.
      const room = frame.finisher.fromPhrase(ended) ? roomAfter(cursor) : 0
      add(cursorsOf(ended).leadingGap(room), frame, last)
      let [phrase, inner]: [Phrase<T> | undefined, Frame<T>] = [ended, frame]
      while ((phrase = inner.resumedAfter(phrase))) {
        inner = inner.waiting!.frame
        if (phrase.tight || !this.rootFor(inner.outlook).finisher.fromPhrase(phrase)) return undefined
        add(cursorsOf(phrase).leadingGap(room), inner, ended.tight ? NO_BYTE : last)
      }
    }
    return parts
  }

  private rootFor(outlook: Outlook<T>): Frame<T> {
    let root = this.roots.get(outlook)
    if (!root) this.roots.set(outlook, (root = new Frame(this.stack, outlook, undefined)))
    return root
  }
}

/** A local state, and the real operand that its outermost one stands for. */
class OperandPart<T extends Interned> implements StatePart {
  readonly start: OperandState<T>
  readonly frame: Frame<T>

  constructor(start: OperandState<T>, frame: Frame<T>) {
    this.start = start
    this.frame = frame
  }

  remainder(state: OperandState<T>): number | undefined {
    let longest = 0
    for (const type of state.types) {
      const rest = this.frame.finisher.fromType(type)
      if (!rest) return undefined
      longest = Math.max(longest, rest.text.length)
    }
    return longest + SPACE
  }
}

class OperandState<T extends Interned> implements LocalState {
  /** The type of the outermost operand by each thread's finish. A stack that accepts them finds the same finishes. */
  readonly types: T[] = []
  readonly assumption: unknown
  readonly completionBound: number = 0
  private readonly threads: readonly Thread<T>[]
  private readonly last: number

  constructor(threads: readonly Thread<T>[], last: number) {
    this.threads = threads
    this.last = last
    for (const { cursor, frame } of threads) {
      // Only the start of a part can lack a finish.
      const finish = frame.finisher.fromCursor(cursor)
      if (finish && !this.types.includes(finish.type)) this.types.push(finish.type)
      this.completionBound = Math.max(this.completionBound, (finish?.text.length ?? 0) + SPACE)
    }
    this.assumption = this.types.length === 1 ? this.types[0] : this.types.map(({ id }) => id).join()
  }

  step(byte: number): OperandState<T> | undefined {
    const threads = stepThreads(this.threads, this.last, byte)
    return threads[0] && new OperandState(threads, byte)
  }

  nextBytes(): ByteSet {
    return nextBytesOf(this.threads)
  }

  freeRun(): FreeRun | undefined {
    let run: FreeRun | undefined
    for (const { cursor, frame } of this.threads) run ??= cursor.freeRun?.(frame.outlook.aims)
    return run
  }

  leavingBytes(): ByteSet {
    let bytes = NO_BYTES
    for (const { cursor, frame } of this.threads) {
      if (frame.depth >= LOCAL_NESTING) return EVERY_BYTE
      // What follows the end of the operand at the start is read by other parts.
      if (cursor instanceof GapCursor && cursor.isLeading) continue
      // Ending a label is dear, so it is taken that any label may end the operand.
      const isLabel = cursor.id === undefined
      if (!isLabel && !(cursor.ended && frame.boundary(cursor.ended).canFinish)) continue
      if (!isLabel && cursor.ended!.tight) return EVERY_BYTE
      bytes = frame.graph.spacer.apartFrom(this.last)
    }
    return bytes
  }
}
