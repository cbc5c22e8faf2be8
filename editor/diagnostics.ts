import { type Diagnostic as Shown, DiagnosticSeverity } from "vscode-languageserver"
import { type Diagnostic, showLocation, type Span } from "../src/diagnostics/index.ts"
import { isOwn, rangeOf, type Snapshot } from "./workspace.ts"

/** Where to show what is wrong in another file: at what this one has to do with it, or else at the import. */
function standInFor(snapshot: Snapshot, { span, labels }: Diagnostic): Span {
  const { source, importPaths } = snapshot
  const label = labels.find((each) => isOwn(snapshot, each.span))
  const path = span && importPaths.get(span.source.name)
  const start = path === undefined ? -1 : source.text.indexOf(`"${path}"`)
  return (
    label?.span ??
    (start < 0 ? { source, start: 0, end: 0 } : { source, start, end: start + path!.length + 2 })
  )
}

/** A document's errors and warnings, and the errors of the files that it imports. */
export function diagnosticsOf(snapshot: Snapshot): Shown[] {
  return snapshot.analysis.diagnostics.flatMap((diagnostic) => {
    const { severity, code, message, span, labels, help } = diagnostic
    const elsewhere = span?.source.name === snapshot.source.name ? undefined : span
    if (elsewhere && severity === "warning") return []
    const places = elsewhere ? [{ span, message }, ...labels] : labels
    return {
      range: rangeOf(span && !elsewhere ? span : standInFor(snapshot, diagnostic)),
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      code,
      source: "uvar",
      message: `${elsewhere ? `${showLocation({ span })}: ` : ""}${message}${help ? `\nhelp: ${help}` : ""}`,
      relatedInformation: places.flatMap((place) =>
        place.span ? { location: snapshot.locationOf(place.span), message: place.message } : [],
      ),
    }
  })
}
