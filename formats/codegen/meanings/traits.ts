// What the operators and literals mean for the types that are not integers. An extension's type `T` has helpers for them.
import type { BaseType } from "../../../src/solver/index.ts"
import type { UType } from "../../index.ts"
import { baseTypes } from "../../language.ts"
import type { Term } from "../meaning.ts"
import { isAdded } from "../representation.ts"
import { call, callBy } from "../terms/functions.ts"
import { equality, infix, native } from "../terms/operators.ts"
import { cast, constant } from "../terms/values.ts"

const { Char, F32, F64, Text } = baseTypes

const helperFor = (verb: string, type: UType, ...args: (Term | string)[]): Term =>
  callBy("helper", verb + (type as BaseType).name, args)

/** A double as a value of a float type. */
export const rounded = (value: Term, type: UType): Term =>
  type === F32 ? native("Math.fround", value) : value

export function decimal({ value, type }: { value: string; type: UType }): Term {
  const digits = value.replaceAll("_", "")
  if (isAdded(type)) return cast(helperFor("parse", type, digits), type)
  const number = type === F32 ? Math.fround(Number(digits)) : Number(digits)
  return Object.is(number, -0) ? infix(constant(-1), "*", constant(0)) : constant(number)
}

export const quoted = ({ value, type }: { value: string; type: UType }): Term =>
  isAdded(type) ? cast(helperFor("parse", type, value), type) : constant(value)

const operations = { Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%" } as const

export function operation(op: string, left: Term, right: Term, type: UType): Term {
  if (isAdded(type)) return cast(helperFor(op.toLowerCase(), type, left, right), type)
  return rounded(infix(left, operations[op as keyof typeof operations], right), type)
}

const relations = { Eq: "===", Ne: "!==", Lt: "<", Gt: ">", Lte: "<=", Gte: ">=" } as const

export function comparison(op: keyof typeof relations, left: Term, right: Term, type: UType): Term {
  const relation = relations[op]
  if (isAdded(type))
    return infix(native("Number", helperFor("compare", type, left, right)), relation, constant(0))
  if (relation === "===" || relation === "!==") return equality(left, relation, right, type)
  // Generated code turns `!(a < b)` into `a >= b`, which NaN would not survive.
  if (type === F32 || type === F64) return infix(call("orderOfFloats", left, right), relation, constant(0))
  if (type === Char || type === Text) return infix(call("orderOfTexts", left, right), relation, constant(0))
  return infix(left, relation, right)
}
