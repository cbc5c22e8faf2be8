import type { Interned } from "./dialect.ts"
import type { Outcome } from "./exploration.ts"
import type { Graph } from "./graph.ts"
import type { Phrase, Value } from "./phrase.ts"
import { EMPTY } from "./snippet.ts"

/**
 * Short ways to an expression that serves for one aim. They do not depend on the text around, so every
 * operand with this aim and level shares them, however deeply it is nested.
 */
export class Routes<T extends Interned> {
  private readonly graph: Graph<T>
  private readonly aim: T
  private readonly level: number
  private readonly known = new Map<Phrase<T> | Value<T>, Outcome<T> | null>()

  constructor(graph: Graph<T>, aim: T, level: number) {
    this.graph = graph
    this.aim = aim
    this.level = level
  }

  from(phrase: Phrase<T>): Outcome<T> | undefined {
    let route = this.known.get(phrase)
    if (route === undefined) this.known.set(phrase, (route = this.find(phrase) ?? null))
    return route ?? undefined
  }

  private find(phrase: Phrase<T>): Outcome<T> | undefined {
    const { graph, aim, level } = this
    if (phrase === graph.book.start) return graph.examples(aim, level)[0]
    const outcomes = graph
      .outcomesFor(phrase, [aim])
      .toSorted((left, right) => left.text.length - right.text.length)
    let best = outcomes.find(this.serves)
    for (const { value, text } of outcomes) {
      // A step takes two characters at least.
      if (best && text.length + 2 >= best.text.length) break
      const rest = this.onward(value)
      if (rest && (!best || text.length + rest.text.length < best.text.length)) {
        best = { value: rest.value, text: graph.spacer.join(text, rest.text) }
      }
    }
    return best
  }

  private readonly serves = ({ value }: Outcome<T>): boolean =>
    value.level >= this.level && this.graph.book.dialect.fits(value.type, this.aim)

  private onward(value: Value<T>): Outcome<T> | undefined {
    const known = this.known.get(value)
    if (known !== undefined) return known ?? undefined
    const isWanted = (next: Value<T>) => next.level >= this.level && this.known.get(next) !== null
    const exploration = this.graph.explore([{ value, text: EMPTY }], [this.aim], isWanted)
    const route = exploration.find(this.serves)
    if (!route) for (const outcome of exploration.reached) this.known.set(outcome.value, null)
    this.known.set(value, route ?? null)
    return route
  }
}
