import type { Interned } from "./dialect.ts"
import type { Outcome } from "./exploration.ts"
import type { Graph } from "./graph.ts"
import type { Branch, Phrase, Value } from "./phrase.ts"
import { EMPTY } from "./snippet.ts"

type Known<Key, T> = Map<Key, Outcome<T> | null>

/**
 * Ways to an expression that serves for one aim. They do not depend on the text around, so every operand
 * with this aim and level shares them, however deeply it is nested.
 */
export class Routes<T extends Interned> {
  private readonly graph: Graph<T>
  private readonly aim: T
  private readonly level: number
  private readonly firsts: Known<Phrase<T> | Value<T>, T> = new Map()
  private readonly shortests: Known<Phrase<T> | Value<T>, T> = new Map()
  private readonly hops: Known<Value<T>, T> = new Map()
  private readonly shortestHops: Known<Value<T>, T> = new Map()

  constructor(graph: Graph<T>, aim: T, level: number) {
    this.graph = graph
    this.aim = aim
    this.level = level
  }

  /** The same routes in the common graph, unless that cannot make the aim. */
  private get common(): Routes<T> | undefined {
    const { graph, aim, level } = this
    return graph.common?.examples.of(aim, level).length ? graph.common.routesTo(aim, level) : undefined
  }

  /** A route that needs nothing of the scope. Some other recognizer has usually found it already. */
  shared(phrase: Phrase<T>): Outcome<T> | undefined {
    const { common } = this
    if (!common) return undefined
    const { book } = common.graph
    if (phrase === this.graph.book.start) return common.direct(book.start)
    return phrase.book === book ? common.any(phrase) : undefined
  }

  /** A route that only ends the phrase. */
  direct(phrase: Phrase<T>): Outcome<T> | undefined {
    const { graph, aim, level } = this
    if (phrase.level < level) return undefined
    if (phrase === graph.book.start) return graph.examples.of(aim, level)[0]
    const asItIs = phrase.result && { value: phrase.result, text: EMPTY }
    if (asItIs && this.serves(asItIs)) return asItIs
    return (
      graph.outcomes(phrase, aim).find(this.serves) ?? graph.outcomes(phrase, undefined).find(this.serves)
    )
  }

  /** The route that lays out the least of the graph. */
  any(phrase: Phrase<T>): Outcome<T> | undefined {
    return remembered(this.firsts, phrase, () => {
      const direct = this.shared(phrase) ?? this.direct(phrase)
      if (direct || phrase.level < this.level || phrase === this.graph.book.start) return direct
      const outcomes = this.graph.outcomesFor(phrase, [this.aim])
      return (
        this.firstAfter(outcomes, (value) => this.common?.anyFrom(value)) ??
        this.firstAfter(outcomes, (value) => this.hop(value)) ??
        this.firstAfter(outcomes, (value) => this.anyFrom(value))
      )
    })
  }

  shortest(phrase: Phrase<T>): Outcome<T> | undefined {
    return remembered(this.shortests, phrase, () => {
      const { graph } = this
      if (phrase.level < this.level || phrase === graph.book.start) return this.direct(phrase)
      const outcomes = graph
        .outcomesFor(phrase, [this.aim])
        .toSorted((left, right) => left.text.length - right.text.length)
      let best = outcomes.find(this.serves)
      for (const outcome of outcomes) {
        // A step takes two characters at least.
        if (best && outcome.text.length + 2 >= best.text.length) break
        const route = this.firstAfter([outcome], (value) =>
          this.onward(this.shortests, value, (next) => this.shortestHop(next)),
        )
        if (route && (!best || route.text.length < best.text.length)) best = route
      }
      return best
    })
  }

  private readonly fits = (type: T | undefined): boolean =>
    type !== undefined && this.graph.book.dialect.fits(type, this.aim)

  private readonly serves = ({ value }: Pick<Outcome<T>, "value">): boolean =>
    value.level >= this.level && this.fits(value.type)

  /** The first of the outcomes that has a way on, followed by that way. */
  private firstAfter(
    outcomes: readonly Outcome<T>[],
    wayOn: (value: Value<T>) => Outcome<T> | undefined,
  ): Outcome<T> | undefined {
    for (const { value, text } of outcomes) {
      const rest = value.level >= this.level ? wayOn(value) : undefined
      if (rest) return { value: rest.value, text: this.graph.spacer.join(text, rest.text) }
    }
    return undefined
  }

  private anyFrom(value: Value<T>): Outcome<T> | undefined {
    return this.onward(this.firsts, value, (next) => this.common?.anyFrom(next) ?? this.hop(next))
  }

  /** A route of one edge at most, by an edge that is known to serve or else by one that can be aimed. */
  private hop(value: Value<T>): Outcome<T> | undefined {
    return remembered(this.hops, value, () => {
      if (this.serves({ value })) return { value, text: EMPTY }
      const { branches } = this.graph.book.after(value).bindingAt(this.level)
      let hop: Outcome<T> | undefined
      for (const branch of branches)
        if (!hop && branch.foreseen.some(this.fits)) hop = this.hopBy(value, branch)
      for (const branch of branches) if (!hop && branch.mayBecome(this.aim)) hop = this.hopBy(value, branch)
      return hop
    })
  }

  private shortestHop(value: Value<T>): Outcome<T> | undefined {
    return remembered(this.shortestHops, value, () => {
      let best = this.hop(value)
      if (best?.text === EMPTY) return best
      for (const branch of this.graph.book.after(value).bindingAt(this.level).branches) {
        if (best && branch.leastLength >= best.text.length) continue
        const mayServe =
          branch.foreseen.some(this.fits) ||
          (branch.open ? branch.mayBecome(this.aim) : branch.foreseen.includes(undefined))
        const hop = mayServe ? this.hopBy(value, branch) : undefined
        if (hop && (!best || hop.text.length < best.text.length)) best = hop
      }
      return best
    })
  }

  private hopBy(value: Value<T>, branch: Branch<T>): Outcome<T> | undefined {
    const { graph } = this
    return graph
      .outcomesBy(branch, this.aim)
      .find((step) => this.serves(step) && graph.explores(value, step.value))
  }

  /** Searches for the nearest value that has an `ending`. */
  private onward(
    known: Known<Phrase<T> | Value<T>, T>,
    value: Value<T>,
    ending: (value: Value<T>) => Outcome<T> | undefined,
  ): Outcome<T> | undefined {
    return remembered(known, value, () => {
      const { graph, aim, level } = this
      const exploration = graph.explore(
        value,
        level,
        (next) => known.get(next) !== null,
        (next) => graph.stepsFrom(next, [aim], level),
      )
      const found = exploration.find((outcome) => ending(outcome.value))
      if (!found) for (const outcome of exploration.reached) known.set(outcome.value, null)
      return found && this.firstAfter([found], ending)
    })
  }
}

function remembered<Key, T>(
  known: Known<Key, T>,
  key: Key,
  find: () => Outcome<T> | undefined,
): Outcome<T> | undefined {
  let route = known.get(key)
  if (route === undefined) known.set(key, (route = find() ?? null))
  return route ?? undefined
}
