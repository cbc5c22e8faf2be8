/**
 * Go evaluates constant expressions while it checks types, and refuses one that overflows or divides by zero.
 * So a constant's type holds bounds on its value. The bounds make endlessly many types, so a search must start no
 * operator that computes them.
 */
import { isOperator, operator, value } from "../types/forms.ts"
import { atCorners, greater, hull, type Range, rangeOf } from "../types/numbers.ts"
import { childAt, makeType, type Type } from "../types/type.ts"

const LIMIT = 2n ** 126n
/** The largest scale of a real that `float32` holds, and the largest that is tracked. */
export const SINGLE_SCALE = 2
export const LARGEST_SCALE = 5

/** A constant that has been given a type, as `int64(1)` or `time.Second` has. */
export const typed = (type: Type, constant: Type): Type => operator("typed", type, constant)
export const isTyped = (type: Type): boolean => isOperator(type, "typed")

/** `1 << n`, which is no constant but still takes its type, an integer, from the context. */
export const shifted = (constant: Type): Type => operator("shifted", constant)
export const isShifted = (type: Type): boolean => isOperator(type, "shifted")

/** A real of size at most `2 ** (63 * scale)`. Unless it may be zero, it is at least the inverse of that. */
export const real = (scale: number, mayBeZero: boolean): Type =>
  makeType("operator", "real", [value(`${scale}`)], mayBeZero ? ["zero"] : [])
export const isReal = (type: Type): boolean => isOperator(type, "real")

/** A whole number that is written as a real, such as `1e6`. Integer types take it. */
export const whole = ({ min, max }: Range): Type => makeType("constant", "float", [], [`${min}`, `${max}`])

/** The untyped constant that is an expression's value, if it has one. */
export function constantOf(type: Type): Type | undefined {
  return isTyped(type) ? childAt(type, 1) : type.kind === "constant" || isReal(type) ? type : undefined
}

export function scaleOf(constant: Type): number {
  const range = rangeOf(constant)
  return range ? (greater(range.max, -range.min) <= 2n ** 63n ? 1 : 2) : Number(childAt(constant).name)
}

export function mayBeZero(constant: Type): boolean {
  const range = rangeOf(constant)
  return range ? range.min <= 0n && range.max >= 0n : constant.qualifiers.length > 0
}

/** The range, unless it is too wide to track. */
export const tracked = (range: Range | undefined): Range | undefined =>
  range && -LIMIT < range.min && range.max < LIMIT ? range : undefined

/** Bitwise results need no more bits than their operands. */
function sameBits(left: Range, right: Range): Range {
  const { max } = hull([left.max, right.max, -left.min - 1n, -right.min - 1n])
  const ones = 2n ** BigInt(max.toString(2).length) - 1n
  return { min: left.min < 0n || right.min < 0n ? -ones - 1n : 0n, max: ones }
}

/** The values that each integer operator may give. */
const OPERATIONS: Readonly<Record<string, (left: Range, right: Range) => Range | undefined>> = {
  "+": atCorners((one, other) => one + other),
  "-": atCorners((one, other) => one - other),
  "*": atCorners((one, other) => one * other),
  "/": atCorners((one, other) => one / other),
  "%": (left) => hull([left.min, left.max, 0n]),
  "<<": (left, right) => (right.max > 64n ? undefined : atCorners((one, other) => one << other)(left, right)),
  ">>": (left, right) =>
    right.max > 255n ? undefined : atCorners((one, other) => one >> other)(left, right),
  "&": sameBits,
  "|": sameBits,
  "^": sameBits,
  "&^": sameBits,
  // The type of the result must hold the operand that is not chosen too.
  extremum: (left, right) => hull([left.min, left.max, right.min, right.max]),
}

/** The untyped result of an operator on two numbers, of which a divisor is not zero. */
export function evaluate(symbol: string, left: Type, right: Type, isIntegral: boolean): Type | undefined {
  const [one, other] = [rangeOf(left), rangeOf(right)]
  if (isIntegral) {
    const range = tracked(one && other && OPERATIONS[symbol]!(one, other))
    // With a character among its operands, it defaults to `rune`.
    const name =
      left.name === "char" || (right.name === "char" && !["<<", ">>"].includes(symbol)) ? "char" : "integer"
    return range && makeType("constant", name, [], [`${range.min}`, `${range.max}`])
  }
  const scale = scaleOf(left) + scaleOf(right)
  const mayVanish = symbol === "+" || symbol === "-" || mayBeZero(left) || mayBeZero(right)
  return scale <= LARGEST_SCALE ? real(scale, mayVanish) : undefined
}

/** `-x`, or `^x`, which is `-x - 1`. */
export function negated(constant: Type, offset: bigint): Type | undefined {
  const range = rangeOf(constant)
  if (!range) return constant
  const result = tracked({ min: -range.max - offset, max: -range.min - offset })
  return result && makeType("constant", constant.name, [], [`${result.min}`, `${result.max}`])
}
