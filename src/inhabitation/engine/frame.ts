/**
 * The stack of pending goals. A frame is an operand being written: it knows the branch that waits for it, and so
 * whether, and how, the whole text can be finished from any point inside it.
 */
import type { Interned } from "./dialect.ts"
import type { Graph, Target } from "./graph.ts"
import type { Branch, Phrase, Value } from "./phrase.ts"
import type { Scope } from "./scope.ts"
import { byLength, type Outcome, type Search } from "./search.ts"
import { EMPTY, shorter, type Witness } from "./witness.ts"

/** The most operands that may be open at once. Past it, an operand can only be the search's own example. */
const NESTING_LIMIT = 200
/** The same for prefix operators in a row. Vocabularies have tokens of a hundred dashes, each of which would open one. */
const PREFIX_LIMIT = 32
/** After so many of them an operand has one aim, which is tried before any route: each `*` may want a new, larger type. */
const CHAIN_LENGTH = 2
/** Aims can double at each level, as Rust's `*` wants a reference to each or a box of it. The best come first. */
const AIM_LIMIT = 6

/** A route from a larger type is dear to look for, and is seldom the only or the shortest way on. */
const SMALL_SIZE = 3

/** The type that a whole text must have. */
export interface Goal<T> {
  readonly aim: T
  accepts(type: T): boolean
}

/**
 * How hard to look for a way to finish. A `guess` starts no search: if each guess did, in the frames below, their
 * number would grow exponentially with the open brackets. A mask needs only the `first` way, and a completion the `shortest`.
 */
export type Effort = typeof GUESS | typeof FIRST | typeof SHORTEST
const GUESS = 0
export const FIRST = 1
export const SHORTEST = 2

/** The frames that hold on to others, which a mask has opened to see what could start there. */
let parents: Frame<Interned>[] = []
const PARENT_LIMIT = 4096

export class Frame<T extends Interned> {
  readonly graph: Graph<T>
  readonly scope: Scope<T>
  readonly level: number
  readonly parent: Frame<T> | undefined
  private readonly goal: Goal<T>
  private readonly waiting: Branch<T> | undefined
  private readonly depth: number
  private readonly prefixCount: number
  /** For the outermost frame, the phrase before any text. */
  readonly start: Phrase<T> | undefined
  private knownTargets: readonly Target<T>[] | undefined
  private knownAims: readonly T[] | undefined
  /** By effort: the rest of the text after a phrase, or after an operand of a type. */
  private readonly known: (Map<T | Phrase<T>, Witness | null> | undefined)[] = [
    undefined,
    undefined,
    undefined,
  ]
  /** The rest of the text after a value, by way of an aim. */
  private routed: Map<Value<T>, Witness | null> | undefined
  private detours: Map<Value<T>, Witness | null> | undefined
  private children: Map<Branch<T>, Frame<T>> | undefined

  constructor(
    graph: Graph<T>,
    scope: Scope<T>,
    goal: Goal<T>,
    parent?: Frame<T>,
    waiting?: Branch<T>,
    level = 0,
  ) {
    this.graph = graph
    this.scope = scope
    this.goal = goal
    this.parent = parent
    this.waiting = waiting
    this.level = level
    this.depth = parent ? parent.depth + 1 : 0
    this.prefixCount = waiting?.isPrefixed ? parent!.prefixCount + 1 : 0
    this.start = parent ? undefined : graph.opening(scope.edges.starts[0])
  }

  /** Lets go of the frames that no text is in. */
  static forgetChildren(): void {
    for (const parent of parents) parent.children = undefined
    parents = []
  }

  get isTooDeep(): boolean {
    return this.depth > NESTING_LIMIT || this.prefixCount > PREFIX_LIMIT
  }

  /** The types that the text around could use. */
  get aims(): readonly T[] {
    if (this.knownAims) return this.knownAims
    const { parent, waiting } = this
    if (!parent) return (this.knownAims = [this.goal.aim])
    const aims: T[] = []
    const add = (wanted: readonly T[], limit: number) => {
      for (const aim of wanted) if (aims.length < limit && !aims.includes(aim)) aims.push(aim)
    }
    const isChained = this.prefixCount > CHAIN_LENGTH
    for (const aim of parent.aims) add(waiting!.wants(aim), isChained ? 1 : AIM_LIMIT)
    if (aims.length === 0 || (this.graph.dialect.hasSubtypes && !isChained))
      add(waiting!.wants(undefined), 2 * AIM_LIMIT)
    return (this.knownAims = aims)
  }

  /** The frame of the operand that a branch reads. */
  open(branch: Branch<T>): Frame<T> {
    let child = this.children?.get(branch)
    if (child) return child
    const { level, mode } = branch.part as Extract<Branch<T>["part"], { kind: "operand" }>
    const entered = branch.enter(this.scope.depth)
    const scope = entered ? this.scope.with(entered.bindings, entered.depth) : this.scope
    child = new Frame(this.graph.inMode(mode), scope, this.goal, this, entered?.branch ?? branch, level)
    if (parents.length > PARENT_LIMIT) Frame.forgetChildren()
    if (!this.children) parents.push(this as unknown as Frame<Interned>)
    ;(this.children ??= new Map()).set(branch, child)
    return child
  }

  /** The phrase that goes on in the frame below, if this operand ends in a value. */
  resume(value: Value<T> | undefined): Phrase<T> | undefined {
    return value && value.level >= this.level ? this.waiting?.afterOperand(value.type) : undefined
  }

  /** Whether the whole text may end where a phrase stands. */
  canFinish({ result }: Phrase<T>): boolean {
    if (!this.parent) return result !== undefined && this.accept(result.type, FIRST) !== undefined
    const resumed = this.resume(result)
    return resumed !== undefined && this.parent.canFinish(resumed)
  }

  /** The type of the widest expression that may end with this value: all of `a < b`, not just `b`. */
  typeAt(value: Value<T>): T {
    const outer = this.resume(value)?.result
    return outer ? this.parent!.typeAt(outer) : value.type
  }

  /** A text that finishes the whole from a phrase of this operand, if one is found. */
  finish(phrase: Phrase<T>, effort: Effort): Witness | undefined {
    if (phrase.level < this.level) return undefined
    if (effort === FIRST && phrase !== this.start && !this.isUnwrapping) {
      const outcome = this.graph.search.outcomes(phrase, undefined)[0]
      const usual = outcome && this.preceded(outcome, this.byAim(outcome.value))
      if (usual) return usual
    }
    const known = (this.known[effort] ??= new Map<T | Phrase<T>, Witness | null>())
    let rest = known.get(phrase)
    if (rest === undefined) known.set(phrase, (rest = this.findRest(phrase, effort) ?? null))
    return rest ?? undefined
  }

  private findRest(phrase: Phrase<T>, effort: Effort): Witness | undefined {
    if (phrase === this.start) return this.begin(effort)
    if (effort === SHORTEST) return this.shortest(phrase)
    return effort === FIRST ? this.bySearch(phrase) : this.byGuess(phrase)
  }

  /** The usual way on from a value: make it what the operand is meant to be, so that the frames below see nothing new. */
  byAim(value: Value<T>): Witness | undefined {
    let rest = (this.routed ??= new Map<Value<T>, Witness | null>()).get(value)
    if (rest !== undefined) return rest ?? undefined
    rest =
      (value.level >= this.level ? this.acceptGeneral(value.type, FIRST) : undefined) ??
      this.byRoute(this.graph.search, value)
    this.routed.set(value, rest ?? null)
    return rest
  }

  /** The rest of the text if this operand ends with the given type. */
  private accept(type: T, effort: Effort, isGeneral = false): Witness | undefined {
    const known = (this.known[effort] ??= new Map<T | Phrase<T>, Witness | null>())
    let rest = known.get(type)
    if (rest !== undefined) return rest ?? undefined
    if (!this.parent) rest = this.goal.accepts(type) ? EMPTY : undefined
    else {
      rest = effort === SHORTEST || isGeneral ? undefined : this.acceptGeneral(type, effort)
      const resumed = rest ? undefined : this.waiting!.afterOperand(type)
      rest ??= resumed && this.parent.finish(resumed, effort)
    }
    known.set(type, rest ?? null)
    return rest
  }

  private acceptGeneral(type: T, effort: Effort): Witness | undefined {
    const aim = this.parent && this.aims[0]
    for (const general of (aim && this.graph.dialect.generalize?.(type, aim, this.graph.mode)) ?? []) {
      const rest = this.accept(general, effort, true)
      if (rest) return rest
    }
    return undefined
  }

  private get isUnwrapping(): boolean {
    const [aim] = this.prefixCount > CHAIN_LENGTH ? this.aims : []
    return aim !== undefined && this.graph.dialect.size(aim) > SMALL_SIZE
  }

  private get targets(): readonly Target<T>[] {
    return (this.knownTargets ??= this.aims.map((aim) => this.graph.target(aim, this.level)))
  }

  private ending(outcome: Outcome<T> | undefined, effort: Effort): Witness | undefined {
    if (!outcome || outcome.value.level < this.level) return undefined
    const rest = this.accept(outcome.value.type, effort)
    return rest && this.graph.spacer.join(outcome.text, rest)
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

  /** Tries the phrase's other outcomes, then what only the scope can give, and then any type that the phrase ends in. */
  private bySearch(phrase: Phrase<T>): Witness | undefined {
    const { dialect, search: closed } = this.graph
    const search = this.scope.search(this.graph, "any")
    const outcomes: Outcome<T>[] = []
    // Each step is dearer than the one before, and so is each aim.
    for (const from of [closed, search]) {
      for (let at = -1; at < this.aims.length; at++) {
        for (const outcome of from.outcomes(phrase, this.aims[at])) {
          if (outcomes.includes(outcome)) continue
          const rest = this.isAimedAt(outcome.value) ? this.ending(outcome, FIRST) : undefined
          if (rest) return rest
          outcomes.push(outcome)
        }
      }
    }
    // The examples of operands make large types that nobody asked for, and each bracket round them makes more.
    const routed = outcomes.filter(
      ({ value: { type } }, at) =>
        at === 0 || dialect.size(type) <= SMALL_SIZE || this.aims.some((aim) => dialect.holds(type, aim)),
    )
    let rest: Witness | undefined
    for (const outcome of routed) rest ??= this.preceded(outcome, this.byAim(outcome.value))
    for (const outcome of outcomes) rest ??= this.ending(outcome, outcome === outcomes[0] ? FIRST : GUESS)
    for (const outcome of routed) rest ??= this.preceded(outcome, this.byDetour(search, outcome.value))
    return rest
  }

  /** The rest of the text after a value that the closed search cannot take to an aim. */
  private byDetour(search: Search<T>, value: Value<T>): Witness | undefined {
    let rest = (this.detours ??= new Map<Value<T>, Witness | null>()).get(value)
    if (rest === undefined)
      this.detours.set(value, (rest = this.byRoute(search, value) ?? this.byNeighbour(search, value) ?? null))
    return rest ?? undefined
  }

  /** The aims are only advice: `int(…)` is aimed at a few numbers, but takes the byte that `name[0]` is too. */
  private byNeighbour(search: Search<T>, value: Value<T>): Witness | undefined {
    const { waiting, graph, level } = this
    if (!waiting || value.level < level) return undefined
    if (!graph.dialect.hasSubtypes) {
      // Under unification, what an operand wants without an aim is all that it can take.
      const [wanted] = waiting.wants(undefined)
      return wanted && this.ending(search.routes.from(value, graph.target(wanted, level)), FIRST)
    }
    const isRouted = () => this.targets.some((target) => graph.search.routes.from(value, target))
    if (
      waiting.wantsOnly
        ? !isRouted()
        : graph.dialect.size(value.type) > 2 && search.routes.takes(waiting, value.type)
    )
      return undefined
    for (const { routes } of [graph.search, search]) {
      for (const guess of routes.takenBy(waiting, value, level)) {
        const rest = this.ending(guess, GUESS)
        if (rest) return rest
      }
    }
    return undefined
  }

  private byGuess(phrase: Phrase<T>): Witness | undefined {
    const search = this.scope.search(this.graph, "any")
    for (const outcome of search.outcomesFor(phrase, this.aims)) {
      const { value } = outcome
      // The types without parts are few, so their routes are soon all known.
      const isSimple = this.graph.dialect.size(value.type) === 1
      const routed = isSimple
        ? this.preceded(outcome, this.byAim(value) ?? this.byRoute(search, value))
        : undefined
      const rest = routed ?? this.ending(outcome, this.isAimedAt(value) ? FIRST : GUESS)
      if (rest) return rest
    }
    return undefined
  }

  private isAimedAt(value: Value<T>): boolean {
    return this.targets.some((target) => this.graph.search.routes.serves(value, target))
  }

  private shortest(phrase: Phrase<T>): Witness | undefined {
    const { search, spacer, dialect } = this.graph
    let best = this.finish(phrase, GUESS) ?? this.finish(phrase, FIRST)
    if (!best) return undefined
    const consider = (outcome: Outcome<T>) => {
      if (outcome.text.length < best!.length) best = shorter(best, this.ending(outcome, SHORTEST))
    }
    const outcomes = this.scope.search(this.graph, "shortest").outcomesFor(phrase, this.aims)
    const [nearest] = outcomes
    if (nearest && !this.isAimedAt(nearest.value) && this.ending(nearest, GUESS)) consider(nearest)
    // Each of them starts a search in the frame below.
    const aimed = outcomes.filter(({ value }) => this.isAimedAt(value)).sort(byLength)
    for (const outcome of aimed) {
      if (outcome === aimed[0] || dialect.size(outcome.value.type) === 1) consider(outcome)
    }
    for (const { value, text } of outcomes) {
      const isWorthRouting =
        text.length + 2 < best.length && dialect.size(value.type) <= SMALL_SIZE && !this.isAimedAt(value)
      for (const target of isWorthRouting ? this.targets : []) {
        const route = search.routes.shortest(value, target)
        if (route) consider({ value: route.value, text: spacer.join(text, route.text) })
      }
    }
    return best
  }

  /** A whole text: an example of the goal, or else whatever the first word that leads anywhere does. */
  private begin(effort: Effort): Witness | undefined {
    const { graph, scope } = this
    const search = scope.search(graph, effort === SHORTEST ? "shortest" : "any")
    let best: Witness | undefined
    for (const example of search.examples.of(this.targets[0]!))
      best = shorter(best, this.ending(example, effort))
    for (const branch of best ? [] : scope.edges.starts.flatMap((edges) => graph.opening(edges).branches)) {
      for (const { phrase, text } of best && effort === FIRST ? [] : search.ways(branch, this.goal.aim)) {
        const rest = this.finish(phrase, effort)
        best = shorter(best, rest && graph.spacer.join(text, rest))
      }
    }
    return effort === SHORTEST ? shorter(best, this.finish(this.start!, FIRST)) : best
  }
}
