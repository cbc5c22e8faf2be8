/** Numbers, characters and strings. */
import { either, lexeme, many, name, sequence, type Syntax, tight } from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import type { Notation } from "../shared/notation.ts"
import { integerCases, integersUpTo, type Radix, stringCharacter } from "../shared/pieces.ts"
import type { Form } from "../shared/table.ts"
import { PREFIX } from "./levels.ts"

const RADIXES: readonly Radix[] = [
  ["", { radix: 10, separator: "_?" }],
  ["0[xX]", { radix: 16, separator: "_?" }],
  ["0[bB]", { radix: 2, separator: "_?" }],
]
const DIGITS = String.raw`\d(?:_?\d)*`
const WHOLE = String.raw`(?:0|[1-9](?:_?\d)*)`
const REAL = String.raw`${WHOLE}(?:\.${DIGITS}(?:[eE][+-]?${DIGITS})?|[eE][+-]?${DIGITS})`
const ESCAPES = String.raw`[tbnr'"\\$]|u[\da-fA-F]{4}`
/** A character that cannot go on with a name. */
const BREAK = String.raw`(?:[ !#%-/:-@\[\]^|}~°\u2010-\u2027\u20a0-\u20bf]|\\(?:${ESCAPES}))`
const RAW_CHARACTER = String.raw`[^"$\x00-\x09\x0b-\x1f\x7f]`

const piece = (shown: string, pattern: string): Syntax => lexeme(shown, compileLexeme([pattern]))

/** A string between two `quote`s, with `$name` and `${...}`. Only a `boundary` may follow a name. */
function template(n: Notation, quote: string, character: string, boundary: string, close: string): Form {
  const text = tight(piece("text", `${character}+`))
  const afterName = tight(piece("text", `${boundary}${character}*`))
  const code = sequence(tight(piece("${", String.raw`\$+\{`)), n.arg("Any?"), "}")
  const named = sequence(tight("$"), tight(name(n.type("Any?"))))
  const parts = many(either(text, code, sequence(named, many(named), either(afterName, code))))
  const syntax = [quote, parts, many(named), tight(piece(quote, close))]
  return n.form("template", quote, syntax, "String", { isRedundant: quote !== '"' })
}

function strings(n: Notation): Form[] {
  const character = String.raw`(?:${stringCharacter('"$', ESCAPES)}|\$+(?:\d|${BREAK}))`
  const raw = String.raw`(?:"{0,2}(?:${RAW_CHARACTER}|\$[ \d)|\\]))`
  return [
    template(n, '"', character, BREAK, String.raw`\$*"`),
    template(n, '"""', raw, String.raw`"?[ \n!#%-/:-@\[-^|}~]`, String.raw`\$?"""`),
  ]
}

export function literals(n: Notation): Form[] {
  const constants = integerCases([2n ** 7n - 1n, 2n ** 15n - 1n, 2n ** 31n - 1n], RADIXES)
  const long = integersUpTo(2n ** 63n - 1n, RADIXES)
  const negative = n.token("number", constants.slice(0, 2))
  return [
    n.literal("number", [
      ...constants,
      [`${long}L?`, "Long"],
      [`${integersUpTo(2n ** 32n - 1n, RADIXES)}[uU]`, "UInt"],
      [`${long}[uU]L`, "ULong"],
      [REAL, "Double"],
      [`(?:${REAL}|${WHOLE})[fF]`, "Float"],
    ]),
    n.form("construction", "-", ["-", negative], ([type]) => type, { level: PREFIX }),
    n.literal("char", [[String.raw`'(?:[^'\\\x00-\x1f\x7f\u{10000}-\u{10ffff}]|\\(?:${ESCAPES}))'`, "Char"]]),
    ...strings(n),
    ...n.globals("true|false: Boolean\nnull: Nothing?"),
    n.parentheses(),
  ]
}
