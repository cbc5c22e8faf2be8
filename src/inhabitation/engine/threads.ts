/** A position in a text is the set of lexemes that it could be inside, each under its stack of goals. */
import { addBytes, type ByteSet, byteSetOf, hasByte } from "../../mask/byte-set.ts"
import { type Cursor, cursorsOf, GapCursor } from "./cursor.ts"
import type { Interned } from "./dialect.ts"
import type { Frame, Thread } from "./frame.ts"
import { firstByteOf, NO_BYTE, type Snippet } from "./snippet.ts"

/** The threads after one more byte. Only those from which the text can be finished are kept. */
export function stepThreads<T extends Interned>(
  threads: readonly Thread<T>[],
  last: number,
  byte: number,
): Thread<T>[] {
  const next: Thread<T>[] = []
  for (const { cursor, frame } of threads) {
    read(next, cursor, frame, byte)
    const { spacer } = frame.graph
    // Ending a label means typing it, which is not worth doing for each of its letters.
    if (cursor.id === undefined && spacer.fuses(last, byte)) continue
    const phrase = cursor.ended
    if (!phrase) continue
    if (hasByte(spacer.whitespace, byte) && !(cursor instanceof GapCursor)) {
      read(next, cursorsOf(phrase).gap, frame, byte)
    }
    if (!phrase.tight && spacer.fuses(last, byte)) continue
    for (const thread of frame.boundary(phrase).threads) read(next, thread.cursor, thread.frame, byte)
  }
  return next
}

function read<T extends Interned>(into: Thread<T>[], from: Cursor<T>, frame: Frame<T>, byte: number): void {
  const cursor = hasByte(from.nextBytes, byte) && from.step(byte)
  if (!cursor || !frame.finisher.fromCursor(cursor)) return
  if (!into.some((thread) => thread.cursor === cursor && thread.frame === frame)) into.push({ cursor, frame })
}

/** The text that showed that a thread can be finished, as it must be written after the byte `last`. */
export function promiseOf<T extends Interned>({ cursor, frame }: Thread<T>, last: number): Snippet {
  return frame.graph.spacer.after(last, frame.finisher.fromCursor(cursor)!.text)
}

/**
 * Whether a thread cannot take the first byte of that text. Searches are bounded, so the one from inside an
 * operand can miss what was found from outside it.
 */
export function breaksPromise<T extends Interned>(thread: Thread<T>, last: number): boolean {
  const promised = firstByteOf(promiseOf(thread, last))
  return promised !== NO_BYTE && stepThreads([thread], last, promised).length === 0
}

/** A superset of the bytes that the threads read. */
export function nextBytesOf<T extends Interned>(threads: readonly Thread<T>[]): ByteSet {
  const only = threads.length === 1 ? threads[0]!.cursor : undefined
  if (only && !(only.standIn ?? only.ended)) return only.nextBytes
  const bytes = byteSetOf()
  for (const { cursor, frame } of threads) {
    addBytes(bytes, cursor.nextBytes)
    const phrase = cursor.standIn ?? cursor.ended
    if (!phrase) continue
    addBytes(bytes, frame.graph.spacer.whitespace)
    addBytes(bytes, frame.boundary(phrase).nextBytes)
  }
  return bytes
}

/** False inside a label: the writer may choose any, so its states are not worth remembering. */
function areInterned<T extends Interned>(threads: readonly Thread<T>[]): boolean {
  return threads.every(({ cursor }) => cursor.id !== undefined)
}

type MakeState<T extends Interned, State> = (threads: readonly Thread<T>[], last: number) => State

/** Makes the states of one stack, each of them once. */
export class StateTable<T extends Interned, State> {
  size = 0
  private readonly make: MakeState<T, State>
  /** By the frame of the first thread. */
  private readonly states = new Map<Frame<T>, Map<number | string, State>>()

  constructor(make: MakeState<T, State>) {
    this.make = make
  }

  /** The state of some threads that have just read `byte`, unless there are none. */
  after(threads: readonly Thread<T>[], byte: number): State | undefined {
    return threads[0] && this.of(threads, threads[0].frame.graph.spacer.kindOf(byte))
  }

  /** `last` is a byte that fuses as the last one read does. */
  of(threads: readonly Thread<T>[], last: number): State {
    if (!areInterned(threads)) return this.make(threads, last)
    const first = threads[0]!
    const key =
      threads.length === 1
        ? first.cursor.id! * 256 + last
        : `${last} ${threads.map(({ cursor, frame }) => `${cursor.id}:${frame.id}`)}`
    let states = this.states.get(first.frame)
    if (!states) this.states.set(first.frame, (states = new Map()))
    let state = states.get(key)
    if (!state) {
      states.set(key, (state = this.make(threads, last)))
      this.size++
    }
    return state
  }
}
