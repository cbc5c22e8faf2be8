/**
 * The inhabitation graph: values are its nodes, and each way to finish a phrase is an edge. It is laid out
 * on demand, and knows nothing of the text around an expression, so all of it is shared between prefixes.
 *
 * Every answer comes with a text that proves it. That is why a mask has no dead ends.
 */
import type { Dialect, Edge, Interned } from "./dialect.ts"
import { EXAMPLE_DEPTH, Examples } from "./examples.ts"
import { Exploration, type Outcome } from "./exploration.ts"
import { type Branch, type Phrase, Phrasebook, type Value } from "./phrase.ts"
import { Routes } from "./routes.ts"
import { EMPTY, encode, type Snippet, snippetOf, type Spacer, TEXT_LIMIT } from "./snippet.ts"

/** A phrase, and a text that leads to it. */
export interface Way<T extends Interned> {
  readonly phrase: Phrase<T>
  readonly text: Snippet
}

type OutcomeTable<T extends Interned> = Map<Phrase<T>, readonly Outcome<T>[]>

interface GraphOptions<T extends Interned> {
  /** In place of the dialect's. */
  readonly starts?: readonly Edge<T>[]
  /** The graph of the dialect's common one. */
  readonly common?: Graph<T> | undefined
  /** The graphs of all modes, which they share. */
  readonly modes?: Map<string, Graph<T>>
}

let graphCount = 0

export class Graph<T extends Interned> {
  readonly id: number = graphCount++
  readonly book: Phrasebook<T>
  readonly spacer: Spacer
  readonly common: Graph<T> | undefined
  readonly examples: Examples<T> = new Examples(this)
  /** By depth, and then by aim. */
  private readonly knownOutcomes: Map<T | undefined, OutcomeTable<T>>[] = []
  private readonly routes = new Map<T, Map<number, Routes<T>>>()
  private readonly modes: Map<string, Graph<T>>

  constructor(
    dialect: Dialect<T>,
    { starts = dialect.starts, common, modes = new Map() }: GraphOptions<T> = {},
  ) {
    this.modes = modes
    this.common = common
    this.book = new Phrasebook(dialect, starts, common?.book)
    this.spacer = this.book.spacer
  }

  /** How many phrases it has, with those of its modes. */
  get size(): number {
    let size = this.book.size
    for (const { book } of this.modes.values()) size += book.size
    return size
  }

  /** The graph in which an operand of this mode is read. */
  inMode(mode: string | undefined): Graph<T> {
    const { dialect } = this.book
    if (mode === undefined || !dialect.nested) return this
    let graph = this.modes.get(mode)
    if (!graph) {
      graph = new Graph(dialect.nested(mode), { common: this.common?.inMode(mode), modes: this.modes })
      this.modes.set(mode, graph)
    }
    return graph
  }

  /**
   * The shortest way to each value in which a phrase can end, shortest first. With an aim, edges whose
   * results do not depend on it are left out: they are the same for every aim, and are found without one.
   */
  outcomes(phrase: Phrase<T>, aim: T | undefined, depth: number = EXAMPLE_DEPTH): readonly Outcome<T>[] {
    const aimFor = (next: Phrase<T>) => (next.open ? aim : undefined)
    // With no depth and no aim no operand is written, so the scope makes no difference.
    if (depth === 0 && !aimFor(phrase) && phrase.book === this.common?.book)
      return this.common.outcomes(phrase, undefined, 0)
    const known = this.outcomeTable(aimFor(phrase), depth).get(phrase)
    if (known) return known
    const [aimed, aimless] = [this.outcomeTable(aim, depth), this.outcomeTable(undefined, depth)]
    const tableFor = (next: Phrase<T>) => (next.open ? aimed : aimless)
    // A record of a thousand fields is a chain of thousands of phrases, so this keeps its own stack.
    const pending: { phrase: Phrase<T>; ways?: readonly Way<T>[] }[] = [{ phrase }]
    const entered = new Set<Phrase<T>>()
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const { phrase: current, ways } = top
      if (ways) {
        const onward = (way: Way<T>) => tableFor(way.phrase).get(way.phrase) ?? []
        tableFor(current).set(current, this.merge(current.result, ways, onward))
        pending.pop()
      } else if (tableFor(current).has(current) || entered.has(current)) pending.pop()
      else {
        entered.add(current)
        const ownAim = aimFor(current)
        const found: Way<T>[] = (top.ways = [])
        for (const branch of ownAim ? current.aimedBranches : current.branches) {
          if (branch.isWorthTrying(ownAim)) found.push(...this.ways(branch, current.tight, ownAim, depth))
        }
        for (const way of found) pending.push({ phrase: way.phrase })
      }
    }
    return tableFor(phrase).get(phrase)!
  }

  /** The outcomes of a phrase for each of the aims, and for none. */
  outcomesFor(phrase: Phrase<T>, aims: readonly T[]): readonly Outcome<T>[] {
    const aimless = this.outcomes(phrase, undefined)
    return phrase.open && aims.length > 0
      ? [...aims.flatMap((aim) => this.outcomes(phrase, aim)), ...aimless]
      : aimless
  }

  /** The outcomes of an opening phrase by way of one of its branches. */
  outcomesBy(branch: Branch<T>, aim: T, depth: number = EXAMPLE_DEPTH): readonly Outcome<T>[] {
    const ownAim = branch.open ? aim : undefined
    const ways = branch.isWorthTrying(ownAim) ? this.ways(branch, false, ownAim, depth) : []
    return this.merge(undefined, ways, ({ phrase }) => this.outcomes(phrase, ownAim, depth))
  }

  routesTo(aim: T, level: number): Routes<T> {
    let byLevel = this.routes.get(aim)
    if (!byLevel) this.routes.set(aim, (byLevel = new Map()))
    let routes = byLevel.get(level)
    if (!routes) byLevel.set(level, (routes = new Routes(this, aim, level)))
    return routes
  }

  /** Short texts for a branch, each with the phrase that follows it. */
  ways(branch: Branch<T>, tight: boolean, aim: T | undefined, depth: number = EXAMPLE_DEPTH): Way<T>[] {
    const { part } = branch
    const way = (phrase: Phrase<T> | undefined, bytes: Uint8Array) =>
      phrase ? [{ phrase, text: snippetOf(bytes, tight) }] : []
    switch (part.kind) {
      case "word":
        return way(branch.afterWord(), part.bytes)
      case "lexeme":
        return part.start.endings().flatMap(({ match, suffix }) => way(branch.afterLexeme(match), suffix))
      case "label":
        return branch.wantsLabels(aim, "").flatMap((text) => way(branch.afterLabel(text), encode(text)))
      case "operand":
        return depth === 0 && aim === undefined
          ? []
          : this.inMode(part.mode).examples.operandsFor(branch, part.level, aim, depth)
    }
  }

  /** A search that starts from one value, unless that does not bind at `level`. */
  explore(
    from: Value<T>,
    level: number,
    isWanted: (value: Value<T>) => boolean,
    stepsFrom: (value: Value<T>) => readonly Outcome<T>[],
  ): Exploration<T> {
    const sources = from.level >= level ? [{ value: from, text: EMPTY }] : []
    return new Exploration(sources, this.spacer, isWanted, stepsFrom)
  }

  /** The edges that a search follows from a value, if what they make must bind at `level`. */
  stepsFrom(value: Value<T>, aims: readonly T[], level: number): Outcome<T>[] {
    const steps = this.outcomesFor(this.book.after(value).bindingAt(level), aims)
    return steps.filter((step) => step.value.level >= level && this.explores(value, step.value))
  }

  /** Whether a search follows an edge between these values. */
  explores(from: Value<T>, to: Value<T>): boolean {
    return this.book.dialect.explores?.(from.type, to.type) ?? true
  }

  private outcomeTable(aim: T | undefined, depth: number): OutcomeTable<T> {
    const tables = (this.knownOutcomes[depth] ??= new Map())
    let table = tables.get(aim)
    if (!table) tables.set(aim, (table = new Map()))
    return table
  }

  private merge(
    result: Value<T> | undefined,
    ways: readonly Way<T>[],
    onward: (way: Way<T>) => readonly Outcome<T>[],
  ): Outcome<T>[] {
    const best = new Map<Value<T>, Outcome<T>>()
    if (result) best.set(result, { value: result, text: EMPTY })
    for (const way of ways) {
      for (const { value, text } of onward(way)) {
        if (way.text.length + text.length < (best.get(value)?.text.length ?? TEXT_LIMIT)) {
          best.set(value, { value, text: this.spacer.join(way.text, text) })
        }
      }
    }
    return [...best.values()].sort((left, right) => left.text.length - right.text.length)
  }
}
