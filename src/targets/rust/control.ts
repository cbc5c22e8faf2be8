/** Blocks, `if`, `if let`, `match` and `matches!`. */
import {
  before,
  either,
  lazily,
  many,
  operand,
  optional,
  type Point,
  sequence,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { booleanType, isNamed, named, voidType } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { unbinding } from "../shared/binders.ts"
import type { Notation } from "../shared/notation.ts"
import type { Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { APART, BLOCK, BRACED, COMPARISON, OR, RANGE } from "./levels.ts"
import { exhausts, isTest, matching, suits } from "./matching.ts"
import { alternatives, type Subject } from "./patterns.ts"
import { later, marker, maybe } from "./syntax.ts"
import { pinned, sampleOf } from "./unification.ts"
import { BRANCH, isStorable, known, uncast, UNDECIDED } from "./values.ts"

/** The type of what stands between a block's braces, given that of its value. */
export const statements = (type: Type): Type => named("self::Statements", [type])
export const areStatements = (type: Type): boolean => isNamed(type, "self::Statements")
export const STATEMENTS: Syntax = operand(statements(UNDECIDED), APART)
export const NAMEABLE: Type = named("self::Nameable")
export const OPEN: Type = named("self::Open")
const [GUARD, ARROW, LET] = [named("self::Guard"), named("self::Arrow"), named("self::Let")]

/** A block leaves its statements as one operand, even if it has none. */
export const block = (close: Syntax = "}"): Syntax =>
  either(sequence(marker("{", OPEN), STATEMENTS, close), unsearched(marker("{", statements(voidType)), close))

export const subjectOf = (type: Type): Type => pinned(known(type))
const isMatched = (tests: readonly Type[], value: Type, typer: Typer): boolean =>
  typer.isOpaque(value) || suits(tests, subjectOf(value), typer)

/** The one type of some branches. Two iterators never have one. */
function joined([first, ...others]: readonly Type[], typer: Typer): Type | undefined {
  const all = others.reduce<Type | undefined>(
    (sofar, next) => sofar && typer.join(sofar, next),
    first && uncast(first),
  )
  return all && (others.length === 0 || [first!, ...others].every((each) => isStorable(each, typer)))
    ? all
    : undefined
}

/** What a search tries for the next branch: the aim, and what the earlier ones are. */
function wantedAfter(earlier: readonly Type[], aim: Type | undefined, typer: Typer): Type[] {
  const sofar = joined(earlier, typer)
  return [...(aim ? [aim] : []), ...(sofar ? [sampleOf(known(sofar))] : [])]
}

function conditional(n: Notation): Form {
  const subject: Subject = (_, after) => after.filter((each) => !isTest(each)).map(subjectOf)[0]
  const test = either(
    n.arg("bool", OR),
    unsearched(marker("let", LET), alternatives(subject), "=", operand(NAMEABLE, COMPARISON)),
  )
  const branch = sequence("if", test, block(), unbinding("else"))
  const branches = (operands: readonly Type[]) => operands.filter(areStatements).map((each) => childAt(each))
  const testsFrom = (operands: readonly Type[], start: number) => {
    const end = operands.findIndex((each, at) => at > start && !isTest(each))
    return operands.slice(start + 1, end < 0 ? undefined : end)
  }
  const rule: Rule = (operands, typer) =>
    operands.every((each, at) => {
      const tests = each === LET && testsFrom(operands, at)
      return !tests || isMatched(tests, operands[at + tests.length + 1]!, typer)
    })
      ? joined(branches(operands), typer)
      : undefined
  return n.form("construction", "if", [branch, many(branch), block()], rule, {
    level: BRACED,
    isRedundant: true,
    takesUnknown: true,
    wants(operands, aim, typer) {
      const last = operands.at(-1)
      if (last === OPEN) return wantedAfter(branches(operands), aim, typer).map(statements)
      return last && isTest(last) ? [matching(testsFrom(operands, operands.lastIndexOf(LET)))] : []
    },
  })
}

interface Arm {
  readonly tests: Type[]
  isGuarded: boolean
  body?: Type
}

/** The arms among the operands of a `match`. The last has no body yet. */
function armsIn(operands: readonly Type[]): Arm[] {
  const arms: Arm[] = [{ tests: [], isGuarded: false }]
  for (let at = 1; at < operands.length; at++) {
    const [each, arm] = [operands[at]!, arms.at(-1)!]
    if (isTest(each)) arm.tests.push(each)
    else if (each === GUARD) arm.isGuarded = true
    else if (areStatements(each) || (operands[at - 1] === ARROW && each !== OPEN)) {
      arm.body = areStatements(each) ? childAt(each) : each
      arms.push({ tests: [], isGuarded: false })
    }
  }
  return arms
}

function matches(n: Notation): Form[] {
  const head = sequence(
    alternatives(([value]) => subjectOf(value!)),
    maybe(marker("if", GUARD), n.arg("bool", OR)),
  )
  const arms: Syntax = (end) => {
    const close = before("}", end)
    const next: Point = lazily(() => before(optional(arm), close))
    const arm = sequence(
      head,
      marker("=>", ARROW),
      either(
        sequence(
          operand(BRANCH, BRACED),
          either(
            () => close,
            sequence(unbinding(","), () => next),
          ),
        ),
        unsearched(
          block(unbinding("}")),
          later(() => sequence(maybe(","), () => next)),
        ),
      ),
    )
    return before(arm, close)
  }
  const bodies = (operands: readonly Type[]) => armsIn(operands).flatMap(({ body }) => body ?? [])
  const suit = (operands: readonly Type[], typer: Typer) =>
    armsIn(operands).every(({ tests }) => isMatched(tests, operands[0]!, typer))
  const areComplete = (operands: readonly Type[], typer: Typer) =>
    typer.isOpaque(operands[0]!) ||
    exhausts(
      armsIn(operands).flatMap(({ tests, isGuarded, body }) => (body && !isGuarded ? [tests] : [])),
      subjectOf(operands[0]!),
    )
  const extras = { isRedundant: true, takesUnknown: true }
  return [
    n.form(
      "construction",
      "match",
      ["match", operand(NAMEABLE, OR), "{", arms],
      (operands, typer) =>
        suit(operands, typer) && areComplete(operands, typer) ? joined(bodies(operands), typer) : undefined,
      {
        ...extras,
        level: BRACED,
        wants(operands, aim, typer) {
          const last = operands.at(-1)
          const wanted = last === OPEN || last === ARROW ? wantedAfter(bodies(operands), aim, typer) : []
          return last === OPEN ? wanted.map(statements) : wanted
        },
        wantsMore: (operands, _, typer) => suit(operands, typer) && !areComplete(operands, typer),
      },
    ),
    n.form(
      "template",
      "matches!(",
      ["matches!", "(", operand(NAMEABLE, RANGE), ",", head, ")"],
      (operands, typer) => (suit(operands, typer) ? booleanType : undefined),
      { ...extras, gives: booleanType },
    ),
  ]
}

export function control(n: Notation): Form[] {
  const value: Rule = (operands) => childAt(operands.at(-1)!)
  const wants: Form["wants"] = (_, aim) => (aim ? [statements(aim)] : [])
  const forms = [
    n.form("construction", "{", [block()], value, {
      level: BLOCK,
      isRedundant: true,
      takesUnknown: true,
      wants,
    }),
    conditional(n),
    ...matches(n),
  ]
  // None of them gives a type that has no example already.
  return forms.map((form) => ({ ...form, mayGive: () => false }))
}
