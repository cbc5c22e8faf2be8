import {
  type Diagnostic,
  type Paint,
  printable,
  renderDiagnostic,
  type Role,
} from "../src/diagnostics/index.ts"
import { stringify } from "../formats/json/stringify.ts"

/** Lets a command end quietly when its reader has gone, as `head` does. */
export function tolerateClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error
    })
  }
}

/** Writes lines to standard output. Control characters in them are spelled out. */
export function printLines(lines: Iterable<string>): void {
  let chunk = ""
  for (const line of lines) {
    chunk += `${printable(line)}\n`
    if (chunk.length < 1 << 16) continue
    process.stdout.write(chunk)
    chunk = ""
  }
  process.stdout.write(chunk)
}

/** Writes a file's text to standard output: as it is, unless a terminal would obey what is in it. */
export function printText(text: string): void {
  process.stdout.write(process.stdout.isTTY ? text.replace(/[^\n\t]+/g, printable) : text)
}

/** Writes JSON text on a line. JSON allows some control characters raw, so those are escaped here. */
export function printJsonText(json: string): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
  process.stdout.write(`${json.replace(/[\p{Cc}\p{Bidi_Control}]/gu, escape)}\n`)
}

/** Writes one JSON value of any depth. Bigints become bare numbers. */
export function printJson(value: unknown): void {
  printJsonText(stringify(value))
}

const styles: Readonly<Record<Role, string>> = { error: "1;31", warning: "1;33", note: "1;34", strong: "1" }

/** Colours for a terminal, unless `NO_COLOR` is set. */
export function paintFor(stream: { readonly isTTY?: boolean }, env: NodeJS.ProcessEnv = process.env): Paint {
  const coloured = stream.isTTY === true && !env.NO_COLOR && env.TERM !== "dumb"
  return (role, text) => (coloured ? `\x1b[${styles[role]}m${text}\x1b[0m` : text)
}

/** Writes diagnostics to standard error. */
export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const paint = paintFor(process.stderr)
  process.stderr.write(diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic, paint)}\n\n`).join(""))
}

/** Items under a heading, lined up, or a word that says there are none. */
export function listed(heading: string, items: readonly string[], none = "none"): string[] {
  return (items.length > 0 ? items : [none]).map(
    (item, at) => `${(at === 0 ? heading : "").padEnd(12)}${item}`,
  )
}

const MAX_INDENT = 40

/** What starts a line of a tree. Deep nodes are numbered and not indented, or a list would take quadratic space. */
export const indentation = (depth: number): string =>
  "  ".repeat(Math.min(depth, MAX_INDENT)) + (depth > MAX_INDENT ? `(${depth}) ` : "")
