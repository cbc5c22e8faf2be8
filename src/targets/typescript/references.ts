/** tsc lets some things be done only with a name, a member or an element. Its type alone does not tell, so an element is marked. */
import { bare, factsIn, isPlace, tested } from "../shared/narrowing.ts"
import type { Flow } from "../shared/table.ts"
import { operator } from "../types/forms.ts"
import type { Type } from "../types/type.ts"

const [READABLE, WRITABLE] = [operator("element"), operator("writable element")]

const markOf = (noted: Type): Type | undefined => factsIn(noted)?.whenTrue[0]

/** The type of `xs[i]`. */
export const asElement = (type: Type, isWritable: boolean): Type =>
  tested(type, { whenTrue: [isWritable ? WRITABLE : READABLE], whenFalse: [] })

export const isWritable = (noted: Type): boolean => markOf(noted) === WRITABLE
export const isElement = (noted: Type): boolean => markOf(noted) === READABLE || isWritable(noted)
export const isReference = (noted: Type): boolean => isPlace(noted) || isElement(noted)

export const unmarked = (noted: Type): Type => (isElement(noted) ? bare(noted) : noted)

/** A flow that does not take those marks for facts. */
export function withoutMarks({ assumes, result }: Flow): Flow {
  return {
    ...(assumes && { assumes: (operands, typer) => assumes(operands.map(unmarked), typer) }),
    ...(result && { result: (type, operands, ...rest) => result(type, operands.map(unmarked), ...rest) }),
  }
}
