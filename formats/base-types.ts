import { type BaseType, baseType, type ElemSet, elemSet } from "../src/solver/index.ts"

/** The built-in base types. An integer that nothing decides is U32, U64, I32, I64, U16, I16, U8 or I8. */
export const baseTypes = {
  U8: baseType("U8", { width: 8, preference: 2 }),
  U16: baseType("U16", { width: 16, preference: 4 }),
  U32: baseType("U32", { width: 32, preference: 8 }),
  U64: baseType("U64", { width: 64, preference: 7 }),
  I8: baseType("I8", { width: 8, preference: 1 }),
  I16: baseType("I16", { width: 16, preference: 3 }),
  I32: baseType("I32", { width: 32, preference: 6 }),
  I64: baseType("I64", { width: 64, preference: 5 }),
  Bool: baseType("Bool"),
  Char: baseType("Char"),
  View: baseType("View"),
  F32: baseType("F32", { width: 32 }),
  F64: baseType("F64", { width: 64 }),
  Text: baseType("Text"),
} as const

const { U8, U16, U32, U64, I8, I16, I32, I64, F32, F64, Char, Text } = baseTypes
const unsigned = [U8, U16, U32, U64]
const signed = [I8, I16, I32, I64]

/** The built-in Elem sets. */
export const elemSets = {
  /** Any integer type. */
  integer: elemSet([...unsigned, ...signed]),
  /** Any unsigned type. */
  unsigned: elemSet(unsigned),
  /** Any unsigned type, U32 by default. */
  size: elemSet(unsigned, U32),
  /** Any unsigned type, U64 by default. */
  position: elemSet(unsigned, U64),
  /** Any unsigned type, U16 by default. */
  symbol: elemSet(unsigned, U16),
  /** U8 or U16, U8 by default. */
  short: elemSet([U8, U16], U8),
  /** Any signed type, I64 by default. */
  signed: elemSet(signed, I64),
  /** What `+`, `-`, `*`, `/` and `%` take: the integers and the floats. */
  number: elemSet([...unsigned, ...signed, F32, F64]),
  /** What `<` and its kin take: numbers, Char and Text. */
  comparable: elemSet([...unsigned, ...signed, F32, F64, Char, Text]),
  /** What `1.5` can be: a float, F64 by default. */
  decimal: elemSet([F32, F64], F64),
  /** What `"é"` can be, beside bytes. */
  quoted: elemSet([Text], Text),
} as const

/** A built-in Elem set that an extension's base type can join, and so take its operators or its literals. */
export type Trait = "number" | "comparable" | "decimal" | "quoted"

export const TRAITS: readonly Trait[] = ["number", "comparable", "decimal", "quoted"]

/** The base types that doodle does not have. */
export const addedTypes: readonly BaseType[] = [F32, F64, Text]

/** The least and the greatest value of each integer type. */
export const integerRanges: ReadonlyMap<BaseType, { readonly min: bigint; readonly max: bigint }> = new Map(
  elemSets.integer.members.map((type) => {
    const count = 1n << BigInt(type.width)
    const min = signed.includes(type) ? -count / 2n : 0n
    return [type, { min, max: min + count - 1n }]
  }),
)

/** Whether an integer type has a value. */
export function holds(type: BaseType, value: bigint): boolean {
  const { min, max } = integerRanges.get(type)!
  return min <= value && value <= max
}

/** The members of a set of integer types that have both values, if any do. */
export function holding(set: ElemSet, min: bigint, max: bigint): ElemSet | undefined {
  if (min >= 0n && max <= 127n && min <= max) return set
  const members = set.members.filter((type) => holds(type, min) && holds(type, max))
  return members.length === 0 ? undefined : elemSet(members)
}
