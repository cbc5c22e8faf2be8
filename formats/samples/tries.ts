// The order in which the values of a hole are tried at one visit.
import type { Input } from "../codegen/runtime/index.ts"
import type { OpenHole } from "./draft.ts"

/** Values to try. After each it is told whether the input then ran out, which says that the value was too large. */
export type Tries = Generator<number, void, boolean>

/** Up to here, values are tried in turn. The least that fits is the likeliest: a larger one swallows what follows. */
const IN_TURN = 512

/** How far from a binding's value, or from where the input runs out, the next ones are. */
const NEAR = 40

/** The largest value of a hole that the input could back. */
export const limitOf = ({ role, isBoolean }: OpenHole, input: Input): number =>
  isBoolean ? 1 : role === "extent" ? input.end - input.at : input.source.bytes.length

/** Whether any value that is not tried fails as the last one does. */
export const isBounded = ({ role, isBoolean }: OpenHole): boolean =>
  isBoolean || role === "extent" || role === "offset"

function* integers(limit: number, stated: readonly number[], bindings: () => readonly number[]): Tries {
  yield* stated.values() as Iterable<number>
  for (let value = 0; value <= Math.min(limit, IN_TURN); value++) yield value
  if (limit > IN_TURN) {
    const large = bindings().filter((value) => value > IN_TURN - NEAR && value <= limit + NEAR)
    for (const centre of large.sort((a, b) => a - b))
      for (let value = centre - NEAR; value <= centre + NEAR / 8; value++) if (yield value) break
    let [low, high] = [IN_TURN, limit + 1]
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2)
      if (yield middle) high = middle
      else low = middle
    }
    for (let value = low; value > low - NEAR; value--) yield value
    for (let value = IN_TURN; value <= limit; value++) yield value
  }
  yield limit + 1
}

/** Each value of a hole once. `stated` are those that the user's expected values have. */
export function* triesOf(
  hole: OpenHole,
  limit: number,
  stated: readonly number[],
  bindings: () => readonly number[],
): Tries {
  if (hole.isBoolean) {
    // A test holds, and a repetition ends as soon as it can.
    const first = Number(hole.role === "test" || hole.role === "end")
    yield first
    yield 1 - first
    return
  }
  const all = integers(limit, stated, bindings)
  const told = new Map<number, boolean>()
  for (let step = all.next(); !step.done; step = all.next(told.get(step.value)!))
    if (!told.has(step.value)) told.set(step.value, yield step.value)
}
