import { eastAsianWidth } from "get-east-asian-width"
import type { Diagnostic, Location } from "./diagnostic.ts"
import { lineSpan, positionOf, type Span } from "./source.ts"

/** The parts of a rendered diagnostic that a terminal may colour. */
export type Role = "error" | "warning" | "note" | "strong"

/** Wraps text in whatever marks its role. */
export type Paint = (role: Role, text: string) => string

/** How much of a long line is shown on each side of a span's start. */
const CONTEXT = 120

/** Spells out control and direction characters, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`,
  )
}

const shown = (text: string): string => printable(text.replaceAll("\t", "    "))

function columnsOf(text: string): number {
  let columns = 0
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) columns += eastAsianWidth(character.codePointAt(0)!)
  }
  return columns
}

/** The first line of a span, and under it the marks that point at the span. */
function excerpt(span: Span, line: number, mark: string): { text: string; indent: string; marks: string } {
  const { text } = span.source
  const whole = lineSpan(span.source, line)!
  const from = Math.max(whole.start, span.start - CONTEXT)
  const to = Math.max(span.start, Math.min(whole.end, span.start + CONTEXT))
  const before = (from > whole.start ? "…" : "") + shown(text.slice(from, span.start))
  const marked = shown(text.slice(span.start, Math.min(span.end, to)))
  return {
    text: before + shown(text.slice(span.start, to)) + (to < whole.end ? "…" : ""),
    indent: " ".repeat(columnsOf(before)),
    marks: mark.repeat(Math.max(1, columnsOf(marked))),
  }
}

/** A location on one line: `file:line:column`, or the definition and the path within it. */
export function showLocation({ span, definition, path }: Location): string {
  if (span === undefined) {
    const parts = [definition === undefined ? "" : `in \`${definition}\``, path ? `at ${path}` : ""]
    return printable(parts.filter(Boolean).join(" "))
  }
  const { line, column } = positionOf(span)
  return printable(`${span.source.name}:${line}:${column}`)
}

/** A diagnostic as a person reads it: the message, each source line with its marks, and the help. */
export function renderDiagnostic(diagnostic: Diagnostic, paint: Paint = (_, text) => text): string {
  const { severity, code, message, labels, help } = diagnostic
  const places = [{ ...diagnostic, message: "" }, ...labels]
  const lineNumbers = places.map(({ span }) => span && positionOf(span).line)
  const margin = " ".repeat(Math.max(...lineNumbers.map((line) => String(line ?? "").length)))
  const gutter = (text: string): string => paint("note", `${text.padStart(margin.length)} |`)

  const lines = [paint(severity, `${severity}[${code}]`) + paint("strong", `: ${printable(message)}`)]
  places.forEach((place, index) => {
    const primary = index === 0
    const note = printable(place.message)
    const where = showLocation(place)
    const arrow = margin + paint("note", primary ? "-->" : ":::")
    if (place.span === undefined) {
      if (where || note) lines.push(`${arrow} ${[where, note].filter(Boolean).join(": ")}`)
      return
    }
    const line = lineNumbers[index]!
    const { text, indent, marks } = excerpt(place.span, line, primary ? "^" : "-")
    const sameSource = !primary && place.span.source === places[index - 1]!.span?.source
    if (!sameSource) lines.push(`${arrow} ${where}`)
    if (!sameSource || line !== lineNumbers[index - 1])
      lines.push(`${gutter(String(line))} ${text}`.trimEnd())
    lines.push(`${gutter("")} ${indent}${paint(primary ? severity : "note", `${marks} ${note}`.trimEnd())}`)
  })
  if (help !== undefined) lines.push(`${margin} ${paint("note", "=")} help: ${printable(help)}`)
  return lines.join("\n")
}
