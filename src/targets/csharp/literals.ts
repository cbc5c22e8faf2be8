/** Literals, constants and interpolated strings. */
import { either, lexeme, many, optional, sequence, tight } from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import { boundedReals } from "../shared/bounded-reals.ts"
import type { LexemeCase, Notation } from "../shared/notation.ts"
import { integerCases, integersUpTo, type Radix, stringCharacter } from "../shared/pieces.ts"
import { parenthesized } from "../shared/statements.ts"
import type { Form } from "../shared/table.ts"
import { type Range, rangeOf } from "../types/numbers.ts"
import { constant, INT_BOUNDS, MODEST } from "./constants.ts"
import { BRACED, COALESCE, HOLE, UNARY } from "./lexis.ts"
import { NUMBERS } from "./library.ts"
import * as rules from "./rules.ts"

const RADIXES: Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0[xX]", { radix: 16, separator: "_?" }],
  ["0[bB]", { radix: 2, separator: "_?" }],
]
const ESCAPES = String.raw`[0abfnrtv"'\\]|x[\da-fA-F]{1,4}|u[\da-fA-F]{4}`
const STRING_ESCAPES = String.raw`${ESCAPES}|U000[\da-fA-F]{5}`
/** These end a line too, so only a verbatim string may hold them. */
const LINE_ENDS = String.raw`\x85\u2028\u2029`

export function literals(n: Notation): Form[] {
  const fixed = (type: string, range?: Range) => constant(n.type(type), range)!
  const suffixed = (type: string, suffix: string): LexemeCase[] => {
    const { max } = rangeOf(n.type(type))!
    return [
      [integersUpTo(0n, RADIXES) + suffix, fixed(type, { min: 0n, max: 0n })],
      [integersUpTo(MODEST.max, RADIXES) + suffix, fixed(type, MODEST)],
      [integersUpTo(max, RADIXES) + suffix, fixed(type, { min: 1n, max })],
    ]
  }
  const real = (type: string, exponent: number, suffix?: string): LexemeCase[] => {
    const fraction = String.raw`(?:\.\d{1,9})${suffix ? "?" : ""}`
    const modest = String.raw`(?:[1-9](?:_?\d){0,8}${fraction}|0?\.0{0,4}[1-9]\d{0,4})`
    return [
      [modest + (suffix ?? ""), fixed(type, MODEST)],
      [boundedReals(exponent, suffix), fixed(type)],
    ]
  }
  return [
    n.literal("number", [
      ...integerCases([...INT_BOUNDS, 2n ** 32n - 1n, 2n ** 63n - 1n, 2n ** 64n - 1n], RADIXES),
      ...suffixed("uint", "[uU]"),
      ...suffixed("long", "[lL]"),
      ...suffixed("ulong", "(?:[uU][lL]?|[lL][uU])"),
      ...real("double", 307),
      ...real("double", 307, "[dD]"),
      ...real("float", 37, "[fF]"),
      ...real("decimal", 27, "[mM]"),
    ]),
    n.form("construction", "-2147483648", ["-2147483648"], fixed("int"), { level: UNARY }),
    n.literal("character", [
      [String.raw`'[ -&(-\[\]-~]'`, fixed("char", { min: 1n, max: 127n })],
      [String.raw`'(?:[^'\\\x00-\x1f\x7f${LINE_ENDS}\u{10000}-\u{10ffff}]|\\(?:${ESCAPES}))'`, fixed("char")],
    ]),
    n.literal("string", [
      [
        String.raw`"${stringCharacter(`"${LINE_ENDS}`, STRING_ESCAPES)}*"|@"(?:[^"\x00-\x1f\x7f]|"")*"`,
        "string",
      ],
    ]),
    interpolation(n, '$"', stringCharacter(`"{}${LINE_ENDS}`, ESCAPES)),
    interpolation(n, '$@"', String.raw`[^"{}\x00-\x1f\x7f]|""`),
    ...n.globals("true|false: bool\nnull: null"),
    ...NUMBERS.flatMap((name) => {
      const { min, max } = rangeOf(n.type(name)) ?? {}
      return Object.entries({ MinValue: min, MaxValue: max }).map(([limit, at]) => {
        const type = fixed(name, at === undefined ? undefined : { min: at, max: at })
        return n.form("construction", `${name}.${limit}`, [`${name}.${limit}`], type)
      })
    }),
    ...["Math.PI", "Math.E"].map((name) => n.form("construction", name, [name], fixed("double", MODEST))),
    ...["NaN", "Epsilon", "PositiveInfinity", "NegativeInfinity"].map((name) =>
      n.form("construction", `double.${name}`, [`double.${name}`], fixed("double")),
    ),
    n.parentheses({ result: rules.parenthesized, flow: parenthesized }),
    ...n.items("new[] {", n.arg("T"), "}", "T[]", BRACED).slice(1),
  ]
}

function interpolation(n: Notation, opening: string, character: string): Form {
  const piece = (name: string, pattern: string) => lexeme(name, compileLexeme([pattern]))
  const text = piece("text", String.raw`(?:${character}|\{\{|\}\})+`)
  // A colon starts the format, so a conditional needs parentheses.
  const hole = sequence(
    tight("{"),
    n.arg("object", COALESCE, HOLE),
    optional(",", piece("width", String.raw`-?[1-9]\d?`)),
    either("}", piece("format", String.raw`:[\w#.,%/+-](?:[\w#.,%/+:\- ]*[\w#%])?\}`)),
  )
  return n.form(
    "template",
    opening,
    [opening, tight(optional(text)), many(hole, tight(optional(text))), tight('"')],
    "string",
    BRACED,
  )
}
