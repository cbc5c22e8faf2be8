/** Texts that prove that something can be written. They are ropes: most are only measured, and never written out. */

export interface Witness {
  /** In bytes. */
  readonly length: number
  /** The first byte if it starts a lexeme that could fuse with the one before, else `NO_BYTE`. */
  readonly head: number
  readonly tail: number
  /** A leaf has bytes. Any other has two parts, with a space between them if its length says so. */
  readonly left: Uint8Array | Witness
  readonly right: Witness | undefined
}

/** No search keeps a longer text. A type that pairs itself sixty times has a literal, but nobody can write it. */
export const TEXT_LIMIT: number = 1 << 16

/** What a search writes for a label that is not finished yet. A completion has the label in its place. */
export const STAND_IN = "\0"

export const NO_BYTE = -1
/** Stands for the last byte of a lexeme that ends like a word. */
export const WORD_END: number = "_".charCodeAt(0)
export const EMPTY: Witness = {
  length: 0,
  head: NO_BYTE,
  tail: NO_BYTE,
  left: new Uint8Array(),
  right: undefined,
}

const encoder = new TextEncoder()
const decoder = new TextDecoder("utf-8", { ignoreBOM: true })

export function encode(text: string): Uint8Array {
  // The encoder is slow to call, and nearly all words are short and ASCII.
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > 127) return encoder.encode(text)
    bytes[at] = text.charCodeAt(at)
  }
  return bytes
}

export function decode(bytes: Uint8Array): string {
  return decoder.decode(bytes)
}

/** `attached` bytes go on from what is before them, with never a space between. */
export function witnessOf(bytes: Uint8Array, attached: boolean, endsLikeWord = false): Witness {
  const { length } = bytes
  if (length === 0) return EMPTY
  return {
    length,
    head: attached ? NO_BYTE : bytes[0]!,
    tail: endsLikeWord ? WORD_END : bytes[length - 1]!,
    left: bytes,
    right: undefined,
  }
}

export function bytesOf(witness: Witness): Uint8Array {
  const bytes = new Uint8Array(witness.length).fill(" ".charCodeAt(0))
  const pending: [Witness, number][] = [[witness, 0]]
  for (let next; (next = pending.pop());) {
    const [{ left, right, length }, offset] = next
    if (left instanceof Uint8Array) bytes.set(left, offset)
    else pending.push([left, offset], [right!, offset + length - right!.length])
  }
  return bytes
}

export const textOf = (witness: Witness): string => decode(bytesOf(witness))

/** The first, unless the second is shorter. */
export function shorter(one: Witness | undefined, other: Witness | undefined): Witness | undefined {
  return !one || (other && other.length < one.length) ? other : one
}
