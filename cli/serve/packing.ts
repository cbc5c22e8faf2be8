/** Masks as they go into replies. */
import { endianness } from "node:os"
import type { TokenMask } from "../../src/mask/index.ts"

export type PackedMask = string | { readonly like: number | undefined; readonly changes: string }

/** A mask is compared with so many earlier ones. */
const BASES = 8
/** With this share of its words changed, a mask is near enough to another to look no further. */
const NEAR = 1 / 32

/** Base64 of little-endian words. */
export function encodeWords(words: Uint32Array): string {
  const bytes = Buffer.from(words.buffer, words.byteOffset, words.byteLength)
  return (endianness() === "LE" ? bytes : Buffer.from(bytes).swap32()).toString("base64")
}

/** Writes each mask of one reply by how it differs from an earlier one, or from 0s, where that is shorter. */
export class Packer {
  /** The masks that were near no other, the last used first. */
  private bases: { readonly like: number | undefined; readonly mask: TokenMask }[] | undefined

  pack(mask: TokenMask, index: number): PackedMask {
    const bases = (this.bases ??= [])
    const near = NEAR * mask.length
    let best: (typeof bases)[number] | undefined
    let fewest = mask.length >> 1
    for (const base of [...bases, { like: undefined, mask: zeros(mask.length) }]) {
      const count = differences(mask, base.mask, fewest)
      if (count < fewest) [best, fewest] = [base, count]
      if (fewest <= near) break
    }
    const first = fewest > near ? { like: index, mask } : best!
    if (first.like !== undefined)
      this.bases = [first, ...bases.filter((base) => base !== first)].slice(0, BASES)
    if (!best) return encodeWords(mask)
    const changes = new Uint32Array(2 * fewest)
    for (let at = 0, next = 0; next < changes.length; at++) {
      if (mask[at] === best.mask[at]) continue
      changes[next++] = at
      changes[next++] = mask[at]!
    }
    return { like: best.like, changes: encodeWords(changes) }
  }
}

let blank: TokenMask = new Uint32Array()
const zeros = (length: number): TokenMask =>
  blank.length === length ? blank : (blank = new Uint32Array(length))

/** In how many words two masks differ, as far as `most`. */
function differences(mask: TokenMask, other: TokenMask, most: number): number {
  let count = 0
  for (let at = 0; at < mask.length && count < most; at++) if (mask[at] !== other[at]) count++
  return count
}
