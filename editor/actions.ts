import { type CodeAction, CodeActionKind, type TextEdit } from "vscode-languageserver"
import type { Hole } from "../elaborator/hole.ts"
import { fillHole, suggestFillings } from "../elaborator/holes/fill.ts"
import { isOwn, rangeOf, type Snapshot } from "./workspace.ts"

/** An editor asks for the actions of a whole selection, and each hole costs a search. */
const HOLE_LIMIT = 3

function filled(hole: Hole, filling: string): TextEdit {
  const span = hole.span!
  const text = fillHole(hole, filling)
  return {
    range: rangeOf(span),
    newText: text.slice(span.start, text.length - (span.source.text.length - span.end)),
  }
}

/** The ways to fill the holes that a range touches. */
export function actionsIn(snapshot: Snapshot, start: number, end: number): CodeAction[] {
  return snapshot.analysis.holes
    .filter(({ span }) => isOwn(snapshot, span) && span.start <= end && start <= span.end)
    .slice(0, HOLE_LIMIT)
    .flatMap((hole) =>
      suggestFillings(hole).map((filling, at) => ({
        title: `Fill ?${hole.name} with ${filling}`,
        kind: CodeActionKind.QuickFix,
        isPreferred: at === 0,
        edit: { changes: { [snapshot.document.uri]: [filled(hole, filling)] } },
      })),
    )
}
