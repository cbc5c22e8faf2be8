/**
 * What mypy does that no signature can say. A constant stands for "some literal type, but it is not known
 * which". A flexible union is that union where one is expected, and elsewhere the join that mypy makes of it.
 */
import {
  alternativesOf,
  anyType,
  booleanConstant,
  booleanType,
  integerConstant,
  isNamed,
  literal,
  named,
  nullType,
  operator,
  primitive,
  slotType,
  stringType,
  tuple,
  union,
} from "../types/forms.ts"
import { partsOf } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { flexible, hasFlexible, isFlexible } from "../shared/flexible.ts"
import type { Form, LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { hasMentionedArguments } from "../shared/redundancy.ts"

type Hook<Name extends keyof LanguageTable> = NonNullable<LanguageTable[Name]>

export const intType: Type = primitive("bigint")
export const floatType: Type = primitive("f64")
const bytesType = primitive("bytes")

/** The value `None`. The plain type is kept for calls that return nothing, whose result may not be used. */
export const NONE: Type = literal(nullType, "None")
export const BYTES_CONSTANT: Type = literal(bytesType, "?")
/** The value of an integer literal is not kept. */
export const NATURAL: Type = integerConstant(0n, 1n)
export const SIGNED: Type = integerConstant(-1n, 1n)

/** An iterable of `Any` that only a comprehension's clause takes. */
export const ANY_ITEMS: Type = operator("any items")

export const isNone = (type: Type): boolean => type === nullType || type === NONE
export const isLiteral = (type: Type): boolean => type.kind === "constant" || type.kind === "literal"
export const isDeclaredLiteral = (type: Type): boolean =>
  type.kind === "literal" && type !== NONE && type !== BYTES_CONSTANT
const hidesClass = (type: Type): boolean => isNamed(type, "Iterator", "KeysView", "ValuesView", "ItemsView")
export const present = (type: Type, typer: Typer): Type =>
  union(alternativesOf(typer.scope.resolve(type)).filter((part) => !isNone(part)))
export const mayBeNone = (type: Type, typer: Typer): boolean =>
  alternativesOf(typer.scope.resolve(type)).some(isNone)
const isMixed = (type: Type): boolean => alternativesOf(type).filter((part) => !isNone(part)).length > 1
const hasMixture = (type: Type): boolean =>
  [...partsOf(type)].some((part) => isFlexible(part) && part.children.some(isMixed))
const elementOf = (type: Type, name: string, typer: Typer): Type | undefined =>
  typer.views(type).find((view) => isNamed(view, name))?.children[0]

/** What a loop over a type gives. */
export const itemOf = (type: Type, typer: Typer): Type | undefined =>
  typer.isOpaque(type) ? type : elementOf(type, "Iterable", typer)

export const isFixedTuple = (type: Type): boolean =>
  type.kind === "tuple" && type.children.every(({ kind }) => kind !== "parameter")

export const isIntegerLiteral = (type: Type): boolean =>
  type.kind === "literal" ? type.children[0] === intType : type.kind === "constant" && type.name === "integer"

export const isUsable = (type: Type): boolean => type !== nullType && type !== ANY_ITEMS

export const isValue = (type: Type, typer: Typer): boolean =>
  isUsable(type) && typer.settle(type) !== undefined

/** mypy refuses to test a function, and takes a test of a literal as decided. */
export const isTestable = (type: Type, typer: Typer): boolean =>
  type === booleanConstant ||
  (isUsable(type) &&
    typer.settle(type) !== undefined &&
    !hasMixture(type) &&
    !isLiteral(type) &&
    typer.scope.resolve(type).kind !== "function")

/** mypy refuses to format bytes, which would come out as `b'...'`. */
export const isPrintable = (type: Type, typer: Typer): boolean =>
  isValue(type, typer) &&
  !alternativesOf(typer.widen(typer.scope.resolve(typer.settle(type)!))).includes(bytesType)

export function isOrdered(type: Type, typer: Typer): boolean {
  if ([floatType, stringType, bytesType].some((scalar) => typer.passes(type, scalar))) return true
  const [own] = typer.views(type)
  return own?.kind === "list" || own?.kind === "set" || (own?.kind === "tuple" && own.children.length > 0)
}

/** Whether `--strict-equality` lets two values be compared. */
function overlaps(left: Type, right: Type, typer: Typer): boolean {
  if (left === NONE || right === NONE) return isValue(left, typer) && isValue(right, typer)
  const holds = (whole: Type, part: Type) => {
    const target = present(whole, typer)
    // The real class of an iterator or a view is not known here, nor which literals a union of constants holds.
    const isVague = [...partsOf(target)].some(
      (inner) => inner.kind === "constant" || inner === BYTES_CONSTANT || hidesClass(inner),
    )
    return !isVague && !hasFlexible(target) && typer.passes(present(part, typer), target)
  }
  // Only the right operand has the other as its context.
  const own = hasFlexible(left) ? typer.settle(left) : left
  return own !== undefined && (holds(own, right) || holds(right, own))
}

export const equality: Rule = ([left, right], typer) =>
  overlaps(left!, right!, typer) ? booleanType : undefined

export const membership: Rule = ([item, container], typer) => {
  const element = elementOf(container!, "Container", typer)
  const isText = typer.passes(container!, stringType)
  const isFound =
    container === anyType ||
    (typer.passes(container!, bytesType)
      ? typer.passes(item!, bytesType)
      : isText
        ? typer.passes(item!, stringType)
        : element && !hasFlexible(item!) && overlaps(item!, element, typer))
  return isFound ? booleanType : undefined
}

export const join: Hook<"join"> = (left, right, shared, typer) => {
  if ([left, right].includes(flexible())) return undefined
  // Whatever stands beside an `Any` must still suit the context.
  if (left === anyType || right === anyType) {
    const other = left === anyType ? right : left
    return other.kind === "constant" ? typer.widen(other) : other
  }
  if (shared) return shared
  const parts = [left, right]
    .flatMap((type) => (isFlexible(type) ? type.children : type))
    .flatMap(alternativesOf)
  return union(parts.map((part) => (part.kind === "constant" ? typer.widen(part) : part)))
}

/** mypy reads a second alternative with the first as its context, so one generic type must suit the other. */
function alternative(left: Type, right: Type, typer: Typer): Type | undefined {
  const context = typer.settle(present(left, typer))
  const isGeneric = (type: Type) => alternativesOf(type).some((part) => !isLiteral(part) && part.size > 1)
  const clashes =
    context && isGeneric(context) && isGeneric(right) && !typer.fits(right, union([context, nullType]))
  // `settle` widens a declared `Literal`, which mypy keeps as a type argument.
  const keepsLiteral = hasFlexible(left) && isGeneric(right) && [...partsOf(left)].some(isDeclaredLiteral)
  const isUnknownContext = isGeneric(right) && [...partsOf(left)].some(hidesClass)
  return clashes || keepsLiteral || isUnknownContext ? undefined : typer.join(left, right)
}

export const conditional: Rule = ([left, test, right], typer) => {
  // mypy skips the arm that a literal test rules out, so the other learns no type arguments from it.
  if (test === booleanConstant && !(typer.settle(left!) && typer.settle(right!))) return undefined
  const type = alternative(left!, right!, typer)
  return type && (isMixed(type) || isFlexible(left!) || isFlexible(right!)) ? flexible(type) : type
}

/** `a or b` and `a and b`, given what is left of `a` when it is the result. */
function shortCircuit(kept: (left: Type, typer: Typer) => Type): Rule {
  return ([left, right], typer) => {
    const rest = kept(typer.settle(left!)!, typer)
    const type = alternative(rest, right!, typer)
    if (!type || (hasFlexible(type) && left !== anyType)) return undefined
    // `flag or True` has a literal type, and `count or price` is no float, whatever it may be passed to.
    if (type === booleanType && [left, right].includes(booleanConstant)) return booleanConstant
    const isPromoted = alternativesOf(type).includes(floatType) && !hasFlexible(right!)
    return isPromoted ? union([rest, right!.kind === "constant" ? typer.widen(right!) : right!]) : type
  }
}

/** The same with a name as the second operand, whose type no context can change. */
export const beforeName =
  (rule: Rule, kept: (left: Type, typer: Typer) => Type): Rule =>
  ([left, right], typer) =>
    hasFlexible(left!) || rule([left!, right!], typer) ? undefined : union([kept(left!, typer), right!])

/** `a == b == c`. */
export const equalities: Rule = (operands, typer) =>
  operands.slice(1).every((right, at) => overlaps(operands[at]!, right, typer)) ? booleanType : undefined

export const not: Rule = ([value]) => (value === booleanConstant ? value : booleanType)
export const or: Rule = shortCircuit(present)
export const and: Rule = shortCircuit((left, typer) => typer.scope.resolve(left))

export const tupleOf: Rule = (items, typer) => tuple(items.map((item) => flexible(typer.inferred(item))))

const aimedTuple = (aim: Type | undefined, typer: Typer): Type | undefined =>
  aim && alternativesOf(typer.scope.resolve(aim)).find(({ kind }) => kind === "tuple")

/** Where no tuple is meant, one more item can still carry anything to the aim, as in `(x, aim)[1]`. */
export const tupleAdvice: Pick<Form, "wants" | "wantsMore"> = {
  wants: (items, aim, typer) => {
    const slots = aimedTuple(aim, typer)?.children ?? []
    return slots.length > 0 ? [slotType(slots[items.length] ?? slots.at(-1)!)] : aim ? [aim] : []
  },
  wantsMore: (items, aim, typer) =>
    aim !== undefined && items.length < (aimedTuple(aim, typer)?.children.length ?? 2),
}

export const inferred: Hook<"inferred"> = (type) => {
  if (type === nullType) return undefined
  return isMixed(type) ? flexible(type) : type
}

export const fits: Hook<"fits"> = (from, to, typer) => {
  if (from === ANY_ITEMS || to === ANY_ITEMS) return from === to
  if (from === nullType) return to === nullType
  // Where no union is expected, mypy's join finds a common class, but not always a protocol or a generic type.
  const isElusive = to.kind !== "union" && (to.size > 1 || /^(Sized|Hashable|Supports\w+)$/.test(to.name))
  if (isFlexible(from) && (from.children.length === 0 || isElusive)) return false
  return from.kind === "union" && hasFlexible(from)
    ? from.children.every((part) => typer.fits(isNone(part) ? NONE : part, to))
    : undefined
}

export const passes: Hook<"passes"> = (from, to, typer) => {
  // Type arguments are learnt from views, which a union may lack, and which tell nothing of an empty literal.
  const needsView = isNamed(to, "Iterable", "Reversible")
    ? from !== anyType
    : typer.scope.resolve(from).kind === "union" && to.size > 1 && !["union", "literal"].includes(to.kind)
  const isBlind = needsView && !typer.views(from).some(({ head }) => head === to.head)
  // A generic function would take `[1, "a"]` as a list of objects.
  const isJoined = !isFlexible(from) && hasMixture(from) && [...partsOf(to)].some(isMixed)
  return from === nullType || isBlind || isJoined ? false : undefined
}

export const views: Hook<"views"> = (type, inherited, typer) => {
  const [own] = inherited
  if (!isUsable(type) || hasMixture(type)) return []
  if (type === anyType)
    return [type, ...["Iterable", "Iterator", "Reversible"].map((name) => named(name, [type]))]
  if (own!.kind === "union") {
    const [some, ...others] = own!.children.map((part) => typer.views(part))
    return some!.filter((view) => others.every((other) => other.includes(view)))
  }
  if (!isFixedTuple(own!)) return inherited
  const items = union(own!.children)
  if (own!.children.length === 0) return [own!]
  // Items of different types are not iterated, since mypy's join of them may be a union or a common class.
  if (isMixed(items)) return [own!, named("Container", [items]), named("Sized")]
  return [own!, ...typer.views(named("Sequence", [items]))]
}

/** `or` and `if` can make a union of any two types, and a literal a container of any. Few of them lead anywhere. */
export const explores: Hook<"explores"> = (from, to, mentioned) => {
  if (to === ANY_ITEMS) return false
  // An index takes a tuple out of a dict's literal.
  if (from.kind === "map" && to.kind === "tuple" && from.children[1]!.children[0]?.kind === "tuple")
    return true
  if (isFlexible(to)) return to.children.every((least) => mentioned.has(least))
  if (to.size === 1 || to === union([intType, floatType])) return true
  return !isMixed(to) && !hasFlexible(from) && (to.kind === "union" || hasMentionedArguments(to, mentioned))
}
