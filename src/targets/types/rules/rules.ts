import type { Part } from "../library.ts"
import type { Type } from "../type.ts"

/** What a rule may ask about the named types in scope. `Scope` answers, and documents each question. */
export interface RuleScope {
  nameOf(type: Type): string | undefined
  genericOf(type: Type): Type | undefined
  withAnyArguments(type: Type): Type | undefined
  isDeclared(type: Type): boolean
  isStructural(type: Type): boolean
  declared(type: Type, part: Part): Type[]
  resolve(type: Type): Type
  underlying(type: Type): Type
  widen(type: Type): Type
  ancestors(type: Type): readonly Type[]
  parents(type: Type): readonly Type[]
  members(type: Type): Type[]
}

/** How a rule compares the parts of two types. `Relation` answers, and documents each question. */
export interface RuleRelation {
  readonly scope: RuleScope
  assignable(from: Type, to: Type): boolean
  subtype(from: Type, to: Type): boolean
  same(left: Type, right: Type): boolean
  converts(from: Type, to: Type): boolean
  pairwise(from: Type, to: Type, related: (from: Type, to: Type, position: number) => boolean): boolean
  takesArguments(
    from: readonly Type[],
    to: readonly Type[],
    accepts: (parameter: Type, argument: Type) => boolean,
  ): boolean
  elementsFit(from: readonly Type[], to: readonly Type[], valueOf?: (slot: Type) => Type): boolean
}

/**
 * What one language adds to the structural core in `Relation`.
 * Subtyping holds at any depth of a type; a coercion applies only to a whole value.
 */
export interface Rules {
  /**
   * The standard library, in the language's own syntax. A line has types, separated by `; `, on each side of:
   *
   * - `<:` and their direct supertypes;
   * - `:=` and the type that they are another name for;
   * - `~=` and their underlying type;
   * - `~>` and the types that they convert to implicitly. Conversions chain.
   *
   * A line without a sign only makes its types known. A single capital letter is a type parameter, and is
   * marked `+` where covariant or `-` where contravariant.
   */
  readonly library: string
  /** The type of each untyped constant when nothing else is expected: the first of those listed that holds it. */
  readonly defaults: Readonly<Record<"integer" | "float" | "char" | "string" | "boolean", string>>
  /** Whether an untyped constant can take this type instead of its default. */
  readonly adopts?: (constant: Type, target: Type, scope: RuleScope) => boolean
  /** The supertype that a type has without declaring it. */
  readonly root?: (type: Type) => Type | undefined
  /** Direct supertypes that the library's lines cannot express. */
  readonly supertypes?: (type: Type, scope: RuleScope) => readonly Type[]
  /** One step towards a simpler type of the same meaning. */
  readonly reduce?: (type: Type, scope: RuleScope) => Type | undefined
  /** Overrides the core, unless it returns undefined. */
  readonly subtype?: (from: Type, to: Type, relation: RuleRelation) => boolean | undefined
  readonly coerces?: (from: Type, to: Type, relation: RuleRelation) => boolean
  /** Whether functions are contravariant in their parameters and covariant in their result. */
  readonly functionsVary?: boolean
  /** Whether a declared variance applies to this type argument. By default it does. */
  readonly varies?: (typeArgument: Type, scope: RuleScope) => boolean
  /** Whether a declared type is matched by its members unless it says otherwise. */
  readonly isStructural?: boolean
  /** The operators that these rules understand without reducing them. */
  readonly operators?: readonly string[]
}
