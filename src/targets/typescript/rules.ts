/**
 * The operators whose types need more than a signature. A vague constant stands for "some literal type, but it is
 * not known which", so that comparisons which tsc would find to have no overlap are refused.
 */
import {
  alternativesOf,
  anyType,
  booleanConstant,
  booleanType,
  floatConstant,
  isNamed,
  list,
  literal,
  neverType,
  nullType,
  stringConstant,
  stringType,
  undefinedType,
  union,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { hasFlexible, isContextual } from "../shared/flexible.ts"
import type { LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  bigintType,
  BIT,
  isFreshTuple,
  isVague,
  isWritten,
  literalOf,
  NOT_A_NUMBER,
  numberType,
  rebuilt,
  someLiteral,
  unchecked,
} from "./fresh.ts"

export const TRUE: Type = literal(booleanType, "true")
export const FALSE: Type = literal(booleanType, "false")
export const BIGINT_CONSTANT: Type = someLiteral(bigintType)
export const TYPE_NAMES: Type = union(
  ["string", "number", "bigint", "boolean", "symbol", "undefined", "object", "function"].map((name) =>
    literal(stringType, name),
  ),
)

/** The one falsy value of each primitive type. */
const FALSY = new Map([
  [booleanType, FALSE],
  [numberType, literal(numberType, "0")],
  [stringType, literal(stringType, "")],
  [bigintType, literal(bigintType, "0")],
])

export const partsOf = (type: Type, typer: Typer): readonly Type[] =>
  alternativesOf(typer.scope.resolve(type))
export const isAbsent = (type: Type): boolean => type === nullType || type === undefinedType
export const isTop = (type: Type): boolean => type === anyType || type === unknownType

export const isPrimitive = (type: Type, typer: Typer): boolean =>
  partsOf(type, typer).every((part) => FALSY.has(typer.widen(part)))

/** Whether `in` may look into a value. */
export const isObject = (type: Type, typer: Typer): boolean =>
  !hasFlexible(type) &&
  partsOf(type, typer).every(({ kind, name }) =>
    kind === "primitive"
      ? ["object", "any"].includes(name)
      : ["record", "list", "tuple", "map", "set", "named", "intersection"].includes(kind),
  )

/** Whether it is the type of an array or object literal, which tsc drops from a union that holds it anyway. */
const isWrittenOut = (type: Type): boolean =>
  hasFlexible(type) ||
  isFreshTuple(type) ||
  (type.kind === "record" && (type.children.length === 0 || type.children.some(isWritten)))

/** A union without the constants and literals whose whole type is in it too. */
export function unionOf(types: readonly Type[], typer: Typer): Type {
  const parts = types.flatMap((type) => partsOf(type, typer))
  const isHeld = (part: Type) =>
    (typer.widen(part) !== part && parts.includes(typer.widen(part))) ||
    (literalOf(part) !== part && parts.includes(literalOf(part))) ||
    (part === BIT && parts.includes(floatConstant)) ||
    (isWrittenOut(part) && parts.some((other) => !isWrittenOut(other) && typer.fits(part, other)))
  return (
    parts.find((part) => part === anyType) ??
    parts.find(isTop) ??
    union(parts.filter((part) => !isHeld(part)))
  )
}

/** After `return`, tsc checks each arm of a conditional, so what stands beside an `any` must suit the context. */
export const join: NonNullable<LanguageTable["join"]> = (left, right, _, typer) =>
  left === anyType ? right : right === anyType ? left : unionOf([left, right], typer)

const widened = (type: Type, typer: Typer): Type =>
  rebuilt(unchecked(typer.scope.widenConstants(type)), (part) =>
    isFreshTuple(part) ? list(unionOf(part.children, typer)) : part,
  )

/** The type of an expression where nothing is expected of it: `[1, 2]` is then only an array of numbers. */
export const regular = (type: Type, typer: Typer): Type => typer.remembered(widened, type)

/** The type without `null` and `undefined`, if it has one of them and something else. */
export function present(type: Type, typer: Typer): Type | undefined {
  const parts = partsOf(type, typer)
  const rest = parts.filter((part) => !isAbsent(part))
  return rest.length > 0 && rest.length < parts.length ? union(rest) : undefined
}

export function awaited(type: Type, typer: Typer): Type {
  const parts = partsOf(type, typer)
  const isPromise = (part: Type) => isNamed(part, "Promise", "PromiseLike")
  return parts.some(isPromise)
    ? unionOf(
        parts.map((part) => (isPromise(part) ? awaited(childAt(part), typer) : part)),
        typer,
      )
    : type
}

/** What a loop over a value gets, if there can be one. */
export function elementOf(type: Type, typer: Typer): Type | undefined {
  if (type === anyType || typer.isOpaque(type)) return type
  return typer.views(type).find((view) => isNamed(view, "Iterable"))?.children[0]
}

const isFalsy = (part: Type): boolean =>
  isAbsent(part) || part === voidType || FALSY.get(literalOf(part).children[0]!) === literalOf(part)

/** What is left of a value's type if it is truthy. */
export const truthy = (type: Type, typer: Typer): Type =>
  union(partsOf(type, typer).flatMap((part) => (isFalsy(part) ? [] : part === booleanType ? TRUE : part)))

/** The falsy values that a type has. */
export const falsy = (type: Type, typer: Typer): Type =>
  union(
    partsOf(type, typer).flatMap((part) =>
      isFalsy(part) || isTop(part) || isVague(part) || typer.isOpaque(part) ? part : (FALSY.get(part) ?? []),
    ),
  )

/** Whether a condition of this type cannot be one that tsc calls always truthy or falsy, as it does `[]` and `"a"`. */
export function isTestable(type: Type, typer: Typer): boolean {
  const parts = partsOf(type, typer)
  if (parts.includes(voidType)) return false
  const isUncertain = (part: Type) =>
    FALSY.has(part) ||
    isTop(part) ||
    part === BIT ||
    typer.isOpaque(part) ||
    typer.widen(part) === booleanType ||
    (part.kind === "literal" && !isVague(part))
  return (
    parts.some(isUncertain) ||
    (parts.some(isAbsent) && parts.some((part) => !isAbsent(part) && part.kind !== "constant"))
  )
}

/** tsc takes a promise or a function in a condition for a forgotten `await` or call. */
export const isSuspect = (type: Type, typer: Typer): boolean =>
  partsOf(type, typer).some(({ kind, name }) => kind === "function" || name === "Promise")

/** Whether two primitive values can be known to be comparable. */
export function overlaps(one: Type, other: Type, typer: Typer): boolean {
  const holds = (whole: Type, part: Type) =>
    isTop(whole)
      ? FALSY.has(typer.widen(part)) || isAbsent(part)
      : FALSY.has(whole) && typer.widen(part) === whole
  const isSame = literalOf(one) === literalOf(other) && literalOf(one).kind === "literal" && !isVague(one)
  return isSame || holds(one, other) || holds(other, one)
}

/** Whether two values may be compared, whatever expressions they are. */
export function areComparable(left: Type, right: Type, typer: Typer): boolean {
  // Anything may be compared with null, except an object or array that is written out.
  const testsAbsence = (type: Type, other: Type) =>
    isAbsent(type) && (isPrimitive(other, typer) || present(other, typer) !== undefined)
  return (
    left !== NOT_A_NUMBER &&
    right !== NOT_A_NUMBER &&
    (partsOf(left, typer).some((one) => partsOf(right, typer).some((other) => overlaps(one, other, typer))) ||
      testsAbsence(left, right) ||
      testsAbsence(right, left))
  )
}

/** tsc knows the value of `!x` unless `x` may be either. */
export const not: Rule = ([operand], typer) =>
  operand!.kind === "constant" ||
  truthy(operand!, typer) === neverType ||
  falsy(operand!, typer) === neverType
    ? booleanConstant
    : booleanType

export const and: Rule = ([left, right], typer) =>
  isSuspect(right!, typer)
    ? undefined
    : truthy(left!, typer) === neverType
      ? left
      : unionOf([falsy(left!, typer), right!], typer)

export const or: Rule = ([left, right], typer) =>
  isSuspect(right!, typer)
    ? undefined
    : falsy(left!, typer) === neverType
      ? left
      : unionOf([truthy(left!, typer), right!], typer)

export const nonNull = (type: Type, typer: Typer): Type => present(type, typer) ?? type

export const coalesce: Rule = (operands, typer) =>
  unionOf([...operands.slice(0, -1).map((type) => nonNull(type, typer)), operands.at(-1)!], typer)

const isUnit = ({ kind }: Type): boolean => kind === "literal" || kind === "constant"

/** With nothing but literals in it, a template has a literal type itself. */
export const template: Rule = (operands, typer) =>
  operands.every((type) => partsOf(type, typer).every(isUnit)) ? stringConstant : stringType

/** `-1` has a literal type, and `-x` the whole type. */
export const signed: Rule = ([operand], typer) => {
  const isBig = !typer.fits(operand!, numberType)
  return isUnit(operand!) ? (isBig ? BIGINT_CONSTANT : floatConstant) : isBig ? bigintType : numberType
}

/** `x as T` needs one of the two types to hold the other. */
export function mayAssert(from: Type, to: Type, typer: Typer): boolean {
  if (isContextual(from)) return false
  const source = unchecked(from)
  return typer.fits(source, to) || (!hasFlexible(from) && typer.fits(to, typer.widen(source)))
}
