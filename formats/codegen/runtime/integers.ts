import { fail } from "./failure.ts"
import type { Input } from "./input.ts"

/** Makes the conversion to an integer type of at most 32 bits. It fails for a value out of range. */
export function narrowing(
  type: string,
  min: number,
  max: number,
): (input: Input, value: number | bigint) => number {
  // Adding zero turns -0 into 0.
  return (input, value) => (value >= min && value <= max ? Number(value) + 0 : overflow(input, type, value))
}

/** Fails for a value that its type does not hold. */
export function overflow(input: Input, type: string, value: number | bigint): never {
  const inexact = typeof value === "number" && !Number.isSafeInteger(value)
  return fail(input, `a result that fits in ${type}, not ${inexact ? "about " : ""}${value}`)
}

/** A value as `U8`. */
export const toU8 = narrowing("U8", 0, 0xff)

/** A value as `U16`. */
export const toU16 = narrowing("U16", 0, 0xffff)

/** A value as `U32`. */
export const toU32 = narrowing("U32", 0, 0xffff_ffff)

/** A value as `I8`. */
export const toI8 = narrowing("I8", -0x80, 0x7f)

/** A value as `I16`. */
export const toI16 = narrowing("I16", -0x8000, 0x7fff)

/** A value as `I32`. */
export const toI32 = narrowing("I32", -0x8000_0000, 0x7fff_ffff)

/** A value as `U64`. */
export function toU64(input: Input, value: number | bigint): bigint {
  return value >= 0 && value <= 0xffff_ffff_ffff_ffffn ? BigInt(value) : overflow(input, "U64", value)
}

/** A value as `I64`. */
export function toI64(input: Input, value: number | bigint): bigint {
  const whole = BigInt(value)
  return BigInt.asIntN(64, whole) === whole ? whole : overflow(input, "I64", value)
}

/** A value that can be divided by. */
export function divisor<T extends number | bigint>(input: Input, value: T): T {
  return Number(value) === 0 ? fail(input, "a divisor other than zero") : value
}

/** A value that a numeric tree can take a remainder by. */
export function modulus(input: Input, value: bigint): bigint {
  return value > 0n ? value : fail(input, `a positive modulus, not ${value}`)
}

/** A value without its sign. */
export function magnitude(_input: Input, value: bigint): bigint {
  return value < 0n ? -value : value
}

/** A number of places that an integer of this width can be shifted by. */
export function shiftCount<T extends number | bigint>(input: Input, count: T, width: number): T {
  return count >= 0 && count < width
    ? count
    : fail(input, `a shift by 0 to ${width - 1} places, not ${count}`)
}

/** The integer whose bytes these are, of which there are at most four. */
export function joinBytes(_input: Input, bytes: readonly number[], littleEndian: boolean): number {
  const add = (high: number, byte: number): number => high * 256 + byte
  return littleEndian ? bytes.reduceRight(add) : bytes.reduce(add)
}

/** The integer whose eight bytes these are. */
export function joinEightBytes(_input: Input, bytes: readonly number[], littleEndian: boolean): bigint {
  return new DataView(Uint8Array.from(bytes).buffer).getBigUint64(0, littleEndian)
}

/** The character with a code point, or U+FFFD if there is none. */
export function toChar(_input: Input, code: number): string {
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? "\ufffd" : String.fromCodePoint(code)
}
