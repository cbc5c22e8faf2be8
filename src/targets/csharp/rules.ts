/** Numeric promotion, lifting to nullable types, casts and the other types that need more than a signature. */
import {
  anyType,
  booleanType,
  integerConstant,
  isNamed,
  isOperator,
  nullType,
  operator,
  optional,
  primitive,
  voidType,
} from "../types/forms.ts"
import { hull, isIntegral, isNumeric } from "../types/numbers.ts"
import type { Type } from "../types/type.ts"
import type { LanguageTable, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { CHAR, constant, convert, fold, INT, valuesOf } from "./constants.ts"

const PROMOTED = ["i32", "u32", "i64", "u64", "f32", "f64", "decimal"].map(primitive)
const [, UINT, LONG, ULONG] = PROMOTED as [Type, Type, Type, Type]

const OVERLOADED = ["IEnumerable", "IDictionary", "CultureInfo", "IComparer", "IEqualityComparer"]

export const isReference = (type: Type, typer: Typer): boolean =>
  type.kind !== "optional" && type !== nullType && typer.fits(nullType, type)

/** The place of any expression that has a type of its own, as a member of an anonymous type must. */
export const TYPED: Type = operator("typed")
/** The place of any `IEnumerable<T>`. */
export const SEQUENCE: Type = operator("sequence")

/** A parameter of a delegate, as the argument of a method group: it may not be widened or boxed. */
export const unconverted = (type: Type): Type => operator("unconverted", type)

export const keepsRepresentation = (from: Type, to: Type, typer: Typer): boolean =>
  from === to || (isReference(from, typer) && isReference(to, typer) && typer.fits(from, to))

export const elementOf = (type: Type, typer: Typer): Type | undefined =>
  typer.isOpaque(type)
    ? type
    : typer.views(type).find((view) => isNamed(view, "IEnumerable") && view.children[0])?.children[0]

/** The type of `a?.b` where `b` has this type. A plain `.` after it goes on from `b` itself. */
export const chain = (type: Type): Type => (type === voidType ? type : operator("chain", type))

function nullable(type: Type, typer: Typer): Type {
  return typer.fits(nullType, type) ? typer.scope.resolve(type) : optional(type)
}

/** The type that the compiler gives an expression. */
export function typeOf(type: Type, typer: Typer): Type {
  if (isOperator(type, "chain")) return nullable(type.children[0]!, typer)
  if (type.kind === "constant") return typer.widen(type)
  return isOperator(type, "constant") || isOperator(type, "unconverted")
    ? type.children[0]!
    : typer.scope.resolve(type)
}

const isLifted = (type: Type, typer: Typer): boolean => typeOf(type, typer).kind === "optional"

/** The same, without the `?` of a nullable value type. */
export function coreOf(type: Type, typer: Typer): Type {
  const own = typeOf(type, typer)
  return own.kind === "optional" ? own.children[0]! : own
}

export const isNumber = (type: Type, typer: Typer): boolean =>
  (isNumeric(coreOf(type, typer)) && !coreOf(type, typer).name.endsWith("size")) ||
  coreOf(type, typer) === CHAR
export const isInteger = (type: Type, typer: Typer): boolean =>
  isNumber(type, typer) && (isIntegral(coreOf(type, typer)) || coreOf(type, typer) === CHAR)

/** What `?.` and `??` find in a value that may be null. */
export function present(type: Type, typer: Typer): Type | undefined {
  return isLifted(type, typer) || isReference(typeOf(type, typer), typer) ? coreOf(type, typer) : undefined
}

export const fits: NonNullable<LanguageTable["fits"]> = (from, to, typer) => {
  if (to.kind === "constant") return from === to
  if (to === TYPED) return from !== nullType && from !== voidType
  if (to === SEQUENCE) return elementOf(from, typer) !== undefined
  if (isOperator(from, "unconverted")) return keepsRepresentation(from.children[0]!, to, typer)
  return isOperator(from, "chain") || isOperator(from, "constant")
    ? typer.fits(typeOf(from, typer), to)
    : undefined
}

/** The library overloads its methods on these types, so that `null` would be ambiguous. */
export const passes: NonNullable<LanguageTable["passes"]> = (from, to, typer) =>
  from === nullType && (to.kind === "array" || isNamed(to, ...OVERLOADED) || typer.signatureOf(to))
    ? false
    : undefined

export const inferred: NonNullable<LanguageTable["inferred"]> = (type, typer) =>
  type === nullType ? undefined : typeOf(type, typer)

/** The one of two types to which the other converts. */
export function common(left: Type, right: Type, typer: Typer): Type | undefined {
  const [one, other] = [typeOf(left, typer), typeOf(right, typer)]
  return typer.fits(other, one) ? one : typer.fits(one, other) ? other : undefined
}

export const views: NonNullable<LanguageTable["views"]> = (type, inherited, typer) => {
  if (type === nullType || isOperator(type, "chain")) return []
  if (isOperator(type, "constant") || isOperator(type, "unconverted")) return typer.views(typeOf(type, typer))
  // An unknown type may be a class, and then its `?` means nothing.
  if (type.kind === "optional" && typer.isOpaque(type.children[0]!)) return [...inherited, ...type.children]
  // These implement the collections' interfaces explicitly, which hides the members.
  const isExplicit =
    type.kind === "array" ||
    isNamed(type, "ArraySegment", "ReadOnlyCollection", "LinkedList", "KeyCollection", "ValueCollection") ||
    inherited.some((view) => isNamed(view, "IDictionary"))
  const hidden = ["IList", "ICollection", ...(type.kind === "array" ? ["IReadOnlyCollection"] : [])]
  return inherited.filter((view) => !isExplicit || !isNamed(view, ...hidden))
}

/** The type in which an operator works on these numbers. */
function promote(operands: readonly Type[], typer: Typer): Type | undefined {
  const cores = operands.map((type) => (type.kind === "constant" ? type : coreOf(type, typer)))
  const promoted = PROMOTED.find((type) => cores.every((core) => typer.fits(core, type)))
  // Compilers differ on arithmetic with a constant null.
  if (operands.some((type) => valuesOf(type) && isLifted(type, typer))) return undefined
  // Beside a uint, the value of a constant int decides between uint and long.
  const isUndecided = (type: Type) => isOperator(type, "constant") && type.children[0] === INT
  if (operands.some(isUndecided) && operands.some((type) => coreOf(type, typer) === UINT)) return undefined
  // A ulong and a signed integer have no integer type in common, and are ambiguous as reals.
  return promoted && !isIntegral(promoted) && operands.every((type) => isInteger(type, typer))
    ? undefined
    : promoted
}

function lifted(result: Type | undefined, operands: readonly Type[], typer: Typer): Type | undefined {
  return result && operands.some((type) => isLifted(type, typer)) ? optional(typeOf(result, typer)) : result
}

export const arithmetic =
  (symbol: string): Rule =>
  (operands, typer) => {
    const [left, right] = operands as [Type, Type]
    const isShift = symbol === "<<" || symbol === ">>"
    const type = promote(isShift ? [left] : operands, typer)
    return lifted(type && fold(symbol, type, left, right), operands, typer)
  }

export const unary =
  (symbol: string): Rule =>
  (operands, typer) => {
    const [operand] = operands as [Type]
    const promoted = promote([typeOf(operand, typer)], typer)!
    const values = valuesOf(operand)
    if (symbol !== "-")
      return lifted(
        values ? constant(promoted, symbol === "+" ? values : undefined) : promoted,
        operands,
        typer,
      )
    if (promoted === ULONG) return undefined
    const type = promoted === UINT ? LONG : promoted
    if (!values) return lifted(type, operands, typer)
    const isLiteral = operand.kind === "constant" && type === INT
    return isLiteral
      ? integerConstant(-values.max, -values.min)
      : constant(type, hull([-values.max, -values.min]))
  }

export const comparison: Rule = (operands, typer) => promote(operands, typer) && booleanType

/** `Math.Max` and its like. Their overloads for types below int are ambiguous unless all the types agree. */
export const extreme: Rule = (operands, typer) => {
  const types = operands.map((type) => typeOf(type, typer))
  if (types.every((type) => PROMOTED.includes(type))) return promote(operands, typer)
  return types.every((type) => type === types[0] && isNumeric(type)) ? types[0] : undefined
}

/** mcs cannot read a cast to such a type, and takes two mentions of one for different types in a comparison. */
export const hasTuple = (type: Type): boolean => type.kind === "tuple" || type.children.some(hasTuple)

export const equality: Rule = (operands, typer) => {
  if (operands.every(hasTuple)) return undefined
  if (operands.every((type) => isNumber(type, typer))) return comparison(operands, typer)
  const [one, other] = operands.map((type) => coreOf(type, typer)) as [Type, Type]
  const hasOperator = (type: Type) =>
    isNumber(type, typer) ||
    type === booleanType ||
    isNamed(type, "DateTime", "DateTimeOffset", "TimeSpan", "Guid") ||
    isEnum(type, typer)
  const isComparable =
    one === nullType || other === nullType
      ? operands.some((type) => present(type, typer) || hasOperator(coreOf(type, typer)))
      : (one === other && hasOperator(one)) ||
        ([one, other].every(
          (type) => isReference(type, typer) && (one === other || type.kind !== "function"),
        ) &&
          common(one, other, typer))
  return isComparable ? booleanType : undefined
}

const isEnum = (type: Type, typer: Typer): boolean =>
  typer
    .views(type)
    .slice(1)
    .some((view) => isNamed(view, "Enum"))

export const coalesce: Rule = (operands, typer) => {
  const [left, right] = operands as [Type, Type]
  const core = coreOf(left, typer)
  if (right === anyType) return right
  const own = [core, typeOf(left, typer)].find((type) => typer.fits(right, type))
  return own ?? (typer.fits(core, typeOf(right, typer)) ? typeOf(right, typer) : undefined)
}

export const conditional: Rule = ([, ...arms], typer) => {
  const [left, right] = arms as [Type, Type]
  const [one, other] = [typeOf(left, typer), typeOf(right, typer)]
  const type =
    common(left, right, typer) ?? (typer.fits(left, other) ? other : typer.fits(right, one) ? one : undefined)
  if (!type || type === nullType) return undefined
  // The condition may be a constant too.
  const values = arms.flatMap((arm) => Object.values(valuesOf(arm) ?? {}) as bigint[])
  return values.length === 4 ? constant(type, hull(values)) : type
}

/** Whether a value may turn out to have this type. Casts across the hierarchy are left out. */
export function mayBe(from: Type, to: Type, typer: Typer): boolean {
  const own = typeOf(from, typer)
  const holds = (wide: Type, narrow: Type) => isReference(wide, typer) && typer.fits(narrow, wide)
  return coreOf(own, typer) === coreOf(to, typer) || holds(to, own) || holds(own, to)
}

/** mcs fails on a constant before a pattern, and a value that already has the type may be one. */
export const mayMatch = (from: Type, to: Type, typer: Typer): boolean =>
  from !== nullType &&
  !valuesOf(from) &&
  mayBe(from, to, typer) &&
  (isLifted(from, typer) || typer.isOpaque(to) || !typer.fits(from, to))

/** The type of `default(T)`, which for a number is a constant. */
export const zeroOf = (type: Type, typer: Typer): Type =>
  isNumber(type, typer) ? constant(type, { min: 0n, max: 0n })! : type

export function cast(from: Type, to: Type, typer: Typer): Type | undefined {
  if (from === nullType && to.kind === "optional") return zeroOf(to, typer)
  // A member of an enum is a constant, and may be zero.
  if (to === INT && isEnum(from, typer)) return constant(INT, { min: 0n, max: 127n })
  if (!isNumber(from, typer) || !isNumber(to, typer))
    return mayBe(from, to, typer) || typer.fits(from, to) ? to : undefined
  const result = convert(from, coreOf(from, typer), coreOf(to, typer))
  return result && isLifted(to, typer) ? to : result
}

/** `(f)(1)` is a cast, and compilers differ on whether a parenthesis ends a chain. */
export const parenthesized: Rule = ([type], typer) =>
  typer.signatureOf(type!) || isOperator(type!, "chain") ? undefined : type
