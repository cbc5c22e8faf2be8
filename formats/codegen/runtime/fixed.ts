import { take } from "./bytes.ts"
import { attempt } from "./choice.ts"
import { further } from "./failure.ts"
import { ELEMENT_SIZE, enter, type Input, leave, limitLength, OBJECT_SIZE, spend } from "./input.ts"
import { endsBefore, itemsAhead } from "./lookahead.ts"
import { noteStop } from "./stops.ts"

/** The size of an integer, or the names and layouts of fields that follow one another. */
export type Layout = number | readonly (readonly [string | null, Layout])[]

/** Moves past a layout a field at a time, so as to fail at the one that the input is too short for. */
export function takeSlowly(input: Input, layout: Layout): void {
  if (typeof layout === "number") return void take(input, layout)
  enter(input)
  for (const [name, inner] of layout) {
    input.step = name ?? undefined
    takeSlowly(input, inner)
  }
  leave(input)
}

/** As `take`, for several fields at once. */
export function takeFields(input: Input, size: number, layout: Layout): number {
  const at = input.at
  if (size > input.end - at) takeSlowly(input, layout)
  input.at = at + size
  return at
}

/** Fails at the first item that the input is too short for. */
export function runOutOfItems(input: Input, size: number, layout: Layout): void {
  const whole = Math.floor((input.end - input.at) / size)
  enter(input)
  input.step = whole
  input.at += whole * size
  takeSlowly(input, layout)
}

/** As `take`, for `count` items of one size. */
export function takeItems(input: Input, count: number, size: number, layout: Layout): number {
  const at = input.at
  if (count * size > input.end - at) runOutOfItems(input, size, layout)
  limitLength(input, count)
  spend(input, count, count * (typeof layout === "number" ? ELEMENT_SIZE : OBJECT_SIZE + 8 * size))
  input.at = at + count * size
  return at
}

/** How many whole items of one size are left. A part of one more is a failure that is recovered from. */
export function countItems(input: Input, size: number, layout: Layout, fork: number): number {
  const whole = Math.floor((input.end - input.at) / size)
  const count = itemsAhead(input, fork, size, 0, whole)
  const at = input.at + count * size
  if (count === whole && at < input.end && !endsBefore(input, fork, at)) {
    const before = input.failure
    input.failure = undefined
    attempt(input, () => runOutOfItems(input, size, layout))
    noteStop(input, at, input.failure!)
    input.failure = further(before, input.failure!)
  }
  return count
}

/** One 64-bit integer, which is written as its halves and read whole. */
export const HALVES = new Int32Array(2)

/** `HALVES` as an unsigned integer. */
export const UNSIGNED = new BigUint64Array(HALVES.buffer)

/** The index of the low one of `HALVES` on this machine. */
export const LOW = new Uint8Array(Uint16Array.of(1).buffer)[1]!

/** As `getBigUint64`, which Node 20 does not compile inline. */
export function getUint64(data: DataView, at: number, littleEndian = false): bigint {
  const first = littleEndian ? LOW : 1 - LOW
  HALVES[first] = data.getInt32(at, littleEndian)
  HALVES[1 - first] = data.getInt32(at + 4, littleEndian)
  return UNSIGNED[0]!
}

/** As `getUint64`, with a sign. */
export function getInt64(data: DataView, at: number, littleEndian = false): bigint {
  return BigInt.asIntN(64, getUint64(data, at, littleEndian))
}
