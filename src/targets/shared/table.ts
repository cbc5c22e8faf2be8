/** What a programming language has to say of itself. `notation.ts` is the short way to write it. */
import type { Type } from "../types/type.ts"
import type { EdgeKind } from "../../inhabitation/dialect.ts"
import type { Spacing } from "../../inhabitation/spacer.ts"
import type { Role, Syntax } from "../../inhabitation/syntax.ts"
import type { Facts } from "./narrowing.ts"
import type { Typer, TypeRules } from "./typer.ts"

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

/** How a form passes on what tests have shown. It gets the operands with their places and facts. `flow.ts` has the usual ones. */
export interface Flow {
  /** Whether the last of these operands may be written, where that depends on more than its type. */
  admits?(operands: readonly Type[], typer: Typer): boolean
  /** What is known in the next operand. */
  assumes?(operands: readonly Type[], typer: Typer): Facts
  /** The result with what it shows. `names` are those that the form has bound, as fields, and `first` is the place of one. */
  result?(type: Type, operands: readonly Type[], typer: Typer, names: readonly Type[], first?: Type): Type
}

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
  /** For a declared function: its type. */
  readonly signature?: Type
  readonly flow?: Flow
  /** With a rule: how the names from outside change their types in the next operand, as under C++'s `[=]`. */
  readonly outside?: (operands: readonly Type[], typer: Typer) => ((name: Type) => Type) | undefined
  /** With a rule: it is asked even about operands of which nothing is known. Otherwise those make the result unknown. */
  readonly takesUnknown?: boolean
  /** With a rule: its result, if that is always the same. */
  readonly gives?: Type
  /** Where its result is not always the same: whether a search should try it for an aim. */
  readonly mayGive?: (aim: Type, typer: Typer) => boolean
  /** Whether its result is one of its operands, as with `a ? b : c` or `a ?? b`. A search starts it only with an aim. */
  readonly chooses?: boolean
  /** With a rule: what is always left of the preceding expression in the result, if anything is. */
  readonly keeps?: (left: Type, typer: Typer) => Type | undefined
  /** With a rule: more types for a search to try as the next operand, given those so far and the aim. */
  readonly wants?: (operands: readonly Type[], aim: Type | undefined, typer: Typer) => readonly Type[]
  /** With a rule: whether a search should take an optional or repeated part. It must come to say no. */
  readonly wantsMore?: (operands: readonly Type[], aim: Type | undefined, typer: Typer) => boolean
  /** With bound names: a type whose `expecting` forms may start any operand inside, as an implicit receiver's members do. */
  readonly opens?: Type
  /** With a rule: the labels that it may treat apart from all others next. A `listedLabel` is one of these. */
  readonly labels?: (operands: readonly Type[], role: Role, typer: Typer) => readonly string[]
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
  /** How it is written, if not as one word with the member's name. */
  readonly syntax?: Syntax
  /** The type whose members it reaches, if it applies. `noted` is the same type with its place or facts. */
  target(type: Type, typer: Typer, noted?: Type): Type | undefined
  /** The type of the whole, from the member's. */
  wrap?(result: Type, typer: Typer): Type | undefined
  /** Whether a plain `.` after it goes on from the member's own type, as in TypeScript's `a?.b.c`. */
  readonly shortCircuits?: boolean
  /** Whether an index or a call may follow it too, as in `a?.[0]`. */
  readonly reachesBrackets?: boolean
}

/** The result of a call with these arguments, if it is well typed. */
export type Call = (args: readonly Type[]) => Type | undefined

/** The standard and declared functions and members, by their names. */
export interface Callable {
  functions(): ReadonlyMap<string, Call>
  /** Whether several functions have this name. */
  isOverloaded(name: string): boolean
  members(receiver: Type): ReadonlyMap<string, Call>
  /** The names of the declared functions that have just this type. */
  declaredAs(signature: Type): readonly string[]
}

/** Forms that may start an expression only where a type is expected. Its undecided parts are flexible. */
export type Expecting = (expected: Type, typer: Typer, library: Callable) => readonly Form[]

/** What the syntax of an unknown type is made of. Each piece takes whatever has its shape. */
export interface UnknownPieces {
  /** The unknown type, which all of that syntax gives and takes. */
  readonly type: Type
  readonly value: Syntax
  readonly name: Syntax
  /** A name that is bound to an unknown value. */
  readonly parameter: Syntax
  readonly typeText: Syntax
  /** `<A, B>`. */
  readonly typeArguments: Syntax
}

/** What may be written with a type of which nothing is known, beside `.name`, `(…)`, `[…]`, operators and lambdas. */
export interface UnknownSyntax {
  /** The characters that a name may have beside letters, digits and `_`. */
  readonly letters?: string
  /** Whether a keyword may be the name of a member. */
  readonly hasKeywordMembers?: boolean
  /** All that stands between the parentheses of a call, if that is more than values with commas between them. */
  arguments?(pieces: UnknownPieces): Syntax
  /** What a value of the type `any` may be indexed by, if not by everything. */
  readonly key?: Type
  /** What may follow a value. */
  postfix(pieces: UnknownPieces): readonly Syntax[]
  /** What may follow a value that may be absent, but for a member. */
  chained?(pieces: UnknownPieces): readonly Syntax[]
  /** What starts an expression with the name of a type. */
  constructions?(typeName: Syntax, pieces: UnknownPieces): readonly Syntax[]
  /** What starts one only where an unknown type is expected. */
  expected?(pieces: UnknownPieces): readonly Syntax[]
  /** The type for which the table offers lambdas like a function, if that is not the function's own. */
  callback?(signature: Type): Type
}

export interface LanguageTable extends TypeRules {
  readonly spacing: Spacing
  /** The words that cannot name a member, with spaces between them. */
  readonly keywords: string
  readonly forms: readonly Form[]
  readonly unknown: UnknownSyntax
  /** Asked about each type that the scope mentions. */
  readonly families?: readonly Family[]
  /** Asked about the goal, and about the type of each parameter. Lambdas are among them. */
  readonly expecting?: readonly Expecting[]
  /** Whether a lambda's parameters get their types only from the arguments before it. */
  readonly readsArgumentsInOrder?: boolean
  /** The name that binds nothing, and may come twice. */
  readonly discard?: string
  /** Forms that spell out the name of a binding, where no other expression will do. */
  bindingForms?(bindings: ReadonlyMap<string, Type>, typer: Typer): readonly Form[]
  /** Asked about each view of an expression, for forms with that very type as their receiver. */
  readonly ownForms?: Family
  readonly accessors?: readonly Accessor[]
  /** Whether a member hides those of the same name in later views. By default it only outranks them. */
  readonly hidesMembers?: boolean
  /** Whether a binding hides the class of its name after `new`. By default types have names of their own. */
  readonly classesAreValues?: boolean
  /** The goal that the empty text meets, if it is not `void`. */
  readonly nothing?: Type
  /** The largest type, in nodes, that a search builds without being asked for it. By default 4. */
  readonly sizeLimit?: number
  /** Whether any example that fits a type is as good as another, so that a search need not look for one of that very type. */
  takesAnyExample?(wanted: Type): boolean
  /** Narrows the types within that size which a search builds, given the basic ones and the parts of the one that it is at. */
  explores?(from: Type, to: Type, mentioned: ReadonlySet<Type>): boolean
}
