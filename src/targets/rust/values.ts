/**
 * What rustc's inference and method lookup do, as far as no signature can say it. Three families of types exist
 * only in this table:
 *
 * - `infer::` is a value whose type the context must decide, as that of `x.into()`.
 * - `iter::` is an iterator, or what can become one. Many real types collapse into each, so none may be stored.
 * - `self::` is a way to be a receiver, a key or an argument.
 */
import { anyType, has, integerConstant, isNamed, isOperator, named, operator } from "../types/forms.ts"
import { covers, floatBits, isIntegral, isNumeric, rangeOf } from "../types/numbers.ts"
import { dereferences } from "./assignability.ts"
import { withChildren } from "../types/traverse.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { flexible, isFlexible } from "../shared/flexible.ts"
import type { LanguageTable } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"

export type Test = (type: Type, typer: Typer) => boolean

export const isIn = (family: string, { kind, name }: Type): boolean =>
  kind === "named" && name.startsWith(family)
export const somePart = (type: Type, test: (part: Type) => boolean): boolean =>
  test(type) || type.children.some((child) => somePart(child, test))
export const isShared = (type: Type): boolean => type.kind === "reference" && has(type, "const")
export const isText = ({ kind, name }: Type): boolean =>
  kind === "primitive" && ["str", "string"].includes(name)
export const isSequence = ({ kind }: Type): boolean => ["list", "array", "slice"].includes(kind)
export const peeled = (type: Type): Type => (isShared(type) ? childAt(type) : type)

export const reference = (type: Type, isMutable = false): Type =>
  makeType("reference", "", [type], isMutable ? [] : ["const"])

export const BYTE_STRING: Type = named("infer::Bytes")

/** An expression that ends in `as T`, after which `<` would start type arguments. */
export const endingInCast = (type: Type): Type => operator("cast", type)
export const endsInCast = (type: Type): boolean => isOperator(type, "cast")
export const uncast = (type: Type): Type => (endsInCast(type) ? childAt(type) : type)

/** A type without its lifetimes, which are the borrow checker's business, and without aliases. */
export function erased(written: Type, typer: Typer): Type {
  return typer.remembered(erase, written)
}

function erase(written: Type, typer: Typer): Type {
  const type = typer.scope.resolve(written)
  if (type.kind === "lifetime") return makeType("lifetime", "'_")
  const children = type.children.map((child) => erased(child, typer))
  return type.kind === "reference" && type.name
    ? makeType("reference", "", children, type.qualifiers)
    : withChildren(type, children)
}

const knownTypes = new WeakMap<Type, Type>()

/** What is known of an expression's type without a context. Literals stay undecided, as they do for rustc. */
export function known(type: Type): Type {
  const [least] = type.children
  if (!least) return type
  let result = knownTypes.get(type)
  if (!result) {
    result =
      isFlexible(type) || endsInCast(type) ? known(least) : withChildren(type, type.children.map(known))
    knownTypes.set(type, result)
  }
  return result
}

export const isInteger = (type: Type): boolean =>
  isIntegral(type) || (type.kind === "constant" && type.name === "integer")
export const isNumber = (type: Type): boolean => isNumeric(type) || type.kind === "constant"

/** Whether a value can be moved, given a context that decides its type. */
export const isStorable: Test = (type) =>
  type.kind !== "slice" &&
  !["str", "Path", "dyn", "any"].includes(type.name) &&
  !somePart(type, (part) => isIn("iter::", part))

/** Whether an expression's type needs no context, and is the very type that rustc gives it. */
export const isDecided: Test = (type) =>
  !awaitsContext(type) && !somePart(type, (part) => isIn("iter::", part))

/** Whether some part of a type is left for the text around to decide. */
export const awaitsContext = (type: Type): boolean =>
  somePart(type, (part) => isIn("infer::", part) || (isFlexible(part) && part.children.length === 0))

export const isValue: Test = (type, typer) => isStorable(type, typer) && isDecided(type, typer)

export function implementing(...traits: string[]): Test {
  const needed = traits.map((trait) => named(trait))
  return (type, typer) =>
    isDecided(type, typer) &&
    needed.every((trait) => typer.scope.ancestors(typer.scope.widenConstants(known(type))).includes(trait))
}

export function storable(...traits: string[]): Test {
  const hasTraits = implementing(...traits)
  return (type, typer) => isStorable(type, typer) && hasTraits(type, typer)
}

export const isBorrowable = (type: Type): boolean =>
  type.name !== "any" && !somePart(type, (part) => isIn("infer::", part) || isIn("iter::", part))
export const isScalar: Test = (type) => {
  const scalar = peeled(known(type))
  return isNumber(scalar) || ["boolean", "char"].includes(scalar.name)
}
export const integer: Test = (type) => isInteger(uncast(type))
export const number: Test = (type) => isNumber(uncast(type))
export const isKey: Test = storable("Hash", "Ord")
export const isParsable: Test = (type) =>
  isNumber(uncast(type)) || ["boolean", "char", "string"].includes(uncast(type).name)

export function collects(item: Type, target: Type, typer: Typer): boolean {
  if (target.kind === "primitive") {
    const isPiece =
      peeled(item).name === "char" ||
      item.name === "string" ||
      (isShared(item) && childAt(item).name === "str")
    return target.name === "string" && isPiece
  }
  const isMap = target.kind === "map" || isNamed(target, "BTreeMap")
  const isKeyed = isMap || target.kind === "set" || isNamed(target, "BTreeSet")
  if (isKeyed ? !isKey(childAt(target), typer) : target.kind !== "list" && !isNamed(target, "VecDeque"))
    return false
  return unify(item, isMap ? makeType("tuple", "", target.children) : childAt(target)) !== undefined
}

const convertsInto = (from: Type, to: Type, typer: Typer): boolean =>
  typer.scope.ancestors(typer.widen(from)).includes(named("Into", [to])) || typer.widen(from) === to

/** The types that the context may choose for each undecided value. */
const CHOICES: Readonly<Record<string, (to: Type, typer: Typer, source: Type) => boolean>> = {
  "infer::Parsed": isParsable,
  "infer::Integer": isIntegral,
  "infer::Bytes": (to) => isShared(to) && childAt(to).kind === "slice" && childAt(childAt(to)).name === "u8",
  "infer::Error": () => false,
  "infer::Default": implementing("Default"),
  "infer::Sum": (to, _, item) => unify(item, to) === to,
  "infer::Collection": (to, typer, item) => collects(item, to, typer),
  "infer::Into": (to, typer, source) =>
    convertsInto(source, to, typer) ||
    (to.kind === "optional" && childAt(to) === source) ||
    (to.kind === "list" && source.kind === "array" && unify(childAt(source), childAt(to)) === childAt(to)),
}

/** The one type that two can be without coercion. */
export function unify(left: Type, right: Type): Type | undefined {
  if (left === right) return left
  if (isFlexible(left) || isFlexible(right)) {
    const [one, other] = [left, right].map((type) => (isFlexible(type) ? type.children[0] : type))
    return one && other ? unify(one, other) : (one ?? other)
  }
  if (right.kind === "constant" && left.kind !== "constant") return unify(right, left)
  if (left.kind === "constant") {
    if (left.name === "float") return floatBits(right) ? right : undefined
    const [one, other] = [rangeOf(left)!, rangeOf(right)]
    if (right.kind !== "constant" || !other) return covers(other, one) ? right : undefined
    const max = one.max > other.max ? one.max : other.max
    return integerConstant(one.min < 0n || other.min < 0n ? -max : 0n, max)
  }
  if (left.head !== right.head) return undefined
  const children = left.children.map((child, at) => unify(child, childAt(right, at)))
  return children.every((child) => child !== undefined) ? withChildren(left, children) : undefined
}

export const join: NonNullable<LanguageTable["join"]> = (one, other, _, typer) => {
  const [left, right] = [uncast(one), uncast(other)]
  const takes = (to: Type, from: Type) =>
    isDecided(to, typer) && isIn("infer::", from) && typer.fits(from, known(to))
  // `&String` becomes `&str` in either arm.
  const lends = (to: Type, from: Type) => isShared(to) && childAt(to).name === "str" && typer.fits(from, to)
  if (takes(left, right) || lends(left, right)) return left
  return takes(right, left) ? right : unify(left, right)
}

/** Whether a type coerces only to and from those that are built like it. */
const isRigid = ({ kind, name }: Type): boolean =>
  !["constant", "operator", "pointer", "function"].includes(kind) && !["any", "never"].includes(name)

export const fits: NonNullable<LanguageTable["fits"]> = (from, to, typer) => {
  if (from === to || to === anyType) return true
  const target = erased(uncast(to), typer)
  if (endsInCast(from) || target !== to) return typer.fits(uncast(from), target)
  // A parameter that is really generic gives an undecided argument nothing to go by.
  if (isNamed(to, "self::Exact")) return isDecided(from, typer) && typer.fits(from, childAt(to))
  if (isIn("infer::", from)) {
    if (isIn("self::", to)) return false
    return (
      isValue(to, typer) &&
      to.kind !== "operator" &&
      to.kind !== "constant" &&
      CHOICES[from.name]!(to, typer, from.children[0] ?? from)
    )
  }
  if (isIn("iter::", to)) return typer.views(from).some((view) => view.head === to.head && unify(view, to))
  if (isNamed(to, "self::Key")) {
    const key = childAt(to)
    return (
      isShared(from) &&
      (unify(childAt(from), key) === key || (key.name === "string" && childAt(from).name === "str"))
    )
  }
  if (to.kind === "constant") return unify(from, to) === to
  if (isOperator(to, "impl")) {
    const bound = childAt(to)
    if (isNamed(bound, "Into"))
      return isValue(from, typer) && convertsInto(known(from), childAt(bound), typer)
    return !isDecided(from, typer) && !isIn("iter::", from) ? false : undefined
  }
  if (
    from.head !== to.head &&
    isRigid(from) &&
    isRigid(to) &&
    !(from.kind === "reference" && to.kind === "reference")
  )
    return false
  // A literal or undecided value inside a type is one more choice for the context.
  const open = (type: Type): Type =>
    isFlexible(type)
      ? type
      : withChildren(
          type,
          type.children.map((child) =>
            child.kind === "constant" || isIn("infer::", child) ? flexible(child) : open(child),
          ),
        )
  return open(from) === from ? undefined : typer.fits(open(from), to)
}

/** What a value is as a source of items. */
function iterations(type: Type, typer: Typer): Type[] {
  const [item] = type.children
  const isRange = isNamed(type, "Range", "RangeInclusive") && (isInteger(item!) || item!.name === "char")
  const as = (each: Type, ...names: string[]) => names.map((name) => named(`iter::${name}`, [each]))
  if (isNamed(type, "iter::Case")) return as(makeType("primitive", "char"), "Forward", "Into")
  if (isRange || isNamed(type, "iter::Both")) return as(item!, "Both", "Forward", "Into")
  if (isNamed(type, "iter::Forward")) return as(item!, "Forward", "Into")
  if (type.kind === "array") return as(item!, "Array", "Owned", "Into")
  if (type.kind === "list") return as(item!, "Owned", "Into")
  const traits = typer.scope.ancestors(type)
  const itemOf = (trait: string) => traits.find((each) => isNamed(each, trait))?.children[0]?.children[0]
  const [own, given] = [itemOf("Iterator"), itemOf("IntoIterator")]
  return [...(own ? as(own, "Forward") : []), ...(given ? as(given, "Into") : [])]
}

/** The receivers that a method call tries: the value, and then each type that it dereferences to. */
export const views: NonNullable<LanguageTable["views"]> = (expression, _, typer) => {
  const type = known(expression)
  if (isIn("infer::", type)) return []
  const steps = [type, ...dereferences(type, typer.scope)].map((step) => erased(step, typer))
  const last = steps.at(-1)!
  const slice = last.kind === "array" ? [makeType("slice", "", [childAt(last)])] : []
  const mutable = [type, ...dereferences(type, typer.scope, true)]
  const traits = isOperator(last, "dyn") || isOperator(last, "impl") ? typer.scope.parents(last) : []
  return [
    ...iterations(type, typer),
    named("self::Value", [type]),
    named("self::Borrowed", [type.kind === "reference" ? childAt(type) : type]),
    // `&mut T` is ordered itself, so its `cmp` would want a `&&mut T`.
    ...(type.kind === "reference" && !isShared(type) ? [] : [named("self::Compared", [peeled(type)])]),
    ...steps,
    ...(last.kind === "primitive" ? [named("self::Scalar", [last])] : []),
    ...slice,
    ...traits,
    ...mutable.map((step) => named("self::Mutable", [step])),
  ]
}
