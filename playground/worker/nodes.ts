/** A node of a typed tree, and why it has its type. */
import type { Analysis } from "../../elaborator/analysis.ts"
import { explain } from "../../elaborator/explain.ts"
import { namedType } from "../../elaborator/type-text.ts"
import { nodeAt, subtreesOf, type TypedBase } from "../../elaborator/typed.ts"
import type { Span } from "../../src/diagnostics/index.ts"
import type { Jobs, NodeReport, NodeSummary } from "../protocol.ts"
import { placeOf, TYPE_LENGTH } from "./programs.ts"

const MAX_CHILDREN = 100

/** A text on one line, of at most `length` characters. */
export function shortened(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 8 * length).replace(/\s+/g, " "))
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("")
}

const snippetOf = (span: Span | undefined): string =>
  shortened(span?.source.text.slice(span.start, span.end) ?? "", 48)

/** The node of some number, or that at the cursor. */
export function nodeReport(
  analysis: Analysis,
  { source, at }: Parameters<Jobs["node"]>[0],
): NodeReport | undefined {
  const { nodes } = analysis
  const round = (offset: number) => nodeAt(nodes, source.name, offset)
  // A cursor that ends a word means that word, and not what lies round it.
  const endsWord = (offset: number) => /^\w\W?$/.test(source.text.slice(offset - 1, offset + 1))
  const node = "id" in at ? nodes[at.id] : round(endsWord(at.offset) ? at.offset - 1 : at.offset)
  if (!node) return undefined

  const summary = ({ id, tag, type, span }: TypedBase): NodeSummary => ({
    id,
    tag,
    type: namedType(analysis, type, TYPE_LENGTH),
    snippet: snippetOf(span),
    place: placeOf(source, span),
  })
  const own = summary(node)
  const parent = nodes.findLast(
    (each) => each.id < node.id && subtreesOf(each).some(({ id }) => id === node.id),
  )
  return {
    ...own,
    sort: analysis.language.sorts.get(node.sort)?.noun ?? node.sort,
    parent: parent && summary(parent),
    // A coercion has the number of its value.
    children: subtreesOf(node)
      .slice(0, MAX_CHILDREN)
      .map(({ id }) => summary(nodes[id]!)),
    constraints: explain(analysis, node.id).map(({ variable, equals, rule, span }) => ({
      statement: equals === undefined ? `?${variable} is ${own.type}` : `?${variable} = ?${equals}`,
      rule,
      snippet: snippetOf(span),
      place: placeOf(source, span),
    })),
  }
}
