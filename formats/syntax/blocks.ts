/** What records and `do` blocks stand for: chains of bindings. */
import type { Span } from "../../src/diagnostics/index.ts"
import type { Node, Sort } from "../language.ts"

/** Makes a node that no text of its own stands for. */
export type Make = (span: Span | undefined, sort: Sort, tag: string, ...args: unknown[]) => Node

/** A line of a block: `name <- format`, `name = expr`, either after `let`, or `_ <- format`. */
export interface Step {
  readonly name: string | undefined
  readonly nameSpan: Span | undefined
  readonly isField: boolean
  readonly value: Node
}

/** The steps as nested bindings around `result`. Each spans from its own line to the end of the `block`. */
export function chain(make: Make, steps: readonly Step[], result: Node, block: Span | undefined): Node {
  return steps.reduceRight((body, { name, nameSpan, isField, value }) => {
    const span = block && nameSpan && { ...block, start: nameSpan.start }
    const isExpr = value.primitive.sort === "expr"
    if (isExpr && !isField && name !== undefined) return make(span, "format", "Let", name, value, body)
    const read = isExpr ? make(value.span, "format", "Compute", value) : value
    return name === undefined
      ? make(span, "format", "MonadSeq", read, body)
      : make(span, "format", "LetFormat", read, name, body)
  }, result)
}

/** What doodle builds for a record: bindings, then a record of them. `onRepeat` hears of each line that has an earlier field's name. */
export function recordOf(
  make: Make,
  steps: readonly Step[],
  span: Span | undefined,
  onRepeat: (step: Step, earlier: Step) => void,
): Node {
  const fields = new Map<string | undefined, Step>()
  for (const step of steps) {
    const earlier = fields.get(step.name)
    if (earlier) onRepeat(step, earlier)
    else if (step.isField) fields.set(step.name, step)
  }
  const values = Array.from(fields, ([label, { nameSpan }]) => ({
    label,
    value: make(nameSpan, "expr", "Var", label),
  }))
  const result = make(span, "format", "Compute", make(span, "expr", "Record", values))
  const style = fields.size === steps.length ? "Record" : "PartialRecord"
  return make(span, "format", "Hint", style, chain(make, steps, result, span))
}
