/** Lambdas, functions that are passed by their names, and the calls that take one before its items. */
import { commas, name } from "../../inhabitation/syntax.ts"
import { binder } from "../shared/binders.ts"
import { isLambda, lambdaType } from "../shared/flexible.ts"
import { lambdas } from "../shared/lambdas.ts"
import type { Notation } from "../shared/notation.ts"
import type { Expecting, Family, Form, Rule } from "../shared/table.ts"
import { anyType, isNamed, nullType, tuple } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { signatures, unstarted } from "./calls.ts"
import { CONDITIONAL } from "./levels.ts"
import { itemOf } from "./rules.ts"

/** The methods that may be passed with their receiver, as in `map(names.index, chosen)`. */
const BOUND_METHODS =
  "get __getitem__ __contains__ count index join startswith endswith match search fullmatch"

/** The classes whose methods may be passed without one, as in `key=str.lower`. */
const CLASSES = ["str", "bytes", "int", "float"]

/** Properties, and the functions with an argument that is a fixed word, which a call by name would not see. */
const NEVER_PASSED = /\b(real|imag|numerator|isinstance|map|filter|defaultdict|from_bytes|to_bytes)$/

export function functions(n: Notation): Expecting {
  return lambdas(({ parameters, body, lambda, reference }, typer, library) => {
    const extras = { level: CONDITIONAL }
    const named = (text: string, result: Type | undefined): Form[] =>
      result && result !== nullType && !NEVER_PASSED.test(text)
        ? [reference(text, [text], () => result, extras)]
        : []
    const [first, ...others] = parameters
    const owners = CLASSES.filter((owner) => first && typer.views(first).includes(n.type(owner)))
    const bound = BOUND_METHODS.split(" ").map((method) => {
      const result: Rule = ([receiver]) => {
        const returned = library.members(receiver!).get(method)?.(parameters)
        return returned && lambdaType(parameters, returned)
      }
      return reference(`<name>.${method}`, [name(n.type("S")), `.${method}`], () => undefined, {
        ...extras,
        result,
      })
    })
    return [
      lambda("lambda", ["lambda", commas(parameters.map((type) => binder(type))), ":", body()], extras),
      ...[...library.functions()].flatMap(([text, call]) => named(text, call(parameters))),
      ...owners.flatMap((owner) =>
        [...library.members(n.type(owner))].flatMap(([method, call]) =>
          named(`${owner}.${method}`, call(others)),
        ),
      ),
      ...bound,
    ]
  })
}

const MAPPERS = `
  map(Callable[[T], U], Iterable[T]): Iterator[U]
  filter(Callable[[T], S], Iterable[T]): Iterator[T]
`

/** A lambda's parameters are guessed before its items are written, and mypy then gives them just the items' types. */
const misguessed: Rule = ([callback, ...iterables], typer) =>
  isLambda(callback!) &&
  iterables.some((iterable, at) => ![anyType, callback!.children[at]].includes(itemOf(iterable, typer)))
    ? anyType
    : undefined

function checked(forms: readonly Form[]): Form[] {
  return forms.map(unstarted).flatMap((form) => [{ ...form, result: misguessed, refuses: true }, form])
}

const over = (forms: readonly Form[], item: Type): Form[] =>
  forms.map((form) => ({ ...form, given: new Map([["T", item]]) }))

const USUAL_ITEMS = "int; str; float"

/** `map` and `filter`: of a function value over any items, and of a lambda or a name over the usual ones. */
export function mappers(n: Notation): Form[] {
  const forms = checked(
    signatures(n, `${MAPPERS} map(Callable[[T, T], U], Iterable[T], Iterable[T]): Iterator[U]`),
  )
  return [
    ...n.all(USUAL_ITEMS).flatMap((item) => over(forms, item)),
    ...signatures(n, MAPPERS).map(unstarted),
  ]
}

/** The same over the items of a type that the scope mentions. */
export function mappersOver(n: Notation): Family {
  const forms = checked(signatures(n, MAPPERS))
  return (type, typer) => {
    const entry = typer.views(type).find((view) => isNamed(view, "Mapping"))?.children
    return [itemOf(type, typer) ?? [], entry ? [entry[1]!, tuple(entry)] : []]
      .flat()
      .filter((item) => !n.all(USUAL_ITEMS).includes(item))
      .flatMap((item) => over(forms, item))
  }
}
