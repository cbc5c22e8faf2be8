import type { Location } from "../src/diagnostics/index.ts"
import { infer, type Inferred } from "../src/framework/inference.ts"
import type { UVar } from "../src/solver/index.ts"
import type { Analysis } from "./analysis.ts"
import { locate } from "./locate.ts"

/** One constraint in the chain that gives a node its type. */
export interface Reason extends Location {
  /** The tag of the node whose rule stated it, or `parameter` for an annotation on one. */
  readonly rule: string
  readonly variable: UVar
  /** The variable that `variable` was made equal to. The last reason has none: it states the type. */
  readonly equals: UVar | undefined
}

const traces = new WeakMap<Analysis["given"], Inferred>()

/** The same inference with its reasons kept. Tracing is not free, so it is done on demand and not in every check. */
export function traced({ given, language }: Analysis): Inferred {
  if (!traces.has(given)) traces.set(given, infer(given, language, { trace: true }))
  return traces.get(given)!
}

/** The constraints that lead from the node numbered `id` to where its type was stated, if it was. */
export function explain(analysis: Analysis, id: UVar): Reason[] {
  const inferred = traced(analysis)
  const { program, solver } = inferred
  const explanation = program.numbering.nodes[id] && solver.explain(id)
  if (explanation === undefined) return []
  const reason = (origin: number, variable: UVar, equals?: UVar): Reason => ({
    ...locate(inferred, origin),
    rule: program.numbering.nodes[origin]?.primitive.tag ?? "parameter",
    variable,
    equals,
  })
  const { links, origin } = explanation
  return [...links.map((link) => reason(link.origin, link.a, link.b)), reason(origin, links.at(-1)?.b ?? id)]
}
