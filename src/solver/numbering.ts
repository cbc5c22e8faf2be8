/**
 * The nodes of some trees in pre-order. Node `i` owns the variable `?i`, its first child is `i + 1`,
 * and each later child starts where the one before ends. Counting up visits parents first, which is
 * all the work-list that inference needs; counting down visits children first, as elaboration does.
 */
export interface Numbering<Node> {
  readonly nodes: readonly Node[]
  /** The number of each tree's root. */
  readonly roots: readonly number[]
  /** The number of each node's parent, or -1. */
  readonly parents: readonly number[]
  /** The first number after each node's subtree. */
  readonly ends: Int32Array
}

/** Numbers any trees. `pushChildren` appends a node's children, in order, to the array it is given. */
export function numberTrees<Node>(
  trees: readonly Node[],
  pushChildren: (node: Node, into: Node[]) => void,
): Numbering<Node> {
  const nodes: Node[] = []
  const roots: number[] = []
  const parents: number[] = []
  const waiting: Node[] = []
  const waitingParents: number[] = []
  for (const tree of trees) {
    roots.push(nodes.length)
    waiting.push(tree)
    waitingParents.push(-1)
    while (waiting.length > 0) {
      const node = waiting.pop()!
      const number = nodes.push(node) - 1
      parents.push(waitingParents.pop()!)
      const first = waiting.length
      pushChildren(node, waiting)
      for (let i = first; i < waiting.length; i++) waitingParents.push(number)
      for (let low = first, high = waiting.length - 1; low < high; low++, high--) {
        const child = waiting[low]!
        waiting[low] = waiting[high]!
        waiting[high] = child
      }
    }
  }

  const ends = new Int32Array(nodes.length)
  for (let number = nodes.length - 1; number >= 0; number--) {
    const end = (ends[number] ||= number + 1)
    const parent = parents[number]!
    if (parent >= 0) ends[parent] ||= end
  }
  return { nodes, roots, parents, ends }
}
