import { fail, failWith } from "./failure.ts"
import { type Input, problemAt, spend } from "./input.ts"
import { itemsAhead } from "./lookahead.ts"
import { noteStop, warnOfStop } from "./stops.ts"

/** Fails for want of `size` bytes. */
export function runOut(input: Input, size: number): never {
  const unit = input.source.scale === 1 ? "byte" : "bit"
  const expected = `${size} ${unit}${size === 1 ? "" : "s"}, with only ${input.end - input.at} left`
  return failWith(input, { ...problemAt(input, expected, input.at), ranOut: true })
}

/** Moves past `size` bytes, and gives their position. */
export function take(input: Input, size: number): number {
  const at = input.at
  if (size > input.end - at) runOut(input, size)
  input.at = at + size
  return at
}

/** The next `size` bytes, as a view and not a copy. */
export function takeBytes(input: Input, size: number): Uint8Array {
  const { buffer, byteOffset } = input.source
  return new Uint8Array(buffer, byteOffset + take(input, size), size)
}

/** All the bytes that are left, but for those that a fork leaves to what follows. */
export function takeRest(input: Input, fork = 0): Uint8Array {
  return takeBytes(input, itemsAhead(input, fork, 1, 0, input.end - input.at))
}

/** Skips all the bytes that are left. */
export function skipRest(input: Input): [] {
  warnOfStop(input)
  input.at = input.end
  return []
}

/** Matches if no bytes are left. */
export function endOfInput(input: Input): [] {
  return input.at === input.end ? [] : fail(input, "the end of the input")
}

/** Skips to the next multiple of a position. */
export function align(input: Input, multiple: number): [] {
  if (multiple > 1) take(input, (multiple - (input.at % multiple)) % multiple)
  return []
}

/** A set of bytes, and what a failure calls it. */
export interface ByteSet {
  readonly has: Uint8Array
  readonly name: string
}

/** A set for each of some positions. */
export type ByteSets = readonly ByteSet[]

/** The set of the bytes in some ranges, ends included. */
export function byteSet(ranges: readonly (readonly [number, number])[]): ByteSet {
  const has = new Uint8Array(256)
  for (const [low, high] of ranges) has.fill(1, low, high + 1)
  const show = (byte: number): string =>
    byte > 0x20 && byte < 0x7f ? `'${String.fromCharCode(byte)}'` : `0x${byte.toString(16).padStart(2, "0")}`
  const parts = ranges.map(([low, high]) => (low === high ? show(low) : `${show(low)}..=${show(high)}`))
  const single = ranges.length === 1 && ranges[0]![0] === ranges[0]![1]
  return { has, name: single ? `the byte ${parts[0]}` : `a byte in [${parts.join(", ")}]` }
}

/** One byte of a set. */
export function byteIn(input: Input, set: ByteSet): number {
  const byte = input.at < input.end ? input.data.getUint8(input.at) : -1
  if (byte < 0 || set.has[byte] === 0) fail(input, set.name)
  input.at++
  return byte
}

/** Fails if no count is from `min` to `max`. */
export function checkCounts(input: Input, min: number, max: number): void {
  if (min > max) fail(input, `a least count of at most ${max}, not ${min}`)
}

/** As many bytes of a set as there are, from `min` to `max`. */
export function bytesIn(input: Input, set: ByteSet, min: number, max: number, fork = 0): Uint8Array {
  checkCounts(input, min, max)
  const { at, source } = input
  const most = Math.min(max, input.end - at)
  let size = 0
  while (size < most && set.has[source.bytes[at + size]!] === 1) size++
  spend(input, size >> 4)
  if (size < most) noteStop(input, at + size, set.name)
  const bytes = takeBytes(input, itemsAhead(input, fork, 1, min, size))
  return size < min ? fail(input, set.name) : bytes
}

/** Exactly the bytes that a text spells in Latin-1. */
export function magic(input: Input, text: string): number[] {
  const start = input.at
  const bytes: number[] = []
  for (; bytes.length < text.length; input.at++) {
    const byte = text.charCodeAt(bytes.length)
    if (input.at === input.end || input.data.getUint8(input.at) !== byte) {
      const escape = (each: string): string => `\\x${each.charCodeAt(0).toString(16).padStart(2, "0")}`
      fail(input, `"${text.replace(/[^ -~]|["\\]/g, escape)}"`, start)
    }
    bytes.push(byte)
  }
  return bytes
}
