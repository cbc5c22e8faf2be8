import * as elaborator from "../elaborator/typed.ts"
import type { Held } from "../src/framework/children.ts"
import type { BuiltinPrimitive } from "./builtin.ts"
import type { Sort } from "./children.ts"
import type { Primitive } from "./tree.ts"

/** What every typed node has, beside one property for each of its primitive's children. A lambda has the type of its parameter. */
export type TypedBase<S extends Sort = Sort, Tag extends string = string> = elaborator.TypedBase<
  S,
  Tag,
  Primitive
>

type TypedOf<P, All extends Primitive> =
  P extends Primitive<infer S, infer Tag, infer Children>
    ? TypedBase<S, Tag> & { readonly [C in Children[number] as C["name"]]: Held<C, TypedSorts<All>> }
    : never

/** The typed nodes of each sort in a language whose primitives are `P`. Each is a union told apart by `tag`. */
export interface TypedSorts<P extends Primitive = BuiltinPrimitive> {
  readonly format: TypedOf<Extract<P, { sort: "format" }>, P>
  readonly expr: TypedOf<Extract<P, { sort: "expr" }>, P>
  readonly pattern: TypedOf<Extract<P, { sort: "pattern" }>, P>
  readonly lambda: TypedOf<Extract<P, { sort: "lambda" }>, P>
  readonly num: TypedOf<Extract<P, { sort: "num" }>, P>
  readonly view: TypedOf<Extract<P, { sort: "view" }>, P>
  readonly viewFormat: TypedOf<Extract<P, { sort: "viewFormat" }>, P>
  readonly dynamic: TypedOf<Extract<P, { sort: "dynamic" }>, P>
  /** A call holds the index of its definition. */
  readonly definition: number
}

/** A typed node of some sort, or of any. */
export type TypedNode<S extends Sort = Sort, P extends Primitive = BuiltinPrimitive> = TypedSorts<P>[S]

/** A Format with a type on every node. Switch on `tag`. */
export type TypedFormat<P extends Primitive = BuiltinPrimitive> = TypedNode<"format", P>

/** An Expr with a type on every node. Switch on `tag`. */
export type TypedExpr<P extends Primitive = BuiltinPrimitive> = TypedNode<"expr", P>

/** A Pattern with a type on every node. Switch on `tag`. */
export type TypedPattern<P extends Primitive = BuiltinPrimitive> = TypedNode<"pattern", P>

/** The nodes directly under a typed node, in the order of their numbers. */
export function subtreesOf(node: TypedBase): TypedBase[] {
  return elaborator.subtreesOf(node) as TypedBase[]
}
