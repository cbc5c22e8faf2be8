/** What can be done with the values of a type: copying, assigning, comparing, and making one. */
import { has, isNamed, isOperator, stringType } from "../types/forms.ts"
import { supertypesOf } from "../types/index.ts"
import { childAt, type Type } from "../types/type.ts"
import type { Typer } from "../shared/typer.ts"
import { isArithmetic } from "./assignability.ts"
import { isConcept } from "./concepts.ts"
import {
  containerOf,
  elementOf,
  isOneOf,
  MAPS,
  numberOf,
  PRODUCTS,
  SEQUENCES,
  SETS,
  SMART_POINTERS,
  valueOf,
} from "./values.ts"

export const fieldsOf = (type: Type, typer: Typer): Type[] =>
  typer.membersOf(type).filter((member) => !has(member, "method"))

export function isCopyable(type: Type, typer: Typer, seen: Set<Type> = new Set()): boolean {
  const value = valueOf(type, typer)
  if (seen.has(value) || ["pointer", "function"].includes(value.kind)) return true
  if (isNamed(value, "std::shared_ptr", "std::weak_ptr", "std::span") || containerOf(value)) return true
  // Each of these stands for many types, so two of them may not be mixed.
  if (isConcept(value, "View", "Written")) return false
  seen.add(value)
  const lineage = [value, ...supertypesOf("cpp", value, typer.scope)]
  const parts = [
    ...value.children,
    ...lineage.flatMap((base) => fieldsOf(base, typer).map((field) => childAt(field))),
  ]
  return (
    !lineage.some((base) => isNamed(base, "std::unique_ptr", "std::istream", "std::ostream")) &&
    parts.every((part) => isCopyable(part, typer, seen))
  )
}

/** Whether a variable of a type can be assigned to, if only from a temporary. */
export function isReplaceable(type: Type, typer: Typer, outer: readonly Type[] = []): boolean {
  const resolved = typer.scope.resolve(type)
  if (outer.includes(resolved)) return true
  if (isOperator(resolved, "const") || resolved.kind === "reference") return false
  if (resolved.kind === "array") return outer.length > 0 && isReplaceable(childAt(resolved), typer, outer)
  const lineage = [resolved, ...supertypesOf("cpp", resolved, typer.scope)]
  const holders = [...PRODUCTS, ...SEQUENCES, "std::array", "std::optional", "std::variant"]
  const parts = [
    ...(isOneOf(resolved, typer, ...holders) ? resolved.children : []),
    ...lineage.flatMap((base) => fieldsOf(base, typer).map((field) => childAt(field))),
  ]
  return (
    !lineage.some((base) => isNamed(base, "std::istream", "std::ostream")) &&
    parts.every((part) => isReplaceable(part, typer, [...outer, resolved]))
  )
}

/** Whether `T()` is known to make a value. It is not for one of the `outer` types that hold it. */
export function hasDefault(type: Type, typer: Typer, outer: readonly Type[] = []): boolean {
  if (outer.includes(type)) return false
  const parts = slotsOf(type, typer)?.required ?? []
  if (parts.length > 0)
    return parts.every((part) => hasDefault(typer.scope.resolve(part), typer, [...outer, type]))
  const isHandle = type.kind === "pointer" || isOneOf(type, typer, "std::optional", ...SMART_POINTERS)
  return (
    isArithmetic(type) ||
    isHandle ||
    (valueOf(type, typer) === type && elementOf(type, typer) !== undefined && !isNamed(type, "std::array"))
  )
}

/** Whether two values of a type can be compared with `<` and `==`. Those of an alias that holds itself cannot. */
export function isOrdered(type: Type, typer: Typer, outer: readonly Type[] = []): boolean {
  const value = valueOf(type, typer)
  if (outer.includes(value)) return false
  if (isArithmetic(value) || value === stringType || isNamed(value, "std::string_view")) return true
  const ordered = [...SEQUENCES, ...PRODUCTS, "std::set", "std::map", "std::array", "std::optional"]
  return (
    isOneOf(value, typer, ...ordered) &&
    value.children.every((part) => part.kind === "value" || isOrdered(part, typer, [...outer, value]))
  )
}

/** Whether the algorithms can compare two values of a type, as they also can pointers. */
export const isSortable = (value: Type, typer: Typer): boolean =>
  isOrdered(value, typer) ||
  isNamed(value, ...SMART_POINTERS) ||
  (value.kind === "pointer" && childAt(value).kind !== "function")

/** Whether a container can be made from two iterators. */
export const isRefillable = (type: Type, typer: Typer): boolean =>
  type === stringType || (isOneOf(type, typer, ...SEQUENCES, ...SETS, ...MAPS) && isCopyable(type, typer))

/** The types of the items in a type's braces: those that must be there, and that of any more. */
export function slotsOf(
  type: Type,
  typer: Typer,
): { required: readonly Type[]; rest?: Type; most?: number } | undefined {
  const value = valueOf(type, typer)
  if (isOneOf(value, typer, ...PRODUCTS)) return { required: value.children }
  if (isOneOf(value, typer, ...SEQUENCES, ...SETS, ...MAPS, "std::array")) {
    const rest = valueOf(elementOf(value, typer)!, typer)
    if (!isCopyable(rest, typer)) return { required: [] }
    if (!isNamed(value, "std::array")) return { required: [], rest }
    return numberOf(rest, typer) || rest === stringType
      ? { required: [], rest, most: Number(childAt(value, 1).name) || 0 }
      : undefined
  }
  const fields = typer.scope.parents(value).length === 0 ? fieldsOf(value, typer) : []
  return fields.length > 0 ? { required: fields.map((field) => childAt(field)) } : undefined
}
