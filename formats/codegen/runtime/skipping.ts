// The repetitions whose values are not used. They keep no item, so their items' memory does not add up.
import { checkCounts } from "./bytes.ts"
import { FAILED } from "./choice.ts"
import { fail } from "./failure.ts"
import { enter, type Input, leave, spend } from "./input.ts"
import { nextOf, tryItem } from "./repetition.ts"

/** Runs a format whose value is about to be dropped, and so no longer counts as memory. */
export function discard<T>(input: Input, read: () => T): T {
  const { memoryLeft, warnings } = input
  const warned = warnings.length
  const value = read()
  // A warning may hold a part of the value.
  if (warnings.length === warned) input.memoryLeft = memoryLeft
  return value
}

/** As `repeatCount`. */
export function skipCount(input: Input, count: number, read: () => unknown): void {
  const start = input.at
  enter(input)
  for (let index = 0; index < count; index++) {
    nextOf(input, index, count, start)
    discard(input, read)
  }
  leave(input)
}

/** As `repeat`. */
export function skipItems(input: Input, min: number, max: number, read: () => unknown, fork: number): void {
  checkCounts(input, min, max)
  skipCount(input, min, read)
  const next = (): unknown => tryItem(input, read, fork)
  enter(input)
  for (let index = min; index < max && input.at < input.end; index++) {
    input.step = index
    spend(input, 1)
    if (discard(input, next) === FAILED) break
  }
  leave(input)
}

/** As `repeatUntilLast`. */
export function skipUntilLast<T>(input: Input, done: (item: T) => boolean, read: () => T): void {
  const isLast = (): boolean => done(read())
  enter(input)
  for (let index = 0; ; index++) {
    const at = input.at
    input.step = index
    spend(input, 1)
    if (discard(input, isLast)) break
    if (input.at === at) fail(input, "an item that reads something or ends the repetition")
  }
  leave(input)
}

/** As `forEach`. */
export function skipEach<E>(input: Input, elements: ArrayLike<E>, read: (element: E) => unknown): void {
  enter(input)
  for (let index = 0; index < elements.length; index++) {
    input.step = index
    spend(input, 1)
    discard(input, () => read(elements[index]!))
  }
  leave(input)
}
