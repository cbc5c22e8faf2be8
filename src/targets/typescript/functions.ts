/** Arrow functions, and functions that are passed by their names. */
import {
  before,
  commas,
  either,
  lexeme,
  list,
  optional,
  sequence,
  type Syntax,
  tight,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { compileLexeme } from "../../mask/lexeme.ts"
import { binder, binding } from "../shared/binders.ts"
import { lambdas } from "../shared/lambdas.ts"
import type { Expecting } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import type { Type } from "../types/type.ts"

/** Any first few of some items, with commas between them. */
function someOf(items: readonly Syntax[]): Syntax {
  return (end) =>
    before(
      optional(
        items.reduceRight(
          (rest, item, at) =>
            sequence(...(at > 0 ? [","] : []), item, at + 1 < items.length ? optional(rest) : rest),
          sequence(),
        ),
      ),
      end,
    )
}

/** A name, or the parts of a tuple or an object. */
function pattern(type: Type, typer: Typer): Syntax {
  const resolved = typer.scope.resolve(type)
  const fields = typer.membersOf(resolved).map(({ name, children }) => binding(name, name, children[0]!))
  const items = resolved.kind === "tuple" ? resolved.children.map((item) => pattern(item, typer)) : []
  return either(
    binder(type),
    ...(items.length > 0 ? [unsearched("[", someOf(items), "]")] : []),
    ...(fields.length > 0 ? [unsearched("{", list(either(...fields)), "}")] : []),
  )
}

export function functions(level: number): Expecting {
  // No line may end before an arrow.
  const arrow = tight(lexeme("=>", compileLexeme([" ?=>"])))
  return lambdas(({ parameters, body, lambda, reference }, typer, library) => {
    const listed = parameters.length > 0 ? someOf(parameters.map((type) => pattern(type, typer))) : commas([])
    const head = either(
      sequence("(", listed, ")"),
      ...parameters.slice(0, 1).map((type) => unsearched(binder(type))),
    )
    return [
      lambda("(", [head, arrow, body(level)], { level }),
      ...Array.from(library.functions(), ([name, call]) =>
        name.startsWith("new ") ? [] : reference(name, [name], () => call(parameters.slice(0, 1)), { level }),
      ).flat(),
    ]
  })
}
