/** `defineLanguage`: from one declaration for each primitive to a parser, a printer, a checker, typed trees and holes. */
import type { Diagnostic } from "../src/diagnostics/index.ts"
import { adapt, type Described } from "../src/framework/adapter.ts"
import type { Held } from "../src/framework/children.ts"
import { declare, type LanguageDeclaration } from "../src/framework/declared.ts"
import type { Primitive } from "../src/framework/primitive.ts"
import { print } from "../src/framework/printer.ts"
import { parse, type ParsedTree } from "../src/framework/recovery.ts"
import type { Defined, Notated } from "../src/framework/sorts.ts"
import type { Node } from "../src/framework/tree.ts"
import { type ShowOptions, showType, type UType, type UVar } from "../src/solver/index.ts"
import { analyse, type Analysis } from "./analysis.ts"
import { explain, type Reason } from "./explain.ts"
import type { Hole } from "./hole.ts"
import type { TypedBase } from "./typed.ts"

/** What every typed node of a declared language has. */
export interface TypedCommon<S extends string = string, Tag extends string = string> extends TypedBase<
  S,
  Tag
> {
  /** For a node that generalises, the variables that it quantifies. For a use of a name, what stands for those. */
  readonly typeArguments: readonly UType[]
}

/** The typed node of each of some primitives, in a language whose primitives are `All`. */
export type TypedOf<P, All extends Primitive> =
  P extends Primitive<infer S, infer Tag, infer Children>
    ? TypedCommon<S, Tag> & { readonly [C in Children[number] as C["name"]]: Held<C, TypedSorts<All>> }
    : never

/** A typed node of the sort `S`: one of the primitives `P`, a hole, or a coercion that the elaborator has put in. Switch on `tag`. */
export type Typed<P extends Primitive, S extends string = P["sort"]> =
  | TypedOf<Extract<P, { readonly sort: S }>, P>
  | (TypedCommon<S, "Hole"> & { readonly name: string })
  | Coerced<P, S>

/** A value, as the type that its place expects. It has the `id` of the value. */
export interface Coerced<P extends Primitive, S extends string> extends TypedCommon<S, "Coerce"> {
  readonly value: Typed<P, S>
}

/** The typed nodes of each sort. */
export type TypedSorts<P extends Primitive> = { readonly [S in P["sort"]]: Typed<P, S> } & {
  readonly definition: never
}

/** The primitives of a language, or of some declarations. */
export type PrimitivesOf<Of> =
  Of extends DefinedLanguage<infer P, string> ? P : Of extends Defined<infer P> ? P : never

/** The typed nodes of one of a language's sorts: `TreeOf<typeof query, "expr">`. */
export type TreeOf<Language, S extends PrimitivesOf<Language>["sort"]> = Typed<PrimitivesOf<Language>, S>

/** The outcome of checking. When it is not `ok`, the types are the best that could be found. */
export interface CheckedProgram<P extends Primitive = Primitive, Start extends string = string> {
  /** Whether there are no errors. There may be holes and warnings. */
  readonly ok: boolean
  readonly diagnostics: readonly Diagnostic[]
  readonly tree: Typed<P, Start>
  readonly holes: readonly Hole<P["sort"]>[]
  /** Every typed node but the coercions, by its number. */
  readonly nodes: readonly Typed<P>[]
  /** The constraints that lead from a node to where its type was stated. */
  explain(id: UVar): Reason[]
  /** @internal */
  readonly analysis: Analysis
}

/** What messages call a text. */
export interface TextOptions {
  readonly name?: string | undefined
}

/** A language that `defineLanguage` has made. */
export interface DefinedLanguage<P extends Primitive = Primitive, Start extends string = string> {
  /** Its primitives, with a hole for each sort. */
  readonly primitives: readonly P[]
  /** Reads a text. It goes on after an error, and never throws on bad input. */
  parse(text: string, options?: TextOptions): ParsedTree<Start>
  /** Writes a tree as a text that reads back as the same tree. */
  print(tree: Node): string
  /** Parses a text, or takes a tree, and infers its types. */
  check(program: string | Node<Start>, options?: TextOptions): CheckedProgram<P, Start>
  /**
   * Checks a tree of the caller's own. `typedOf` gives the typed node for each of its nodes.
   *
   * @throws TypeError if `describe` gives something that is no primitive of the language.
   */
  checkOwn<Own>(
    root: Own,
    describe: (node: Own) => Described,
  ): CheckedProgram<P, Start> & { readonly typedOf: ReadonlyMap<Own, Typed<P>> }
  /** Writes a type, with names for its variables. */
  showType(type: UType, options?: ShowOptions): string
}

/** The sort of the first of some declarations. */
export type StartOf<Notations extends readonly Notated[]> =
  Notations[0] extends Defined<infer P> ? P["sort"] : string

/**
 * Makes a language from its types, its prelude and one declaration for each primitive.
 *
 * @throws Error that names a faulty declaration, and says what is wrong with it.
 */
export function defineLanguage<const Notations extends readonly Notated[]>(
  declaration: LanguageDeclaration<Notations>,
): DefinedLanguage<PrimitivesOf<Notations[number]>, StartOf<Notations>> {
  const { start, primitives, syntax, specification } = declare(declaration)
  const read = (text: string, { name = "<input>" }: TextOptions = {}) => parse({ name, text }, syntax, start)

  function checkParsed({ tree, diagnostics: syntaxErrors }: ParsedTree): CheckedProgram {
    const analysis = analyse([{ name: "", tree }], specification, syntaxErrors)
    // A tree that is too large is not checked.
    if (analysis.given.length === 0)
      return checkParsed({ tree: syntax.missing(start), diagnostics: analysis.diagnostics })
    const { ok, diagnostics, holes } = analysis
    const nodes = analysis.nodes as CheckedProgram["nodes"]
    return {
      ok,
      diagnostics,
      tree: nodes[0]!,
      holes,
      nodes,
      explain: (id) => explain(analysis, id),
      analysis,
    }
  }

  const language: DefinedLanguage = {
    primitives,
    parse: read,
    print(tree) {
      if (!("args" in tree))
        throw new TypeError("`print` takes a tree from `parse` or `make`, not a typed one")
      return print(tree, syntax.grammar)
    },
    check: (program, options) =>
      checkParsed(typeof program === "string" ? read(program, options) : { tree: program, diagnostics: [] }),
    checkOwn(root, describe) {
      const { tree, nodes } = adapt(root, describe, start, primitives)
      const checked = checkParsed({ tree, diagnostics: [] })
      return { ...checked, typedOf: new Map(nodes.map((own, id) => [own, checked.nodes[id]!])) }
    },
    showType: (type, options) => showType(type, { ...specification.show, ...options }),
  }
  return language as never
}
