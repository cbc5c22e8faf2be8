import { arrayOf } from "./arrays.ts"
import type { UVar } from "./types.ts"

/**
 * Numbers the nodes of some trees in pre-order: node `i` owns the variable `?i`, its first child is
 * `i + 1`, and each later child starts where the one before ends. As every node knows the size of its
 * subtree, this takes no pass of its own. Whoever visits a node places its children, so counting up
 * through a tree is all the work-list that inference needs.
 */
export class Numbering<Node extends { readonly size: number }> {
  /** The nodes by number, as far as they have been placed. */
  readonly nodes: readonly Node[]
  /** The number of each tree's root. */
  readonly roots: readonly UVar[]
  /** The number of each node's parent, or -1. */
  readonly parents: Int32Array
  private parent: UVar = -1
  private next: UVar = 0

  constructor(trees: readonly Node[]) {
    const count = trees.reduce((sum, { size }) => sum + size, 0)
    this.nodes = arrayOf(count)
    this.parents = new Int32Array(count)
    this.roots = trees.map((tree) => this.place(tree))
  }

  /** Turns to the children of a node. */
  open(parent: UVar): void {
    this.parent = parent
    this.next = parent + 1
  }

  /** Gives the next child of the open node its number. */
  place(child: Node): UVar {
    const number = this.next
    ;(this.nodes as Node[])[number] = child
    this.parents[number] = this.parent
    this.next += child.size
    return number
  }

  /** The first number after a node's subtree. */
  endOf(number: UVar): UVar {
    return number + this.nodes[number]!.size
  }
}
