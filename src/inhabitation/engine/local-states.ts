/**
 * Most tokens stay inside one operand, and need nothing of the stack below but that it accepts the type in
 * which that operand will end. So they are read once for each outlook, over a stack that accepts any type.
 */
import { addBytes, type ByteSet, EVERY_BYTE, NO_BYTES } from "../../mask/byte-set.ts"
import type { LexemeState } from "../../mask/lexeme.ts"
import type { LocalFamily, LocalState, Prospect, Share, StatePart } from "../../mask/local-state.ts"
import type { FreeRun } from "../../mask/recognizer.ts"
import { type Cursor, cursorsOf, GapCursor, insideOf, roomAfter } from "./cursor.ts"
import type { Interned } from "./dialect.ts"
import type { End, Finish } from "./finisher.ts"
import { Frame, NESTING_LIMIT, type Stack, type Thread } from "./frame.ts"
import { LEXEME_READERS, LexemeReader } from "./lexeme-reader.ts"
import type { Outlook } from "./outlook.ts"
import type { Phrase } from "./phrase.ts"
import { NO_BYTE } from "./snippet.ts"
import { breaksPromise, nextBytesOf, StateTable, stepThreads } from "./threads.ts"

/** How many operands a local state may open. It cannot know how near the real stack is to its limit, so it keeps clear. */
const LOCAL_NESTING = 40
/** Room for the space that may have to part two texts. */
const SPACE = 1

export class LocalStates<T extends Interned> implements LocalFamily {
  readonly byteLimit: number = 32 << 20
  private readonly stack: Stack<T> = { accepts: () => true, frameCount: 0 }
  private readonly roots = new Map<Outlook<T>, Frame<T>>()
  /** Only the starts of parts are kept. The states after them are read once, and left to the collector. */
  private readonly starts: StateTable<T, OperandState<T>> = new StateTable(
    (threads, last) => new OperandState(this, threads, last),
  )
  private readonly assumptions = new Map<number | string, readonly End<T>[]>()

  get size(): number {
    return this.starts.size + this.stack.frameCount
  }

  /** For each thread: the rest of its lexeme, what may follow that, and what may follow each operand that it ends. */
  partsOf(threads: readonly Thread<T>[], last: number): StatePart[] | undefined {
    const parts: OperandPart<T>[] = []
    const add = (cursor: Cursor<T>, frame: Frame<T>, before: number) => {
      const part = this.partFor(cursor, frame, before)
      if (!parts.some((other) => other.start === part.start && other.frame === frame)) parts.push(part)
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

  /** The part that reads on from a cursor, as if its frame were the outermost. */
  partFor(cursor: Cursor<T>, frame: Frame<T>, last: number): OperandPart<T> {
    return new OperandPart(
      this,
      this.starts.of([{ cursor, frame: this.rootFor(frame.outlook) }], last),
      frame,
    )
  }

  /** What some finishes assume: how they end the outermost operand. A stack that accepts that finds the same. */
  prospectOf(finishes: readonly Finish<T>[]): Prospect {
    const codeOf = ({ end }: Finish<T>) => 2 * end.type.id + Number(end.isHasty)
    const codes = finishes.length === 1 ? [codeOf(finishes[0]!)] : [...new Set(finishes.map(codeOf))]
    const key = codes.length === 1 ? codes[0]! : codes.join()
    let assumption = this.assumptions.get(key)
    if (!assumption) this.assumptions.set(key, (assumption = finishes.map(({ end }) => end)))
    let longest = 0
    for (const { text } of finishes) longest = Math.max(longest, text.length)
    return { assumption, completionBound: longest + SPACE }
  }

  private rootFor(outlook: Outlook<T>): Frame<T> {
    let root = this.roots.get(outlook)
    if (!root) this.roots.set(outlook, (root = new Frame(this.stack, outlook, undefined)))
    return root
  }
}

/** A local state, and the operand that its outermost one stands for. */
class OperandPart<T extends Interned> implements StatePart {
  readonly start: OperandState<T>
  readonly frame: Frame<T>
  readonly family: LocalStates<T>

  constructor(family: LocalStates<T>, start: OperandState<T>, frame: Frame<T>) {
    this.family = family
    this.start = start
    this.frame = frame
  }

  remainder(ends: readonly End<T>[]): Prospect | undefined {
    const finishes: Finish<T>[] = []
    for (const { type, isHasty } of ends) {
      const finish = (isHasty ? this.frame.hastyFinisher : this.frame.finisher).fromType(type)
      if (!finish) return undefined
      finishes.push(finish)
    }
    return this.family.prospectOf(finishes)
  }
}

class OperandState<T extends Interned> implements LocalState {
  readonly assumption: unknown
  readonly completionBound: number
  private readonly locals: LocalStates<T>
  private readonly threads: readonly Thread<T>[]
  private readonly last: number

  constructor(locals: LocalStates<T>, threads: readonly Thread<T>[], last: number) {
    this.locals = locals
    this.threads = threads
    this.last = last
    const finishes: Finish<T>[] = []
    for (const { cursor, frame } of threads) {
      // Only the start of a part can lack a finish.
      const finish = frame.finisher.fromCursor(cursor)
      if (finish) finishes.push(finish)
    }
    const prospect = locals.prospectOf(finishes)
    this.assumption = prospect.assumption
    this.completionBound = prospect.completionBound
  }

  step(byte: number): OperandState<T> | undefined {
    const { cursor } = this.threads[0]!
    // Most steps are round the loop of a string.
    if (this.threads.length === 1 && cursor.id !== undefined && !cursor.ended && cursor.step(byte) === cursor)
      return this
    const threads = stepThreads(this.threads, this.last, byte)
    return threads[0] && new OperandState(this.locals, threads, byte)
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
    for (const thread of this.threads) {
      const { cursor, frame } = thread
      if (frame.depth >= LOCAL_NESTING) return EVERY_BYTE
      // What follows the end of the operand at the start is read by other parts.
      const isLeading = cursor instanceof GapCursor && cursor.isLeading
      // Ending a label is dear, so it is taken that any label may end the operand.
      const isLabel = cursor.id === undefined
      const phrase = isLabel ? undefined : cursor.ended
      if (phrase && !isLeading && frame.boundary(phrase).canFinish) {
        if (phrase.tight) return EVERY_BYTE
        bytes = frame.graph.spacer.apartFrom(this.last)
      } else if (isLabel) bytes = frame.graph.spacer.apartFrom(this.last)
      // Only a real state can fall back on what it promised.
      if (phrase?.operandBranches.length && breaksPromise(thread, this.last)) return EVERY_BYTE
    }
    return bytes
  }

  share(): Share | undefined {
    const { cursor, frame } = this.threads[0]!
    if (this.threads.length > 1 || cursor.id === undefined) return undefined
    const phrase = cursor.ended
    if (phrase?.operandBranches.length)
      return phrase.result || phrase.tight ? undefined : this.shareOperands(phrase)
    const lexeme = cursor.automaton
    // A reader takes it that two words need a space between them.
    if (!lexeme || lexeme.endings().some((way) => way.phrase.tight)) return undefined
    const remainder = (state: LexemeState) => {
      const finish = frame.finisher.fromCursor(lexeme.at(state))
      return finish && this.locals.prospectOf([finish])
    }
    return {
      parts: [{ start: LexemeReader.at(lexeme.state), family: LEXEME_READERS, remainder }],
      otherBytes: phrase ? this.bytesAfter(phrase) : NO_BYTES,
    }
  }

  private bytesAfter(phrase: Phrase<T>): ByteSet {
    const { frame } = this.threads[0]!
    const bytes = frame.graph.spacer.whitespace.slice()
    addBytes(bytes, frame.boundary(phrase).nextBytes)
    return bytes
  }

  private shareOperands(phrase: Phrase<T>): Share {
    const { cursor, frame } = this.threads[0]!
    const otherBytes = frame.graph.spacer.whitespace.slice()
    addBytes(otherBytes, cursor.nextBytes)
    const operands = new Set<Frame<T>>()
    for (const thread of frame.boundary(phrase).threads) {
      if (thread.frame === frame) addBytes(otherBytes, thread.cursor.nextBytes)
      else if (thread.frame.waiting!.frame === frame) operands.add(thread.frame)
    }
    const last = frame.graph.spacer.kindOf(this.last)
    const parts = Array.from(operands, (operand) =>
      this.locals.partFor(cursorsOf(operand.graph.book.start).leadingGap(0), operand, last),
    )
    return { parts, otherBytes }
  }
}
