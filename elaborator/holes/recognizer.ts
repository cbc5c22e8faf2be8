import { type Problem, TypedRecognizer } from "../../src/inhabitation/engine/recognizer.ts"
import type { Recognizer } from "../../src/mask/recognizer.ts"
import type { Hole } from "../hole.ts"
import { HoleDialect } from "./hole-dialect.ts"
import { Scope } from "./scope.ts"
import type { Judgement } from "./terms.ts"

export function holeProblem(hole: Hole): Problem<Judgement> & { readonly scope: Scope } {
  const scope = new Scope(hole)
  return {
    scope,
    exact: scope.exact,
    dialect: new HoleDialect(scope, hole.sort),
    goal: { aim: scope.goal, accepts: (type) => scope.fills(type) },
  }
}

/** The texts that may be written in a hole. Give it to `createMatcher` for token masks. */
export function holeRecognizer(hole: Hole): Recognizer {
  return new TypedRecognizer(() => holeProblem(hole))
}
