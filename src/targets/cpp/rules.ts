/** The results that no signature can express. */
import {
  booleanType,
  floatConstant,
  has,
  integerConstant,
  isNamed,
  isOperator,
  named,
  nullType,
  optional,
  primitive,
  stringType,
  tuple,
  value as valueType,
  voidType,
} from "../types/forms.ts"
import { covers, floatBits, rangeOf } from "../types/numbers.ts"
import { valuesOf } from "./assignability.ts"
import { pointerTo, qualified } from "./spelling.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import type { Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { concept, isConcept } from "./concepts.ts"
import { hasDefault, isCopyable, isOrdered, slotsOf } from "./traits.ts"
import {
  BIT,
  containerOf,
  decayed,
  isBraces,
  isConstant,
  isLvalue,
  isOneOf,
  isText,
  iteratorOf,
  lvalue,
  numberOf,
  valueOf,
} from "./values.ts"

/** The types that arithmetic is done in. Of two operands, the later one here gives the result. */
const RANKS = ["i32", "u32", "i64", "u64", "c_longlong", "c_ulonglong", "f32", "f64", "f80"].map(primitive)
const [DOUBLE, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG] = [
  "f64",
  "u64",
  "c_longlong",
  "c_ulonglong",
].map(primitive)
const NULLOPT = named("std::nullopt_t")
const NEGATIVE = integerConstant(-32767n, 0n)

function promoted(operand: Type, typer: Typer): Type {
  const type = numberOf(operand, typer)!
  return RANKS.includes(type) ? type : RANKS.find((rank) => covers(rangeOf(rank), valuesOf(type)))!
}

/** The usual arithmetic conversions. */
export const arithmetic: Rule = (operands, typer) => {
  const types = operands.map((operand) => promoted(operand, typer))
  const widest = RANKS.findLast((rank) => types.includes(rank))
  return widest === LONG_LONG && types.includes(UNSIGNED_LONG!) ? UNSIGNED_LONG_LONG : widest
}

export const shifted: Rule = ([left], typer) => promoted(left!, typer)

/** A small constant stays one, so that `{-1}` may be a list of doubles. */
export const negated: Rule = ([operand], typer) => {
  if (operand === floatConstant) return operand
  const isSmall = operand!.kind === "constant" && operand !== NEGATIVE && rangeOf(operand!)!.max <= 32767n
  return isSmall ? NEGATIVE : promoted(operand!, typer)
}

/** `std::abs` of an unsigned number is ambiguous. */
export const absolute: Rule = ([operand], typer) => {
  const type = promoted(operand!, typer)
  return rangeOf(type)?.min === 0n ? undefined : type
}

export const floating: Rule = (operands, typer) =>
  arithmetic(
    operands.map((operand) => (floatBits(valueOf(operand, typer)) ? operand : DOUBLE!)),
    typer,
  )

/** `std::gcd` and `std::lcm`, which take no `bool` and leave two operands of one type as they are. */
export const common: Rule = (operands, typer) => {
  const [left, right] = operands.map((operand) => valueOf(operand, typer))
  if (left === booleanType || right === booleanType) return undefined
  return left === right ? left : arithmetic(operands, typer)
}

/** A tuple of references compares as one of their values does. */
const untied = (type: Type, typer: Typer): Type =>
  type.kind === "tuple" ? tuple(type.children.map((child) => valueOf(child, typer))) : type

function isOrderable(left: Type, right: Type, typer: Typer): boolean {
  if (left.kind === "optional" || right.kind === "optional") {
    const [one, other] = [left, right].map((type) =>
      type.kind === "optional" ? valueOf(childAt(type), typer) : type,
    )
    return one === NULLOPT || other === NULLOPT || isOrderable(one!, other!, typer)
  }
  if (numberOf(left, typer)) return numberOf(right, typer) !== undefined
  if (isText(left)) return isText(right)
  if (left.kind === "tuple") return isOrdered(left, typer) && untied(left, typer) === untied(right, typer)
  return left === right && (isOrdered(left, typer) || isRandomAccess(left, typer))
}

function isEquatable(left: Type, right: Type, typer: Typer): boolean {
  if (left === nullType) return typer.fits(right, concept("Nullable"))
  if (left.kind === "pointer") return right.kind === "pointer" && childAt(left) === childAt(right)
  if (isNamed(left, "std::unordered_set", "std::unordered_map"))
    return left === right && left.children.every((part) => isOrdered(part, typer))
  if (left === right)
    return containerOf(left) !== undefined || isNamed(left, "std::shared_ptr", "std::unique_ptr")
  const container = containerOf(left)
  return (
    container !== undefined &&
    left === iteratorOf(container) &&
    right === iteratorOf(qualified(container, ["const"]))
  )
}

export const ordering: Rule = ([left, right], typer) =>
  isOrderable(decayed(left!, typer), decayed(right!, typer), typer) ? booleanType : undefined

export const equality: Rule = (operands, typer) => {
  const [left, right] = operands.map((operand) => decayed(operand, typer))
  return isEquatable(left!, right!, typer) || isEquatable(right!, left!, typer)
    ? booleanType
    : ordering(operands, typer)
}

/** What a search should try to compare a value with. */
export function comparands(left: Type, typer: Typer): Type[] {
  const value = decayed(left, typer)
  if (numberOf(value, typer)) return []
  if (value === nullType) return [concept("Nullable")]
  if (value.kind === "pointer") return [value, nullType].map((type) => concept("Exact", type))
  if (value === NULLOPT) return [concept("Exact", optional(RANKS[0]!))]
  return [
    concept(
      "Exact",
      value.kind === "optional" ? NULLOPT : value.kind === "function" ? nullType : untied(value, typer),
    ),
  ]
}

export const conditional: Rule = ([, left, right], typer) => {
  const [one, other] = [decayed(left!, typer), decayed(right!, typer)]
  if (isBraces(one) || isBraces(other) || one === BIT || other === BIT) return undefined
  const cv = isConstant(left!) || isConstant(right!) ? ["const"] : []
  if (
    one === other &&
    isLvalue(left!) &&
    isLvalue(right!) &&
    one === valueOf(left!, typer) &&
    one === valueOf(right!, typer)
  )
    return lvalue(qualified(one, cv), typer)
  if (numberOf(one, typer) && numberOf(other, typer))
    return one === other ? one : arithmetic([one, other], typer)
  if (!isCopyable(one, typer) || !isCopyable(other, typer)) return undefined
  // One arm must convert to the type of the other, and not the other way as well.
  const takes = (to: Type, from: Type) =>
    typer.fits(from, to) &&
    !typer.fits(to, from) &&
    (to === stringType ||
      to.kind === "pointer" ||
      (to.kind === "function" && from === nullType) ||
      isOneOf(to, typer, "std::optional", "std::string_view", "std::shared_ptr"))
  const type = one === other || takes(one, other) ? one : takes(other, one) ? other : undefined
  return (
    type && (type.kind === "pointer" || type === nullType || type === voidType ? type : qualified(type, cv))
  )
}

export const stepped: Rule = ([operand], typer) => {
  const value = valueOf(operand!, typer)
  return numberOf(value, typer) && value !== booleanType && !isConstant(operand!) ? value : undefined
}

export const address: Rule = ([operand], typer) =>
  isLvalue(operand!)
    ? pointerTo(qualified(valueOf(operand!, typer), isConstant(operand!) ? ["const"] : []))
    : undefined

export const swapped: Rule = ([left, right], typer) =>
  valueOf(left!, typer) === valueOf(right!, typer) &&
  !isConstant(left!) &&
  !isConstant(right!) &&
  hasDefault(valueOf(left!, typer), typer) &&
  !isOneOf(valueOf(left!, typer), typer, "std::pair")
    ? voidType
    : undefined

export const moved: Rule = ([operand], typer) => {
  const value = valueOf(operand!, typer)
  const isObject = isLvalue(operand!) && value === decayed(operand!, typer)
  return isObject ? qualified(value, isConstant(operand!) ? ["const"] : []) : undefined
}

/** Whether a pointer or iterator can move by any number of elements at once. */
export function isRandomAccess(type: Type, typer: Typer): boolean {
  const container = containerOf(type)
  if (!container)
    return type.kind === "pointer" && childAt(type) !== voidType && childAt(type).kind !== "function"
  const value = valueOf(container, typer)
  return (
    value === stringType ||
    isOneOf(value, typer, "std::vector", "std::deque", "std::array", "std::span", "std::string_view")
  )
}

/**
 * A functional cast can also be read as a declaration, and then it is. `T()` is a function type, and `T(x)`
 * a parameter, which makes a function type of `U(T(x))`. Neither of those may stand alone in parentheses.
 */
export function functionalCast(type: Type): Rule {
  return (operands) => {
    const isType = operands.every((operand) => isOperator(operand, "declarator"))
    const isParameter = operands.length === 1 && isLvalue(operands[0]!)
    return isType || isParameter ? makeType("operator", "declarator", [type], isType ? ["type"] : []) : type
  }
}

export const parenthesised: Rule = ([operand]) => {
  if (!isOperator(operand!, "declarator")) return isBraces(operand!) ? undefined : operand
  return has(operand!, "type") ? undefined : childAt(operand!)
}

export const sizeOf: Rule = ([operand], typer) => {
  const value = valueOf(operand!, typer)
  const isSized =
    value !== voidType && value.kind !== "function" && (value.kind !== "array" || value.children.length > 1)
  return isSized && parenthesised([operand!], typer) ? UNSIGNED_LONG : undefined
}

/** Guides a search through the items in the braces of `type`, or else of the aim. */
export function itemsOf(type?: Type): Pick<Form, "wants" | "wantsMore"> {
  const slotsFor = (aim: Type | undefined, typer: Typer) => {
    const target = type ?? aim
    return target && (isConcept(target, "Pair") ? { required: target.children } : slotsOf(target, typer))
  }
  const startsRange = (items: readonly Type[], aim: Type | undefined, typer: Typer) =>
    items.length === 1 &&
    containerOf(valueOf(items[0]!, typer)) !== undefined &&
    slotsFor(aim, typer) !== undefined
  return {
    wants: (items, aim, typer) => {
      if (startsRange(items, aim, typer)) return [concept("Exact", valueOf(items[0]!, typer))]
      const slots: ReturnType<typeof slotsOf> = slotsFor(aim, typer)
      const slot = slots?.required[items.length] ?? slots?.rest
      return slot ? [concept("Braced", slot)] : []
    },
    wantsMore: (items, aim, typer) =>
      startsRange(items, aim, typer) || items.length < (slotsFor(aim, typer)?.required.length ?? 0),
  }
}

export const tupled: Rule = (operands, typer) => tuple(operands.map((operand) => decayed(operand, typer)))

export const arrayed: Rule = (operands, typer) =>
  named("std::array", [decayed(operands[0]!, typer), valueType(`${operands.length}`)])

/** `std::tie`, whose tuple refers to its operands. */
export const tied: Rule = (operands, typer) =>
  operands.every((operand) => valueOf(operand, typer) === decayed(operand, typer))
    ? tuple(
        operands.map((each) =>
          makeType("reference", "", [valueOf(each, typer)], isConstant(each) ? ["const"] : []),
        ),
      )
    : undefined
