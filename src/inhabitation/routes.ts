/** Ways from a value to a type that serves for a target. They know nothing of the text around, so all operands share them. */
import { ATOM, type Interned } from "./dialect.ts"
import { type Graph, type Target, TargetMemo } from "./graph.ts"
import { remembered } from "./memo.ts"
import type { OutcomeSearch } from "./outcomes.ts"
import type { Branch, Outcome, Value } from "./phrase.ts"
import { EMPTY } from "./witness.ts"

/** How many values a search for the shortest route goes on from. */
const SHORTEST_LIMIT = 12
/** How many values are tried for an operand beside those that it is meant to have. */
const GUESS_LIMIT = 12
/** A search goes on from small types first, as most lead to those. One more node weighs as much as so many bytes. */
const SIZE_WEIGHT = 12

export class Routes<T extends Interned> {
  /** Those of the closed search, which these may be. */
  readonly closed: Routes<T>
  private readonly search: OutcomeSearch<T>
  private readonly isCommon: (target: Target<T>) => boolean
  private readonly graph: Graph<T>
  private memos: Map<Target<T>, TargetMemo<T>> | undefined
  private readonly guesses = new WeakMap<Branch<T>, Map<Value<T>, readonly Outcome<T>[]>>()
  private allOwnSteps: Map<Value<T>, readonly Outcome<T>[]> | undefined
  private ownSteps: Map<Value<T>, readonly Outcome<T>[]> | undefined

  /** A target `isCommon` if it has a typical example in every scope. */
  constructor(search: OutcomeSearch<T>, closed: Routes<T> | undefined, isCommon: Routes<T>["isCommon"]) {
    this.closed = closed ?? this
    this.isCommon = isCommon
    this.search = search
    this.graph = search.graph
  }

  serves({ type, level }: Value<T>, target: Target<T>): boolean {
    return level >= target.level && this.graph.dialect.fits(type, target.aim)
  }

  /** The route that lays out the least of the graph. A scope's search gives only those that the closed one lacks. */
  from(value: Value<T>, target: Target<T>): Outcome<T> | undefined {
    if (value.level < target.level) return undefined
    return remembered(this.memoOf(target).routes, value, () => this.find(value, target))
  }

  /** The shortest route among those that pass few values. */
  shortest(value: Value<T>, target: Target<T>): Outcome<T> | undefined {
    return remembered((this.memoOf(target).shortest ??= new Map()), value, () => {
      let best = this.from(value, target)
      let count = 0
      for (const passed of best ? this.explore(value, target.level, 0, () => true) : []) {
        // A step takes two bytes at least.
        if (passed.text.length + 2 >= best!.text.length || ++count > SHORTEST_LIMIT) break
        for (const branch of this.branchesTo(passed.value, target)) {
          if (passed.text.length + branch.leastLength >= best!.text.length) continue
          const last = this.hopBy(branch, target)
          if (last && passed.text.length + last.text.length < best!.text.length)
            best = this.joined(passed, last)
        }
      }
      return best
    })
  }

  /** The nearest values that follow from one and that a branch takes as its operand, in the graph `below`. */
  takenBy(branch: Branch<T>, value: Value<T>, level: number, below: OutcomeSearch<T>): readonly Outcome<T>[] {
    if (this.search.scope && this.allSteps(value).length + this.steps(value).length === 0) return []
    const known = (this.guesses.get(branch) ?? this.guesses.set(branch, new Map()).get(branch))!
    if (known.has(value)) return known.get(value)!
    const taken = new Map<T, Outcome<T>>()
    for (const passed of this.explore(value, level, SIZE_WEIGHT, () => true)) {
      for (const step of this.allSteps(passed.value)) {
        const { type, level: own } = step.value
        if (own >= level && !taken.has(type) && taken.size < GUESS_LIMIT && below.takes(branch, type))
          taken.set(type, this.joined(passed, step))
      }
      if (taken.size === GUESS_LIMIT) break
    }
    return known.set(value, [...taken.values()]).get(value)!
  }

  private memoOf(target: Target<T>): TargetMemo<T> {
    if (!this.search.scope) return (target.memo ??= new TargetMemo())
    let memo = (this.memos ??= new Map<Target<T>, TargetMemo<T>>()).get(target)
    if (!memo) this.memos.set(target, (memo = new TargetMemo()))
    return memo
  }

  joined(first: Outcome<T>, rest: Outcome<T>): Outcome<T> {
    return { value: rest.value, text: this.graph.spacer.join(first.text, rest.text) }
  }

  private find(value: Value<T>, target: Target<T>): Outcome<T> | undefined {
    const { scope } = this.search
    if (scope) {
      const isOwn = scope.edges.owns(value.type) && this.mayLead(value, target)
      const isRare = scope.edges.owns(target.aim) || !this.isCommon(target)
      return (
        (isOwn ? (this.aimless(value, target) ?? this.aimed(value, target)) : undefined) ??
        (isRare
          ? (this.byHub(value, target) ??
            (this.mayLead(value, target) ? this.hop(value, target) : undefined) ??
            this.byCast(value, target))
          : undefined)
      )
    }
    if (this.serves(value, target)) return { value, text: EMPTY }
    const usual = this.toHub(value, target) ?? this.byHub(value, target)
    return (
      usual ??
      (this.mayLead(value, target) ? (this.aimed(value, target) ?? this.aimless(value, target)) : undefined)
    )
  }

  /** Most values are one edge from a hub, which is found without following all their edges. */
  toHub(value: Value<T>, target: Target<T>): Outcome<T> | undefined {
    if (!this.graph.dialect.hubs.includes(target.aim)) return undefined
    return remembered(this.memoOf(target).near, value, () => this.hop(value, target, false))
  }

  /** A mask wraps every type in all the brackets that one token can open. Most of those can be judged by their parts. */
  private mayLead({ type }: Value<T>, target: Target<T>): boolean {
    const { graph } = this
    const leads = (proxy: Value<T>) =>
      this.closed.from(proxy, target) ?? (this.search.scope && this.from(proxy, target))
    return graph.dialect.proxies?.(type, target.aim)?.some((proxy) => leads(graph.value(proxy, ATOM))) ?? true
  }

  /**
   * Most routes exist for one general reason: the value leads to a boolean, say, and a conditional carries that to
   * any goal. The first half is the same for every goal, and the second for every value.
   */
  private byHub(value: Value<T>, target: Target<T>): Outcome<T> | undefined {
    const { graph } = this
    const hubs = (this.memoOf(target).hubs ??= graph.dialect.hubs.filter(
      (hub) => hub !== target.aim && this.aimed(graph.value(hub, ATOM), target),
    ))
    for (const level of hubs.length > 0 ? [target.level, ATOM] : []) {
      for (const hub of hubs) {
        const [routes, stop] = [this.closed, graph.target(hub, level)]
        const first = routes.serves(value, stop)
          ? { value, text: EMPTY }
          : (routes.toHub(value, stop) ?? routes.aimless(value, stop))
        const rest = first && this.aimed(first.value, target)
        if (rest) return this.joined(first, rest)
      }
    }
    return undefined
  }

  /** One of a scope's own edges may need a hub itself, and no subtype of it, as a cast down from `object` does. */
  private byCast(value: Value<T>, target: Target<T>): Outcome<T> | undefined {
    const { graph, closed } = this
    const { followers } = this.search.scope!.edges
    const castFrom = (hub: T) =>
      followers
        .flatMap((edges) => closed.search.outcomes(graph.after(graph.value(hub, ATOM), edges), undefined))
        .find((cast) => this.serves(cast.value, target))
    const casts = (this.memoOf(target).casts ??= graph.dialect.hubs.flatMap((hub) => {
      const cast = castFrom(hub)
      return cast ? { hub, cast } : []
    }))
    for (const { hub, cast } of value.level >= ATOM ? casts : []) {
      const first = remembered((closed.memoOf(graph.target(hub, ATOM)).exact ??= new Map()), value, () => {
        for (const passed of closed.explore(value, ATOM, SIZE_WEIGHT, () => true))
          if (passed.value.type === hub) return passed
        return undefined
      })
      if (first) return this.joined(first, cast)
    }
    return undefined
  }

  /** A route by an edge that can be aimed. From a hub, another edge may then take the aim out of what that has made. */
  private aimed(value: Value<T>, target: Target<T>): Outcome<T> | undefined {
    return remembered(this.memoOf(target).aimed, value, () => {
      const { graph, search } = this
      const { aim } = target
      const hop = this.hop(value, target, true)
      if (hop || !(search.scope?.edges.owns(value.type) || graph.dialect.hubs.includes(value.type)))
        return hop
      for (const step of this.stepsBy(value, aim)) {
        const isUseful = step.value.level >= target.level && graph.dialect.holds(step.value.type, aim)
        const rest = isUseful ? this.closed.hop(step.value, target, false) : undefined
        if (rest) return this.joined(step, rest)
      }
      return undefined
    })
  }

  /** A route by edges that are the same for every aim. A scope's search ends where the closed one knows a way on. */
  private aimless(value: Value<T>, target: Target<T>): Outcome<T> | undefined {
    const known = this.memoOf(target).aimless
    return remembered(known, value, () => {
      const { search } = this
      const passed: Value<T>[] = []
      for (const first of this.explore(
        value,
        target.level,
        SIZE_WEIGHT,
        (next) => known.get(next) !== null,
      )) {
        const rest = this.serves(first.value, target)
          ? { value: first.value, text: EMPTY }
          : search.scope
            ? this.closed.from(first.value, target)
            : this.allSteps(first.value).find((step) => this.serves(step.value, target))
        if (rest) return this.joined(first, rest)
        passed.push(first.value)
      }
      for (const dead of passed) known.set(dead, null)
      return undefined
    })
  }

  private hop(value: Value<T>, target: Target<T>, isAimed?: boolean): Outcome<T> | undefined {
    for (const branch of this.branchesTo(value, target, isAimed)) {
      const hop = this.hopBy(branch, target)
      if (hop) return hop
    }
    return undefined
  }

  private hopBy(branch: Branch<T>, target: Target<T>): Outcome<T> | undefined {
    return this.search.firstBy(branch, target.aim, (value) => this.serves(value, target))
  }

  /** The branches after a value that may serve for a target at once. A scope's search has only those that it can add to. */
  private *branchesTo(value: Value<T>, { aim, level }: Target<T>, isAimed?: boolean): Iterable<Branch<T>> {
    const { graph, search } = this
    const after = graph.after(value)
    const branches = search.scope
      ? [
          ...search.closed.stuck(after, isAimed === false ? undefined : aim),
          ...search.scope.edges.followers.flatMap((edges) => graph.after(value, edges).branches),
        ]
      : after.searchedBranches
    for (const branch of branches) {
      if (
        branch.level >= level &&
        branch.heeds(aim) === (isAimed ?? branch.heeds(aim)) &&
        branch.mayServe(aim)
      )
        yield branch
    }
  }

  /** The values that follow from one by way of wanted ones, best first. Each is expanded when the next is asked for. */
  private *explore(
    start: Value<T>,
    level: number,
    sizeWeight: number,
    isWanted: (value: Value<T>) => boolean,
  ): Iterable<Outcome<T>> {
    const { dialect } = this.graph
    // What binds more tightly can do all that the same type can do otherwise.
    const met = new Map([[start.type, start.level]])
    const queue = [{ outcome: { value: start, text: EMPTY } as Outcome<T>, cost: 0 }]
    // Large types are dear to go on from, and are seldom met again.
    for (let work = 0; queue.length > 0;) {
      let least = 0
      for (let at = 1; at < queue.length; at++) if (queue[at]!.cost < queue[least]!.cost) least = at
      const { outcome } = queue.splice(least, 1)[0]!
      yield outcome
      if ((work += dialect.size(outcome.value.type) ** 3) > dialect.searchLimit) return
      for (const step of this.steps(outcome.value)) {
        const { value } = step
        if (value.level < level || value.level <= (met.get(value.type) ?? -1)) continue
        met.set(value.type, value.level)
        if (!isWanted(value)) continue
        const next = this.joined(outcome, step)
        queue.push({ outcome: next, cost: next.text.length + sizeWeight * dialect.size(value.type) })
      }
    }
  }

  /** The edges that a search follows from a value, whatever its aim. */
  private steps(value: Value<T>): readonly Outcome<T>[] {
    const { graph, search } = this
    const { scope } = search
    const explored = () =>
      this.allSteps(value).filter(
        (step) => step.value !== value && graph.dialect.explores(value.type, step.value.type),
      )
    if (!scope) return (value.steps ??= explored())
    if (!scope.edges.owns(value.type)) return []
    let steps = (this.ownSteps ??= new Map<Value<T>, readonly Outcome<T>[]>()).get(value)
    if (!steps) {
      const shared = this.closed.steps(value).filter((step) => scope.edges.owns(step.value.type))
      this.ownSteps.set(value, (steps = [...explored(), ...shared]))
    }
    return steps
  }

  /** The same with those that lead out of the part of the graph that searches explore. */
  private allSteps(value: Value<T>): readonly Outcome<T>[] {
    if (!this.search.scope) return this.stepsBy(value, undefined)
    let steps = (this.allOwnSteps ??= new Map<Value<T>, readonly Outcome<T>[]>()).get(value)
    if (!steps) this.allOwnSteps.set(value, (steps = this.stepsBy(value, undefined)))
    return steps
  }

  /** Those that this search can take and the closed one, if this is another, cannot. */
  private stepsBy(value: Value<T>, aim: T | undefined): readonly Outcome<T>[] {
    const { graph, search } = this
    const after = graph.after(value)
    return search.scope
      ? [
          ...(aim || search.scope.edges.owns(value.type) ? search.closed.stuck(after, aim) : []).flatMap(
            (branch) => search.outcomesBy(branch, aim),
          ),
          ...search.scope.edges.followers.flatMap((edges) => search.outcomes(graph.after(value, edges), aim)),
        ]
      : search.outcomes(after, aim)
  }
}
