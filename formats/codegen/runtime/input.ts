import { DecodeError, type Failure, type Problem } from "./problem.ts"
import type { Thread } from "./threads.ts"

/** What is being read: the bytes given, their bits, or bytes that were computed. */
export interface Source {
  readonly bytes: Uint8Array
  readonly data: DataView
  /** The buffer of `bytes` and their place in it, which a typed array is slow to tell. */
  readonly buffer: ArrayBufferLike
  readonly byteOffset: number
  /** How many of its positions make one byte. */
  readonly scale: number
  /** For computed bytes, the offset at which they came to be read. */
  readonly origin: number | undefined
  bits: Source | undefined
}

/** The state of one run of a decoder. */
export interface Input {
  /** What is being read, from `at` up to `end`. */
  data: DataView
  at: number
  end: number
  /** @internal */
  source: Source
  /** @internal The field or item that is being read. */
  step: string | number | undefined
  /** @internal The first `depth` of these lead to `step`. */
  readonly outerSteps: (string | number | undefined)[]
  /** @internal */
  depth: number
  /** @internal */
  readonly maxDepth: number
  /** @internal */
  stepsLeft: number
  /** @internal */
  readonly maxSteps: number
  /** @internal */
  memoryLeft: number
  /** @internal */
  readonly maxMemory: number
  /** @internal How many more items may be allocated before they are read: one for each byte. */
  credit: number
  /** @internal The failure that got furthest. */
  failure: Failure | undefined
  /** @internal */
  readonly warnings: Problem[]
  /** @internal Where a repetition last ended before the end of the input, and why. */
  stop: { readonly source: Source; readonly at: number; readonly cause: Failure | string } | undefined
  /** @internal In a reading that looks ahead, what follows the present call. */
  context: Thread | undefined
}

/** The input as a helper gets it. With these methods, its function needs no import. */
export interface HelperInput extends Input {
  /** Moves past `size` bytes, and gives their position in `data`. */
  take(size: number): number
  /** Fails, at the present position unless another is given. */
  fail(expected: string, at?: number): never
  /** Counts work, and the bytes of memory that its result takes, against the limits. */
  spend(steps: number, memory?: number): void
}

/** A source that reads these bytes. */
export function sourceOf(bytes: Uint8Array, scale: number, origin: number | undefined): Source {
  const { buffer, byteOffset, length } = bytes
  const data = new DataView(buffer, byteOffset, length)
  return { bytes, data, buffer, byteOffset, scale, origin, bits: undefined }
}

/** The offset in the original bytes that a position stands for. */
export function offsetOf(input: Input, at: number): number {
  return input.source.origin ?? Math.floor(at / input.source.scale)
}

/** A problem with what is being read. */
export function problemAt(input: Input, expected: string, at: number): Problem {
  const steps = [...input.outerSteps.slice(0, input.depth), input.step]
  const path = steps.filter((step): step is string | number => step !== undefined)
  const { origin, scale } = input.source
  if (origin !== undefined) expected += ` (at byte ${Math.floor(at / scale)} of the computed bytes)`
  return { offset: offsetOf(input, at), path, expected }
}

/** Ends the run at a limit. Nothing recovers from that. */
export function exceed(input: Input, expected: string): never {
  throw new DecodeError("limit", problemAt(input, expected, input.at))
}

/** Counts work, and the bytes of memory that its result takes, against the limits. */
export function spend(input: Input, steps: number, memory = 0): void {
  if ((input.stepsLeft -= steps) < 0) exceed(input, `to finish within ${input.maxSteps} steps`)
  if (memory > 0) occupy(input, memory)
}

/** Counts memory against the limit. */
export function occupy(input: Input, memory: number): void {
  if ((input.memoryLeft -= memory) < 0) exceed(input, `values that fit in ${input.maxMemory} bytes of memory`)
}

/** The memory that an element of an array is taken to need, since arrays grow by copying. */
export const ELEMENT_SIZE = 16

/** The memory that a variant, a tuple, an empty array or a run of bytes is taken to need. */
export const OBJECT_SIZE = 96

/** Counts the memory of an item of a repetition. A record has counted its own fields. */
export function kept<T>(input: Input, item: T): T {
  occupy(input, typeof item === "object" ? ELEMENT_SIZE + OBJECT_SIZE : ELEMENT_SIZE)
  return item
}

/** Stops before an array is made so long that the engine would end the process. */
export function limitLength(input: Input, length: number): void {
  if (length > 1e8) exceed(input, "an array of at most 100,000,000 items")
}

/** Goes into a record, a repetition or a call. */
export function enter(input: Input): void {
  if (input.depth >= input.maxDepth) exceed(input, `nesting at most ${input.maxDepth} deep`)
  spend(input, 1)
  input.outerSteps[input.depth++] = input.step
  input.step = undefined
}

/** Goes into a field of a record that has not been entered, since the field is about to fail. */
export function enterField(input: Input, label: string | undefined): void {
  enter(input)
  input.step = label
}

/** Comes back from `enter`. */
export function leave(input: Input): void {
  input.step = input.outerSteps[--input.depth]
}
