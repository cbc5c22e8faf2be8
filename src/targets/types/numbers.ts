import type { Type } from "./type.ts"

/** Inclusive bounds. */
export interface Range {
  readonly min: bigint
  readonly max: bigint
}

// Widths that depend on the platform are those of 64-bit Linux.
const FIXED_WIDTH = new Map(
  Object.entries({
    isize: "i64",
    usize: "u64",
    uintptr: "u64",
    c_char: "i8",
    c_short: "i16",
    c_ushort: "u16",
    c_int: "i32",
    c_uint: "u32",
    c_long: "i64",
    c_ulong: "u64",
    c_longlong: "i64",
    c_ulonglong: "u64",
  }),
)

const ranges = new WeakMap<Type, Range | null>()

/** The values of a bounded integer type, or of an integer or character constant. */
export function rangeOf(type: Type): Range | undefined {
  if (type.kind !== "constant" && type.kind !== "primitive") return undefined
  let range = ranges.get(type)
  if (range === undefined) ranges.set(type, (range = readRange(type) ?? null))
  return range ?? undefined
}

function readRange(type: Type): Range | undefined {
  if (type.kind === "constant") {
    const [min, max] = type.qualifiers
    return min && max ? { min: BigInt(min), max: BigInt(max) } : undefined
  }
  const match = /^([iu])(\d+)$/.exec(FIXED_WIDTH.get(type.name) ?? type.name)
  if (!match) return undefined
  const count = 1n << BigInt(Number(match[2]))
  const min = match[1] === "u" ? 0n : -count / 2n
  return { min, max: min + count - 1n }
}

/** Whether both ranges exist and the first covers the second. */
export function covers(outer: Range | undefined, inner: Range | undefined): boolean {
  return outer !== undefined && inner !== undefined && outer.min <= inner.min && inner.max <= outer.max
}

export const lesser = (one: bigint, other: bigint): bigint => (one < other ? one : other)
export const greater = (one: bigint, other: bigint): bigint => (one > other ? one : other)

/** The narrowest range that holds the values, of which there is at least one. */
export const hull = (values: readonly bigint[]): Range => ({
  min: values.reduce(lesser),
  max: values.reduce(greater),
})

/** The range of a function over two ranges, if it is monotonic in each operand. */
export const atCorners =
  (apply: (left: bigint, right: bigint) => bigint) =>
  (left: Range, right: Range): Range =>
    hull([left.min, left.max].flatMap((one) => [apply(one, right.min), apply(one, right.max)]))

/** The width of a binary floating-point type. */
export function floatBits(type: Type): number | undefined {
  return type.kind === "primitive" && /^f\d+$/.test(type.name) ? Number(type.name.slice(1)) : undefined
}

/** Whether a type is a primitive integer, bounded or not. */
export function isIntegral(type: Type): boolean {
  return (
    type.kind === "primitive" &&
    (rangeOf(type) !== undefined || ["bigint", "comptime_int"].includes(type.name))
  )
}

/** Whether a type is a primitive number of any sort. Characters and booleans are not. */
export function isNumeric(type: Type): boolean {
  if (type.kind !== "primitive") return false
  return (
    isIntegral(type) ||
    floatBits(type) !== undefined ||
    /^(number|decimal|comptime_float|complex\d+)$/.test(type.name)
  )
}
