/** Which expressions initialise a type or suit a concept, and what members they have. */
import {
  booleanType,
  floatConstant,
  has,
  isNamed,
  isOperator,
  named,
  nullType,
  stringType,
  voidType,
} from "../types/forms.ts"
import { isAssignable, supertypesOf } from "../types/index.ts"
import { floatBits, rangeOf } from "../types/numbers.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Typer } from "../shared/typer.ts"
import { isArithmetic, narrows } from "./assignability.ts"
import { concept, isConcept, reserved } from "./concepts.ts"
import { traversalViews, traverses } from "./iterators.ts"
import { qualified } from "./spelling.ts"
import { hasDefault, isCopyable, isRefillable, isSortable, slotsOf } from "./traits.ts"
import {
  BIT,
  CHAR,
  containerOf,
  decayed,
  elementOf,
  isBraces,
  isConstant,
  isCString,
  isLvalue,
  isText,
  numberOf,
  pointee,
  SMART_POINTERS,
  UNCAPTURED,
  valueOf,
} from "./values.ts"

/** Every integer up to this is a `float`. */
const EXACT_FLOAT = 2n ** 24n

/** Whether two items are the ends of a range, of which a container is then a copy. */
function areEnds(items: readonly Type[], container: Type, typer: Typer): boolean {
  const [first, last] = items.map((item) => valueOf(item, typer))
  if (items.length !== 2 || first !== last || !containerOf(first!) || !isRefillable(container, typer))
    return false
  const element = valueOf(elementOf(container, typer)!, typer)
  // Some iterators are pointers, which would be taken for two booleans.
  return element !== booleanType && typer.fits(pointee(first!, typer)!, concept("Converts", element))
}

/** Whether these items, between braces, initialise a type. `Designated<T>` stands for all the named fields of `T`. */
export function initialises(items: readonly Type[], type: Type, typer: Typer): boolean {
  if (items[0] && isConcept(items[0], "Designated")) return childAt(items[0]) === valueOf(type, typer)
  if (areEnds(items, valueOf(type, typer), typer)) return true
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
          : value === valueOf(type, typer) && !isBraces(from),
    Ordered: (_, value, typer) => isSortable(value, typer),
    /** What a variable declared `auto` can be a copy of. */
    Storable: (from, value, typer) =>
      !isBraces(from) && value !== voidType && value !== BIT && isCopyable(value, typer),
    /** What a lambda may return when its result is deduced, and is then passed to the type. */
    Returned: (from, value, typer, type) =>
      !isBraces(from) && (value === BIT || typer.fits(from, value)) && typer.passes(value, type),
    /** An expression that cannot be read as a declaration, as `int(x)` and `std::string(x)[0]` can. */
    Statement: (from, value) =>
      !isBraces(from) &&
      !isOperator(from, "declarator") &&
      (!isLvalue(from) || isNamed(value, "std::ostream")),
    Pointer: (from, _, typer, type) => {
      const target = pointee(from, typer)
      return target !== undefined && (!type || typer.passes(target, type))
    },
  }).map(([name, holds]) => [reserved(name), holds]),
)

export function fits(from: Type, to: Type, typer: Typer): boolean {
  if (from === UNCAPTURED) return false
  const traversal = traverses(from, to, typer)
  if (traversal !== undefined) return traversal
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
  if (isBraces(value) || value === voidType || value === UNCAPTURED) return []
  const lineage = [value, ...supertypesOf("cpp", value, typer.scope)]
  const callee = value.kind === "pointer" && childAt(value).kind === "function" ? value.children : []
  return [
    ...lineage.flatMap((base) => [
      makeType("reference", "", [base], isConstant(type) ? ["const"] : []),
      base,
    ]),
    ...callee,
    concept("Exact", decayed(type, typer)),
    ...traversalViews(type, typer),
  ]
}
