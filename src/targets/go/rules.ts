/** The Go specification's rules for operators, conversions, indices and built-in functions. */
import {
  booleanType,
  floatConstant,
  has,
  integerConstant,
  isNamed,
  nullType,
  operator,
  primitive,
  stringConstant,
  stringType,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { covers, floatBits, hull, isIntegral, isNumeric, type Range, rangeOf } from "../types/numbers.ts"
import { isInterface } from "./assignability.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  constantOf,
  evaluate,
  isReal,
  isShifted,
  isTyped,
  mayBeZero,
  negated,
  scaleOf,
  shifted,
  SINGLE_SCALE,
  tracked,
  typed,
} from "./constants.ts"

type Test = (type: Type, typer: Typer) => boolean

const [int, uint, float64] = [primitive("isize"), primitive("usize"), primitive("f64")]

/** What an index or a size is passed to: any integer. */
export const INDEX: Type = operator("index")
/** What the operands of `min` and `cmp.Or` are passed to. */
export const ORDERED: Type = operator("ordered")
export const COMPARABLE: Type = operator("comparable")
/** What a call is passed to where it stands alone. */
export const STATEMENT: Type = operator("statement")
/** In a type that a search aims at, a part that may be any type. */
export const ANYTHING: Type = operator("anything")
/** Marks the operand before it as a key of a map literal. */
export const AFTER_KEY: Type = operator("key")

export const pointerTo = (type: Type): Type => makeType("pointer", "", [type])

export const isUntyped = (type: Type): boolean => type.kind === "constant" || isReal(type) || isShifted(type)

/** The type that a variable gets from an expression. */
export function defaultType(type: Type, typer: Typer): Type {
  if (isTyped(type)) return childAt(type)
  if (isShifted(type)) return defaultType(childAt(type), typer)
  return isReal(type) ? float64 : type.kind === "constant" ? typer.widen(type) : type
}

const shapeOf = (type: Type, typer: Typer): Type => typer.scope.underlying(defaultType(type, typer))
export const isAbstract: Test = (type, typer) => isInterface(defaultType(type, typer), typer.scope)

/** Whether an expression is one value with a type, as `nil` and a call with two results are not. */
export const isValue = (type: Type): boolean =>
  type !== nullType && type !== voidType && type.kind !== "tuple"
export const isInteger: Test = (type, typer) => isIntegral(shapeOf(type, typer))
export const isNumber: Test = (type, typer) => isNumeric(shapeOf(type, typer))
const isText: Test = (type, typer) => shapeOf(type, typer) === stringType
export const isTruth: Test = (type, typer) => shapeOf(type, typer) === booleanType
export const isSummable: Test = (type, typer) => isNumber(type, typer) || isText(type, typer)
export const isOrdered: Test = (type, typer) =>
  isSummable(type, typer) && !shapeOf(type, typer).name.startsWith("complex")
export const hasShape =
  (...kinds: (Type["kind"] | "string")[]): Test =>
  (type, typer) =>
    kinds.includes(isText(type, typer) ? "string" : shapeOf(type, typer).kind)

/** `outer` holds the types that this one is a part of: a wrong declaration can make a struct hold itself. */
export function isComparable(type: Type, typer: Typer, outer: readonly Type[] = []): boolean {
  const shape = shapeOf(type, typer)
  if (isAbstract(type, typer) || ["primitive", "pointer", "channel"].includes(shape.kind))
    return isValue(shape)
  if (outer.includes(type)) return false
  if (isNamed(shape, "time.Time")) return true
  const parts =
    shape.kind === "array" ? [childAt(shape)] : fieldsOf(type, typer).map((field) => childAt(field))
  return parts.length > 0 && parts.every((part) => isComparable(part, typer, [...outer, type]))
}

/** The fields of a struct, in order. */
export function fieldsOf(type: Type, typer: Typer): Type[] {
  const owners = new Set([type, typer.scope.underlying(type)])
  return [...owners].flatMap((owner) => typer.membersOf(owner)).filter((member) => !has(member, "method"))
}

/** Whether a type can be written: no part of it is left to a search or to inference. */
export const isDecided = (type: Type): boolean => type.kind !== "operator" && type.children.every(isDecided)

const isOpen = (type: Type): boolean => type === ANYTHING || type.children.some(isOpen)

const matches = (type: Type, aim: Type): boolean =>
  aim === ANYTHING ||
  (type.head === aim.head && aim.children.every((part, at) => matches(childAt(type, at), part)))

export const fits: NonNullable<LanguageTable["fits"]> = (from, to, typer) => {
  if (from === to) return true
  if (to === INDEX) return isInteger(from, typer)
  if (to === ORDERED) return isOrdered(from, typer)
  if (to === COMPARABLE) return isComparable(from, typer)
  // Only a call has no result or several, and no other expression may stand alone.
  if (to === STATEMENT) return from === voidType || from.kind === "tuple"
  if (isOpen(to)) return isValue(from) && (matches(from, to) || matches(shapeOf(from, typer), to))
  // Neither several results nor none can be put in an interface.
  if (from === voidType || (from.kind === "tuple" && to.kind !== "tuple")) return false
  if (isTyped(to) || isUntyped(to)) return false
  if (isTyped(from)) return typer.fits(childAt(from), to)
  if (!isUntyped(from)) return undefined
  const shape = typer.scope.underlying(to)
  if (shape === unknownType) return typer.fits(from, defaultType(from, typer))
  if (isShifted(from)) return isIntegral(shape) && typer.fits(childAt(from), to)
  if (!isReal(from)) return undefined
  return (
    typer.fits(floatConstant, to) &&
    (scaleOf(from) <= SINGLE_SCALE || !["f32", "complex64"].includes(shape.name))
  )
}

export const views: NonNullable<LanguageTable["views"]> = (expression, _, typer) => {
  const type = typer.scope.resolve(defaultType(expression, typer))
  const inherited = (owner: Type) =>
    [owner, ...typer.scope.ancestors(owner)].flatMap((each) => [each, typer.scope.underlying(each)])
  if (type.kind !== "pointer") return [...new Set(inherited(type))]
  // A pointer has its target's fields and methods, but cannot be indexed or called as its target can.
  const target = typer.scope.resolve(childAt(type))
  const reached = isAbstract(target, typer) || target.kind === "pointer" ? [] : inherited(target)
  return [
    ...new Set([...inherited(type), ...reached.filter(({ kind }) => kind === "named" || kind === "record")]),
  ]
}

/** The type in which a binary operator works: that of an operand that has one, or else none. */
function operandType(left: Type, right: Type, typer: Typer): { type?: Type } | undefined {
  const [owner, other] = isUntyped(left) ? [right, left] : [left, right]
  if (isUntyped(owner)) {
    if (isText(left, typer) !== isText(right, typer)) return undefined
    if (!isShifted(left) && !isShifted(right)) return {}
    // Both will become the integer type that the context chooses.
    return isInteger(left, typer) && isInteger(right, typer) ? {} : undefined
  }
  const type = typer.scope.resolve(defaultType(owner, typer))
  const isSame = isUntyped(other)
    ? typer.fits(other, type)
    : typer.scope.resolve(defaultType(other, typer)) === type
  return isSame ? { type } : undefined
}

/** A constant with a type, which must hold it, or with none. */
function constant(type: Type | undefined, result: Type | undefined, typer: Typer): Type | undefined {
  if (!type || !result) return result
  return typer.fits(result, type) ? typed(type, result) : undefined
}

/** What the context must be able to hold, when it decides the type of two untyped operands that are not both constant. */
function bothShifted(left: Type, right: Type): Type | undefined {
  const parts = [left, right].map((type) => (isShifted(type) ? childAt(type) : type))
  const range = tracked(hull(parts.flatMap((part) => Object.values(rangeOf(part)!))))
  return range && parts.every(({ name }) => name === "integer")
    ? shifted(integerConstant(range.min, range.max))
    : undefined
}

export function arithmetic(symbol: string): Rule {
  return (operands, typer) => {
    const [left, right] = operands as [Type, Type]
    const common = operandType(left, right, typer)
    if (!common) return undefined
    const { type } = common
    const [one, other] = [constantOf(left), constantOf(right)]
    const isWhole = type ? isInteger(type, typer) : isInteger(left, typer) && isInteger(right, typer)
    if (!isWhole && !["+", "-", "*", "/", "extremum"].includes(symbol)) return undefined
    if (["/", "%"].includes(symbol) && other && mayBeZero(other) && (one || isWhole)) return undefined
    if (!one || !other) return type ?? bothShifted(left, right)
    return constant(type, one === stringConstant ? one : evaluate(symbol, one, other, isWhole), typer)
  }
}

export const extremum: Rule = arithmetic("extremum")

export function shift(symbol: string): Rule {
  return (operands, typer) => {
    const [left, count] = operands as [Type, Type]
    const [one, other] = [constantOf(left), constantOf(count)]
    // Go 1.19 can crash on an untyped character as the count.
    if (isUntyped(count) && defaultType(count, typer) !== int) return undefined
    if ((other ?? isShifted(count)) && !typer.fits(other ?? count, uint)) return undefined
    if (one && other)
      return constant(isTyped(left) ? childAt(left) : undefined, evaluate(symbol, one, other, true), typer)
    return left.kind === "constant" ? shifted(left) : isShifted(left) ? left : defaultType(left, typer)
  }
}

export function unary(symbol: string): Rule {
  return ([operand], typer) => {
    const known = constantOf(operand!)
    if (!known || symbol === "+") return operand
    const type = isTyped(operand!) ? childAt(operand!) : undefined
    const range = type && rangeOf(typer.scope.underlying(type))
    // `^` flips only the bits that an unsigned type has.
    if (symbol === "^" && range?.min === 0n) return typed(type!, integerConstant(0n, range.max))
    return constant(type, negated(known, symbol === "^" ? 1n : 0n), typer)
  }
}

export const ordering: Rule = (operands, typer) => {
  const [left, right] = operands as [Type, Type]
  const common = operandType(left, right, typer)
  if (!common) return undefined
  const isSettled = common.type || (constantOf(left) && constantOf(right))
  const pending = isSettled ? undefined : bothShifted(left, right)
  return isSettled || (pending && typer.fits(pending, int)) ? booleanType : undefined
}

export const equality: Rule = (operands, typer) => {
  const [left, right] = operands as [Type, Type]
  if (left === nullType || right === nullType) {
    const other = left === nullType ? right : left
    return isValue(other) && !isUntyped(other) && typer.fits(nullType, defaultType(other, typer))
      ? booleanType
      : undefined
  }
  if (!isComparable(left, typer) || !isComparable(right, typer)) return undefined
  if (isUntyped(left) && isUntyped(right)) return ordering(operands, typer)
  const takes = (to: Type, from: Type) => !isUntyped(to) && typer.fits(from, defaultType(to, typer))
  return takes(left, right) || takes(right, left) ? booleanType : undefined
}

export const logical: Rule = ([left, right], typer) => operandType(left!, right!, typer)?.type

export function conversion(to: Type): Rule {
  return ([from], typer) => {
    const [source, target] = [shapeOf(from!, typer), typer.scope.underlying(to)]
    const known = constantOf(from!)
    const isOfText = (shape: Type) => shape.kind === "list" && ["u8", "i32"].includes(childAt(shape).name)
    if (isShifted(from!) || from === nullType) return typer.fits(from!, to) ? to : undefined
    if (known && target === stringType) {
      return known === stringConstant || (isIntegral(source) && typer.fits(known, int))
        ? typed(to, stringConstant)
        : undefined
    }
    if (known && isNumeric(target)) return constant(to, known, typer)
    const isOnLine = (shape: Type) => isIntegral(shape) || floatBits(shape) !== undefined
    const isAllowed =
      typer.fits(from!, to) ||
      (!known && source === target && isValue(source)) ||
      (isOnLine(source) && isOnLine(target)) ||
      (target === stringType && (isIntegral(source) || isOfText(source))) ||
      (source === stringType && isOfText(target))
    return isAllowed ? to : undefined
  }
}

export function assertion(to: Type): Rule {
  return ([from], typer) => (isAbstract(to, typer) || typer.fits(to, from!) ? to : undefined)
}

/** The length of an array type if it is a plain number, and otherwise 0, which every array has room for. */
export function leastLength(array: Type): bigint {
  const { name } = childAt(array, 1)
  return /^[1-9]\d*$/.test(name) ? BigInt(name) : 0n
}

/** The length that the compiler knows a value to have. Of a constant string, it knows more than is kept here. */
function lengthOf(type: Type, typer: Typer): Range | undefined {
  const shape = shapeOf(type, typer)
  const length = shape.kind === "array" ? leastLength(shape) : 0n
  if (length > 0n) return { min: length, max: length }
  return shape.kind === "array" || constantOf(type) ? { min: 0n, max: 2n ** 31n - 1n } : undefined
}

/** Whether the constants among some indices are in order, from 0 to `last`. */
function areIndices(indices: readonly Type[], typer: Typer, last = rangeOf(int)!.max): boolean {
  let min = 0n
  return indices.every((index) => {
    const known = constantOf(index)
    if (!isInteger(index, typer)) return false
    if (!known) return !isShifted(index) || typer.fits(index, int)
    const range = rangeOf(known)!
    const isInside = covers({ min, max: last }, range)
    min = range.max
    return isInside
  })
}

export const element: Rule = ([indexed, index], typer) => {
  const length = lengthOf(indexed!, typer)
  if (!areIndices([index!], typer, length && length.min - 1n)) return undefined
  return shapeOf(indexed!, typer).children[0] ?? primitive("u8")
}

export const slice: Rule = ([sliced, ...indices], typer) =>
  areIndices(indices, typer, lengthOf(sliced!, typer)?.min) ? defaultType(sliced!, typer) : undefined

/** A form that makes `result` from indices or sizes, none of which may pass `last`. */
export function sized(result: Type, last?: bigint): Rule {
  return (sizes, typer) => (areIndices(sizes, typer, last) ? result : undefined)
}

export const appended: Rule = ([items], typer) => (shapeOf(items!, typer).kind === "list" ? items : undefined)

/** `new(x)`. */
export const allocated: Rule = ([value], typer) => {
  const type = defaultType(value!, typer)
  return isValue(type) && typer.fits(value!, type) ? pointerTo(type) : undefined
}

export const length: Rule = ([measured], typer) => {
  const range = lengthOf(measured!, typer)
  return range ? typed(int, integerConstant(range.min, range.max)) : int
}

/** Whether the constant keys of a map literal are surely distinct. The labels among them have been compared. */
export function areDistinct(keys: readonly Type[], key: Type, typer: Typer): boolean {
  const constants = keys.map(constantOf).filter((each) => each !== undefined)
  const labels = keys.filter(({ kind }) => kind === "literal")
  // `true` has the type of any other truth, unless it was read as a key.
  if (isTruth(key, typer) && constants.length < keys.length) return keys.length <= 1
  if (!["f64", "f32"].includes(shapeOf(key, typer).name) && constants.every(rangeOf)) {
    const ranges = constants.map((each) => rangeOf(each)!)
    return ranges.every((one, at) =>
      ranges.slice(0, at).every((other) => one.max < other.min || other.max < one.min),
    )
  }
  return constants.length + labels.length <= 1
}
