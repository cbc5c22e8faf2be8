import type { Relation } from "../relation.ts"
import type { Scope } from "../scope.ts"
import type { Type } from "../type.ts"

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
  readonly adopts?: (constant: Type, target: Type, scope: Scope) => boolean
  /** The supertype that a type has without declaring it. */
  readonly root?: (type: Type) => Type | undefined
  /** Direct supertypes that the library's lines cannot express. */
  readonly supertypes?: (type: Type, scope: Scope) => readonly Type[]
  /** One step towards a simpler type of the same meaning. */
  readonly reduce?: (type: Type, scope: Scope) => Type | undefined
  /** Overrides the core, unless it returns undefined. */
  readonly subtype?: (from: Type, to: Type, relation: Relation) => boolean | undefined
  readonly coerces?: (from: Type, to: Type, relation: Relation) => boolean
  /** Whether functions are contravariant in their parameters and covariant in their result. */
  readonly functionsVary?: boolean
  /** Whether a declared variance applies to this type argument. By default it does. */
  readonly varies?: (typeArgument: Type, scope: Scope) => boolean
  /** Whether a declared type is matched by its members unless it says otherwise. */
  readonly isStructural?: boolean
  /** The operators that these rules understand without reducing them. */
  readonly operators?: readonly string[]
}
