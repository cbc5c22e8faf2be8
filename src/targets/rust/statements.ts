/** What stands between a block's braces. */
import { either, name, operand, sequence } from "../../inhabitation/syntax.ts"
import { ATOM } from "../../inhabitation/dialect.ts"
import { isNamed, named, voidType } from "../types/forms.ts"
import { childAt, type Type } from "../types/type.ts"
import { unbinding } from "../shared/binders.ts"
import type { Notation } from "../shared/notation.ts"
import type { Expecting, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { areStatements, block, NAMEABLE, OPEN, STATEMENTS, statements, subjectOf } from "./control.ts"
import { APART, OR, RANGE } from "./levels.ts"
import { isIrrefutable, isTest, matching } from "./matching.ts"
import { pattern } from "./patterns.ts"
import { arithmetic, dereference } from "./rules.ts"
import { maybe } from "./syntax.ts"
import { pinned, sampleOf, unify } from "./unification.ts"
import { awaitsContext, BRANCH, isIn, isNameable, isStorable, known, uncast, UNDECIDED } from "./values.ts"
import { isWritten, TYPE } from "./written-types.ts"

/** The type that a `let` gives to its pattern, from its operands after that. */
function declared([first, second]: readonly Type[], typer: Typer): Type | undefined {
  if (!first || !isWritten(first)) return first && isNameable(first) ? subjectOf(first) : undefined
  const type = childAt(first)
  if (!second || !awaitsContext(type)) return second && typer.passes(second, type) ? type : undefined
  const both = unify(known(second), type, typer)
  return both && isNameable(both) && !isIn("iter::", both) ? pinned(both) : undefined
}

/** Where a type has a `_`, the value must decide it. */
const initialisers = (type: Type): Type[] => [
  awaitsContext(type) ? named("self::Exact", [sampleOf(type)]) : type,
]

const ASSIGNMENTS: Readonly<Record<string, Rule>> = {
  "=": ([place, value], typer) => (typer.passes(value!, place!) ? place : undefined),
  "+= -= *= /= %=": arithmetic,
}

/** Each statement has those after it as its last operand. `panics` may be a branch or a statement. */
export function statementForms(n: Notation, panics: readonly Form[]): Expecting {
  const untested = (operands: readonly Type[]) => operands.filter((each) => !isTest(each))
  const rest = either(sequence(), STATEMENTS)
  const restOf = (operands: readonly Type[]) => operands.find(areStatements) ?? statements(voidType)
  const onward = (aim: Type | undefined) => (aim && childAt(aim) !== UNDECIDED ? [aim] : [])
  const itemIn = ([source]: readonly Type[], typer: Typer) => {
    const item = source && typer.views(source).find((view) => isNamed(view, "iter::Into"))
    return item && pinned(childAt(item))
  }
  // The body of a `for`, or of an `if` without an `else`, gives nothing.
  const afterBody: Rule = (operands) => {
    const [body, after = statements(voidType)] = operands.filter(areStatements)
    return [voidType, UNDECIDED].includes(childAt(body!)) ? after : undefined
  }
  const bodyOrRest = (operands: readonly Type[], aim: Type | undefined) =>
    operands.at(-1) === OPEN ? [statements(voidType)] : onward(aim)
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
      [
        "let",
        pattern((_, after, typer) => declared(untested(after), typer), [], false),
        maybe(":", TYPE),
        "=",
        operand(BRANCH),
        ";",
        rest,
      ],
      (operands, typer) => {
        const type = declared(untested(operands), typer)
        return type && (typer.isOpaque(type) || isIrrefutable(operands.filter(isTest), type, typer))
          ? restOf(operands)
          : undefined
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
    n.form(
      "construction",
      "for",
      [
        "for",
        pattern((_, after, typer) => itemIn(untested(after), typer), [], false),
        "in",
        operand(NAMEABLE, RANGE),
        block(unbinding("}")),
        rest,
      ],
      (operands, typer) => {
        const item = itemIn(untested(operands), typer)
        return item && isIrrefutable(operands.filter(isTest), item, typer)
          ? afterBody(operands, typer)
          : undefined
      },
      {
        ...extras,
        isRedundant: true,
        wants: (operands, aim) =>
          untested(operands).length > 0
            ? bodyOrRest(operands, aim)
            : [n.type("Range<i32>"), named("iter::Into", [childAt(childAt(matching(operands)))])],
      },
    ),
    n.form("construction", "if", ["if", n.arg("bool", OR), block(), rest], afterBody, {
      ...extras,
      isRedundant: true,
      wants: (operands, aim) => (operands.length > 0 ? bodyOrRest(operands, aim) : []),
    }),
    ...Object.entries(ASSIGNMENTS).flatMap(([symbols, rule]) =>
      [false, true].map((isBehind) => {
        const place = ([target]: readonly Type[], typer: Typer) =>
          isBehind ? dereference([target!], typer) : target
        const syntax = [
          isBehind ? sequence("*", operand(NAMEABLE, ATOM)) : name(NAMEABLE),
          either(...symbols.split(" ")),
          operand(BRANCH),
          either(sequence(), sequence(";", rest)),
        ]
        const result: Rule = (operands, typer) => {
          const type = place(operands, typer)
          return type &&
            isStorable(type, typer) &&
            type.kind !== "reference" &&
            rule([type, operands[1]!], typer)
            ? restOf(operands)
            : undefined
        }
        const wants: Form["wants"] = (operands, aim, typer) =>
          operands.length === 1
            ? [place(operands, typer) ?? []].flat()
            : operands.length > 1
              ? onward(aim)
              : [n.type("&i32")]
        return n.form("construction", "<assignment>", syntax, result, {
          level: APART,
          isRedundant: true,
          wants,
        })
      }),
    ),
  ]
  return (expected) => (areStatements(expected) ? forms : expected === BRANCH ? panics : [])
}
