import { expect, test } from "vitest"
import {
  type Diagnostic,
  didYouMean,
  offsetOf,
  positionOf,
  renderDiagnostic,
} from "../../src/diagnostics/index.ts"

function at(text: string, marked: string): Diagnostic {
  const start = text.indexOf(marked)
  const span = { source: { name: "f", text }, start, end: start + marked.length }
  return { severity: "error", code: "c", message: "m", labels: [], span }
}

test.each(["\n", "\r\n", "\r"])("lines may end in %j, and a column is a code point", (end) => {
  const { span } = at(`a${end}😀x${end}`, "x")
  expect(positionOf(span!)).toEqual({ line: 2, column: 2 })
  expect(offsetOf(span!.source, { line: 2, column: 2 })).toBe(span!.start)
  expect(offsetOf(span!.source, { line: 2, column: 3 })).toBeUndefined()
})

test.each([
  ["\tx", 4, 1],
  ["大小x", 4, 1],
  ["e\u0301x", 1, 1],
  ["\x1bx", 6, 1],
])("the caret under %j is %i columns in", (text, indent, width) => {
  expect(renderDiagnostic(at(text, "x")).split("\n").at(-1)).toBe(
    `  | ${" ".repeat(indent)}${"^".repeat(width)}`,
  )
})

test("a long line is cut round the span", () => {
  const rendered = renderDiagnostic(at(`${"a".repeat(9999)}x${"b".repeat(9999)}`, "x"))
  const [, , line, marks] = rendered.split("\n")
  expect(rendered.length).toBeLessThan(500)
  expect(line![marks!.indexOf("^")]).toBe("x")
})

test("no control character of the user's is passed on", () => {
  const diagnostic = { ...at("\x1b[2J x", "x"), message: "\x07", help: "\u202e" }
  expect(renderDiagnostic(diagnostic).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u)
})

test.each([
  ["cuont", "count"],
  ["Width", "width"],
  ["x", undefined],
  ["colour", undefined],
])("%s is taken for %s", (name, meant) => {
  expect(didYouMean(name, ["y", "count", "width"])).toBe(meant && `did you mean \`${meant}\`?`)
})
