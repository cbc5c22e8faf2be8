/** Short expressions of a wanted type, with which a search fills the operands on its way. */
import { ATOM, type Interned } from "./dialect.ts"
import type { Target } from "./graph.ts"
import { EXAMPLE_DEPTH, type OperandExamples, type OutcomeSearch } from "./outcomes.ts"
import type { Branch, Outcome, Phrase, Value, Way } from "./phrase.ts"
import type { Routes } from "./routes.ts"
import { TEXT_LIMIT } from "./witness.ts"

/** A longer literal is built only if no call gives its type. */
const SIMPLE_LENGTH = 8

/** When so many more expressions that fit are refused too, it is not the operand that is at fault. */
const RETRY_LIMIT = 24

/** The most names that are tried for an operand which has no example. */
const NAME_LIMIT = 3

/** A larger type is tried for an operand only if nothing else has done. */
const LARGE_SIZE = 5

type Test<T extends Interned> = (value: Value<T>) => boolean

const whose =
  <T extends Interned>(isGood: Test<T>) =>
  ({ value }: Outcome<T>): boolean =>
    isGood(value)

export class Examples<T extends Interned> implements OperandExamples<T> {
  private readonly search: OutcomeSearch<T>
  private readonly routes: Routes<T>
  private readonly closed: Examples<T>
  /** Those of a scope round this one that hold here too. Only the names that it lacks can add to them. */
  private readonly base: Examples<T> | undefined
  /** By depth. */
  private readonly known: Map<Target<T>, readonly Outcome<T>[]>[] = []
  private knownNames: readonly Outcome<T>[] | undefined

  constructor(search: OutcomeSearch<T>, routes: Routes<T>, closed?: Examples<T>, base?: Examples<T>) {
    this.base = base
    this.routes = routes
    this.closed = closed ?? this
    this.search = search
  }

  /**
   * A short expression that serves for a target and, unless that is typical, one that is: `0` will do for a
   * double, but it makes `[0]` a list of integers.
   */
  of(target: Target<T>, depth: number = EXAMPLE_DEPTH): readonly Outcome<T>[] {
    if (depth < 0) return []
    const known = (this.known[depth] ??= new Map<Target<T>, readonly Outcome<T>[]>())
    let examples = known.get(target)
    if (!examples)
      known.set(
        target,
        (examples = this.search.scope ? this.findOwn(target, depth) : this.findClosed(target, depth)),
      )
    return examples
  }

  hasTypical(target: Target<T>, depth: number = EXAMPLE_DEPTH): boolean {
    return this.of(target, depth).some(whose(this.typical(target)))
  }

  lacksFor(branch: Branch<T>, level: number, aim: T | undefined, depth: number): boolean {
    const { graph } = this.search
    return branch.wants(aim).some((wanted) => {
      const [target, ownDepth] = [graph.target(wanted, level), this.depthFor(wanted, aim, depth)]
      return this.inPlace(branch, target, ownDepth).length === 0 && !this.hasTypical(target, ownDepth)
    })
  }

  operandsFor(branch: Branch<T>, level: number, aim: T | undefined, depth: number): Way<T>[] {
    const { graph, taste } = this.search
    const { dialect } = graph
    const ways: Way<T>[] = []
    const take = ({ value, text }: Outcome<T>): boolean => {
      const { part } = branch
      if (part.kind === "operand" && part.barred?.test(String.fromCharCode(text.head))) return false
      const phrase = branch.afterOperand(value.type)
      return phrase !== undefined && ways.push({ phrase, text }) > 0
    }
    const refused: Target<T>[] = []
    for (const wanted of branch.wants(aim)) {
      // In a chain such as `***` each operator wants a larger type, in several ways. One is enough.
      if (ways.length > 0 && dialect.hasSubtypes && dialect.size(wanted) > LARGE_SIZE) continue
      const target = graph.target(wanted, level)
      const own = this.inPlace(branch, target, this.depthFor(wanted, aim, depth))
      if (own.map(take).includes(true)) continue
      const examples = this.of(target, this.depthFor(wanted, aim, depth))
      if (examples.length === 0) continue
      // Without subtypes one will do, and two at each of a record's fields would never meet again.
      if (!dialect.hasSubtypes) take(examples.at(taste === "any" ? -1 : 0)!)
      else if (!examples.map(take).includes(true) && examples.every(({ value }) => value.type !== wanted))
        refused.push(target)
    }
    // A type can fit and still be refused, as a constant is where it would be a divisor of zero.
    for (const target of depth === EXAMPLE_DEPTH ? refused : []) {
      if (ways.length === 0)
        this.stock(depth - 1)
          .filter(whose(this.serving(target)))
          .slice(0, RETRY_LIMIT)
          .some(take)
    }
    // A generic parameter takes many types beside those that it asks for.
    if (ways.length === 0 && this.search.scope && dialect.hasSubtypes && !branch.wantsOnly)
      for (const name of this.names) if (ways.length < NAME_LIMIT && name.value.level >= level) take(name)
    return ways
  }

  /** Examples that only this branch's operand may be, such as lambdas: the shortest, and the next of another type. */
  private inPlace(branch: Branch<T>, target: Target<T>, depth: number): readonly Outcome<T>[] {
    const { search } = this
    const isTaken = ({ type, level }: Value<T>) =>
      level >= target.level && branch.afterOperand(type) !== undefined
    const outcomes = (depth < 0 ? [] : branch.ownStarts).flatMap((edges) => {
      const opening = search.graph.opening(edges)
      const aimed = search.outcomes(opening, target.aim, depth)
      return aimed.length > 0 ? aimed : search.outcomes(opening, undefined, depth)
    })
    const serving = outcomes.filter(whose(this.serving(target)))
    return (serving.length > 0 ? serving : outcomes.filter(whose(isTaken))).slice(0, 2)
  }

  private depthFor(wanted: T, aim: T | undefined, depth: number): number {
    const { dialect } = this.search.graph
    return aim && dialect.size(wanted) < dialect.size(aim) ? depth : depth - 1
  }

  private serving(target: Target<T>): Test<T> {
    return (value) => this.routes.serves(value, target)
  }

  private typical(target: Target<T>): Test<T> {
    const {
      search: { graph },
      routes,
    } = this
    return (value) => graph.dialect.isTypical(value.type, target.aim) && routes.serves(value, target)
  }

  private findClosed(target: Target<T>, depth: number): readonly Outcome<T>[] {
    const simpler = this.of(target, depth - 1)
    if (simpler.length > 0 && (depth > 1 || simpler.some(whose(this.typical(target))))) return simpler
    const openings = [this.search.graph.opening()]
    const stock = this.stock(depth)
    const shortest =
      simpler[0] ??
      this.built(target, depth, openings, stock.find(whose(this.serving(target)))) ??
      (depth > 0 ? this.built(target, depth, openings, undefined, true) : undefined)
    if (!shortest) return []
    const isTypical = this.typical(target)
    const typical = isTypical(shortest.value)
      ? undefined
      : (stock.find(whose(isTypical)) ??
        (depth === 1 && this.search.graph.dialect.size(target.aim) > 1
          ? this.built(target, depth, openings, undefined, false, isTypical)
          : undefined))
    return typical ? [shortest, typical] : [shortest]
  }

  private findOwn(target: Target<T>, depth: number): readonly Outcome<T>[] {
    const { taste } = this.search
    const closed = this.closed.of(target, depth)
    if (taste === "any" && closed.some(whose(this.typical(target)))) return closed
    const name = this.names.find(whose(this.typical(target))) ?? this.names.find(whose(this.serving(target)))
    if (name && (taste === "names" || !closed[0])) return [name]
    if (name)
      return taste !== "any" && name.text.length < closed[0]!.text.length
        ? [name, ...closed]
        : [...closed, name]
    const outer = this.base?.of(target, depth) ?? closed
    if (outer.some(whose(this.typical(target)))) return outer
    const simpler = this.of(target, depth - 1)
    const known = outer.length > 0 ? outer : simpler
    if (simpler.some(whose(this.typical(target)))) return simpler
    const found = this.derived(target, depth, known.length > 0 ? this.typical(target) : this.serving(target))
    return found ? [...known, found] : known
  }

  /** An example for which a scope has no name. What is dear in this depends on one type each, and is shared. */
  private derived(target: Target<T>, depth: number, isGood: Test<T>): Outcome<T> | undefined {
    const { search } = this
    const { graph } = search
    const { closed } = search
    const routes = this.routes.closed
    const { base } = this
    const names = base
      ? this.names.filter(({ value }) => !base.names.some((name) => name.value === value))
      : this.names
    if (base && names.length === 0) return undefined
    const { starts, owns } = search.scope!.edges
    const openings = starts.map((edges) => graph.opening(edges))
    const onward = (sources: readonly Outcome<T>[]): Outcome<T> | undefined => {
      for (const source of sources) {
        const route = routes.from(source.value, target)
        if (route && isGood(route.value)) return routes.joined(source, route)
      }
      return undefined
    }
    const literal =
      depth === 0 || base
        ? undefined
        : openings
            .slice(1)
            .flatMap((opening) => closed.outcomes(opening, undefined, depth))
            .find(whose(isGood))
    const member = literal ?? (depth === 0 ? undefined : onward(names))
    if (member) return member
    if (owns(target.aim) && (!base || names.some(({ value }) => owns(value.type)))) {
      const calls =
        depth === 0
          ? []
          : names.flatMap((name) =>
              closed
                .stuck(graph.after(name.value), undefined)
                .flatMap((branch) => search.outcomesBy(branch, undefined, depth))
                .map((call) => routes.joined(name, call)),
            )
      const own = this.built(target, depth, openings, undefined, true, isGood) ?? onward(calls)
      if (own) return own
    }
    return depth === 0 || base
      ? undefined
      : onward(graph.dialect.hubs.flatMap((hub) => this.closed.of(graph.target(hub, ATOM)).slice(-1)))
  }

  /** The shortest literal or call that is aimed at a target, unless `shortest` is shorter still. */
  private built(
    target: Target<T>,
    depth: number,
    openings: readonly Phrase<T>[],
    shortest: Outcome<T> | undefined,
    withRedundant = false,
    isGood = this.serving(target),
  ): Outcome<T> | undefined {
    const { search } = this
    const { aim, level } = target
    const least = search.graph.dialect.leastLength?.(aim) ?? 1
    if (least >= (shortest?.text.length ?? (depth === 0 ? SIMPLE_LENGTH : TEXT_LIMIT / 4))) return shortest
    for (const branch of openings.flatMap((opening) => this.buildersOf(opening, aim))) {
      if (
        branch.level < level ||
        branch.leastLength >= (shortest?.text.length ?? Infinity) ||
        !branch.isSearched(aim, withRedundant)
      )
        continue
      const outcome = search.firstBy(branch, aim, isGood, depth)
      if (outcome && outcome.text.length < (shortest?.text.length ?? Infinity)) shortest = outcome
    }
    return shortest
  }

  private buildersOf(opening: Phrase<T>, aim: T): readonly Branch<T>[] {
    const known = (this.search.closed.memoOf(opening).builders ??= new Map<T, readonly Branch<T>[]>())
    if (!known.has(aim))
      known.set(
        aim,
        opening.branches.filter((branch) => branch.part.kind !== "name" && branch.mayServe(aim)),
      )
    return known.get(aim)!
  }

  /** What can be made without an aim or a scope, shortest first. */
  private stock(depth: number): readonly Outcome<T>[] {
    const { graph } = this.search
    return this.search.closed.outcomes(graph.opening(), undefined, depth)
  }

  /** The names in scope, one of each type, shortest first. */
  private get names(): readonly Outcome<T>[] {
    const { search } = this
    return (this.knownNames ??= search.graph
      .opening(search.scope!.edges.starts[0])
      .scopedBranches.flatMap((branch) =>
        branch.part.kind === "name" ? search.outcomesBy(branch, undefined, 0) : [],
      )
      .sort((left, right) => left.text.length - right.text.length))
  }
}
