import type { Analysis } from "../elaborator/analysis.ts"
import type * as elaborator from "../elaborator/hole.ts"
import type { Binding } from "../elaborator/hole.ts"
import type { Diagnostic, Span } from "../src/diagnostics/index.ts"
import type { UType } from "../src/solver/index.ts"
import { builtinLanguage, type BuiltinPrimitive } from "./builtin.ts"
import type { Language } from "./languages.ts"
import { withLints } from "./lints.ts"
import { analyseModule } from "./overloads.ts"
import { parseAsWritten, type ParseOptions } from "./syntax/parse-module.ts"
import type { Module, Primitive } from "./tree.ts"
import type { TypedBase, TypedFormat } from "./typed.ts"

/** A place where a Format, an Expr or a Pattern is still to be written. Only checking makes one. */
export type Hole = elaborator.Hole<"format" | "expr" | "pattern">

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
  /** A generic definition comes once for each set of types that its calls give it. */
  readonly definitions: readonly CheckedDefinition<P>[]
  readonly holes: readonly Hole[]
  /** Every typed node, by its number. */
  readonly nodes: readonly TypedBase[]
  /** The definition after which each compound type is named. Give it to `showType` as `names`. */
  readonly typeNames: ReadonlyMap<UType, string>
  /** What was checked. */
  readonly module: Module
  /** @internal The same, as every language has it. */
  readonly analysis: Analysis
}

/** Parses `.uvar` text, infers its types and builds its typed trees. It never throws on bad input. */
export function check<P extends Primitive = BuiltinPrimitive>(
  source: string,
  options: CheckOptions<P> = {},
): Checked<P> {
  const { module, diagnostics } = parseAsWritten(source, options)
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
  written: Module,
  syntaxErrors: readonly Diagnostic[],
  language: Language = builtinLanguage,
): Checked<P> {
  const { module, analysis } = analyseModule(written, language, syntaxErrors)
  const { ok, holes, nodes, typeNames, given } = analysis
  const definitions = analysis.definitions.map(({ name, span, parameters, handles, type, tree }) => ({
    name,
    span,
    parameters,
    views: handles,
    type,
    tree: tree as TypedFormat<P>,
  }))
  return {
    ok,
    diagnostics: withLints(analysis),
    definitions,
    holes: holes as readonly Hole[],
    nodes: nodes as readonly TypedBase[],
    typeNames,
    // A module that is too large is not checked.
    module: given.length === 0 ? { definitions: [] } : module,
    analysis,
  }
}

/** @internal */
export { definitionsOf } from "./definitions.ts"
