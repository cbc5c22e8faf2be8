import type { BaseType, ElemSet } from "../src/solver/index.ts"
import type { AllHeld, DefinitionReference, Held } from "../src/framework/children.ts"
import type { Trait } from "./base-types.ts"
import type { Sort } from "./children.ts"
import type { SortSpecification } from "../src/framework/specification.ts"
import { callName } from "../src/framework/lexical.ts"
import type { OperatorDeclaration } from "../src/framework/primitive.ts"
import type { Primitive } from "./tree.ts"
import { node } from "../src/framework/tree.ts"
import { type Node } from "./tree.ts"

type Nodes = { readonly [S in Sort]: Node<S> } & { readonly definition: DefinitionReference }

/** A builder's parameters: the children in order, of which the omittable ones at the end are optional. */
type BuilderArguments<Children, Optional extends unknown[] = []> = Children extends readonly [
  ...infer Before,
  infer Last extends { readonly omittable: true },
]
  ? BuilderArguments<Before, [Held<Last, Nodes>?, ...Optional]>
  : AllHeld<Children, Nodes> extends infer Required extends readonly unknown[]
    ? [...Required, ...Optional]
    : never

/** For each sort, a function per primitive that makes its node: `format.Repeat(format.Pos())`. */
export type Builders<P extends Primitive> = {
  readonly [S in Sort]: {
    readonly [Q in P as Q["sort"] extends S ? Q["tag"] : never]: (
      ...args: BuilderArguments<Q["children"]>
    ) => Node<S>
  }
}

/** An operator of a language, with the primitive that it spells. */
export interface Operator extends OperatorDeclaration {
  readonly primitive: Primitive
}

/** What to add to a language. */
export interface Extension<P extends Primitive = Primitive> {
  readonly primitives?: readonly P[]
  /** Annotations can name these. */
  readonly baseTypes?: readonly BaseType[]
  /** The names that rules give to `Typing.named`, each with its number of arguments. Annotations can use them. */
  readonly typeConstructors?: Readonly<Record<string, number>>
  /** Messages call a long set by its name here. */
  readonly elemSets?: Readonly<Record<string, ElemSet>>
  /** For each of its base types, by name, the built-in operators and literals that it takes. */
  readonly traits?: Readonly<Record<string, readonly Trait[]>>
}

/** A set of primitives, types and Elem sets. It never changes: `extend` makes another. */
export interface Language<P extends Primitive = Primitive> {
  readonly primitives: readonly P[]
  readonly baseTypes: ReadonlyMap<string, BaseType>
  /** How many arguments each named type takes. */
  readonly typeConstructors: ReadonlyMap<string, number>
  readonly elemSets: ReadonlyMap<string, ElemSet>
  readonly operators: readonly Operator[]
  /** The primitives of each sort, by tag. */
  readonly byTag: Readonly<Record<Sort, ReadonlyMap<string, Primitive>>>
  /** @internal The built-in Elem sets that extensions have changed, with what they now are. */
  readonly revisedSets?: ReadonlyMap<ElemSet, ElemSet> | undefined
  /** @internal The primitives of each sort, by the name that text calls them by. */
  readonly byCallName: Readonly<Record<Sort, ReadonlyMap<string, Primitive>>>
}

export const SORTS: Readonly<Record<Sort, SortSpecification>> = {
  format: { noun: "a format" },
  expr: { noun: "an expression", role: "value" },
  pattern: { noun: "a pattern", role: "pattern", typedBy: "match" },
  lambda: { noun: "a function such as `x => x`", typedBy: "lambda" },
  num: { noun: "a number" },
  view: { noun: "a view" },
  viewFormat: { noun: "a way to read a view" },
  dynamic: { noun: "a dynamic format" },
}

export const sorts = Object.keys(SORTS) as readonly Sort[]

function perSort<T>(make: (sort: Sort) => T): Record<Sort, T> {
  return Object.fromEntries(sorts.map((sort) => [sort, make(sort)])) as Record<Sort, T>
}

function uniquely<T>(what: string, entries: readonly (readonly [string, T])[]): Map<string, T> {
  const map = new Map<string, T>()
  for (const [name, value] of entries) {
    if (map.has(name)) throw new Error(`a language cannot have two ${what} named \`${name}\``)
    map.set(name, value)
  }
  return map
}

/** The same for two operators that text cannot tell apart. */
export const spellingOf = ({ sort }: Primitive, { associativity, symbol }: OperatorDeclaration): string =>
  `${sort} ${associativity === "prefix" ? "prefix" : "infix"} ${symbol}`

/** The language with nothing in it. */
export const emptyLanguage: Language<never> = {
  primitives: [],
  baseTypes: new Map(),
  typeConstructors: new Map(),
  elemSets: new Map(),
  operators: [],
  byTag: perSort(() => new Map()),
  byCallName: perSort(() => new Map()),
}

/** A language with an extension's parts, which are taken on trust. Throws if a name or symbol is taken. */
export function combine<P extends Primitive, Added extends Primitive = never>(
  language: Language<P>,
  extension: Extension<Added>,
): Language<P | Added> {
  const primitives = [...language.primitives, ...(extension.primitives ?? [])]
  const operators = primitives.flatMap((primitive) =>
    primitive.operators.map((each) => ({ ...each, primitive })),
  )
  uniquely(
    "operators",
    operators.map((operator) => [spellingOf(operator.primitive, operator), operator]),
  )

  const index = (nameOf: (tag: string) => string): Record<Sort, Map<string, Primitive>> =>
    perSort((sort) => {
      const own = primitives.filter((primitive) => primitive.sort === sort)
      return uniquely(
        `${sort} primitives`,
        own.map((primitive) => [nameOf(primitive.tag), primitive]),
      )
    })
  const baseTypes = (extension.baseTypes ?? []).map((type) => [type.name, type] as const)
  return {
    primitives,
    baseTypes: uniquely("base types", [...language.baseTypes, ...baseTypes]),
    typeConstructors: uniquely("type constructors", [
      ...language.typeConstructors,
      ...Object.entries(extension.typeConstructors ?? {}),
    ]),
    elemSets: uniquely("Elem sets", [...language.elemSets, ...Object.entries(extension.elemSets ?? {})]),
    operators,
    byTag: index((tag) => tag),
    byCallName: index(callName),
  }
}

/** The builders of a language's primitives. */
export function buildersOf<P extends Primitive>(language: Language<P>): Builders<P> {
  const builder =
    (primitive: Primitive) =>
    (...args: unknown[]): Node =>
      node(primitive, args)
  return perSort((sort) =>
    Object.fromEntries(Array.from(language.byTag[sort], ([tag, primitive]) => [tag, builder(primitive)])),
  ) as unknown as Builders<P>
}
