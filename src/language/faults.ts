import { type Fault, type Reifier, showType, type UVar } from "../solver/index.ts"
import type { Scope } from "../solver/scopes.ts"
import { MAX_DIAGNOSTICS, type Problem } from "./codes.ts"
import type { Inferred } from "./inference.ts"
import { callName } from "./lexical.ts"

/** The variables that a hole could yet decide, or that another error has kept from being decided. */
function* excuses({ program, conflicts, failed, holes }: Inferred): Iterable<UVar> {
  yield* failed
  for (const { expected, found } of conflicts) yield* [expected, found]
  const seen = new Set<Scope>()
  for (const { node, scope } of holes) {
    yield node
    for (let binding = scope; binding !== undefined && !seen.has(binding); binding = binding.outer) {
      seen.add(binding)
      yield binding.variable
    }
  }
  // Text that did not parse may have held the calls that decide parameters.
  if (holes.some(({ name }) => name === "")) {
    for (let parameter = program.numbering.nodes.length; parameter < program.size; parameter++)
      yield parameter
  }
}

/** For each class, whom to blame: a parameter that is in it, else its first node, else a node whose helper is. */
function culprits({ program, solver }: Inferred): Map<UVar, UVar> {
  const members = new Map<UVar, UVar>()
  const count = program.numbering.nodes.length
  for (let variable = solver.size - 1; variable >= 0; variable--) {
    const root = solver.representative(variable)
    const later = members.get(root)
    if (later === undefined || later >= program.size || variable >= count || later < count)
      members.set(root, variable)
  }
  return members
}

const advice: Readonly<Record<Fault["kind"], string>> = {
  unsolved: "add an annotation, as in `([]: [U8])` or `format f(x: U8)`",
  gap: "nothing mentions the items in between; add an annotation",
  infinite: "only the type of a recursive definition may contain itself",
}

/** Reports each class that has no type, once, unless a hole or another error is the reason. */
export function describeFaults(inferred: Inferred, reifier: Reifier): Problem[] {
  if (reifier.faults.length === 0) return []
  const { program, solver } = inferred
  const excused = solver.reachable(excuses(inferred))
  const blamed = culprits(inferred)
  const faults = reifier.faults.filter(({ kind, variable }) => kind === "infinite" || !excused.has(variable))

  return faults.slice(0, MAX_DIAGNOSTICS + 1).map(({ kind, variable }) => {
    const origin = solver.originOf(blamed.get(variable)!)
    const node = program.numbering.nodes[origin]
    const what = node
      ? `this \`${callName(node.primitive.tag)}\``
      : `\`${program.parameterOf(origin)!.name}\``
    const type = reifier.typeOf(origin)
    const known =
      type.kind === "var" && type.bound.kind === "unknown" ? "" : ` beyond ${showType(type, { limit: 72 })}`
    return kind === "infinite"
      ? {
          code: "infinite-type",
          origin,
          message: `the type of ${what} would contain itself`,
          help: advice[kind],
        }
      : {
          code: "unsolved",
          origin,
          message: `nothing decides the type of ${what}${known}`,
          help: advice[kind],
        }
  })
}
