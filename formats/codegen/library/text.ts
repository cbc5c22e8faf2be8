import { fail } from "../runtime/failure.ts"
import { ELEMENT_SIZE, type Input, limitLength, spend } from "../runtime/input.ts"

/** The code point that starts at a byte, or -1 if none does. Overlong forms and surrogates are none. */
export function utf8At(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!
  const more = lead < 0x80 ? 0 : lead < 0xc2 ? -1 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : lead < 0xf5 ? 3 : -1
  if (more <= 0) return more === 0 ? lead : -1
  let point = lead & (0x3f >> more)
  for (let index = 1; index <= more; index++) {
    const byte = bytes[at + index] ?? 0
    if (byte >> 6 !== 2) return -1
    point = (point << 6) | (byte & 0x3f)
  }
  const isOverlong = point < (more === 3 ? 0x10000 : more === 2 ? 0x800 : 0)
  return isOverlong || point > 0x10ffff || point >> 11 === 0x1b ? -1 : point
}

/** As `utf8At`, for UTF-16. */
export function utf16At(bytes: Uint8Array, at: number, littleEndian: boolean): number {
  const unitAt = (index: number): number =>
    index + 1 >= bytes.length
      ? -1
      : (bytes[littleEndian ? index + 1 : index]! << 8) | bytes[littleEndian ? index : index + 1]!
  const [high, low] = [unitAt(at), unitAt(at + 2)]
  if (high >> 11 !== 0x1b) return high
  return high < 0xdc00 && low >> 10 === 0x37 ? 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff) : -1
}

/** Decodes the bytes of a format that began at `start`. A byte order mark is kept. */
export function decodeText(input: Input, start: number, bytes: Uint8Array, encoding: string): string {
  spend(input, bytes.length >>> 1, 2 * bytes.length)
  const [isUtf8, isUtf16, littleEndian] = [
    encoding === "UTF-8",
    encoding.startsWith("UTF-16"),
    encoding.endsWith("LE"),
  ]
  const greatest = encoding === "ASCII" ? 0x7f : 0x10ffff
  const points: number[] = []
  let whole = ""
  for (let at = 0; at < bytes.length;) {
    const point = isUtf8 ? utf8At(bytes, at) : isUtf16 ? utf16At(bytes, at, littleEndian) : bytes[at]!
    if (point < 0 || point > greatest) fail(input, `${encoding} text, which its byte ${at} is not`, start)
    if (isUtf8) at += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4
    else at += !isUtf16 ? 1 : point < 0x10000 ? 2 : 4
    if (points.push(point) === 4096) whole += String.fromCodePoint(...points.splice(0))
  }
  return whole + String.fromCodePoint(...points)
}

/** The characters of a text. */
export function charactersOf(input: Input, whole: string): string[] {
  limitLength(input, whole.length)
  spend(input, whole.length, ELEMENT_SIZE * whole.length)
  return Array.from(whole)
}

/** Below, at or above zero as one text is to another by code point, where `<` would go by UTF-16 unit. */
export function orderOfTexts(input: Input, left: string, right: string): number {
  const shared = Math.min(left.length, right.length)
  spend(input, shared >>> 2)
  for (let at = 0; at < shared; at++)
    if (left.charCodeAt(at) !== right.charCodeAt(at)) return left.codePointAt(at)! - right.codePointAt(at)!
  return left.length - right.length
}
