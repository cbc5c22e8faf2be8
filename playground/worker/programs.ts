/** Formats and queries, which are checked into typed trees. */
import type { Analysis } from "../../elaborator/analysis.ts"
import type { Binding } from "../../elaborator/hole.ts"
import { fillHole, suggestFillings } from "../../elaborator/holes/fill.ts"
import { holeDiagram, holeRecognizer } from "../../elaborator/holes/recognizer.ts"
import { briefType, namedType } from "../../elaborator/type-text.ts"
import type { TypedBase } from "../../elaborator/typed.ts"
import query from "../../examples/query/language.ts"
import { isLink } from "../../formats/codegen/meanings/reads.ts"
import { check, type Checked } from "../../formats/index.ts"
import { type Diagnostic, positionOf, type Span } from "../../src/diagnostics/index.ts"
import type { Diagram } from "../../src/inhabitation/diagram.ts"
import type { Named, Place, Problem, Report, Setup, Text } from "../protocol.ts"
import { once, type Subject } from "./subject.ts"

/** About how much of a type is written in a list. */
export const TYPE_LENGTH = 240

/** Where a span is, for the editor that holds `source`. */
export function placeOf(source: Text, span: Span | undefined): Place {
  if (span === undefined) return { label: "" }
  const { line, column } = positionOf(span)
  return span.source.name === source.name
    ? { label: `${line}:${column}`, range: { from: span.start, to: span.end } }
    : { label: `${span.source.name}:${line}:${column}` }
}

function problemOf(source: Text, { severity, message, span, labels, help }: Diagnostic): Problem {
  const notes = labels.map((each) =>
    [placeOf(source, each.span).label, each.message].filter(Boolean).join(": "),
  )
  return { severity, message, place: placeOf(source, span), notes: help ? [...notes, help] : notes }
}

function named(
  source: Text,
  analysis: Analysis,
  name: string,
  node: Pick<TypedBase, "type" | "span">,
): Named {
  return { name, type: namedType(analysis, node.type, TYPE_LENGTH), range: placeOf(source, node.span).range }
}

/** The part of a diagram that the program's own names reach. Those of a prelude would crowd it out. */
function reachedFrom(own: readonly Binding[], { nodes, links }: Diagram): Diagram {
  const names = new Set(own.map(({ name }) => name))
  const kept = new Set(
    nodes.flatMap(({ isGoal, bindings }, at) =>
      isGoal || bindings.some((name) => names.has(name)) ? at : [],
    ),
  )
  for (const at of kept) for (const { from, to } of links) if (from === at) kept.add(to)
  const order = [...kept]
  return {
    nodes: order.map((at) => nodes[at]!),
    links: links
      .filter(({ from }) => kept.has(from))
      .map((link) => ({ ...link, from: order.indexOf(link.from), to: order.indexOf(link.to) })),
  }
}

function subjectOf(
  source: Text,
  { analysis, diagnostics }: Pick<Checked, "analysis" | "diagnostics">,
  names: Pick<Report, "definitions" | "fields" | "roots">,
): Subject {
  const { holes, typeNames } = analysis
  return {
    analysis,
    report: {
      ...names,
      problems: diagnostics.map((each) => problemOf(source, each)),
      holes: holes.map((hole) => named(source, analysis, hole.name, hole)),
    },
    goals: holes.map((hole) => ({
      scope: () =>
        hole.bindings.map(({ name, type }) => named(source, analysis, name, { type, span: undefined })),
      recognizer: once(() => holeRecognizer(hole)),
      diagram: () => reachedFrom(hole.bindings, holeDiagram(hole, { names: typeNames })),
      suggestions: () => suggestFillings(hole),
      fill: (text) => fillHole(hole, text),
    })),
  }
}

/** Checks a description, which may import the examples. */
export function checkFormat({ name, text }: Text, files: Setup["files"]): Checked {
  const resolve = (path: string) =>
    Object.hasOwn(files, path)
      ? { name: path, text: files[path]! }
      : new Error("the playground can import only its examples")
  return check(text, { name, resolve })
}

/** A description of a binary format. */
export function formatSubject(source: Text, files: Setup["files"]): Subject {
  const checked = checkFormat(source, files)
  const { analysis } = checked
  const own = checked.definitions.filter(({ span }) => span?.source.name === source.name)
  const definitions = own.map(({ name, parameters, type, span }) => {
    const list = parameters.map((each) => `${each.name}: ${namedType(analysis, each.type, 40)}`).join(", ")
    const show = analysis.typeNames.get(type) === name ? briefType : namedType
    return {
      name: list ? `${name}(${list})` : name,
      type: show(analysis, type, TYPE_LENGTH),
      range: placeOf(source, span).range,
    }
  })
  const fields = checked.nodes.filter(isLink).flatMap((link) => {
    if (link.tag === "MonadSeq") return []
    return named(source, analysis, link.name, link.tag === "Let" ? link.value : link.format)
  })
  const roots = checked.definitions.filter((each) => each.parameters.length + each.views.length === 0)
  return subjectOf(source, checked, {
    definitions,
    fields,
    roots: [...new Set(roots.map(({ name }) => name))],
  })
}

/** A program in the query language of the examples. */
export function querySubject(source: Text): Subject {
  const checked = query.check(source.text, { name: source.name })
  const entry = (name: string, node: TypedBase) => named(source, checked.analysis, name, node)
  const variables = checked.nodes.flatMap((node) => (node.tag === "Let" ? entry(node.name, node.value) : []))
  const columns = checked.nodes.flatMap((node) =>
    node.tag === "Row" ? node.columns.map(({ label, value }) => entry(label, value)) : [],
  )
  return subjectOf(source, checked, {
    definitions: [...variables, entry("the query", checked.tree)],
    fields: [...variables, ...columns],
    roots: [],
  })
}
