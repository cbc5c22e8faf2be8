import type { Diagnostic, Location } from "../src/diagnostics/index.ts"
import { MAX_DIAGNOSTICS, type Problem } from "../src/framework/codes.ts"
import type { Inferred } from "../src/framework/inference.ts"

/** Where a node or parameter is: its span if it was parsed from text, else its path, if the language has those. */
export function locate({ program, language }: Inferred, origin: number): Location {
  const level = program.definitionOf(origin)
  const { span } = program.numbering.nodes[origin] ?? program.parameterOf(origin)!
  const path = span === undefined ? language.pathOf?.(program, origin) : undefined
  return { span, definition: program.definitions[level]!.name || undefined, path }
}

/** Problems as diagnostics, in the order of their nodes. */
export function toDiagnostics(
  inferred: Inferred,
  severity: Diagnostic["severity"],
  problems: readonly Problem[],
): Diagnostic[] {
  const listed = problems.toSorted((a, b) => a.origin - b.origin).slice(0, MAX_DIAGNOSTICS + 1)
  return listed.map(({ code, origin, message, labels = [], help }) => {
    const { span, definition, path } = locate(inferred, origin)
    const placed = labels.map((label) => ({ ...locate(inferred, label.origin), message: label.message }))
    return { severity, code, message, span, definition, path, labels: placed, help }
  })
}

/** Diagnostics in reading order, and no more of them than anyone reads. */
export function arrange(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const sources = [...new Set(diagnostics.map(({ span }) => span?.source))]
  const sorted = diagnostics.toSorted(
    (a, b) =>
      sources.indexOf(a.span?.source) - sources.indexOf(b.span?.source) ||
      (a.span?.start ?? 0) - (b.span?.start ?? 0),
  )
  const [first] = sorted.splice(MAX_DIAGNOSTICS)
  if (first === undefined) return sorted
  const message = `only the first ${MAX_DIAGNOSTICS} diagnostics are listed; the next is here`
  return [...sorted, { ...first, code: "too-many", message, labels: [], help: undefined }]
}
