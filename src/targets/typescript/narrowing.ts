/** What tsc learns from a test. */
import { keeping, negated, split, tests } from "../shared/flow.ts"
import { bare, factsIn, type Filter, isPlace, NO_TEST, type Test, tested } from "../shared/narrowing.ts"
import type { Flow } from "../shared/table.ts"
import type { Narrowing, Typer } from "../shared/typer.ts"
import {
  anyType,
  booleanConstant,
  booleanType,
  has,
  isNamed,
  isOperator,
  list,
  neverType,
  nullType,
  objectType,
  operator,
  primitive,
  undefinedType,
  union,
  unknownType,
  voidType,
} from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { isVague, literalOf } from "./fresh.ts"
import { isReference } from "./references.ts"
import * as rules from "./rules.ts"
import { isAbsent, isTop, partsOf } from "./rules.ts"
import { heldType } from "./type-operators.ts"

/** Replaces each alternative of a union. A type in which nothing changes keeps its name. */
const mapping =
  (change: (part: Type) => Type | readonly Type[], typer: Typer): Filter =>
  (type) => {
    const parts = partsOf(type, typer)
    const changed = union(parts.flatMap((part) => (typer.isOpaque(part) ? part : change(part))))
    return changed === union(parts) ? type : changed
  }

const memberIn = (owner: Type, name: string, typer: Typer): Type | undefined =>
  typer.scope.members(owner).find((member) => member.kind === "field" && member.name === name)

export const narrowing: Narrowing = {
  // `typeof` can rule out any type at all.
  applies: () => true,
  truthy: (type, typer) => mapping((part) => rules.truthy(part, typer), typer)(type),
  falsy: (type, typer) =>
    mapping(
      (part) => (part === booleanType ? rules.FALSE : rules.falsy(part, typer) === neverType ? [] : part),
      typer,
    )(type),
  memberType(owner, name, typer) {
    if (isAbsent(owner)) return undefinedType
    const member = memberIn(owner, name, typer)
    // Only a member with a literal type tells the alternatives of a union apart.
    const isTag = (part: Type) => part.kind === "literal" || part === booleanType || isAbsent(part)
    return member && partsOf(heldType(member), typer).some(isTag) ? heldType(member) : undefined
  },
}

/** Whether an expression may be tested. One that is always truthy may, unless it is a literal. */
export const isCondition = (noted: Type, typer: Typer): boolean =>
  rules.isTestable(bare(noted), typer) ||
  (isReference(noted) && !rules.isSuspect(bare(noted), typer) && ![voidType, neverType].includes(bare(noted)))

const TYPEOF = "typeof"

/** `typeof x` remembers its operand, for the comparison that follows. */
export const typeOf: Flow = {
  result: (type, [operand]) =>
    isPlace(operand!) ? tested(type, { whenTrue: [operator(TYPEOF, operand!)], whenFalse: [] }) : type,
}

function nameOfType(part: Type, typer: Typer): string {
  const base = typer.widen(part)
  if (base.kind === "function" || isOperator(base, "generic") || isNamed(base, "Function")) return "function"
  if (base.kind === "primitive")
    return base === nullType ? "object" : base === voidType ? "undefined" : base.name
  const primitives = ["string", "number", "symbol"]
  return primitives.find((name) => typer.fits(base, primitive(name))) ?? "object"
}

function hasTypeName(subject: Type, name: string, typer: Typer): Test {
  const isPrimitive = name !== "object" && name !== "function"
  const fromTop = (top: Type) =>
    isPrimitive ? primitive(name) : name === "object" && top === unknownType ? [objectType, nullType] : top
  return split(
    subject,
    mapping((part) => (isTop(part) ? fromTop(part) : nameOfType(part, typer) === name ? part : []), typer),
    mapping((part) => (!isTop(part) && nameOfType(part, typer) === name ? [] : part), typer),
    typer,
  )
}

/** What `subject === other` shows of the subject. With `==`, `null` and `undefined` are alike. */
function equals(subject: Type, other: Type, isLoose: boolean, typer: Typer): Test {
  const mark = factsIn(subject)?.whenTrue[0]
  const unit = literalOf(typer.scope.resolve(other))
  const isUnit = isAbsent(unit) || (unit.kind === "literal" && !isVague(unit))
  if (mark && isOperator(mark, TYPEOF) && bare(subject) === rules.TYPE_NAMES)
    return isUnit && !isAbsent(unit) ? hasTypeName(mark.children[0]!, unit.name, typer) : NO_TEST
  const others = partsOf(other, typer)
  if (others.some((part) => isTop(part) || typer.isOpaque(part))) return NO_TEST
  const isSame = (part: Type, each: Type) =>
    literalOf(part) === literalOf(each) || (isLoose && isAbsent(part) && isAbsent(each))
  const whenEqual = (part: Type): Type | Type[] => {
    if (part === anyType || others.some((each) => isSame(part, each))) return part
    if (part === unknownType) return isLoose ? part : other
    if (isAbsent(part)) return []
    if (!rules.isPrimitive(part, typer))
      return others.every((each) => isAbsent(each) || rules.isPrimitive(each, typer)) ? [] : part
    const within = others.filter((each) => typer.widen(each) === part)
    const mayBe = (each: Type) =>
      typer.widen(each) === typer.widen(part)
        ? each === typer.widen(each) || isVague(each) || isVague(part)
        : isLoose && !isAbsent(each)
    return within.length > 0 ? within : others.some(mayBe) ? part : []
  }
  const whenUnequal = (part: Type): Type | Type[] => {
    if (part === booleanType && typer.widen(unit) === booleanType && unit !== booleanType)
      return unit === rules.TRUE ? rules.FALSE : unit === rules.FALSE ? rules.TRUE : booleanConstant
    return isUnit && isSame(part, unit) ? [] : part
  }
  return split(subject, mapping(whenEqual, typer), mapping(whenUnequal, typer), typer)
}

export function comparison(symbol: string): Flow {
  return {
    admits([left, right], typer) {
      if (!right) return true
      const [one, other] = [bare(left!), bare(right)]
      if (typer.isOpaque(one) || typer.isOpaque(other) || rules.areComparable(one, other, typer)) return true
      // A literal is never the same object as another, and tsc says so.
      const isObject = (noted: Type) =>
        (isReference(noted) || rules.present(bare(noted), typer) !== undefined) &&
        (bare(noted) === unknownType || rules.isObject(rules.nonNull(bare(noted), typer), typer))
      if (isAbsent(one) || isAbsent(other)) return isReference(left!) || isReference(right)
      return isObject(left!) && isObject(right) && (typer.fits(one, other) || typer.fits(other, one))
    },
    ...tests(([left, right], typer) => {
      const sides = [
        equals(left!, bare(right!), symbol.length === 2, typer),
        equals(right!, bare(left!), symbol.length === 2, typer),
      ]
      const test = {
        whenTrue: sides.flatMap(({ whenTrue }) => whenTrue),
        whenFalse: sides.flatMap(({ whenFalse }) => whenFalse),
      }
      return symbol.startsWith("!") ? negated(test) : test
    }),
  }
}

/** A test that the operand at a position has a type. If it is not `exact`, as a subclass is not, failing it shows nothing. */
export function guard(position: number, target: Type, isExact = true): Flow {
  return tests((operands, typer) => {
    const subject = operands[position]
    if (!subject) return NO_TEST
    const isWithin = (part: Type) => !isTop(part) && typer.fits(part, target)
    const whenTrue: Filter = (type) => {
      const kept = mapping((part) => (isWithin(part) ? part : []), typer)(type)
      if (kept !== neverType) return kept
      // `Array.isArray` makes an `any[]` of a readonly array, of which this is the safe part.
      const arrays = partsOf(type, typer).filter((part) => isNamed(part, "ReadonlyArray"))
      if (target === list(anyType) && arrays.length > 0) return union(arrays)
      // Of unrelated types tsc makes an intersection, and this is the safe part of that.
      return typer.fits(target, type) ? target : mapping((part) => (isAbsent(part) ? [] : part), typer)(type)
    }
    return split(
      subject,
      whenTrue,
      keeping((part) => !isExact || !isWithin(part), typer),
      typer,
    )
  })
}

/** `"key" in value`. */
export const hasKey: Flow = {
  // A key that the scope does not mention cannot be read, and could rule out any of the alternatives.
  admits: ([key, owner], typer) =>
    !owner || !isPlace(owner) || !isVague(bare(key!)) || partsOf(bare(owner), typer).length === 1,
  ...tests(([written, owner], typer) => {
    const key = literalOf(bare(written!))
    const memberOf = (part: Type) => memberIn(part, key.name, typer)
    if (key.kind !== "literal" || !partsOf(bare(owner!), typer).some(memberOf)) return NO_TEST
    return split(
      owner!,
      keeping((part) => memberOf(part) !== undefined || part.kind !== "record", typer),
      keeping((part) => !memberOf(part) || has(memberOf(part)!, "optional"), typer),
      typer,
    )
  }),
}

/** Whether the left operand of `??` or `!` may be one that cannot be absent: tsc objects only to what is computed. */
export const mayBeAbsent = (noted: Type, typer: Typer): boolean => {
  const type = bare(noted)
  if (type === anyType || typer.isOpaque(type) || rules.present(type, typer)) return true
  return isReference(noted) && typer.views(type).length > 0 && !rules.isSuspect(type, typer)
}

/** `a ?? b ?? c`: each operand is reached only if those before it are absent. */
export const coalescing: Flow = {
  admits: (operands, typer) => mayBeAbsent(operands.at(-2) ?? operands[0]!, typer),
  assumes: (operands, typer) =>
    operands.length > 1 ? [] : equals(operands[0]!, nullType, true, typer).whenTrue,
}

/** The type that a function's result shows its parameter to have, if it shows as much when it is false. */
export function provenBy(narrowed: (holds: boolean) => Type, declared: Type, typer: Typer): Type | undefined {
  const [proven, others] = [narrowed(true), partsOf(narrowed(false), typer)]
  const isApart = (part: Type) => part.kind !== "constant" || literalOf(part) !== part
  const isLeft = (part: Type) => others.some((other) => !isTop(other) && typer.fits(part, other))
  const parts = partsOf(proven, typer)
  // A test of `unknown` leaves it as it is when it fails, whether or not that rules anything out.
  if (proven === declared || proven === neverType || isTop(declared)) return undefined
  return parts.every((part) => isApart(part) && !isLeft(part)) ? union(parts.map(literalOf)) : undefined
}
