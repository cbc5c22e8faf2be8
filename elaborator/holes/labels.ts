/** Labels as a hole's text spells them: bare, or in backticks. */
import { quoteLabel } from "../../src/language/lexical.ts"
import { compileLexeme, type LexemeState } from "../../src/mask/lexeme.ts"

const ASCII_LABEL = /^[A-Za-z_]\w*$/
const PATTERNS = ["[A-Za-z_]\\w*", "`[^`\\\\\\x00-\\x1f\\x7f]+`"]

let usual: LexemeState | undefined

/**
 * A new label is ASCII or in backticks, which lets a mask allow its characters wholesale. Escapes are left
 * out, so a label is just the text between its backticks.
 */
export function labelLexeme(known: readonly string[]): LexemeState {
  const others = known.filter((label) => isBare(label) && !ASCII_LABEL.test(label)).slice(0, 100)
  return others.length > 0 ? compileLexeme([...PATTERNS, ...others]) : (usual ??= compileLexeme(PATTERNS))
}

export function unquoted(text: string): string {
  return text.startsWith("`") ? text.slice(1, text.length > 1 && text.endsWith("`") ? -1 : undefined) : text
}

/** The labels that may be written so as to start with `prefix`, written so. */
export function spellings(labels: Iterable<string>, prefix: string): string[] {
  const begun = unquoted(prefix)
  return Array.from(labels)
    .filter((label) => label !== "" && label.startsWith(begun) && !/[`\\\p{Cc}]/u.test(label))
    .map((label) => (prefix.startsWith("`") || !isBare(label) ? `\`${label}\`` : label))
    .filter((text) => text.startsWith(prefix))
}

/** Keywords need no backticks as labels. */
function isBare(label: string): boolean {
  return !quoteLabel(`${label}_`).startsWith("`")
}

/** Whether a label that starts with `prefix`, as written, cannot be one of those `taken`. */
export function avoids(prefix: string, taken: Iterable<string>): boolean {
  const isClosed = prefix.length > 1 && prefix.endsWith("`")
  const begun = unquoted(prefix).replace(/\uFFFD$/, "")
  for (const label of taken) if (isClosed ? label === begun : label.startsWith(begun)) return false
  return true
}

/** A short label that is not taken. */
export function spareLabel(taken: readonly string[]): string {
  let label = "a"
  for (let count = 0; taken.includes(label); count++) label = `a${count}`
  return label
}
