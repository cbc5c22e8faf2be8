/** The operators and builtins on numbers. */
import { booleanType, floatConstant, primitive } from "../types/forms.ts"
import { atCorners, covers, greater, lesser, type Range, rangeOf } from "../types/numbers.ts"
import type { Type } from "../types/type.ts"
import type { Rule } from "../shared/table.ts"
import {
  ANY_FLOAT,
  bitsOf,
  boundsOf,
  constantIn,
  isFloat,
  isInteger,
  isKnown,
  isRuntime,
  isUntypedNumber,
  known,
  knownIf,
  mayBeKnownZero,
  narrowed,
  peerOf,
  valueOf,
} from "./values.ts"

interface Operation {
  /** Bounds for the result from those of two known integers, unless it may fail. */
  readonly bounds: (left: Range, right: Range) => Range | undefined
  readonly takesFloats?: boolean
  readonly takesSigned?: boolean
  readonly divides?: boolean
  /** A known zero as an operand can make the result known. */
  readonly absorbsZero?: boolean
  readonly neverOverflows?: boolean
}

const ifNatural =
  (bounds: Operation["bounds"]): Operation["bounds"] =>
  (left, right) =>
    left.min >= 0n && right.min >= 0n ? bounds(left, right) : undefined

const onAnyNumber = { takesFloats: true, takesSigned: true }
const dividing = { divides: true, absorbsZero: true }

export const SUM: Operation = { ...onAnyNumber, bounds: atCorners((left, right) => left + right) }
export const DIFFERENCE: Operation = { ...onAnyNumber, bounds: atCorners((left, right) => left - right) }
export const PRODUCT: Operation = {
  ...onAnyNumber,
  absorbsZero: true,
  bounds: atCorners((left, right) => left * right),
}
export const QUOTIENT: Operation = {
  ...dividing,
  takesFloats: true,
  bounds: ifNatural(atCorners((left, right) => left / right)),
}
export const REMAINDER: Operation = { ...dividing, bounds: ifNatural((_, { max }) => ({ min: 0n, max })) }
export const BITWISE: Operation = {
  takesSigned: true,
  absorbsZero: true,
  neverOverflows: true,
  bounds: ifNatural((left, right) => ({
    min: 0n,
    max: 2n ** BigInt(greater(left.max, right.max).toString(2).length) - 1n,
  })),
}

/** The operation as `+%` and `+|` do it. */
export const wrapping = (operation: Operation): Operation => ({
  ...operation,
  takesFloats: false,
  neverOverflows: true,
})
/** The operation as `@divTrunc` and `@mod` do it, which say how a negative number rounds. */
export const rounding = (operation: Operation): Operation => ({ ...operation, ...onAnyNumber })

export function binary(operation: Operation): Rule {
  return ([left, right], typer) => {
    const operands = [left!, right!]
    const hasFloat = operands.some(isFloat)
    if ((hasFloat && !operation.takesFloats) || (operation.divides && mayBeKnownZero(right!)))
      return undefined
    const areKnown = operands.every(isKnown)
    const bounds = areKnown && !hasFloat ? operation.bounds(boundsOf(left!)!, boundsOf(right!)!) : undefined
    if (operands.every(isUntypedNumber)) {
      if (!hasFloat) return bounds && constantIn(bounds)
      // Whether `1 / 2.0` divides integers is ambiguous.
      if (operation.divides && !operands.every(isFloat)) return undefined
      const isProduct = operation === PRODUCT || operation === QUOTIENT
      return isProduct && !operands.some(mayBeKnownZero) ? floatConstant : ANY_FLOAT
    }
    const type = peerOf(left!, right!, typer)
    const range = type && rangeOf(type)
    if (!type || (range && range.min < 0n && !operation.takesSigned)) return undefined
    if (range && areKnown && !operation.neverOverflows && !covers(range, bounds)) return undefined
    return knownIf(areKnown || (operation.absorbsZero === true && operands.some(mayBeKnownZero)), type)
  }
}

/** The type of the amount by which an integer of this type can be shifted. */
const shiftAmount = (type: Type): Type => primitive(`u${Math.floor(Math.log2(bitsOf(type)))}`)

export function shift(apply: (value: bigint, amount: bigint) => bigint): Rule {
  return ([left, right], typer) => {
    if (isUntypedNumber(left!)) {
      const amount = isUntypedNumber(right!) ? boundsOf(right!) : undefined
      return covers({ min: 0n, max: 63n }, amount)
        ? constantIn(atCorners(apply)(boundsOf(left!)!, amount!))
        : undefined
    }
    const type = valueOf(left!)
    if (left === narrowed(type) || !typer.passes(right!, shiftAmount(type))) return undefined
    return knownIf(mayBeKnownZero(left!) || (isKnown(left!) && isKnown(right!)), type)
  }
}

export const negation: Rule = ([operand]) => {
  const bounds = boundsOf(operand!)
  if (isFloat(operand!)) return operand
  if (isUntypedNumber(operand!)) return constantIn({ min: -bounds!.max, max: -bounds!.min })
  return isRuntime(operand!) && bounds!.min < 0n ? operand : undefined
}

export const complement: Rule = ([operand]) => {
  const type = valueOf(operand!)
  return isRuntime(type) && operand !== narrowed(type) ? knownIf(isKnown(operand!), type) : undefined
}

/** `@sqrt` and its like. */
export const ofFloat: Rule = ([operand]) => knownIf(isKnown(operand!), valueOf(operand!))

/** `@min` and `@max`, whose result has the smallest integer type that holds all that it can be. */
export function extremum(isMaximum: boolean): Rule {
  return ([left, right], typer) => {
    const operands = [left!, right!]
    const [constant] = operands.filter(isKnown)
    if (operands.every(isUntypedNumber))
      return operands.some(isFloat)
        ? ANY_FLOAT
        : constantIn(atCorners(isMaximum ? greater : lesser)(boundsOf(left!)!, boundsOf(right!)!))
    const type = peerOf(left!, right!, typer)
    if (!type || isFloat(type)) return type && knownIf(operands.every(isKnown), type)
    if (!constant)
      return operands.every((operand) => isRuntime(operand) && covers(rangeOf(operand), rangeOf(type)))
        ? type
        : narrowed(type)
    const [range, bounds] = [rangeOf(type)!, boundsOf(constant)!]
    const isDecided = isMaximum ? bounds.max >= range.max : bounds.min <= range.min
    if (isDecided || !operands.includes(type)) return undefined
    if (!isMaximum) return range.min < 0n ? type : narrowed(type)
    return range.min === 0n || bounds.max < 0n
      ? type
      : bounds.min >= 0n
        ? primitive(`u${bitsOf(type) - 1}`)
        : narrowed(type)
  }
}

/** A comparison is known if its operands are, or if the range of one's type decides it, as in `size >= 0`. */
export function comparison(symbol: string): Rule {
  const isOpen = (value: Type, constant: Type, isValueFirst: boolean): boolean => {
    if (isFloat(value)) return true
    const range = isRuntime(value) ? rangeOf(value) : undefined
    if (!range || !isInteger(constant)) return false
    const splitsBelow = ["<", ">="].includes(symbol) === isValueFirst
    const margin = ["==", "!="].includes(symbol) ? 0n : 1n
    const inner = splitsBelow ? { ...range, min: range.min + margin } : { ...range, max: range.max - margin }
    return covers(inner, boundsOf(constant))
  }
  return ([left, right], typer) => {
    const hasFloat = isFloat(left!) || isFloat(right!)
    if (hasFloat && ![left!, right!].every(isUntypedNumber) && !peerOf(left!, right!, typer)) return undefined
    if (isKnown(left!) && isKnown(right!)) return known(booleanType)
    return knownIf(
      isKnown(left!) ? !isOpen(right!, left!, false) : isKnown(right!) && !isOpen(left!, right!, true),
      booleanType,
    )
  }
}
