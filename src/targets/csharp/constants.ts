/**
 * C# refuses a constant expression that overflows or divides by zero, so the masks follow the range of each
 * one. Ranges are rounded outwards to a few classes, which keeps the set of types finite.
 */
import { integerConstant, isOperator, operator, primitive } from "../types/forms.ts"
import { atCorners, covers, floatBits, hull, type Range, rangeOf } from "../types/numbers.ts"
import type { Type } from "../types/type.ts"

export const INT: Type = primitive("i32")
export const CHAR: Type = primitive("char")
const DECIMAL: Type = primitive("decimal")

const below = (bits: number): bigint => 2n ** BigInt(bits) - 1n
const upTo = (max: bigint): Range => ({ min: 1n, max })
const around = (max: bigint): Range => ({ min: -max, max })

/** Where the classes of int end: at the limits of shifts and small types, and so that `24 * 60 * 60 * 1000` fits. */
export const INT_BOUNDS: readonly bigint[] = [
  0n,
  1n,
  30n,
  127n,
  255n,
  1024n,
  4095n,
  32767n,
  65535n,
  below(21),
  below(31),
]
/** A real in this range is positive and has at most nine digits on each side of its point. */
export const MODEST: Range = upTo(below(30))

const INT_CLASSES = [
  { min: 0n, max: 0n },
  ...INT_BOUNDS.slice(1).map(upTo),
  { min: -below(15), max: -1n },
  { min: -below(31) - 1n, max: -1n },
  around(below(15)),
]
const LONG_CLASSES = [MODEST, upTo(below(45)), upTo(below(54)), upTo(below(63)), around(below(45))]

const isReal = (type: Type): boolean => floatBits(type) !== undefined || type === DECIMAL
const limitsOf = (type: Type): Range =>
  type === CHAR ? { min: 0n, max: 65535n } : (rangeOf(type) ?? around(below(type === DECIMAL ? 95 : 128)))

/** An expression that is or may be a constant. Unlike an integer literal, it converts only as its type does. */
export function constant(type: Type, range: Range = limitsOf(type)): Type | undefined {
  const limits = limitsOf(type)
  if (!covers(limits, range)) return undefined
  const classes =
    type === INT ? INT_CLASSES : type === CHAR ? [upTo(127n)] : isReal(type) ? [MODEST] : LONG_CLASSES
  const { min, max } = classes.find((each) => covers(limits, each) && covers(each, range)) ?? limits
  return operator("constant", type, integerConstant(min, max))
}

/** The values of a constant. Any other expression has none. */
export function valuesOf(type: Type): Range | undefined {
  if (isOperator(type, "constant")) return rangeOf(type.children[1]!)
  return type.kind === "constant" ? rangeOf(type) : undefined
}

type Operation = (left: Range, right: Range) => Range | undefined

/** The values of each operation. Where there are none, they wrap around and may be anything. */
const OPERATIONS: Readonly<Record<string, Operation>> = {
  "+": atCorners((left, right) => left + right),
  "-": atCorners((left, right) => left - right),
  "*": atCorners((left, right) => left * right),
  "/": atCorners((left, right) => left / right),
  // The least value divided by -1 overflows, even for a remainder.
  "%": (left, right) => hull([0n, left.min, left.max, right.min < 0n ? -left.min : 0n]),
  "<<": (left, right) =>
    left.min === 1n && left.max === 1n && covers(upTo(30n), right) ? upTo(1n << right.max) : undefined,
}

/** The result, of the given type, of an operator on numbers of which any may be constant. */
export function fold(symbol: string, type: Type, left: Type, right: Type): Type | undefined {
  const [one, other] = [valuesOf(left), valuesOf(right)]
  if (floatBits(type)) return one && other ? constant(type) : type
  if ("/%".includes(symbol) && covers(other, { min: 0n, max: 0n })) return undefined
  if (!one || !other) return type
  if (type === DECIMAL)
    return [one, other].every((range) => covers(around(below(31)), range)) ? constant(type) : undefined
  return constant(type, OPERATIONS[symbol]?.(one, other))
}

/** The result of a cast between numbers. */
export function convert(from: Type, base: Type, to: Type): Type | undefined {
  const values = valuesOf(from)
  if (!values) return to
  // A real may be cut down to zero, or be too small to divide by.
  return constant(to, isReal(base) ? hull([0n, values.min, values.max]) : values)
}
