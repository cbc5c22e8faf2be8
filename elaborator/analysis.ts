/** Checks the trees of any language: inference, the typed trees, the holes and the diagnostics. */
import type { Diagnostic, Span } from "../src/diagnostics/index.ts"
import { MAX_NODES, TOO_MANY_NODES } from "../src/framework/codes.ts"
import { describeConflicts } from "../src/framework/conflicts.ts"
import { checkCoverage } from "../src/framework/coverage.ts"
import { describeFaults } from "../src/framework/faults.ts"
import { infer } from "../src/framework/inference.ts"
import type { Specification } from "../src/framework/specification.ts"
import type { Definition } from "../src/framework/tree.ts"
import { typeNames } from "../src/framework/type-names.ts"
import type { UType } from "../src/solver/index.ts"
import { elaborate } from "./elaborate.ts"
import { type Binding, type Hole, holesOf, namelessHoles, repeatedHoles } from "./hole.ts"
import { arrange, toDiagnostics } from "./locate.ts"
import type { TypedBase } from "./typed.ts"

export interface TypedDefinition {
  readonly name: string
  readonly span: Span | undefined
  readonly parameters: readonly Binding[]
  readonly handles: readonly string[]
  readonly type: UType
  readonly tree: TypedBase
}

export interface Analysis {
  readonly ok: boolean
  readonly diagnostics: readonly Diagnostic[]
  readonly definitions: readonly TypedDefinition[]
  readonly holes: readonly Hole[]
  readonly nodes: readonly TypedBase[]
  readonly typeNames: ReadonlyMap<UType, string>
  readonly language: Specification
  /** What was checked. */
  readonly given: readonly Definition[]
}

export function analyse(
  given: readonly Definition[],
  language: Specification,
  syntaxErrors: readonly Diagnostic[],
): Analysis {
  if (given.reduce((size, { tree }) => size + tree.size, 0) > MAX_NODES)
    return analyse([], language, [
      { severity: "error", code: "too-many", message: TOO_MANY_NODES, labels: [] },
    ])
  const inferred = infer(given, language)
  const { program, solver, recursive } = inferred
  const undecided =
    inferred.holes.length === 0 ? undefined : solver.reachable(inferred.holes.map(({ node }) => node))
  const reifier = solver.reifier({ undecided, recursive })

  const nodes = elaborate(inferred, reifier)
  const holes = holesOf(inferred, reifier)
  const definitions = given.map(({ name, span, parameters = [], handles = [] }, index) => {
    const tree = nodes[program.numbering.roots[index]!]!
    const typed = parameters.map((each, at) => ({
      name: each.name,
      type: reifier.typeOf(program.parameterVariable(index, at)),
    }))
    return { name, span, parameters: typed, handles, type: tree.type, tree }
  })

  const errors = [
    ...(syntaxErrors.length === 0 ? namelessHoles(inferred) : []),
    ...inferred.problems,
    ...describeConflicts(inferred),
    ...describeFaults(inferred, reifier),
  ]
  const ok = errors.length === 0 && syntaxErrors.length === 0
  // Warnings rest on the types, which an error leaves in doubt.
  const found = ok
    ? toDiagnostics(inferred, "warning", [...checkCoverage(inferred, reifier), ...repeatedHoles(holes)])
    : toDiagnostics(inferred, "error", errors)
  const diagnostics = arrange([...syntaxErrors, ...found])
  return {
    ok,
    diagnostics,
    definitions,
    holes,
    nodes,
    typeNames: typeNames(program, reifier),
    language,
    given,
  }
}
