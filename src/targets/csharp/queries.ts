/** Query expressions: `from x in xs where x > 0 select x`. */
import { either, many, optional, sequence, unsearched } from "../../inhabitation/syntax.ts"
import { binder, unbinding } from "../shared/binders.ts"
import type { Notation } from "../shared/notation.ts"
import type { Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { named } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { elementOf, SEQUENCE, TYPED, typeOf } from "./rules.ts"

/** Above the numbers in the names that a search gives to lambdas' parameters. */
const FIRST_NUMBER = 20

const groupOf = (operands: readonly Type[], typer: Typer): Type =>
  named("IGrouping", [typeOf(operands.at(-1)!, typer), typeOf(operands.at(-2)!, typer)])

export function queries(n: Notation): Form[] {
  const value = n.arg(TYPED, 1)
  const variable = (type: Parameters<typeof binder>[0]) =>
    binder(type, { isFresh: true, firstNumber: FIRST_NUMBER })
  const from = sequence(
    "from",
    variable((_, [source], typer) => source && elementOf(source, typer)),
    "in",
    n.arg(SEQUENCE, 1),
  )
  const key = sequence(value, optional(either("ascending", "descending")))
  const clauses = many(
    either(
      from,
      sequence("where", n.arg("bool", 1)),
      sequence(
        "let",
        variable((_, [own], typer) => own && typeOf(own, typer)),
        "=",
        value,
      ),
      sequence("orderby", key, many(",", key)),
    ),
  )
  const group = sequence("group", value, "by", value)
  const continued = sequence(
    group,
    unbinding("into"),
    variable((before, _, typer) => groupOf(before, typer)),
    clauses,
  )
  const query = (ending: Form["syntax"], element: Rule) =>
    n.form(
      "construction",
      "from",
      [from, clauses, ...ending],
      (operands, typer) => named("IEnumerable", [element(operands, typer)!]),
      {
        level: 0,
        isRedundant: true,
        wants: (operands, aim, typer) =>
          (operands.length > 0 && aim && [elementOf(aim, typer) ?? []].flat()) || [],
      },
    )
  return [
    query([optional(continued), "select", value], (operands, typer) => typeOf(operands.at(-1)!, typer)),
    query([unsearched(group)], groupOf),
  ]
}
