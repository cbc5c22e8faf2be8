import { take } from "./bytes.ts"
import { fail, MISMATCH, warn } from "./failure.ts"
import { type HelperInput, type Input, problemAt, sourceOf, spend } from "./input.ts"
import { DecodeError } from "./problem.ts"

/** Limits on one run of a decoder, and where its warnings go. */
export interface DecodeOptions {
  /** How deep records, repetitions and calls may nest. The default is 1,000. */
  readonly maxDepth?: number | undefined
  /** Bounds the work. The default is 2^22, and 128 for each byte. */
  readonly maxSteps?: number | undefined
  /** Bounds the bytes that values take, by a rough count. The default is 2^30. */
  readonly maxMemory?: number | undefined
  /** Is given each warning of a run that succeeds. */
  readonly onWarning?: ((warning: DecodeError) => void) | undefined
}

/** Runs a decoder on some bytes. */
export function run<T>(bytes: Uint8Array, options: DecodeOptions, read: (input: Input) => T): T {
  const { maxDepth = 1000, maxSteps = 2 ** 22 + 128 * bytes.length, maxMemory = 2 ** 30, onWarning } = options
  const source = sourceOf(bytes, 1, undefined)
  const input: HelperInput = {
    source,
    data: source.data,
    at: 0,
    end: bytes.length,
    step: undefined,
    outerSteps: [],
    depth: 0,
    maxDepth,
    stepsLeft: maxSteps,
    maxSteps,
    memoryLeft: maxMemory,
    maxMemory,
    credit: bytes.length,
    failure: undefined,
    warnings: [],
    take: (size) => take(input, size),
    fail: (expected, at) => fail(input, expected, at),
    spend: (steps, memory) => spend(input, steps, memory),
  }
  let value: T
  try {
    value = read(input)
    if (input.at < input.end) warn(input, "the end of the input")
  } catch (error) {
    if (error === MISMATCH) throw new DecodeError("mismatch", input.failure!)
    // The engine's own limits can come before ours.
    if (!(error instanceof RangeError)) throw error
    throw new DecodeError("limit", problemAt(input, "a value that fits the call stack and memory", input.at))
  }
  if (onWarning) for (const warning of input.warnings) onWarning(new DecodeError("warning", warning))
  return value
}
