import { type Input, spend } from "../runtime/input.ts"

/** What each byte does to a CRC-32, whose polynomial is reflected. */
export const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1
  return byte
})

/** The CRC-32 of ISO 3309. */
export function crc32Of(input: Input, bytes: Uint8Array): number {
  spend(input, bytes.length >>> 2)
  let crc = -1
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8)
  return ~crc >>> 0
}

/** The Adler-32 of RFC 1950. */
export function adler32Of(input: Input, bytes: Uint8Array): number {
  spend(input, bytes.length >>> 2)
  let [low, high] = [1, 0]
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]!) % 65521
    high = (high + low) % 65521
  }
  return high * 65536 + low
}
