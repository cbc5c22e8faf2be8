/** What a programming language has to say of itself. `notation.ts` is the short way to write it. */
import type { Type } from "../types/type.ts"
import type { EdgeKind } from "../../inhabitation/dialect.ts"
import type { Spacing } from "../../inhabitation/spacer.ts"
import type { Syntax } from "../../inhabitation/syntax.ts"
import type { Typer } from "./typer.ts"

/** The types that a variable in a pattern may stand for. */
export interface TypeClass {
  admits(type: Type, typer: Typer): boolean
  /** Some of them, for a search to try. */
  readonly samples: readonly Type[]
}

/**
 * Computes a result that no pattern can express, or refuses. It gets the types of the receiver or left
 * operand, if any, and of the operands and typed lexemes, in order and as they are: `1` is a constant.
 */
export type Rule = (operands: readonly Type[], typer: Typer) => Type | undefined

/** One way to write an expression. It starts one, unless it has a `receiver` or a `left` operand. */
export interface Form {
  readonly kind: EdgeKind
  /** How it is shown, starting with its first word. */
  readonly pattern: string
  readonly description?: string
  /** Of forms that read the same text, the first that fits gives the type. This moves one up the order. */
  readonly priority?: number
  /** A text that fits this form is an error, whatever a later form would make of it. */
  readonly refuses?: boolean
  /** Other forms reach all that this one does, so a search starts it only for a type that nothing else gives. */
  readonly isRedundant?: boolean
  /** A pattern that one of the views of the preceding expression must match exactly. */
  readonly receiver?: Type
  /** With a receiver: the name that is written after an accessor, ahead of the syntax. */
  readonly member?: string
  /** A pattern that the preceding expression is passed to, as an argument would be. */
  readonly left?: Type
  /** How tightly the preceding expression must bind. By default, as an atom. */
  readonly leftLevel?: number
  /** With a `left`: it may not follow a chain of members that can short-circuit. */
  readonly outsideChains?: boolean
  /** How tightly the result binds. By default, as an atom. */
  readonly level?: number
  /** Each operand's role is the pattern that it is passed to. */
  readonly syntax: readonly Syntax[]
  readonly result: Type | Rule
  readonly classes?: ReadonlyMap<string, TypeClass>
  /** Variables that are decided from the start. */
  readonly given?: ReadonlyMap<string, Type>
  /** With a rule: its result, if that is always the same. */
  readonly gives?: Type
  /** Whether its result is one of its operands, as with `a ? b : c` or `a ?? b`. A search starts it only with an aim. */
  readonly chooses?: boolean
  /** With a rule: what is always left of the preceding expression in the result, if anything is. */
  readonly keeps?: (left: Type, typer: Typer) => Type | undefined
  /** With a rule: more types for a search to try as the next operand, given those so far and the aim. */
  readonly wants?: (operands: readonly Type[], aim: Type | undefined, typer: Typer) => readonly Type[]
  /** With a rule: whether a search should take an optional or repeated part. It must come to say no. */
  readonly wantsMore?: (operands: readonly Type[], aim: Type | undefined, typer: Typer) => boolean
  /** The modes in which it may not be written. An operand with a mode puts all that is inside it in that mode. */
  readonly notIn?: readonly string[]
  /** The one mode in which it may be written. */
  readonly onlyIn?: string
}

/** Forms that are made for a type, such as its cast or its literal. */
export type Family = (type: Type, typer: Typer) => readonly Form[]

/** A way to reach a member other than the plain `.`, such as `?.` or `->`. */
export interface Accessor {
  readonly symbol: string
  /** The type whose members it reaches, if it applies. */
  target(type: Type, typer: Typer): Type | undefined
  /** The type of the whole, from the member's. */
  wrap?(result: Type, typer: Typer): Type | undefined
  /** Whether a plain `.` after it goes on from the member's own type, as in TypeScript's `a?.b.c`. */
  readonly shortCircuits?: boolean
  /** Whether an index or a call may follow it too, as in `a?.[0]`. */
  readonly reachesBrackets?: boolean
}

export interface LanguageTable {
  readonly spacing: Spacing
  /** The words that cannot name a member, with spaces between them. */
  readonly keywords: string
  /** The types that count as mentioned in every scope. A search passes through them, and tries the first where any will do. */
  readonly basics: readonly Type[]
  readonly forms: readonly Form[]
  /** Asked about each type that the scope mentions. */
  readonly families?: readonly Family[]
  /** Forms that spell out the name of a binding, where no other expression will do. */
  bindingForms?(bindings: ReadonlyMap<string, Type>, typer: Typer): readonly Form[]
  /** Asked about each view of an expression, for forms with that very type as their receiver. */
  readonly ownForms?: Family
  readonly accessors?: readonly Accessor[]
  /** Whether a member hides those of the same name in later views. By default it only outranks them. */
  readonly hidesMembers?: boolean
  /** Whether a binding hides the class of its name after `new`. By default types have names of their own. */
  readonly classesAreValues?: boolean
  /** Whether the context may still widen an inferred type argument, as it makes `[1]` a `list[float]`. */
  readonly isTargetTyped: boolean
  /** Whether `join` is kept for literals and operators, so that of two arguments one must hold the other. */
  readonly keepsArgumentsApart?: boolean
  /** The type argument that nothing decides, as in `[].length`. Without one, such an expression is an error. */
  readonly undecided?: Type
  /** The goal that the empty text meets, if it is not `void`. */
  readonly nothing?: Type
  /** The largest type, in nodes, that a search builds without being asked for it. By default 4. */
  readonly sizeLimit?: number
  /** Narrows the types within that size which a search builds, given the basic ones and the parts of the one that it is at. */
  explores?(from: Type, to: Type, mentioned: ReadonlySet<Type>): boolean
  /** The type of a name, from its declared type. */
  nameType?(declared: Type, typer: Typer): Type
  /** The type argument inferred from an expression. By default constants and literals widen. */
  inferred?(type: Type, typer: Typer): Type | undefined
  /** The types whose members an expression has, nearest first, given its settled, widened type and supertypes. */
  views?(type: Type, inherited: readonly Type[], typer: Typer): readonly Type[]
  /** Overrides assignability, unless it returns undefined. */
  fits?(from: Type, to: Type, typer: Typer): boolean | undefined
  /** Overrides `fits` for an operand or argument, unless it returns undefined. */
  passes?(from: Type, to: Type, typer: Typer): boolean | undefined
  /** The one type for two operands passed to one variable. `shared` is whichever of them holds the other. */
  join?(left: Type, right: Type, shared: Type | undefined, typer: Typer): Type | undefined
}
