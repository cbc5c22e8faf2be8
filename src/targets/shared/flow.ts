/** How the forms that test and choose pass on what is known. A table gives a form one of these as its `flow`. */
import { alternativesOf, neverType, union } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import {
  bare,
  either,
  type Facts,
  factsIn,
  type Filter,
  filtered,
  NO_TEST,
  type Test,
  tested,
} from "./narrowing.ts"
import type { Flow } from "./table.ts"
import type { Typer } from "./typer.ts"

/** What an operand says as a condition. */
export function testOf(operand: Type, typer: Typer): Test {
  const { truthy, falsy } = typer.table.narrowing ?? {}
  return (
    factsIn(operand) ??
    (truthy && falsy
      ? split(
          operand,
          (type) => truthy(type, typer),
          (type) => falsy(type, typer),
          typer,
        )
      : NO_TEST)
  )
}

/** The test after which an operand has passed one filter, or else the other. */
export function split(operand: Type, yes: Filter, no: Filter, typer: Typer): Test {
  const by = (filter: Filter): Facts =>
    filtered(
      operand,
      filter,
      (type) => typer.scope.resolve(type),
      (owner, name) => typer.table.narrowing?.memberType?.(owner, name, typer),
    )
  return { whenTrue: by(yes), whenFalse: by(no) }
}

/** Keeps the alternatives of a union that pass. A type from which nothing goes keeps its name. */
export const keeping =
  (passes: (alternative: Type) => boolean, typer: Typer): Filter =>
  (type) => {
    const alternatives = alternativesOf(typer.scope.resolve(type))
    return alternatives.every(passes)
      ? type
      : alternatives.some(passes)
        ? union(alternatives.filter(passes))
        : neverType
  }

export const negated = ({ whenTrue, whenFalse }: Test): Test => ({ whenTrue: whenFalse, whenFalse: whenTrue })

/** A form whose result is a test of its operands. */
export const tests = (test: (operands: readonly Type[], typer: Typer) => Test): Flow => ({
  result: (type, operands, typer) => tested(type, test(operands, typer)),
})

/** `(a)`. */
export const same: Flow = {
  result: (type, operands) => (operands.length === 1 && bare(operands[0]!) === type ? operands[0]! : type),
}

/** `!a`. */
export const not: Flow = tests(([operand], typer) => negated(testOf(operand!, typer)))

function shortCircuit(turn: (test: Test) => Test): Flow {
  return {
    assumes: ([left], typer) => turn(testOf(left!, typer)).whenTrue,
    ...tests(([left, right], typer) => {
      const [one, other] = [turn(testOf(left!, typer)), turn(testOf(right!, typer))]
      return turn({
        whenTrue: [...one.whenTrue, ...other.whenTrue],
        whenFalse: either(one.whenFalse, [...one.whenTrue, ...other.whenFalse]),
      })
    }),
  }
}

/** `a && b`. */
export const and: Flow = shortCircuit((test) => test)

/** `a || b`. */
export const or: Flow = shortCircuit(negated)

/** A conditional, given the positions among its operands of the condition and of the arms that come after that. */
export const conditional = (condition: number, yes: number | undefined, no: number): Flow => ({
  assumes(operands, typer) {
    const test = operands[condition] ? testOf(operands[condition], typer) : NO_TEST
    return operands.length === yes ? test.whenTrue : operands.length === no ? test.whenFalse : []
  },
})
