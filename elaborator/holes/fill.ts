import { suggest } from "../../src/inhabitation/engine/suggest.ts"
import { quoteLabel } from "../../src/language/lexical.ts"
import type { Language } from "../../src/language/index.ts"
import type { Hole } from "../hole.ts"
import { holeProblem } from "./recognizer.ts"
import type { Judgement } from "./terms.ts"

/** The shortest texts that fit a hole, those that use its bindings first. None if nothing does. */
export function suggestFillings(hole: Hole, limit = 5): string[] {
  const { dialect, goal, scope } = holeProblem(hole)
  const names = new Set(hole.sort === "pattern" ? [] : Array.from(scope.bindings.keys(), quoteLabel))
  // A binding whose type is still unknown fits anything, and so says nothing about this hole.
  const doubtful = [...scope.bindings].flatMap(([name, type]) =>
    scope.isFinished(type) ? [] : quoteLabel(name),
  )
  const starts = dialect.starts.filter(({ pattern }) => !doubtful.includes(pattern))
  const accepts = (type: Judgement) => goal.accepts(type) && dialect.fits(type, goal.aim)
  return suggest(dialect, starts, { aim: goal.aim, accepts }, names)
    .slice(0, limit)
    .map((text) => spaced(text, scope.language))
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
  const [before, text] = [source.text.slice(0, start), filling.trim()]
  const needsParentheses =
    (hole.isOperand && !/^[\p{ID_Continue}.]+$/u.test(text)) || /\p{ID_Continue}$/u.test(before.slice(-2))
  return before + (needsParentheses ? `(${text})` : text) + source.text.slice(end)
}
