/** How tightly each kind of expression binds. */
import { ATOM } from "../../inhabitation/dialect.ts"

/** Blocks and closures. An arm that is a block needs no comma. */
export const BLOCK = 0
/** `if`, `match` and struct literals, since a statement ends at the first two and a condition at the last. */
export const BRACED = 1
export const RANGE = 2
export const OR = 3
export const AND = 4
export const COMPARISON = 5
export const BIT_OR = 6
export const BIT_XOR = 7
export const BIT_AND = 8
export const SHIFT = 9
export const SUM = 10
export const PRODUCT = 11
export const CAST = 12
export const UNARY = 13
/** Statements and types. They are operands that no expression can start. */
export const APART: number = ATOM + 3
