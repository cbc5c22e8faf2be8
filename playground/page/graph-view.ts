/** Draws an inhabitation graph that a worker has laid out. */
import type { Box, Drawing } from "../protocol.ts"
import { html, svg } from "./dom.ts"

/** A graph shrinks to this share of its size to fit, and past that it scrolls. */
const MIN_SCALE = 0.8

/** A curve through a link's points, level at each, with a gap for its label. */
function curve({ points, ...label }: Drawing["links"][number]): string {
  const parts = points.map(({ x, y }, at) => {
    const last = points[at - 1]
    if (!last || Math.abs((last.x + x) / 2 - label.x) < 1) return `M${x},${y}`
    return `C${(last.x + x) / 2},${last.y} ${(last.x + x) / 2},${y} ${x},${y}`
  })
  return parts.join("")
}

function box({ x, y, width, height, lines }: Box, lineHeight: number, rx: number): SVGElement[] {
  return [
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx }),
    ...lines.map((line, at) => svg("text", { x, y: y + (at - (lines.length - 1) / 2) * lineHeight }, [line])),
  ]
}

/** The picture, and the same as a list for screen readers. */
export function drawGraph({ width, height, lineHeight, nodes, links }: Drawing): Element[] {
  const arrow = svg(
    "marker",
    { id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" },
    [svg("path", { d: "M0,0L8,4L0,8z" })],
  )
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" }, [
    arrow,
    ...links.map((link) => svg("path", { class: "link", d: curve(link), "marker-end": "url(#arrow)" })),
    ...links.map((link) =>
      svg("g", { class: "operations" }, [svg("title", {}, [link.description]), ...box(link, lineHeight, 3)]),
    ),
    ...nodes.map((node) => svg("g", { class: node.isGoal ? "node goal" : "node" }, box(node, lineHeight, 5))),
  ])
  picture.style.maxWidth = `${width}px`
  picture.style.minWidth = `${MIN_SCALE * width}px`
  const steps = links.map(({ description }) => html("li", {}, [description]))
  const note = html("p", { class: "note" }, ["No name in scope needs a step to reach the goal."])
  return [picture, links.length > 0 ? html("ul", { class: "unseen" }, steps) : note]
}
