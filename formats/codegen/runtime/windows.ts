import { runOut, takeRest } from "./bytes.ts"
import { attempt, FAILED } from "./choice.ts"
import { fail, failWith } from "./failure.ts"
import { type Input, offsetOf, type Source, sourceOf, spend } from "./input.ts"
import { expectEnd, warnOfStop } from "./stops.ts"

/** A stretch of a source. */
export interface Place {
  readonly source: Source
  readonly at: number
  readonly end: number
}

/** A view as a value: where it starts, and the bytes from there on. */
export interface View {
  offset: number
  bytes: Uint8Array
}

/** Where the input is now. */
export function here(input: Input): Place {
  return { source: input.source, at: input.at, end: input.end }
}

/** Goes on reading at another place. */
export function moveTo(input: Input, { source, at, end }: Place): void {
  input.source = source
  input.data = source.data
  input.at = at
  input.end = end
}

/** Runs a format within the next `size` bytes, and moves past them all. */
export function within<T>(input: Input, size: number, read: () => T): T {
  const { at, end } = input
  if (size > end - at) runOut(input, size)
  input.end = at + size
  input.stop = undefined
  const value = read()
  warnOfStop(input)
  input.at = at + size
  input.end = end
  return value
}

/** Runs a format on the input's bits, lowest first, and goes on at the next whole byte. */
export function inBits<T>(input: Input, read: () => T): T {
  const { source, at, end } = input
  // With a byte for each bit, no other helper need know of bits.
  if (source.bits === undefined) {
    const { bytes, scale, origin } = source
    spend(input, bytes.length, 8 * bytes.length)
    const bits = new Uint8Array(bytes.length * 8)
    for (let bit = 0; bit < bits.length; bit++) bits[bit] = (bytes[bit >>> 3]! >> (bit & 7)) & 1
    source.bits = sourceOf(bits, scale * 8, origin)
  }
  moveTo(input, { source: source.bits, at: at * 8, end: end * 8 })
  const value = read()
  moveTo(input, { source, at: Math.ceil(input.at / 8), end })
  return value
}

/** A place, `offset` bytes further on. */
export function advance(input: Input, { source, at, end }: Place, offset: number): Place {
  if (offset > end - at) fail(input, `an offset of at most ${end - at}, not ${offset}`)
  return { source, at: at + offset, end }
}

/** The place at `base + offset` from the start. */
export function absolute(input: Input, base: number, offset: number): Place {
  return advance(input, { source: input.source, at: 0, end: input.end }, base + offset)
}

/** Runs a format at another place, and comes back. */
export function readAt<T>(input: Input, place: Place, read: () => T): T {
  const { source, at, end, failure, stop } = input
  input.failure = undefined
  input.stop = undefined
  moveTo(input, place)
  const value = attempt(input, read)
  moveTo(input, { source, at, end })
  // How far a failure got over there says nothing beside those over here.
  const inner = input.failure
  input.failure = failure
  input.stop = stop
  return value === FAILED ? failWith(input, inner!) : value
}

/** Runs a format on computed bytes. To leave some over is a warning. */
export function decodeBytes<T>(input: Input, bytes: Uint8Array, read: () => T): T {
  const source = sourceOf(bytes, 1, offsetOf(input, input.at))
  return readAt(input, { source, at: 0, end: bytes.length }, () => {
    const value = read()
    expectEnd(input)
    return value
  })
}

/** What is left of the input, as a value. */
export function reifyView(input: Input): View {
  return { offset: input.at, bytes: takeRest(input) }
}
