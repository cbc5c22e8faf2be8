/**
 * In Java and C#, a lambda that gives nothing must have a statement as its body: `x -> seen.add(x)` will do, and
 * `x -> x` will not. Types cannot tell those apart, so a call that is made for its effect carries a mark, as a fact.
 */
import { operator, parametersOf, voidType } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { lambdaType } from "./flexible.ts"
import { same } from "./flow.ts"
import { bare, factsIn, tested } from "./narrowing.ts"
import type { Flow, Form } from "./table.ts"

const EFFECT = operator("effect")

const marking: Flow = { result: (type) => tested(type, { whenTrue: [EFFECT], whenFalse: [] }) }

/** Whether an atom may stand as a statement. */
const isStatement = (noted: Type): boolean => noted === voidType || factsIn(noted)?.whenTrue[0] === EFFECT

/** Marks the methods whose names match. */
export function withEffects(names: RegExp, forms: readonly Form[]): Form[] {
  return forms.map((form) =>
    form.result !== voidType && names.test(form.member ?? "") ? { ...form, flow: marking } : form,
  )
}

/** Parentheses keep what a test shows, but are no statement. */
export const parenthesized: Flow = {
  result: (type, operands, ...rest) =>
    factsIn(operands[0]!)?.whenTrue.includes(EFFECT) ? type : same.result!(type, operands, ...rest),
}

/** For a lambda with a statement in braces, which cannot give that statement's value instead. */
export const braced: Flow = {
  admits: (operands) => operands.every(isStatement),
  result: (lambda) => lambdaType(parametersOf(lambda), voidType),
}

/** For a lambda whose operands are all atoms: it gives nothing if each is a statement. */
export const statements: Flow = {
  result(lambda, operands) {
    const stray = operands.find((operand) => !isStatement(operand))
    return lambdaType(parametersOf(lambda), stray ? bare(stray) : voidType)
  },
}
