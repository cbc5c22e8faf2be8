/** The part of a graph that reaches a goal, as Mermaid or DOT. */
import type { Interned } from "./dialect.ts"
import type { TypeGraph } from "./type-graph.ts"

/** Types as nodes, and the operations between two of them as one link. */
export interface Diagram {
  readonly nodes: readonly {
    readonly type: string
    readonly bindings: readonly string[]
    readonly isGoal: boolean
  }[]
  /** `from` and `to` are positions in `nodes`. */
  readonly links: readonly {
    readonly from: number
    readonly to: number
    readonly operations: readonly string[]
  }[]
}

/** The most operations that a link's label lists. */
const LABEL_LIMIT = 3

/** The goal, each binding that can reach it, the types on their shortest paths, and the steps that lead nearer. */
export function diagramOf<T extends Interned>(
  graph: TypeGraph<T>,
  goal: T,
  bindings: ReadonlyMap<string, T>,
  { show, serves }: { show(type: T): string; serves(type: T): boolean },
): Diagram {
  const nodes = [{ type: show(goal), bindings: [] as string[], isGoal: true }]
  const distances = new Map<T, number>()
  const nodeOf = (type: T): number => {
    const shown = show(type)
    const known = nodes.findIndex((node) => node.type === shown)
    return known >= 0 ? known : nodes.push({ type: shown, bindings: [], isGoal: false }) - 1
  }
  for (const [name, type] of bindings) {
    const path = graph.shortestPath(type, goal)
    if (!path) continue
    nodes[nodeOf(type)]!.bindings.push(name)
    for (const [at, passed] of [type, ...path.map((step) => step.to)].entries())
      distances.set(passed, path.length - at)
  }

  const links = new Map<string, { from: number; to: number; operations: string[] }>()
  const link = (from: number, to: number, operation: string) => {
    if (from === to) return
    if (!links.has(`${from} ${to}`)) links.set(`${from} ${to}`, { from, to, operations: [] })
    const { operations } = links.get(`${from} ${to}`)!
    if (!operations.includes(operation)) operations.push(operation)
  }
  for (const [type, distance] of distances) {
    const steps = distance === 0 ? [] : graph.from(type, goal)
    if (distance === 0) link(nodeOf(type), 0, "as it is")
    for (const { to, example } of steps.toSorted(
      (left, right) => left.example.length - right.example.length,
    )) {
      const isNearer = (distances.get(to) ?? Infinity) < distance
      if (isNearer || serves(to)) link(nodeOf(type), isNearer ? nodeOf(to) : 0, example)
    }
  }
  return { nodes, links: [...links.values()] }
}

const nodeLines = ({ type, bindings }: Diagram["nodes"][number]): string[] =>
  bindings.length > 0 ? [type, bindings.join(", ")] : [type]

function linkLines({ operations }: Diagram["links"][number]): string[] {
  const hidden = operations.length - LABEL_LIMIT
  return [...operations.slice(0, LABEL_LIMIT), ...(hidden > 0 ? [`and ${hidden} more`] : [])]
}

/** A diagram as a Mermaid flowchart. Mermaid reads Markdown and HTML in labels, so symbols become entities. */
export function toMermaid({ nodes, links }: Diagram): string {
  const label = (lines: string[]) =>
    `"${lines.map((line) => line.replace(/[^\p{L}\p{N} ,]/gu, (character) => `#${character.codePointAt(0)};`)).join("<br>")}"`
  return [
    "flowchart LR",
    ...nodes.map((node, at) =>
      node.isGoal ? `  n${at}([${label(nodeLines(node))}])` : `  n${at}[${label(nodeLines(node))}]`,
    ),
    ...links.map((link) => `  n${link.from} -->|${label(linkLines(link))}| n${link.to}`),
  ].join("\n")
}

/** A diagram in the language of Graphviz. */
export function toDot({ nodes, links }: Diagram): string {
  const escape = (line: string) =>
    line
      .replace(/["\\]/g, "\\$&")
      .replaceAll("&", "&amp;")
      .replace(/\p{Cc}/gu, " ")
  const label = (lines: string[]) => `label="${lines.map(escape).join("\\n")}"`
  return [
    "digraph inhabitation {",
    "  rankdir=LR",
    "  node [shape=box]",
    ...nodes.map((node, at) => `  n${at} [${label(nodeLines(node))}${node.isGoal ? " peripheries=2" : ""}]`),
    ...links.map((link) => `  n${link.from} -> n${link.to} [${label(linkLines(link))}]`),
    "}",
  ].join("\n")
}
