/** The ways to end a phrase. A search fills each operand on its way with an example of the type that is wanted there. */
import type { LexemeState } from "../mask/lexeme.ts"
import type { Interned } from "./dialect.ts"
import type { Graph } from "./graph.ts"
import {
  type Branch,
  type Outcome,
  type Outcomes,
  type Phrase,
  PhraseMemo,
  type Value,
  type Way,
} from "./phrase.ts"
import type { Scope } from "./scope.ts"
import { decode, EMPTY, encode, TEXT_LIMIT, type Witness, witnessOf } from "./witness.ts"

/**
 * How deeply the calls and operators in an example may nest. Building a type from its own parts, as a record from
 * its fields, is not counted. Texts that a user writes are not limited by this.
 */
export const EXAMPLE_DEPTH = 2

/** What a scope's search fills an operand with: whatever will do, the shortest text, or a name where it can. */
export type Taste = "any" | "shortest" | "names"

export interface OperandExamples<T extends Interned> {
  /** Examples that a branch takes as its operand, each with the phrase that follows. */
  operandsFor(branch: Branch<T>, level: number, aim: T | undefined, depth: number): Way<T>[]
  /** Whether a name could do better than those. */
  lacksFor(branch: Branch<T>, level: number, aim: T | undefined, depth: number): boolean
}

const NOTHING = { list: [], stuck: [] } as const

export abstract class OutcomeSearch<T extends Interned> {
  readonly graph: Graph<T>
  /** Absent in the closed search. */
  readonly scope: Scope<T> | undefined
  readonly taste: Taste
  /** That of the same graph. It may be this one. */
  abstract readonly closed: OutcomeSearch<T>
  private memos: Map<Phrase<T>, PhraseMemo<T>> | undefined

  constructor(graph: Graph<T>, scope: Scope<T> | undefined, taste: Taste) {
    this.graph = graph
    this.scope = scope
    this.taste = taste
  }

  /** The examples for an operand that is read in this graph, and may use this scope. */
  protected abstract examplesIn(graph: Graph<T>, scope: Scope<T> | undefined): OperandExamples<T>

  memoOf(phrase: Phrase<T>): PhraseMemo<T> {
    if (!this.scope) return (phrase.memo ??= new PhraseMemo())
    let memo = (this.memos ??= new Map<Phrase<T>, PhraseMemo<T>>()).get(phrase)
    if (!memo) this.memos.set(phrase, (memo = new PhraseMemo()))
    return memo
  }

  /** The shortest way to each value in which a phrase can end. With an aim, only those to which it makes a difference. */
  outcomes(phrase: Phrase<T>, aim: T | undefined, depth: number = EXAMPLE_DEPTH): readonly Outcome<T>[] {
    return aim && !phrase.heeds(aim) ? NOTHING.list : this.solve(phrase, aim, depth).list
  }

  /** The outcomes of a phrase for each of the aims, and for none. */
  outcomesFor(phrase: Phrase<T>, aims: readonly T[]): readonly Outcome<T>[] {
    return [...this.outcomes(phrase, undefined), ...aims.flatMap((aim) => this.outcomes(phrase, aim))]
  }

  /** The outcomes by way of one branch. */
  outcomesBy(branch: Branch<T>, aim: T | undefined, depth: number = EXAMPLE_DEPTH): readonly Outcome<T>[] {
    const ways = this.ways(branch, aim, depth)
    return this.merge(undefined, ways, (phrase) => this.solve(phrase, aimFor(phrase, aim), depth))
  }

  /** The shortest of those whose value is good. */
  firstBy(
    branch: Branch<T>,
    aim: T | undefined,
    isGood: (value: Value<T>) => boolean,
    depth: number = EXAMPLE_DEPTH,
  ): Outcome<T> | undefined {
    let best: Outcome<T> | undefined
    for (const { phrase, text } of this.ways(branch, aim, depth)) {
      for (const rest of this.solve(phrase, aimFor(phrase, aim), depth).list) {
        if (text.length + rest.text.length >= (best?.text.length ?? TEXT_LIMIT)) break
        if (isGood(rest.value)) best = { value: rest.value, text: this.graph.spacer.join(text, rest.text) }
      }
    }
    return best
  }

  /** The branches of a phrase along which this search lacks an example. */
  stuck(phrase: Phrase<T>, aim: T | undefined): readonly Branch<T>[] {
    return aim && !phrase.heeds(aim) ? NOTHING.stuck : this.solve(phrase, aim, EXAMPLE_DEPTH).stuck
  }

  /** Whether a branch's phrase can end with an operand of this type, in some scope. */
  takes(branch: Branch<T>, type: T): boolean {
    const phrase = branch.afterOperand(type)
    const outcomes = phrase && this.closed.solve(phrase, undefined, EXAMPLE_DEPTH)
    return outcomes !== undefined && outcomes.list.length + outcomes.stuck.length > 0
  }

  /** Short texts for a branch, each with the phrase that follows it. */
  ways(branch: Branch<T>, aim: T | undefined, depth: number = EXAMPLE_DEPTH): readonly Way<T>[] {
    if (branch.ways) return branch.ways.length > 1 ? fittest(branch.ways, aim) : branch.ways
    const { part } = branch
    const way = (phrase: Phrase<T> | undefined, text: string | Uint8Array): Way<T>[] => {
      const bytes = typeof text === "string" ? encode(text) : text
      const endsLikeWord = part.kind === "lexeme" && part.endsLikeWord
      return phrase ? [{ phrase, text: witnessOf(bytes, branch.phrase.tight, endsLikeWord) }] : []
    }
    switch (part.kind) {
      case "word":
        return (branch.ways = way(branch.afterWord(), part.text))
      case "lexeme":
        branch.ways = branch.automaton
          .endings()
          .flatMap(({ match, suffix }) => way(branch.afterLexeme(match), suffix))
        return fittest(branch.ways, aim)
      case "label":
        return branch
          .wantsLabels(aim)
          .map((text) => startedFor(part.start, text))
          .flatMap((text) => way(branch.afterLabel(text), text))
      case "name":
        return (this.scope?.shortestNames(part.namespace) ?? []).flatMap(({ type, spelling }) =>
          way(branch.afterName(spelling, type), spelling),
        )
      case "operand": {
        if (depth === 0 && !aim) return []
        const graph = this.graph.inMode(part.mode)
        const binder = this.scope && branch.enter(this.scope.depth)
        // A name that the phrase binds could hide any of those outside.
        const scope = !binder
          ? this.scope
          : binder.isSearched
            ? this.scope!.under(binder)
            : this.scope!.nameless
        return this.examplesIn(graph, scope).operandsFor(
          binder?.isSearched ? binder.branch : branch,
          part.level,
          aim,
          depth,
        )
      }
    }
  }

  private lacksFor(branch: Branch<T>, ways: readonly Way<T>[], aim: T | undefined, depth: number): boolean {
    const { part } = branch
    if (part.kind !== "operand") return part.kind === "name"
    return (
      ways.length === 0 ||
      (this.graph.dialect.hasSubtypes &&
        this.examplesIn(this.graph.inMode(part.mode), undefined).lacksFor(branch, part.level, aim, depth))
    )
  }

  private known(phrase: Phrase<T>, aim: T | undefined, depth: number): Outcomes<T> | undefined {
    // Nothing is left to choose in a phrase that is over.
    if (this.scope && (this.taste === "any" || phrase.items.length === 0)) {
      const closed = this.closed.solve(phrase, aim, depth)
      if (closed.stuck.length === 0) return closed
    }
    const memo = this.memoOf(phrase)
    return aim ? memo.aimed?.[depth]?.get(aim) : memo.aimless[depth]
  }

  private solve(phrase: Phrase<T>, aim: T | undefined, depth: number): Outcomes<T> {
    return this.known(phrase, aim, depth) ?? this.explore(phrase, aim, depth)
  }

  private explore(start: Phrase<T>, startAim: T | undefined, depth: number): Outcomes<T> {
    const onward = (phrase: Phrase<T>) => this.known(phrase, aimFor(phrase, startAim), depth) ?? NOTHING
    // A record of a thousand fields is a chain of thousands of phrases, so this keeps its own stack.
    const pending: { phrase: Phrase<T>; tried?: (readonly [Branch<T>, readonly Way<T>[]])[] }[] = [
      { phrase: start },
    ]
    const entered = new Set<Phrase<T>>()
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const { phrase, tried } = top
      const aim = aimFor(phrase, startAim)
      if (tried) {
        const list = this.merge(
          phrase.result,
          tried.flatMap(([, ways]) => ways),
          onward,
        )
        const isStuck = ([branch, ways]: (typeof tried)[number]) =>
          !branch.endsOnlyIn(list) &&
          (this.lacksFor(branch, ways, aim, depth) || ways.some((way) => onward(way.phrase).stuck.length > 0))
        const stuck = this.scope ? NOTHING.stuck : tried.filter(isStuck).map(([branch]) => branch)
        const outcomes = { list, stuck: stuck.length > 0 ? stuck : NOTHING.stuck }
        const memo = this.memoOf(phrase)
        if (this.scope) this.scope.kept.count++
        if (aim) ((memo.aimed ??= [])[depth] ??= new Map()).set(aim, outcomes)
        else memo.aimless[depth] = outcomes
        pending.pop()
      } else if (entered.has(phrase) || (phrase !== start && this.known(phrase, aim, depth))) pending.pop()
      else {
        entered.add(phrase)
        top.tried = []
        // Further in, an overload that heeds the aim no more may have been aimed until now, as `zip(a, b)` has.
        const isAtStart = phrase.items[0]?.point === phrase.items[0]?.edge.syntax
        for (const branch of phrase.searchableBranches) {
          if ((aim && isAtStart && !branch.heeds(aim)) || !branch.isSearched(aim)) continue
          const ways = this.ways(branch, aim, depth)
          top.tried.push([branch, ways])
          for (const way of ways) pending.push({ phrase: way.phrase })
        }
      }
    }
    return onward(start)
  }

  private merge(
    result: Value<T> | undefined,
    ways: readonly Way<T>[],
    onward: (phrase: Phrase<T>) => Outcomes<T>,
  ): Outcome<T>[] {
    const { spacer } = this.graph
    if (ways.length === 0) return result ? [{ value: result, text: EMPTY }] : []
    if (ways.length === 1 && !result) {
      const { phrase, text: first } = ways[0]!
      const rests = onward(phrase).list.filter(({ text }) => first.length + text.length < TEXT_LIMIT)
      return rests.map(({ value, text }) => ({ value, text: spacer.join(first, text) }))
    }
    const best = new Map<Value<T>, Outcome<T>>()
    if (result) best.set(result, { value: result, text: EMPTY })
    for (const way of ways) {
      for (const { value, text } of onward(way.phrase).list) {
        if (way.text.length + text.length < (best.get(value)?.text.length ?? TEXT_LIMIT))
          best.set(value, { value, text: spacer.join(way.text, text) })
      }
    }
    return [...best.values()].sort(byLength)
  }
}

function fittest<T extends Interned>(ways: readonly Way<T>[], aim: T | undefined): readonly Way<T>[] {
  if (!ways.every(({ phrase: { items } }) => items.length === 1 && items[0]!.typing.merit)) return ways
  const merits = ways.map(({ phrase }) => phrase.items[0]!.typing.merit!(aim) ?? NaN)
  const best = ways[merits.indexOf(Math.max(...merits))]
  return best ? [best] : ways
}

/** A label may have to start in some way, as with a capital. It may always go on with `_`. */
const startedFor = (start: LexemeState | undefined, label: string): string =>
  start && label.startsWith("_") && !start.step(label.charCodeAt(0))
    ? decode(start.endings()[0]!.suffix) + label
    : label

export const byLength = (left: { readonly text: Witness }, right: { readonly text: Witness }): number =>
  left.text.length - right.text.length

const aimFor = <T extends Interned>(phrase: Phrase<T>, aim: T | undefined): T | undefined =>
  aim && phrase.heeds(aim) ? aim : undefined
