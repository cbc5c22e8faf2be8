import type { Diagnostic, Location } from "../src/diagnostics/index.ts"
import { MAX_DIAGNOSTICS, type Problem } from "../src/framework/codes.ts"
import type { Program } from "../src/framework/program.ts"
import { MAX_PATH_STEPS, pathToSubtree } from "../formats/json/path.ts"

function jsonPath(program: Program, level: number, origin: number): string {
  const { nodes, parents } = program.numbering
  if (origin >= nodes.length) return `args[${level}][${origin - program.parameterVariable(level, 0)}]`
  let path = ""
  for (let child = origin, steps = 0; parents[child]! >= 0; child = parents[child]!) {
    if (++steps > MAX_PATH_STEPS) return `formats[${level}]…${path}`
    const parent = parents[child]!
    let position = 0
    for (let sibling = parent + 1; sibling < child; sibling += nodes[sibling]!.size) position++
    path = pathToSubtree(nodes[parent]!, position) + path
  }
  return `formats[${level}]${path}`
}

/** Where a node or parameter is: its span if it was parsed from text, else its path in the module's JSON. */
export function locate(program: Program, origin: number): Location {
  const level = program.definitionOf(origin)
  const { span } = program.numbering.nodes[origin] ?? program.parameterOf(origin)!
  const path = span === undefined ? jsonPath(program, level, origin) : undefined
  return { span, definition: program.definitions[level]!.name, path }
}

/** Problems as diagnostics, in the order of their nodes. */
export function toDiagnostics(
  program: Program,
  severity: Diagnostic["severity"],
  problems: readonly Problem[],
): Diagnostic[] {
  const listed = problems.toSorted((a, b) => a.origin - b.origin).slice(0, MAX_DIAGNOSTICS + 1)
  return listed.map(({ code, origin, message, labels = [], help }) => {
    const { span, definition, path } = locate(program, origin)
    const placed = labels.map((label) => ({ ...locate(program, label.origin), message: label.message }))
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
