/**
 * What an expression is besides its type, and where it may be used. A plain type is that of a temporary.
 * An lvalue, a list in braces and a cast that could be read as a type are each marked.
 */
import {
  booleanType,
  has,
  isNamed,
  isOperator,
  named,
  operator,
  primitive,
  stringType,
  voidType,
} from "../types/forms.ts"
import { isArithmetic } from "./assignability.ts"
import { BARE_FUNCTION, pointerTo, qualified, unqualified } from "./spelling.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Typer } from "../shared/typer.ts"
import { reserved } from "./concepts.ts"

export const CHAR: Type = primitive("char")
/** What stands for an element of a `std::vector<bool>`. It converts to `bool`, but is not one. */
export const BIT: Type = named("BitReference")
/** A name inside a lambda that has not captured it. Nothing takes it, and it has no members. */
export const UNCAPTURED: Type = operator("uncaptured")

export const SEQUENCES: readonly string[] = ["std::vector", "std::deque", "std::list"]
export const SETS: readonly string[] = ["std::set", "std::multiset", "std::unordered_set"]
export const MAPS: readonly string[] = ["std::map", "std::multimap", "std::unordered_map"]
export const SMART_POINTERS: readonly string[] = ["std::shared_ptr", "std::unique_ptr"]
export const PRODUCTS: readonly string[] = ["std::pair", "std::tuple"]
const WRAPPERS = new Set([
  "lvalue",
  "const",
  "declarator",
  ...["Exact", "Converts", "Braced", "Like", "Returned"].map(reserved),
])

export const isOneOf = (type: Type, typer: Typer, ...names: string[]): boolean =>
  names.includes(typer.scope.nameOf(type) ?? "")

export const isLvalue = (type: Type): boolean =>
  isOperator(type, "lvalue") || (type.kind === "reference" && !has(type, "rvalue"))
export const isConstant = (type: Type): boolean => type.kind !== "pointer" && has(type, "const")

/** A variable of this type. One that is not understood stays as it is, so that it never blocks. */
export function lvalue(type: Type, typer: Typer, isReadOnly = false): Type {
  const value = valueOf(type, typer)
  if (typer.isOpaque(value)) return value
  const isConst = isConstant(typer.scope.resolve(type)) || (isReadOnly && type.kind !== "reference")
  return makeType("operator", "lvalue", [value], isConst ? ["const"] : [])
}

/** The type of an expression's value, or of the value that a parameter asks for. */
export function valueOf(type: Type, typer: Typer): Type {
  if (type.kind === "primitive") return type
  const resolved = type.kind === "constant" ? typer.scope.widenConstants(type) : typer.scope.resolve(type)
  const isWrapper =
    resolved.kind === "reference" || (WRAPPERS.has(resolved.name) && resolved.children.length === 1)
  return isWrapper ? valueOf(childAt(resolved), typer) : resolved
}

/** The type that a template deduces from an argument. */
export function decayed(type: Type, typer: Typer): Type {
  const value = valueOf(type, typer)
  if (value.kind === "array") return pointerTo(qualified(childAt(value), isConstant(type) ? ["const"] : []))
  return value.kind === "function" && value.name === BARE_FUNCTION ? pointerTo(value) : value
}

/** A member of an object is constant if the object is, and an lvalue if the object is. */
export function partOf(owner: Type, part: Type, typer: Typer): Type {
  const place = lvalue(part, typer, isConstant(owner))
  if (isLvalue(owner) || part.kind === "reference") return place
  return qualified(valueOf(part, typer), isConstant(place) ? ["const"] : [])
}

/** The type of the elements of a container, `const` if its iterators cannot change them. */
export function elementOf(container: Type, typer: Typer): Type | undefined {
  const value = valueOf(container, typer)
  const [first = CHAR, second = CHAR] = value.children
  const cv = isConstant(container) ? ["const"] : []
  if (isOneOf(value, typer, ...MAPS))
    return qualified(named("std::pair", [qualified(first, ["const"]), second]), cv)
  if (isOneOf(value, typer, ...SETS, "std::string_view")) return qualified(first, ["const"])
  if (isNamed(value, "std::span")) return first
  return value === stringType || isOneOf(value, typer, ...SEQUENCES, "std::array")
    ? qualified(first, cv)
    : undefined
}

export const iteratorOf = (container: Type): Type => named("std::ranges::iterator_t", [container])

/** The container that an iterator runs through. */
export function containerOf(iterator: Type): Type | undefined {
  if (isNamed(iterator, "std::reverse_iterator")) return containerOf(childAt(iterator))
  return isNamed(iterator, "std::ranges::iterator_t") ? childAt(iterator) : undefined
}

/** The type of `*x`. */
export function pointee(type: Type, typer: Typer): Type | undefined {
  const value = decayed(type, typer)
  const [target] = value.children
  const container = containerOf(value)
  const element = container && elementOf(container, typer)
  if (element) return holdsBits(container, typer) ? BIT : lvalue(element, typer)
  if (!target || unqualified(target) === voidType || target.kind === "array") return undefined
  if (value.kind === "optional") return partOf(type, target, typer)
  const isPointer = value.kind === "pointer" || isNamed(value, ...SMART_POINTERS)
  return isPointer ? lvalue(target, typer, has(value, "const")) : undefined
}

export function holdsBits(container: Type, typer: Typer): boolean {
  const value = valueOf(container, typer)
  return value.kind === "list" && childAt(value) === booleanType
}

/** The arithmetic type that an expression has or stands for. */
export function numberOf(type: Type, typer: Typer): Type | undefined {
  const value = valueOf(type, typer)
  return value === BIT ? booleanType : isArithmetic(value) && !value.name.endsWith("128") ? value : undefined
}

export const braces = (items: readonly Type[]): Type => operator("braces", ...items)
export const isBraces = (type: Type): boolean => isOperator(type, "braces")

export const isCString = (value: Type): boolean =>
  value.kind === "pointer" && childAt(value) === CHAR && !has(value, "volatile")
export const isText = (value: Type): boolean =>
  isCString(value) || value === stringType || isNamed(value, "std::string_view")
