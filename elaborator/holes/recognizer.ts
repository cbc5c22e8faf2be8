import { type Diagram, diagramOf } from "../../src/inhabitation/diagram.ts"
import { TypedRecognizer } from "../../src/inhabitation/recognizer.ts"
import { TypeGraph } from "../../src/inhabitation/type-graph.ts"
import type { Recognizer } from "../../src/mask/recognizer.ts"
import { type ShowOptions, showType } from "../../src/solver/index.ts"
import type { Hole } from "../hole.ts"
import { holeProblem } from "./problem.ts"
import { typeOf } from "./translation.ts"

/** The texts that may be written in a hole. Give it to `createMatcher` for token masks. */
export function holeRecognizer(hole: Hole): Recognizer {
  return new TypedRecognizer(() => holeProblem(hole))
}

/** Constructs that give any type and say nothing of it, which no diagram or suggestion should show. */
export const UNTELLING: readonly string[] = ["match", ":", "annotated(", "destructure(", "left_fold("]

/** The part of the inhabitation graph by which a hole's bindings reach its goal. */
export function holeDiagram(hole: Hole, { names }: Pick<ShowOptions, "names"> = {}): Diagram {
  const { graph, scope, goal, dialect, translation } = holeProblem(hole, UNTELLING)
  const bindings = new Map(scope.visible("variable").map(({ name, type }) => [name, type]))
  const shown = new Map([
    ...hole.bindings.map(({ name, type }) => [bindings.get(name)!, type] as const),
    [goal.aim, hole.type],
  ])
  return diagramOf(new TypeGraph(graph, scope, []), goal.aim, hole.sort === "expr" ? bindings : new Map(), {
    show(judgement) {
      const type =
        shown.get(judgement) ?? typeOf(dialect.outermost(judgement), (term) => translation.sourceOf(term))
      return names?.get(type) ?? showType(type, { names, limit: 80 })
    },
    serves: (type) => goal.accepts(type),
  })
}
