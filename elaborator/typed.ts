import type { Span } from "../src/diagnostics/index.ts"
import { mapSubtrees } from "../src/framework/children.ts"
import type { Primitive } from "../src/framework/primitive.ts"
import type { UType, UVar } from "../src/solver/index.ts"

/** What every typed node has, beside one property for each of its primitive's children. */
export interface TypedBase<
  S extends string = string,
  Tag extends string = string,
  P extends Primitive = Primitive,
> {
  readonly sort: S
  readonly tag: Tag
  /** Its declaration, for code that treats all primitives alike. */
  readonly primitive: P
  /** Its number in the traversal, which is also its variable. */
  readonly id: UVar
  readonly type: UType
  readonly span: Span | undefined
}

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

const lengthOf = ({ span }: TypedBase): number => span!.end - span!.start

/** The node with the shortest span round an offset of a source. Of several, the first: a shorthand's outermost. */
export function nodeAt(nodes: readonly TypedBase[], name: string, offset: number): TypedBase | undefined {
  let best: TypedBase | undefined
  for (const node of nodes) {
    const { span } = node
    if (span?.source.name !== name || offset < span.start || offset >= span.end) continue
    if (!best || lengthOf(node) < lengthOf(best)) best = node
  }
  return best
}
