/** How many answers are kept before all are forgotten. */
const CAPACITY = 300_000

/** Remembers an answer under a pair of keys. */
export type Memo<First, Second, Value> = (first: First, second: Second, compute: () => Value) => Value

/**
 * The tables that give equal things one identity, and answer each question once. Forgetting them loses
 * sharing and never changes an answer, so a recognizer can serve for ever in bounded memory.
 */
export class Memos {
  readonly #tables: Map<unknown, unknown>[] = []
  #size = 0
  #lastId = 0

  /** A number that no other object of these tables has had. */
  nextId(): number {
    return ++this.#lastId
  }

  table<First, Second, Value extends object>(): Memo<First, Second, Value> {
    const rows = new Map<First, Map<Second, Value>>()
    this.#tables.push(rows)
    return (first, second, compute) => {
      let row = rows.get(first)
      if (!row) rows.set(first, (row = new Map()))
      let value = row.get(second)
      if (value === undefined) {
        row.set(second, (value = compute()))
        this.#size++
      }
      return value
    }
  }

  /** Call it only between two bytes of a text: the work on one byte relies on identity to end. */
  trim(): void {
    if (this.#size < CAPACITY) return
    for (const table of this.#tables) table.clear()
    this.#size = 0
  }
}
