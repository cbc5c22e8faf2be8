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
  primitive,
  slotType,
  stringType,
  tuple,
  union,
} from "../types/forms.ts"
import { partsOf, withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { flexible, hasFlexible, isFlexible } from "../shared/flexible.ts"
import type { Form, LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { hasMentionedArguments } from "../shared/redundancy.ts"

type Hook<Name extends keyof LanguageTable> = NonNullable<LanguageTable[Name]>

const intType = primitive("bigint")
const floatType = primitive("f64")
const bytesType = primitive("bytes")

/** The value `None`. The plain type is kept for calls that return nothing, whose result may not be used. */
export const NONE: Type = literal(nullType, "None")
export const BYTES_CONSTANT: Type = literal(bytesType, "?")
/** The value of an integer literal is not kept. */
export const NATURAL: Type = integerConstant(0n, 1n)
export const SIGNED: Type = integerConstant(-1n, 1n)

const isNone = (type: Type): boolean => type === nullType || type === NONE
export const isLiteral = (type: Type): boolean => type.kind === "constant" || type.kind === "literal"
const isDeclaredLiteral = (type: Type): boolean =>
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

export const isFixedTuple = (type: Type): boolean =>
  type.kind === "tuple" && type.children.every(({ kind }) => kind !== "parameter")

export const isIntegerLiteral = (type: Type): boolean =>
  type.kind === "literal" ? type.children[0] === intType : type.kind === "constant" && type.name === "integer"

export const isValue = (type: Type, typer: Typer): boolean =>
  type !== nullType && typer.settle(type) !== undefined

/** Within an operand of arithmetic, mypy 1.0 takes a test of such an object for a failed overload. */
const isAlwaysTrue = (type: Type, typer: Typer): boolean =>
  typer.scope.resolve(type).kind === "named" && !typer.isOpaque(type) && !typer.passes(type, named("Sized"))

/** mypy refuses to test a function, and takes a test of a literal as decided. */
export const isTestable = (type: Type, typer: Typer): boolean =>
  type === booleanConstant ||
  (type !== nullType &&
    !hasFlexible(type) &&
    !isLiteral(type) &&
    !isAlwaysTrue(type, typer) &&
    typer.scope.resolve(type).kind !== "function")

/** mypy refuses to format bytes, which would come out as `b'...'`. */
export const isPrintable = (type: Type, typer: Typer): boolean =>
  isValue(type, typer) &&
  !alternativesOf(typer.widen(typer.scope.resolve(typer.settle(type)!))).includes(bytesType)

export function isOrdered(type: Type, typer: Typer): boolean {
  if (type === anyType) return false
  if ([floatType, stringType, bytesType].some((scalar) => typer.passes(type, scalar))) return true
  const [own] = typer.views(type)
  const isSequence = own?.kind === "list" || (own?.kind === "tuple" && own.children.length > 0)
  return isSequence && own.children.every((slot) => isOrdered(slotType(slot), typer))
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
  if (left === anyType || right === anyType) return left === anyType ? right : left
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
    const rest = kept(left!, typer)
    const type = alternative(rest, right!, typer)
    if (!type || hasFlexible(type) || isFlexible(left!)) return undefined
    // mypy reads `a or None or b` from the right, with no context for `b`, so this must end the chain.
    if (right === NONE) return flexible(type)
    if (kept !== present && isAlwaysTrue(right!, typer)) return flexible(type)
    // `flag or True` has a literal type, and `count or price` is no float, whatever it may be passed to.
    if (type === booleanType && [left, right].includes(booleanConstant)) return booleanConstant
    const isPromoted = alternativesOf(type).includes(floatType) && !hasFlexible(right!)
    return isPromoted ? union([rest, right!.kind === "constant" ? typer.widen(right!) : right!]) : type
  }
}

export const not: Rule = ([value]) => (value === booleanConstant ? value : booleanType)
export const or: Rule = shortCircuit(present)
export const and: Rule = shortCircuit((left, typer) => typer.scope.resolve(left))

const mappingOf = (type: Type, typer: Typer): readonly Type[] =>
  typer.views(type).find((view) => isNamed(view, "Mapping"))?.children ?? []

/** `{**a, k: v}`. Without a context mypy types it by the entries alone, so they must have just the types of `a`. */
export const extended =
  (dict: Type): Rule =>
  ([base, ...entries], typer) => {
    const slots = mappingOf(base!, typer)
    const isExact = (part: Type, at: number) => !hasFlexible(part) && typer.widen(part) === slots[at % 2]
    return entries.every(isExact) ? withChildren(dict, slots) : undefined
  }

export const wantsEntry: NonNullable<Form["wants"]> = ([base, ...entries], aim, typer) =>
  [(base ? mappingOf(base, typer)[entries.length % 2] : aim) ?? []].flat()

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
  if (type === nullType || hasMixture(type)) return []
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
  if (isFlexible(to)) return to.children.every((least) => mentioned.has(least))
  if (to.size === 1 || to === union([intType, floatType])) return true
  return !isMixed(to) && !hasFlexible(from) && (to.kind === "union" || hasMentionedArguments(to, mentioned))
}
