/** `switch`, whose prongs must cover each value once, and the enums and errors that it tells apart. */
import { compileLexeme } from "../../mask/lexeme.ts"
import { either, label, many, sequence, type Syntax, tight, unsearched } from "../../inhabitation/syntax.ts"
import { type BoundType, unbinding } from "../shared/binders.ts"
import type { LexemeCase, Notation } from "../shared/notation.ts"
import type { Family, Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { booleanType, integerConstant, isOperator, operator, value } from "../types/forms.ts"
import { covers, type Range, rangeOf } from "../types/numbers.ts"
import { childAt, type Type } from "../types/type.ts"
import { arm, capture } from "./choices.ts"
import { BITWISE, BRACED, COMPARISON, padded } from "./layout.ts"
import { ERRORS } from "./library.ts"
import * as rules from "./rules.ts"
import * as values from "./values.ts"

/** A case, as the constant or the name that it is. */
const caseOf = (matched: Type): Type => operator("case", matched)
const [THROUGH, ELSE] = [caseOf(operator("through")), caseOf(operator("else"))]
const ERROR_NAME = compileLexeme([String.raw`[A-Z]\w*`])

/** Whether some cases leave no value of a type, some values, or either. They are wrong if there is no answer. */
type Coverage = (cases: readonly Type[], type: Type) => "all" | "some" | "unsure" | undefined

function tagsOf(type: Type): string[] {
  if (type === booleanType) return ["true", "false"]
  return type.name === "std.math.Order" ? ["lt", "eq", "gt"] : type.children.map(({ name }) => name)
}

const byName: Coverage = (cases, type) => {
  const names = cases.map((each) => (each.kind === "literal" ? each : childAt(each)).name)
  if (type.name === "anyerror") return "some"
  const tags = tagsOf(type)
  if (new Set(names).size < names.length || !names.every((name) => tags.includes(name))) return undefined
  return names.length === tags.length ? "all" : "some"
}

const byRange: Coverage = (cases, type) => {
  const [whole, ranges] = [rangeOf(type)!, [] as Range[]]
  let isExact = true
  for (const [at, each] of cases.entries()) {
    if (each === THROUGH) continue
    const own = rangeOf(childAt(each))!
    const start = cases[at - 1] === THROUGH ? ranges.pop()! : undefined
    const range = { min: start?.min ?? own.min, max: own.max }
    const overlaps = ranges.some(({ min, max }) => min <= range.max && range.min <= max)
    if ((start && start.max > own.min) || overlaps || !covers(whole, range)) return undefined
    isExact &&= own.min === own.max
    ranges.push(range)
  }
  const count = ranges.reduce((sum, { min, max }) => sum + max - min + 1n, 0n)
  return count <= whole.max - whole.min ? "some" : isExact ? "all" : "unsure"
}

const exact = (pattern: string, number: number): LexemeCase => [
  pattern,
  caseOf(integerConstant(BigInt(number))),
]

/** Bytes, characters and the usual ends of ranges are known exactly. Other numbers are known by their length. */
function numberCases(): LexemeCase[] {
  const from = (first: number, count: number) => Array.from({ length: count }, (_, at) => first + at)
  const escapes: Record<number, string> = { 9: "t", 10: "n", 13: "r", 39: "'", 92: "\\\\" }
  const spellings = (byte: number) => {
    const hex = byte.toString(16).padStart(2, "0")
    const character = escapes[byte]
      ? String.raw`\\${escapes[byte]}`
      : byte >= 32 && byte < 127 && String.raw`\x${hex}`
    return `${byte}|0x${hex}|0x${hex.toUpperCase()}${character ? `|'${character}'` : ""}`
  }
  const others = [
    ...from(-3, 3),
    ...[300, 400, 500].flatMap((hundred) => from(hundred - 1, 6)),
    599,
    999,
    1000,
    1023,
    1024,
  ]
  return [
    ...from(0, 256).map((byte) => exact(spellings(byte), byte)),
    ...others.map((number) => exact(`${number}`, number)),
    ...from(2, 8).map((hundreds): LexemeCase => [
      String.raw`${hundreds}\d\d`,
      caseOf(integerConstant(BigInt(hundreds * 100), BigInt(hundreds * 100 + 99))),
    ]),
    ...from(3, 6).map((zeros): LexemeCase => [
      String.raw`[1-9]\d{${zeros}}`,
      caseOf(integerConstant(10n ** BigInt(zeros), 10n ** BigInt(zeros + 1) - 1n)),
    ]),
  ]
}

/** What a range or an `else` captures. An error's set is narrowed there, so that it can only be passed on. */
const subjectOf: BoundType = ([subject], _, typer) => {
  const type = typer.scope.resolve(subject!)
  return isErrorSet(type) ? operator("branches", type) : type
}

/** The switch over the types that pass a test. `head` is all of a prong before its arm, and a search ends with any `shortcut`. */
function switchOver(
  n: Notation,
  admits: (type: Type) => boolean,
  head: Syntax,
  coverage: Coverage,
  samples: Type[] = [],
  shortcut?: Syntax,
): Form {
  const isCase = (type: Type) => isOperator(type, "case") || type.kind === "literal"
  const end = sequence(either(sequence(), unsearched(",")), "}")
  const otherwise = sequence(
    n.token("else", [["else", ELSE]]),
    "=>",
    either(sequence(), unsearched(capture(subjectOf))),
    arm(values.UNCHECKED),
    end,
  )
  const prong = sequence(head, arm(values.UNCHECKED))
  const comma = unbinding(",")
  const prongs = sequence(
    unsearched(prong),
    many(unsearched(comma, unsearched(prong))),
    either(end, shortcut ? either(shortcut, unsearched(comma, otherwise)) : sequence(comma, otherwise)),
  )
  return n.form(
    "binary_op",
    "switch",
    ["switch", "(", n.arg("S"), ")", "{", either(otherwise, prongs)],
    ([subject, ...rest], typer) => {
      const cases = rest.filter((each) => isCase(each) && each !== ELSE)
      const isRight =
        coverage(cases, typer.scope.resolve(subject!)) === (rest.includes(ELSE) ? "some" : "all")
      return isRight
        ? rules.oneOf(
            rest.filter((each) => !isCase(each)),
            typer,
          )
        : undefined
    },
    {
      level: BRACED,
      isRedundant: true,
      classes: new Map([["S", { admits: (type, typer) => admits(typer.scope.resolve(type)), samples }]]),
      wants: ([subject, ...rest], aim) =>
        !subject ? [] : aim ? [aim] : rest.filter((each) => !isCase(each)).slice(0, 1),
    },
  )
}

const listed = (item: Syntax): Syntax => sequence(item, many(",", item), "=>")

const named = (n: Notation, prefix: string, names: readonly string[]): Syntax =>
  n.token(
    "case",
    names.map((name) => [prefix.replace(".", String.raw`\.`) + name, caseOf(value(name))]),
  )

const isErrorSet = (type: Type): boolean => type.kind === "record" && type.name === "error"

/** An enum or a tagged union, all of whose tags are known. */
function isTagged(type: Type): boolean {
  const isContainer = type.kind === "record" && /^(?:enum|union\(enum)/.test(type.name)
  const isTag = ({ kind, name }: Type) => (kind === "value" || kind === "field") && /^[A-Za-z]\w*$/.test(name)
  return (
    type.name === "std.math.Order" || (isContainer && type.children.length > 0 && type.children.every(isTag))
  )
}

function taggedForms(n: Notation, type: Type): Form[] {
  const tags = tagsOf(type)
  const fields = type.children.filter(({ kind }) => kind === "field")
  const unwrapping = fields.map((field) =>
    sequence(named(n, ".", [field.name]), "=>", capture(childAt(field))),
  )
  const comparisons = ["==", "!="].map((symbol) =>
    n.form(
      "binary_op",
      symbol,
      [padded(symbol), either(...tags.map((tag) => `.${tag}`))],
      values.knownIf(tags.length === 1, booleanType),
      { leftLevel: BITWISE, level: COMPARISON },
    ),
  )
  return [
    switchOver(n, (subject) => subject === type, either(listed(named(n, ".", tags)), ...unwrapping), byName),
    ...comparisons.map((form): Form => ({ ...form, receiver: type })),
    ...tags
      .filter((tag) => !fields.some(({ name }) => name === tag))
      .map((tag) =>
        n.form("construction", `.${tag}`, [`.${tag}`], operator("fields", type), { level: BRACED }),
      ),
  ]
}

/** A mask asks about hundreds of numbers at once, so the search that goes on from each must be short. */
function integerSwitch(n: Notation): Form {
  const number = n.token("case", numberCases())
  const searchedAmong = (numbers: readonly number[]) =>
    either(
      unsearched(number),
      n.token(
        "case",
        numbers.map((each) => exact(`${each}`, each)),
      ),
    )
  const [spare, last] = [
    searchedAmong([0, 1, 33, 127]),
    searchedAmong([1, 9, 57, 79, 89, 90, 99, 122, 127, 191, 255, 299, 399, 499, 599, 1024]),
  ]
  const through = unsearched(n.token("...", [[String.raw`\.\.\.`, THROUGH]]))
  const span = either(spare, unsearched(number, through, last))
  const head = either(listed(span), sequence(number, through, last, unsearched("=>"), capture(subjectOf)))
  const shortcut = n.token("}", [[",else=>unreachable\\}", ELSE]])
  return switchOver(
    n,
    (type) => values.isRuntime(type) && values.isInteger(type),
    head,
    byRange,
    n.all("usize"),
    shortcut,
  )
}

export function switches(n: Notation): Form[] {
  const anyError = sequence("error.", tight(label(ERROR_NAME)))
  const error = n.token("error", [[String.raw`error\.[A-Z]\w*`, booleanType]])
  return [
    integerSwitch(n),
    switchOver(n, (type) => type === booleanType, listed(named(n, "", tagsOf(booleanType))), byName, [
      booleanType,
    ]),
    switchOver(n, (type) => type.name === "anyerror", listed(anyError), byName),
    switchOver(n, isErrorSet, listed(named(n, "error.", ERRORS)), byName),
    ...taggedForms(n, n.type("std.math.Order")),
    ...["==", "!="].map((symbol) =>
      n.form(
        "binary_op",
        symbol,
        [padded(symbol), error],
        ([left]) => values.knownIf(!values.isRuntime(left!), booleanType),
        { left: "Failure", leftLevel: BITWISE, level: COMPARISON },
      ),
    ),
    n.form(
      "application",
      "@tagName(",
      ["@tagName", "(", n.arg("T"), ")"],
      ([tagged], typer) =>
        isTagged(typer.scope.resolve(tagged!))
          ? values.knownIf(tagsOf(typer.scope.resolve(tagged!)).length === 1, values.TERMINATED)
          : undefined,
      { isRedundant: true, wants: () => n.all("std.math.Order") },
    ),
  ]
}

export const isFailure = (type: Type, typer: Typer): boolean => {
  const set = typer.scope.resolve(values.valueOf(type))
  return isErrorSet(set) || set.name === "anyerror"
}

/** The same for the enums, unions and error sets that a scope mentions. */
export function mentionedSwitches(n: Notation): Family {
  return (type, typer) => {
    const shape = typer.scope.resolve(type)
    if (shape !== type) {
      const tags = shape.name.startsWith("enum") && isTagged(shape) ? tagsOf(shape) : []
      return tags
        .map((tag) => `${typer.print(type)}.${tag}`)
        .map((name) => n.form("construction", name, [name], values.known(shape)))
    }
    if (type.kind === "record" && isTagged(type)) return taggedForms(n, type)
    return isErrorSet(type) && tagsOf(type).some((name) => !ERRORS.includes(name))
      ? [switchOver(n, (subject) => subject === type, listed(named(n, "error.", tagsOf(type))), byName)]
      : []
  }
}
