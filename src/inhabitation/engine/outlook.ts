import type { Cursor } from "./cursor.ts"
import type { Interned } from "./dialect.ts"
import type { Exploration, Outcome } from "./exploration.ts"
import type { Graph } from "./graph.ts"
import type { Branch, Value } from "./phrase.ts"
import type { Routes } from "./routes.ts"

// Aims can double at each level, as Rust's `*` wants a reference to each or a box of it. The best come first.
const CHIEF_AIM_LIMIT = 8
const AIM_LIMIT = 24

type Expectation<T extends Interned> = Pick<
  Outlook<T>,
  "graph" | "level" | "chiefAims" | "aims" | "prefixCount"
>

/** Makes outlooks, each of them once. */
export class Outlooks<T extends Interned> {
  private readonly known = new Map<string, Outlook<T>>()

  get size(): number {
    return this.known.size
  }

  /** The outlook of a whole expression. */
  towards(graph: Graph<T>, aim: T): Outlook<T> {
    return this.of({ graph, level: 0, chiefAims: [aim], aims: [aim], prefixCount: 0 })
  }

  of(expectation: Expectation<T>): Outlook<T> {
    const { graph, level, chiefAims, aims, prefixCount } = expectation
    const ids = aims.map(({ id }) => id).sort((a, b) => a - b)
    const key = `${graph.id} ${level} ${prefixCount} ${chiefAims.map(({ id }) => id)} ${ids}`
    let outlook = this.known.get(key)
    if (!outlook) this.known.set(key, (outlook = new Outlook(this, expectation)))
    return outlook
  }
}

/** What is expected of an operand. Many stacks expect the same, and so share all that follows from it. */
export class Outlook<T extends Interned> {
  readonly graph: Graph<T>
  readonly level: number
  /** The types that follow from the goal itself. */
  readonly chiefAims: readonly T[]
  /** Those, and the other types that the surrounding text could use. */
  readonly aims: readonly T[]
  /** How many prefix operators stand in a row before it. */
  readonly prefixCount: number
  /** One for each of the chief aims. */
  readonly routes: readonly Routes<T>[]
  private readonly family: Outlooks<T>
  private readonly inners = new Map<Branch<T>, Outlook<T>>()
  private readonly leads = new Map<Cursor<T>, Outcome<T> | null>()
  private readonly steps = new Map<Value<T>, readonly Outcome<T>[]>()
  private readonly deadEnds = new Map<Branch<T>, Set<Value<T>>>()

  constructor(family: Outlooks<T>, { graph, level, chiefAims, aims, prefixCount }: Expectation<T>) {
    this.graph = graph
    this.level = level
    this.chiefAims = chiefAims
    this.aims = aims
    this.prefixCount = prefixCount
    this.routes = chiefAims.map((aim) => graph.routesTo(aim, level))
    this.family = family
  }

  /** What is expected of the operand that a branch reads. */
  inner(branch: Branch<T>, level: number, mode: string | undefined): Outlook<T> {
    let inner = this.inners.get(branch)
    if (inner) return inner
    const wantedFor = (aims: readonly (T | undefined)[]) => aims.flatMap((aim) => branch.wants(aim))
    const chiefAims = [...new Set(wantedFor(this.chiefAims.length > 0 ? this.chiefAims : [undefined]))].slice(
      0,
      CHIEF_AIM_LIMIT,
    )
    const aims = [...new Set([...chiefAims, ...wantedFor([...this.aims, undefined])])].slice(0, AIM_LIMIT)
    const prefixCount = branch.isPrefixed ? this.prefixCount + 1 : 0
    inner = this.family.of({ graph: this.graph.inMode(mode), level, chiefAims, aims, prefixCount })
    this.inners.set(branch, inner)
    return inner
  }

  /** Some way from a cursor to an expression that serves for a chief aim. */
  lead(cursor: Cursor<T>): Outcome<T> | undefined {
    let lead = this.leads.get(cursor)
    if (lead === undefined) {
      lead =
        this.findLead(cursor, "shared") ??
        this.findLead(cursor, "direct") ??
        this.findLead(cursor, "any") ??
        null
      if (cursor.id !== undefined) this.leads.set(cursor, lead)
    }
    return lead ?? undefined
  }

  /** The values that an operand can go on to from one, by way of wanted ones. */
  explore(value: Value<T>, isWanted: (value: Value<T>) => boolean): Exploration<T> {
    return this.graph.explore(value, this.level, isWanted, (next) => this.stepsFrom(next))
  }

  /** The values that are known to lead to no type that a branch takes, whatever is around it. Callers add to it. */
  deadEndsFor(branch: Branch<T>): Set<Value<T>> {
    let deadEnds = this.deadEnds.get(branch)
    if (!deadEnds) this.deadEnds.set(branch, (deadEnds = new Set()))
    return deadEnds
  }

  /** Every type handed down starts searches in the frames below, so no step that grows one is tried. */
  private stepsFrom(value: Value<T>): readonly Outcome<T>[] {
    let steps = this.steps.get(value)
    if (!steps) {
      const size = ({ type }: Value<T>) => this.graph.book.dialect.size(type)
      steps = this.graph
        .stepsFrom(value, this.aims, this.level)
        .filter((step) => size(step.value) <= size(value))
      this.steps.set(value, steps)
    }
    return steps
  }

  private findLead(cursor: Cursor<T>, kind: "shared" | "direct" | "any"): Outcome<T> | undefined {
    for (const { phrase, text } of cursor.endings(this.aims)) {
      for (const routes of this.routes) {
        const route = routes[kind](phrase)
        if (route) return { value: route.value, text: this.graph.spacer.join(text, route.text) }
      }
    }
    return undefined
  }
}
