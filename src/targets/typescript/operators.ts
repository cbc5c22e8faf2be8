/** Prefix and infix operators, indexing and assignment. */
import { many, tight } from "../../inhabitation/syntax.ts"
import * as flow from "../shared/flow.ts"
import { bare } from "../shared/narrowing.ts"
import type { Notation } from "../shared/notation.ts"
import { redundant } from "../shared/redundancy.ts"
import type { Flow, Form, Rule } from "../shared/table.ts"
import { booleanType, neverType, undefinedType } from "../types/forms.ts"
import { coalescing, comparison, guard, hasKey, isCondition, typeOf } from "./narrowing.ts"
import { Level } from "./notation.ts"
import { asElement, isWritable, withoutMarks } from "./references.ts"
import * as rules from "./rules.ts"

const { LOOSE, CONDITIONAL, COALESCE, OR, AND, BIT_OR, BIT_XOR, BIT_AND } = Level
const { EQUALITY, RELATION, SHIFT, SUM, PRODUCT, POWER, UNARY, NUMBER } = Level

/** The instances of each class. A subclass of `Error` has the same type, but not every error is one. */
const CLASSES: Readonly<Record<string, string>> = {
  Error: "Error",
  TypeError: "Error",
  RangeError: "Error",
  SyntaxError: "Error",
  Date: "Date",
  RegExp: "RegExp",
  URL: "URL",
  Uint8Array: "Uint8Array",
  Array: "any[]",
  Map: "Map<any, any>",
  Set: "Set<any>",
  Promise: "Promise<any>",
}

const aimed: NonNullable<Form["wants"]> = (_, aim) => (aim ? [aim] : [])

/** The flow of a form whose first operand is a condition. */
const testing = (usual: Flow): Flow => ({
  ...withoutMarks(usual),
  admits: (operands, typer) => operands.length > 1 || isCondition(operands[0]!, typer),
})

function arithmetic(n: Notation): Form[] {
  const numbers = "number, number: number; bigint, bigint: bigint"
  return [
    ...n.prefix(UNARY, "-, ~", "number; bigint", { rule: rules.signed }),
    ...n.prefix(UNARY, "+", "number", { rule: rules.signed }),
    ...n.prefix(UNARY, "+", "string | boolean | Date: number"),
    // `-x ** 2` does not parse.
    ...redundant(n.infix(POWER, "**", numbers, { associativity: "right", leftLevel: NUMBER })),
    ...n.infix(PRODUCT, "*", numbers),
    ...redundant(n.infix(PRODUCT, "/, %", numbers)),
    ...redundant(n.infix(SUM, "-", numbers)),
    ...n.infix(SUM, "+", `${numbers}; string, S: string; S, string: string`),
    ...redundant([
      ...n.infix(SHIFT, "<<, >>", numbers),
      ...n.infix(SHIFT, ">>>", "number, number: number"),
      ...n.infix(BIT_AND, "&", numbers),
      ...n.infix(BIT_XOR, "^", numbers),
    ]),
    ...n.infix(BIT_OR, "|", numbers),
  ]
}

function comparisons(n: Notation): Form[] {
  const ordered =
    "number, number: boolean; bigint, bigint: boolean; string, string: boolean; Date, Date: boolean"
  const wants: Form["wants"] = ([left], _, typer) => {
    const present = rules.nonNull(left!, typer)
    return [typer.widen(present), present, n.type("null")]
  }
  const hasObjects: Flow["admits"] = ([left], typer) =>
    rules
      .partsOf(bare(left!), typer)
      .some((part) => rules.isTop(part) || typer.isOpaque(part) || rules.isObject(part, typer))
  return [
    ...n.prefix(UNARY, "typeof", "unknown", { rule: () => rules.TYPE_NAMES, flow: typeOf }),
    ...n.infix(RELATION, "<", ordered, { associativity: "none" }),
    ...redundant(n.infix(RELATION, "<=, >, >=", ordered, { associativity: "none" })),
    ...n.infix(RELATION, "in", "string | number, R: boolean", { associativity: "none", flow: hasKey }),
    ...Object.entries(CLASSES).map(([name, type]) =>
      n.form("binary_op", "instanceof", ["instanceof", name], booleanType, {
        left: "unknown",
        leftLevel: SHIFT,
        level: RELATION,
        isRedundant: true,
        flow: { ...guard(0, n.type(type), type !== "Error" || name === type), admits: hasObjects },
      }),
    ),
    ...["===", "!==", "==", "!="].flatMap((symbol) =>
      n.infix(EQUALITY, symbol, "T, K", {
        rule: () => booleanType,
        gives: booleanType,
        wants,
        flow: comparison(symbol),
        isRedundant: symbol !== "==",
      }),
    ),
  ]
}

function choices(n: Notation): Form[] {
  const fallback = n.arg("U", BIT_OR)
  return [
    ...n.prefix(UNARY, "!", "C", { rule: rules.not, flow: testing(flow.not) }),
    ...n.infix(AND, "&&", "C, U", {
      rule: rules.and,
      wants: aimed,
      flow: testing(flow.and),
      isRedundant: true,
    }),
    ...n.infix(OR, "||", "C, U", {
      rule: rules.or,
      wants: aimed,
      keeps: rules.truthy,
      flow: testing(flow.or),
      isRedundant: true,
    }),
    // `??` may not be mixed with `||` or `&&`, so a whole chain of them is one form.
    n.form("binary_op", "??", ["??", fallback, many("??", fallback)], rules.coalesce, {
      left: "T",
      leftLevel: BIT_OR,
      level: COALESCE,
      keeps: rules.nonNull,
      wants: aimed,
      flow: coalescing,
    }),
    n.form("binary_op", "?", ["?", n.arg("U", LOOSE), ":", n.arg("U", CONDITIONAL)], "U", {
      left: "C",
      leftLevel: COALESCE,
      level: CONDITIONAL,
      chooses: true,
      flow: testing(flow.conditional(0, 1, 2)),
    }),
    n.form(
      "application",
      "await",
      ["await", n.arg("U", UNARY)],
      ([type], typer) => rules.awaited(type!, typer),
      {
        level: UNARY,
        onlyIn: "async",
        isRedundant: true,
        wants: aimed,
      },
    ),
    n.form("application", "void", ["void", n.arg("unknown", UNARY)], undefinedType, {
      level: UNARY,
      isRedundant: true,
    }),
  ]
}

function elements(n: Notation): Form[] {
  // tsc knows how long a tuple is, so it has its own forms for literal indices.
  const admits: Flow["admits"] = ([owner, index], typer) =>
    !rules.partsOf(bare(owner!), typer).some(({ kind }) => kind === "tuple") ||
    rules.partsOf(bare(index!), typer).every(({ kind }) => kind === "primitive")
  const marking = (isWritable: boolean): Flow => ({ admits, result: (type) => asElement(type, isWritable) })
  const index = (receiver: string, key: string, result: string, isWritable = false) =>
    n.form("indexing", "[", ["[", n.arg(key), "]"], result, { receiver, flow: marking(isWritable) })
  const inherited =
    "constructor|toString|toLocaleString|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable"
  const key = n.token("key", [
    [inherited, undefined],
    [String.raw`[A-Za-z_$][\w$]*`, "string"],
  ])
  return [
    index("T[]", "number", "T", true),
    index("Record<string, V>", "string | number", "V", true),
    index("Record<K, V>", "K", "V", true),
    index("ArrayLike<T>", "number", "T"),
    n.form("property", ".<key>", [tight(key)], "V", {
      receiver: "Record<string, V>",
      member: "",
      isRedundant: true,
      flow: marking(true),
    }),
  ]
}

/** Only an element may be assigned to, since that changes the type of no name. */
function assignments(n: Notation): Form[] {
  const stored: Rule = ([target, value], typer) => (typer.passes(value!, target!) ? value : undefined)
  const kept: Rule = (operands, typer) => stored(operands, typer) && rules.coalesce(operands, typer)
  const extras = {
    leftLevel: NUMBER + 1,
    associativity: "right",
    isRedundant: true,
    outsideChains: true,
    flow: { admits: ([target]) => isWritable(target!) && bare(target!) !== neverType } satisfies Flow,
  } as const
  const wants: Form["wants"] = ([target]) => [target!]
  const isWhole: Rule = ([target], typer) => (typer.widen(target!) === target ? target : undefined)
  return [
    ...n.infix(LOOSE, "=", "T, V", { ...extras, wants, rule: stored }),
    ...n.infix(LOOSE, "??=, ||=", "T, V", { ...extras, wants, rule: kept }),
    ...n.infix(LOOSE, "+=", "number, number; string, string", { ...extras, rule: isWhole }),
    ...n.infix(LOOSE, "-=, *=", "number, number", { ...extras, rule: isWhole }),
  ]
}

export function operators(n: Notation): Form[] {
  return [...arithmetic(n), ...comparisons(n), ...choices(n), ...elements(n), ...assignments(n)]
}
