import { checkCounts } from "./bytes.ts"
import { attempt, FAILED } from "./choice.ts"
import { fail, further } from "./failure.ts"
import { enter, type Input, kept, leave, limitLength, spend } from "./input.ts"
import { endsBefore } from "./lookahead.ts"
import type { Failure } from "./problem.ts"
import type { List } from "./sequences.ts"
import { noteStop } from "./stops.ts"

/** Starts on an item of a repetition. */
export function nextItem(input: Input, index: number): void {
  input.step = index
  spend(input, 1)
  limitLength(input, index)
}

/** Goes into a repetition of `count` items, and says for how many to make room: none, unless the input could back them. */
export function startItems(input: Input, count: number): number {
  enter(input)
  if (count > input.credit) return 0
  limitLength(input, count)
  input.credit -= count
  return count
}

/**
 * A long array of objects is filled in parts of this size, which are joined at the end. V8 promotes a large array at
 * the first collection that meets it, and then keeps and copies all that is put in it, even once the array is dead.
 */
export const PART_SIZE = 4096

/** The full parts of an array, with one more. */
export function withPart<T>(input: Input, parts: T[][] = [], part: T[]): T[][] {
  limitLength(input, parts.push(part) * PART_SIZE)
  return parts
}

/** The array that has these parts. */
export function joinParts<T>(parts: readonly T[][], last: T[]): T[] {
  return ([] as T[]).concat(...parts, last)
}

/** As `nextItem`, among `count` items that began at `start`. */
export function nextOf(input: Input, index: number, count: number, start: number): void {
  input.step = index
  // If one item reads nothing then none does, so an absurd count is known at once.
  spend(input, index === 1 && input.at === start ? 16 * count : 1)
}

/** Exactly `count` items. */
export function repeatCount<T>(input: Input, count: number, read: () => T): T[] {
  const start = input.at
  const items = Array<T>(startItems(input, count))
  for (let index = 0; index < count; index++) {
    nextOf(input, index, count, start)
    items[index] = kept(input, read())
  }
  leave(input)
  return items
}

/** The next item of a repetition that may end here. There is none if it fails or reads nothing. */
export function tryItem<T>(input: Input, read: () => T, fork: number): T | typeof FAILED {
  const { at, warnings, failure: before } = input
  if (endsBefore(input, fork, at)) return FAILED
  const warned = warnings.length
  input.failure = undefined
  const item = attempt(input, read)
  const failure = input.failure as Failure | undefined
  input.failure = failure === undefined ? before : further(before, failure)
  if (item === FAILED) noteStop(input, at, failure!)
  if (input.at > at) return item
  warnings.length = warned
  return FAILED
}

/** `min` items, and then as many as match and read something, up to `max` in all. */
export function repeat<T>(input: Input, min: number, max: number, read: () => T, fork = 0): T[] {
  checkCounts(input, min, max)
  const items = repeatCount(input, min, read)
  enter(input)
  while (items.length < max && input.at < input.end) {
    nextItem(input, items.length)
    const item = tryItem(input, read, fork)
    if (item === FAILED) break
    items.push(kept(input, item))
  }
  leave(input)
  return items
}

/** Items up to and including the first that is `done`. */
export function repeatUntilLast<T>(input: Input, done: (item: T) => boolean, read: () => T): T[] {
  const items: T[] = []
  enter(input)
  for (;;) {
    const at = input.at
    nextItem(input, items.length)
    const item = read()
    items.push(kept(input, item))
    if (done(item)) break
    if (input.at === at) fail(input, "an item that reads something or ends the repetition")
  }
  leave(input)
  return items
}

/** One item or more, until those so far are `done`. */
export function repeatUntilSeq<T, S>(
  input: Input,
  list: List<T, S>,
  done: (items: S) => boolean,
  read: () => T,
): S {
  enter(input)
  do {
    nextItem(input, list.length)
    list.push(kept(input, read()))
  } while (!done(list.items()))
  leave(input)
  return list.items()
}

/** Items, folded into a state as they come, until the two are `done`. */
export function accumUntil<A, T, S>(
  input: Input,
  list: List<T, S>,
  done: (sofar: [A, S]) => boolean,
  step: (next: [A, T]) => A,
  state: A,
  read: () => T,
): [A, S] {
  enter(input)
  while (!done([state, list.items()])) {
    nextItem(input, list.length)
    const item = read()
    list.push(kept(input, item))
    state = step([state, item])
  }
  leave(input)
  return [state, list.items()]
}

/** One item for each element. */
export function forEach<E, T>(input: Input, elements: ArrayLike<E>, read: (element: E) => T): T[] {
  const items: T[] = []
  enter(input)
  for (let index = 0; index < elements.length; index++) {
    nextItem(input, index)
    items.push(kept(input, read(elements[index]!)))
  }
  leave(input)
  return items
}
