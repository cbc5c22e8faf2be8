import type { Value } from "./phrase.ts"
import type { Snippet, Spacer } from "./snippet.ts"

/** A value, and a text that leads to it. */
export interface Outcome<T> {
  readonly value: Value<T>
  readonly text: Snippet
}

/** The most values that one exploration reaches. */
const VALUE_LIMIT = 20_000

/** Dijkstra's search by length of text, carried on only as far as it is asked to go. */
export class Exploration<T> {
  /** Each value so far with its shortest text, shortest first. */
  readonly reached: Outcome<T>[] = []
  private readonly seen = new Set<Value<T>>()
  /** The queue. Lengths are small integers that only grow. */
  private readonly byLength: (Outcome<T>[] | undefined)[] = []
  private length = 0
  private index = 0
  private expanded = 0
  private readonly spacer: Spacer
  private readonly isWanted: (value: Value<T>) => boolean
  private readonly stepsFrom: (value: Value<T>) => readonly Outcome<T>[]

  constructor(
    sources: readonly Outcome<T>[],
    spacer: Spacer,
    isWanted: (value: Value<T>) => boolean,
    stepsFrom: (value: Value<T>) => readonly Outcome<T>[],
  ) {
    this.spacer = spacer
    this.isWanted = isWanted
    this.stepsFrom = stepsFrom
    for (const source of sources) if (isWanted(source.value)) this.enqueue(source)
  }

  /** The outcome with the shortest text that passes the test. */
  find(test: (outcome: Outcome<T>) => unknown): Outcome<T> | undefined {
    for (let at = 0; at < this.reached.length || this.advance(); at++) {
      if (test(this.reached[at]!)) return this.reached[at]
    }
    return undefined
  }

  private advance(): boolean {
    // A value is expanded only once it has failed the test, which is mostly never.
    while (this.expanded < this.reached.length) {
      const { value, text } = this.reached[this.expanded++]!
      for (const step of this.stepsFrom(value)) {
        if (this.seen.has(step.value) || !this.isWanted(step.value)) continue
        this.enqueue({ value: step.value, text: this.spacer.join(text, step.text) })
      }
    }
    while (this.length < this.byLength.length && this.seen.size < VALUE_LIMIT) {
      const outcome = this.byLength[this.length]?.[this.index++]
      if (!outcome) [this.length, this.index] = [this.length + 1, 0]
      else if (!this.seen.has(outcome.value)) {
        this.seen.add(outcome.value)
        this.reached.push(outcome)
        return true
      }
    }
    return false
  }

  private enqueue(outcome: Outcome<T>): void {
    ;(this.byLength[outcome.text.length] ??= []).push(outcome)
  }
}
