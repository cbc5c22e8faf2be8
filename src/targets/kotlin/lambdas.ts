/** Lambdas in braces: `it`, named and destructured parameters, `this`, and the statements before the result. */
import { ATOM } from "../../inhabitation/dialect.ts"
import {
  commas,
  either,
  many,
  optional,
  sequence,
  type Syntax,
  unsearched,
} from "../../inhabitation/syntax.ts"
import { binder, binding, type BoundType } from "../shared/binders.ts"
import { lambdas } from "../shared/lambdas.ts"
import { binds } from "../shared/narrowing.ts"
import { type Notation, words } from "../shared/notation.ts"
import type { Expecting, Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  hasRole,
  isNamed,
  isOperator,
  parametersOf,
  stringType,
  value,
  operator,
  voidType,
} from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { OR, TRAILING } from "./levels.ts"
import { typedWords } from "./lexemes.ts"
import { receiverOf } from "./receivers.ts"
import { localType, upperBound } from "./rules.ts"
import { mayBreak, separator } from "./spacing.ts"

/** Lists and arrays have `component1` to `component5`. */
const COMPONENT_LIMIT = 5

const DESTRUCTURING = "destructuring"

/** The types of the names in `(a, b)`, as far as there may be any. */
function componentsOf(type: Type, n: Notation, typer: Typer): readonly Type[] {
  const repeated = (item: Type) => Array.from({ length: COMPONENT_LIMIT }, () => item)
  const ofView = (view: Type): readonly Type[] => {
    if (isNamed(view, "Pair", "Triple", "Map.Entry")) return view.children
    if (isNamed(view, "IndexedValue")) return [n.type("Int"), ...view.children]
    if (isNamed(view, "IntArray")) return repeated(n.type("Int"))
    if (isNamed(view, "MatchResult.Destructured")) return repeated(stringType)
    return view.kind === "list" || view.kind === "array" ? repeated(view.children[0]!) : []
  }
  return (
    typer
      .views(type)
      .map(ofView)
      .find(({ length }) => length > 0)
      ?.map(upperBound) ?? []
  )
}

/** The first of some items and any few after it, in parentheses. */
function firstFew([first, ...rest]: readonly Syntax[]): Syntax {
  const others = rest.reduceRight<Syntax>((later, item) => optional(",", item, later), sequence())
  return sequence("(", first!, others, ")")
}

function parameter(type: Type, n: Notation, typer: Typer): Syntax {
  const name = (own: Type) => sequence(binder(own), optional(":", words(typer.print(own))))
  const components = componentsOf(type, n, typer)
  return components.length > 0 ? either(name(type), unsearched(firstFew(components.map(name)))) : name(type)
}

/** `val`s, and expressions that are there for their effects. */
function statements(n: Notation): Syntax {
  const anything = n.arg("Any?")
  const local = binder((_, [initial], typer) => initial && localType(initial, typer))
  const component =
    (at: number): BoundType =>
    (_, [, whole], typer) =>
      whole && componentsOf(whole, n, typer)[at]
  const destructured = [2, 3].map((count) =>
    sequence(
      "(",
      commas(Array.from({ length: count }, (_, at) => binder(component(at)))),
      typedWords(")", [[")", operator(DESTRUCTURING, value(String(count)))]]),
    ),
  )
  return many(
    either(
      sequence(anything, unsearched(separator)),
      sequence("val", either(local, unsearched(either(...destructured))), "=", anything, separator),
    ),
  )
}

/** The search's way from any value to any type. Its body is a plain operand, so that a name in scope may fill it. */
export function toAnyType(n: Notation): Form {
  const syntax = [binding(".let{", "it", n.type("S")), n.arg("B"), "}"]
  // A form with a level takes no operand whose type is undecided, as that of `firstOf(listOf())` is.
  return n.form("method", ".let{", syntax, "B", { left: "S", level: ATOM, chooses: true })
}

export function braces(n: Notation): Expecting {
  const leading = statements(n)
  // An `if` without `else` has no value, and so may only be where none is wanted.
  const guarded = sequence("if", "(", n.arg("Boolean"), ")", mayBreak, n.arg("Any?", OR))
  const hasComponents = (operands: readonly Type[], typer: Typer) =>
    operands.every(
      (marker, at) =>
        !isOperator(marker, DESTRUCTURING) ||
        componentsOf(operands[at + 1]!, n, typer).length >= Number(marker.children[0]!.name),
    )

  return lambdas(({ expected, parameters, result, body, lambda }, typer) => {
    const [slot] = parametersOf(typer.signatureOf(expected)!)
    const types = parameters.map(upperBound)
    const receiver = slot && hasRole(slot, "this") ? types.shift() : undefined
    const listed = sequence(commas(types.map((type) => parameter(type, n, typer))), "->")
    const opening =
      types.length === 1
        ? either(binding("{", "it", types[0]!), sequence("{", unsearched(listed)))
        : sequence("{", types.length > 0 ? listed : sequence())
    const isProcedure = result === voidType
    const last = isProcedure ? either(body(), unsearched(guarded), sequence()) : body()
    const steps = isProcedure ? sequence(leading, many(guarded, separator, leading)) : leading
    const extras = receiver && {
      flow: { assumes: () => binds("this", receiver) },
      opens: receiverOf(receiver),
    }
    const form = lambda(
      "{",
      [opening, steps, last, "}"],
      { level: TRAILING, ...extras },
      (given, operands) => {
        if (!hasComponents(operands, typer)) return undefined
        return isProcedure && (!given || typer.settle(given)) ? voidType : given
      },
    )
    // The shortest iterable is `listOf()`, after which `flatMap` would not know its items.
    const ranged: Form["wants"] = (...given) => [n.type("IntRange"), ...form.wants!(...given)]
    return [isNamed(result, "Iterable") ? { ...form, wants: ranged } : form]
  })
}
