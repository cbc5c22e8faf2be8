import { type Diagram, diagramOf } from "../../src/inhabitation/diagram.ts"
import { TypedRecognizer } from "../../src/inhabitation/recognizer.ts"
import { TypeGraph } from "../../src/inhabitation/type-graph.ts"
import type { Recognizer } from "../../src/mask/recognizer.ts"
import { unionOf } from "../../src/mask/union.ts"
import { type ShowOptions, showType } from "../../src/solver/index.ts"
import type { Hole } from "../hole.ts"
import { holeProblem } from "./problem.ts"
import { typeOf } from "./translation.ts"

/** The texts that may be written in a hole. Give it to `createMatcher` for token masks. */
export function holeRecognizer(hole: Hole): Recognizer {
  return unionOf(
    [hole, ...(hole.rivals?.() ?? [])].map((each) => new TypedRecognizer(() => holeProblem(each))),
  )
}

/** The part of the inhabitation graph by which a hole's bindings reach its goal. */
export function holeDiagram(hole: Hole, { names }: Pick<ShowOptions, "names"> = {}): Diagram {
  const { sorts, holes, show } = hole.inferred.language
  const { graph, scope, goal, dialect, translation } = holeProblem(hole, holes.untelling)
  const bindings = new Map(scope.visible("variable").map(({ name, type }) => [name, type]))
  const shown = new Map([
    ...hole.bindings.map(({ name, type }) => [bindings.get(name)!, type] as const),
    [goal.aim, hole.type],
  ])
  return diagramOf(
    new TypeGraph(graph, scope, []),
    goal.aim,
    sorts.get(hole.sort)!.role === "value" ? bindings : new Map(),
    {
      show(judgement) {
        const type =
          shown.get(judgement) ?? typeOf(dialect.outermost(judgement), (term) => translation.sourceOf(term))
        return names?.get(type) ?? showType(type, { ...show, names, limit: 80 })
      },
      serves: (type) => goal.accepts(type),
    },
  )
}
