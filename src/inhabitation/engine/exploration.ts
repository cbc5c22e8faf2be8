import { ATOM } from "./dialect.ts"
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
  /** For each type so far, the levels at which it was reached. */
  private readonly seen = new Map<T, number[]>()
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
        if (this.isCovered(step.value) || !this.isWanted(step.value)) continue
        this.enqueue({ value: step.value, text: this.spacer.join(text, step.text) })
      }
    }
    while (this.length < this.byLength.length && this.reached.length < VALUE_LIMIT) {
      const outcome = this.byLength[this.length]?.[this.index++]
      if (!outcome) [this.length, this.index] = [this.length + 1, 0]
      else if (!this.isCovered(outcome.value)) {
        const { type, level } = outcome.value
        if (!this.seen.get(type)?.push(level)) this.seen.set(type, [level])
        this.reached.push(outcome)
        return true
      }
    }
    return false
  }

  /** A value can do all that a looser one of its type can. Levels above an atom's are not degrees but kinds. */
  private isCovered({ type, level }: Value<T>): boolean {
    return this.seen.get(type)?.some((other) => other === level || (other > level && other <= ATOM)) ?? false
  }

  private enqueue(outcome: Outcome<T>): void {
    ;(this.byLength[outcome.text.length] ??= []).push(outcome)
  }
}
