// A repetition ends where an item fails. If the bytes from there are then skipped, that failure is the reason.
import { addWarning, further, warn } from "./failure.ts"
import { type Input, problemAt } from "./input.ts"
import type { Failure } from "./problem.ts"

/** Notes that a repetition ended at a position, for its item's failure or for want of a kind of byte. */
export function noteStop(input: Input, at: number, cause: Failure | string): void {
  const { stop, source } = input
  const earlier = stop?.at === at && stop.source === source ? stop.cause : undefined
  // Of repetitions that all end here, the one whose item got furthest tells most.
  if (typeof earlier === "object") cause = typeof cause === "object" ? further(earlier, cause) : earlier
  input.stop = { source, at, cause }
}

/** Warns if a repetition ended here, since the bytes that are left are about to be skipped. */
export function warnOfStop(input: Input): void {
  const { stop, source, at, end } = input
  if (stop === undefined || stop.at !== at || stop.source !== source || at === end) return
  const { cause } = stop
  // A zero is the usual end of a text, and what comes after it is padding or the next text.
  if (typeof cause === "string" && source.bytes[at] === 0) return
  const problem = typeof cause === "string" ? problemAt(input, cause, at) : cause
  addWarning(input, { ...problem, skipped: Math.ceil((end - at) / source.scale) })
}

/** Warns if bytes are left over. */
export function expectEnd(input: Input): void {
  const { at, end, stop, source } = input
  if (at === end) return
  // Bytes that are too few to start an item are merely left over.
  const areFew =
    typeof stop?.cause === "object" && stop.cause.ranOut && stop.cause.reach * source.scale === at
  if (!areFew) warnOfStop(input)
  warn(input, "the end of the input")
}
