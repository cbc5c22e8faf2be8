/** When two types can be one, and what the context may make of a literal or of an undecided value. */
import { integerConstant, isNamed, named, primitive, stringType, tuple } from "../types/forms.ts"
import { covers, floatBits, isIntegral, rangeOf } from "../types/numbers.ts"
import { withChildren } from "../types/traverse.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { isFlexible } from "../shared/flexible.ts"
import type { Typer } from "../shared/typer.ts"
import {
  awaitsContext,
  implementing,
  isIn,
  isKey,
  isNumber,
  isParsable,
  isShared,
  isValue,
  peeled,
  pinnedAs,
  somePart,
  storable,
  UNDECIDED,
  unpinned,
} from "./values.ts"

const PARSED = named("infer::Parsed")
const isOrdered = storable("Ord")
const isCopy = storable("Copy")

export function errorOf({ name }: Type): Type {
  if (name === "boolean") return named("std::str::ParseBoolError")
  if (name === "char") return named("std::char::ParseCharError")
  if (name === "string") return named("std::convert::Infallible")
  return named(name.startsWith("f") ? "std::num::ParseFloatError" : "std::num::ParseIntError")
}

/** The error of a `Result`, once its value has been decided. */
const errorAfter = (result: Type, value: Type | undefined): Type =>
  childAt(result) === PARSED && isNamed(childAt(result, 1), "infer::Error") && value?.kind === "primitive"
    ? errorOf(value)
    : childAt(result, 1)

/** What `collect()` makes of some items, given a target that may have undecided parts. */
export function collected(item: Type, target: Type, typer: Typer): Type | undefined {
  if (target === UNDECIDED) return named("infer::Collection", [item])
  if (target === stringType) {
    const isPiece =
      peeled(item).name === "char" || item === stringType || (isShared(item) && childAt(item).name === "str")
    return isPiece ? target : undefined
  }
  if (target.kind === "optional" || target.kind === "result") {
    const all = item.kind === target.kind ? collected(childAt(item), childAt(target), typer) : undefined
    if (!all || target.kind === "optional") return all && withChildren(target, [all])
    const error = unify(errorAfter(item, all.children[0]), childAt(target, 1), typer)
    return error && withChildren(target, [all, error])
  }
  const isMap = target.kind === "map" || isNamed(target, "BTreeMap")
  const isHashed = target.kind === "map" || target.kind === "set"
  const isSorted = isNamed(target, "BTreeMap", "BTreeSet", "BinaryHeap")
  if (!isHashed && !isSorted && target.kind !== "list" && !isNamed(target, "VecDeque")) return undefined
  const own = unify(item, isMap ? tuple(target.children) : childAt(target), typer)
  const all = own && withChildren(target, isMap ? own.children : [own])
  return all && (isHashed ? isKey(childAt(all), typer) : !isSorted || isOrdered(childAt(all), typer))
    ? all
    : undefined
}

/** What `partition` and `unzip` make of some items. A collection of copies takes references to them too. */
function extended(item: Type, target: Type, typer: Typer): Type | undefined {
  if (target === UNDECIDED || target.kind === "optional" || target.kind === "result") return undefined
  return (
    collected(item, target, typer) ??
    (isShared(item) && isCopy(childAt(item), typer) ? collected(childAt(item), target, typer) : undefined)
  )
}

/** What `sum()` makes of some items. */
export function summed(item: Type, target: Type): Type | undefined {
  if (item.kind !== "optional" && item.kind !== "result")
    return isNumber(peeled(item)) ? unify(peeled(item), target) : undefined
  const total = item.kind === target.kind ? summed(childAt(item), childAt(target)) : undefined
  return total && unify(withChildren(item, item.children.with(0, total)), target)
}

export const convertsInto = (from: Type, to: Type, typer: Typer): boolean =>
  typer.scope.ancestors(typer.widen(from)).includes(named("Into", [to])) || typer.widen(from) === to

/** The types that the context may choose for each undecided value. */
const CHOICES: Readonly<Record<string, (to: Type, typer: Typer, source: Type) => boolean>> = {
  "infer::Parsed": isParsable,
  "infer::Integer": (to) => isIntegral(to) || (to.kind === "constant" && to.name === "integer"),
  "infer::Default": implementing("Default"),
  "infer::Into": (to, typer, source) =>
    convertsInto(source, to, typer) ||
    (to.kind === "optional" && childAt(to) === source) ||
    (to.kind === "list" && source.kind === "array" && unify(childAt(source), childAt(to)) === childAt(to)),
}

function decide(open: Type, to: Type, typer: Typer): Type | undefined {
  if (isIn("self::", to) || to.kind === "operator") return undefined
  const source = open.children[0] ?? open
  if (open.name === "infer::Collection") return collected(source, to, typer)
  if (open.name === "infer::Extended") return extended(source, to, typer)
  if (open.name === "infer::Halves") {
    const half =
      to.kind === "tuple" && to.children.length === 2 ? unify(childAt(to), childAt(to, 1)) : undefined
    const all = half && extended(source, half, typer)
    return all && tuple([all, all])
  }
  if (!isValue(to, typer)) return undefined
  if (open.name === "infer::Sum") return summed(source, to)
  return CHOICES[open.name]?.(to, typer, source) ? to : undefined
}

/** The one type that two can be without coercion. Only with a `typer` may one side decide the other's `collect()` or the like. */
export function unify(left: Type, right: Type, typer?: Typer): Type | undefined {
  if (left === right || right === UNDECIDED) return left
  if (left === UNDECIDED) return right
  if (isFlexible(left) || isFlexible(right)) {
    const [one, other] = [left, right].map((type) => (isFlexible(type) ? type.children[0] : type))
    return one && other ? unify(one, other, typer) : (one ?? other)
  }
  if (isIn("infer::", left)) return typer && decide(left, right, typer)
  if (isIn("infer::", right) || (right.kind === "constant" && left.kind !== "constant"))
    return unify(right, left, typer)
  if (left.kind === "constant") {
    if (left.name === "float") return floatBits(unpinned(right)) ? right : undefined
    const [one, other] = [rangeOf(left)!, rangeOf(unpinned(right))]
    if (right.kind !== "constant" || !other) return covers(other, one) ? right : undefined
    const max = one.max > other.max ? one.max : other.max
    return integerConstant(one.min < 0n || other.min < 0n ? -max : 0n, max)
  }
  if (isIn("literal::", left) || isIn("literal::", right))
    return unpinned(left) === unpinned(right) ? unpinned(left) : undefined
  if (left.head !== right.head) return undefined
  const children = left.children.map((child, at) => unify(child, childAt(right, at), typer))
  if (left.kind === "result")
    children[1] = unify(errorAfter(left, children[0]), errorAfter(right, children[0]), typer)
  return children.every((child) => child !== undefined) ? withChildren(left, children) : undefined
}

/** The types that a name which holds a literal is tried as. All its uses must agree on one. */
export const PINS: readonly string[] = ["i32", "usize", "u32", "u64", "i64", "u8", "f64", "f32"]

export const pinsFor = (type: Type): string[] =>
  PINS.filter((pin) =>
    somePart(type, (part) => part.kind === "constant" && unify(part, primitive(pin)) !== undefined),
  )

/** A type whose literals are all tried as `pin`, or else as the first type that they can be. */
export function pinned(type: Type, pin = "i32"): Type {
  if (type.kind !== "constant")
    return withChildren(
      type,
      type.children.map((child) => pinned(child, pin)),
    )
  return pinnedAs([pin, ...PINS].find((each) => unify(type, primitive(each))) ?? "i128")
}

/** One of the types that an expression can be given, for a search to aim at. */
export function sampleOf(type: Type): Type {
  if (type.kind === "constant") return unpinned(pinned(type))
  if (!isIn("infer::", type)) return withChildren(type, type.children.map(sampleOf))
  const source = type.children[0] && sampleOf(type.children[0])
  if (!source || awaitsContext(source)) return primitive("i32")
  const all = makeType("list", "", [source])
  if (type.name === "infer::Halves") return tuple([all, all])
  return isNamed(type, "infer::Collection", "infer::Extended") ? all : source
}
