import { ELEMENT_SIZE, type Input, OBJECT_SIZE, occupy, spend } from "./input.ts"

/** Something that is wrong with the bytes. */
export interface Problem {
  readonly offset: number
  readonly path: readonly (string | number)[]
  readonly expected: string
}

/** A problem that stopped a format, and how far the input had been read by then. */
export interface Failure extends Problem {
  readonly reach: number
}

/** Why bytes could not be decoded, or what is doubtful in them. */
export class DecodeError extends Error {
  /** The bytes are not of the format; or a limit was reached; or they were decoded all the same. */
  readonly kind: "mismatch" | "limit" | "warning"
  /** In bytes, from the start. */
  readonly offset: number
  /** The fields and indices that lead to what was being read. */
  readonly path: readonly (string | number)[]
  readonly expected: string

  /** @internal */
  constructor(kind: DecodeError["kind"], { offset, path, expected }: Problem) {
    const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    if (steps.length > 24) steps.splice(12, steps.length - 24, " … ")
    const place = steps.length > 0 ? `, in ${steps.join("").replace(/^\./, "")}` : ""
    super(`at byte ${offset}${place}: expected ${expected}`)
    this.name = "DecodeError"
    this.kind = kind
    this.offset = offset
    this.path = path
    this.expected = expected
  }
}

/** What a format throws when it fails. The failure is kept in the input, so no stack trace is taken. */
export const MISMATCH: unknown = Symbol("mismatch")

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

/** Of two failures, the one that got further, or else the later. It is likelier to name the real fault. */
export function further(earlier: Failure | undefined, later: Failure): Failure {
  return earlier !== undefined && earlier.reach > later.reach ? earlier : later
}

/** Fails with a problem that is already placed. */
export function failWith(input: Input, { offset, path, expected }: Problem): never {
  spend(input, 8 + (input.depth >> 2))
  input.failure = further(input.failure, { offset, path, expected, reach: input.at / input.source.scale })
  throw MISMATCH
}

/** Fails. A choice or a repetition further out may recover. */
export function fail(input: Input, expected: string, at: number = input.at): never {
  return failWith(input, problemAt(input, expected, at))
}

/** Notes a problem and goes on. */
export function warn(input: Input, expected: string, at: number = input.at): void {
  spend(input, 8 + (input.depth >> 2))
  addWarning(input, problemAt(input, expected, at))
}

/** Keeps a problem until the run ends. */
export function addWarning(input: Input, problem: Problem): void {
  occupy(input, 4 * OBJECT_SIZE + ELEMENT_SIZE * problem.path.length)
  input.warnings.push(problem)
}

/** Ends the run at a limit. Nothing recovers from that. */
export function exceed(input: Input, expected: string): never {
  throw new DecodeError("limit", problemAt(input, expected, input.at))
}
