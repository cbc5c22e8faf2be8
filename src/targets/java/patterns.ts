/** The scope of the name in `x instanceof String s`. */
import * as flow from "../shared/flow.ts"
import { boundBy, factsIn, tested } from "../shared/narrowing.ts"
import type { Flow } from "../shared/table.ts"
import { voidType } from "../types/forms.ts"
import type { Type } from "../types/type.ts"

export const matches: Flow = {
  result: (type, _, __, names) => tested(type, { whenTrue: names, whenFalse: [] }),
}

function namesIn(operand: Type): string[] {
  const { whenTrue = [], whenFalse = [] } = factsIn(operand) ?? {}
  return boundBy([...whenTrue, ...whenFalse]).map(({ name }) => name)
}

/** Two operands may not bind one name, even where neither sees the other's. Such an expression has no value. */
function distinctly(inner: Flow): Flow {
  return {
    ...inner,
    result(type, operands, ...rest) {
      const names = operands.flatMap(namesIn)
      return new Set(names).size < names.length ? voidType : (inner.result?.(type, operands, ...rest) ?? type)
    },
  }
}

export const and: Flow = distinctly(flow.and)
export const or: Flow = distinctly(flow.or)
export const conditional: Flow = distinctly(flow.conditional(0, 1, 2))
