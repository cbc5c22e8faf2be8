/** How many answers are kept before all are forgotten. More would cost the collector more than they save. */
const CAPACITY = 50_000

/** Remembers an answer under a pair of keys. */
export type Memo<First, Second, Value> = (first: First, second: Second, compute: () => Value) => Value

/** The answers under one first key. Most rows have one, for which a map would be waste. */
interface Row<Key, Value> {
  readonly key: Key
  readonly value: Value
  others: Map<Key, Value> | undefined
}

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
    const rows = new Map<First, Row<Second, Value>>()
    this.#tables.push(rows)
    return (first, second, compute) => {
      const row = rows.get(first)
      const known = row && (row.key === second ? row.value : row.others?.get(second))
      if (known) return known
      const value = compute()
      const home = row ?? rows.get(first)
      if (home) (home.others ??= new Map()).set(second, value)
      else rows.set(first, { key: second, value, others: undefined })
      this.#size++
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
