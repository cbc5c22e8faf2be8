/** The framework's primitives and trees, at the sorts of the Format language. */
import type { Span } from "../src/diagnostics/index.ts"
import * as declared from "../src/framework/primitive.ts"
import type * as framework from "../src/framework/tree.ts"
import type { Parameter } from "../src/framework/tree.ts"
import type * as rules from "../src/framework/typing.ts"
import type { Child, Sort } from "./children.ts"

/** Values, views, dynamic formats and the formats that are parameters are named apart. */
export type Namespace = "variable" | "view" | "dynamic format" | "format"

/** What a typing rule can say. */
export type Typing = rules.Typing<Namespace>

/** All that there is to say about a primitive. Syntax, JSON, builders and typed trees follow from it. */
export type Declaration<
  S extends Sort,
  Tag extends string,
  Children extends readonly Child[],
> = declared.Declaration<S, Tag, Children>

/** A declared primitive, with its rule's parameters forgotten so that all can be handled alike. */
export type Primitive<
  S extends Sort = Sort,
  Tag extends string = string,
  Children extends readonly Child[] = readonly Child[],
> = declared.Primitive<S, Tag, Children>

/** Declares a primitive. Add it to a language with `extend`. */
export function primitive<S extends Sort, const Tag extends string, const Children extends readonly Child[]>(
  declaration: Declaration<S, Tag, Children>,
): Primitive<S, Tag, Children> {
  return declared.primitive(declaration)
}

/** A tree before inference: a primitive, and what each of its children holds. Builders and readers make them. */
export type Node<S extends Sort = Sort> = framework.Node<S, Child>

/** A description of some bytes and of the value that they stand for. */
export type Format = Node<"format">

/** A computation that reads nothing. */
export type Expr = Node<"expr">

/** A test on a value that may bind its parts. */
export type Pattern = Node<"pattern">

/** A named format. */
export interface Definition {
  readonly name: string
  readonly parameters?: readonly Parameter[]
  /** The names of its view parameters. */
  readonly views?: readonly string[]
  readonly format: Format
  /** The span of its name. */
  readonly span?: Span | undefined
  /** @internal Its heading did not parse, so nothing is known of its parameters. */
  readonly malformed?: boolean
}

/** Definitions, which may refer to one another in any order. */
export interface Module {
  readonly definitions: readonly Definition[]
}
