/** The levels of TypeScript's operators, and the type variables of its table. */
import { ATOM } from "../../inhabitation/dialect.ts"
import { Notation } from "../shared/notation.ts"
import { neverType, voidType } from "../types/forms.ts"
import { partsOf } from "../types/traverse.ts"
import * as rules from "./rules.ts"

export const Level = {
  /** Arrow functions, assignments and `as`, which no operator may follow. */
  LOOSE: 1,
  CONDITIONAL: 2,
  COALESCE: 3,
  OR: 4,
  AND: 5,
  BIT_OR: 6,
  BIT_XOR: 7,
  BIT_AND: 8,
  EQUALITY: 9,
  RELATION: 10,
  SHIFT: 11,
  SUM: 12,
  PRODUCT: 13,
  POWER: 14,
  UNARY: 15,
  /** A number is below an atom, since `1.toString()` does not parse. */
  NUMBER: 16,
} as const

/** Statements and types are operands too, at levels that no expression has. */
export const STATEMENT: number = ATOM + 5
export const UNION_TYPE: number = ATOM + 6
export const SIMPLE_TYPE: number = ATOM + 7

/** The table's own types are in TypeScript's syntax for JavaScript too. */
export function notation(): Notation {
  return new Notation("typescript", {
    T: undefined,
    K: undefined,
    V: undefined,
    // What a function returns, which may be nothing.
    U: { admits: () => true },
    C: {
      admits: (type, typer) => type !== voidType && type !== neverType && typer.settle(type) !== undefined,
      samples: "boolean",
    },
    // What `await` leaves as it is.
    N: { admits: (type, typer) => type !== voidType && rules.awaited(type, typer) === type },
    P: { admits: (type, typer) => type.kind === "primitive" && rules.isPrimitive(type, typer) },
    R: { admits: rules.isObject, samples: "Date" },
    S: {
      admits: (type, typer) =>
        typer.settle(type) !== undefined &&
        type !== neverType &&
        !rules.partsOf(type, typer).includes(voidType) &&
        ![...partsOf(type)].some(({ name }) => name === "symbol"),
      samples: "string; number",
    },
  })
}
