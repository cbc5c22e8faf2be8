import { addWarning, fail, failWith, further, MISMATCH } from "./failure.ts"
import type { Input } from "./input.ts"
import type { Failure } from "./problem.ts"

/** What `attempt` gives for a format that fails. */
export const FAILED: unique symbol = Symbol("failed")

/** Runs a format. If it fails, the input is as it was before. */
export function attempt<T>(input: Input, read: () => T): T | typeof FAILED {
  const { source, at, end, step, depth, memoryLeft } = input
  const warnings = input.warnings.length
  try {
    return read()
  } catch (error) {
    if (error !== MISMATCH) throw error
    input.source = source
    input.data = source.data
    input.at = at
    input.end = end
    input.step = step
    input.depth = depth
    input.memoryLeft = memoryLeft
    input.warnings.length = warnings
    return FAILED
  }
}

/** The first branch that matches. */
export function choose<T>(input: Input, ...branches: (() => T)[]): T {
  const before = input.failure
  let best: Failure | undefined
  for (const branch of branches) {
    input.failure = undefined
    const value = attempt(input, branch)
    const failure = input.failure as Failure | undefined
    if (value !== FAILED) {
      input.failure = failure === undefined ? before : further(before, failure)
      return value
    }
    best = best === undefined ? failure! : either(best, failure!)
  }
  input.failure = further(before, best!)
  throw MISMATCH
}

/** The failure of two branches. If they stopped at one place, it expects what either did. */
export function either(first: Failure, second: Failure): Failure {
  if (first.reach !== second.reach || first.offset !== second.offset) return further(first, second)
  const differs = first.path.findIndex((step, at) => step !== second.path[at])
  const known = first.expected.includes(second.expected) || first.expected.length > 200
  return {
    ...first,
    path: differs < 0 ? first.path : first.path.slice(0, differs),
    expected: known ? first.expected : `${first.expected} or ${second.expected}`,
  }
}

/** Runs a format and goes back. */
export function peek<T>(input: Input, read: () => T): T {
  const { at, failure } = input
  const value = read()
  input.at = at
  input.failure = failure
  return value
}

/** Matches if a format does not, and reads nothing. */
export function peekNot(input: Input, read: () => unknown, expected: string): [] {
  return peek(input, () => attempt(input, read)) === FAILED ? [] : fail(input, expected)
}

/** Runs a format. If it fails, that is a warning and the value is the fallback. */
export function permit<T>(input: Input, read: () => T, fallback: () => T): T {
  const before = input.failure
  input.failure = undefined
  const value = attempt(input, read)
  if (value === FAILED) addWarning(input, input.failure!)
  input.failure = before
  return value === FAILED ? fallback() : value
}

/** Runs a format, and fails with its first warning if it has one. */
export function enforce<T>(input: Input, read: () => T): T {
  const before = input.warnings.length
  const value = read()
  const warning = input.warnings[before]
  if (warning === undefined) return value
  input.failure = undefined
  return failWith(input, warning)
}
