/**
 * What an expression is besides its type, and where it may be used. Zig evaluates all that it can while it
 * compiles, and reports overflow, division by zero and bad indexes then. So a value that it may know is
 * marked, with bounds if there are any, and an operation on it is refused unless the bounds make it safe.
 */
import {
  floatConstant,
  has,
  integerConstant,
  isOperator,
  operator,
  primitive,
  stringConstant,
  undefinedType,
  nullType,
  voidType,
} from "../types/forms.ts"
import { covers, floatBits, type Range, rangeOf } from "../types/numbers.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Typer } from "../shared/typer.ts"

export const U8: Type = primitive("u8")
export const USIZE: Type = primitive("usize")
export const ONE: Type = integerConstant(1n)

/** What an argument of a format string, or an arm of a `switch`, is passed to. It takes anything, for the rule to judge. */
export const UNCHECKED: Type = operator("unchecked")

/** A value that may be known. The bounds are those of a number's size or of a slice's length. */
export const known = (type: Type, bounds?: Type): Type =>
  operator("comptime", type, ...(bounds ? [bounds] : []))
/** `floatConstant` is kept for those that are not zero. */
export const ANY_FLOAT: Type = known(floatConstant)
/** An integer of some type within this one, as `@min` chooses it. */
export const narrowed = (type: Type): Type => operator("narrowed", type)

/** Expressions that have no type until the place where they stand gives them one. */
const UNTYPED = ["branches", "cast", "items", "address", "fields"]

const isMarked = (type: Type): boolean => isOperator(type, "comptime")
export const isKnown = (type: Type): boolean =>
  type.kind === "constant" || isMarked(type) || type === nullType
export const valueOf = (type: Type): Type =>
  isMarked(type) || isOperator(type, "narrowed") ? childAt(type) : type
export const knownIf = (condition: boolean, type: Type): Type => (condition ? known(type) : type)

export function hasType(type: Type): boolean {
  const value = valueOf(type)
  return value !== undefinedType && !UNTYPED.some((name) => isOperator(value, name))
}

export const isInteger = (type: Type): boolean => rangeOf(valueOf(type)) !== undefined
export const isFloat = (type: Type): boolean =>
  valueOf(type) === floatConstant || floatBits(valueOf(type)) !== undefined
export const isNumber = (type: Type): boolean => isInteger(type) || isFloat(type)
export const isUntypedNumber = (type: Type): boolean => valueOf(type).kind === "constant" && isNumber(type)
/** Whether a number has just the type that it seems to have, and a value that only the program will know. */
export const isRuntime = (type: Type): boolean => type.kind === "primitive"

export const boundsOf = (type: Type): Range | undefined =>
  rangeOf((isMarked(type) && type.children[1]) || valueOf(type))
export const bitsOf = (type: Type): number =>
  floatBits(type) ?? (rangeOf(type)!.max - rangeOf(type)!.min).toString(2).length

export function mayBeKnownZero(type: Type): boolean {
  const bounds = boundsOf(type)
  return isKnown(type) && type !== floatConstant && (!bounds || (bounds.min <= 0n && bounds.max >= 0n))
}

const LIMITS = [7n, 8n, 15n, 31n, 32n, 63n, 64n].map((bits) => 2n ** bits)

const SIGNED_LIMITS = [7n, 15n, 31n, 63n].map((bits) => 2n ** bits)

/** The class of constants that holds a range. There are few, which keeps a search small. */
export function constantIn({ min, max }: Range): Type | undefined {
  const limit = LIMITS.find((each) => max < each && -min <= each)
  if (limit === undefined) return undefined
  if (min >= 0n) return integerConstant(min > 0n ? 1n : 0n, limit - 1n)
  const signed = SIGNED_LIMITS.find((each) => each >= limit)
  return signed === undefined ? undefined : integerConstant(-signed, max < 0n ? -1n : signed - 1n)
}

export const sliceOf = (element: Type, isConst = true, sentinel: string[] = []): Type =>
  makeType("slice", "", [element], [...sentinel, ...(isConst ? ["const"] : [])])
export const TERMINATED: Type = sliceOf(U8, true, [":0"])
export const NOT_EMPTY: Type = integerConstant(1n, 2n ** 31n - 1n)
const ANY_LENGTH = integerConstant(0n, 2n ** 31n - 1n)

interface Sequence {
  readonly element: Type
  readonly isConst: boolean
  /** The bounds of the length, if the compiler may know it. */
  readonly length: Type | undefined
}

/** What can be indexed and sliced: a slice, an array or a pointer to one. */
export function sequenceOf(type: Type): Sequence | undefined {
  if (type === stringConstant) return { element: U8, isConst: true, length: NOT_EMPTY }
  const value = valueOf(type)
  if (value.kind === "slice")
    return {
      element: childAt(value),
      isConst: has(value, "const"),
      length: isMarked(type) ? (type.children[1] ?? ANY_LENGTH) : undefined,
    }
  const array = isSinglePointer(value) ? childAt(value) : value
  if (array.kind !== "array") return undefined
  const { name } = childAt(array, 1)
  const length = /^\d+$/.test(name) ? integerConstant(BigInt(name)) : ANY_LENGTH
  return { element: childAt(array), isConst: array === value || has(value, "const"), length }
}

export const isSinglePointer = (type: Type): boolean =>
  type.kind === "pointer" && !has(type, "many") && !has(type, "c")

/** The builtins whose result has the type that is expected, and the types that each can make of its operand. */
const CASTS: Readonly<Record<string, (to: Type, from: Type) => boolean>> = {
  integer: (to) => isInteger(to),
  float: (to) => isFloat(to),
  truncate: (to, from) =>
    isInteger(to) && bitsOf(to) <= bitsOf(from) && rangeOf(to)!.min < 0n === rangeOf(from)!.min < 0n,
  bits: (to, from) => isNumber(to) && bitsOf(to) === bitsOf(from),
}

export const cast = (name: string, from: Type = voidType): Type =>
  makeType("operator", "cast", [from], [name])

/** What an optional or error union holds, however deeply. */
export function payloadOf(type: Type, typer: Typer): Type {
  const resolved = typer.scope.resolve(type)
  return resolved.kind === "optional" || resolved.kind === "result"
    ? payloadOf(childAt(resolved), typer)
    : resolved
}

export function fits(from: Type, to: Type, typer: Typer): boolean | undefined {
  if (from.kind !== "operator") return to.kind === "constant" ? from === to : undefined
  const target = payloadOf(to, typer)
  const allFit = (items: readonly Type[], element: Type) => items.every((item) => typer.fits(item, element))
  switch (from.name) {
    case "comptime":
      return (
        (isInteger(from) && target.kind === "primitive" && covers(rangeOf(target), boundsOf(from))) ||
        typer.fits(childAt(from), to)
      )
    case "narrowed":
      return target.kind === "primitive" && typer.fits(childAt(from), target)
    case "branches":
      return allFit(from.children, to)
    case "cast":
      return isRuntime(target) && CASTS[from.qualifiers[0]!]!(target, childAt(from))
    case "items":
      return (
        target.kind === "array" &&
        childAt(target, 1).name === `${from.children.length}` &&
        allFit(from.children, childAt(target))
      )
    case "address":
      // There is nothing to change in an empty slice.
      if (from.children.length === 0 && target === sliceOf(target.children[0] ?? U8, false)) return true
      return target === sliceOf(target.children[0] ?? U8) && allFit(from.children, childAt(target))
    case "fields":
      return target === typer.scope.resolve(childAt(from))
    default:
      return undefined
  }
}

/** The type that two operands are brought to, if one of them has it. */
export function peerOf(left: Type, right: Type, typer: Typer): Type | undefined {
  const holds = (type: Type, other: Type) => {
    const value = valueOf(type)
    const isTyped = value.kind !== "constant" && !isOperator(type, "narrowed") && value !== nullType
    return isTyped && typer.fits(valueOf(other), value) ? value : undefined
  }
  return hasType(left) && hasType(right) ? (holds(left, right) ?? holds(right, left)) : undefined
}
