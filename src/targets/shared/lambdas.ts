/**
 * How a lambda is typed, in every language. It may be written only where a function is expected, and its parameters
 * have the types that are expected there. Its body is then passed to the expected result as an argument would be,
 * so that it can decide the type variables of the call round it.
 */
import { operand, type Syntax } from "../../inhabitation/syntax.ts"
import { parametersOf, resultOf, slotType, variable } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { hasFlexible, lambdaType } from "./flexible.ts"
import type { Callable, Expecting, Form } from "./table.ts"
import type { Typer } from "./typer.ts"

/** What a table needs to write the lambdas for one expected function. */
export interface Signature {
  /** The type that is expected, which may be an interface. */
  readonly expected: Type
  readonly parameters: readonly Type[]
  /** It is flexible where the body is to decide it. */
  readonly result: Type
  /** The body, as an operand that binds at least as tightly as `level`. */
  body(level?: number, mode?: string): Syntax
  /** A lambda whose last operand is its body. `result` may change or refuse what that gives, as `async` does. */
  lambda(pattern: string, syntax: readonly Syntax[], extras?: Partial<Form>, result?: BodyRule): Form
  /** A function by its name, given what it returns for the parameters, if it takes them. */
  reference(
    pattern: string,
    syntax: readonly Syntax[],
    result: () => Type | undefined,
    extras?: Partial<Form>,
  ): Form
}

type BodyRule = (body: Type, operands: readonly Type[], typer: Typer) => Type | undefined

/** The forms for an expected type, if that is a function's. */
export function lambdas(
  write: (signature: Signature, typer: Typer, library: Callable) => readonly Form[],
): Expecting {
  return (expected, typer, library) => {
    const signature = typer.signatureOf(expected)
    const parameters = signature && parametersOf(signature).map(slotType)
    if (!parameters || parameters.some(hasFlexible)) return []
    const result = resultOf(signature)
    const role = hasFlexible(result) || typer.table.discards?.(result) ? variable("Body") : result
    const typed = (body: Type | undefined) => body && lambdaType(parameters, body)
    const wants: Form["wants"] = (_, aim) => {
      const aimed = aim && typer.signatureOf(aim)
      return aimed && role !== result && !typer.table.discards?.(resultOf(aimed)) ? [resultOf(aimed)] : []
    }
    const form = {
      kind: "construction",
      description: "a function",
      classes: ANY_BODY,
      takesUnknown: true,
    } as const
    return write(
      {
        expected,
        parameters,
        result,
        body: (level, mode) => operand(role, level, mode),
        lambda: (pattern, syntax, extras, rule = (body) => body) => ({
          ...form,
          pattern,
          syntax,
          wants,
          result: (operands) => typed(rule(operands.at(-1)!, operands, typer)),
          ...extras,
        }),
        reference: (pattern, syntax, returned, extras) => ({
          ...form,
          pattern,
          syntax,
          isRedundant: true,
          result: () => typed(returned()),
          ...extras,
        }),
      },
      typer,
      library,
    )
  }
}

/** A body may give nothing, which no other type variable stands for. */
const ANY_BODY: Form["classes"] = new Map([["Body", { admits: () => true, samples: [] }]])
