import type { ElemSet, Labelled, Term, UVar } from "../solver/index.ts"
import type { Arm, DefinitionReference } from "./children.ts"
import type { Code } from "./codes.ts"

/**
 * What a typing rule can say. State the node's own type first: if that conflicts with what its parent
 * expects, the rest of the rule goes on apart from the parent, and the one mistake is reported once.
 */
export interface Typing<Namespace extends string = string> {
  /** `a ≃ b`. */
  equiv(a: Term, b: Term): void
  /** `subject ∈ set`. */
  elem(subject: UVar, set: ElemSet): void
  /** `tuple[index] ≃ item`. */
  projIndex(tuple: UVar, index: number, item: Term): void
  /** `record.label ≃ field`. */
  projField(record: UVar, label: string, field: Term): void
  /** `seq ≃ [element]`. */
  projElem(seq: UVar, element: Term): void
  /** The child may have any type. A rule that says nothing at all of a child is refused. */
  ignore(child: UVar): void

  /** A helper variable. It does not disturb the numbering of nodes. */
  fresh(): UVar
  /** `(A, B, ...)`. */
  tuple(items: readonly Term[]): UVar
  /** `{a: A, ...}`. A repeated label is reported. */
  record(fields: readonly Labelled<Term>[]): UVar
  /** `[element]`. */
  seq(element: Term): UVar
  /** `Option<value>`. */
  option(value: Term): UVar
  /** `Name<A, ...>`, where `Name` is one of the `typeConstructors`. */
  named(name: string, args: readonly Term[]): UVar
  /** An open variant set with this case. */
  variant(label: string, payload: Term): UVar

  /** `lambda: from → to`. */
  lambda(lambda: UVar, from: Term, to: Term): void
  /** Puts a name in scope in the child `body`. */
  bind(name: string, type: Term, body: UVar, namespace?: Namespace): void
  /** The type of a name in scope. One that is not is reported. */
  lookup(name: string, namespace?: Namespace): UVar
  /** Each pattern has the scrutinee's type and binds its names in its body, which has the result's. */
  match(scrutinee: UVar, arms: readonly Arm<UVar, UVar>[], result: UVar): void
  /** For a pattern: puts a name in scope in the body of the arm that the pattern is part of. */
  declare(name: string, type: Term): void
  /** For a pattern: each of these has the node's type, and all must declare the same names at the same types. */
  alternatives(patterns: readonly UVar[]): void
  /** For a pattern: the names that `pattern` declares are in scope in the later child `condition` too. */
  guard(pattern: UVar, condition: UVar): void
  /** @internal Keeps the node for the language's `review`. */
  mark(): void
  /** The node calls a definition, and has its type. */
  call(definition: DefinitionReference, args: readonly UVar[], handles: readonly UVar[]): void
  /** The node is a hole. One without a name stands for text that did not parse. */
  hole(name: string): void
  /** Reports an error at the node. */
  report(code: Code, message: string, help?: string): void
}

/** What the rule of a declared language can say. */
export interface Rules extends Omit<Typing, "option" | "lambda" | "call" | "hole"> {
  /** Reports an error at the node, under a code of the language's own. */
  report(code: string, message: string, help?: string): void
  /** The child's value is used as an `expected`: it has that type, or one that a declared coercion turns into it. */
  coerce(child: UVar, expected: Term): void
  /** A closed variant set with just these cases. A repeated label is reported. */
  cases(cases: readonly Labelled<Term>[]): UVar
  /** Puts a name in scope in the child `body`, with the type of the earlier child `value` made as general as it can be. */
  generalize(name: string, value: UVar, body: UVar): void
  /**
   * An annotation's variable, which stands for any type, or for any in an Elem set. One name and set are one variable.
   * With fields, it is a new record of which only those are known. It may stand in the children before a generalised value.
   */
  rigid(name: string, bound?: ElemSet | readonly Labelled<Term>[]): UVar
}
