/** How a command answers: for people, or in the `--json` format that docs/cli.md describes. */
import { type Diagnostic, type Location, positionOf } from "../src/diagnostics/index.ts"
import { printDiagnostics, printJson, printLines, printText } from "./output.ts"

/** Fields may be added within a version. It goes up only if one is removed or changes its meaning. */
const JSON_VERSION = 1

export interface OutputOptions {
  readonly json?: boolean
}

/** What a command found. Only the form that was asked for is worked out. */
export interface Report {
  /** By default, whether no diagnostic is an error. */
  readonly ok?: boolean
  readonly diagnostics?: readonly Diagnostic[]
  /** The command's own fields in `--json`. */
  fields?(): object
  /** For people. */
  lines?(): Iterable<string>
  /** A file's text, in place of lines. */
  readonly text?: string | undefined
}

/** A location in `--json` output. Where there is no text, `line` and `column` are null. */
export function locationJson({ span, definition, path }: Location): object {
  const position = span === undefined ? { line: null, column: null } : positionOf(span)
  return { ...position, file: span?.source.name, definition, path }
}

function diagnosticJson(diagnostic: Diagnostic): object {
  const { severity, code, message, help, labels } = diagnostic
  const placed = labels.map((label) => ({ message: label.message, ...locationJson(label) }))
  return { severity, code, message, ...locationJson(diagnostic), labels: placed, help }
}

/** Prints the one value of `--json`. */
export function printEnvelope(ok: boolean, fields: object | undefined, diagnostics: readonly object[]): void {
  printJson({ version: JSON_VERSION, ok, ...fields, diagnostics })
}

/** Prints a report, and gives the exit code. */
export function report({ json }: OutputOptions, found: Report): number {
  const { diagnostics = [], ok = diagnostics.every(({ severity }) => severity !== "error"), text } = found
  if (json) printEnvelope(ok, { ...found.fields?.(), text }, diagnostics.map(diagnosticJson))
  else {
    printDiagnostics(diagnostics)
    if (text === undefined) printLines(found.lines?.() ?? [])
    else printText(text)
  }
  return ok ? 0 : 1
}
