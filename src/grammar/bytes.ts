/** UTF-8 with one character for each byte. Unlike an array, it can be joined, compared and used as a key. */
export type Bytes = string

/** Stands between the tokens of a captured text. No byte can be mistaken for it. */
export const TOKEN_BREAK = "\u0100"

export const withoutBreaks = (text: Bytes): Bytes => text.replaceAll(TOKEN_BREAK, "")

/** As many arguments as any engine takes. */
const CHUNK = 4096

export function fromArray(array: Uint8Array): Bytes {
  let bytes = ""
  for (let at = 0; at < array.length; at += CHUNK)
    bytes += String.fromCharCode(...array.subarray(at, at + CHUNK))
  return bytes
}

export const toArray = (bytes: Bytes): Uint8Array => Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))

export function encode(text: string): Bytes {
  const array = new TextEncoder().encode(text)
  const isAscii = array.length === text.length
  return isAscii ? text : fromArray(array)
}

export const decode = (bytes: Bytes): string =>
  new TextDecoder("utf-8", { ignoreBOM: true }).decode(toArray(bytes))
