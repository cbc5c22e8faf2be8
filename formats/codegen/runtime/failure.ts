import { ELEMENT_SIZE, type Input, OBJECT_SIZE, occupy, problemAt, spend } from "./input.ts"
import type { Failure, Problem } from "./problem.ts"

/** What a format throws when it fails. The failure is kept in the input, so no stack trace is taken. */
export const MISMATCH: unknown = Symbol("mismatch")

/** Of two failures, the one that got further, or else the later. It is likelier to name the real fault. */
export function further(earlier: Failure | undefined, later: Failure): Failure {
  return earlier !== undefined && earlier.reach > later.reach ? earlier : later
}

/** Fails with a problem that is already placed. */
export function failWith(input: Input, { offset, path, expected, value, ranOut }: Problem): never {
  spend(input, 8 + (input.depth >> 2))
  input.failure = further(input.failure, {
    offset,
    path,
    expected,
    value,
    ranOut,
    reach: input.at / input.source.scale,
  })
  throw MISMATCH
}

/** Fails. A choice or a repetition further out may recover. */
export function fail(input: Input, expected: string, at: number = input.at): never {
  return failWith(input, problemAt(input, expected, at))
}

/** Fails because of a value, which the failure shows. */
export function failOn(input: Input, value: unknown, expected: string, at: number = input.at): never {
  return failWith(input, { ...problemAt(input, expected, at), value })
}

/** As `failOn`, but goes on. */
export function warnOn(input: Input, value: unknown, expected: string, at: number): void {
  spend(input, 8 + (input.depth >> 2))
  addWarning(input, { ...problemAt(input, expected, at), value })
}

/** Notes a problem and goes on. */
export function warn(input: Input, expected: string): void {
  warnOn(input, undefined, expected, input.at)
}

/** Keeps a problem until the run ends. */
export function addWarning(input: Input, problem: Problem): void {
  occupy(input, 4 * OBJECT_SIZE + ELEMENT_SIZE * problem.path.length)
  input.warnings.push(problem)
}
