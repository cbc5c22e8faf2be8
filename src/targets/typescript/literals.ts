/** Numbers, strings, templates, arrays and tuples. */
import {
  commas,
  either,
  lexeme,
  many,
  operand,
  optional,
  sequence,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import { contextual, hasFlexible } from "../shared/flexible.ts"
import type { Extras, Notation } from "../shared/notation.ts"
import { quoted, stringCharacter } from "../shared/pieces.ts"
import type { Expecting, Family, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { floatConstant, literal, named, stringConstant, stringType } from "../types/forms.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { BIT, constantOf, freshTuple, isFreshTuple, literalOf, NOT_A_NUMBER, someLiteral } from "./fresh.ts"
import { Level } from "./notation.ts"
import { REGEX } from "./regex.ts"
import * as rules from "./rules.ts"
import { withChildren } from "../types/traverse.ts"

const DIGITS = String.raw`\d(?:_?\d)*`
const INTEGER = String.raw`(?:0|[1-9](?:_?\d)*|0[xX][\da-fA-F](?:_?[\da-fA-F])*|0[bB][01](?:_?[01])*|0[oO][0-7](?:_?[0-7])*)`
const DECIMAL = String.raw`(?:(?:0|[1-9](?:_?\d)*)(?:\.${DIGITS})?|\.${DIGITS})(?:[eE][+-]?${DIGITS})?`
const ESCAPES = String.raw`[nrtbfv\\'"$/\x60]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,5}\}`

/** A longer array is a tuple only where the scope mentions that type. */
const TUPLE_LIMIT = 5

/** The type of a literal under `as const`. */
export function frozen(type: Type, typer: Typer): Type {
  const inner = () => type.children.map((child) => frozen(child, typer))
  if (type.kind === "constant")
    return literalOf(type) === type ? someLiteral(typer.widen(type)) : literalOf(type)
  if (isFreshTuple(type)) return makeType("tuple", "", inner(), ["readonly"])
  if (type.kind === "list" && (hasFlexible(type) || typer.scope.widenConstants(type) !== type))
    return named("ReadonlyArray", inner())
  return type.kind === "record" || type.kind === "field" ? withChildren(type, inner()) : type
}

/** A literal that is followed by `as const`. */
export function asConst(n: Notation, pattern: string, syntax: readonly Syntax[], rule: Rule): Form {
  const result: Rule = (operands, typer) => {
    const type = rule(operands, typer)
    return type && frozen(type, typer)
  }
  return n.form("assertion", pattern, [...syntax, unsearched("as", "const")], result, {
    level: Level.LOOSE,
    isRedundant: true,
  })
}

function arrays(n: Notation, isTyped: boolean): Form[] {
  const item = n.arg("U")
  const part = n.arg("unknown")
  const upTo = (count: number): Syntax =>
    count === 0 ? optional(",") : optional(",", optional(part, upTo(count - 1)))
  const several = ["[", part, optional(",", part, upTo(TUPLE_LIMIT - 2)), "]"]
  const slots = (aim: Type | undefined) =>
    aim?.kind === "tuple" && aim.children.every(({ kind }) => kind !== "parameter") ? aim.children : []
  const advice: Extras = {
    wants: (operands, aim) => slots(aim).slice(operands.length, operands.length + 1),
    wantsMore: (operands, aim) => operands.length < slots(aim).length,
    mayGive: (aim) => aim.kind === "tuple",
  }
  const pairs: Rule = (items) => (items.length > 1 ? freshTuple(items) : undefined)
  const any = ["[", part, many(",", part), optional(","), "]"]
  return [
    n.form("construction", "[", several, pairs, { ...advice, isRedundant: true, takesUnknown: true }),
    ...n.items("[", either(item, sequence("...", n.arg("Iterable<U>"))), "]", "U[]"),
    ...(isTyped ? [asConst(n, "[", any, freshTuple)] : []),
  ]
}

export function literals(n: Notation, isTyped: boolean): Form[] {
  const piece = (name: string, pattern: string) => tight(lexeme(name, compileLexeme([pattern])))
  const text = String.raw`(?:${stringCharacter("$\\x60", ESCAPES)}|\n|\$+${stringCharacter("${\\x60", ESCAPES)})+`
  const inside = either(piece("text", text), sequence(piece("${", String.raw`\$+\{`), n.arg("S"), "}"))
  const string = n.token("string", [[`${quoted('"', ESCAPES)}|${quoted("'", ESCAPES)}`, stringConstant]])
  const itself: Rule = ([type]) => type
  return [
    n.literal(
      "number",
      [
        ["[01]", BIT],
        [`${INTEGER}|${DECIMAL}`, floatConstant],
        [`${INTEGER}n`, rules.BIGINT_CONSTANT],
      ],
      { level: Level.NUMBER },
    ),
    n.form("construction", "<string>", [string], itself),
    ...(isTyped ? [asConst(n, "<string>", [string], itself)] : []),
    n.form("construction", "<regex>", [n.token("regex", [[REGEX, "RegExp"]], true)], "RegExp"),
    n.form("template", "`", ["`", many(inside), piece("`", "\\$*`")], rules.template),
    ...[rules.TRUE, rules.FALSE].map((type) =>
      n.form("construction", type.name, [type.name], constantOf(type)),
    ),
    n.form("construction", "NaN", ["NaN"], NOT_A_NUMBER),
    ...n.globals("null: null\nundefined: undefined"),
    n.parentheses(),
    ...arrays(n, isTyped),
    // The states of what `Promise.allSettled` gives.
    ...['"fulfilled"', '"rejected"', "'fulfilled'", "'rejected'"].map((word) =>
      n.form("construction", word, [word], constantOf(literal(stringType, word.slice(1, -1))), {
        isRedundant: true,
      }),
    ),
  ]
}

export function spellingsOf(type: Type, typer: Typer): string[] {
  const text = typer.print(type)
  return childAt(type) === stringType && !/['\\]/.test(text) ? [text, `'${type.name}'`] : [text]
}

/** The ways to write the one value of a literal type. */
function valueForms(n: Notation, type: Type, typer: Typer, isTyped: boolean): Form[] {
  if (type.kind !== "literal" || type.qualifiers.length > 0) return []
  return spellingsOf(type, typer).flatMap((text) => {
    const level = /^[-\d]/.test(text) ? { level: Level.UNARY } : {}
    return [
      ...(childAt(type).name === "boolean"
        ? []
        : [n.form("construction", text, [text], constantOf(type), { priority: 1, ...level })]),
      ...(isTyped ? [asConst(n, text, [text], () => type)] : []),
    ]
  })
}

/** The values and tuples that have their types only because the scope mentions those. */
export function mentionedLiterals(n: Notation, isTyped: boolean): Family {
  return (type, typer) => {
    if (type.kind === "union") {
      // The keys by which `in` tells its alternatives apart.
      const objects = rules.partsOf(type, typer).filter((part) => typer.membersOf(part).length > 0)
      const keys = new Set(objects.flatMap((part) => typer.membersOf(part).map(({ name }) => name)))
      return objects.length < 2
        ? []
        : [...keys].flatMap((key) => valueForms(n, literal(stringType, key), typer, false))
    }
    const { kind, children } = type
    if (kind !== "tuple" || children.length === 0 || children.some((item) => item.kind === "parameter"))
      return valueForms(n, type, typer, isTyped)
    // At a level of its own it is read beside the array literal, and not in its place.
    const items = commas(children.map((item) => operand(item, Level.LOOSE)))
    return [n.form("construction", "[", ["[", items, optional(","), "]"], contextual(type))]
  }
}

/** The values of a literal type that is expected, such as a key or an option of the library's. */
export function expectedLiterals(n: Notation): Expecting {
  return (expected, typer) =>
    rules
      .partsOf(expected, typer)
      .flatMap((part) => valueForms(n, part, typer, false))
      .map((form) => ({ ...form, isRedundant: false }))
}
