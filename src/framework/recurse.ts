/** A computation that may nest to any depth. It yields the computations that it waits for. */
export type Deep<T> = Generator<Deep<unknown>, T, unknown>

/** A recursive call that uses no call stack: write `yield* descend(f(x))` where `f(x)` would stand. */
export function* descend<T>(inner: Deep<T>): Deep<T> {
  return (yield inner) as T
}

/** How deep input may nest. Each level holds about a kilobyte while it is being read. */
export const MAX_NESTING = 400_000

export const TOO_DEEP: string = `this is nested more than ${MAX_NESTING} deep`

/** Thrown by `run` in place of a computation that would nest past its limit. The computation cannot catch it. */
export class TooDeep {}

/** Runs a computation on a stack of its own. Results and exceptions travel as they would on the call stack. */
export function run<T>(computation: Deep<T>, limit = MAX_NESTING): T {
  const stack: Deep<unknown>[] = [computation]
  let outcome: unknown
  let thrown = false
  while (stack.length > 0) {
    const top = stack[stack.length - 1]!
    try {
      const step: IteratorResult<Deep<unknown>, unknown> = thrown ? top.throw(outcome) : top.next(outcome)
      thrown = false
      outcome = step.value
      if (step.done) stack.pop()
      else if (stack.length <= limit) stack.push(step.value)
      else break
    } catch (exception) {
      thrown = true
      outcome = exception
      stack.pop()
    }
  }
  if (stack.length > 0) throw new TooDeep()
  if (thrown) throw outcome
  return outcome as T
}
