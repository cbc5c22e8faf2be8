import { type Diagram, diagramOf } from "../../src/inhabitation/diagram.ts"
import { type Problem, TypedRecognizer } from "../../src/inhabitation/engine/recognizer.ts"
import { TypeGraph } from "../../src/inhabitation/engine/type-graph.ts"
import type { Recognizer } from "../../src/mask/recognizer.ts"
import { type ShowOptions, showType } from "../../src/solver/index.ts"
import type { Hole } from "../hole.ts"
import { dialectOf } from "./hole-dialect.ts"
import type { Scope } from "./scope.ts"
import type { Judgement } from "./terms.ts"

export function holeProblem(hole: Hole): Problem<Judgement> & { readonly scope: Scope } {
  const dialect = dialectOf(hole)
  const { scope } = dialect
  return {
    scope,
    exact: scope.exact,
    dialect,
    goal: { aim: scope.goal, accepts: (type) => scope.fills(type) },
  }
}

/** The texts that may be written in a hole. Give it to `createMatcher` for token masks. */
export function holeRecognizer(hole: Hole): Recognizer {
  return new TypedRecognizer(() => holeProblem(hole))
}

/** The part of the inhabitation graph by which a hole's bindings reach its goal. */
export function holeDiagram(hole: Hole, { names }: Pick<ShowOptions, "names"> = {}): Diagram {
  const { dialect, scope } = holeProblem(hole)
  const shown = new Map([
    ...hole.bindings.map(({ name, type }) => [scope.bindings.get(name)!, type] as const),
    [scope.goal, hole.type],
  ])
  return diagramOf(
    new TypeGraph(dialect, []),
    scope.goal,
    hole.sort === "expr" ? scope.bindings : new Map(),
    {
      show(judgement) {
        const type = shown.get(judgement) ?? scope.typeOf(judgement)
        return names?.get(type) ?? showType(type, { names, limit: 80 })
      },
      serves: (type) => scope.fills(type),
    },
  )
}
