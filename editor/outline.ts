/** What is shown beside a whole document: its symbols, and the types of its names and holes. */
import { type DocumentSymbol, type InlayHint, InlayHintKind, SymbolKind } from "vscode-languageserver"
import { namedType } from "../elaborator/type-text.ts"
import type { Span } from "../src/diagnostics/index.ts"
import { bindersOf } from "./names.ts"
import { isOwn, rangeOf, type Snapshot } from "./workspace.ts"

const [HINT_LIMIT, DETAIL_LIMIT] = [40, 80]

export function hintsIn(snapshot: Snapshot, start: number, end: number): InlayHint[] {
  const { analysis, source } = snapshot
  const holes = analysis.holes.map(({ span, type }) => ({
    span,
    typeText: (limit: number) => namedType(analysis, type, limit),
  }))
  const isAnnotated = (span: Span) => /^\s*:/.test(source.text.slice(span.end, span.end + 4))
  return [...bindersOf(snapshot), ...holes].flatMap(({ span, typeText }) =>
    isOwn(snapshot, span) && start <= span.end && span.end <= end && !isAnnotated(span)
      ? { position: rangeOf(span).end, label: `: ${typeText(HINT_LIMIT)}`, kind: InlayHintKind.Type }
      : [],
  )
}

/** Each definition with the names that it binds. A language without definitions has just the names. */
export function symbolsOf(snapshot: Snapshot): DocumentSymbol[] {
  const { analysis } = snapshot
  const { definitions } = analysis
  const symbol = (name: string, kind: SymbolKind, detail: string, span: Span, end = span.end) => ({
    // Editors refuse a blank name.
    name: name.trim() || JSON.stringify(name),
    kind,
    detail,
    range: rangeOf({ ...span, end }),
    selectionRange: rangeOf(span),
    children: [] as DocumentSymbol[],
  })
  const byStart = new Map<number | undefined, ReturnType<typeof symbol>>()
  const unnamed = { ...analysis, typeNames: new Map() }
  for (const { name, span, type, tree, parameters } of definitions) {
    if (!isOwn(snapshot, span) || byStart.has(span.start)) continue
    const kind = parameters.length > 0 ? SymbolKind.Function : SymbolKind.Struct
    const end = Math.max(span.end, tree.span?.end ?? 0)
    byStart.set(span.start, symbol(name, kind, namedType(unnamed, type, DETAIL_LIMIT), span, end))
  }
  const symbols: DocumentSymbol[] = [...byStart.values()]
  for (const { name, span, definition, typeText } of bindersOf(snapshot)) {
    const owner = byStart.get(definitions[definition]!.span?.start)
    const kind = owner ? SymbolKind.Field : SymbolKind.Variable
    ;(owner?.children ?? symbols).push(symbol(name, kind, typeText(DETAIL_LIMIT), span))
  }
  return symbols
}
