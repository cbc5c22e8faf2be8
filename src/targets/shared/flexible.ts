/**
 * A flexible type argument is one that the context may still choose: `[]` is a list of anything, and `[1]`
 * a list of anything that holds 1. Only the types of expressions contain them.
 */
import { has, isOperator, operator } from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import { makeType, type Type } from "../types/type.ts"

const FLEXIBLE = "flexible"
const CONTEXTUAL = "contextual"

/** Any type that holds `least`, or any type at all. */
export function flexible(least?: Type): Type {
  if (!least) return operator(FLEXIBLE)
  return isFlexible(least) ? least : operator(FLEXIBLE, least)
}

/** The type of `first([])`, which is whatever the context wants. */
export const ANY_CHOICE: Type = flexible()

/** The type of a literal that has it only where just that type is expected, as `[1, "a"]` has a tuple type. */
export function contextual(type: Type): Type {
  return makeType("operator", FLEXIBLE, [type], [CONTEXTUAL])
}

export function isContextual(type: Type): boolean {
  return isFlexible(type) && has(type, CONTEXTUAL)
}

export function isFlexible(type: Type): boolean {
  return isOperator(type, FLEXIBLE)
}

export function hasFlexible(type: Type): boolean {
  return isFlexible(type) || type.children.some(hasFlexible)
}

/** Every way to replace each outermost flexible part by one of its choices. */
export function* choose(type: Type, choicesFor: (part: Type) => readonly Type[]): Generator<Type> {
  if (isFlexible(type)) return yield* choicesFor(type)
  if (!hasFlexible(type)) return yield type
  function* from(chosen: readonly Type[]): Generator<Type> {
    const child = type.children[chosen.length]
    if (!child) return yield withChildren(type, chosen)
    for (const choice of choose(child, choicesFor)) yield* from([...chosen, choice])
  }
  yield* from([])
}

const LAMBDA = "lambda"

/** The type of a lambda, which only an expected function type can settle. Its children end with the type of its body. */
export const lambdaType = (parameters: readonly Type[], body: Type): Type =>
  operator(LAMBDA, ...parameters, body)

export const isLambda = (type: Type): boolean => isOperator(type, LAMBDA)
