import { suggest } from "../../src/inhabitation/engine/suggest.ts"
import { quoteLabel } from "../../src/language/lexical.ts"
import type { Language } from "../../src/language/index.ts"
import type { Hole } from "../hole.ts"
import { holeProblem } from "./problem.ts"
import { UNTELLING } from "./recognizer.ts"
import { isVague, type Judgement, openVariablesIn } from "./terms.ts"

/** The shortest texts that fit a hole, those that use its bindings first. None if nothing does. */
export function suggestFillings(hole: Hole, limit = 5): string[] {
  const problem = holeProblem(hole, UNTELLING)
  const { dialect, goal } = problem
  // A name whose type is still unknown fits anything, and so says nothing about this hole.
  const scope = problem.scope.keeping(({ type }) => ![...openVariablesIn(type.terms)].some(isVague))
  const names = new Set(hole.sort === "pattern" ? [] : scope.visible("variable").map(({ name }) => quoteLabel(name)))
  const accepts = (type: Judgement) => goal.accepts(type) && dialect.fits(type, goal.aim)
  return suggest({ ...problem, scope, goal: { aim: goal.aim, accepts } }, names)
    .slice(0, limit)
    .map((text) => spaced(text, hole.language))
}

/** Puts spaces round the operators that follow an operand, and after commas and colons. */
function spaced(text: string, { operators }: Language): string {
  const symbols = operators
    .filter(({ associativity }) => associativity !== "prefix")
    .toSorted((a, b) => b.symbol.length - a.symbol.length)
    .map(({ symbol }) => symbol.replace(/[\\^$.*+?|]/g, "\\$&"))
  const infix = `(?<=[\\p{ID_Continue})\\]}\`']) ?(${symbols.join("|")}) ?`
  return text.replace(
    new RegExp(`\`[^\`]*\`|'[^']*'|${infix}|([,:])(?!\\))`, "gu"),
    (whole, operator?: string, separator?: string) =>
      operator ? ` ${operator} ` : separator ? `${separator} ` : whole,
  )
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
  const before = source.text.slice(0, start)
  // The line break that ends a comment has to stay.
  const text = filling.trim() + (/\/\/[^\r\n]*[\r\n]\s*$/.test(filling) ? "\n" : "")
  const needsParentheses =
    (hole.isOperand && !/^[\p{ID_Continue}.]+$/u.test(text)) || /\p{ID_Continue}$/u.test(before.slice(-2))
  return before + (needsParentheses ? `(${text})` : text) + source.text.slice(end)
}
