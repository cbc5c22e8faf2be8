/** How Zig is laid out: precedence, and the blanks round an operator. */
import { compileLexeme } from "../../mask/lexeme.ts"
import { either, lexeme, type Syntax, tight, unsearched } from "../../inhabitation/syntax.ts"
import type { Extras, Notation } from "../shared/notation.ts"
import type { Form, Rule } from "../shared/table.ts"

export const IF = 0
export const COMPARISON = 3
export const BITWISE = 4
/** Above every operator but below an atom, since `[_]u8{ 1 }[0]` does not parse. */
export const BRACED = 9

const NEW_LINE = tight(lexeme("line break", compileLexeme([String.raw`\r?\n[ \t]{0,48}`])))

/** An infix operator must have a blank on both sides or on neither. It is written with both, as by `zig fmt`. */
export const padded = (symbol: string): Syntax => either(` ${symbol} `, unsearched(` ${symbol}`, NEW_LINE))

export function spaced(
  n: Notation,
  level: number,
  symbols: string,
  operands: string,
  rule: Rule,
  extras: Extras = {},
): Form[] {
  return n
    .infix(level, symbols, operands, { rule, ...extras })
    .map((form) => ({ ...form, syntax: [padded(form.pattern), ...form.syntax.slice(1)] }))
}
