/** Checks the trees of any language: inference, the typed trees, the holes and the diagnostics. */
import type { Diagnostic, Span } from "../src/diagnostics/index.ts"
import { MAX_NODES, type Problem, TOO_MANY_NODES } from "../src/framework/codes.ts"
import { describeConflicts } from "../src/framework/conflicts.ts"
import { checkCoverage } from "../src/framework/coverage.ts"
import { describeFaults } from "../src/framework/faults.ts"
import { MAX_COPIED_NODES } from "../src/framework/copies.ts"
import { inferGeneric, undecidedIn } from "../src/framework/generics.ts"
import type { Inferred } from "../src/framework/inference.ts"
import { unbuiltLabels } from "../src/framework/labels.ts"
import type { Program } from "../src/framework/program.ts"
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
  /** What was checked, with the copies of its generic definitions. */
  readonly given: readonly Definition[]
}

/** Infers a program, or says why it is too large for that. */
export function inferWithinLimits(given: readonly Definition[], language: Specification): Inferred | string {
  if (given.reduce((size, { tree }) => size + tree.size, 0) > MAX_NODES) return TOO_MANY_NODES
  return (
    inferGeneric(given, language) ??
    `the calls of generic definitions may copy at most ${MAX_COPIED_NODES} nodes`
  )
}

/** Each problem once, however many copies have it. A template's are left to the copies that are called. */
export function once(
  program: Program,
  problems: readonly Problem[],
  areWarnings: boolean,
): readonly Problem[] {
  const { definitions } = program
  if (definitions[0]?.source === undefined) return problems
  const called = new Set(definitions.flatMap(({ source, template }) => (template ? [] : source!)))
  const owners = new Map<string, number>()
  return problems.filter(({ code, origin }) => {
    const index = program.definitionOf(origin)
    const key = `${code} ${program.placeOf(origin)}`
    if (areWarnings && definitions[index]!.template && called.has(program.sourceOf(index))) return false
    if (!owners.has(key)) owners.set(key, index)
    return owners.get(key) === index
  })
}

export const analyse = (
  given: readonly Definition[],
  language: Specification,
  syntaxErrors: readonly Diagnostic[],
): Analysis => analyseInferred(inferWithinLimits(given, language), language, syntaxErrors)

/** The rest of `analyse`, after `inferWithinLimits`. */
export function analyseInferred(
  inferred: Inferred | string,
  language: Specification,
  syntaxErrors: readonly Diagnostic[],
): Analysis {
  if (typeof inferred === "string")
    return analyse([], language, [{ severity: "error", code: "too-many", message: inferred, labels: [] }])
  const { program, solver, recursive } = inferred
  const given = program.definitions
  const reifier = solver.reifier({ undecided: undecidedIn(inferred), recursive })

  const nodes = elaborate(inferred, reifier)
  const holes = holesOf(inferred, reifier)
  const definitions = given.map(({ name, span, parameters = [], handles = [] }, index) => {
    const tree = nodes[program.numbering.roots[index]!]!
    const typed = parameters.map((each, at) => ({
      name: each.name,
      type: reifier.typeOf(program.parameterVariable(index, at)),
      ...(each.namespace !== undefined && { namespace: each.namespace }),
    }))
    return { name, span, parameters: typed, handles, type: tree.type, tree }
  })

  const review = language.review?.(program, inferred.marked, (variable) => reifier.typeOf(variable))
  const errors = [
    ...(review?.errors ?? []),
    ...(syntaxErrors.length === 0 ? namelessHoles(inferred) : []),
    ...inferred.problems,
    ...describeConflicts(inferred),
    ...describeFaults(inferred, reifier),
  ]
  const ok = errors.length === 0 && syntaxErrors.length === 0
  // Warnings rest on the types, which an error leaves in doubt.
  const problems = ok
    ? [
        ...checkCoverage(inferred, reifier),
        ...unbuiltLabels(inferred, reifier),
        ...repeatedHoles(holes),
        ...(review?.warnings ?? []),
      ]
    : errors
  const found = toDiagnostics(inferred, ok ? "warning" : "error", once(program, problems, ok))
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
