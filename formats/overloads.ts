/**
 * Some text has several readings. `"RIFF"` is a tuple of bytes, a `[U8]` or a `Text`; `'A'` is a `Char` or an integer;
 * `==` takes types with and without an order, and `<<` one type or two. The parser gives the first reading, which is
 * doodle's. Where that does not check, the module is inferred with those places left open, and each then gets the
 * primitive that its type calls for. So trees and JSON have no overloading.
 */
import { analyseInferred, type Analysis, inferWithinLimits } from "../elaborator/analysis.ts"
import type { Hole } from "../elaborator/hole.ts"
import type { Diagnostic, Span } from "../src/diagnostics/index.ts"
import { datum } from "../src/framework/children.ts"
import type { Inferred } from "../src/framework/inference.ts"
import { node, rewrite } from "../src/framework/tree.ts"
import type { BaseType, Conflict, ElemSet, Solver, UType, UVar } from "../src/solver/index.ts"
import { baseTypes, elemSets, integerRanges } from "./base-types.ts"
import { builtinIn, builtinTag } from "./builtin.ts"
import { child, type Sort } from "./children.ts"
import { definitionsOf } from "./definitions.ts"
import type { Language } from "./languages.ts"
import { specificationOf } from "./specification.ts"
import { type Format, type Module, type Node, type Primitive, primitive } from "./tree.ts"

const { Bool, Char, U8 } = baseTypes
const BYTES: UType = { kind: "seq", element: U8 }

type Kind = "string" | "character" | "shift" | "equality"

function kindOf(tree: Node): Kind | undefined {
  const { span } = tree
  const tag = span && tree.primitive.sort !== "format" ? builtinTag(tree) : undefined
  const opening = span?.source.text[span.start]
  if (tag === "Tuple" || tag === "TextLiteral") return opening === '"' ? "string" : undefined
  if (tag === "AsChar" || tag === "Char") return opening === "'" ? "character" : undefined
  if (tag === "Arith") return /^Sh[lr]$/.test(tree.held(0) as string) ? "shift" : undefined
  return tag === "IntRel" && /^(Eq|Ne)$/.test(tree.held(0) as string) ? "equality" : undefined
}

/** The text of a string literal, in any of its readings. */
const textOf = ({ primitive: { tag }, args: [held] }: Node): string =>
  tag === "TextLiteral"
    ? (held as string)
    : (held as Node[]).map(({ args }) => String.fromCharCode(args[0] as number)).join("")

// These stand for the overloaded nodes, and ask only what all their readings do.
const original = datum<Node>({ kind: "label" })("original")
const operands = [original, child.expr("left"), child.expr("right")] as const
const open = { tag: "Open", doc: "" }
const openLiterals: Partial<Record<Sort, Primitive>> = {
  expr: primitive({ ...open, sort: "expr", children: [original], rule() {} }),
  pattern: primitive({ ...open, sort: "pattern", children: [original], rule() {} }),
}
const openOperators: Partial<Record<Kind, Primitive>> = {
  shift: primitive({
    ...open,
    sort: "expr",
    children: operands,
    rule(t, self, _original, left, right) {
      t.elem(self, elemSets.integer)
      t.equiv(self, left)
      t.elem(right, elemSets.integer)
    },
  }),
  equality: primitive({
    ...open,
    sort: "expr",
    children: operands,
    rule(t, self, _original, left, right) {
      t.equiv(self, Bool)
      t.equiv(left, right)
    },
  }),
}
const placeholders = new Set([...Object.values(openLiterals), ...Object.values(openOperators)])

/** A module with each overloaded node replaced. `args` are its children, with theirs replaced already. */
function replaced(
  { definitions }: Module,
  replace: (tree: Node, kind: Kind, args: unknown[]) => Node | undefined,
): Module {
  const remake = (tree: Node, args: unknown[]): Node => {
    const kind = kindOf(tree)
    return (kind && replace(tree, kind, args)) ?? node(tree.primitive, args, tree.span)
  }
  return {
    definitions: definitions.map((each) => ({
      ...each,
      format: rewrite<Node>(each.format, () => true, remake) as Format,
    })),
  }
}

type Reading = "tuple" | "bytes" | "text" | "integer" | "mixed" | "parts"

const membersOf = (type: UType): readonly BaseType[] | undefined =>
  type.kind === "base"
    ? [type]
    : type.kind === "var" && type.bound.kind === "elem"
      ? type.bound.set.members
      : undefined
const isUnknown = (type: UType): boolean =>
  type.kind === "var" && ["unknown", "empty"].includes(type.bound.kind)

/** The reading of each node that may need another than the parser's. Each kind is stated before the next is read. */
function readingsIn({ program, solver, recursive }: Inferred, language: Language): Map<Node, Reading> {
  const { nodes } = program.numbering
  const isTemplate = (id: UVar) =>
    Number(program.definitions[program.definitionOf(id)]!.template !== undefined)
  const sites = [...nodes.keys()]
    .filter((id) => placeholders.has(nodes[id]!.primitive as Primitive))
    .sort((a, b) => isTemplate(a) - isTemplate(b))
    .map((id) => ({ id, tree: nodes[id]!.held(0) as Node }))
  const revised = (set: ElemSet): ElemSet => language.revisedSets?.get(set) ?? set
  const isIn = (type: UType, set: ElemSet) =>
    membersOf(type)?.some((member) => revised(set).members.includes(member))
  const readings = new Map<Node, Reading>()
  /** All the types are read before any is changed. */
  function typed(kind: Kind, offset = 0): { id: UVar; tree: Node; type: UType }[] {
    const reifier = solver.reifier({ undecided: "all", recursive })
    return sites
      .filter(({ tree }) => kindOf(tree) === kind)
      .map((site) => ({ ...site, type: reifier.typeOf(site.id + offset) }))
  }

  // Strings that nothing else types are tuples, if they all can be.
  const strings = typed("string")
  const lengths = new Map<UType, number>()
  for (const { tree, type } of strings) {
    const length = tree.primitive.tag === "Tuple" ? textOf(tree).length : NaN
    lengths.set(type, (lengths.get(type) ?? length) === length ? length : NaN)
  }
  for (const { id, tree, type } of strings) {
    const text = textOf(tree)
    const isText =
      /[^\0-\xff]/.test(text) ||
      isIn(type, elemSets.quoted) ||
      (isUnknown(type) && Number.isNaN(lengths.get(type)))
    const isTuple =
      isUnknown(type) || type.kind === "tuple" || (type.kind === "var" && type.bound.kind === "tuple")
    const reading = isText ? "text" : type.kind === "seq" ? "bytes" : isTuple ? "tuple" : undefined
    if (reading && !readings.has(tree)) readings.set(tree, reading)
    if (reading === "text") solver.elem(id, revised(elemSets.quoted))
    else if (reading) solver.equiv(id, reading === "bytes" ? BYTES : solver.tuple(Array.from(text, () => U8)))
  }
  for (const { id, tree, type } of typed("character")) {
    const members = membersOf(type)
    if (members && !members.includes(Char) && members.some((each) => integerRanges.has(each)))
      readings.set(tree, "integer")
    else solver.equiv(id, Char)
  }
  for (const { id, tree } of sites)
    if (kindOf(tree) === "shift" && solver.equiv(id, program.numbering.endOf(id + 1)))
      readings.set(tree, "mixed")
  for (const { tree, type } of typed("equality", 1))
    if (!isUnknown(type) && !isIn(type, elemSets.comparable)) readings.set(tree, "parts")
  return readings
}

/** A node in a reading, unless it is in that one already or the language lacks it. */
function reread(
  tree: Node,
  reading: Reading,
  [op, left, right]: unknown[],
  language: Language,
): Node | undefined {
  const { sort, tag } = tree.primitive
  const make = (own: string, ...args: unknown[]): Node | undefined => {
    const made = builtinIn(language, own === "Const" ? "num" : sort, own)
    return made && node(made, args, tree.span)
  }
  const bytes = () => Array.from(textOf(tree), (each) => make("U8", each.charCodeAt(0)))
  switch (reading) {
    case "text":
      return tag === "TextLiteral" ? undefined : make("TextLiteral", textOf(tree))
    case "tuple":
      return tag === "Tuple" ? undefined : make("Tuple", bytes())
    case "bytes":
      return sort === "expr" && textOf(tree) === ""
        ? make("Annotated", make("Seq", []), BYTES)
        : make("Seq", bytes())
    case "integer":
      return sort === "pattern"
        ? make("ZConst", BigInt((op as string).codePointAt(0)!))
        : make("Numeric", make("Const", BigInt((op as Node).held(0) as number)))
    case "mixed":
      return make(op === "Shl" ? "ShiftLeft" : "ShiftRight", left, right)
    case "parts": {
      const equal = make("Equal", left, right)
      return equal && op === "Ne" ? make("Unary", "BoolNot", equal) : equal
    }
  }
}

interface Attempt {
  readonly module: Module
  readonly inferred: Inferred | string
}

const attempt = (module: Module, language: Language): Attempt => ({
  module,
  inferred: inferWithinLimits(definitionsOf(module), specificationOf(language)),
})

/** The module in other readings, if its types call for any. `assume` may add to those types, or say no. */
function reinterpreted(
  written: Module,
  language: Language,
  assume: (open: Inferred) => boolean = () => true,
): Attempt | undefined {
  const opened = replaced(written, (tree, kind, [, ...sides]) =>
    node(openOperators[kind] ?? openLiterals[tree.primitive.sort]!, [tree, ...sides], tree.span),
  )
  const { inferred } = attempt(opened, language)
  if (typeof inferred === "string" || !assume(inferred)) return undefined
  const readings = readingsIn(inferred, language)
  let isChanged = false
  const module = replaced(written, (tree, _, args) => {
    const other = readings.has(tree) ? reread(tree, readings.get(tree)!, args, language) : undefined
    isChanged ||= other !== undefined
    return other
  })
  return isChanged ? attempt(module, language) : undefined
}

/** A module with its overloaded text read as its types require, and what inference makes of that. */
export function resolveOverloads(written: Module, language: Language): Attempt {
  const first = attempt(written, language)
  if (typeof first.inferred === "string" || first.inferred.conflicts.length === 0) return first
  if (!first.inferred.program.numbering.nodes.some((each) => kindOf(each as Node))) return first
  return reinterpreted(written, language) ?? first
}

type Assumption = (solver: Solver, hole: UVar) => Conflict | undefined

const IS = {
  integer: (solver, hole) => solver.elem(hole, elemSets.integer),
  bytes: (solver, hole) => solver.equiv(hole, BYTES),
  text: (solver, hole) => solver.elem(hole, elemSets.quoted),
  tuple: (solver, hole) => solver.projIndex(hole, 0, U8),
} satisfies Record<string, Assumption>

/** What else a hole may be, if its goal could come from one reading of a literal. */
function otherGoalsOf({ sort, type }: Hole): Assumption[] {
  if (sort === "pattern") return []
  if (type === Char) return [IS.integer]
  if (type.kind === "tuple") return type.items.every((item) => item === U8) ? [IS.bytes, IS.text] : []
  return membersOf(type)?.every((member) => member === baseTypes.Text) ? [IS.bytes, IS.tuple] : []
}

/** In `?id == "RIFF"`, the filling decides what the string is. */
function rivalsOf(hole: Hole, written: Module, language: Language): Hole[] {
  const isSame = (span: Span | undefined) => span === hole.span
  return otherGoalsOf(hole).flatMap((assume) => {
    const other = reinterpreted(written, language, ({ holes, program, solver }) =>
      holes
        .filter((site) => isSame(program.numbering.nodes[site.node]!.span))
        .every((site) => !assume(solver, site.node)),
    )
    const analysis = other && analyseInferred(other.inferred, specificationOf(language), [])
    return analysis?.ok ? analysis.holes.filter(({ span }) => isSame(span)) : []
  })
}

/** Checks a module. What comes back with the analysis is the module that it is of. */
export function analyseModule(
  written: Module,
  language: Language,
  syntaxErrors: readonly Diagnostic[],
): { module: Module; analysis: Analysis } {
  const { module, inferred } = resolveOverloads(written, language)
  const analysis = analyseInferred(inferred, specificationOf(language), syntaxErrors)
  for (const hole of analysis.holes.filter(({ span }) => span))
    Object.defineProperty(hole, "rivals", { value: () => rivalsOf(hole, written, language) })
  return { module, analysis }
}
