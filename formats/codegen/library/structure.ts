import { type Input, spend } from "../runtime/input.ts"
import { repeat } from "../runtime/repetition.ts"

/** As many items as match, each read in the state that those before it have led to. */
export function repeatWithState<A, T>(
  input: Input,
  state: A,
  read: (state: A) => T,
  step: (next: [A, T]) => A,
): T[] {
  return repeat(input, 0, Infinity, () => {
    const item = read(state)
    state = step([state, item])
    return item
  })
}

/** The bytes from `start` up to where the input is now, as a view and not a copy. */
export function bytesSince(input: Input, start: number): Uint8Array {
  return input.source.bytes.subarray(start, input.at)
}

/** Where what is being read ends. */
export function endOfSource(input: Input): number {
  return input.end
}

/** Whether two values of one type are the same in all their parts. */
export function areEqual(input: Input, left: unknown, right: unknown): boolean {
  for (const pending = [left, right]; pending.length > 0;) {
    const [a, b] = pending.splice(-2) as [Record<string, unknown>, Record<string, unknown>]
    spend(input, 1)
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) {
      if (a !== b) return false
    } else if (a instanceof Uint8Array && b instanceof Uint8Array) {
      spend(input, a.length >>> 4)
      if (a.length !== b.length || a.some((byte, at) => byte !== b[at])) return false
    } else {
      const keys = Object.keys(a)
      spend(input, keys.length)
      if (keys.length !== Object.keys(b).length) return false
      for (const key of keys) pending.push(a[key], b[key])
    }
  }
  return true
}

/** The constants that each run has computed. */
export const KNOWN_CONSTANTS = new WeakMap<Input, Map<number, unknown>>()

/** A constant's value, which is computed once in a run. */
export function computedOnce<T>(input: Input, key: number, compute: () => T): T {
  const known = KNOWN_CONSTANTS.get(input) ?? new Map<number, unknown>()
  if (!known.has(key)) {
    KNOWN_CONSTANTS.set(input, known)
    known.set(key, compute())
  }
  return known.get(key) as T
}
