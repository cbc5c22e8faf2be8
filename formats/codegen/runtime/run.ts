import { take } from "./bytes.ts"
import { fail, further, MISMATCH } from "./failure.ts"
import { type HelperInput, type Input, problemAt, sourceOf, spend } from "./input.ts"
import { DecodeError } from "./problem.ts"
import { expectEnd } from "./stops.ts"
import type { StateTable } from "./threads.ts"

/** Limits on one run of a decoder, and where its warnings go. */
export interface DecodeOptions {
  /** How deep records, repetitions and calls may nest. The default is 1,000. */
  readonly maxDepth?: number | undefined
  /** Bounds the work of each reading. The default is 2^22, and 128 for each byte. */
  readonly maxSteps?: number | undefined
  /** Bounds the bytes that values take, by a rough count. The default is 2^30. */
  readonly maxMemory?: number | undefined
  /** Is given each warning of a run that succeeds. */
  readonly onWarning?: ((warning: DecodeError) => void) | undefined
  /** Makes the first warning an error. */
  readonly strict?: boolean | undefined
}

/** The state in which a reading starts. */
export function inputOver(bytes: Uint8Array, options: DecodeOptions): Input {
  const { maxDepth = 1000, maxSteps = 2 ** 22 + 128 * bytes.length, maxMemory = 2 ** 30 } = options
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
    stop: undefined,
    context: undefined,
    take: (size) => take(input, size),
    fail: (expected, at) => fail(input, expected, at),
    spend: (steps, memory) => spend(input, steps, memory),
  }
  return input
}

/** Reads the whole input. If it does not match there is no value, and the input holds the failure. */
export function readWhole<T>(input: Input, read: (input: Input) => T): [T] | undefined {
  try {
    const value = read(input)
    expectEnd(input)
    return [value]
  } catch (error) {
    if (error === MISMATCH) return undefined
    // The engine's own limits can come before ours.
    if (!(error instanceof RangeError)) throw error
    throw new DecodeError("limit", problemAt(input, "a value that fits the call stack and memory", input.at))
  }
}

/** Runs a decoder on some bytes. If they do not match, and there is a table, it reads again and looks ahead. */
export function run<T>(
  bytes: Uint8Array,
  options: DecodeOptions,
  read: (input: Input) => T,
  table?: StateTable,
): T {
  let input = inputOver(bytes, options)
  let value = readWhole(input, read)
  if (value === undefined) {
    const first = input.failure!
    if (table === undefined) throw new DecodeError("mismatch", first)
    input = inputOver(bytes, options)
    const search = { table, threads: new Map(), outcomes: new Map(), count: 0 }
    input.context = { id: 0, state: 0, caller: undefined, search, start: undefined }
    value = readWhole(input, read)
    if (value === undefined) throw new DecodeError("mismatch", further(input.failure, first))
    // A reading that ends before the fault has only avoided it.
    if (input.at < Math.floor(first.reach)) throw new DecodeError("mismatch", first)
  }
  const { warnings } = input
  if (options.strict && warnings.length > 0) throw new DecodeError("mismatch", warnings[0]!)
  if (options.onWarning)
    for (const warning of warnings) options.onWarning(new DecodeError("warning", warning))
  return value[0]
}
