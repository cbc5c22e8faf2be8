/** The library's functions whose results no signature can express. */
import { either, many, optional, sequence, type Syntax } from "../../inhabitation/syntax.ts"
import { ANY_CHOICE, hasFlexible, isContextual, isFlexible, isLambda } from "../shared/flexible.ts"
import { bare } from "../shared/narrowing.ts"
import { type Notation, words } from "../shared/notation.ts"
import { redundant } from "../shared/redundancy.ts"
import type { Expecting, Flow, Form, Rule } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import {
  anyType,
  has,
  intersection,
  isNamed,
  list,
  named,
  stringType,
  tuple,
  unknownType,
  voidType,
} from "../types/forms.ts"
import { substitute } from "../types/traverse.ts"
import { childAt, makeType, type Type } from "../types/type.ts"
import { rebuilt, someLiteral } from "./fresh.ts"
import { isAnnotated } from "./functions.ts"
import { guard } from "./narrowing.ts"
import { itemsOf } from "./patterns.ts"
import { awaited, elementOf, isPrimitive, partsOf, regular, unionOf } from "./rules.ts"
import { heldType } from "./type-operators.ts"
import { fieldsOf } from "./views.ts"

const unwrapped = (type: Type): Type => (isContextual(type) ? childAt(type) : type)

/** The items of an array as they were written, so that pairs among them are still pairs. */
function writtenItems(type: Type, typer: Typer): readonly Type[] | undefined {
  const array = unwrapped(type)
  if (array.kind === "list" || isNamed(array, "ReadonlyArray")) return partsOf(childAt(array), typer)
  return array.kind === "tuple"
    ? array.children.map(heldType)
    : typer.views(array).find(({ kind }) => kind === "list")?.children
}

function flattened(type: Type, typer: Typer): Type {
  const items = partsOf(type, typer).flatMap((part) => writtenItems(part, typer) ?? part)
  const decided = items.filter((item) => item !== ANY_CHOICE)
  return decided.length > 0 ? unionOf(decided, typer) : ANY_CHOICE
}

/** Works out `Awaited<T>` and `Flat<T>` in a signature's result. */
const computing: Flow = {
  result: (type, _, typer) =>
    rebuilt(type, (part) =>
      isNamed(part, "Awaited")
        ? awaited(childAt(part), typer)
        : isNamed(part, "Flat")
          ? flattened(childAt(part), typer)
          : part,
    ),
}

/** tsc takes whatever has an index for the array that a `flatMap` flattens, and then finds that it is none. */
const flattening: Flow = {
  ...computing,
  admits([, mapper], typer) {
    const isIndexed = (part: Type) => typer.views(part).some((view) => isNamed(view, "Record", "ArrayLike"))
    return partsOf(typer.scope.resolve(bare(mapper!)).children.at(-1) ?? anyType, typer).every(
      (part) => !isIndexed(part) || isPrimitive(part, typer) || writtenItems(part, typer),
    )
  },
}

/** The keys and the values of some pairs. An array of any length counts as a pair only if `isLenient`. */
function columnsOf(pairs: Type, typer: Typer, isLenient: boolean): [Type[], Type[]] | undefined {
  const element = elementOf(pairs, typer)
  const columns: [Type[], Type[]] = [[], []]
  for (const item of writtenItems(typer.scope.resolve(pairs), typer) ??
    (element ? partsOf(element, typer) : [])) {
    if (item === ANY_CHOICE) continue
    const any = isLenient || item === anyType ? elementOf(item, typer) : undefined
    const pair = itemsOf(unwrapped(item), typer) ?? (any && [any, any])
    if (pair?.length !== 2) return undefined
    pair.forEach((part, at) => columns[at]!.push(part))
  }
  return columns
}

/** A type argument that is inferred from several candidates, of which one must hold the others. */
function inferredFrom(candidates: readonly Type[], typer: Typer): Type | undefined {
  if (candidates.length === 0) return ANY_CHOICE
  const holdsAll = (one: Type) =>
    !hasFlexible(one) && candidates.every((other) => typer.fits(other, regular(one, typer)))
  return new Set(candidates).size === 1 || candidates.some(holdsAll) ? unionOf(candidates, typer) : undefined
}

const newMap: Rule = ([pairs], typer) => {
  const [keys, values] = columnsOf(pairs!, typer, false)?.map((column) => inferredFrom(column, typer)) ?? []
  return keys && values && makeType("map", "", [keys, values])
}

const fromEntries: Rule = ([pairs], typer) => {
  const values = columnsOf(pairs!, typer, true)?.[1]
  return values && named("Record", [stringType, values.length > 0 ? unionOf(values, typer) : ANY_CHOICE])
}

function valuesOf(object: Type, typer: Typer): Type {
  const container = typer.views(object).find((view) => isNamed(view, "Record", "ArrayLike"))
  const fields = partsOf(object, typer).length === 1 ? fieldsOf(object, typer) : []
  return (
    container?.children.at(-1) ?? (fields.length > 0 ? unionOf(fields.map(heldType), typer) : unknownType)
  )
}

/** `Object.assign`. A field that two objects have would be intersected, perhaps to `never`, so one must hold the others. */
const assigned: Rule = (objects, typer) => {
  const parts = objects.map((object) => regular(object, typer))
  const filled = parts.filter((part) => part.kind !== "record" || part.children.length > 0)
  if (parts.some(hasFlexible) || filled.some(({ kind }) => kind !== "record" && kind !== "named"))
    return undefined
  if (filled.length === 0) return parts[0]
  const fields = filled.flatMap((part) => fieldsOf(part, typer))
  if (new Set(fields.map(({ name }) => name)).size === fields.length) return intersection(filled)
  const isWithin = (part: Type) => (member: Type) =>
    fieldsOf(part, typer).some(
      (own) => own.name === member.name && typer.fits(heldType(own), heldType(member)),
    )
  return filled.find((part) => fields.every(isWithin(part)))
}

/** `Promise.all` and its kin: a tuple of results for a tuple, and otherwise an array. */
const gathering =
  (result: (value: Type) => Type): Rule =>
  ([promises], typer) => {
    const settled = (item: Type) => result(regular(awaited(item, typer), typer))
    const items = itemsOf(promises!, typer)
    if (items?.some(hasFlexible) || isContextual(promises!)) return undefined
    const element = elementOf(promises!, typer)
    const all = items ? tuple(items.map(settled)) : element && list(settled(element))
    return all && named("Promise", [all])
  }

/** tsc types a `reduce` by its first value, so the parameter that was guessed for the function must agree with that. */
const accumulating: Flow = {
  admits([receiver, step, noted], typer) {
    if (!noted || !isLambda(step!) || isAnnotated(step!)) return true
    const [total, start] = [typer.scope.resolve(childAt(step!)), bare(noted)]
    if (isContextual(start)) {
      const isExact = (member: Type) => !has(member, "optional") && childAt(member).kind === "primitive"
      return (
        total.kind === "record" &&
        typer.scope.resolve(childAt(start)) === total &&
        total.children.every(isExact)
      )
    }
    // Without type arguments, it is a map of anything.
    if (start.kind === "map" && start.children.every(isFlexible)) return total.kind === "map"
    const element = elementOf(bare(receiver!), typer)
    if (hasFlexible(start) || isFlexible(total) || (element && typer.fits(start, element))) return false
    const inferred = typer.scope.resolve(regular(start, typer))
    return (
      inferred.kind === total.kind &&
      typer.fits(total, inferred) &&
      typer.membersOf(inferred).length === typer.membersOf(total).length
    )
  },
}

const EACH = "value: T, index: number, array: readonly T[]"

function methods(n: Notation): Form[] {
  const reductions = `
    reduce|reduceRight((total: {}, ${EACH}) => {}, {}): {}
    reduce|reduceRight((total: V, ${EACH}) => V, V): V
  `
  const promises = `
    then((value: T) => U): Promise<Awaited<U>>
    then((value: T) => U, (reason: any) => V): Promise<Awaited<U | V>>
    catch((reason: any) => U): Promise<T | Awaited<U>>
  `
  return [
    ...n.members("readonly T[]", `reduce|reduceRight((total: T, ${EACH}) => T, T=): T`),
    ...n.members("readonly T[]", reductions, { flow: accumulating }),
    ...n.members("readonly T[]", `flat(): Flat<T>[]\nflat(#1): Flat<T>[]\nflat(#2): Flat<Flat<T>>[]`, {
      flow: computing,
    }),
    ...n.members("readonly T[]", `flatMap((${EACH}) => U): Flat<U>[]`, { flow: flattening }),
    ...n.members("Promise<T>", promises, { flow: computing }),
    ...n
      .members("T[]", "push|unshift(): number")
      .map((form) => ({ ...form, syntax: ["(", spreadable(n, "T"), ")"] })),
    ...n.members("readonly T[]", "concat(): T[]").map((form) => ({
      ...form,
      syntax: ["(", spreadable(n, "T | readonly T[]"), ")"],
    })),
  ]
}

/** One or more arguments of a type, any of which may be a spread. */
function spreadable(n: Notation, type: string): Syntax {
  const argument = either(n.arg(type), sequence("...", n.arg(`Iterable<${type}>`)))
  return sequence(argument, many(",", argument), optional(","))
}

export function generics(n: Notation): Form[] {
  const call = (name: string, parameters: Syntax, result: Rule | string) =>
    n.form("application", `${name}(`, [words(name), "(", parameters, ")"], result)
  const unary = (name: string, parameter: string, result: Rule) =>
    call(name, sequence(n.arg(parameter), optional(",")), result)
  const ofValues =
    (make: (values: Type) => Type): Rule =>
    ([object], typer) =>
      list(make(valuesOf(object!, typer)))
  const outcome = n.type('{ status: "fulfilled"; value: T } | { status: "rejected"; reason: any }')
  const first: Rule = ([promises], typer) => {
    const element = elementOf(promises!, typer)
    return element && named("Promise", [awaited(element, typer)])
  }
  const object = n.arg("object")
  const ofLength = `
    Array.from({ length: number }): unknown[]
    Array.from({ length: number }, (value: unknown, index: number) => U): U[]
  `
  // A function or an interface may have a length too, but only a record counts as having any index.
  const plainObject: Flow = { admits: ([source]) => unwrapped(bare(source!)).kind === "record" }
  return [
    ...n.globals("new Map(ReadonlyMap<K, V>): Map<K, V>"),
    // This is how a search makes a map of a given type.
    call("new Map", sequence("[", "[", n.arg("K"), ",", n.arg("V"), "]", "]"), "Map<K, V>"),
    ...["Math.min", "Math.max", "Math.hypot"].map((name) => call(name, spreadable(n, "number"), "number")),
    ...n.globals("Array.isArray(unknown): boolean", { flow: guard(0, list(anyType)) }),
    ...redundant([
      unary("new Map", "Iterable<readonly [unknown, unknown]>", newMap),
      unary("Object.fromEntries", "Iterable<readonly unknown[]>", fromEntries),
      unary(
        "Object.values",
        "object",
        ofValues((values) => values),
      ),
      unary(
        "Object.entries",
        "object",
        ofValues((values) => tuple([stringType, values])),
      ),
      call("Object.assign", sequence(object, ",", object, optional(",", object)), assigned),
      unary(
        "Promise.all",
        "Iterable<unknown>",
        gathering((value) => value),
      ),
      unary(
        "Promise.allSettled",
        "Iterable<unknown>",
        gathering((value) => substitute(outcome, new Map([["T", value]]))),
      ),
      ...["Promise.race", "Promise.any"].map((name) => unary(name, "Iterable<unknown>", first)),
      ...n.globals("Promise.resolve(U): Promise<Awaited<U>>", { flow: computing }),
      ...["String.fromCharCode", "String.fromCodePoint"].map((name) =>
        call(name, spreadable(n, "number"), "string"),
      ),
      ...n.globals(ofLength, { flow: plainObject }),
      // Its type is a template, with which few strings may be compared.
      n.form("application", "crypto.randomUUID(", ["crypto.randomUUID", "(", ")"], someLiteral(stringType)),
      ...methods(n),
    ]),
  ]
}

/** `new Promise(…)`, whose type comes from where it stands. */
export function promises(n: Notation): Expecting {
  return (expected, typer) => {
    const promise = partsOf(expected, typer).find((part) => isNamed(part, "Promise"))
    if (!promise || hasFlexible(promise)) return []
    const value = `value${childAt(promise) === voidType ? "?" : ""}: T | PromiseLike<T>`
    const signature = `new Promise((resolve: (${value}) => void, reject: (reason?: any) => void) => void): Promise<T>`
    return n.globals(signature, { given: new Map([["T", childAt(promise)]]), isRedundant: true })
  }
}
