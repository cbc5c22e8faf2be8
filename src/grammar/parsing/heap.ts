/** A priority queue. `before` says whether one entry is to come out ahead of another. */
export class Heap<T> {
  readonly #entries: T[] = []
  readonly #before: (a: T, b: T) => boolean

  constructor(before: (a: T, b: T) => boolean) {
    this.#before = before
  }

  get size(): number {
    return this.#entries.length
  }

  push(entry: T): void {
    const entries = this.#entries
    let at = entries.length
    for (; at > 0 && this.#before(entry, entries[(at - 1) >> 1]!); at = (at - 1) >> 1) {
      entries[at] = entries[(at - 1) >> 1]!
    }
    entries[at] = entry
  }

  pop(): T | undefined {
    const entries = this.#entries
    const first = entries[0]
    const last = entries.pop()
    if (last === undefined || entries.length === 0) return first
    let at = 0
    for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && this.#before(entries[child + 1]!, entries[child]!)) child++
      if (!this.#before(entries[child]!, last)) break
      entries[at] = entries[child]!
    }
    entries[at] = last
    return first
  }
}
