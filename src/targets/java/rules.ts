/** Boxing, casts, and the operators whose types need more than a signature. */
import {
  booleanType,
  integerConstant,
  isNamed,
  isOperator,
  nullType,
  operator,
  primitive,
  resultOf,
  union,
} from "../types/forms.ts"
import { covers, isNumeric, rangeOf } from "../types/numbers.ts"
import { boxOf, unboxOf } from "./spelling.ts"
import { withChildren } from "../types/traverse.ts"
import { makeType, type Type } from "../types/type.ts"
import { hasFlexible, isFlexible, isLambda } from "../shared/flexible.ts"
import type { LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"

const PROMOTED = ["i32", "i64", "f32", "f64"].map(primitive)
/** The library overloads its methods on these types, as on arrays and maps, so that `null` would be ambiguous. */
const OVERLOADED = ["Iterable", "Collection", "CharSequence", "Charset", "Locale", "Collector"]

export const isPrimitive = (type: Type, typer: Typer): boolean => boxOf(typer.widen(type)) !== undefined
const boxed = (type: Type, typer: Typer): Type => boxOf(typer.widen(type)) ?? type
const unboxed = (type: Type, typer: Typer): Type => unboxOf(type) ?? typer.widen(type)
const isNumber = (type: Type): boolean => isNumeric(type) || type === primitive("char")

export const isOrdered = (type: Type, typer: Typer): boolean => {
  const own = boxed(type, typer)
  return typer.views(own).some((view) => view.name === "Comparable" && view.children[0] === own)
}

/** Whether a type is known in full at run time, so that an array may hold it. */
export const isReifiable = (type: Type): boolean =>
  type.kind === "array"
    ? isReifiable(type.children[0]!)
    : type.kind !== "wildcard" && type.kind !== "operator" && type.children.length === 0

/** The place of an array's element, where `1` may be a byte. As an argument it may not. */
export const assigned = (type: Type): Type => operator("assigned", type)

/** A result that nothing decides, as of `firstOf(null)`, is an `Object`. */
export const fits: NonNullable<LanguageTable["fits"]> = (from, to, typer) =>
  isFlexible(from) ? typer.fits(typer.settle(from)!, to) : undefined

export const passes: NonNullable<LanguageTable["passes"]> = (from, to, typer) => {
  if (isOperator(to, "assigned")) return typer.fits(from, to.children[0]!)
  if (from.kind === "constant") return typer.fits(typer.widen(from), to)
  const isOverloaded = to.kind === "array" || to.kind === "map" || isNamed(to, ...OVERLOADED)
  return from === nullType && (isOverloaded || typer.signatureOf(to)) ? false : undefined
}

export const inferred: NonNullable<LanguageTable["inferred"]> = (type, typer) =>
  type === nullType ? undefined : boxed(type, typer)

/** A lambda over a `List<? extends Number>` sees a `Number`, but what it gives back may be the captured type. */
export const captured: NonNullable<LanguageTable["captured"]> = (type, fixed) => {
  const bounds = fixed.flatMap(({ kind, name, children }) =>
    kind === "wildcard" && name === "extends" ? children : [],
  )
  const blurred = (part: Type): Type => {
    const own = withChildren(part, part.children.map(blurred))
    const isCaptured =
      (own !== part || bounds.includes(part)) && !["wildcard", "operator", "union"].includes(part.kind)
    return isCaptured ? makeType("wildcard", "extends", [part.kind === "array" ? part : own]) : own
  }
  return bounds.length > 0 ? blurred(type) : type
}

/** `toArray` gives the very array that its function does. */
export const generated: Rule = ([, generator], typer) => {
  const signature = isLambda(generator!) ? generator : typer.signatureOf(generator!)
  return signature && resultOf(signature).kind === "array" ? resultOf(signature) : undefined
}

/** A union stands for the least upper bound, which Java cannot write. It fits where each of its members does. */
export const join: NonNullable<LanguageTable["join"]> = (left, right, shared, typer) => {
  if (hasFlexible(left) || hasFlexible(right)) return shared
  const [one, other] = [boxed(left, typer), boxed(right, typer)]
  return typer.fits(other, one) ? one : typer.fits(one, other) ? other : union([one, other])
}

export const views: NonNullable<LanguageTable["views"]> = (type, inherited) =>
  type === nullType ? [] : inherited

/** Whether one of two reference types holds the other. Casts across the hierarchy are left out. */
export function areRelated(left: Type, right: Type, typer: Typer): boolean {
  const [one, other] = [typer.settle(left), typer.settle(right)]
  if (!one || !other || isPrimitive(one, typer) || isPrimitive(other, typer)) return false
  // What two wildcards stand for may be known to differ, as in the results of `getClass()`.
  if ([one, other].every(({ children }) => children.some(({ kind }) => kind === "wildcard"))) return false
  const holds = (wide: Type, narrow: Type) => wide.kind !== "union" && typer.fits(narrow, wide)
  return holds(one, other) || holds(other, one)
}

export function mayCast(from: Type, to: Type, typer: Typer): boolean {
  if (isPrimitive(from, typer)) return (isNumber(typer.widen(from)) && isNumber(to)) || typer.passes(from, to)
  if (!isPrimitive(to, typer)) return areRelated(from, to, typer)
  return from !== nullType && (typer.fits(from, to) || areRelated(from, boxed(to, typer), typer))
}

export const isTiny = (type: Type): boolean =>
  type.kind === "constant" && covers({ min: 0n, max: 127n }, rangeOf(type))

/** The sum or product of tiny constants may still be a char or short, as in `char next = 'a' + 1`. */
export const folded: Rule = (operands) => (operands.every(isTiny) ? integerConstant(0n, 32767n) : undefined)

/** Two boxes are compared as references, and a box and a primitive as values. */
export const equality: Rule = (operands, typer) => {
  const values = operands.map((type) => unboxed(type, typer))
  const isComparable = operands.some((type) => isPrimitive(type, typer))
    ? values.every(isNumber) || values.every((type) => type === booleanType)
    : areRelated(operands[0]!, operands[1]!, typer)
  return isComparable ? booleanType : undefined
}

export const conditional: Rule = ([, ...arms], typer) => {
  const [left, right] = arms as [Type, Type]
  const [one, other] = [unboxed(left, typer), unboxed(right, typer)]
  if (left === right) return left === nullType ? undefined : typer.widen(left)
  if (one === other) return one
  if (!isNumber(one) || !isNumber(other)) return typer.join(left, right)
  const promoted = PROMOTED.find((type) => typer.fits(one, type) && typer.fits(other, type))
  if (promoted !== PROMOTED[0]) return promoted
  // Beside a byte, short or char, the type depends on whether the other arm is a constant that it holds.
  const narrows = (arm: Type, to: Type) => arm.name === "integer" && typer.fits(arm, to)
  return narrows(left, other) ? other : narrows(right, one) ? one : undefined
}
