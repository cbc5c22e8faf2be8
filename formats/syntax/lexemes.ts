/** The scanner's lexemes as automata, for masks. */
import type { Labels, Numerals } from "../../src/framework/notation.ts"
import { identifierPattern, isIdentifier, keywords, quote } from "../../src/framework/lexical.ts"
import { compileLexeme, type LexemeState } from "../../src/mask/lexeme.ts"
import { integerLexeme } from "../../src/mask/numerals.ts"
import { wordsLexeme } from "../../src/mask/words.ts"
import { DECIMAL } from "../primitives/numbers.ts"
import { Scanner } from "./scanner.ts"

/** Blanks and comments. Nobody indents by more than this. */
const BLANKS = String.raw`[ \t\r\n]{0,100}`
export const GAP: string = String.raw`[ \t\r\n]{1,100}|${BLANKS}(?://[^\r\n]*[\r\n]${BLANKS})+`

function compiled(pattern: string): () => LexemeState {
  let start: LexemeState | undefined
  return () => (start ??= compileLexeme([pattern]))
}

const HEX = String.raw`[\da-fA-F]`
const SHORT_ESCAPE = String.raw`\\(?:[nrt0\\\x60'"]|x${HEX}{2})`
const ESCAPE = String.raw`${SHORT_ESCAPE}|\\u\{(?:0?${HEX}{1,5}|10${HEX}{4})\}`
const unquoted = (text: string, mark: "`" | "'"): string => new Scanner({ name: "", text }).quoted(mark)

/** `'a'`. */
export const characters = {
  automaton: compiled(String.raw`'(?:[^'\\\r\n]|${ESCAPE})'`),
  read: (text: string): string => unquoted(text, "'"),
} as const

const BYTE = String.raw`[^"\\\r\n\u0100-\u{10ffff}]|${SHORT_ESCAPE}|\\u\{0{0,4}${HEX}{1,2}\}`

/** One byte of a string. */
export const stringByte: () => LexemeState = compiled(BYTE)

/** A whole string of bytes, and one of any characters. */
export const byteStrings: () => LexemeState = compiled(`"(?:${BYTE})*"`)
export const strings: () => LexemeState = compiled(String.raw`"(?:[^"\\\r\n]|${ESCAPE})*"`)

/** `1.5`. */
export const decimals: () => LexemeState = compiled(DECIMAL)

export const integers: Numerals = {
  name: "integer",
  automaton: integerLexeme,
  valueOf: (text) => new Scanner({ name: "", text }).integer().value,
}

const encoder = new TextEncoder()
let byteSpellings: { readonly bytes: Uint8Array; readonly value: bigint }[] | undefined

function spellBytes(): NonNullable<typeof byteSpellings> {
  return Array.from({ length: 256 }, (_, byte) => {
    const [character, hex] = [String.fromCharCode(byte), byte.toString(16).padStart(2, "0")]
    const short = { "\n": "n", "\r": "r", "\t": "t", "\0": "0", "\\": "\\", "`": "`", "'": "'", '"': '"' }[
      character
    ]
    const escapes = [hex, hex.toUpperCase()].flatMap((digits) => [
      `\\x${digits}`,
      `\\u{${digits}}`,
      `\\u{${digits.replace(/^0/, "")}}`,
    ])
    const texts = new Set([
      ...(/['\\\r\n]/.test(character) ? [] : [character]),
      ...(short ? [`\\${short}`] : []),
      ...escapes,
    ])
    return Array.from(texts, (text) => ({ bytes: encoder.encode(`'${text}'`), value: BigInt(byte) }))
  })
    .flat()
    .sort((left, right) => Number(left.value < 0x20n) - Number(right.value < 0x20n))
}

/** `'a'`, as a byte. */
export const byteCharacters: Numerals = {
  name: "character",
  automaton(bounds) {
    const spellings = (byteSpellings ??= spellBytes())
    return wordsLexeme(
      spellings.map(({ bytes }) => bytes),
      spellings.map(({ value }) => bounds.findLastIndex((bound) => bound <= value)),
    )
  },
  valueOf: (text) => BigInt(unquoted(text, "'").codePointAt(0)!),
}

const identifiers = compiled(identifierPattern)

function bare(isReserved: (word: string) => boolean): Labels {
  return {
    automaton: identifiers,
    read: (text) => (text.startsWith("`") ? unquoted(text, "`") : isReserved(text) ? undefined : text),
    write: (label) => [...(isIdentifier(label) && !isReserved(label) ? [label] : []), quote(label, "`")],
  }
}

/** Any word can be a label, but not every word a name, and a line of a block that starts with `_` has no label. */
export const labels: Labels = bare(() => false)
export const names: Labels = bare((word) => keywords.has(word))
export const fieldLabels: Labels = bare((word) => word === "_")

/** What stands between backticks. */
export const quotedLabels: Labels = {
  automaton: compiled(String.raw`(?:[^\x60\\\r\n]|${ESCAPE})+`),
  read: (text) => unquoted(`\`${text}\``, "`"),
  write: (label) => [quote(label, "`").slice(1, -1)],
}

/** The index of a tuple's item. */
export const indices: Labels = {
  automaton: undefined,
  read: (text) => text,
  write: (label) => (/^(?:0|[1-9]\d*)$/.test(label) ? [label] : []),
}
