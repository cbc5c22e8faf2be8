/** Pieces of example text. They join in constant time, and only those that are asked for get written out. */
import { addByte, type ByteSet, byteSetOf, EVERY_BYTE, hasByte } from "../../mask/byte-set.ts"
import type { Spacing } from "./dialect.ts"

export interface Snippet {
  /** In bytes. */
  readonly length: number
  /** The first byte if it starts a lexeme that could fuse with the one before, else `NO_BYTE`. */
  readonly head: number
  readonly tail: number
  readonly content: Uint8Array | readonly Snippet[]
}

/** No search keeps a longer text. A type that pairs itself sixty times has a literal, but nobody can write it. */
export const TEXT_LIMIT: number = 1 << 16

export const NO_BYTE = -1
export const EMPTY: Snippet = { length: 0, head: NO_BYTE, tail: NO_BYTE, content: [] }

const encoder = new TextEncoder()
const decoder = new TextDecoder()

export function encode(text: string): Uint8Array {
  return encoder.encode(text)
}

export function decode(bytes: Uint8Array): string {
  return decoder.decode(bytes)
}

/** `attached` bytes go on from what is before them, with never a space between. */
export function snippetOf(bytes: Uint8Array, attached: boolean): Snippet {
  if (bytes.length === 0) return EMPTY
  return { length: bytes.length, head: attached ? NO_BYTE : bytes[0]!, tail: bytes.at(-1)!, content: bytes }
}

export function firstByteOf(snippet: Snippet): number {
  let { content } = snippet
  while (!(content instanceof Uint8Array) && content[0]) content = content[0].content
  return content instanceof Uint8Array ? content[0]! : NO_BYTE
}

export function bytesOf(snippet: Snippet): Uint8Array {
  const bytes = new Uint8Array(snippet.length)
  let offset = 0
  for (const pending = [snippet]; pending.length > 0;) {
    const { content } = pending.pop()!
    if (content instanceof Uint8Array) {
      bytes.set(content, offset)
      offset += content.length
    } else pending.push(...content.toReversed())
  }
  return bytes
}

const SPACE = snippetOf(encode(" "), true)
const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte)
const WORD_BYTES = ALL_BYTES.filter((byte) => byte >= 128 || /\w/.test(String.fromCharCode(byte)))
export const NON_WORD_BYTES: ByteSet = byteSetOf(WORD_BYTES).map((word) => ~word)

/** Knows where two lexemes need a space between them. */
export class Spacer {
  readonly whitespace: ByteSet
  readonly limit: number
  /** For each byte, one byte that stands for all which fuse alike, or `NO_BYTE` if it fuses with nothing. */
  private readonly kinds = new Int16Array(256).fill(NO_BYTE)
  private readonly followers = new Map<number, ByteSet>()
  private readonly strangers = new Map<number, ByteSet>()

  constructor(spacing: Spacing) {
    this.whitespace = byteSetOf(encode(spacing.characters))
    this.limit = spacing.limit
    for (const byte of WORD_BYTES) this.kinds[byte] = WORD_BYTES[0]!
    this.followers.set(WORD_BYTES[0]!, byteSetOf(WORD_BYTES))
    for (const pair of spacing.fusing) {
      const first = pair.charCodeAt(0)
      if (this.kinds[first] === NO_BYTE) this.kinds[first] = first
      const kind = this.kinds[first]!
      if (!this.followers.has(kind)) this.followers.set(kind, byteSetOf())
      addByte(this.followers.get(kind)!, pair.charCodeAt(1))
    }
    for (const [kind, bytes] of this.followers)
      this.strangers.set(
        kind,
        bytes.map((word) => ~word),
      )
  }

  kindOf(byte: number): number {
    return byte === NO_BYTE ? NO_BYTE : this.kinds[byte]!
  }

  fuses(last: number, next: number): boolean {
    if (last === NO_BYTE || next === NO_BYTE) return false
    const kind = this.kinds[last]!
    return kind !== NO_BYTE && hasByte(this.followers.get(kind)!, next)
  }

  /** The bytes that do not fuse with `last`. */
  apartFrom(last: number): ByteSet {
    return this.strangers.get(this.kindOf(last)) ?? EVERY_BYTE
  }

  join(left: Snippet, right: Snippet): Snippet {
    if (left.length === 0) return right
    if (right.length === 0) return left
    const spaced = this.fuses(left.tail, right.head)
    return {
      length: left.length + right.length + (spaced ? 1 : 0),
      head: left.head,
      tail: right.tail,
      content: spaced ? [left, SPACE, right] : [left, right],
    }
  }

  /** The snippet as it must be written after the byte `last`. */
  after(last: number, snippet: Snippet): Snippet {
    return this.fuses(last, snippet.head) ? this.join(SPACE, snippet) : snippet
  }
}
