/** An array with room for exactly `length` items, each to be set by index. */
export function arrayOf<T>(length: number): T[] {
  // oxlint-disable-next-line unicorn/no-new-array -- Array.from is several times slower
  return new Array<T>(length)
}

/** The same integers with twice the room. */
export function doubled(integers: Int32Array): Int32Array {
  const larger = new Int32Array(integers.length * 2)
  larger.set(integers)
  return larger
}

const PAGE_BITS = 10
const PAGE_SIZE = 1 << PAGE_BITS
const EMPTY_PAGE = Array.from({ length: PAGE_SIZE }, () => undefined)

/**
 * An object for each variable, kept in small pages. V8 counts one large array as old as soon as it meets
 * it, and then keeps alive and copies every young object in it, even once the array itself is garbage.
 */
export class Column<T> {
  private readonly pages: (T | undefined)[][] = []

  constructor(length: number) {
    this.reserve(length)
  }

  /** Makes room for the indices below `length`. */
  reserve(length: number): void {
    while (this.pages.length << PAGE_BITS < length) this.pages.push(EMPTY_PAGE.slice())
  }

  get(index: number): T | undefined {
    return this.pages[index >> PAGE_BITS]![index & (PAGE_SIZE - 1)]
  }

  set(index: number, item: T | undefined): void {
    this.pages[index >> PAGE_BITS]![index & (PAGE_SIZE - 1)] = item
  }

  /** The first `length` items, all of which must have been set. */
  toArray(length: number): T[] {
    const items = arrayOf<T>(length)
    for (let index = 0; index < length; index++) items[index] = this.get(index)!
    return items
  }
}

/** A stack of integers that keeps its room. An array gives that up each time it empties. */
export class Stack {
  size = 0
  private items: Int32Array = new Int32Array(16)

  push(item: number): void {
    if (this.size === this.items.length) this.items = doubled(this.items)
    this.items[this.size++] = item
  }

  pop(): number {
    return this.items[--this.size]!
  }

  peek(): number {
    return this.items[this.size - 1]!
  }
}
