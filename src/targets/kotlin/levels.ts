/** How tightly Kotlin's forms bind. */
import { ATOM } from "../../inhabitation/dialect.ts"

export const IF = 1
export const OR = 2
export const AND = 3
export const EQUALITY = 4
/** A cast ends in a type, which a `<` would go on with, so it ranks just below the comparisons. */
export const CAST = 5
export const COMPARISON = 6
export const CHECK = 7
export const ELVIS = 8
export const INFIX = 9
export const RANGE = 10
export const SUM = 11
export const PRODUCT = 12
export const PREFIX = 13
/** Only a lambda in braces has this level, so nothing else can follow a call as its last argument. */
export const TRAILING: number = ATOM + 3
