import { mapSubtrees } from "../src/language/children.ts"
import type { DefinitionReference, Node } from "../src/language/index.ts"
import type { Program } from "../src/language/program.ts"
import type { Reifier } from "../src/solver/index.ts"
import type { TypedBase } from "./typed.ts"

/**
 * The typed node for each number: node `i` with the type of `?i`. It counts down, so that a node's
 * children are built before it is, and checks that each child is where the numbering put it.
 */
export function elaborate(program: Program, reifier: Reifier): TypedBase[] {
  const { nodes } = program.numbering
  // oxlint-disable-next-line unicorn/no-new-array -- Array.from is several times slower
  const typed = new Array<TypedBase>(nodes.length)
  let cursor = 0
  const nextChild = (child: Node): TypedBase => {
    const number = cursor
    if (nodes[number] !== child) throw new Error(`the elaborator is out of step at ?${number}`)
    cursor += child.size
    return typed[number]!
  }

  for (let id = nodes.length - 1; id >= 0; id--) {
    const tree = nodes[id]!
    const { primitive, span } = tree
    const { sort, tag, children, forms, callee } = primitive
    const node: TypedBase & Record<string, unknown> = {
      sort,
      tag,
      primitive,
      id,
      type: reifier.typeOf(id),
      span,
    }
    cursor = id + 1
    for (let at = 0; at < children.length; at++) {
      const held = tree.held(at)
      node[children[at]!.name] =
        at === callee
          ? program.resolve(held as DefinitionReference)
          : mapSubtrees(forms[at]!, held, nextChild)
    }
    typed[id] = node
  }
  return typed
}
