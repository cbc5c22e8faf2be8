/** A set of bytes in eight words: byte `b` is a member if bit `b % 32` of word `b >> 5` is set. */
export type ByteSet = Int32Array

export function byteSetOf(bytes: Iterable<number> = []): ByteSet {
  const set = new Int32Array(8)
  for (const byte of bytes) addByte(set, byte)
  return set
}

export const NO_BYTES: ByteSet = byteSetOf()
export const EVERY_BYTE: ByteSet = byteSetOf().fill(-1)

export function hasByte(set: ByteSet, byte: number): boolean {
  return (set[byte >> 5]! & (1 << byte)) !== 0
}

export function intersects(set: ByteSet, other: ByteSet): boolean {
  for (let word = 0; word < 8; word++) if ((set[word]! & other[word]!) !== 0) return true
  return false
}

export function addByte(set: ByteSet, byte: number): void {
  set[byte >> 5]! |= 1 << byte
}

export function addBytes(set: ByteSet, others: ByteSet): void {
  for (let word = 0; word < 8; word++) set[word]! |= others[word]!
}
