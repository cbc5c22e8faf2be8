/** The macros that take a format string. Each placeholder is an operand that is named after the trait which it needs. */
import { compileLexeme } from "../../mask/lexeme.ts"
import { anyType, isNamed, named } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { either, lexeme, many, name, sequence, tight } from "../../inhabitation/syntax.ts"
import type { Notation } from "../shared/notation.ts"
import { stringCharacter } from "../shared/pieces.ts"
import type { Form, Rule } from "../shared/table.ts"
import { BRACED } from "./levels.ts"
import { maybe } from "./syntax.ts"
import { isInteger, isNumber, known, peeled, storable, type Test, UNDECIDED } from "./values.ts"

/** A brace counts in a format string even if it is escaped, so no code below U+0080 is. */
const FORMAT_ESCAPES = String.raw`[nrt0\\'"]|x[0-6][\da-fA-F]|u\{(?:(?:00)?[89a-fA-F][\da-fA-F]|[1-9a-cA-C][\da-fA-F]{2,3}|1[\da-fA-F]{4})\}`
const LAYOUT = String.raw`(?:[ \w*.=#\-]?[<^>])?\+?#?0?(?:[1-9]\d?)?(?:\.\d\d?)?`
/** What follows the argument in a placeholder, by the trait that it needs. */
const PLACEHOLDERS = Object.entries({
  "fmt::Display": String.raw`(?::${LAYOUT})?\}`,
  "fmt::Debug": String.raw`:${LAYOUT}\?\}`,
  "fmt::Radix": String.raw`:${LAYOUT}[xXob]\}`,
  "fmt::Exponent": String.raw`:${LAYOUT}[eE]\}`,
})

const END = named("fmt::End")
const CAPTURE = "fmt::Capture"

const [displays, debugs] = [storable("Display"), storable("Debug")]
const TRAITS: Readonly<Record<string, Test>> = {
  "fmt::Display": (type, typer) => isNamed(type, "iter::Case", "infer::Error") || displays(type, typer),
  "fmt::Debug": (type, typer) => isNamed(type, "infer::Error") || debugs(type, typer),
  "fmt::Radix": (type) => isInteger(peeled(known(type))),
  "fmt::Exponent": (type) => isNumber(peeled(known(type))),
  "fmt::Count": (type) => type.name === "usize",
}

const placeholdersIn = (operands: readonly Type[]): Type[] =>
  operands.filter((each) => isNamed(each, ...Object.keys(TRAITS)))

/** How many more arguments a format string needs, or none while it is still open. */
function missingArguments(operands: readonly Type[]): number {
  const end = operands.indexOf(END)
  return end < 0 ? 0 : placeholdersIn(operands).length - (operands.length - end - 1)
}

function formatted(result: Type): Rule {
  return (operands, typer) => {
    const suits = (type: Type, trait: Type) => typer.isOpaque(type) || TRAITS[trait.name]!(type, typer)
    const given = operands.slice(operands.indexOf(END) + 1)
    const isRight =
      missingArguments(operands) === 0 &&
      placeholdersIn(operands).every((trait, at) => suits(given[at]!, trait)) &&
      operands.every((each, at) => !isNamed(each, CAPTURE) || suits(operands[at - 1]!, childAt(each)))
    return isRight ? result : undefined
  }
}

export function formatMacros(n: Notation): { printing: Form[]; panicking: Form[] } {
  const text = tight(
    lexeme("text", compileLexeme([String.raw`(?:${stringCharacter('"{}', FORMAT_ESCAPES)}|\{\{|\}\})+`])),
  )
  const captured = (trait: string) => named(CAPTURE, [named(trait)])
  const placeholder = n.token(
    "placeholder",
    PLACEHOLDERS.map(([trait, rest]) => [String.raw`\{${rest}`, trait]),
  )
  const layout = n.token(
    "layout",
    PLACEHOLDERS.map(([trait, rest]) => [rest, captured(trait)]),
  )
  const beforeCount = String.raw`:(?:[ *.=#\-]?[<^>])?0?\.?`
  const count = sequence(
    tight(name(anyType)),
    tight(n.token("$}", [[String.raw`\$\}`, captured("fmt::Count")]])),
  )
  const counted = (start: string, type: Type) =>
    sequence(tight(n.token("layout", [[start + beforeCount, type]])), count)
  const piece = either(
    text,
    tight(placeholder),
    counted(String.raw`\{`, named("fmt::Display")),
    sequence(tight("{"), tight(name(anyType)), either(tight(layout), counted("", captured("fmt::Display")))),
  )
  const message = sequence(
    '"',
    many(piece),
    tight(n.token('"', [['"', END]])),
    many(",", n.arg("_")),
    maybe(","),
  )
  const extras = {
    wants: () => [n.type("i32")],
    wantsMore: (operands: readonly Type[]) => missingArguments(operands) > 0,
    isRedundant: true,
    takesUnknown: true,
  }
  const results = { "format!": "String", "print!": "()", "println!": "()", "eprintln!": "()" }
  return {
    printing: Object.entries(results).map(([macro, result]) =>
      n.form("template", `${macro}(`, [macro, "(", message, ")"], formatted(n.type(result)), {
        ...extras,
        gives: n.type(result),
      }),
    ),
    panicking: ["panic!", "unreachable!", "todo!"].map((macro) =>
      n.form("template", `${macro}(`, [macro, "(", maybe(message), ")"], formatted(UNDECIDED), {
        ...extras,
        level: BRACED,
      }),
    ),
  }
}
