/** All that inference, the elaborator and masks need to know of a language, beside the primitives in its trees. */
import type { BaseType, ElemSet, Fault, Polytype, ShowOptions, UType, UVar } from "../solver/index.ts"
import type { Coercions } from "./coercions.ts"
import type { Problem } from "./codes.ts"
import type { Construct } from "./notation.ts"
import type { Primitive } from "./primitive.ts"
import type { Program } from "./program.ts"
import type { Definition, Node } from "./tree.ts"
import type { Typing } from "./typing.ts"

export interface SortSpecification {
  /** What messages call one, such as "an expression". */
  readonly noun: string
  /** A `value` is what a name in scope can stand for. A `pattern` declares names. */
  readonly role?: "value" | "pattern" | undefined
  /** The method that alone can type a subtree of this sort, because it also gives scope to the subtree's names. */
  readonly typedBy?: keyof Typing | undefined
}

/** The types that a language's rules may use. */
export interface TypeTable {
  readonly baseTypes: ReadonlyMap<string, BaseType>
  /** How many arguments each named type takes. */
  readonly typeConstructors: ReadonlyMap<string, number>
  readonly elemSets: ReadonlyMap<string, ElemSet>
  /** The base types in whose place a user may put another of the same name. */
  readonly replaceable?: readonly BaseType[]
}

export type CaseKey = string | number | boolean

/** How the values that a match misses are found and written. Variants, tuples and sequences need no help to be found. */
export interface CaseNotation {
  keysOf(type: UType): readonly CaseKey[] | undefined
  write(type: UType, key: CaseKey, parts: readonly string[]): string
}

/** Where a hole stands in its tree and its text. */
export interface HolePlace {
  readonly program: Program
  readonly node: UVar
  readonly before: string
  readonly after: string
}

/** How a hole's filling is written. */
export interface HoleSyntax {
  /** `keys` are what `keysOf` gives for the names in sight. */
  constructs(keys: readonly string[]): readonly Construct[]
  /** How a name changes the constructs, if it does: it may hide a word, or be called in a way of its own. */
  keysOf(name: string, namespace: string): readonly string[]
  /** A regular expression for blanks and comments, and the pairs of characters that need some between them. */
  spacing(): { readonly gap: string; readonly fusing: readonly string[] }
  /** The ways to write a name, the usual one first. */
  spellings(name: string): readonly string[]
  /** A name as people are shown it. */
  shown(name: string): string
  /** The patterns of the constructs that give any type and say nothing of it, which no diagram or suggestion should show. */
  readonly untelling: readonly string[]
  /** Where a filling of a sort finds a definition's name, if it may call it. One that is a `variable` needs no call. */
  namespaceOf?(definition: Definition, sort: string): string | undefined
  /** The least precedence of a filling, if no brackets can be put round it. */
  precedenceAt?(place: Pick<HolePlace, "program" | "node">): number
  /** A filling as it must be written, so that the text beside it cannot take it apart. */
  enclosed(filling: string, place: HolePlace): string
  /** A filling with the spaces that people would write. */
  spaced(filling: string, sort: string): string
}

/** What to do about a fault, in the language's own terms. */
export interface Advice extends Partial<Readonly<Record<Fault["kind"], string>>> {
  unknownName?(
    program: Program,
    node: UVar,
    name: string,
    namespace: string,
  ): Pick<Problem, "help" | "labels"> | undefined
  /** `node` is where the two types met. */
  mismatch?(expected: UType, found: UType, node: Node | undefined): string | undefined
}

/** What a language finds in the nodes that its rules have marked, once their types are known. */
export interface Review {
  readonly errors: Problem[]
  readonly warnings: Problem[]
}

export interface Specification extends TypeTable {
  readonly sorts: ReadonlyMap<string, SortSpecification>
  /** Those in which rules bind names. */
  readonly namespaces: readonly string[]
  /** Of the parameters that all have one type, and are named apart. */
  readonly handles?: { readonly namespace: string; readonly type: UType } | undefined
  readonly prelude: ReadonlyMap<string, Polytype>
  readonly coercions?: Coercions | undefined
  /** For a language with type variables. In any other, a type that nothing decides is an error. */
  readonly polymorphism?:
    | {
        /** The primitives whose rules may generalise. */
        readonly definers: ReadonlySet<Primitive>
        /** The sorts in which no value can stand, and so an annotation's variables can. */
        readonly annotationSorts: ReadonlySet<string>
      }
    | undefined
  /** The least and the greatest value of each integer type. */
  readonly ranges: ReadonlyMap<BaseType, { readonly min: bigint; readonly max: bigint }>
  readonly cases: CaseNotation
  /** The Elem sets to which the language gives other members than its rules name. */
  readonly revisedSets?: ReadonlyMap<ElemSet, ElemSet> | undefined
  /** The types in which the calls of a definition may differ, even if it is not generic. */
  readonly interchangeable?: readonly BaseType[] | undefined
  readonly advice: Advice
  review?(program: Program, marked: readonly UVar[], typeOf: (variable: UVar) => UType): Review
  readonly show: ShowOptions
  /** Where a node or a parameter is, if it has no span. */
  pathOf?(program: Program, origin: number): string
  readonly holes: HoleSyntax
}
