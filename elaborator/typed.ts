import type { Span } from "../src/diagnostics/index.ts"
import { type Held, mapSubtrees } from "../src/framework/children.ts"
import type { BuiltinPrimitive, Primitive, Sort } from "../formats/language.ts"
import type { UType, UVar } from "../src/solver/index.ts"

/** What every typed node has, beside one property for each of its primitive's children. */
export interface TypedBase<S extends Sort = Sort, Tag extends string = string> {
  readonly sort: S
  readonly tag: Tag
  /** Its declaration, for code that treats all primitives alike. */
  readonly primitive: Primitive
  /** Its number in the traversal, which is also its variable. */
  readonly id: UVar
  /** For a lambda, the type of its parameter. */
  readonly type: UType
  readonly span: Span | undefined
}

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

/** What a typed node's child holds, by the child's name. */
export const heldBy = (node: TypedBase, name: string): unknown =>
  (node as unknown as Record<string, unknown>)[name]

/** The nodes directly under a typed node, in the order of their numbers. */
export function subtreesOf(node: TypedBase): TypedBase[] {
  const subtrees: TypedBase[] = []
  for (const { name, form } of node.primitive.children) {
    mapSubtrees(form, heldBy(node, name), (subtree: TypedBase) => subtrees.push(subtree))
  }
  return subtrees
}
