/** Lays out an inhabitation graph. Its text is monospaced, so a worker can measure it without a page. */
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre"
import type { Diagram } from "../../src/inhabitation/diagram.ts"
import type { Box, Drawing, Point } from "../protocol.ts"
import { shortened } from "./nodes.ts"

/** For the 12 px font that the style sheet gives a graph. */
const [CHARACTER_WIDTH, LINE_HEIGHT] = [7.3, 16]
const [MAX_CHARACTERS, MAX_OPERATIONS] = [30, 2]

function measured(texts: readonly string[], padding: number): Omit<Box, "x" | "y"> {
  const lines = texts.map((text) => shortened(text, MAX_CHARACTERS))
  return {
    lines,
    width: CHARACTER_WIDTH * Math.max(...lines.map((line) => line.length)) + 3 * padding,
    height: LINE_HEIGHT * lines.length + 2 * padding,
  }
}

/** Dagre aims a link at the middles of boxes. This one meets their sides, and runs level through its label. */
function routed(from: Box, points: readonly Point[], label: Box, to: Box): Point[] {
  const way = Math.sign(to.x - from.x)
  const side = (box: Box, sign: number, towards: number): Point => ({
    x: box.x + (sign * box.width) / 2,
    y: box.y + Math.tanh((towards - box.y) / 80) * (box.height / 2 - 3),
  })
  const middle = points
    .slice(1, -1)
    .flatMap((point) => (point.x === label.x ? [-way, way].map((sign) => side(label, sign, label.y)) : point))
  return [side(from, way, middle[0]!.y), ...middle, side(to, -way, middle.at(-1)!.y)]
}

/** The bindings' types are on the left, and the goal is on the right. */
export function drawingOf({ nodes, links }: Diagram): Drawing {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>()
  graph.setGraph({ rankdir: "LR", nodesep: 14, edgesep: 8, ranksep: 56, marginx: 4, marginy: 4 })
  const boxes = nodes.map(({ type, bindings }) =>
    measured(bindings.length > 0 ? [type, bindings.join(", ")] : [type], 6),
  )
  const labels = links.map(({ operations }) => {
    const hidden = operations.length - MAX_OPERATIONS
    return measured(
      hidden > 1 ? [...operations.slice(0, MAX_OPERATIONS), `and ${hidden} more`] : operations,
      2,
    )
  })
  boxes.forEach((box, at) => graph.setNode(`${at}`, { ...box }))
  links.forEach(({ from, to }, at) => graph.setEdge(`${from}`, `${to}`, { ...labels[at], labelpos: "c" }))
  layout(graph)

  const { width = 0, height = 0 } = graph.graph()
  const placed = nodes.map(({ isGoal }, at) => {
    const { x = 0, y = 0 } = graph.node(`${at}`)
    return { ...boxes[at]!, x, y, isGoal }
  })
  return {
    width,
    height,
    lineHeight: LINE_HEIGHT,
    nodes: placed,
    links: links.map(({ from, to, operations }, at) => {
      const { x = 0, y = 0, points = [] } = graph.edge(`${from}`, `${to}`)
      const label = { ...labels[at]!, x, y }
      const description = `${nodes[from]!.type} to ${nodes[to]!.type}: ${operations.join(", ")}`
      return { ...label, points: routed(placed[from]!, points, label, placed[to]!), description }
    }),
  }
}
