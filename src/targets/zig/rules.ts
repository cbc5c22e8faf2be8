/** The results that no signature can express, other than those of arithmetic. */
import {
  booleanType,
  isOperator,
  nullType,
  operator,
  optional,
  stringConstant,
  undefinedType,
  voidType,
} from "../types/forms.ts"
import { rangeOf } from "../types/numbers.ts"
import { childAt, compareTypes, makeType, type Type } from "../types/type.ts"
import type { Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  boundsOf,
  hasType,
  isFloat,
  isInteger,
  isKnown,
  isNumber,
  isRuntime,
  isSinglePointer,
  isUntypedNumber,
  known,
  knownIf,
  mayBeKnownZero,
  NOT_EMPTY,
  ONE,
  payloadOf,
  peerOf,
  sequenceOf,
  sliceOf,
  TERMINATED,
  U8,
  USIZE,
  valueOf,
} from "./values.ts"

/** Either of two expressions, which must then each suit the place where they stand. */
function branches(...arms: Type[]): Type | undefined {
  const parts = arms.flatMap((arm) => (isOperator(valueOf(arm), "branches") ? valueOf(arm).children : [arm]))
  // The address of untyped numbers exists only while compiling, so nothing can choose it later.
  const isUnfit = (part: Type) =>
    part === undefinedType || (isOperator(part, "address") && part.children.some(isUntypedNumber))
  return parts.some(isUnfit) ? undefined : operator("branches", ...[...new Set(parts)].sort(compareTypes))
}

/** One of two values, as chosen when the program runs. */
function eitherOf(left: Type, right: Type, typer: Typer): Type | undefined {
  if (left === stringConstant && right === stringConstant) return known(TERMINATED, NOT_EMPTY)
  const other = left === nullType ? right : right === nullType ? left : undefined
  if (other && other !== nullType && isRuntime(other) && other !== undefinedType) return optional(other)
  const peer = peerOf(left, right, typer)
  // Two slices of one known length are pointers to arrays of it.
  return peer
    ? knownIf(peer.kind === "slice" && isKnown(left) && isKnown(right), peer)
    : branches(left, right)
}

/** One of the arms that give a value. If there is only one, the compiler knows as much of the whole. */
export function oneOf([first, ...others]: readonly Type[], typer: Typer): Type | undefined {
  if (others.length > 0)
    return others.reduce<Type | undefined>((left, right) => left && eitherOf(left, right, typer), first)
  if (first && isPlain(first)) return first
  const only = first && branches(first)
  return only && known(only)
}

/** With a known condition only one arm is looked at, and the whole has that arm's type. */
export const conditional: Rule = ([condition, ...given], typer) => {
  if (!hasType(condition!)) return undefined
  if (!isKnown(condition!)) return oneOf(given, typer)
  const arms = given.length === 2 ? branches(...given) : undefined
  return arms && known(arms)
}

/** `orelse` and `catch`. */
export const fallback: Rule = ([wrapped, other], typer) => eitherOf(childAt(wrapped!), other!, typer)

export const logical: Rule = (operands) =>
  operands.every(hasType) ? knownIf(operands.some(isKnown), booleanType) : undefined

/** Whether `==` may follow, other than as a comparison of two numbers. */
export function isEquatable(type: Type): boolean {
  const value = valueOf(type)
  return value === booleanType || value === nullType || type.kind === "optional" || isSinglePointer(type)
}

/** Whether a value has just this type, and is not known. */
export const isPlain = (type: Type): boolean =>
  ["slice", "optional"].includes(type.kind) || (isNumber(type) && isRuntime(type))

/** `==` of anything but two numbers. */
export const equality: Rule = ([left, right], typer) => {
  const matches = (one: Type, other: Type): boolean => {
    if (isSinglePointer(one))
      return isSinglePointer(valueOf(other)) && childAt(valueOf(other)) === childAt(one)
    if (one.kind !== "optional") return one === booleanType && valueOf(other) === one
    const payload = childAt(one)
    const isScalar = isNumber(payload) || payload === booleanType
    return (
      other === nullType ||
      (isScalar &&
        hasType(other) &&
        valueOf(other).kind !== "optional" &&
        peerOf(payload, other, typer) === payload)
    )
  }
  return matches(left!, right!) || matches(right!, left!) ? booleanType : undefined
}

export function comparands(left: Type): Type[] {
  if (left === nullType) return [optional(USIZE)]
  return [left.kind === "optional" ? nullType : valueOf(left)]
}

/** `@as`. What is known stays so. */
export function coercion(type: Type): Rule {
  return ([operand]) => {
    const value = valueOf(operand!)
    if (
      !isKnown(operand!) &&
      !["items", "address", "fields"].some((name) => isOperator(value, name)) &&
      !sequenceOf(operand!)?.length
    )
      return type
    if (isFloat(type)) return known(type, mayBeKnownZero(operand!) ? undefined : ONE)
    return known(type, isInteger(type) && value.kind === "constant" ? value : undefined)
  }
}

/** The greatest that an index may be if it is known, and otherwise 0. */
const reachOf = (index: Type): bigint => (isKnown(index) ? (boundsOf(index) ?? rangeOf(USIZE)!).max : 0n)

export const element: Rule = ([owner, index]) => {
  const { element: type, length } = sequenceOf(owner!)!
  return length && reachOf(index!) >= rangeOf(length)!.min
    ? undefined
    : knownIf(isKnown(owner!) && isKnown(index!), type)
}

export const slice: Rule = ([owner, start, end]) => {
  const { element: type, isConst, length } = sequenceOf(owner!)!
  const last = end ?? length
  if (length && [start!, end ?? start!].some((index) => reachOf(index) > rangeOf(length)!.min))
    return undefined
  if (!last || !isKnown(last) || !isKnown(start!)) return sliceOf(type, isConst)
  const room = (boundsOf(last)?.min ?? 0n) - reachOf(start!)
  return room < 0n ? undefined : known(sliceOf(type, isConst), room > 0n ? NOT_EMPTY : undefined)
}

export const length: Rule = ([owner]) => {
  const bounds = sequenceOf(owner!)!.length
  return bounds ? known(USIZE, bounds) : USIZE
}

export const address: Rule = ([operand]) => {
  const value = valueOf(operand!)
  if (isOperator(operand!, "items")) return operator("address", ...operand!.children)
  const isPlace =
    value.kind === "array" ||
    (operand!.kind !== "operator" && !isKnown(operand!) && hasType(operand!) && value.kind !== "function")
  return isPlace ? knownIf(isKnown(operand!), makeType("pointer", "", [value], ["const"])) : undefined
}

/** An error is known if its set has no other. */
export const errorName: Rule = ([error]) =>
  isRuntime(error!) || (error!.kind === "record" && error!.children.length > 1)
    ? TERMINATED
    : known(TERMINATED, NOT_EMPTY)

/** `.{ a, b }`, whose items are not told what type to have. */
export const anonymous: Rule = (items) =>
  items.every((item) => hasType(item) || isOperator(item, "fields")) ? operator("items", ...items) : undefined

/** Guides a search through the items of an anonymous list. */
export const itemsOfAim: Pick<Form, "wants" | "wantsMore"> = {
  wants: (_, aim, typer) => (aim ? payloadOf(aim, typer).children.slice(0, 1) : []),
  wantsMore: (items, aim) =>
    aim?.kind === "array" && items.length < Math.min(Number(childAt(aim, 1).name), 64),
}

/** A `{...}` in a format string, as the type of an argument that it takes. Its closing quote is `void`. */
export const placeholder = (sample: Type): Type => operator("placeholder", sample)

function formats(sample: Type, argument: Type, typer: Typer): boolean {
  if (!hasType(argument) || valueOf(argument).kind === "optional") return false
  if (sample === booleanType) return isNumber(argument) || valueOf(argument) === booleanType
  return sample === U8
    ? valueOf(argument) === U8 || (argument.kind === "constant" && typer.fits(argument, U8))
    : isFloat(sample)
      ? isNumber(argument)
      : sample === USIZE
        ? isInteger(argument)
        : typer.fits(argument, sample)
}

/** A call that ends with a format string and its arguments. */
export function formatting(result: Type): Pick<Form, "result" | "wants" | "wantsMore"> {
  const read = (operands: readonly Type[]) => {
    const end = operands.indexOf(placeholder(voidType))
    const samples = operands.slice(0, Math.max(end, 0)).filter((type) => isOperator(type, "placeholder"))
    return { samples: samples.map((type) => childAt(type)), given: end < 0 ? [] : operands.slice(end + 1) }
  }
  return {
    result: (operands, typer) => {
      const { samples, given } = read(operands)
      return samples.length === given.length && given.every((type, at) => formats(samples[at]!, type, typer))
        ? result
        : undefined
    },
    wants: (operands) => {
      const { samples, given } = read(operands)
      return samples.slice(given.length, given.length + 1)
    },
    wantsMore: (operands) => read(operands).given.length < read(operands).samples.length,
  }
}
