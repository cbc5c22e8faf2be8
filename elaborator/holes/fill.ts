import { suggest } from "../../src/inhabitation/suggest.ts"
import type { Hole } from "../hole.ts"
import { holeProblem } from "./problem.ts"
import { isVague, type Judgement, openVariablesIn } from "./terms.ts"

/** The shortest texts that fit a hole, those that use its bindings first. None if nothing does. */
export function suggestFillings(hole: Hole, limit = 5): string[] {
  const { sorts, holes: syntax } = hole.inferred.language
  const { role } = sorts.get(hole.sort)!
  const problem = holeProblem(hole, syntax.untelling)
  const { dialect, goal } = problem
  // A name whose type is still unknown fits anything, and so says nothing about this hole.
  const scope = problem.scope.keeping(
    ({ type }) =>
      hole.inferred.language.polymorphism !== undefined || ![...openVariablesIn(type.terms)].some(isVague),
  )
  // Any name can be wrapped until it fits, so those of the prelude get no head start.
  const isOwn = ({ name }: { name: string }) => hole.bindings.some((binding) => binding.name === name)
  const names = new Set(
    role === "pattern"
      ? []
      : scope
          .visible("variable")
          .filter(isOwn)
          .map(({ name }) => syntax.shown(name)),
  )
  // Nor does an expression that has every type, as `[][0]` has.
  const accepts = (type: Judgement) =>
    !(role === "value" && isAnything(type)) && goal.accepts(type) && dialect.fits(type, goal.aim)
  return suggest({ ...problem, scope, goal: { aim: goal.aim, accepts } }, names, role === "value")
    .slice(0, limit)
    .map((text) => syntax.spaced(text, hole.sort))
}

function isAnything({ terms: [term] }: Judgement): boolean {
  return term!.kind === "variable" && term!.name >= 0 && ["unknown", "empty"].includes(term!.limit.kind)
}

/**
 * The text of the hole's file with `filling` in its place, in parentheses if an operator beside the hole
 * could take it apart. Check the result before filling the next hole: holes can share types.
 *
 * @throws TypeError if the hole was not read from text.
 */
export function fillHole(hole: Hole, filling: string): string {
  if (!hole.span)
    throw new TypeError(`the hole ?${hole.name} is in no text: print its module, and check that`)
  const { source, start, end } = hole.span
  const [before, after] = [source.text.slice(0, start), source.text.slice(end)]
  const { program, language } = hole.inferred
  return before + language.holes.enclosed(filling, { program, node: hole.id, before, after }) + after
}
