/**
 * The inhabitation graph: values are its nodes, and each way to finish a phrase is an edge. It is laid out
 * on demand, and knows nothing of the text around an expression, so all of it is shared between prefixes.
 *
 * Every answer comes with a text that proves it. That is why a mask has no dead ends.
 */
import type { Dialect, Edge, Interned } from "./dialect.ts"
import { type Branch, type Phrase, Phrasebook, type Value } from "./phrase.ts"
import { EMPTY, encode, type Snippet, snippetOf, Spacer } from "./snippet.ts"

/** A value, and a text that leads to it. */
export interface Outcome<T> {
  readonly value: Value<T>
  readonly text: Snippet
}

/** A phrase, and a text that leads to it. */
export interface Way<T extends Interned> {
  readonly phrase: Phrase<T>
  readonly text: Snippet
}

/** What a search is after. */
export interface Target<T> {
  readonly level: number
  readonly aims: readonly (T | undefined)[]
  /** The text that finishes the search from an expression of this type, if it will do. */
  accept(type: T): Snippet | undefined
  /** Values known to lead nowhere. A search that fails adds all that it met. */
  readonly hopeless: Set<Value<T>>
}

/**
 * How deeply the calls and operators in an example operand may nest. Building a type from its own parts,
 * as a record from its fields, is not counted. Texts that a user writes are not limited by this.
 */
export const EXAMPLE_DEPTH = 2

/** The most values that one search expands. */
const SEARCH_LIMIT = 20_000

export class Graph<T extends Interned> {
  readonly book: Phrasebook<T>
  readonly spacer: Spacer
  private readonly knownOutcomes = new Map<string, Map<Phrase<T>, readonly Outcome<T>[]>>()
  private readonly knownExamples = new Map<string, readonly Outcome<T>[]>()
  private readonly modes: Map<string, Graph<T>>

  constructor(
    dialect: Dialect<T>,
    starts: readonly Edge<T>[] = dialect.starts,
    modes: Map<string, Graph<T>> = new Map(),
  ) {
    this.modes = modes
    this.book = new Phrasebook(dialect, starts)
    this.spacer = new Spacer(dialect.spacing)
  }

  /** The graph in which an operand of this mode is read. */
  inMode(mode: string | undefined): Graph<T> {
    const { dialect } = this.book
    if (mode === undefined || !dialect.nested) return this
    let graph = this.modes.get(mode)
    if (!graph) this.modes.set(mode, (graph = new Graph(dialect.nested(mode), undefined, this.modes)))
    return graph
  }

  /** The shortest way to each value in which a phrase can end, when its operands are chosen for the aim. */
  outcomes(phrase: Phrase<T>, aim: T | undefined, depth: number = EXAMPLE_DEPTH): readonly Outcome<T>[] {
    const aimed = this.outcomeTable(aim, depth)
    const aimless = this.outcomeTable(undefined, depth)
    const tableFor = (next: Phrase<T>) => (next.open ? aimed : aimless)
    const known = tableFor(phrase).get(phrase)
    if (known) return known
    // A record of a thousand fields is a chain of thousands of phrases, so this keeps its own stack.
    const pending: { phrase: Phrase<T>; ways?: readonly Way<T>[] }[] = [{ phrase }]
    const entered = new Set<Phrase<T>>()
    while (pending.length > 0) {
      const top = pending.at(-1)!
      const table = tableFor(top.phrase)
      if (top.ways) {
        const onward = (way: Way<T>) => tableFor(way.phrase).get(way.phrase) ?? []
        table.set(top.phrase, this.merge(top.phrase.result, top.ways, onward))
        entered.delete(pending.pop()!.phrase)
      } else if (table.has(top.phrase) || entered.has(top.phrase)) pending.pop()
      else {
        entered.add(top.phrase)
        const ownAim = top.phrase.open ? aim : undefined
        top.ways = top.phrase.branches
          .filter((branch) => branch.isWorthTrying(ownAim))
          .flatMap((branch) => this.ways(branch, top.phrase.tight, ownAim, depth))
        for (const way of top.ways) pending.push({ phrase: way.phrase })
      }
    }
    return tableFor(phrase).get(phrase)!
  }

  /** Short texts for a branch, each with the phrase that follows it. */
  ways(branch: Branch<T>, tight: boolean, aim: T | undefined, depth: number = EXAMPLE_DEPTH): Way<T>[] {
    const { part } = branch
    const way = (phrase: Phrase<T> | undefined, bytes: Uint8Array) =>
      phrase ? [{ phrase, text: snippetOf(bytes, tight) }] : []
    switch (part.kind) {
      case "word":
        return way(branch.afterWord(), encode(part.text))
      case "lexeme":
        return part.start.endings().flatMap(({ match, suffix }) => way(branch.afterLexeme(match), suffix))
      case "label":
        return branch.wantsLabels(aim, "").flatMap((text) => way(branch.afterLabel(text), encode(text)))
      case "operand":
        return [...branch.wants(aim)].flatMap((wanted) => {
          const { dialect } = this.book
          const isPart = aim !== undefined && dialect.size(wanted) < dialect.size(aim)
          const examples = this.inMode(part.mode).examples(wanted, part.level, isPart ? depth : depth - 1)
          return examples.flatMap(({ value, text }) => {
            const phrase = branch.afterOperand(value.type)
            return phrase ? [{ phrase, text }] : []
          })
        })
    }
  }

  /** The shortest text from one of the sources to a value that the target accepts, and on to its end. */
  search(
    sources: readonly Outcome<T>[],
    target: Target<T>,
    depth: number = EXAMPLE_DEPTH,
  ): Outcome<T> | undefined {
    const { dialect } = this.book
    const queue = new OutcomeQueue<T>()
    const seen = new Set<Value<T>>()
    const isCandidate = (value: Value<T>) =>
      value.level >= target.level && !seen.has(value) && !target.hopeless.has(value)
    for (const source of sources) queue.push(source)
    for (let next = queue.pop(); next && seen.size < SEARCH_LIMIT; next = queue.pop()) {
      const { value, text } = next
      if (!isCandidate(value)) continue
      seen.add(value)
      const rest = target.accept(value.type)
      if (rest) return { value, text: this.spacer.join(text, rest) }
      for (const aim of target.aims) {
        for (const step of this.outcomes(this.book.after(value), aim, depth)) {
          if (isCandidate(step.value) && (dialect.explores?.(value.type, step.value.type) ?? true)) {
            queue.push({ value: step.value, text: this.spacer.join(text, step.text) })
          }
        }
      }
    }
    for (const value of seen) target.hopeless.add(value)
    return undefined
  }

  /**
   * A short expression that serves for a type and, if that has some other type, a simple one of the very
   * type: `0` will do for a double, but it makes `[0]` a list of integers.
   */
  private examples(wanted: T, level: number, depth: number): readonly Outcome<T>[] {
    if (depth < 0) return []
    const key = `${wanted.id} ${level} ${depth}`
    const known = this.knownExamples.get(key)
    if (known) return known
    const find = (isRight: (type: T) => boolean) => {
      const accept = (type: T) => (isRight(type) && this.book.dialect.fits(type, wanted) ? EMPTY : undefined)
      const sources = this.outcomes(this.book.start, wanted, depth)
      return this.search(sources, { level, aims: [wanted], accept, hopeless: new Set() }, depth) ?? []
    }
    let examples = this.examples(wanted, level, depth - 1)
    if (examples.length === 0) {
      examples = [find(() => true)].flat()
      if (depth === 0 && this.book.dialect.hasSubtypes && examples[0] && examples[0].value.type !== wanted) {
        examples = examples.concat(find((type) => type === wanted))
      }
    }
    this.knownExamples.set(key, examples)
    return examples
  }

  private outcomeTable(aim: T | undefined, depth: number): Map<Phrase<T>, readonly Outcome<T>[]> {
    const key = `${aim?.id} ${depth}`
    let table = this.knownOutcomes.get(key)
    if (!table) this.knownOutcomes.set(key, (table = new Map()))
    return table
  }

  private merge(
    result: Value<T> | undefined,
    ways: readonly Way<T>[],
    onward: (way: Way<T>) => readonly Outcome<T>[],
  ): Outcome<T>[] {
    const best = new Map<Value<T>, Outcome<T>>(result && [[result, { value: result, text: EMPTY }]])
    for (const way of ways) {
      for (const { value, text } of onward(way)) {
        if (way.text.length + text.length < (best.get(value)?.text.length ?? Infinity)) {
          best.set(value, { value, text: this.spacer.join(way.text, text) })
        }
      }
    }
    return [...best.values()].sort((left, right) => left.text.length - right.text.length)
  }
}

/** Shortest text first, and first come among equals. Lengths are small integers that only grow. */
class OutcomeQueue<T> {
  private readonly byLength: (Outcome<T>[] | undefined)[] = []
  private length = 0
  private index = 0

  push(outcome: Outcome<T>): void {
    ;(this.byLength[outcome.text.length] ??= []).push(outcome)
  }

  pop(): Outcome<T> | undefined {
    for (; this.length < this.byLength.length; this.length++, this.index = 0) {
      const outcome = this.byLength[this.length]?.[this.index++]
      if (outcome) return outcome
    }
    return undefined
  }
}
