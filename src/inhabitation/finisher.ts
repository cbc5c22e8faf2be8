/**
 * Whether, and how, the whole text can be finished from a point inside an operand. It is a limited discrepancy
 * search down the stack of frames: making the operand what it is meant to be is free, and so is ending it in the
 * shortest way. Any other choice is a guess, and a way to finish has at most one.
 */
import type { EdgeSet, Interned } from "./dialect.ts"
import type { Graph, Target } from "./graph.ts"
import { remembered } from "./memo.ts"
import { byLength } from "./outcomes.ts"
import type { Branch, Outcome, Phrase, Value } from "./phrase.ts"
import type { Scope } from "./scope.ts"
import { type Search, searchIn } from "./search.ts"
import { EMPTY, shorter, type Witness } from "./witness.ts"

/** A route from a larger type is dear to look for, and is seldom the only or the shortest way on. */
const SMALL_SIZE = 3

/** How many hubs are tried in place of an operand's own type. */
const HUB_LIMIT = 3

/** How hard to look: `GUESSED` has used up its guess. A mask needs only the `FIRST` way, and a completion the `SHORTEST`. */
export type Effort = typeof GUESSED | typeof FIRST | typeof SHORTEST
const GUESSED = 0
export const FIRST = 1
export const SHORTEST = 2

/** The type that a whole text must have. */
export interface Goal<T> {
  readonly aim: T
  /** How tightly the text must bind. */
  readonly level?: number
  /** The edges that may start the whole text, and no operand in it. */
  readonly starts?: readonly EdgeSet<T>[]
  accepts(type: T): boolean
}

/** An operand being written, as far as finishing it is concerned. The outermost has a `start`, and the others a `parent`. */
export interface Operand<T extends Interned> {
  readonly graph: Graph<T>
  readonly scope: Scope<T>
  readonly goal: Goal<T>
  readonly level: number
  /** The types that the text around could use. */
  readonly aims: readonly T[]
  readonly ownStarts: readonly EdgeSet<T>[]
  readonly isChained: boolean
  readonly start: Phrase<T> | undefined
  readonly waiting: Branch<T> | undefined
  readonly parent: { readonly finisher: Finisher<T> } | undefined
}

type Rests<Key> = Map<Key, Witness | null>

export class Finisher<T extends Interned> {
  private readonly frame: Operand<T>
  private readonly graph: Graph<T>
  private readonly closed: Search<T>
  private knownTargets: readonly Target<T>[] | undefined
  /** The hubs that stand in for all other types, if the operand may have nearly any. */
  private hubs: readonly Target<T>[] | undefined
  /** By effort: the rest of the text after a phrase, or after an operand of a type. */
  private readonly known: (Rests<T | Phrase<T>> | undefined)[] = [undefined, undefined, undefined]
  private routed: Rests<Value<T>> | undefined
  private detours: Rests<Value<T>> | undefined

  constructor(frame: Operand<T>) {
    this.frame = frame
    this.graph = frame.graph
    this.closed =
      frame.parent?.finisher.graph === frame.graph ? frame.parent.finisher.closed : searchIn(frame.graph)
  }

  /** A text that finishes the whole from a phrase of this operand, if one is found. */
  finish(phrase: Phrase<T>, effort: Effort): Witness | undefined {
    const { frame } = this
    if (phrase.level < frame.level) return undefined
    if (effort === FIRST && phrase !== frame.start && !this.isUnwrapping) {
      const outcome = this.closed.outcomes(phrase, undefined)[0]
      const usual = outcome && this.preceded(outcome, this.byAim(outcome.value))
      if (usual) return usual
    }
    return remembered(this.knownAt(effort), phrase, () => {
      if (phrase === frame.start) return this.begin(effort)
      return effort === SHORTEST ? this.shortest(phrase) : this.bySearch(phrase, effort)
    })
  }

  /** The usual way on from a value: make it what the operand is meant to be, so that the frames below see nothing new. */
  byAim(value: Value<T>): Witness | undefined {
    const known = this.routed?.get(value)
    if (known) return known
    return remembered(
      (this.routed ??= new Map()),
      value,
      () =>
        (value.level >= this.frame.level ? this.acceptGeneral(value.type, FIRST) : undefined) ??
        this.byHub(value) ??
        this.byRoute(this.closed, value),
    )
  }

  /** Where nearly any type will do, as in `[a, b]`, each would make a new one for the frames below. A hub does not. */
  private byHub(value: Value<T>): Witness | undefined {
    const { graph, closed } = this
    const { dialect } = graph
    const { waiting, level } = this.frame
    if (!waiting || !dialect.hasSubtypes || dialect.hubs.includes(value.type)) return undefined
    if (this.hubs === undefined) {
      const [aim] = this.frame.aims
      const fitting =
        aim && !dialect.hubs.includes(aim) ? dialect.hubs.filter((hub) => dialect.fits(hub, aim)) : []
      this.hubs =
        fitting.length > 1 && !waiting.wantsOnly
          ? fitting.slice(0, HUB_LIMIT).map((hub) => graph.target(hub, level))
          : []
    }
    for (const hub of this.hubs) {
      const rest = this.ending(closed.routes.toHub(value, hub), GUESSED)
      if (rest) return rest
    }
    return undefined
  }

  private knownAt(effort: Effort): Rests<T | Phrase<T>> {
    return (this.known[effort] ??= new Map())
  }

  /** The rest of the text if this operand ends with the given type. */
  private accept(type: T, effort: Effort, isGeneral = false): Witness | undefined {
    return remembered(this.knownAt(effort), type, () => {
      const { parent, waiting, goal } = this.frame
      if (!parent) return goal.accepts(type) ? EMPTY : undefined
      const general = effort === SHORTEST || isGeneral ? undefined : this.acceptGeneral(type, effort)
      const resumed = general ? undefined : waiting!.afterOperand(type)
      return general ?? (resumed && parent.finisher.finish(resumed, effort))
    })
  }

  private acceptGeneral(type: T, effort: Effort): Witness | undefined {
    const { dialect, mode } = this.graph
    const aim = dialect.generalize && this.frame.parent && this.frame.aims[0]
    for (const general of aim ? dialect.generalize!(type, aim, mode) : []) {
      const rest = this.accept(general, effort, true)
      if (rest) return rest
    }
    return undefined
  }

  /** In a chain such as `***`, each operator may want a new, larger type. That is tried before any route. */
  private get isUnwrapping(): boolean {
    const aim = this.frame.isChained ? this.frame.aims[0] : undefined
    return aim !== undefined && this.graph.dialect.size(aim) > SMALL_SIZE
  }

  private get targets(): readonly Target<T>[] {
    return (this.knownTargets ??= this.frame.aims.map((aim) => this.graph.target(aim, this.frame.level)))
  }

  private isAimedAt(value: Value<T>): boolean {
    return this.targets.some((target) => this.closed.routes.serves(value, target))
  }

  private ending(outcome: Outcome<T> | undefined, effort: Effort): Witness | undefined {
    if (!outcome || outcome.value.level < this.frame.level) return undefined
    return this.preceded(outcome, this.accept(outcome.value.type, effort))
  }

  private preceded({ text }: Outcome<T>, rest: Witness | undefined): Witness | undefined {
    return rest && this.graph.spacer.join(text, rest)
  }

  private byRoute(search: Search<T>, value: Value<T>): Witness | undefined {
    for (const target of this.targets) {
      const rest = this.ending(search.routes.from(value, target), FIRST)
      if (rest) return rest
    }
    return undefined
  }

  /** Each step is dearer than the one before: an outcome that is an aim, a route to one, the outcome as it is, a detour. */
  private bySearch(phrase: Phrase<T>, effort: Effort): Witness | undefined {
    const {
      graph: { dialect },
      closed,
    } = this
    const { aims, scope } = this.frame
    const search = searchIn(this.graph, scope)
    const outcomes: Outcome<T>[] = []
    for (const from of [closed, search]) {
      for (let at = -1; at < aims.length; at++) {
        for (const outcome of from.outcomes(phrase, aims[at])) {
          if (outcomes.some(({ value }) => value === outcome.value)) continue
          const rest = this.isAimedAt(outcome.value) ? this.ending(outcome, FIRST) : undefined
          if (rest) return rest
          outcomes.push(outcome)
        }
      }
    }
    // The examples of operands make large types that nobody asked for, and each bracket round them makes more.
    const routed = outcomes.filter(
      ({ value: { type } }, at) =>
        (at === 0 && effort === FIRST) ||
        dialect.size(type) <= SMALL_SIZE ||
        (effort === FIRST && aims.some((aim) => dialect.holds(type, aim))),
    )
    let rest: Witness | undefined
    for (const outcome of routed) rest ??= this.preceded(outcome, this.byAim(outcome.value))
    for (const outcome of outcomes) rest ??= this.ending(outcome, outcome === outcomes[0] ? effort : GUESSED)
    for (const outcome of routed) {
      const { value } = outcome
      rest ??= this.preceded(
        outcome,
        effort === FIRST ? this.byDetour(search, value) : this.byRoute(search, value),
      )
    }
    return rest
  }

  /** The rest of the text after a value that the closed search cannot take to an aim. */
  private byDetour(search: Search<T>, value: Value<T>): Witness | undefined {
    return remembered(
      (this.detours ??= new Map()),
      value,
      () => this.byRoute(search, value) ?? this.byNeighbour(search, value),
    )
  }

  /** The aims are only advice: `int(…)` is aimed at a few numbers, but takes the byte that `name[0]` is too. */
  private byNeighbour(search: Search<T>, value: Value<T>): Witness | undefined {
    const { graph } = this
    const { waiting, level } = this.frame
    if (!waiting || value.level < level) return undefined
    if (!graph.dialect.hasSubtypes) {
      // Under unification, what an operand wants without an aim is all that it can take.
      const [wanted] = waiting.wants(undefined)
      const target = wanted && graph.target(wanted, level)
      let rest = target && this.ending(search.routes.from(value, target), FIRST)
      // It may take a type that nothing later can meet, as `'a` in an annotation, where `'a -> Int` would do.
      const isTaken =
        !rest && target && search.routes.serves(value, target) && !graph.dialect.isTypical(value.type, wanted)
      for (const step of isTaken ? this.closed.outcomes(graph.after(value), undefined) : [])
        rest ??= this.ending(step, GUESSED)
      return rest
    }
    const below = this.frame.parent!.finisher.closed
    const isRouted = () => this.targets.some((target) => this.closed.routes.from(value, target))
    if (
      waiting.wantsOnly ? !isRouted() : graph.dialect.size(value.type) > 2 && below.takes(waiting, value.type)
    )
      return undefined
    for (const { routes } of [this.closed, search]) {
      for (const guess of routes.takenBy(waiting, value, level, below)) {
        const rest = this.ending(guess, GUESSED)
        if (rest) return rest
      }
    }
    return undefined
  }

  private shortest(phrase: Phrase<T>): Witness | undefined {
    const {
      graph: { spacer, dialect },
      closed,
    } = this
    let best = this.finish(phrase, GUESSED) ?? this.finish(phrase, FIRST)
    if (!best) return undefined
    const consider = (outcome: Outcome<T>) => {
      if (outcome.text.length < best!.length) best = shorter(best, this.ending(outcome, SHORTEST))
    }
    const outcomes = searchIn(this.graph, this.frame.scope, "shortest").outcomesFor(phrase, this.frame.aims)
    const [nearest] = outcomes
    if (nearest && !this.isAimedAt(nearest.value) && this.ending(nearest, GUESSED)) consider(nearest)
    // Each of them starts a search in the frame below.
    const aimed = outcomes.filter(({ value }) => this.isAimedAt(value)).sort(byLength)
    for (const outcome of aimed) {
      if (outcome === aimed[0] || dialect.size(outcome.value.type) === 1) consider(outcome)
    }
    for (const { value, text } of outcomes) {
      const isWorthRouting =
        text.length + 2 < best.length && dialect.size(value.type) <= SMALL_SIZE && !this.isAimedAt(value)
      for (const target of isWorthRouting ? this.targets : []) {
        const route = closed.routes.shortest(value, target)
        if (route) consider({ value: route.value, text: spacer.join(text, route.text) })
      }
    }
    return best
  }

  /** A whole text: an example of the goal, or else whatever the first word that leads anywhere does. */
  private begin(effort: Effort): Witness | undefined {
    const { graph, scope, goal, start } = this.frame
    const search = searchIn(graph, scope, effort === SHORTEST ? "shortest" : "any")
    let best: Witness | undefined
    const startWith = (sets: readonly EdgeSet<T>[]) => {
      for (const branch of sets.flatMap((edges) => graph.opening(edges).branches)) {
        for (const { phrase, text } of best && effort === FIRST ? [] : search.ways(branch, goal.aim)) {
          const rest = this.finish(phrase, effort)
          best = shorter(best, rest && graph.spacer.join(text, rest))
        }
      }
    }
    startWith(this.frame.ownStarts)
    for (const example of best && effort === FIRST ? [] : search.examples.of(this.targets[0]!))
      best = shorter(best, this.ending(example, effort))
    if (!best) startWith(scope.edges.starts)
    return effort === SHORTEST ? shorter(best, this.finish(start!, FIRST)) : best
  }
}
