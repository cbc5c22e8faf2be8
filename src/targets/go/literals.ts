/** Literals, and the standard library's constants. */
import { charConstant, integerConstant, stringConstant } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import type { LexemeCase, Notation } from "../shared/notation.ts"
import type { Form } from "../shared/table.ts"
import { redundant } from "../shared/redundancy.ts"
import { integerCases, type Radix, stringCharacter } from "../shared/pieces.ts"
import { LARGEST_SCALE, real, typed, whole } from "./constants.ts"
import { DURATIONS, INTEGER_CONSTANTS, qualified, REAL_CONSTANTS, STRING_CONSTANTS } from "./library.ts"

const RADIXES: readonly Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0[xX]_?", { radix: 16, separator: "_?" }],
  ["0[oO]?", { radix: 8, separator: "_?" }],
  ["0[bB]", { radix: 2, separator: "_?" }],
]
/** Small literals are known exactly, since indices are checked against each other. Shifts need 62 to 64. */
const BOUNDS = [
  ...Array.from({ length: 33 }, (_, small) => BigInt(small)),
  ...[62, 63, 64, 127, 255, 1024].map(BigInt),
  ...[15n, 16n, 20n, 31n, 32n, 63n, 64n].map((bits) => 2n ** bits - 1n),
]
const HEX = String.raw`[\da-fA-F]`
const BYTE_ESCAPES = String.raw`x${HEX}{2}|[0-3][0-7]{2}`
/** No surrogates, and nothing beyond U+10FFFF. */
const ESCAPES = String.raw`[abfnrtv\\]|${BYTE_ESCAPES}|(?:u|U0000)(?:[\da-cefA-CEF]${HEX}{3}|[dD][0-7]${HEX}{2})|U00(?:0[1-9a-fA-F]|10)${HEX}{4}`
/** Go allows a byte-order mark only at the start of a file. */
export const BOM: string = String.raw`\ufeff`

function reals(): LexemeCase[] {
  const number = (digits: number) =>
    String.raw`(?:[1-9]\d{0,${digits - 1}}(?:\.\d*)?|0?\.0{0,${digits - 1}}[1-9]\d*)`
  const scaled = (digits: number, exponent: string) => String.raw`${number(digits)}[eE][+-]?${exponent}`
  const plain = String.raw`[1-9](?:_?\d){0,17}\.\d*|0?\.0{0,16}[1-9]\d*`
  return [
    [String.raw`0\.0*|\.0+`, whole({ min: 0n, max: 0n })],
    [String.raw`[1-9]\d?\.0*`, whole({ min: 1n, max: 127n })],
    [String.raw`[1-9]\d{0,8}\.0*|[1-9][eE]\+?[0-8]|1[eE]\+?9`, whole({ min: 1n, max: 2n ** 31n - 1n })],
    [String.raw`[1-9][eE]\+?(?:9|1[0-7])|1[eE]\+?18`, whole({ min: 1n, max: 2n ** 63n - 1n })],
    [`${plain}|${scaled(8, String.raw`0?\d`)}`, real(1, false)],
    [scaled(8, String.raw`[12]\d`), real(2, false)],
    [scaled(8, String.raw`(?:\d\d|[12]\d\d)`), real(LARGEST_SCALE, false)],
  ]
}

export function literals(n: Notation): Form[] {
  const constant = (name: string, type: Type) => n.form("construction", name, [name], type)
  const duration = n.type("time.Duration")
  // Constants of one kind share a range, so that a mask asks about them all at once.
  const ranged: [owner: string, names: string, type: Type][] = [
    [
      "time",
      "January February March April May June July August September October November December",
      typed(n.type("time.Month"), integerConstant(1n, 12n)),
    ],
    [
      "time",
      "Sunday Monday Tuesday Wednesday Thursday Friday Saturday",
      typed(n.type("time.Weekday"), integerConstant(0n, 6n)),
    ],
    ["unicode", "MaxASCII", charConstant(1n, 127n)],
    ["unicode", "MaxLatin1", charConstant(128n, 255n)],
    ["unicode", "MaxRune ReplacementChar", charConstant(256n, 0x10ffffn)],
    ["utf8", "RuneError", charConstant(256n, 0x10ffffn)],
    ["utf8", "RuneSelf", integerConstant(128n, 255n)],
    ["os", "PathSeparator", charConstant(1n, 127n)],
    ["filepath", "Separator", charConstant(1n, 127n)],
    [
      "http",
      "StatusOK StatusCreated StatusAccepted StatusNoContent StatusMultipleChoices StatusMovedPermanently StatusFound StatusNotModified",
      integerConstant(200n, 399n),
    ],
    [
      "http",
      "StatusBadRequest StatusUnauthorized StatusForbidden StatusNotFound StatusMethodNotAllowed StatusConflict StatusTooManyRequests",
      integerConstant(400n, 599n),
    ],
    [
      "http",
      "StatusInternalServerError StatusNotImplemented StatusBadGateway StatusServiceUnavailable StatusGatewayTimeout",
      integerConstant(400n, 599n),
    ],
  ]
  return [
    n.literal("number", [...integerCases(BOUNDS, RADIXES), ...reals()]),
    n.literal("string", [
      [
        String.raw`"${stringCharacter(`"${BOM}`, `${ESCAPES}|"`)}*"|\x60[^\x60${BOM}\x00-\x1f]*\x60`,
        stringConstant,
      ],
    ]),
    n.literal("character", [
      [String.raw`'\d'`, charConstant(48n, 57n)],
      [String.raw`'[A-Z]'`, charConstant(65n, 90n)],
      [String.raw`'[a-z]'`, charConstant(97n, 122n)],
      [String.raw`'(?:[ -&(-\[\]-~]|\\[abfnrtv\\'])'`, charConstant(1n, 127n)],
      [String.raw`'(?:[\xa0-\xff]|\\(?:${BYTE_ESCAPES}))'`, charConstant(0n, 255n)],
      [`'${stringCharacter(`'${BOM}`, ESCAPES)}'`, charConstant(0n, 0x10ffffn)],
    ]),
    n.parentheses(),
    ...redundant([
      ...INTEGER_CONSTANTS.map(([name, size]) => constant(name, integerConstant(size))),
      ...REAL_CONSTANTS.map((name) => constant(name, real(1, false))),
      ...["math.MaxFloat64", "math.SmallestNonzeroFloat64"].map((name) =>
        constant(name, real(LARGEST_SCALE, false)),
      ),
      constant("math.MaxFloat32", real(3, false)),
      ...STRING_CONSTANTS.map((name) => constant(name, stringConstant)),
      ...ranged.flatMap(([owner, names, type]) =>
        qualified(owner, names).map((name) => constant(name, type)),
      ),
      ...Object.entries(DURATIONS).map(([name, size]) =>
        constant(name, typed(duration, integerConstant(BigInt(size)))),
      ),
    ]),
  ]
}
