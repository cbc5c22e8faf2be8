/**
 * The graph as people think of it: types, and the operations that lead from one to another. Precedence is
 * left out, since parentheses always mend it, and a call such as `String(x)` is an edge from the type of `x`.
 */
import { ATOM, type Dialect, type Edge, type EdgeInfo, type Interned } from "./dialect.ts"
import type { Graph } from "./graph.ts"
import type { Phrase, Way } from "./phrase.ts"
import type { Scope } from "./scope.ts"
import { type Search, searchIn } from "./search.ts"
import { EMPTY, encode, textOf, witnessOf } from "./witness.ts"

/** One step from a type, or from nothing, to a type. */
export interface Transition<T> extends EdgeInfo {
  /** Absent for a step that starts an expression. */
  readonly from: T | undefined
  readonly to: T
  /** A way to write the step, with `_` for the expression that it starts from. */
  readonly example: string
}

const PLACEHOLDER = witnessOf(encode("_"), false)
const COERCION: EdgeInfo = {
  kind: "coercion",
  pattern: "",
  description: "an implicit conversion",
  priority: 0,
}

/** The most types that one search visits. */
const TYPE_LIMIT = 2000
/** After so many steps, a path goes on only from promising types, and by a redundant edge only if that ends it. */
const THOROUGH_STEPS = 2

export class TypeGraph<T extends Interned> {
  private readonly graph: Graph<T>
  private readonly dialect: Dialect<T>
  private readonly scope: Scope<T>
  private readonly search: Search<T>
  private readonly landmarks: readonly T[]
  private readonly transitions = new Map<string, readonly Transition<T>[]>()
  private readonly paths = new Map<string, readonly Transition<T>[] | undefined>()
  private readonly openings = new Map<Edge<T>, Phrase<T>>()

  /** Implicit conversions are shown to the `landmarks` only, as there are endlessly many. */
  constructor(graph: Graph<T>, scope: Scope<T>, landmarks: readonly T[]) {
    this.graph = graph
    this.dialect = graph.dialect
    this.scope = scope
    this.search = searchIn(graph, scope, "shortest")
    this.landmarks = landmarks
  }

  /** The steps from a type, by priority. A generic edge is instantiated for the aim. */
  from(type: T | undefined, aim: T | undefined, withRedundant = true): readonly Transition<T>[] {
    const key = `${type?.id} ${aim?.id} ${withRedundant}`
    let transitions = this.transitions.get(key)
    if (!transitions) {
      transitions = this.find(type, aim, withRedundant).sort((left, right) => right.priority - left.priority)
      this.transitions.set(key, transitions)
    }
    return transitions
  }

  /** The fewest steps to a type that serves for the goal, and of those the shortest to write. */
  shortestPath(from: T | undefined, goal: T): readonly Transition<T>[] | undefined {
    const key = `${from?.id} ${goal.id}`
    if (!this.paths.has(key)) this.paths.set(key, this.findPath(from, goal))
    return this.paths.get(key)
  }

  private findPath(from: T | undefined, goal: T): readonly Transition<T>[] | undefined {
    const paths = new Map<T | undefined, readonly Transition<T>[]>([[from, []]])
    const serves = (type: T | undefined) => type !== undefined && this.dialect.fits(type, goal)
    if (serves(from)) return []
    for (const [type, path] of paths) {
      if (paths.size > TYPE_LIMIT) break
      if (path.length >= THOROUGH_STEPS && !this.isPromising(path.at(-1)!)) continue
      for (const step of this.from(type, goal, path.length < THOROUGH_STEPS).toSorted(
        (left, right) => left.example.length - right.example.length,
      )) {
        if (paths.has(step.to) || (type && !this.dialect.explores(type, step.to))) continue
        if (serves(step.to)) return [...path, step]
        paths.set(step.to, [...path, step])
      }
    }
    return undefined
  }

  /** Wrapping a type leads nowhere new, unless that builds one which the scope mentions. */
  private isPromising({ from, to }: Transition<T>): boolean {
    const { dialect, landmarks } = this
    const size = dialect.size(to)
    return (
      landmarks.length === 0 ||
      size <= Math.max(2, from ? dialect.size(from) - 1 : 0) ||
      landmarks.some((landmark) => dialect.size(landmark) >= size && dialect.fits(to, landmark))
    )
  }

  private find(from: T | undefined, aim: T | undefined, withRedundant: boolean): Transition<T>[] {
    const { graph, dialect, scope, search } = this
    const isTried = ({ isRedundant, typing }: Edge<T>) => {
      if (withRedundant || !isRedundant) return true
      const foreseen = typing.foresee?.()
      return foreseen !== undefined && dialect.fits(foreseen, aim!)
    }
    const starts = scope.edges.starts.flatMap((edges) => edges.starts(graph.mode)).filter(isTried)
    const steps = (edge: Edge<T>, ways: readonly Way<T>[]): Transition<T>[] => {
      const { kind, pattern, description, priority } = edge
      const outcomes = ways.flatMap(({ phrase, text }) =>
        search
          .outcomesFor(phrase, aim ? [aim] : [])
          .map((outcome) => ({ to: outcome.value.type, text: graph.spacer.join(text, outcome.text) })),
      )
      return outcomes
        .filter(({ to }, at) => outcomes.findIndex((other) => other.to === to) === at)
        .map(({ to, text }) => ({
          kind,
          pattern,
          description,
          priority,
          from,
          to,
          example: textOf(text),
        }))
    }
    if (!from) {
      return starts.flatMap((edge) => {
        const phrase = this.opening(edge)
        const branch = phrase.branches.find(({ part }) => part.kind === "name")
        if (branch?.part.kind !== "name") return steps(edge, [{ phrase, text: EMPTY }])
        return scope.visible(branch.part.namespace).flatMap(({ name, type }) => {
          const [next, pattern] = [branch.afterOperand(type), scope.spellings(name)[0]!]
          return next
            ? steps({ ...edge, pattern, priority: 1 }, [
                { phrase: next, text: witnessOf(encode(pattern), false) },
              ])
            : []
        })
      })
    }
    const coerced = dialect.hasSubtypes
      ? this.landmarks.filter((to) => to !== from && dialect.fits(from, to))
      : []
    return [
      ...coerced.map((to) => ({ ...COERCION, from, to, example: "_" })),
      ...[dialect, ...scope.edges.followers]
        .flatMap((edges) => edges.edgesFrom?.(from, ATOM, graph.mode) ?? [])
        .filter(isTried)
        .flatMap((edge) => steps(edge, [{ phrase: this.opening(edge), text: PLACEHOLDER }])),
      ...starts.flatMap((edge) =>
        steps(edge, this.taking(this.opening(edge), from, aim)).filter(({ to }) => to !== from),
      ),
    ]
  }

  /** The shortest way into a phrase that has an expression of this type as one of its operands. */
  private taking(start: Phrase<T>, type: T, aim: T | undefined): Way<T>[] {
    const { graph, search } = this
    const reached = new Map([[start, EMPTY]])
    for (const [phrase, text] of reached) {
      for (const branch of phrase.branches) {
        const taken = branch.part.kind === "operand" && branch.afterOperand(type)
        if (taken) return [{ phrase: taken, text: graph.spacer.join(text, PLACEHOLDER) }]
        for (const way of branch.isSearched(aim) ? search.ways(branch, aim) : []) {
          if (!reached.has(way.phrase)) reached.set(way.phrase, graph.spacer.join(text, way.text))
        }
      }
    }
    return []
  }

  private opening(edge: Edge<T>): Phrase<T> {
    let phrase = this.openings.get(edge)
    if (!phrase) this.openings.set(edge, (phrase = this.graph.phraseFor([{ ...edge, isRedundant: false }])))
    return phrase
  }
}
