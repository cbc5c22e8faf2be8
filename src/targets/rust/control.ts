/** Blocks, `let`, `if`, `if let`, `match` and `matches!`. */
import { before, either, lazily, many, operand, optional, type Point, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { booleanType, isNamed, named, voidType } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { unbinding } from "../shared/binders.ts"
import type { Notation } from "../shared/notation.ts"
import type { Expecting, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { APART, BLOCK, BRACED, COMPARISON, OR, RANGE } from "./levels.ts"
import { exhausts, isIrrefutable, isTest, matching, suits } from "./matching.ts"
import { alternatives, pattern, type Subject } from "./patterns.ts"
import { later, marker, maybe } from "./syntax.ts"
import { pinned, sampleOf, unify } from "./unification.ts"
import { awaitsContext, BRANCH, isIn, isNameable, isStorable, known, uncast, UNDECIDED } from "./values.ts"
import { isWritten, TYPE } from "./written-types.ts"

/** The type of what stands between a block's braces, given that of its value. */
const statements = (type: Type): Type => named("self::Statements", [type])
const areStatements = (type: Type): boolean => isNamed(type, "self::Statements")
const STATEMENTS = operand(statements(UNDECIDED), APART)
const NAMEABLE = named("self::Nameable")
const [OPEN, GUARD, ARROW, LET] = ["Open", "Guard", "Arrow", "Let"].map((name) => named(`self::${name}`)) as [Type, Type, Type, Type]

/** A block leaves its statements as one operand, even if it has none. */
const block = (close: Syntax = "}"): Syntax =>
  either(sequence(marker("{", OPEN), STATEMENTS, close), unsearched(marker("{", statements(voidType)), close))

const subjectOf = (type: Type): Type => pinned(known(type))
const isMatched = (tests: readonly Type[], value: Type, typer: Typer): boolean =>
  typer.isOpaque(value) || suits(tests, subjectOf(value), typer)

/** The one type of some branches. Two iterators never have one. */
function joined([first, ...others]: readonly Type[], typer: Typer): Type | undefined {
  const all = others.reduce<Type | undefined>((sofar, next) => sofar && typer.join(sofar, next), first && uncast(first))
  return all && (others.length === 0 || [first!, ...others].every((each) => isStorable(each, typer))) ? all : undefined
}

/** What a search tries for the next branch: the aim, and what the earlier ones are. */
function wantedAfter(earlier: readonly Type[], aim: Type | undefined, typer: Typer): Type[] {
  const sofar = joined(earlier, typer)
  return [...(aim ? [aim] : []), ...(sofar ? [sampleOf(known(sofar))] : [])]
}

function conditional(n: Notation): Form {
  const subject: Subject = (_, after) => after.filter((each) => !isTest(each)).map(subjectOf)[0]
  const test = either(n.arg("bool", OR), unsearched(marker("let", LET), alternatives(subject), "=", operand(NAMEABLE, COMPARISON)))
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
  const head = sequence(alternatives(([value]) => subjectOf(value!)), maybe(marker("if", GUARD), n.arg("bool", OR)))
  const arms: Syntax = (end) => {
    const close = before("}", end)
    const next: Point = lazily(() => before(optional(arm), close))
    const arm = sequence(
      head,
      marker("=>", ARROW),
      either(
        sequence(operand(BRANCH, BRACED), either(() => close, sequence(unbinding(","), () => next))),
        unsearched(block(unbinding("}")), later(() => sequence(maybe(","), () => next))),
      ),
    )
    return before(arm, close)
  }
  const bodies = (operands: readonly Type[]) => armsIn(operands).flatMap(({ body }) => body ?? [])
  const suit = (operands: readonly Type[], typer: Typer) => armsIn(operands).every(({ tests }) => isMatched(tests, operands[0]!, typer))
  const areComplete = (operands: readonly Type[], typer: Typer) =>
    typer.isOpaque(operands[0]!) ||
    exhausts(armsIn(operands).flatMap(({ tests, isGuarded, body }) => (body && !isGuarded ? [tests] : [])), subjectOf(operands[0]!))
  const extras = { isRedundant: true, takesUnknown: true }
  return [
    n.form(
      "construction",
      "match",
      ["match", operand(NAMEABLE, OR), "{", arms],
      (operands, typer) => (suit(operands, typer) && areComplete(operands, typer) ? joined(bodies(operands), typer) : undefined),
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
  return [
    n.form("construction", "{", [block()], value, { level: BLOCK, isRedundant: true, takesUnknown: true, wants }),
    conditional(n),
    ...matches(n),
  ]
}

/** The type that a `let` gives to its pattern, from its operands after that. */
function declared([first, second]: readonly Type[], typer: Typer): Type | undefined {
  if (!first || !isWritten(first)) return first && isNameable(first) ? subjectOf(first) : undefined
  const type = childAt(first)
  if (!second || !awaitsContext(type)) return second && typer.passes(second, type) ? type : undefined
  const both = unify(known(second), type, typer)
  return both && isNameable(both) && !isIn("iter::", both) ? pinned(both) : undefined
}

/** Where a type has a `_`, the value must decide it. */
const initialisers = (type: Type): Type[] => [awaitsContext(type) ? named("self::Exact", [sampleOf(type)]) : type]

/** Each statement has those after it as its last operand. `panics` may be a branch or a statement. */
export function statementForms(n: Notation, panics: readonly Form[]): Expecting {
  const untested = (operands: readonly Type[]) => operands.filter((each) => !isTest(each))
  const rest = either(sequence(), STATEMENTS)
  const restOf = (operands: readonly Type[]) => operands.find(areStatements) ?? statements(voidType)
  const onward = (aim: Type | undefined) => (aim && childAt(aim) !== UNDECIDED ? [aim] : [])
  const extras = { level: APART, takesUnknown: true }
  const forms = [
    n.form("construction", "<value>", [operand(BRANCH)], ([value]) => statements(uncast(value!)), {
      ...extras,
      wants: (_, aim) => onward(aim).map((each) => childAt(each)),
    }),
    n.form(
      "construction",
      "<statement>",
      [operand(BRANCH), ";", rest],
      (operands) => {
        if (operands[0] === UNDECIDED) return operands[1] ?? statements(UNDECIDED)
        return isNameable(operands[0]!) ? restOf(operands) : undefined
      },
      { ...extras, wants: (operands, aim) => (operands.length > 0 ? onward(aim) : []) },
    ),
    n.form(
      "construction",
      "let",
      ["let", pattern((_, after, typer) => declared(untested(after), typer), [], false), maybe(":", TYPE), "=", operand(BRANCH), ";", rest],
      (operands, typer) => {
        const type = declared(untested(operands), typer)
        return type && (typer.isOpaque(type) || isIrrefutable(operands.filter(isTest), type, typer)) ? restOf(operands) : undefined
      },
      {
        ...extras,
        isRedundant: true,
        wants(operands, aim) {
          const [first, second] = untested(operands)
          if (!first) return [matching(operands)]
          return isWritten(first) && !second ? initialisers(childAt(first)) : onward(aim)
        },
      },
    ),
  ]
  return (expected) => (areStatements(expected) ? forms : expected === BRANCH ? panics : [])
}
