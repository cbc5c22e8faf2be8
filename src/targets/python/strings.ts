/** Python's strings. Before 3.12 the code in an f-string has no backslash and none of the quotes around it. */
import { compileLexeme } from "../../mask/lexeme.ts"
import { isOperator, operator, stringConstant, stringType, tuple } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import {
  either,
  lexeme,
  list,
  many,
  sequence,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import type { Notation } from "../shared/notation.ts"
import type { Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { quoted, stringCharacter } from "../shared/pieces.ts"
import { PRODUCT } from "./levels.ts"
import { BYTES_CONSTANT, isFixedTuple, isPrintable } from "./rules.ts"

/** Each also names the mode of the code in an f-string that it opens. */
export const QUOTES: readonly string[] = ['"', "'"]

/** The name of the lexemes after which an f-string's code starts. */
export const OPENS_FIELD = "{"

const BYTE_ESCAPES = String.raw`[ -MO-TV-tvwy-~]|x[\da-fA-F]{2}`
const ESCAPES = String.raw`${BYTE_ESCAPES}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}`
/** None of these can spell a brace or a percent sign, which would start a field. */
const TEMPLATE_ESCAPES = String.raw`[abfnrtv\\'"]|x[013-689a-fA-F][\da-fA-F]|u[1-9a-fA-F][\da-fA-F]{3}|u0[\da-fA-F][013-689a-fA-F][\da-fA-F]`
const ALIGNMENT = String.raw`(?:[ \w*.=\-]?[<>^])?`
const NUMBER_FLAGS = String.raw`${ALIGNMENT}[+ ]?\d*[,_]?`

const piece = (name: string, pattern: string): Syntax => lexeme(name, compileLexeme([pattern]))

function stringLiterals(n: Notation): Form[] {
  const text = QUOTES.flatMap((quote) => [
    quoted(quote, ESCAPES),
    `[rR]${quoted(quote, "[ -~]")}`,
    `${quote}{3}(?:${quote}{0,2}${stringCharacter(quote, ESCAPES)})*${quote}{3}`,
  ]).join("|")
  const bytes = QUOTES.map(
    (quote) => String.raw`b${quote}(?:[^${quote}\\\x00-\x1f\x7f-\u{10ffff}]|\\(?:${BYTE_ESCAPES}))*${quote}`,
  )
  const string = piece("string", text)
  return [
    n.form("construction", "<string>", [string, many(string)], stringConstant, { notIn: QUOTES }),
    ...fStrings(n, string),
    n.literal("bytes", [[bytes.join("|"), BYTES_CONSTANT]], { notIn: QUOTES }),
    ...QUOTES.map((outer, at) => {
      const inner = QUOTES[1 - at]!
      const pattern = String.raw`${inner}[^"'\\\x00-\x1f\x7f]*${inner}`
      return n.literal("string", [[pattern, stringConstant]], { onlyIn: outer })
    }),
  ]
}

function fieldIn(n: Notation, quote: string): Syntax {
  const value = n.arg("W", 0, quote)
  const conversion = "=?(?:![rsa])?"
  return sequence(
    tight(piece(OPENS_FIELD, String.raw`\{`)),
    value,
    either(
      piece("}", String.raw`${conversion}(?::[\w <>^=+#*,.%:/\-]*)?\}`),
      sequence(
        piece(OPENS_FIELD, String.raw`${conversion}:${ALIGNMENT}[0,]?\.?\{`),
        value,
        piece("}", String.raw`\}[a-z%]?\}`),
      ),
    ),
  )
}

/** Strings side by side, with an f-string among them. If none has a field, they are a literal. */
function fStrings(n: Notation, plain: Syntax): Form[] {
  const kinds = QUOTES.flatMap((quote) => {
    const field = fieldIn(n, quote)
    const text = (escapes: string) =>
      tight(piece("text", String.raw`(?:${stringCharacter(`${quote}{}`, escapes)}|\{\{|\}\})+`))
    return [
      { quote, field, open: `f${quote}`, text: text(TEMPLATE_ESCAPES) },
      { quote, field, open: unsearched(either(`rf${quote}`, `fr${quote}`)), text: text("[ -z|~]") },
    ]
  })
  return [stringConstant, stringType].map((result) => {
    const one = either(
      ...kinds.map(({ quote, field, open, text }) =>
        sequence(open, many(result === stringType ? either(text, field) : text), tight(quote)),
      ),
    )
    const first = either(one, unsearched(plain, many(plain), unsearched(one)))
    return n.form("template", 'f"', [first, many(either(one, plain))], result, { notIn: QUOTES })
  })
}

const FIELD = "field"

/** A literal with fields, and the arguments that mypy checks against them. */
function formatted(n: Notation, quote: string): Form[] {
  const template = (special: string, escaped: string, fields: Readonly<Record<string, string>>): Syntax => {
    const text = tight(piece("text", `(?:${stringCharacter(quote + special, TEMPLATE_ESCAPES)}|${escaped})+`))
    const cases = Object.entries(fields).map(
      ([type, pattern]) => [pattern, operator(FIELD, n.type(type))] as const,
    )
    const field = tight(n.token("field", cases))
    return sequence(quote, either(field, sequence(text, field)), many(either(text, field)), tight(quote))
  }
  const braces = template("{}", String.raw`\{\{|\}\}`, {
    object: String.raw`\{(?:![rs])?(?::${ALIGNMENT}(?:[1-9]\d*)?)?\}`,
    int: String.raw`\{:${NUMBER_FLAGS}[dxXob]\}`,
    float: String.raw`\{:${NUMBER_FLAGS}(?:\.\d+)?[feg%]?\}`,
  })
  const percents = template("%", "%%", {
    object: String.raw`%-?\d*[sr]`,
    int: String.raw`%[\-+]?\d*[xXo]`,
    float: String.raw`%[\-+]?\d*(?:\.\d+)?[difeg]`,
  })
  const fieldsOf = (operands: readonly Type[]) =>
    operands.filter((type) => isOperator(type, FIELD)).map(({ children }) => children[0]!)
  const valuesOf = (operands: readonly Type[]) => operands.filter((type) => !isOperator(type, FIELD))
  const lacksValues = (operands: readonly Type[]) =>
    valuesOf(operands).length > 0 && valuesOf(operands).length < fieldsOf(operands).length
  const check = (fields: readonly Type[], values: readonly Type[], typer: Typer) =>
    fields.length === values.length &&
    values.every((value, at) => isPrintable(value, typer) && typer.passes(value, fields[at]!))
      ? stringType
      : undefined
  return [
    n.form(
      "template",
      `${quote}{}${quote}.format(`,
      [braces, ".format", "(", n.arg("W"), many(",", n.arg("W")), ")"],
      (operands, typer) => check(fieldsOf(operands), valuesOf(operands), typer),
      { notIn: QUOTES, wantsMore: lacksValues },
    ),
    n.form(
      "template",
      `${quote}%s${quote} %`,
      [percents, "%", n.arg("W", PRODUCT + 1)],
      (operands, typer) => {
        const value = typer.scope.resolve(operands.at(-1)!)
        if (value.kind === "union" && value.children.some(({ kind }) => kind === "tuple")) return undefined
        if (value.kind !== "tuple") return check(fieldsOf(operands), [value], typer)
        return isFixedTuple(value) ? check(fieldsOf(operands), value.children, typer) : undefined
      },
      { notIn: QUOTES, level: PRODUCT, wants: (operands) => [tuple(fieldsOf(operands))] },
    ),
  ]
}

export function strings(n: Notation): Form[] {
  // mypy checks the arguments against a literal, so only other strings take any.
  const format = n.form(
    "method",
    ".format(",
    ["(", list(n.arg("W"), true), ")"],
    ([text]) => (text === stringType ? text : undefined),
    { receiver: "str", member: "format" },
  )
  return [format, ...stringLiterals(n), ...QUOTES.flatMap((quote) => formatted(n, quote))]
}
