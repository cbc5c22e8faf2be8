/** Kotlin 2 for the JVM, with `kotlin.math` imported. */
import { hasFlexible } from "../shared/flexible.ts"
import { isNarrowed } from "../shared/narrowing.ts"
import { type Extras, Notation } from "../shared/notation.ts"
import { oneForEachResult, redundant, redundantExcept } from "../shared/redundancy.ts"
import type { Accessor, Expecting, Family, Form, LanguageTable } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { booleanType, list, named, nullType, primitive, voidType } from "../types/forms.ts"
import { printType } from "../types/index.ts"
import { matchPattern, partsOf } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { conditionals, whens } from "./branches.ts"
import { globals, members, ownCalls } from "./calls.ts"
import { casts, checks, TESTED_TYPES } from "./checks.ts"
import { braces, toAnyType } from "./lambdas.ts"
import { IF } from "./levels.ts"
import { CONVERSIONS } from "./library/conversions.ts"
import { COMPARATORS, EXPLICIT, GLOBALS, MATH, TARGETED } from "./library/globals.ts"
import { HIGHER_ORDER, SUMMED } from "./library/higher-order.ts"
import { MEMBERS, NULL_TESTS } from "./library/members.ts"
import type { Members } from "./library/notation.ts"
import { literals } from "./literals.ts"
import { operators } from "./operators.ts"
import { implicitMembers } from "./receivers.ts"
import { references } from "./references.ts"
import * as rules from "./rules.ts"
import { narrowing, presentUnlessTrue } from "./smart-casts.ts"
import { spacing } from "./spacing.ts"
import { unknown } from "./unknown.ts"

const KEYWORDS =
  "as break class continue do else false for fun if in interface is null object package return super this throw true try typealias typeof val var when while __ ___ ____"

/** On a name that a smart cast has made non-null, it only warns. */
const SAFE_CALL: Accessor = {
  symbol: "?.",
  target: (type, typer, noted) =>
    rules.present(type, typer) ?? (noted && isNarrowed(noted) ? type : undefined),
  wrap: rules.nullable,
}

/** The variables of all signatures, with their classes. */
function notation(): Notation {
  const numbers = ["i8", "i16", "i32", "i64", "f32", "f64"].map(primitive)
  const number = {
    admits: (type: Type, typer: Typer) => numbers.includes(typer.views(type)[0]!),
    samples: "Int; Long; Double",
  }
  const isOwn = (test: (own: Type, typer: Typer) => boolean) => (type: Type, typer: Typer) => {
    const own = rules.ownType(type, typer)
    return own !== undefined && test(own, typer)
  }
  const n: Notation = new Notation("kotlin", {
    T: undefined,
    U: undefined,
    K: undefined,
    V: undefined,
    // A result, which may be `Unit`.
    B: { admits: () => true },
    // What `sumOf` adds up, and what `replaceFirstChar` puts in.
    Z: { admits: isOwn((own) => n.all("Int; Long; Double").includes(own)), samples: "Int; Long; Double" },
    C: { admits: isOwn((own) => n.all("Char; String").includes(own)), samples: "String" },
    N: number,
    M: number,
    // A type of its own, one that may be null, one that may not, and one that can be reified.
    S: { admits: isOwn(() => true) },
    Q: { admits: isOwn(({ kind }) => kind === "optional") },
    P: { admits: isOwn((own) => own.kind !== "optional" && own !== nullType) },
    R: { admits: isOwn((own) => own !== nullType && own.kind !== "wildcard") },
    // An object with an identity.
    I: { admits: isOwn((own, typer) => (rules.present(own, typer) ?? own).kind !== "primitive") },
    // An item that `+` cannot mistake for a collection of items.
    E: { admits: isOwn((own, typer) => own.name !== "object" && !typer.fits(own, n.type("Iterable<*>?"))) },
    O: {
      admits: isOwn((own, typer) => own.kind !== "wildcard" && typer.fits(own, named("Comparable", [own]))),
    },
  })
  return n
}

/** Such as `emptyList<Int>()`, for the arguments of a collection that the scope mentions. */
function explicitArguments(n: Notation): Family {
  return (type, typer) =>
    Object.entries(EXPLICIT).flatMap(([pattern, signatures]) => {
      const view = typer.views(type).find((each) => matchPattern(n.type(pattern), each))
      if (!view || view.children.some(({ kind }) => kind === "wildcard")) return []
      const make = (written: string) => globals(n, signatures, {}, written.slice(written.indexOf("<")))
      return redundant(n.family(pattern, make)(view, typer))
    })
}

/** `filterIsInstance<T>()`. */
function instanceFilters(n: Notation, type: Type, written: string): Form[] {
  if (type.size > 1 || type === nullType) return []
  const syntax = ["<", written, ">", "(", ")"]
  const filter = (receiver: string, result: Type) =>
    n.form("method", `.filterIsInstance<${written}>(`, syntax, result, {
      receiver,
      member: "filterIsInstance",
    })
  return redundant([filter("Iterable<T>", list(type)), filter("Sequence<T>", named("Sequence", [type]))])
}

/** Comparators and builders, whose lambdas get their parameters from the expected type. */
function targeted(n: Notation): Expecting {
  const families = Object.entries(TARGETED).map(([pattern, signatures]) => {
    const forms = redundantExcept(["compareBy("], globals(n, signatures, { level: IF }))
    return n.family(pattern, () => forms)
  })
  const explicit = n.family("Comparator<T>", (written) =>
    redundant(globals(n, COMPARATORS, {}, written.slice(written.indexOf("<")))),
  )
  return (expected, typer) => {
    const isExact = ({ kind }: Type) => kind !== "wildcard" && kind !== "union"
    if (expected.size === 1 || hasFlexible(expected) || ![...partsOf(expected)].every(isExact)) return []
    return [...families, explicit].flatMap((family) => family(expected, typer))
  }
}

/** A seed of `null` would make the function's parameter, and so its result, a `Nothing`. */
const seeded = (form: Form): Form =>
  form.pattern === "generateSequence(" ? { ...form, flow: { admits: ([seed]) => seed !== nullType } } : form

/** No search writes these. With a variable as the result, `min` and `log` stay free as the names of parameters. */
function mathematics(n: Notation): Form[] {
  return ["", "kotlin.math."]
    .flatMap((prefix) => globals(n, MATH, { isRedundant: true }, prefix))
    .map((form) => ({ ...form, result: n.type("T"), given: new Map([["T", form.result as Type]]) }))
}

function standardMembers(n: Notation): Form[] {
  const read = (all: Members, extras?: Extras) =>
    all.flatMap(([receivers, signatures]) => members(n, receivers, signatures, extras))
  const sums = SUMMED.flatMap(([receivers, item]) =>
    members(n, receivers, `sumOf(selector=(${item}) -> Z): Z`).map((form) => ({
      ...form,
      result: rules.sum,
    })),
  )
  return [
    ...oneForEachResult(read(MEMBERS)),
    ...redundant([
      ...read(NULL_TESTS, { flow: presentUnlessTrue }),
      ...read(CONVERSIONS),
      ...read(HIGHER_ORDER),
      ...sums,
    ]),
  ]
}

export function kotlin(): LanguageTable {
  const n = notation()
  const standard = standardMembers(n)
  const broad = n.all("Any; Any?; CharSequence; Comparable<*>?")
  const naming = (type: Type, written: string) => [
    ...casts(n, type, written),
    ...instanceFilters(n, type, written),
  ]
  return {
    spacing,
    keywords: KEYWORDS,
    unknown,
    discard: "_",
    readsArgumentsInOrder: true,
    takesAnyExample: (wanted) => wanted.kind === "function" || broad.includes(wanted),
    basics: n.all("Int; String; Boolean"),
    forms: [
      ...literals(n),
      ...conditionals(n),
      ...operators(n),
      ...checks(n),
      ...n.all(TESTED_TYPES).flatMap((type) => redundant(naming(type, printType("kotlin", type)))),
      ...redundantExcept(
        ["listOf(", "Pair(", "Regex(", "CharArray(", "ByteArray("],
        globals(n, GLOBALS).map(seeded),
      ),
      ...mathematics(n),
      ...standard,
      toAnyType(n),
    ],
    families: [
      (type, typer) => naming(type, typer.print(type)),
      explicitArguments(n),
      // Every scope mentions `Boolean`, and as a family `when` can name the declared types.
      (type, typer) => (type === booleanType ? whens(n, typer) : []),
    ],
    expecting: [braces(n), references(), targeted(n), implicitMembers(standard)],
    ownForms: ownCalls,
    accessors: [SAFE_CALL],
    isTargetTyped: true,
    narrowing,
    discards: (result) => result === voidType,
    returns: (body, result, typer) => (result === voidType ? typer.settle(body) !== undefined : undefined),
    inferred: rules.inferred,
    views: rules.views,
    fits: rules.fits,
    join: rules.join,
    explores: rules.explores,
  }
}
