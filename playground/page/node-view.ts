/** A node's UVar, its type, and the constraints that gave it that type. */
import type { NodeReport, NodeSummary } from "../protocol.ts"
import type { Context } from "./context.ts"
import { button, byId, html, put, putGroup, roving, span } from "./dom.ts"

const [view, heading, details] = [byId("node"), byId("node-heading"), byId("node-details")]
const [constraints, neighbours] = [roving(byId("constraints")), roving(byId("neighbours"))]

function showMessage(style: string, message: string): void {
  put(heading, [html("p", { class: style }, [message])])
  details.hidden = true
}

function show(context: Context, node: NodeReport): void {
  const { id, tag, sort, type, snippet, place, parent, children } = node
  put(heading, [
    html("p", { class: "judgement" }, [span("uvar", `?${id}`), " : ", span("type", type)]),
    html("p", { class: "note" }, [`${tag}, ${sort} at ${place.label} `, html("code", {}, [snippet])]),
  ])
  details.hidden = false

  const reasons = node.constraints.map(({ statement, rule, snippet: text, place: { label, range } }) => {
    const cells = [
      span("uvar", statement),
      span("rule", `by ${rule}`),
      span("note", label),
      span("name", text),
    ]
    return button({ class: "row" }, cells, () => context.editor.point(range, true))
  })
  putGroup(constraints, reasons.length > 0 ? reasons : [span("note", "Nothing constrains it.")])

  const row = (depth: number, each: NodeSummary) => {
    const name = html("span", { class: `depth-${depth}` }, [
      span("uvar", `?${each.id} `),
      span("rule", each.tag),
    ])
    const cells = [name, span("name", each.snippet), span("type", each.type)]
    const attributes = { class: "row", "aria-pressed": String(each.id === id) }
    return button(attributes, cells, () => showNode(context, each.id))
  }
  const depth = parent ? 1 : 0
  putGroup(neighbours, [
    parent && row(0, parent),
    row(depth, node),
    ...children.map((each) => row(depth + 1, each)),
  ])
}

/** Shows the node of a number, or else that at the cursor. */
export function showNode(context: Context, id?: number): void {
  const { checked, checker, editor } = context
  if (!checked) return
  const at = id === undefined ? { offset: editor.cursor } : { id }
  checker.ask(
    "node",
    { source: checked.source, at },
    {
      view,
      show(node) {
        if (!view.hidden) editor.point(node?.place.range, id !== undefined)
        if (node) show(context, node)
        else
          showMessage(
            "note",
            "Put the cursor in an expression, a pattern or a format to see why it has its type.",
          )
      },
      fail: (message) => showMessage("error", message),
    },
  )
}
