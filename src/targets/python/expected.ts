/** Containers whose type arguments are those of the type that is expected, and not those of their content. */
import { sequence } from "../../inhabitation/syntax.ts"
import { hasFlexible } from "../shared/flexible.ts"
import type { Notation } from "../shared/notation.ts"
import type { Expecting, Form } from "../shared/table.ts"
import { alternativesOf, unknownType } from "../types/forms.ts"
import { matchPattern, partsOf } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { signatures, unstarted } from "./calls.ts"
import { floatType, isOrdered } from "./rules.ts"
import { QUOTES } from "./strings.ts"

const COPIES = `
  list(Iterable[T]): list[T]
  sorted(Iterable[O], reverse=bool=): list[O]
  set(Iterable[T]): set[T]
  dict(Mapping[K, V]): dict[K, V]
  dict(Iterable[tuple[K, V]]): dict[K, V]
`

/** Those of some forms that give an expected type, if it has a part for which that matters. */
function giving(forms: readonly Form[], matters: (part: Type) => boolean): Expecting {
  return (expected, typer) =>
    alternativesOf(typer.scope.resolve(expected))
      .filter((type) => !hasFlexible(type) && [...partsOf(type)].some(matters))
      .flatMap((type) =>
        forms.flatMap((form) => {
          const given = matchPattern(form.result as Type, type)
          const ordered = given?.get("O")
          return given && (!ordered || isOrdered(ordered, typer)) ? { ...unstarted(form), given } : []
        }),
      )
}

/** `list(ints)` for a `list[float]`. */
export function widerCopies(n: Notation): Expecting {
  return giving(
    signatures(n, COPIES),
    (part) => part === floatType || part === unknownType || part.kind === "union",
  )
}

/** `{"double": lambda x: 2 * x}`. */
export function functionTables(n: Notation): Expecting {
  const forms = [
    ...n.items("[", n.arg("T"), "]", "list[T]").slice(1),
    ...n.items("{", sequence(n.arg("K"), ":", n.arg("V")), "}", "dict[K, V]", { notIn: QUOTES }).slice(1),
  ]
  return giving(forms, ({ kind }) => kind === "function")
}
