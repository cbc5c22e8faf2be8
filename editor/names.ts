/** Where each name is bound, and which binding or definition each use means. */
import type { Analysis, TypedDefinition } from "../elaborator/analysis.ts"
import { traced } from "../elaborator/explain.ts"
import { namedType } from "../elaborator/type-text.ts"
import type { TypedBase } from "../elaborator/typed.ts"
import type { Span } from "../src/diagnostics/index.ts"
import type { DefinitionReference } from "../src/framework/children.ts"
import { undecidedIn } from "../src/framework/generics.ts"
import type { Inferred } from "../src/framework/inference.ts"
import { forEachSubtree } from "../src/framework/tree.ts"
import { typeNames } from "../src/framework/type-names.ts"
import type { UVar } from "../src/solver/index.ts"
import type { Scope } from "../src/solver/scopes.ts"
import { isOwn, type Snapshot } from "./workspace.ts"

export interface Binder {
  readonly name: string
  /** That of the name. */
  readonly span: Span
  /** The index of the definition that it is in. */
  readonly definition: number
  typeText(limit: number): string
}

const WORD_CHARACTER = /\p{ID_Continue}/u

/** A tree keeps no span for a name, so it is looked for in the node's own text, between its subtrees. */
function nameSpanIn({ program, language }: Inferred, origin: UVar, name: string): Span | undefined {
  const node = program.numbering.nodes[origin]
  const span = (node ?? program.parameterOf(origin))?.span
  if (!span) return undefined
  const inner: Span[] = []
  if (node) forEachSubtree(node, (subtree) => subtree.span && inner.push(subtree.span))
  const { source } = span
  const text = source.text.slice(span.start, span.end)
  for (const spelling of language.holes.spellings(name)) {
    for (let at = text.indexOf(spelling); at >= 0; at = text.indexOf(spelling, at + 1)) {
      const [start, end] = [span.start + at, span.start + at + spelling.length]
      const isWhole = !WORD_CHARACTER.test((text[at - 1] ?? "") + (text[at + spelling.length] ?? ""))
      // A node that no text stands for has its parent's span.
      const isInner = inner.some((each) => each.start > span.start && each.start <= start && end <= each.end)
      if (isWhole && !isInner) return { source, start, end }
    }
  }
  return undefined
}

const known = new WeakMap<Analysis, readonly Binder[]>()

/** The names that a document binds, in the order of its text. Of a generic definition's copies, the first counts. */
export function bindersOf(snapshot: Snapshot): readonly Binder[] {
  const { analysis } = snapshot
  if (known.has(analysis)) return known.get(analysis)!
  const inferred = traced(analysis)
  const { program, solver, recursive, names } = inferred
  const reifier = solver.reifier({ undecided: undecidedIn(inferred), recursive })
  const named = { ...analysis, typeNames: typeNames(program, reifier) }
  const byStart = new Map<number, Binder>()
  for (const [{ name, variable }, origin] of names!.origins) {
    const span = name === "_" ? undefined : nameSpanIn(inferred, origin, name)
    if (!isOwn(snapshot, span) || byStart.has(span.start)) continue
    const typeText = (limit: number) => namedType(named, reifier.typeOf(variable), limit)
    byStart.set(span.start, { name, span, definition: program.definitionOf(origin), typeText })
  }
  const binders = [...byStart.values()].sort((a, b) => a.span.start - b.span.start)
  known.set(analysis, binders)
  return binders
}

/** The definition that a node calls, if it is a call. */
export function calleeOf(analysis: Analysis, { id, primitive }: TypedBase): TypedDefinition | undefined {
  if (primitive.callee < 0) return undefined
  const { program } = traced(analysis)
  const reference = program.numbering.nodes[id]!.held(primitive.callee) as DefinitionReference
  return analysis.definitions[program.resolve(reference)]
}

/** Where the name that a node uses is bound or defined. */
export function originOf(analysis: Analysis, node: TypedBase): Span | undefined {
  const inferred = traced(analysis)
  const { origins, references } = inferred.names!
  const binding: Scope | undefined = references.get(node.id)
  return binding ? nameSpanIn(inferred, origins.get(binding)!, binding.name) : calleeOf(analysis, node)?.span
}
