import type { ByteSet, ByteSets } from "./bytes.ts"
import { addWarning, fail, failWith, further, MISMATCH } from "./failure.ts"
import type { Input } from "./input.ts"
import { lookAhead } from "./lookahead.ts"
import type { Failure } from "./problem.ts"

/** What `attempt` gives for a format that fails. */
export const FAILED: unique symbol = Symbol("failed")

/** Runs a format. If it fails, the input is as it was before. */
export function attempt<T>(input: Input, read: () => T): T | typeof FAILED {
  const { source, at, end, step, depth, memoryLeft, stop, context } = input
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
    input.stop = stop
    input.context = context
    input.warnings.length = warnings
    return FAILED
  }
}

/** What is known of a choice beforehand. */
export interface ChoiceFacts {
  /** For each branch, the bytes that it can start with, if it must start with one. */
  readonly firsts: readonly (ByteSet | null)[]
  /** The branches that can start with each byte, as far as they have been asked for. */
  readonly byByte: (readonly number[])[]
  /** Its state in the table, and that of what follows it. */
  readonly fork: number
  readonly after: number
  /** Whether the order of its branches counts for more than how far they match. */
  readonly isOrdered: boolean
}

/** The branches that may match here, in the order in which to try them. */
export function likelyBranches(input: Input, facts: ChoiceFacts): readonly number[] {
  if (input.context !== undefined && facts.fork !== 0) {
    const { ranked, ordered } = lookAhead(input, facts.fork, input.at)
    return facts.isOrdered ? ordered : ranked
  }
  const { firsts, byByte } = facts
  const byte = input.at < input.end ? input.source.bytes[input.at]! : 256
  return (
    byByte[byte] ??
    (byByte[byte] = firsts.flatMap((set, at) => (set === null || set.has[byte] === 1 ? at : [])))
  )
}

/** The first branch that matches. A reading that looks ahead passes over one after which the rest cannot match. */
export function choose<T>(input: Input, facts: ChoiceFacts, ...branches: (() => T)[]): T {
  const { at: start, failure: before, warnings, stop, memoryLeft } = input
  const warned = warnings.length
  const likely = likelyBranches(input, facts)
  const looksAfter = input.context !== undefined && facts.after !== 0 && likely.length > 1
  const failures: Failure[] = []
  let passed: { value: T; at: number } | undefined
  let value: T | typeof FAILED = FAILED
  let left = before
  // The unlikely branches come last, to say why they do not match.
  for (let turn = 0; value === FAILED && turn < likely.length + (passed ? 0 : branches.length); turn++) {
    const branch = likely[turn] ?? turn - likely.length
    if (failures[branch] !== undefined) continue
    input.failure = undefined
    value = attempt(input, branches[branch]!)
    const failure = input.failure as Failure | undefined
    if (value === FAILED) failures[branch] = failure!
    else if (failure !== undefined) left = further(left, failure)
    if (value === FAILED || !looksAfter || lookAhead(input, facts.after, input.at).ranked.length > 0) continue
    if (passed === undefined || input.at > passed.at) passed = { value, at: input.at }
    value = FAILED
    input.at = start
    input.stop = stop
    input.memoryLeft = memoryLeft
    warnings.length = warned
  }
  // A branch that failed may have got further than whatever fails later.
  input.failure = failures.length === 0 ? left : further(left, failures.reduce(either))
  if (value !== FAILED) return value
  if (passed === undefined) throw MISMATCH
  // What follows is left to fail, and to say why.
  input.at = passed.at
  return passed.value
}

/** The failure of two branches. If they stopped at one place, it expects what either did. */
export function either(first: Failure, second: Failure): Failure {
  if (first.reach !== second.reach || first.offset !== second.offset) return further(first, second)
  const differs = first.path.findIndex((step, at) => step !== second.path[at])
  const known = first.expected.includes(second.expected) || first.expected.length > 200
  return {
    ...first,
    path: differs < 0 ? first.path : first.path.slice(0, differs),
    value: first.value === second.value ? first.value : undefined,
    expected: known ? first.expected : `${first.expected} or ${second.expected}`,
  }
}

/** Runs a format and goes back. */
export function peek<T>(input: Input, read: () => T): T {
  const { at, failure, stop } = input
  const value = read()
  input.at = at
  input.stop = stop
  input.failure = failure
  return value
}

/** Matches if a format does not, and reads nothing. The format must start with a byte of each set. */
export function peekNot(input: Input, prefix: ByteSets, read: () => unknown, expected: string): [] {
  const { at, end, source } = input
  // A failure is slow, so bytes that cannot match are told at once.
  for (let index = 0; index < prefix.length; index++)
    if (at + index >= end || prefix[index]!.has[source.bytes[at + index]!] === 0) return []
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

/** Runs a format, and fails with its first warning if it has one. That of a repetition stays a warning. */
export function enforce<T>(input: Input, read: () => T): T {
  const before = input.warnings.length
  const value = read()
  const warning = input.warnings.slice(before).find(({ skipped }) => skipped === undefined)
  if (warning === undefined) return value
  input.failure = undefined
  return failWith(input, warning)
}
