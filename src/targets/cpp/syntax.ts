/** The levels of operators, and how types are written in an expression. */
import { primitive } from "../types/forms.ts"
import { isArithmetic } from "./assignability.ts"
import { cpp as spelling } from "./spelling.ts"
import type { Type } from "../types/type.ts"
import { either, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { words } from "../shared/notation.ts"

export const CONDITIONAL = 0
export const OR = 1
export const AND = 2
export const BIT_OR = 3
export const BIT_XOR = 4
export const BIT_AND = 5
export const EQUALITY = 6
export const RELATION = 7
export const SHIFT = 8
export const SUM = 9
export const PRODUCT = 10
export const UNARY = 11

/** Every way to write each arithmetic type, the printer's first. */
export const SPELLINGS: readonly { type: Type; texts: readonly string[] }[] = Object.entries(
  spelling.primitives,
)
  .map(([name, texts]) => ({ type: primitive(name), texts: texts.split(", ") }))
  .filter(({ type }) => isArithmetic(type) && !/128|char\d|wchar/.test(type.name))

/** A type as it is printed, or with other names for the arithmetic types in it. */
export function spelled(written: string): Syntax {
  const pieces = written.match(/const\b|[^<>,*&()\s][^<>,*&()]*|\S/g) ?? []
  return sequence(
    ...pieces.map((piece) =>
      either(...(SPELLINGS.find(({ texts }) => texts[0] === piece)?.texts ?? [piece]).map(words)),
    ),
  )
}
