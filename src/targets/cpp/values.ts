/**
 * What an expression is besides its type, and where it may be used. A plain type is that of a temporary.
 * An lvalue, a list in braces and a cast that could be read as a type are each marked.
 */
import {
  booleanType,
  floatConstant,
  has,
  isNamed,
  isOperator,
  named,
  nullType,
  operator,
  primitive,
  stringType,
  voidType,
} from "../types/forms.ts"
import { isAssignable, supertypesOf } from "../types/index.ts"
import { floatBits, rangeOf } from "../types/numbers.ts"
import { isArithmetic, narrows } from "./assignability.ts"
import { BARE_FUNCTION, pointerTo, qualified, unqualified } from "./spelling.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Typer } from "../shared/typer.ts"
import { concept, isConcept, reserved } from "./concepts.ts"

const CHAR: Type = primitive("char")
/** What stands for an element of a `std::vector<bool>`. It converts to `bool`, but is not one. */
export const BIT: Type = named("BitReference")

const SEQUENCES = ["std::vector", "std::deque", "std::list"]
const SETS = ["std::set", "std::multiset", "std::unordered_set"]
const MAPS = ["std::map", "std::multimap", "std::unordered_map"]
const SMART_POINTERS = ["std::shared_ptr", "std::unique_ptr"]
const PRODUCTS = ["std::pair", "std::tuple"]
const WRAPPERS = new Set([
  "lvalue",
  "const",
  "declarator",
  ...["Exact", "Converts", "Braced", "Like"].map(reserved),
])
/** Every integer up to this is a `float`. */
const EXACT_FLOAT = 2n ** 24n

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

export const fieldsOf = (type: Type, typer: Typer): Type[] =>
  typer.membersOf(type).filter((member) => !has(member, "method"))

export function isCopyable(type: Type, typer: Typer, seen: Set<Type> = new Set()): boolean {
  const value = valueOf(type, typer)
  if (seen.has(value) || ["pointer", "function"].includes(value.kind)) return true
  if (isNamed(value, "std::shared_ptr", "std::weak_ptr", "std::span") || containerOf(value)) return true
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

export const braces = (items: readonly Type[]): Type => operator("braces", ...items)
export const isBraces = (type: Type): boolean => isOperator(type, "braces")

/** Whether these items, between braces, initialise a type. `Designated<T>` stands for all the named fields of `T`. */
export function initialises(items: readonly Type[], type: Type, typer: Typer): boolean {
  if (items[0] && isConcept(items[0], "Designated")) return childAt(items[0]) === valueOf(type, typer)
  const slots = slotsOf(type, typer)
  if (!slots || items.length < slots.required.length || items.length > (slots.most ?? Infinity)) return false
  return items.every((item, at) => {
    const slot = slots.required[at] ?? slots.rest
    return slot !== undefined && typer.fits(item, concept("Braced", slot))
  })
}

/** Between braces a number may not narrow, unless it is a constant that the target holds. */
function fitsBraced(from: Type, to: Type, typer: Typer): boolean {
  const [source, target] = [numberOf(from, typer), numberOf(to, typer)]
  if (!target)
    return isBraces(from)
      ? initialises(from.children, to, typer) && to.kind !== "reference"
      : typer.fits(from, to)
  const range = from.kind === "constant" ? rangeOf(from) : undefined
  const isExact = from === floatConstant || (range && range.max <= EXACT_FLOAT && range.min >= -EXACT_FLOAT)
  if (isExact && floatBits(target)) return true
  return source !== undefined && !narrows(range ? from : source, target) && typer.fits(from, to)
}

const isCString = (value: Type): boolean =>
  value.kind === "pointer" && childAt(value) === CHAR && !has(value, "volatile")
export const isText = (value: Type): boolean =>
  isCString(value) || value === stringType || isNamed(value, "std::string_view")

type Concept = (from: Type, value: Type, typer: Typer, ...types: Type[]) => boolean

/** What each concept takes. */
const CONCEPTS = new Map<string, Concept>(
  Object.entries<Concept>({
    /** Anything, for a rule to judge. */
    Item: () => true,
    /** An lvalue, and if a type is given, one that is no more constant than it. */
    Variable: (from, _, typer, type) =>
      isLvalue(from) &&
      (!type || (valueOf(from, typer) === valueOf(type, typer) && (isConstant(type) || !isConstant(from)))),
    Number: (from, _, typer) => numberOf(from, typer) !== undefined && from !== BIT,
    Integer: (from, value, typer) => numberOf(from, typer) === value && !floatBits(value),
    CString: (_, value) => isCString(value),
    Text: (_, value) => isText(value),
    Addend: (_, value) => isCString(value) || value === stringType || value === CHAR,
    Needle: (_, value) => isText(value) || value === CHAR,
    Printable: (from, value, typer) =>
      isText(value) ||
      (numberOf(from, typer) === value && !/^w?char\d/.test(value.name) && value.name !== "wchar"),
    Nullable: (_, value) => ["pointer", "function"].includes(value.kind) || isNamed(value, ...SMART_POINTERS),
    /** What converts to `bool`, if only explicitly. */
    Condition: (from, value, typer) =>
      value.kind === "optional" ||
      numberOf(from, typer) !== undefined ||
      typer.fits(from, concept("Nullable")) ||
      isNamed(value, "std::istream", "std::ostream"),
    /** A template's parameter, which is deduced and so converts nothing. */
    Exact: (from, value, typer, type) => value === valueOf(type, typer) && !isBraces(from),
    /** A template's parameter that is then converted. It cannot be deduced from braces. */
    Converts: (from, value, typer, type) => !isBraces(from) && value !== nullType && typer.fits(from, type),
    Braced: (from, _, typer, type) => fitsBraced(from, type, typer),
    Pair: (from, value, typer, ...types) =>
      (isBraces(from) || isNamed(value, "std::pair")) && typer.fits(from, named("std::pair", types)),
    /** What a value of the type can be compared with. */
    Like: (from, value, typer, type) =>
      numberOf(type, typer)
        ? numberOf(from, typer) !== undefined
        : isText(valueOf(type, typer))
          ? isText(value)
          : value === valueOf(type, typer),
    /** A container that outlives the call, and is constant just if the type is. */
    Range: (from, _, typer, type) => isLvalue(from) && lvalue(from, typer) === lvalue(type, typer),
    /** An iterator whose elements convert to those of a container. */
    Over: (from, value, typer, type) =>
      containerOf(value) !== undefined &&
      typer.fits(pointee(from, typer)!, valueOf(elementOf(type, typer)!, typer)),
    Pointer: (from, _, typer, type) => {
      const target = pointee(from, typer)
      return target !== undefined && (!type || typer.passes(target, type))
    },
  }).map(([name, holds]) => [reserved(name), holds]),
)

export function fits(from: Type, to: Type, typer: Typer): boolean {
  const holds = to.kind === "named" ? CONCEPTS.get(to.name) : undefined
  if (holds) return holds(from, decayed(from, typer), typer, ...to.children)
  const [value, target] = [valueOf(from, typer), valueOf(to, typer)]
  if (typer.isOpaque(value) || typer.isOpaque(target)) return true
  if (value === voidType || target === voidType) return value === target
  const goal = typer.scope.resolve(to)
  const needsVariable = isLvalue(goal) && !isConstant(goal)
  if (needsVariable ? !isLvalue(from) : isLvalue(from) && has(goal, "rvalue")) return false
  if (isBraces(from))
    return initialises(from.children, target, typer) || (from.size === 1 && hasDefault(target, typer))
  if (value === BIT) return isArithmetic(target)
  // A view that may write needs a variable to look at.
  if (isNamed(target, "std::span") && !isLvalue(from) && value !== target && !isConstant(childAt(target)))
    return false
  const source = qualified(value, isConstant(from) ? ["const"] : [])
  if (isCopyable(value, typer))
    return isAssignable("cpp", source, has(goal, "rvalue") ? target : goal, typer.scope)
  if (isLvalue(goal))
    return (
      [value, ...supertypesOf("cpp", value, typer.scope)].includes(target) &&
      (isConstant(goal) || !isConstant(from))
    )
  const isShared = isNamed(value, "std::unique_ptr") && target === named("std::shared_ptr", value.children)
  return (
    !isLvalue(from) &&
    !isConstant(from) &&
    (value === target || isShared) &&
    !isNamed(value, "std::istream", "std::ostream")
  )
}

/** An object has its members as a reference, constant or not, and then as a value. */
export function views(type: Type, typer: Typer): Type[] {
  const value = valueOf(type, typer)
  if (isBraces(value) || value === voidType) return []
  const lineage = [value, ...supertypesOf("cpp", value, typer.scope)]
  const callee = value.kind === "pointer" && childAt(value).kind === "function" ? value.children : []
  return [
    ...lineage.flatMap((base) => [
      makeType("reference", "", [base], isConstant(type) ? ["const"] : []),
      base,
    ]),
    ...callee,
    concept("Exact", decayed(type, typer)),
  ]
}
