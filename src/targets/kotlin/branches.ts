/** `if`, `when` and `try`. */
import { either, many, optional, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import { binder } from "../shared/binders.ts"
import { conditional, negated, testOf } from "../shared/flow.ts"
import {
  bare,
  either as eitherFacts,
  type Facts,
  narrowedBy,
  NO_TEST,
  placeOf,
  type Test,
} from "../shared/narrowing.ts"
import type { Notation } from "../shared/notation.ts"
import type { Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { isOperator, operator, unboundedWildcard } from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { message, TESTED_TYPES, THROW } from "./checks.ts"
import { ELVIS, IF, OR } from "./levels.ts"
import { typedWords } from "./lexemes.ts"
import { EXCEPTIONS } from "./library/notation.ts"
import * as rules from "./rules.ts"
import { equalityTest, instanceTest } from "./smart-casts.ts"
import { mayBreak, separator } from "./spacing.ts"

/** A value, with or without braces. */
const arm = (value: Syntax, alone: Syntax = value): Syntax => either(alone, unsearched("{", value, "}"))

export function conditionals(n: Notation): Form[] {
  const failure = sequence(either("error", THROW), message(n))
  const ifArm = (level: number) =>
    arm(either(n.arg("B"), unsearched(failure)), either(n.arg("B", level), unsearched(failure)))
  const caught = [...EXCEPTIONS, "Throwable"].map((name) => sequence(binder(n.type(name)), ":", name))
  const block = sequence("{", n.arg("B"), "}")
  return [
    n.form(
      "construction",
      "if",
      ["if", "(", n.arg("Boolean"), ")", mayBreak, ifArm(OR), "else", ifArm(IF)],
      "B",
      {
        level: IF,
        flow: conditional(0, 1, 2),
      },
    ),
    n.form("construction", "try", ["try", block, "catch", "(", either(...caught), ")", block], "B", {
      isRedundant: true,
    }),
  ]
}

// The words of a `when` reach its rules as operands, so that those can tell conditions from values.
const ARROW = operator("->")
const FAILURE = operator("throw")
const [IS, IS_NOT, IN, TYPE] = [operator("is"), operator("!is"), operator("in"), "type"]

/** One operand or, after `is` or `in`, two. */
type Condition = readonly Type[]

interface Entry {
  readonly conditions: Condition[]
  /** What follows the arrow, once that is written. */
  body?: Type[]
}

/** The last entry is the one that the next operand belongs to. */
function entriesOf(operands: readonly Type[]): Entry[] {
  const entries: Entry[] = [{ conditions: [] }]
  for (let at = 0; at < operands.length; at++) {
    const [entry, operand] = [entries.at(-1)!, operands[at]!]
    if (operand === ARROW) entry.body = []
    else if (entry.body) {
      entry.body.push(operand)
      if (operand !== FAILURE) entries.push({ conditions: [] })
    } else if ([IS, IS_NOT, IN].includes(operand)) entry.conditions.push(operands.slice(at, ++at + 1))
    else entry.conditions.push([operand])
  }
  return entries
}

function testIn(subject: Type | undefined, [first, second]: Condition, typer: Typer): Test {
  if (!subject) return testOf(first!, typer)
  if (first !== IS && first !== IS_NOT) return first === IN ? NO_TEST : equalityTest(subject, first!, typer)
  const test = second ? instanceTest(subject, second.children[0]!, typer) : NO_TEST
  return first === IS ? test : negated(test)
}

/** No earlier condition held, and in a body one of its own did. */
function assumed(subject: Type | undefined, operands: readonly Type[], typer: Typer): Facts {
  const entries = entriesOf(operands)
  const tests = ({ conditions }: Entry) => conditions.map((condition) => testIn(subject, condition, typer))
  const matched = entries.at(-1)!.body ? tests(entries.pop()!).map(({ whenTrue }) => whenTrue) : []
  return [
    ...entries.flatMap(tests).flatMap(({ whenFalse }) => whenFalse),
    ...(matched.length > 0 ? matched.reduce(eitherFacts) : []),
  ]
}

function isAllowed(subject: Type, [first, second]: Condition, typer: Typer): boolean {
  if (first === IN) return rules.membership([subject, second!], typer) !== undefined
  return rules.areRelated(subject, second && isOperator(second, TYPE) ? second.children[0]! : first!, typer)
}

const joinedBodies: Rule = (operands, typer) => {
  const values = entriesOf(operands).flatMap(({ body }) => (body?.length === 1 ? body : []))
  const joined = values.reduce<Type | undefined>((all, value) => all && typer.join(all, value), values[0])
  return joined && typer.inferred(joined)
}

const withSubject: Rule = ([subject, ...rest], typer) => {
  const conditions = entriesOf(rest).flatMap((entry) => entry.conditions)
  return conditions.every((each) => isAllowed(subject!, each, typer)) ? joinedBodies(rest, typer) : undefined
}

/** The type of the name in `when (val name = subject)`. */
function subjectName(
  _: readonly Type[],
  [subject, ...rest]: readonly Type[],
  typer: Typer,
): Type | undefined {
  const own = subject && rules.localType(subject, typer)
  const place = own && placeOf(own, "subject")
  return place && bare(narrowedBy(assumed(place, rest, typer), place) ?? place)
}

/** It must end with `else`: whether its conditions are exhaustive is not worked out. */
export function whens(n: Notation, typer: Typer): Form[] {
  const declared = typer.scope.ownTypes.map((type) =>
    withChildren(
      type,
      type.children.map(() => unboundedWildcard),
    ),
  )
  const types = [...n.all(`Int; String; Boolean; ${TESTED_TYPES}; ${EXCEPTIONS.join("; ")}`), ...declared]
  const type = typedWords(
    "type",
    types.map((each) => [typer.print(each), operator(TYPE, each)]),
  )
  const marked = (name: string, marker: Type, ...texts: string[]) =>
    typedWords(
      name,
      texts.map((text) => [text, marker]),
    )
  const failure = sequence(
    either(
      marked("error", FAILURE, "error"),
      sequence(marked("throw", FAILURE, "throw"), either(...EXCEPTIONS)),
    ),
    message(n),
  )
  const body = sequence(marked("arrow", ARROW, "->"), arm(either(n.arg("B"), unsearched(failure))))
  const block = (condition: Syntax) => {
    const entry = sequence(condition, many(",", condition), body, separator)
    return sequence("{", many(entry), "else", body, optional(";"), "}")
  }
  const compared = either(
    n.arg("Any?", OR),
    unsearched(either(marked("is", IS, "is"), marked("!is", IS_NOT, "!is")), type),
    unsearched(marked("in", IN, "in", "!in"), n.arg("Any?", ELVIS)),
  )
  const subject = either(n.arg("S"), unsearched("val", binder(subjectName), "=", n.arg("S")))
  const wants: Form["wants"] = ([first, ...rest]) => {
    if (!first || entriesOf(rest).at(-1)!.body) return []
    return rest.at(-1) === IN ? rules.containersOf(first, typer) : [rules.ownType(first, typer) ?? first]
  }
  return [
    n.form("construction", "when", ["when", block(n.arg("Boolean", OR))], joinedBodies, {
      isRedundant: true,
      wants: () => [],
      flow: { assumes: (operands) => assumed(undefined, operands, typer) },
    }),
    n.form("construction", "when", ["when", "(", subject, ")", block(compared)], withSubject, {
      isRedundant: true,
      wants,
      flow: { assumes: ([first, ...rest]) => (first ? assumed(first, rest, typer) : []) },
    }),
  ]
}
