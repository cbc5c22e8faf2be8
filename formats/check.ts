import type { Diagnostic, Span } from "../src/diagnostics/index.ts"
import { MAX_NODES, TOO_MANY_NODES } from "../src/framework/codes.ts"
import { describeConflicts } from "../src/framework/conflicts.ts"
import { checkCoverage } from "../src/framework/coverage.ts"
import { describeFaults } from "../src/framework/faults.ts"
import { builtinLanguage } from "./builtin.ts"
import type { BuiltinPrimitive, Language, Module, Primitive } from "./language.ts"
import { infer } from "../src/framework/inference.ts"
import { typeNames } from "../src/framework/type-names.ts"
import type { UType } from "../src/solver/index.ts"
import { parseModule, type ParseOptions } from "./syntax/parse-module.ts"
import { elaborate } from "../elaborator/elaborate.ts"
import { type Binding, type Hole, holesOf, namelessHoles, repeatedHoles } from "../elaborator/hole.ts"
import { arrange, toDiagnostics } from "../elaborator/locate.ts"
import type { TypedBase, TypedFormat } from "../elaborator/typed.ts"

/** How to check a text. Only `language` matters for a module that is already read. */
export interface CheckOptions<P extends Primitive = BuiltinPrimitive> extends ParseOptions {
  readonly language?: Language<P> | undefined
}

/** A definition with its types. */
export interface CheckedDefinition<P extends Primitive = BuiltinPrimitive> {
  readonly name: string
  /** The span of its name. */
  readonly span: Span | undefined
  readonly parameters: readonly Binding[]
  /** The names of its view parameters. */
  readonly views: readonly string[]
  readonly type: UType
  readonly tree: TypedFormat<P>
}

/** The outcome of checking. When it is not `ok`, the types are the best that could be found. */
export interface Checked<P extends Primitive = BuiltinPrimitive> {
  /** Whether there are no errors. There may be holes and warnings. */
  readonly ok: boolean
  readonly diagnostics: readonly Diagnostic[]
  readonly definitions: readonly CheckedDefinition<P>[]
  readonly holes: readonly Hole[]
  /** Every typed node, by its number. */
  readonly nodes: readonly TypedBase[]
  /** The definition after which each compound type is named. Give it to `showType` as `names`. */
  readonly typeNames: ReadonlyMap<UType, string>
  /** What was checked. */
  readonly module: Module
}

/** Parses `.uvar` text, infers its types and builds its typed trees. It never throws on bad input. */
export function check<P extends Primitive = BuiltinPrimitive>(
  source: string,
  options: CheckOptions<P> = {},
): Checked<P> {
  const { module, diagnostics } = parseModule(source, options)
  return checkParsed(module, diagnostics, options.language)
}

/** Infers the types of a module that was read from JSON or built, and builds its typed trees. */
export function checkModule<P extends Primitive = BuiltinPrimitive>(
  module: Module,
  options: Pick<CheckOptions<P>, "language"> = {},
): Checked<P> {
  return checkParsed(module, [], options.language)
}

function checkParsed<P extends Primitive>(
  module: Module,
  syntaxErrors: readonly Diagnostic[],
  language: Language = builtinLanguage,
): Checked<P> {
  if (module.definitions.reduce((size, { format }) => size + format.size, 0) > MAX_NODES) {
    const refusal: Diagnostic = { severity: "error", code: "too-many", message: TOO_MANY_NODES, labels: [] }
    return checkParsed({ definitions: [] }, [refusal], language)
  }
  const inferred = infer(module)
  const { program, solver, recursive } = inferred
  const undecided =
    inferred.holes.length === 0 ? undefined : solver.reachable(inferred.holes.map(({ node }) => node))
  const reifier = solver.reifier({ undecided, recursive })

  const nodes = elaborate(program, reifier)
  const holes = holesOf(inferred, reifier, language)
  const definitions = module.definitions.map(({ name, span, parameters = [], views = [] }, index) => {
    const tree = nodes[program.numbering.roots[index]!]!
    const typed = parameters.map((each, at) => ({
      name: each.name,
      type: reifier.typeOf(program.parameterVariable(index, at)),
    }))
    return { name, span, parameters: typed, views, type: tree.type, tree: tree as TypedFormat<P> }
  })

  const errors = [
    ...(syntaxErrors.length === 0 ? namelessHoles(inferred) : []),
    ...inferred.problems,
    ...describeConflicts(inferred, language),
    ...describeFaults(inferred, reifier),
  ]
  const ok = errors.length === 0 && syntaxErrors.length === 0
  // Warnings rest on the types, which an error leaves in doubt.
  const found = ok
    ? toDiagnostics(program, "warning", [...checkCoverage(inferred, reifier), ...repeatedHoles(holes)])
    : toDiagnostics(program, "error", errors)
  const diagnostics = arrange([...syntaxErrors, ...found])
  return { ok, diagnostics, definitions, holes, nodes, typeNames: typeNames(program, reifier), module }
}
