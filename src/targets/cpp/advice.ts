/** What spares a search the forms that cannot give the type that it wants. */
import { isNamed, primitive } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import type { Form } from "../shared/table.ts"
import type { Typer } from "../shared/typer.ts"
import { concept, isAnyConcept, isConcept } from "./concepts.ts"
import { hasDefault, slotsOf } from "./traits.ts"
import { containerOf, isConstant, isLvalue, lvalue, numberOf, valueOf } from "./values.ts"

type Advice = Pick<Form, "isRedundant" | "mayGive" | "wants" | "wantsMore">

const NUMBERS = ["i32", "f64"].map(primitive)

/** For a form that no example needs. */
export const UNSEARCHED: Advice = { isRedundant: true, mayGive: () => false }

/** For a form whose result is a number of a type that its operands decide. */
export const NUMERIC: Advice = {
  mayGive: (aim: Type, typer: Typer) =>
    (numberOf(aim, typer) !== undefined && !isLvalue(aim)) || NUMBERS.some((type) => typer.passes(type, aim)),
  wants: (_, aim) =>
    aim && isConcept(aim, "Exact", "Braced") ? [aim, concept("Exact", aim.children[0]!)] : [],
}

const tupleIn = (aim: Type | undefined, typer: Typer): readonly Type[] => {
  const value = aim && valueOf(aim, typer)
  return value?.kind === "tuple" ? value.children : []
}

const byPosition = (want: (item: Type, typer: Typer) => Type): Advice => ({
  wants: ({ length }, aim, typer) => [want(tupleIn(aim, typer)[length] ?? NUMBERS[0]!, typer)],
  wantsMore: ({ length }, aim, typer) => length < tupleIn(aim, typer).length,
})

/** For the forms that make a tuple of their operands' values, or of references to them. */
export const TUPLING: Advice = byPosition((item, typer) => concept("Exact", valueOf(item, typer)))
export const TYING: Advice = byPosition((item, typer) => concept("Variable", lvalue(item, typer, true)))

/** A template that starts an expression is tried only for an aim that names it, or for something to dereference. */
export function onlyForItsTemplate(form: Form): Form {
  const { result, receiver, left, mayGive } = form
  if (receiver || left || mayGive || typeof result === "function" || !result.hasVariables) return form
  const isNamedIn = (aim: Type, typer: Typer) =>
    typer.partsOfOne(aim).some(({ head }) => head === result.head)
  const stands = result.kind === "optional" ? "Pointer" : "Pair"
  return {
    ...form,
    mayGive: (aim, typer) => isConcept(aim, stands) || (!isTraversed(aim, typer) && isNamedIn(aim, typer)),
  }
}

/** Whether an aim is something to dereference or run through, which no operator is needed to make. */
export const isTraversed = (aim: Type, typer: Typer): boolean =>
  isConcept(aim, "Pointer", "Input", "Range", "Borrowed", "Output") ||
  containerOf(valueOf(aim, typer)) !== undefined

/** Whether an example may have to be what a pointer points to: a variable, or an object that cannot be made. */
export function needsObject(aim: Type, typer: Typer): boolean {
  if (isConcept(aim, "Variable") || (isLvalue(aim) && !isConstant(aim))) return true
  const value = valueOf(aim, typer)
  return (
    !isAnyConcept(value) &&
    !isTraversed(aim, typer) &&
    !isNamed(value, "std::pair") &&
    !hasDefault(value, typer)
  )
}

export const takesBraces = (aim: Type, typer: Typer): boolean =>
  isConcept(aim, "Pair") || slotsOf(aim, typer) !== undefined

/** The aim for an operand that may not be a list in braces. */
export const unbraced = (aim: Type | undefined, typer: Typer): Type[] =>
  aim
    ? [takesBraces(aim, typer) && !isConcept(aim, "Exact", "Converts") ? concept("Converts", aim) : aim]
    : []

/** For a form that gives a part of its operand, which is known beforehand but for being a variable or not. */
export const givingPart = (part: Type): Advice => ({
  mayGive: (aim, typer) => typer.passes(part, aim) || typer.passes(typer.ofName(part, ""), aim),
})
