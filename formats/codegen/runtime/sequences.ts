import { fail } from "./failure.ts"
import { ELEMENT_SIZE, type Input, limitLength, OBJECT_SIZE, occupy, spend } from "./input.ts"

/** A sequence `S` of elements `T` that is being built. */
export interface List<T, S> {
  readonly length: number
  /** The steps that an element costs. */
  readonly weight: number
  push(element: T): void
  /** The elements so far. A long list is not copied. */
  items(): S
}

/** Builds an array. */
export class ArrayList<T> implements List<T, T[]> {
  readonly weight = 4
  length = 0
  protected readonly elements: T[] = []

  push(element: T): void {
    this.elements[this.length++] = element
  }

  items(): T[] {
    return this.elements
  }
}

/** Builds an array of a recursive type, whose elements may keep hold of those before them. */
export class CopyingList<T> extends ArrayList<T> {
  private readonly input: Input

  constructor(input: Input) {
    super()
    this.input = input
  }

  override items(): T[] {
    spend(this.input, this.length, ELEMENT_SIZE * this.length)
    return this.elements.slice()
  }
}

/** Builds a `Uint8Array`. */
export class ByteList implements List<number, Uint8Array> {
  readonly weight = 1 / 16
  length = 0
  private bytes = new Uint8Array(16)

  push(byte: number): void {
    if (this.length === this.bytes.length) {
      const grown = new Uint8Array(this.length * 2)
      grown.set(this.bytes)
      this.bytes = grown
    }
    this.bytes[this.length++] = byte
  }

  items(): Uint8Array {
    // A view of a short array costs far more than a copy, since the engine must move it off the heap.
    return this.length <= 64 ? this.bytes.slice(0, this.length) : this.bytes.subarray(0, this.length)
  }
}

/** Bytes in the form that every `[U8]` has. */
export function toBytes(_input: Input, bytes: readonly number[]): Uint8Array {
  return new Uint8Array(bytes)
}

/** Adds `count` elements to a list. They are paid for first, so an absurd count allocates nothing. */
export function grow<T, S>(
  input: Input,
  list: List<T, S>,
  count: number,
  element: (index: number) => T,
): void {
  spend(input, 1 + Math.floor(count * list.weight))
  if (list.weight >= 1) limitLength(input, list.length + count)
  occupy(input, count * (list.weight >= 1 ? ELEMENT_SIZE : 1))
  for (let index = 0; index < count; index++) list.push(element(index))
}

/** Adds a sequence to a list. */
export function pushAll<T, S>(input: Input, list: List<T, S>, seq: ArrayLike<T>): void {
  grow(input, list, seq.length, (index) => seq[index]!)
}

/** An element of a sequence. */
export function elementAt<T>(input: Input, seq: ArrayLike<T>, index: number): T {
  return index < seq.length ? seq[index]! : fail(input, `an index below ${seq.length}, not ${index}`)
}

/** `count` elements from `start`. */
export function subSeq<T, S>(
  input: Input,
  list: List<T, S>,
  seq: ArrayLike<T>,
  start: number,
  count: number,
): S {
  const end = start + count
  if (end > seq.length) fail(input, `a range within ${seq.length} elements, not ${start}..${end}`)
  return subSeqInflate(input, list, seq, start, count)
}

/** As `subSeq`, but past the end it goes on into its own output, as an LZ77 copy does. */
export function subSeqInflate<T, S>(
  input: Input,
  list: List<T, S>,
  seq: ArrayLike<T>,
  start: number,
  count: number,
): S {
  if (count > 0) elementAt(input, seq, start)
  const period = seq.length - start
  grow(input, list, count, (index) => seq[start + (index % period)]!)
  return list.items()
}

/** One sequence after another. */
export function append<T, S>(input: Input, list: List<T, S>, left: ArrayLike<T>, right: ArrayLike<T>): S {
  pushAll(input, list, left)
  pushAll(input, list, right)
  return list.items()
}

/** `count` copies of a value. */
export function duplicate<T, S>(input: Input, list: List<T, S>, count: number, value: T): S {
  grow(input, list, count, () => value)
  return list.items()
}

/** The integers from `from` up to but without `to`. */
export function enumFromTo<T extends number | bigint, S>(input: Input, list: List<T, S>, from: T, to: T): S {
  const count = Math.max(0, Number(BigInt(to) - BigInt(from)))
  let next = from
  grow(input, list, count, () => next++ as T)
  return list.items()
}

/** Joins what `step` gives for each element. */
export function flatMap<E, T, S>(
  input: Input,
  list: List<T, S>,
  step: (element: E) => ArrayLike<T>,
  seq: ArrayLike<E>,
): S {
  for (let index = 0; index < seq.length; index++) {
    const output = step(seq[index]!)
    if (typeof output[0] === "object") occupy(input, OBJECT_SIZE)
    pushAll(input, list, output)
  }
  return list.items()
}

/** As `flatMap`, with a state that each step hands to the next. */
export function flatMapAccum<A, E, T, S>(
  input: Input,
  list: List<T, S>,
  step: (next: [A, E]) => [A, ArrayLike<T>],
  state: A,
  seq: ArrayLike<E>,
): S {
  const stepWithState = (element: E): ArrayLike<T> => {
    const [next, output] = step([state, element])
    state = next
    return output
  }
  return flatMap(input, list, stepWithState, seq)
}

/** As `flatMap`, but each step sees the output so far. */
export function flatMapList<E, T, S>(
  input: Input,
  list: List<T, S>,
  step: (next: [S, E]) => ArrayLike<T>,
  seq: ArrayLike<E>,
): S {
  return flatMap(input, list, (element: E) => step([list.items(), element]), seq)
}

/** Folds a sequence from the left. */
export function leftFold<A, E>(input: Input, step: (next: [A, E]) => A, state: A, seq: ArrayLike<E>): A {
  spend(input, seq.length)
  for (let index = 0; index < seq.length; index++) state = step([state, seq[index]!])
  return state
}

/** Orders two values of one type: `null` first, sequences by their elements, others by their sorted keys. */
export function compareValues(input: Input, a: unknown, b: unknown): number {
  spend(input, 1)
  if (a === b) return 0
  if (a === null || b === null) return a === null ? -1 : 1
  if (typeof a === "string") return a < (b as string) ? -1 : 1
  if (typeof a !== "object") return (a as number) < (b as number) ? -1 : 1
  const partsOf = (value: unknown): ArrayLike<unknown> =>
    Array.isArray(value) || value instanceof Uint8Array
      ? value
      : Object.entries(value as object).sort(([x], [y]) => (x < y ? -1 : 1))
  const [left, right] = [partsOf(a), partsOf(b)]
  for (let index = 0; index < left.length && index < right.length; index++) {
    const order = compareValues(input, left[index], right[index])
    if (order !== 0) return order
  }
  return left.length - right.length
}

/** The index of the first element with a key, or -1. If the keys are `sorted` it is found by bisection. */
export function indexOfKey<E>(
  input: Input,
  sorted: boolean,
  keyOf: (element: E) => unknown,
  key: unknown,
  seq: ArrayLike<E>,
): number {
  const orderAt = (index: number): number => compareValues(input, keyOf(seq[index]!), key)
  let low = 0
  if (!sorted) while (low < seq.length && orderAt(low) !== 0) low++
  for (let high = sorted ? seq.length : low; low < high;) {
    const middle = (low + high) >>> 1
    if (orderAt(middle) < 0) low = middle + 1
    else high = middle
  }
  return low < seq.length && orderAt(low) === 0 ? low : -1
}
