/**
 * What kotlinc does that no signature can say. A union stands for the common supertype of its members, which
 * is not worked out: it goes wherever they all do, and has no members of its own.
 */
import {
  booleanType,
  integerConstant,
  isNamed,
  isOperator,
  named,
  nullType,
  objectType,
  operator,
  optional,
  primitive,
  resultOf,
  union,
} from "../types/forms.ts"
import { isNumeric, rangeOf } from "../types/numbers.ts"
import { partsOf, withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { flexible, hasFlexible, isFlexible } from "../shared/flexible.ts"
import { bare } from "../shared/narrowing.ts"
import type { Form, LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { hasMentionedArguments } from "../shared/redundancy.ts"

type Hook<Name extends keyof LanguageTable> = NonNullable<LanguageTable[Name]>

/** From narrow to wide. Arithmetic on anything narrower gives the first. */
const RANKS = ["i32", "i64", "f32", "f64"].map(primitive)

/** Arithmetic on integer literals, which is an `Int` or a `Long` as the context asks. */
const FOLDED = integerConstant(rangeOf(RANKS[0]!)!.min, rangeOf(RANKS[0]!)!.max)

export const isNullable = (type: Type): boolean => type.kind === "optional" || type === nullType
export const withoutNull = (type: Type): Type => (type.kind === "optional" ? type.children[0]! : type)
const hasUnion = (type: Type): boolean => [...partsOf(type)].some(({ kind }) => kind === "union")

/** The type that an expression has by itself, if it is known exactly. */
export function ownType(type: Type, typer: Typer): Type | undefined {
  const settled = hasUnion(type) ? undefined : typer.settle(type)
  return settled && typer.scope.resolve(typer.widen(settled))
}

/** The type of a `val` with this initial value. */
export function localType(type: Type, typer: Typer): Type | undefined {
  const settled = typer.settle(type)
  return settled && typer.scope.widenConstants(settled)
}

/** What can be read from a projected type argument. */
export function upperBound(type: Type): Type {
  if (type.kind !== "wildcard") return type
  return type.name === "extends" ? type.children[0]! : optional(objectType)
}

/** The type of `x!!`, if `x` may be null and may be something else. */
export function present(type: Type, typer: Typer): Type | undefined {
  const own = ownType(type, typer)
  return own?.kind === "optional" ? own.children[0] : undefined
}

export const nullable = (type: Type, typer: Typer): Type => typer.scope.resolve(optional(type))

export const promoted: Rule = (operands, typer) => {
  if (operands.every(({ kind }) => kind === "constant")) return FOLDED
  const types = operands.map((type) => ownType(type, typer))
  return types.includes(undefined) ? undefined : (RANKS.findLast((rank) => types.includes(rank)) ?? RANKS[0])
}

export const compared: Rule = (operands, typer) => promoted(operands, typer) && booleanType

/** Whether one type holds the other, nullability aside. Neither is the other's context, so `1` is no `Long`. */
export function areRelated(left: Type, right: Type, typer: Typer): boolean {
  const [one, other] = [left, right].map((type) => ownType(type, typer))
  if (!one || !other) return false
  return typer.fits(one, nullable(other, typer)) || typer.fits(other, nullable(one, typer))
}

export const equality: Rule = ([left, right], typer) =>
  areRelated(left!, right!, typer) ? booleanType : undefined

/** Whether `in` looks for a view's first argument. */
const isContainer = (view: Type): boolean =>
  view.kind === "array" || view.kind === "map" || isNamed(view, "Iterable", "ClosedRange", "Sequence")

/** `x in y`. All but a range of reals may be asked about an item that may be null. */
export const membership: Rule = ([item, container], typer) => {
  const holds = (view: Type) => {
    const element = view.children[0]!
    const taken = isNamed(view, "ClosedRange") || item === nullType ? element : nullable(element, typer)
    return element.kind !== "wildcard" && typer.passes(item!, taken)
  }
  return typer.views(container!).filter(isContainer).some(holds) ? booleanType : undefined
}

/** What a search tries after `item in`. */
export const containersOf = (item: Type, typer: Typer): Type[] =>
  ["Iterable", "ClosedRange"].map((name) => named(name, [withoutNull(ownType(item, typer) ?? item)]))

/** `sumOf` is overloaded by what its function gives, so the context cannot widen a literal there. */
export const sum: Rule = ([, selector], typer) => ownType(resultOf(selector!), typer)

export const join: Hook<"join"> = (left, right, shared, typer) => {
  if (shared) return shared
  const sides = [left, right].map((type) => (isFlexible(type) ? type.children[0] : typer.scope.resolve(type)))
  if (!sides.every((side) => side !== undefined)) return undefined
  if (!sides.some(isNullable)) {
    const isBare = sides[0] === left && sides[1] === right
    return isBare
      ? union(sides.map((side) => typer.scope.widenConstants(side)))
      : typer.join(sides[0]!, sides[1]!)
  }
  const [one, other = one] = sides.filter((side) => side !== nullType).map(withoutNull)
  const type = one && typer.join(one, other!)
  return type && optional(type)
}

/** An integer literal that went through a call or an `if` may still be a `Long`, but is no longer folded. */
export const inferred: Hook<"inferred"> = (type) =>
  withoutNull(type).kind === "constant" ? flexible(type) : type

export const elvis: Rule = ([left, right], typer) => {
  const kept = present(left!, typer) ?? ownType(left!, typer)
  return kept && kept !== nullType && right ? typer.join(kept, right) : kept
}

const RULED_OUT = "ruled out"

/** After `x ?:`, an `x` that cannot be null is a `Nothing` too, on which most extensions are ambiguous. */
export const ruledOut: NonNullable<Form["outside"]> = ([left]) =>
  left!.kind === "constant" || isNumeric(left!) || left === booleanType
    ? undefined
    : (name) => (bare(name) === left ? operator(RULED_OUT, left) : name)

/** A type argument that nothing decides is an error, and a target without arguments decides none. */
export const fits: Hook<"fits"> = (from, to, typer) => {
  if (isOperator(from, RULED_OUT)) return typer.fits(from.children[0]!, to)
  if (typer.settle(from)) return undefined
  const target = withoutNull(typer.scope.resolve(to))
  const decides = target.children.length > 0 && ![...partsOf(target)].some(({ kind }) => kind === "wildcard")
  return decides ? undefined : false
}

/** `List<*>` has the members of `List<Any?>`. Only what may be null is seen as an `Any?`, or `T?` would match that. */
export const views: Hook<"views"> = (type, inherited, { scope }) => {
  const root = isNullable(inherited[0]!) ? optional(objectType) : objectType
  const unprojected = (view: Type) =>
    withChildren(
      view,
      view.children.map((child, at) =>
        child.kind === "wildcard" && scope.varianceOf(view, at) === "covariant" ? upperBound(child) : child,
      ),
    )
  return hasUnion(type) ? [root] : [...new Set([...inherited.map(unprojected), root])]
}

/** Any collection converts to many others, and `to` pairs any two types. Few of those lead anywhere new. */
export const explores: Hook<"explores"> = (from, to, mentioned) => {
  if (to.size === 1) return true
  const isMentioned = (test: (type: Type) => boolean) => [...mentioned].some(test)
  const isUseful =
    to.name === "Pair"
      ? isMentioned(({ kind, name }) => kind === "map" || name === "Pair")
      : !hasFlexible(from) &&
        (["list", "set", "optional"].includes(to.kind) ||
          ["Collection", "ClosedRange"].includes(to.name) ||
          isMentioned(({ head }) => head === to.head))
  return isUseful && to.kind !== "union" && hasMentionedArguments(to, mentioned)
}
