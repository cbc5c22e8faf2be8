// The ways in which an untyped constant takes the type that is expected of it.
import { covers, floatBits, isNumeric, rangeOf } from "../numbers.ts"
import { childAt, type Type } from "../type.ts"

/** Whether the constant is an integer, and the target an integer type that holds it. */
export const fitsInteger = (constant: Type, target: Type): boolean =>
  constant.name === "integer" && target.kind === "primitive" && covers(rangeOf(target), rangeOf(constant))

export const fitsFloat = (constant: Type, target: Type): boolean =>
  constant.name === "float" && floatBits(target) !== undefined

/** As in Go and Zig, where a character is a number and a whole number may be a float. */
export function fitsAnyNumber(constant: Type, target: Type): boolean {
  if (!isNumeric(target) || constant.name === "string" || constant.name === "boolean") return false
  return rangeOf(target)
    ? covers(rangeOf(target), rangeOf(constant))
    : target.name !== "comptime_int" || constant.name !== "float"
}

/** Whether the constant has one possible value, and the target is the literal type of that value. */
export function fitsLiteral(constant: Type, target: Type, base: Type): boolean {
  const range = constant.name === "integer" ? rangeOf(constant) : undefined
  return (
    target.kind === "literal" &&
    childAt(target) === base &&
    range?.min === range?.max &&
    `${range?.min}` === target.name
  )
}
