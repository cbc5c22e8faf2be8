/** What kotlinc learns from a test. Bindings and declared fields are taken to be `val`s. */
import { negated, tests } from "../shared/flow.ts"
import { bare, type Facts, type Filter, filtered, NO_TEST, type Test } from "../shared/narrowing.ts"
import type { Flow } from "../shared/table.ts"
import type { Narrowing, Typer } from "../shared/typer.ts"
import { isNamed, neverType, nullType, objectType, union } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { isNullable, ownType, withoutNull } from "./rules.ts"

const OPEN_CLASSES = ["Number", "CharSequence", "Throwable", "Exception", "RuntimeException"]

export const narrowing: Narrowing = {
  applies(type, { scope }) {
    const resolved = scope.resolve(type)
    return (
      resolved.kind === "optional" ||
      resolved === objectType ||
      isNamed(resolved, ...OPEN_CLASSES) ||
      scope.ownTypes.some(({ head }) => head === resolved.head)
    )
  },
}

/** What is known if an operand passes a filter that null does not. If that is `a?.b`, then `a` is not null either. */
function narrowed(operand: Type, filter: Filter, { scope }: Typer): Facts {
  const alternatives = (type: Type) => {
    const resolved = scope.resolve(type)
    return resolved.kind === "optional" ? union([withoutNull(resolved), nullType]) : resolved
  }
  return filtered(
    operand,
    (type) => (type === nullType ? neverType : filter(withoutNull(scope.resolve(type)))),
    alternatives,
    (owner) => (owner === nullType ? nullType : undefined),
  )
}

const whenPresent = (operand: Type, typer: Typer): Facts => narrowed(operand, (type) => type, typer)

/** `operand is target`. */
export function instanceTest(operand: Type, target: Type, typer: Typer): Test {
  const whenTrue = narrowed(operand, (type) => (typer.fits(type, target) ? type : target), typer)
  return { whenTrue, whenFalse: [] }
}

/** `left == right`. */
export function equalityTest(left: Type, right: Type, typer: Typer): Test {
  const [operand, other] = bare(left) === nullType ? [right, left] : [left, right]
  if (bare(other) === nullType) return { whenTrue: [], whenFalse: whenPresent(operand, typer) }
  const own = ownType(bare(other), typer)
  return own && !isNullable(own) ? { whenTrue: whenPresent(operand, typer), whenFalse: [] } : NO_TEST
}

const signed = (symbol: string, test: Test): Test => (symbol.startsWith("!") ? negated(test) : test)

export const equality = (symbol: string): Flow =>
  tests(([left, right], typer) => signed(symbol, equalityTest(left!, right!, typer)))

export const instance = (symbol: string, target: Type): Flow =>
  tests(([operand], typer) => signed(symbol, instanceTest(operand!, target, typer)))

/** The contract of `isNullOrEmpty` and `isNullOrBlank`. */
export const presentUnlessTrue: Flow = tests(([receiver], typer) => ({
  whenTrue: [],
  whenFalse: whenPresent(receiver!, typer),
}))
