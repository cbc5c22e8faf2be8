/** Composite literals. */
import { compileLexeme } from "../../mask/lexeme.ts"
import { booleanType, charConstant, integerConstant, list as sliceOf, stringType } from "../types/forms.ts"
import { isIntegral } from "../types/numbers.ts"
import { childAt, type Type } from "../types/type.ts"
import {
  either,
  label,
  lexeme,
  list,
  operand,
  optional,
  orElse,
  sequence,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import type { LexemeCase, Notation } from "../shared/notation.ts"
import type { Family, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { redundant, redundantExcept } from "../shared/redundancy.ts"
import { fieldList } from "../shared/pieces.ts"
import { HEADER, PADDED_COLON, spelled, UNARY, wholeList } from "./layout.ts"
import { BOM } from "./literals.ts"
import * as rules from "./rules.ts"

/** The types that have literals in every scope. */
const COMMON = `[]float64; []rune; []any; []time.Weekday; map[string]int; map[string]string; map[string]bool; map[string]any; map[string]float64;
  map[int]int; map[int]string; map[int]bool; map[rune]int; map[bool]string; map[bool]int`

const LONGEST_ARRAY = 64
const KEY = compileLexeme([String.raw`[^"${BOM}\\\x00-\x1f\x7f]+`])

const COLON = compileLexeme([PADDED_COLON])
const colon = (): Syntax => lexeme(":", COLON)

/** An element of a composite literal, which may be another without its type. */
function element(type: Type, typer: Typer): Syntax {
  // Stopping at a defined slice or map ends the recursion of `type Tree []Tree`.
  const isDefined = type.kind === "named" && rules.fieldsOf(type, typer).length === 0
  const isAddress = type.kind === "pointer" && rules.fieldsOf(childAt(type), typer).length > 0
  const elided = isDefined ? undefined : braces(isAddress ? childAt(type) : type, typer)
  return elided ? orElse(elided, operand(type)) : operand(type)
}

/** The braces of a composite literal. Those of a map hold one entry, since only a rule can compare keys. */
function braces(type: Type, typer: Typer): Syntax | undefined {
  const shape = typer.scope.underlying(type)
  if (shape.kind === "list") return sequence("{", list(element(childAt(shape), typer), true), "}")
  if (shape.kind === "array") {
    const count = Math.min(Number(rules.leastLength(shape)), LONGEST_ARRAY)
    const item = element(childAt(shape), typer)
    const upTo = (left: number): Syntax =>
      left === 0 ? sequence() : optional(item, optional(",", upTo(left - 1)))
    return sequence("{", upTo(count), "}")
  }
  if (shape.kind === "map")
    return sequence(
      "{",
      optional(operand(childAt(shape)), colon(), element(childAt(shape, 1), typer), optional(",")),
      "}",
    )
  const fields = rules.fieldsOf(type, typer)
  if (fields.length === 0 && shape.name !== "struct") return undefined
  const keyed = fieldList(fields, { label: (name) => sequence(name, colon()), mayOmit: () => true })
  const inOrder = wholeList(fields.map((field) => operand(childAt(field))))
  // An embedded field has a position but no entry here.
  const isWhole =
    shape.kind === "record" ? fields.length === shape.children.length : typer.scope.parents(type).length === 0
  return sequence("{", isWhole && fields.length > 0 ? orElse(inOrder, keyed) : keyed, "}")
}

/** The lexemes of a map literal's entries. */
interface KeyTokens {
  readonly colon: Syntax
  /** These are known exactly, which they are nowhere else. */
  readonly number: Syntax
  readonly truth: Syntax
}

function keyTokens(n: Notation): KeyTokens {
  const characters = Array.from({ length: 95 }, (_, at) => 32 + at)
    .filter((code) => !"'\\".includes(String.fromCharCode(code)))
    .map((code): LexemeCase => [String.raw`'\x${code.toString(16)}'`, charConstant(BigInt(code))])
  // Up to 100, and those just past a round hundred, as status codes are.
  const numbers = Array.from({ length: 600 }, (_, number) => number)
    .filter((number) => number > 32 && (number < 100 || number % 100 < 10))
    .map((number): LexemeCase => [`${number}`, integerConstant(BigInt(number))])
  return {
    colon: n.token(":", [[PADDED_COLON, rules.AFTER_KEY]]),
    number: n.token("key", [...characters, ...numbers]),
    truth: n.token("key", [
      ["false", charConstant(0n)],
      ["true", charConstant(1n)],
    ]),
  }
}

function mapLiteral(tokens: KeyTokens, type: Type, typer: Typer): { syntax: Syntax; rule: Rule } {
  const [key, value] = typer.scope.underlying(type).children as [Type, Type]
  const shape = typer.scope.underlying(key)
  const exact =
    shape === stringType
      ? sequence('"', tight(label(KEY)), tight('"'))
      : shape === booleanType
        ? tokens.truth
        : isIntegral(shape) && tokens.number
  const entry = sequence(
    exact ? either(operand(key), unsearched(exact)) : operand(key),
    tokens.colon,
    element(value, typer),
  )
  const rule: Rule = (operands) => {
    const keys = operands.filter((_, at) => operands[at + 1] === rules.AFTER_KEY)
    return rules.areDistinct(keys, key, typer) ? type : undefined
  }
  return { syntax: sequence("{", list(entry, true), "}"), rule }
}

export function composites(n: Notation): Family {
  const [tokens, common] = [keyTokens(n), n.all(COMMON)]
  const literalsOf = (type: Type, typer: Typer): Form[] => {
    const map = typer.scope.underlying(type).kind === "map" ? mapLiteral(tokens, type, typer) : undefined
    const body = map?.syntax ?? braces(type, typer)
    if (!body) return []
    const [written, name] = [typer.print(type), spelled(type, typer)]
    const extras = { notIn: type.kind === "named" ? [HEADER] : [], gives: type }
    const address = { notIn: extras.notIn, level: UNARY, isRedundant: true }
    return [
      n.form("construction", `${written}{`, [name, body], map?.rule ?? type, extras),
      ...(map
        ? []
        : [n.form("construction", `&${written}{`, ["&", name, body], rules.pointerTo(type), address)]),
    ]
  }
  const counted = (type: Type, typer: Typer): Form[] => {
    const count = type.kind === "array" ? Number(rules.leastLength(type)) : 0
    if (count === 0 || count > LONGEST_ARRAY) return []
    const items = wholeList(Array<Syntax>(count).fill(element(childAt(type), typer)))
    return [
      n.form(
        "construction",
        "[...]",
        ["[", "...", "]", spelled(childAt(type), typer), "{", items, "}"],
        type,
      ),
    ]
  }
  return (type, typer) => {
    // Every scope mentions the first basic type.
    if (type === typer.table.basics[0])
      return redundantExcept(
        ["[]float64{"],
        common.flatMap((each) => literalsOf(each, typer)),
      )
    if (!rules.isValue(type) || common.includes(type)) return []
    const slice = sliceOf(type)
    const hasSlice = type.size === 1 && !common.includes(slice) && !typer.table.basics.includes(slice)
    return [
      ...literalsOf(type, typer),
      ...redundant([...(hasSlice ? literalsOf(slice, typer) : []), ...counted(type, typer)]),
    ]
  }
}
