/** How tightly Python's expressions bind, loosest first. */
export const CONDITIONAL = 1
export const OR = 2
export const AND = 3
export const NOT = 4
export const COMPARISON = 5
export const BIT_OR = 6
export const BIT_XOR = 7
export const BIT_AND = 8
export const SHIFT = 9
export const SUM = 10
export const PRODUCT = 11
export const UNARY = 12
/** A number is below an atom, since `1.real` does not parse. */
export const NUMBER = 13
