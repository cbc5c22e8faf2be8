import { type Fault, type Reifier, showType, type UVar } from "../solver/index.ts"
import type { Scope } from "../solver/scopes.ts"
import { MAX_DIAGNOSTICS, MAX_SHOWN, type Problem } from "./codes.ts"
import type { Inferred } from "./inference.ts"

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

/** Each class's variables in order: those of nodes, then of parameters, then of rules' helpers. */
function membersOf({ solver }: Inferred, faults: readonly Fault[]): Map<UVar, UVar[]> {
  const members = new Map(faults.map(({ variable }): [UVar, UVar[]] => [variable, []]))
  for (let variable = 0; variable < solver.size; variable++)
    members.get(solver.representative(variable))?.push(variable)
  return members
}

/** A cycle is closed by its last node. An unsolved type is best given at a parameter, or else where it starts. */
function culprit({ program }: Inferred, kind: Fault["kind"], members: readonly UVar[]): UVar {
  const isNode = (variable: UVar): boolean => variable < program.numbering.nodes.length
  const best =
    kind === "infinite"
      ? members.findLast(isNode)
      : members.find((each) => !isNode(each) && each < program.size)
  return best ?? members[0]!
}

/** Reports each class that has no type, once, unless a hole or another error is the reason. */
export function describeFaults(inferred: Inferred, reifier: Reifier): Problem[] {
  if (reifier.faults.length === 0) return []
  const { program, solver, language } = inferred
  const { advice, polymorphism } = language
  const excused = solver.reachable(excuses(inferred))
  const faults = reifier.faults.filter(
    ({ kind, variable }) => kind === "infinite" || !(polymorphism || excused.has(variable)),
  )
  const members = membersOf(inferred, faults)

  // Each use of a polymorphic name copies the cycles in its type, so only the earliest is reported.
  const listed = polymorphism
    ? faults.toSorted((a, b) => members.get(a.variable)![0]! - members.get(b.variable)![0]!).slice(0, 1)
    : faults.slice(0, MAX_DIAGNOSTICS + 1)
  return listed.map(({ kind, variable }) => {
    const origin = solver.originOf(culprit(inferred, kind, members.get(variable)!))
    const node = program.numbering.nodes[origin]
    // The tags of a language with type variables are its author's own, and mean nothing to its users.
    const noun = node && (polymorphism ? language.sorts.get(node.primitive.sort)!.noun : node.primitive.tag)
    const what = noun ? `this ${noun.replace(/^an? /, "")}` : `\`${program.parameterOf(origin)!.name}\``
    const type = reifier.typeOf(origin)
    const known =
      type.kind === "var" && type.bound.kind === "unknown"
        ? ""
        : ` beyond ${showType(type, { limit: MAX_SHOWN })}`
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
