/** Vertices that all reach one another. `cyclic` is false only for a lone vertex with no loop. */
export interface Component {
  readonly members: readonly number[]
  readonly cyclic: boolean
}

/**
 * The strongly connected components that `roots` reach in a graph on `0..size`, each after those it
 * points to. This is Tarjan's algorithm on an explicit stack.
 */
export function components(
  size: number,
  roots: Iterable<number>,
  successors: (vertex: number) => readonly number[],
): Component[] {
  const FINISHED = 0x7fffffff
  const found: Component[] = []
  /** The lowest place on `open`, from 1, that a vertex is known to reach; 0 before it is visited. */
  const lowest = new Int32Array(size)
  const open: number[] = []
  const path: { vertex: number; place: number; edges: readonly number[]; next: number }[] = []
  const enter = (vertex: number): void => {
    lowest[vertex] = open.push(vertex)
    path.push({ vertex, place: open.length, edges: successors(vertex), next: 0 })
  }

  for (const root of roots) {
    if (lowest[root] === 0) enter(root)
    while (path.length > 0) {
      const frame = path[path.length - 1]!
      const { vertex, place, edges } = frame
      if (frame.next < edges.length) {
        const target = edges[frame.next]!
        if (lowest[target] === 0) enter(target)
        else lowest[vertex] = Math.min(lowest[vertex]!, lowest[edges[frame.next++]!]!)
        continue
      }
      path.pop()
      if (lowest[vertex] !== place) continue
      const members = open.splice(place - 1)
      for (const member of members) lowest[member] = FINISHED
      found.push({ members, cyclic: members.length > 1 || edges.includes(vertex) })
    }
  }
  return found
}
