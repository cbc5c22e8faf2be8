/** The library's functions as forms, with advice for the search. */
import type { Notation } from "../shared/notation.ts"
import { redundantExcept } from "../shared/redundancy.ts"
import type { Form } from "../shared/table.ts"
import { alternativesOf, anyType, named } from "../types/forms.ts"
import { partsOf } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { signatures, unstarted } from "./calls.ts"
import { GLOBALS } from "./library.ts"

/** The generic calls with which a search builds a type. Any other is dear to try, and gives no type that these do not. */
const BUILDERS = "iter( set( frozenset( tuple( deque( Counter( defaultdict(".split(" ")

/** A list of the aim, from which an index takes it again. A basic type is reached in other ways. */
const itemsOfAim: Form["wants"] = (_, aim, typer) =>
  aim && aim.kind !== "list" && aim.name !== "Iterable" && !typer.table.basics.includes(aim)
    ? [named("Iterable", [aim])]
    : []

/** The keys of the pair that `most_common` is to give. */
const keysOfAim: Form["wants"] = (_, aim) =>
  (aim ? alternativesOf(aim) : []).flatMap(({ kind, children: [key] }) =>
    kind === "tuple" && key?.size === 1 ? [named("Iterable", [key])] : [],
  )

const WANTS: Readonly<Record<string, Form["wants"]>> = {
  "sorted(": itemsOfAim,
  "list(": itemsOfAim,
  "Counter(": keysOfAim,
}

const isVague = ({ result }: Form): boolean =>
  [...partsOf(result as Type)].some((part) => part.kind === "variable" || part === anyType)

export function globals(n: Notation): Form[] {
  return redundantExcept(["iter(", "len(", "str("], signatures(n, GLOBALS)).map((form) => {
    const wants = WANTS[form.pattern]
    const advised = wants ? { ...form, wants } : form
    return isVague(form) && !BUILDERS.includes(form.pattern) ? unstarted(advised) : advised
  })
}
