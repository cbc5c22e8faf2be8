/** What the engine needs to know of a language. It never looks inside a type. */
import type { LexemeState } from "../mask/lexeme.ts"
import type { Spacing } from "./spacer.ts"
import type { Point, Role } from "./syntax.ts"

/** A type as the engine sees it. Equal types are one object. */
export interface Interned {
  readonly id: number
}

/** What sort of operation an edge is. */
export type EdgeKind =
  | "coercion"
  | "binary_op"
  | "property"
  | "method"
  | "application"
  | "indexing"
  | "construction"
  | "template"
  | "assertion"

/** How an edge presents itself to people. */
export interface EdgeInfo {
  readonly kind: EdgeKind
  /** What is written, such as `.length` or `parseInt(`. */
  readonly pattern: string
  readonly description: string
  /** Of two edges that read the same text, the higher priority gives the type; then the earlier. */
  readonly priority: number
}

/** The level of a name, a call or a parenthesis: nothing needs to bind more tightly. */
export const ATOM = 100

/** A way to start an expression, or to go on from one. */
export interface Edge<T> extends EdgeInfo {
  readonly syntax: Point
  /** How tightly the result binds. Higher is tighter, and 0 is any expression. */
  readonly level: number
  readonly typing: Typing<T>
  /** A text that this edge reads first is an error, whatever a later edge would make of it. */
  readonly refuses?: boolean
  /** Other edges reach all that this one does, so a search starts it only for a type that nothing else gives. */
  readonly isRedundant?: boolean | undefined
  /** A search starts it only with an aim. */
  readonly needsAim?: boolean | undefined
}

/** A name in scope. */
export interface Binding<T> {
  readonly namespace: string
  readonly name: string
  readonly type: T
}

/** The names that an edge binds in one of its operands. */
export interface Binder<T> {
  readonly bindings: readonly Binding<T>[]
  /** The type that a name from outside has there, if that is another than the one that it has outside. */
  readonly narrowed?: ((type: T) => T | undefined) | undefined
  /** More edges that may start any operand inside, in place of an outer binder's, given the names there. No search uses them. */
  readonly starts?: ((names: readonly string[]) => EdgeSet<T>) | undefined
  /** Whether a search may use the names, and so those outside that they do not hide. */
  readonly isSearched?: boolean
  /** How many type variables all the binders round the operand have made, this one included. */
  readonly depth: number
  /** The typing that takes an operand written with those names. */
  readonly typing: Typing<T>
}

/**
 * An edge's typing rule, part-way through its operands. Immutable.
 *
 * The members up to `result` decide what is well typed. The rest only guide the search for a way to finish: poor
 * advice can block a good text, but cannot let a bad one through. An `aim` is a type that the text around could use.
 */
export interface Typing<T> {
  /** Equal for two typings at one point of the syntax only if they have the same future. Absent if few would be. */
  readonly key: string | undefined
  word?(role: Role): Typing<T> | undefined
  /** Takes an operand, or a name that is in scope. */
  operand?(role: Role, type: T): Typing<T> | undefined
  /** Takes the index of the pattern that matched, and the text if the syntax asks for that. */
  lexeme?(role: Role, match: number, text?: string): Typing<T> | undefined
  /** Takes a label as written. The empty text stands for a new label that is never mentioned again. */
  label?(role: Role, text: string): Typing<T> | undefined
  /** The automaton of a lexeme whose syntax names none. */
  automaton?(role: Role): LexemeState
  /** What an operand has in scope beside the names outside, if anything. `depth` is that of the binder round it. */
  binder?(role: Role, depth: number): Binder<T> | undefined
  /** The edges that start an operand only because of what is expected there, as a lambda does. More `aims` may add some. */
  startsFor?(role: Role, aims: readonly T[]): readonly EdgeSet<T>[]
  result(): T | undefined

  /** Whether it makes a difference to what is still to be written that the result is meant for this aim, or for some. */
  heeds(aim: T | undefined): boolean
  /** The result, if that is plain before the operands are written. */
  foresee?(): T | undefined
  /** False if no choice of operands could turn the result itself into the aim. */
  mayBecome?(aim: T): boolean
  /** The types worth trying for an operand. */
  wants?(role: Role, aim: T | undefined): readonly T[]
  /** Whether nothing will do for an operand but what fits one of those. */
  wantsOnly?(role: Role): boolean
  /** Whether an optional or repeated part is needed. It must turn false after finitely many. */
  wantsMore?(aim: T | undefined): boolean
  /** For a literal in a list, how well it suits the aim. Only the best is tried: the choices would multiply. */
  merit?(aim: T | undefined): number | undefined
  /** The labels worth trying, as written. */
  wantsLabels?(role: Role, aim: T | undefined): readonly string[]
  /** Every label, as written, that may fare otherwise than a new one does. */
  knownLabels?(role: Role, aims: readonly T[]): readonly string[]
}

/**
 * Some of a language's edges. All that the engine works out about them is kept with this object, and so is shared
 * by the scopes that have it. A `mode` is that of the operand being written, such as the inside of a format string.
 */
export interface EdgeSet<T> {
  /** Literals, names, calls and prefix forms. */
  starts(mode: string | undefined): readonly Edge<T>[]
  /** What may follow an expression of this type and level. Each typing has already taken the expression. */
  edgesFrom?(type: T, level: number, mode: string | undefined): readonly Edge<T>[]
  /** The starts that these names do not hide. */
  beside?(names: readonly string[]): EdgeSet<T>
}

/** A language, with the edges that it has in every scope. */
export interface Dialect<T> extends EdgeSet<T> {
  readonly spacing: Spacing
  /** Whether a type can serve for another without becoming it. */
  readonly hasSubtypes: boolean
  /** A few types that most others lead to. If one of them leads to a goal, that settles it for all those others. */
  readonly hubs: readonly T[]
  /** Where one search gives up: the sum of the cubed sizes of the types that it has passed. */
  readonly searchLimit: number
  /** The ways to write a name, the usual one first. By default it is written as it is. */
  spellings?(name: string): readonly string[]
  /** Whether an expression of this type will serve for the aim. */
  fits(type: T, aim: T): boolean
  /** Whether an example of this type, which fits, leaves as much possible as one of any other type would. */
  isTypical(type: T, wanted: T): boolean
  /** A measure by which a type's parts are smaller than the type. */
  size(type: T): number
  /** No literal of this type is shorter. Needed if types can be far larger than they look. */
  leastLength?(type: T): number
  /** Whether a search should follow an edge between these types. Needed if edges can grow types for ever. */
  explores(from: T, to: T): boolean
  /** Smaller types, of which one leads to the aim if this type does. Nothing, if that cannot be told. */
  proxies?(type: T, aim: T): readonly T[] | undefined
  /** Whether a type has another among its parts, which an edge might then take out. */
  holds(type: T, part: T): boolean
  /**
   * Types that many others share, such that whatever finishes the text after an operand of one of them, which is
   * meant for `aim`, does so after one of `type` too. By parametricity, an abstract type is one.
   */
  generalize?(type: T, aim: T, mode: string | undefined): readonly T[]
}

/** The typing of an edge that is only a name. */
export function nameTyping<T extends Interned>(type?: T): Typing<T> {
  return {
    key: String(type?.id),
    operand: (_, given) => nameTyping(given),
    result: () => type,
    heeds: () => false,
  }
}
