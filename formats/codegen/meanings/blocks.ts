// A record or a `do` block is a chain of bindings. It is taken as a whole, so its length costs no call stack.
import { subtreesOf, type TypedBase, type TypedExpr, type TypedFormat } from "../../index.ts"
import { isTotal } from "../../prefix.ts"
import type { Plan, Term } from "../meaning.ts"
import { partsOf, unfolded } from "../representation.ts"
import { ELEMENT_SIZE, OBJECT_SIZE } from "../runtime/index.ts"
import { planned } from "../terms/functions.ts"
import { block, inTurn, occupying, type Step } from "../terms/steps.ts"
import { extentOf, fixedOf } from "./fixed.ts"
import { type Link, linksOf, unhinted } from "./reads.ts"

/** The names that some nodes may refer to. There is no telling if an extension's node is among them. */
function namesIn(roots: readonly TypedBase[], plan: Plan): Set<unknown> | undefined {
  const names = new Set<unknown>()
  const nodes = [...roots]
  for (const node of nodes) {
    if (plan.isAdded(node)) return undefined
    if (node.tag !== "LetFormat" && "name" in node) names.add(node.name)
    for (const subtree of subtreesOf(node)) nodes.push(subtree)
  }
  return names
}

function stepOf(link: Link, drop: (format: TypedFormat) => Term, isUsed: (name: string) => boolean): Step {
  if (link.tag === "Let") return { label: link.name, binds: true, value: link.value, fixed: () => undefined }
  const { format } = link
  const label = link.tag === "LetFormat" ? link.name : undefined
  const binds = label !== undefined && (format.type.kind === "base" || isUsed(label))
  return {
    label,
    binds,
    value: binds ? format : drop(format),
    fixed: (writer) => fixedOf(format, writer),
    extent: (writer) => extentOf(format, writer),
  }
}

/** Roughly what the parts of a record or a tuple take. What holds it counts the whole as an object. */
function memoryOfParts(value: TypedExpr): number {
  const parts = value.tag === "Record" || value.tag === "Tuple" ? partsOf(unfolded(value.type)) : []
  return parts.reduce((sum, part) => sum + ELEMENT_SIZE + (part.kind === "base" ? 0 : OBJECT_SIZE), 0)
}

/** The meaning of the chain that starts at a link, with or without its value. `drop` leaves out a part's. */
export const chain = (first: Link, drop: (format: TypedFormat) => Term, isKept: boolean): Term =>
  planned((plan) => {
    const { links, result } = linksOf(first)
    const runsResult = isKept || result.tag !== "Compute" || !isTotal(result.value)
    const inResult = namesIn(runsResult ? [result] : [], plan)
    let inLinks: [Set<unknown> | undefined] | undefined
    const isUsed = (name: string): boolean =>
      inResult?.has(name) !== false ||
      (inLinks ??= [
        namesIn(
          links.map((link) => (link.tag === "Let" ? link.value : link.format)),
          plan,
        ),
      ])[0]?.has(name) !== false
    const steps = links.map((link) => stepOf(link, drop, isUsed))
    if (!isKept) return block(steps, runsResult ? drop(result) : inTurn([]))
    const memory = result.tag === "Compute" ? memoryOfParts(result.value) : 0
    return block(steps, memory > 0 ? occupying(memory, result) : result)
  })

/** Whether a format reads only in the steps of a chain, as a record does. */
export const isRecord = (format: TypedFormat): boolean => linksOf(unhinted(format)).result.tag === "Compute"
