/** A map that keeps only the entries that were used last. */
export class Lru<Key, Value> {
  readonly #entries = new Map<Key, Value>()
  readonly #capacity: number

  constructor(capacity: number) {
    this.#capacity = capacity
  }

  get size(): number {
    return this.#entries.size
  }

  /** The value of `key`, which `make` gives if it is not kept. */
  use(key: Key, make: () => Value): Value {
    const value = this.#entries.get(key) ?? make()
    this.#entries.delete(key)
    this.#entries.set(key, value)
    this.shrinkTo(this.#capacity)
    return value
  }

  /** The value of `key`, without counting that as a use. */
  peek(key: Key): Value | undefined {
    return this.#entries.get(key)
  }

  delete(key: Key): void {
    this.#entries.delete(key)
  }

  shrinkTo(size: number): void {
    while (this.#entries.size > size) this.#entries.delete(this.#entries.keys().next().value!)
  }
}
