import { type Recognizer, statusOf } from "../mask/recognizer.ts"
import type { Type } from "./types/index.ts"
import { bindingsOf, type Environment, problemOf, recognizerFor } from "./context.ts"
import { type Diagram, diagramOf } from "../inhabitation/diagram.ts"
import { ATOM, type EdgeKind } from "../inhabitation/dialect.ts"
import { operand } from "../inhabitation/syntax.ts"
import { type Transition, TypeGraph } from "../inhabitation/type-graph.ts"
import { type Additions, NO_ADDITIONS, readScope, readType } from "./language-scope.ts"
import { words } from "./shared/notation.ts"
import type { Form } from "./shared/table.ts"
import { bare } from "./shared/narrowing.ts"
import type { Typer } from "./shared/typer.ts"

/** A type, or its source text. */
export type TypeLike = Type | string

/** An edge of the caller's own. */
export interface NewEdge {
  readonly kind: EdgeKind
  /** Left out for an edge that starts an expression. */
  readonly from?: TypeLike
  readonly to: TypeLike
  /**
   * What is written after the expression, as in `.toUser()`, or round it, with `_` in its place, as in
   * `toUser(_)`. A coercion has none.
   */
  readonly pattern?: string
  readonly description?: string
  /** Of two edges that read the same text, the one with the higher priority gives the type. */
  readonly priority?: number
}

/**
 * Types, and the operations that lead from one to another. Where a `current` type is `undefined`, nothing
 * is written yet. Generic edges, such as that from `T[]` to `T`, are instantiated for the types asked about.
 */
export interface InhabitationGraph {
  /** Adds an edge, and forgets every cached answer. Recognizers made earlier do not change. */
  addEdge(edge: NewEdge): void
  /** Whether an expression of one type can be carried on to one of the other. */
  isReachable(from: TypeLike, to: TypeLike): boolean
  /** The edges after which the goal can still be reached, by priority. */
  validTransitions(current: TypeLike | undefined, goal: TypeLike): Transition<Type>[]
  /** Whether a piece of text may follow an expression of the current type, on the way to the goal. */
  canTokenLeadToGoal(token: string, current: TypeLike | undefined, goal: TypeLike): boolean
  /** The fewest edges that lead to the goal. There are none if the type serves for the goal as it is. */
  shortestPath(current: TypeLike | undefined, goal: TypeLike): readonly Transition<Type>[] | undefined
  /** The part of the graph by which the bindings reach the goal. Give it to `toMermaid` or `toDot`. */
  diagram(goal: TypeLike): Diagram
  /** The expressions of the goal type, with the added edges. */
  recognizer(goal: TypeLike): Recognizer
}

/** Stands for the expression so far. No language can spell it. */
const CURRENT = "\0"

/** The most questions whose answers are kept. */
const CACHE_LIMIT = 64

/** The inhabitation graph of a language's standard operations, and the caller's declarations and bindings. */
export function inhabitationGraph(environment: Environment): InhabitationGraph {
  const { language, declarations } = environment
  const bindings = bindingsOf(environment)
  const typeOf = (type: TypeLike): Type => (typeof type === "string" ? readType(language, type) : type)
  let added: Additions = NO_ADDITIONS
  const cache = new Map<string, View>()

  interface View {
    readonly goal: Type
    readonly current: Type | undefined
    readonly typer: Typer
    readonly graph: TypeGraph<Type>
    recognizer?: Recognizer
  }

  function view(from: TypeLike | undefined, to: TypeLike): View {
    const [current, goal] = [from === undefined ? undefined : typeOf(from), typeOf(to)]
    const key = `${current?.id} ${goal.id}`
    let known = cache.get(key)
    if (!known) {
      if (cache.size >= CACHE_LIMIT) cache.clear()
      const reading = readScope(language, goal, bindings, declarations, added, current)
      const graph = new TypeGraph(reading.graph, reading.scope, reading.mentioned)
      cache.set(key, (known = { goal, current, typer: reading.typer, graph }))
    }
    return known
  }

  function recognizerOf(goal: Type, names: ReadonlyMap<string, Type>): Recognizer {
    const own = added
    return recognizerFor(() => problemOf(readScope(language, goal, names, declarations, own), goal))
  }

  const plain = (typer: Typer, step: Transition<Type>): Transition<Type> => ({
    ...step,
    from: step.from && typer.exported(step.from),
    to: typer.exported(step.to),
  })

  const shortestPath: InhabitationGraph["shortestPath"] = (from, to) => {
    const { graph, typer, current, goal } = view(from, to)
    return graph.shortestPath(current, goal)?.map((step) => plain(typer, step))
  }

  return {
    addEdge(edge) {
      const [from, to] = [edge.from === undefined ? undefined : typeOf(edge.from), typeOf(edge.to)]
      const isCoercion = edge.kind === "coercion" && from !== undefined && !edge.pattern
      added = {
        forms: isCoercion ? added.forms : [...added.forms, formOf(edge, from, to)],
        coercions: isCoercion ? [...added.coercions, { from, to }] : added.coercions,
        types: [...added.types, to, ...(from ? [from] : [])],
      }
      cache.clear()
    },
    shortestPath,
    isReachable: (from, to) => shortestPath(from, to) !== undefined,
    validTransitions(from, to) {
      const { graph, typer, current, goal } = view(from, to)
      const steps = graph.from(current, goal).filter((step) => graph.shortestPath(step.to, goal))
      return steps.map((step) => plain(typer, step))
    },
    canTokenLeadToGoal(token, from, to) {
      const known = view(from, to)
      const { current, goal } = known
      known.recognizer ??= recognizerOf(goal, current ? new Map([...bindings, [CURRENT, current]]) : bindings)
      return statusOf(known.recognizer, current ? CURRENT + token : token) !== "invalid"
    },
    diagram(to) {
      const { graph, typer, goal } = view(undefined, to)
      return diagramOf(graph, goal, bindings, {
        show: (type) => typer.print(typer.exported(type)),
        serves: (type) => typer.fits(bare(type), goal),
      })
    },
    recognizer: (goal) => recognizerOf(typeOf(goal), bindings),
  }
}

function formOf(edge: NewEdge, from: Type | undefined, result: Type): Form {
  const { kind, pattern = "", description = pattern, priority = 0 } = edge
  const [before = "", after] = pattern.replace(/^\s*_(?!\w)/, "").split(/(?<!\w)_(?!\w)/)
  if (before.trim() === "")
    throw new RangeError("An edge needs a pattern, unless it is a coercion from one type to another.")
  const form = { kind, pattern, description, priority, result }
  if (from && after !== undefined)
    return {
      ...form,
      syntax: [words(before), operand(from, /[([{,]\s*$/.test(before) ? 0 : ATOM), words(after)],
    }
  return { ...form, syntax: [words(pattern.replace(/^\s*_(?!\w)/, ""))], ...(from && { receiver: from }) }
}
