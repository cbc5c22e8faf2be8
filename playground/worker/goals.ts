/** Goals in a programming language. A line is `name: Type`, or `?name: Type` for a goal that sees the names above it. */
import { inhabitationGraph } from "../../src/targets/graph.ts"
import { type Language, parseType, printType } from "../../src/targets/types/index.ts"
import type { Named, Problem, Range } from "../protocol.ts"
import { type Goal, once, type Subject } from "./subject.ts"

const LINE = /^\s*(\??)([\p{ID_Continue}$]+)\s*:(?!:)\s*(\S.*)$/du

function goalOf(language: Language, goal: string, above: readonly Named[]): Goal {
  const bindings = Object.fromEntries(above.map(({ name, type }) => [name, type]))
  const graph = once(() => inhabitationGraph({ language, bindings }))
  return {
    scope: () => Object.entries(bindings).map(([name, type]) => ({ name, type })),
    recognizer: once(() => graph().recognizer(goal)),
    diagram: () => graph().diagram(goal),
    suggestions: () => [],
  }
}

/** Reads a list of bindings and goals. */
export function goalSubject(language: Language, text: string): Subject {
  const [written, definitions, holes]: [Named[], Named[], Named[]] = [[], [], []]
  const [problems, goals]: [Problem[], Goal[]] = [[], []]
  let start = 0
  for (const [index, whole] of text.split("\n").entries()) {
    const [line, offset] = [whole.replace(/(^|\s)\/\/.*/, "").trimEnd(), start]
    start += whole.length + 1
    const rangeOf = (from: number, to: number): Range => ({ from: offset + from, to: offset + to })
    const complain = (severity: Problem["severity"], message: string, column: number, ...notes: string[]) => {
      const place = { label: `${index + 1}:${column + 1}`, range: rangeOf(column, line.length) }
      problems.push({ severity, message, place, notes })
    }
    const match = LINE.exec(line)
    if (!match) {
      if (line !== "") complain("error", "expected `name: Type`, or `?name: Type` for a goal", 0)
      continue
    }
    const [, mark, name = "", type = ""] = match
    const range = rangeOf(match.indices![1]![0], match.indices![2]![1])
    const parsed = parseType(language, type, { strict: true })
    if (parsed._tag === "Failure") {
      const message = parsed.failure.message.replace(/ at column \d+\.$/, "")
      const column = match.indices![3]![0] + parsed.failure.offset
      complain("error", message, column, "a type that is not understood never blocks a token")
    }
    const entry = {
      name,
      type: parsed._tag === "Success" ? printType(language, parsed.success) : type,
      range,
    }
    if (mark) {
      holes.push(entry)
      goals.push(goalOf(language, type, written))
    } else {
      definitions.push(entry)
      written.push({ name, type })
    }
  }
  return { report: { problems, definitions, fields: [], holes, roots: [] }, goals }
}
