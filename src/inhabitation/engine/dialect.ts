/** What the engine needs to know of a language. It never looks inside a type. */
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
  /** Other edges reach all that this one does, so a search never starts it. */
  readonly isRedundant?: boolean | undefined
  /** Its syntax or typing holds in one scope only, as a name's does, so what it leads to is not shared. */
  readonly isScoped?: boolean | undefined
}

/** An edge that has yet to take its left operand, which must bind at `leftLevel`. */
export interface Continuation<T> extends Edge<T> {
  readonly leftLevel: number
}

/** The edges of those continuations that take an expression of this type and level. */
export function continued<T>(continuations: readonly Continuation<T>[], type: T, level: number): Edge<T>[] {
  return continuations.flatMap((each) => {
    const typing = level >= each.leftLevel ? each.typing.operand!("left", type) : undefined
    return typing ? [{ ...each, typing }] : []
  })
}

/**
 * An edge's typing rule, part-way through its operands. Immutable.
 *
 * `operand`, `lexeme`, `label` and `result` decide what is well typed. The rest only guides the search for
 * a way to finish: poor advice can block a good text, but cannot let a bad one through. An `aim` is a type
 * that the surrounding text could use.
 */
export interface Typing<T> {
  /** Equal for two typings at one point of the syntax only if they have the same future. */
  readonly key: string
  /** Whether the result depends on what is still to be written, so that the aim matters. */
  readonly open: boolean
  operand?(role: Role, type: T): Typing<T> | undefined
  /** Takes the index of the pattern that matched. Without this method, every match is taken as it is. */
  lexeme?(role: Role, match: number): Typing<T> | undefined
  /** Takes a label as written. The empty text stands for a fresh label that is never mentioned again. */
  label?(text: string): Typing<T> | undefined
  result(): T | undefined
  /** The result, if that is plain before the operands are written. */
  foresee?(): T | undefined
  /** For an open typing: false if no choice of operands could turn the result into the aim. */
  mayBecome?(aim: T): boolean
  /** The types worth trying for an operand. */
  wants?(role: Role, aim: T | undefined): readonly T[]
  /** Whether an optional or repeated part is needed. It must turn false after finitely many. */
  wantsMore?(aim: T | undefined): boolean
  /** The labels worth trying that start with `prefix`, as written. One will do where order is free. */
  wantsLabels?(aim: T | undefined, prefix: string): readonly string[]
  /** Whether every label that starts so is new, and as good as any other new one. */
  isFresh?(prefix: string): boolean
}

/** How lexemes are kept apart. */
export interface Spacing {
  /** The whitespace characters. A space must be one of them. */
  readonly characters: string
  /** The most whitespace characters in a row. */
  readonly limit: number
  /** Pairs of characters, such as `--`, that need a space between them. Two word characters always do. */
  readonly fusing: readonly string[]
}

/** The neighbouring characters in words: written side by side, two such could be read as one word. */
export function pairsIn(words: readonly string[]): string[] {
  return words.flatMap((word) => Array.from({ length: word.length - 1 }, (_, at) => word.slice(at, at + 2)))
}

/** A language, with the bindings of one scope. */
export interface Dialect<T> {
  /** Names, literals, calls and prefix forms. */
  readonly starts: readonly Edge<T>[]
  readonly spacing: Spacing
  /**
   * The same language with no bindings, which many scopes share. Every text of it must be one of this dialect
   * and have the same type, and an edge that is not scoped must be the same object wherever it is met.
   */
  readonly common?: Dialect<T> | undefined
  /** For a common dialect whose own caches can outgrow its graph: how many phrases they weigh. */
  readonly ballast?: number
  /** Whether a type can serve for another without becoming it. */
  readonly hasSubtypes: boolean
  /** What may follow an expression of this type and level. Each typing has already taken the expression. */
  edgesFrom(type: T, level: number): readonly Edge<T>[]
  /** Whether an expression of this type will serve for the aim. */
  fits(type: T, aim: T): boolean
  /** A measure by which a type's parts are smaller than the type. */
  size(type: T): number
  /** No literal of this type is shorter. Needed if types can be far larger than they look. */
  leastLength?(type: T): number
  /** Whether a search should follow an edge between these types. Needed if edges can grow types for ever. */
  explores?(from: T, to: T): boolean
  /** The dialect of operands marked with this mode, such as those inside a format string. */
  nested?(mode: string): Dialect<T>
}

/** The typing of an edge whose result is known from the start, and whose lexemes do not matter. */
export function constantTyping<T extends Interned>(type: T): Typing<T> {
  return { key: String(type.id), open: false, result: () => type }
}
