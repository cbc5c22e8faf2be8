import { suggest } from "../../src/inhabitation/suggest.ts"
import { quoteLabel } from "../../src/framework/lexical.ts"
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
  const names = new Set(
    hole.sort === "pattern" ? [] : scope.visible("variable").map(({ name }) => quoteLabel(name)),
  )
  // Nor does an expression that has every type, as `[][0]` has.
  const accepts = (type: Judgement) =>
    !(hole.sort === "expr" && isAnything(type)) && goal.accepts(type) && dialect.fits(type, goal.aim)
  return suggest({ ...problem, scope, goal: { aim: goal.aim, accepts } }, names)
    .slice(0, limit)
    .map((text) => spaced(text, hole))
}

function isAnything({ terms: [term] }: Judgement): boolean {
  return term!.kind === "variable" && term!.name >= 0 && ["unknown", "empty"].includes(term!.limit.kind)
}

/** Whether a text has a colon outside all brackets, quotes and comments. */
function isAnnotated(text: string): boolean {
  let depth = 0
  for (const [lexeme] of text.matchAll(/(["'`])(?:\\.|(?!\1).)*\1|\/\/.*|[()[\]{}:]/g)) {
    if (lexeme === ":" && depth === 0) return true
    depth += Number("([{".includes(lexeme)) - Number(")]}".includes(lexeme))
  }
  return false
}

/** Puts spaces round the operators that follow an operand, and after commas and colons. */
function spaced(text: string, { language, sort }: Hole): string {
  const symbols = language.operators
    .flatMap(({ associativity, symbol }) => (associativity === "prefix" ? [] : symbol))
    .concat("=>", sort === "format" ? "<-" : [])
    .sort((a, b) => b.length - a.length)
    .map((symbol) => symbol.replace(/[\\^$.*+?|]/g, "\\$&"))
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
    (/^(?:\s|\/\/.*)*:/.test(source.text.slice(end)) && isAnnotated(text)) ||
    (hole.isOperand && !/^[\p{ID_Continue}.]+$/u.test(text)) ||
    /\p{ID_Continue}$/u.test(before.slice(-2))
  return before + (needsParentheses ? `(${text})` : text) + source.text.slice(end)
}
