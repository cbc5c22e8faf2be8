// Arithmetic. Integers of at most 32 bits are numbers, and wider ones bigints.
import { baseTypes, integerRanges } from "../../language.ts"
import type { BaseType } from "../../../src/solver/index.ts"
import type { TypedBase, TypedExpr, TypedNode, UType } from "../../index.ts"
import type { AllMeanings, Meaning, Term } from "../meaning.ts"
import { isBig } from "../representation.ts"
import { variable } from "../terms/control.ts"
import { call } from "../terms/functions.ts"
import { infix, logical, native, not } from "../terms/operators.ts"
import { constant } from "../terms/values.ts"
import { comparison, operation, rounded } from "./traits.ts"

const widthOf = (type: UType): number => (type as BaseType).width
const rangeOf = (type: UType): { min: bigint; max: bigint } => integerRanges.get(type as BaseType)!
const isSigned = (type: UType): boolean => rangeOf(type).min < 0n

/** A constant of an integer type. */
export const integer = (value: number | bigint, type: UType): Meaning =>
  constant(isBig(type) ? BigInt(value) : Number(value))

/** The value of a node that is an integer literal. */
function literalValue(term: TypedBase): bigint | undefined {
  const node = term as TypedNode<"expr" | "num">
  if (node.tag === "Numeric") return literalValue(node.value)
  const isLiteral = ["Const", "U8", "U16", "U32", "U64"].includes(node.tag)
  return isLiteral ? BigInt((node as { value: number | bigint }).value) : undefined
}

/** An integer as a number. One too large to be exact is still larger than any length. */
export function size(node: TypedBase): Term {
  if (!isBig(node.type)) return node
  const known = literalValue(node)
  return known === undefined ? native("Number", node) : constant(Number(known))
}

/** A number or a bigint as a value of a type, failing if it is out of range. */
export const fitted = (value: Term, type: UType): Meaning => call(`to${(type as BaseType).name}`, value)

/** A value of one integer type as one of another. */
export function converted(value: Term, from: UType, to: UType): Term {
  const fits = rangeOf(to).min <= rangeOf(from).min && rangeOf(from).max <= rangeOf(to).max
  if (!fits) return fitted(value, to)
  return isBig(to) === isBig(from) ? value : native("BigInt", value)
}

/** The low bits of a value, which is a bigint if it is `big`, as a value of a type. */
function wrapped(value: Term, big: boolean, type: UType): Term {
  const width = widthOf(type)
  if (big || isBig(type)) {
    const wrap = isSigned(type) ? "BigInt.asIntN" : "BigInt.asUintN"
    const bits = native(wrap, constant(width), big ? value : native("BigInt", value))
    return isBig(type) ? bits : native("Number", bits)
  }
  if (width === 32) return infix(value, isSigned(type) ? "|" : ">>>", constant(0))
  if (!isSigned(type)) return infix(value, "&", constant(2 ** width - 1))
  return infix(infix(value, "<<", constant(32 - width)), ">>", constant(32 - width))
}

const divisor = (node: TypedBase): Term => (literalValue(node) ? node : call("divisor", node))

/** How far to shift a value of a type, as a bigint if that value is one. */
function places(node: TypedBase, type: UType): Term {
  const known = literalValue(node) ?? -1n
  const count = known >= 0n && known < widthOf(type) ? node : call("shiftCount", node, widthOf(type))
  return isBig(type) === isBig(node.type) ? count : native(isBig(type) ? "BigInt" : "Number", count)
}

/** JavaScript's bitwise operators give signed results. */
const bitwise = (result: Term, type: UType): Term =>
  type === baseTypes.U32 ? wrapped(result, false, type) : result

/** Only a signed division can overflow, or give -0. */
const divided = (result: Term, type: UType): Term => (isSigned(type) ? fitted(result, type) : result)

type Arith = Extract<TypedExpr, { tag: "Arith" }>

const arithmetic: Record<Arith["op"], (a: TypedBase, b: TypedBase, type: UType) => Term> = {
  BoolOr: (a, b) => logical("||", [a, b]),
  BoolAnd: (a, b) => logical("&&", [a, b]),
  BitOr: (a, b, type) => bitwise(infix(a, "|", b), type),
  BitAnd: (a, b, type) => bitwise(infix(a, "&", b), type),
  Shl: (a, b, type) => wrapped(infix(a, "<<", places(b, type)), isBig(type), type),
  Shr: (a, b, type) => infix(a, type === baseTypes.U32 ? ">>>" : ">>", places(b, type)),
  Add: (a, b, type) => fitted(infix(a, "+", b), type),
  Sub: (a, b, type) => fitted(infix(a, "-", b), type),
  Mul: (a, b, type) => fitted(infix(a, "*", b), type),
  Div(a, b, type) {
    const quotient = infix(a, "/", divisor(b))
    return divided(isBig(type) ? quotient : native("Math.trunc", quotient), type)
  },
  Rem: (a, b, type) => divided(infix(a, "%", divisor(b)), type),
}

const literal = ({ value, type }: { value: number | bigint; type: UType }): Meaning => integer(value, type)

const conversion = ({ value, type }: { value: TypedBase; type: UType }): Term =>
  converted(value, value.type, type)

const joined =
  (littleEndian: boolean) =>
  ({ bytes, type }: { bytes: TypedBase; type: UType }): Term =>
    call(isBig(type) ? "joinEightBytes" : "joinBytes", bytes, littleEndian)

/** An operation in a numeric tree gives a bigint of any size; every other node, a value of its type. */
const isUnbounded = ({ tag }: TypedBase): boolean => tag === "BinOp" || tag === "UnaryOp"

const unbounded = (node: TypedBase): Term =>
  isUnbounded(node) || isBig(node.type) ? node : native("BigInt", node)

const bounded = (node: TypedBase, type: UType): Term =>
  isUnbounded(node) ? fitted(node, type) : converted(node, node.type, type)

type Unsigned = "U8" | "U16" | "U32" | "U64"
type IntegerTag =
  | "Numeric"
  | "Arith"
  | "IntRel"
  | "Unary"
  | Unsigned
  | `As${Unsigned | "Char"}`
  | `U${16 | 32 | 64}${"Be" | "Le"}`

/** The meanings of the expressions on integers. */
export const integerExprs: Pick<AllMeanings<"expr">, IntegerTag> = {
  U8: literal,
  U16: literal,
  U32: literal,
  U64: literal,
  Numeric: ({ value, type }) => bounded(value, type),
  Arith: ({ op, left, right, type }) =>
    type === baseTypes.Bool || integerRanges.has(type as BaseType)
      ? arithmetic[op](left, right, type)
      : operation(op, left, right, type),
  IntRel: ({ op, left, right }) => comparison(op, left, right, left.type),
  Unary: ({ op, value, type }) =>
    op === "BoolNot"
      ? not(value)
      : fitted(infix(value, op === "IntSucc" ? "+" : "-", integer(1, type)), type),
  AsU8: conversion,
  AsU16: conversion,
  AsU32: conversion,
  AsU64: conversion,
  AsChar: ({ value }) => call("toChar", size(value)),
  U16Be: joined(false),
  U16Le: joined(true),
  U32Be: joined(false),
  U32Le: joined(true),
  U64Be: joined(false),
  U64Le: joined(true),
}

type AddedTag =
  | `As${"I8" | "I16" | "I32" | "I64" | "F32" | "F64"}`
  | "Trunc"
  | "Zigzag"
  | "Xor"
  | "Complement"
  | `Shift${"Left" | "Right"}`

/** The meanings of the expressions on numbers that doodle does not have. */
export const addedNumberExprs: Pick<AllMeanings<"expr">, AddedTag> = {
  AsI8: conversion,
  AsI16: conversion,
  AsI32: conversion,
  AsI64: conversion,
  AsF32: ({ value, type }) => rounded(size(value), type),
  AsF64: ({ value }) => size(value),
  Trunc: ({ value, type }) => fitted(call("wholePart", value), type),
  Zigzag: ({ value, type }) => fitted(call("unzigzag", value), type),
  Xor: ({ left, right, type }) => bitwise(infix(left, "^", right), type),
  Complement: ({ value, type }) => infix(integer(isSigned(type) ? -1 : rangeOf(type).max, type), "-", value),
  ShiftLeft: ({ value, places: count, type }) => arithmetic.Shl(value, count, type),
  ShiftRight: ({ value, places: count, type }) => arithmetic.Shr(value, count, type),
}

const binary = {
  Add: (a, b) => infix(a, "+", b),
  Sub: (a, b) => infix(a, "-", b),
  Mul: (a, b) => infix(a, "*", b),
  Div: (a, b) => infix(a, "/", call("divisor", b)),
  Rem: (a, b) => infix(a, "%", call("modulus", b)),
} satisfies Record<string, (a: Term, b: Term) => Term>

const unary = {
  Negate: (a) => binary.Sub(constant(0n), a),
  Abs: (a) => call("magnitude", a),
  Succ: (a) => binary.Add(a, constant(1n)),
  Pred: (a) => binary.Sub(a, constant(1n)),
} satisfies Record<string, (a: Term) => Term>

/** The meanings of the nodes of numeric trees. */
export const numerics: AllMeanings<"num"> = {
  Const: literal,
  BitWidth: ({ bits, type }) => integer(bits, type),
  FunctionCall: ({ call: callee }) => callee,
  NumVar: ({ name }) => variable({ label: name }),
  BinOp: ({ op, left, right }) => binary[op](unbounded(left), unbounded(right)),
  UnaryOp: ({ op, value }) => unary[op](unbounded(value)),
  Cast: ({ value, semantics, type }) =>
    semantics === "Bitwise"
      ? wrapped(value, isUnbounded(value) || isBig(value.type), type)
      : bounded(value, type),
}
