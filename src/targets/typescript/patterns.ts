/** How a parameter is written: a name, or the parts of an array or an object. */
import {
  before,
  either,
  lazily,
  many,
  optional,
  sequence,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { binder, binding } from "../shared/binders.ts"
import type { Typer } from "../shared/typer.ts"
import { has, list } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { elementOf } from "./rules.ts"
import { heldType } from "./type-operators.ts"
import { fieldsOf, record } from "./views.ts"

/** The words that can name no variable. */
export const KEYWORDS: string =
  "arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof var void while with yield"

const RESERVED = new Set(KEYWORDS.split(" "))

/** Syntax that is made when a text first reaches it. It must not be able to end its form. */
export const later =
  (make: () => Syntax): Syntax =>
  (next) =>
    lazily(() => before(make(), next))

/** The items of a tuple of a fixed length. */
export function itemsOf(type: Type, typer: Typer): readonly Type[] | undefined {
  const { kind, children } = typer.scope.resolve(type)
  return kind === "tuple" && children.every((item) => item.kind !== "parameter") ? children : undefined
}

/** What follows the `[`. Any item may be skipped. */
function arrayPattern(type: Type, at: number, typer: Typer): Syntax {
  return later(() => {
    const items = itemsOf(type, typer)
    const item = items ? items[at] : elementOf(type, typer)
    if (!item) return "]"
    const onward = unsearched(",", arrayPattern(type, at + 1, typer))
    const rest = items ? [] : [unsearched("...", binder(list(item)), "]")]
    return either("]", onward, unsearched(pattern(item, typer), either("]", onward)), ...rest)
  })
}

/** What follows the `{`, while these fields are left. */
function objectPattern(fields: readonly Type[], hasRest: boolean, typer: Typer): Syntax {
  return later(() => {
    const entries = fields.flatMap((field, at) => {
      const [{ name }, type] = [field, heldType(field)]
      if (!/^[A-Za-z_$][\w$]*$/.test(name)) return []
      const onward = either("}", unsearched(",", objectPattern(fields.toSpliced(at, 1), hasRest, typer)))
      const renamed = sequence(
        name,
        ":",
        later(() => sequence(pattern(type, typer), onward)),
      )
      return RESERVED.has(name) ? renamed : [renamed, sequence(binding(name, name, type), onward)]
    })
    const rest = hasRest ? [sequence("...", binder(record(fields)), "}")] : []
    return either("}", ...[...entries, ...rest].map((entry) => unsearched(entry)))
  })
}

/** Any fields or items may be taken from a value of an unknown type. */
function unknownPattern(type: Type): Syntax {
  const [own, key] = [binder(type), binder(() => undefined)]
  const rest = sequence("...", own)
  const fields = sequence(
    "{",
    many(either(own, sequence(key, ":", own)), ","),
    optional(either(own, sequence(key, ":", own), rest)),
    "}",
  )
  const items = sequence("[", many(optional(own), ","), optional(either(own, rest)), "]")
  return either(own, unsearched(either(fields, items)))
}

export function pattern(type: Type, typer: Typer): Syntax {
  if (typer.isOpaque(type)) return unknownPattern(type)
  const { kind } = typer.scope.resolve(type)
  const fields = fieldsOf(type, typer).filter((field) => !has(field, "method"))
  const isArray = kind === "tuple" ? itemsOf(type, typer) : kind !== "union" && elementOf(type, typer)
  return either(
    binder(type),
    ...(isArray ? [unsearched("[", arrayPattern(type, 0, typer))] : []),
    ...(fields.length > 0
      ? [unsearched("{", objectPattern(fields, !isArray && kind !== "union", typer))]
      : []),
  )
}
