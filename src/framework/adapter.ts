/** Turns the tree of a front end that has its own parser into the framework's. */
import { didYouMean, type Span } from "../diagnostics/index.ts"
import { type Child, mapSubtrees } from "./children.ts"
import type { Primitive } from "./primitive.ts"
import { type Deep, descend, run } from "./recurse.ts"
import { type Node, node } from "./tree.ts"

/** One node of a front end's own: the tag of its primitive, and what each child holds by its name. Subtrees are its own nodes. */
export interface Described {
  readonly tag: string
  readonly span?: Span | undefined
  readonly [child: string]: unknown
}

/**
 * The tree, and the front end's nodes by their numbers.
 *
 * @throws TypeError for a node that no primitive of its sort describes.
 */
export function adapt<Own>(
  root: Own,
  describe: (own: Own) => Described,
  sort: string,
  primitives: readonly Primitive[],
): { readonly tree: Node; readonly nodes: readonly Own[] } {
  const nodes: Own[] = []
  function* convert(own: Own, wanted: string): Deep<Node> {
    nodes.push(own)
    const described = describe(own)
    const ofSort = primitives.filter((each) => each.sort === wanted)
    const primitive = ofSort.find(({ tag }) => tag === described.tag)
    if (!primitive) {
      const help = didYouMean(
        String(described.tag),
        ofSort.map(({ tag }) => tag),
      )
      throw new TypeError(
        `the sort \`${wanted}\` has no primitive \`${described.tag}\`${help ? `: ${help}` : ""}`,
      )
    }
    const args: unknown[] = []
    for (const child of primitive.children) {
      const held = described[child.name]
      if (!isHeld(child, held))
        throw new TypeError(`this \`${primitive.tag}\` has no fitting \`${child.name}\``)
      const [subtrees, converted]: [Own[], Node[]] = [[], []]
      mapSubtrees(child.form, held, (subtree: Own) => subtrees.push(subtree))
      for (const [at, subtree] of subtrees.entries()) {
        const { sort: inner, patternSort } = child as Exclude<Child, { form: "data" }>
        converted.push(yield* descend(convert(subtree, patternSort && at % 2 === 0 ? patternSort : inner)))
      }
      let next = 0
      args.push(mapSubtrees(child.form, held, () => converted[next++]))
    }
    return node(primitive, args, described.span)
  }
  return { tree: run(convert(root, sort)), nodes }
}

const isHeld = ({ form, omittable }: Child, held: unknown): boolean =>
  held === undefined ? omittable : ["data", "one", "optional"].includes(form) || Array.isArray(held)
