/**
 * The operators whose types need more than a signature. A constant stands for "some literal type, but it is
 * not known which", so that comparisons which tsc would find to have no overlap are refused.
 */
import {
  alternativesOf,
  anyType,
  booleanConstant,
  booleanType,
  floatConstant,
  literal,
  nullType,
  primitive,
  stringConstant,
  stringType,
  undefinedType,
  union,
  unknownType,
} from "../types/forms.ts"
import { partsOf as allParts } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { hasFlexible } from "../shared/flexible.ts"
import type { LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"

const numberType = primitive("number")
const bigintType = primitive("bigint")

/** tsc refuses to compare with the name `NaN`. */
export const NOT_A_NUMBER: Type = literal(numberType, "NaN")
export const BIGINT_CONSTANT: Type = literal(bigintType, "?")
export const TYPE_NAMES: Type = union(
  ["string", "number", "bigint", "boolean", "symbol", "undefined", "object", "function"].map((name) =>
    literal(stringType, name),
  ),
)

/** What is left of each primitive type when it is known to be falsy. */
const FALSY = new Map([
  [booleanType, booleanConstant],
  [numberType, floatConstant],
  [stringType, stringConstant],
  [bigintType, BIGINT_CONSTANT],
])

const partsOf = (type: Type, typer: Typer): readonly Type[] => alternativesOf(typer.scope.resolve(type))
const isAbsent = (type: Type): boolean => type === nullType || type === undefinedType
const isVague = (type: Type): boolean =>
  type.kind === "constant" || type === BIGINT_CONSTANT || type === NOT_A_NUMBER
const isTop = (type: Type): boolean => type === anyType || type === unknownType

export const isPrimitive = (type: Type, typer: Typer): boolean =>
  partsOf(type, typer).every((part) => FALSY.has(typer.widen(part)))

/** Whether `in` may look into a value. */
export const isObject = (type: Type, typer: Typer): boolean =>
  !hasFlexible(type) &&
  partsOf(type, typer).every(({ kind, name }) =>
    kind === "primitive"
      ? ["object", "any"].includes(name)
      : ["record", "list", "map", "set", "named"].includes(kind),
  )

/** A union without the constants and literals whose whole type is in it too. */
export function unionOf(types: readonly Type[], typer: Typer): Type {
  const parts = types.flatMap((type) => partsOf(type, typer))
  const kept = parts.filter((part) => typer.widen(part) === part || !parts.includes(typer.widen(part)))
  return parts.find(isTop) ?? union(kept)
}

/** After `return`, tsc checks each arm of a conditional, so what stands beside an `any` must suit the context. */
export const join: NonNullable<LanguageTable["join"]> = (left, right, _, typer) =>
  left === anyType ? right : right === anyType ? left : unionOf([left, right], typer)

/** The type without `null` and `undefined`, if it has one of them and something else. */
export function present(type: Type, typer: Typer): Type | undefined {
  const parts = partsOf(type, typer)
  const rest = parts.filter((part) => !isAbsent(part))
  return rest.length > 0 && rest.length < parts.length ? union(rest) : undefined
}

/** Whether a value may be truthy or falsy. Testing any other is an error, or narrows it to `never`. */
export function isTestable(type: Type, typer: Typer): boolean {
  return (
    partsOf(type, typer).some((part) => FALSY.has(part) || isTop(part)) || present(type, typer) !== undefined
  )
}

/** tsc takes a promise or a function in a condition for a forgotten `await` or call. */
const isAlwaysTruthy = (type: Type, typer: Typer): boolean =>
  partsOf(type, typer).some(({ kind, name }) => kind === "function" || name === "Promise" || name === "void")

export const equality: Rule = ([left, right], typer) => {
  const [ones, others] = [partsOf(left!, typer), partsOf(right!, typer)]
  const overlaps = (one: Type, other: Type): boolean =>
    isTop(one)
      ? FALSY.has(typer.widen(other)) || isAbsent(other)
      : FALSY.has(one)
        ? typer.widen(other) === one
        : one === other && one.kind === "literal" && !isVague(one)
  // Anything may be compared with null, except an object or array that is written out.
  const testsAbsence = (type: Type, other: Type) =>
    isAbsent(type) && (isPrimitive(other, typer) || present(other, typer) !== undefined)
  const isComparable =
    ones.some((one) => others.some((other) => overlaps(one, other) || overlaps(other, one))) ||
    testsAbsence(left!, right!) ||
    testsAbsence(right!, left!)
  return isComparable && left !== NOT_A_NUMBER && right !== NOT_A_NUMBER ? booleanType : undefined
}

export const and: Rule = ([left, right], typer) => {
  const falsy = partsOf(left!, typer).flatMap((part) => {
    return isAbsent(part) || isTop(part) ? [part] : (FALSY.get(typer.widen(part)) ?? [])
  })
  return isAlwaysTruthy(right!, typer) ? undefined : unionOf([...falsy, right!], typer)
}

export const truthy = (type: Type, typer: Typer): Type =>
  union(
    partsOf(type, typer).flatMap((part) =>
      isAbsent(part) ? [] : part === booleanType ? booleanConstant : part,
    ),
  )

export const or: Rule = ([left, right], typer) =>
  isAlwaysTruthy(right!, typer) ? undefined : unionOf([truthy(left!, typer), right!], typer)

/** `a ?? b ?? c`: each but the last must be able to be absent. */
export const coalesce: Rule = (operands, typer) => {
  const tested = operands.slice(0, -1).map((type) => (type === anyType ? type : present(type, typer)))
  return tested.every((type) => type !== undefined)
    ? unionOf([...tested, operands.at(-1)!], typer)
    : undefined
}

/** With nothing but literals in it, a template has a literal type itself. */
export const template: Rule = (operands, typer) =>
  operands.some((type) => !partsOf(type, typer).every((part) => part.kind === "literal" || isVague(part)))
    ? stringType
    : stringConstant

/** `-1` has a literal type, and `-x` the whole type. */
export const signed: Rule = ([operand], typer) => {
  const isBig = !typer.fits(operand!, numberType)
  const isLiteral = operand!.kind === "literal" || operand!.kind === "constant"
  return isLiteral ? (isBig ? BIGINT_CONSTANT : floatConstant) : isBig ? bigintType : numberType
}

/** `x as T` needs one of the two types to hold the other. */
export function mayAssert(from: Type, to: Type, typer: Typer): boolean {
  return typer.settle(from) !== undefined && (typer.fits(from, to) || typer.fits(to, from))
}

export const views: NonNullable<LanguageTable["views"]> = (type, inherited) => {
  // Whether `["a"]` holds strings or only "a" depends on where its literal type came from.
  if (hasFlexible(type) && [...allParts(type)].some(({ kind }) => kind === "literal")) return []
  // A tuple is indexed by literals alone, since tsc knows its length.
  return inherited[0]?.kind === "tuple" ? inherited.slice(0, 1) : inherited
}
