import { type Hover, MarkupKind } from "vscode-languageserver"
import { explain } from "../elaborator/explain.ts"
import { namedType, signatureOf } from "../elaborator/type-text.ts"
import { nodeAt, type TypedBase } from "../elaborator/typed.ts"
import { positionOf, showLocation, snippetOf, type Span } from "../src/diagnostics/index.ts"
import { bindersOf, calleeOf } from "./names.ts"
import { isOwn, rangeOf, type Snapshot } from "./workspace.ts"

const [TYPE_LIMIT, LIST_LIMIT] = [600, 8]

/** Lines in a fence that nothing in them can close. */
function fenced(lines: readonly string[], language = "text"): string {
  const text = lines.join("\n")
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1)
  return `${fence}${language}\n${text}\n${fence}`
}

/** The ends of a long list matter most. */
const abridged = (lines: readonly string[]): readonly string[] =>
  lines.length > LIST_LIMIT
    ? [...lines.slice(0, LIST_LIMIT / 2), "…", ...lines.slice(-LIST_LIMIT / 2)]
    : lines

function reasonsFor(snapshot: Snapshot, { id }: TypedBase): string[] {
  const rows = explain(snapshot.analysis, id).map((reason) => {
    const { span, rule, equals } = reason
    const place = isOwn(snapshot, span) ? `line ${positionOf(span).line}` : showLocation(reason)
    return `${equals === undefined ? "stated" : "passed on"} by ${rule}, ${place}: ${snippetOf(reason.span)}`
  })
  return rows.length > 0 ? ["Why:", fenced(abridged([...new Set(rows)]))] : ["Nothing constrains it."]
}

function about(snapshot: Snapshot, node: TypedBase, heading?: string): string[] {
  const { analysis } = snapshot
  const shown = (name: string, { type }: Pick<TypedBase, "type">) =>
    `${name} : ${namedType(analysis, type, TYPE_LIMIT)}`
  const callee = calleeOf(analysis, node)
  const hole = analysis.holes.find(({ id }) => id === node.id)
  const bindings = hole?.bindings.map((each) => shown(each.name, each)) ?? []
  const first = callee ? signatureOf(analysis, callee, TYPE_LIMIT) : shown(snippetOf(node.span), hole ?? node)
  return [
    fenced([heading ?? first], "uvar"),
    ...(bindings.length > 0 ? ["In scope:", fenced(abridged(bindings), "uvar")] : []),
    ...reasonsFor(snapshot, node),
  ]
}

/** The type of what is at an offset, and the constraints that gave it. */
export function hoverAt(snapshot: Snapshot, offset: number): Hover | null {
  const { analysis, source } = snapshot
  const isHere = ({ span }: { readonly span: Span | undefined }) =>
    isOwn(snapshot, span) && span.start <= offset && offset < span.end
  const hover = (span: Span, parts: readonly string[]): Hover => ({
    range: rangeOf(span),
    contents: { kind: MarkupKind.Markdown, value: parts.join("\n\n") },
  })
  const copies = analysis.definitions.filter(isHere)
  const signatures = copies.map((each) => signatureOf(analysis, each, TYPE_LIMIT))
  if (copies[0]) return hover(copies[0].span!, [fenced(abridged([...new Set(signatures)]), "uvar")])
  const node = nodeAt(analysis.nodes, source.name, offset)
  const binder = bindersOf(snapshot).find(isHere)
  if (!binder) return node ? hover(node.span!, about(snapshot, node)) : null
  const heading = `${snippetOf(binder.span)} : ${binder.typeText(TYPE_LIMIT)}`
  // The node round a name has the name's type only if it is nothing but that name.
  const isName = node?.span!.start === binder.span.start && node.span!.end === binder.span.end
  return hover(binder.span, isName ? about(snapshot, node, heading) : [fenced([heading], "uvar")])
}
