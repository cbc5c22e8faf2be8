/** Numbers, characters, strings, and what is written in brackets. */
import { floatConstant, integerConstant } from "../types/forms.ts"
import { commas, many, type Syntax } from "../../inhabitation/syntax.ts"
import type { Extras, LexemeCase, Notation, Result } from "../shared/notation.ts"
import { integerCases, integersUpTo, type Radix, stringCharacter } from "../shared/pieces.ts"
import type { Form } from "../shared/table.ts"
import { isTraversed, takesBraces, TUPLING, unbraced, UNSEARCHED } from "./advice.ts"
import * as rules from "./rules.ts"
import { CONDITIONAL, SHIFT } from "./syntax.ts"
import * as values from "./values.ts"

const DECIMAL: Radix = ["", { radix: 10, separator: "'?" }]
const RADIXES: Radix[] = [
  DECIMAL,
  ["0[xX]", { radix: 16, separator: "'?" }],
  ["0[bB]", { radix: 2, separator: "'?" }],
  ["0", { radix: 8 }],
]
const DIGITS = String.raw`\d(?:'?\d)*`
const FLOAT = String.raw`(?:(?:${DIGITS}\.(?:${DIGITS})?|\.${DIGITS})(?:[eE][+-]?\d{1,3})?|${DIGITS}[eE][+-]?\d{1,3})`
const SIMPLE_ESCAPES = String.raw`[abfnrtv\\'"?]|[0-3][0-7]{0,2}`
const ESCAPES = String.raw`${SIMPLE_ESCAPES}|u[\da-cA-CefEF][\da-fA-F]{3}|U0001[\da-fA-F]{4}`
/** Such an escape goes on for as long as there are digits, so none may follow it. */
const HEXADECIMAL = String.raw`(?:\\x[\da-fA-F]{1,2})`
const STRING = `"(?:${stringCharacter('"', ESCAPES)}|${HEXADECIMAL}+${stringCharacter('"0-9a-fA-F', ESCAPES)})*${HEXADECIMAL}*"`
const RAW_STRING = String.raw`R"\((?:[^)\x00-\x1f\x7f]|\)+[^")\x00-\x1f\x7f])*\)+"`
const CHARACTER = String.raw`'(?:[ -&(-\[\]-~]|\\(?:${SIMPLE_ESCAPES}|x[\da-fA-F]{1,2}))'`

export function literals(n: Notation): Form[] {
  const upTo = (bits: bigint, radixes = RADIXES) => integersUpTo(2n ** bits - 1n, radixes)
  const suffixed = (suffix: string, type: string): LexemeCase => [
    upTo(63n, RADIXES.slice(0, 2)) + suffix,
    type,
  ]
  const stored = n.arg("Storable")
  const exact = (...variables: string[]) => commas(variables.map((each) => n.arg(`Exact<${each}>`)))
  const deduced = (template: string, items: readonly Syntax[], result: Result, extras?: Extras) =>
    n.form("construction", `${template}{`, [template, "{", ...items, "}"], result, extras)
  return [
    n.literal("number", [
      [String.raw`0[xX][\da-fA-F']*[eE]`, undefined],
      ...integerCases([127n, 255n, 32767n, 2n ** 31n - 1n], RADIXES),
      [upTo(32n, RADIXES.slice(1)), "unsigned"],
      [`${upTo(32n)}[uU]`, "unsigned"],
      suffixed("[lL]?", "long"),
      suffixed("(?:[uU][lL]?|[lL][uU])", "unsigned long"),
      suffixed("(?:ll|LL)", "long long"),
      suffixed("(?:[uU](?:ll|LL)|(?:ll|LL)[uU])", "unsigned long long"),
      [String.raw`\d{1,9}\.\d*|\.\d+|\d(?:\.\d*)?[eE][+-]?\d`, floatConstant],
      [FLOAT, "double"],
      [`${FLOAT}[fF]`, "float"],
      [`${FLOAT}[lL]`, "long double"],
    ]),
    // `0xe+1` is one token, so such a number stays out of sums.
    n.literal(
      "number",
      [
        [String.raw`0[xX][\da-fA-F]?[eE]`, integerConstant(128n, 255n)],
        [String.raw`0[xX][\da-fA-F]{2,6}[eE]`, "int"],
      ],
      { level: SHIFT },
    ),
    n.literal("character", [[CHARACTER, "char"]]),
    n.literal("string", [
      [String.raw`${STRING}(?:(?: |\r?\n[ \t]{0,48})?${STRING})*|${RAW_STRING}`, "const char*"],
    ]),
    n.parentheses({
      result: rules.parenthesised,
      mayGive: (aim, typer) => !isTraversed(aim, typer),
      wants: (_, aim, typer) => unbraced(aim, typer),
    }),
    ...n.items("{", n.arg("Item"), "}", values.braces, {
      level: CONDITIONAL,
      ...rules.itemsOf(),
      mayGive: takesBraces,
    }),
    ...["std::min", "std::max"].map((name) =>
      n.form(
        "application",
        `${name}(`,
        [name, "(", "{", n.arg("Exact<O>"), many(",", n.arg("Exact<O>")), "}", ")"],
        "O",
        UNSEARCHED,
      ),
    ),
    deduced("std::vector", [n.arg("Exact<N>"), many(",", n.arg("Exact<N>"))], "std::vector<N>"),
    deduced("std::vector", [exact("A", "A"), many(",", n.arg("Exact<A>"))], "std::vector<A>", UNSEARCHED),
    deduced("std::optional", [exact("R")], "std::optional<R>"),
    deduced("std::pair", [exact("A", "B")], "std::pair<A, B>"),
    deduced("std::tuple", [stored, ",", stored, many(",", stored)], rules.tupled, {
      ...UNSEARCHED,
      ...TUPLING,
    }),
    deduced(
      "std::array",
      [n.arg("Exact<O>"), ",", n.arg("Exact<O>"), many(",", n.arg("Exact<O>"))],
      rules.arrayed,
      UNSEARCHED,
    ),
  ]
}
