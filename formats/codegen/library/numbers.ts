import { fail } from "../runtime/failure.ts"
import type { Input } from "../runtime/input.ts"
import { take } from "../runtime/bytes.ts"

/** The order that `u16xe` and its kin read in. A run never pauses, so runs cannot overlap. */
export const BYTE_ORDER = { isLittle: false }

/** Runs a format in a byte order. */
export function inByteOrder<T>(_input: Input, isBig: boolean, read: () => T): T {
  const before = BYTE_ORDER.isLittle
  BYTE_ORDER.isLittle = !isBig
  try {
    return read()
  } finally {
    BYTE_ORDER.isLittle = before
  }
}

/** An unsigned integer of three bytes. */
export function getUint24(data: DataView, at: number, littleEndian = false): number {
  return littleEndian
    ? data.getUint16(at, true) | (data.getUint8(at + 2) << 16)
    : (data.getUint16(at) << 8) | data.getUint8(at + 2)
}

/** A signed integer of three bytes. */
export function getInt24(data: DataView, at: number, littleEndian = false): number {
  return (getUint24(data, at, littleEndian) << 8) >> 8
}

/** An IEEE 754 float of two bytes. */
export function getHalfFloat(data: DataView, at: number, littleEndian = false): number {
  const bits = data.getUint16(at, littleEndian)
  const [sign, exponent, fraction] = [bits >> 15 === 1 ? -1 : 1, (bits >> 10) & 31, bits & 1023]
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25))
}

/** An integer with seven bits to a byte, where the eighth says that more follow. Ten bytes hold any of 64 bits. */
export function readVarint(input: Input, littleEndian: boolean, isSigned: boolean): number | bigint {
  const { at, data } = input
  while (data.getUint8(take(input, 1)) > 0x7f)
    if (input.at - at === 10) fail(input, "an integer of at most 10 bytes", at)
  const size = input.at - at
  let value: number | bigint = size <= 7 ? 0 : 0n
  for (let index = 0; index < size; index++) {
    const digit = data.getUint8(littleEndian ? at + size - 1 - index : at + index) & 0x7f
    const top = isSigned && index === 0 && digit >= 0x40 ? digit - 0x80 : digit
    value = typeof value === "number" ? value * 128 + top : value * 128n + BigInt(top)
  }
  return value
}

/** At most 32 bits, `offset` bits after the highest of the byte `at`. */
export function bitsAt(input: Input, at: number, offset: number, width: number): number {
  const end = offset + width
  let value = 0
  for (let byte = offset >> 3; byte * 8 < end; byte++) value = value * 256 + input.data.getUint8(at + byte)
  return Math.floor(value / (1 << (-end & 7))) % 2 ** width
}

/** As `bitsAt`, for 33 to 64 bits. */
export function wideBitsAt(input: Input, at: number, offset: number, width: number): bigint {
  const high = bitsAt(input, at, offset, width - 32)
  return (BigInt(high) << 32n) | BigInt(bitsAt(input, at, offset + width - 32, 32))
}

/** A float's whole part. */
export function wholePart(input: Input, value: number): number {
  return Number.isFinite(value) ? Math.trunc(value) : fail(input, `a finite number, not ${value}`)
}

/** The signed integer that an unsigned one stands for in the zigzag encoding. */
export function unzigzag(_input: Input, value: number | bigint): bigint {
  return (BigInt(value) >> 1n) ^ -(BigInt(value) & 1n)
}

/** Below, at or above zero as one float is to another, and NaN if either is. */
export function orderOfFloats(_input: Input, left: number, right: number): number {
  return left === right ? 0 : left - right
}
