// A record or a `do` block is a chain of bindings. It is taken as a whole, so its length costs no call stack.
import type { TypedExpr, TypedFormat } from "../../index.ts"
import type { Term } from "../meaning.ts"
import { partsOf, unfolded } from "../representation.ts"
import { ELEMENT_SIZE, OBJECT_SIZE } from "../runtime/index.ts"
import { block, occupying, type Step } from "../terms/steps.ts"
import { fixedOf } from "./fixed.ts"
import { dropped, type Link, linksOf, unhinted } from "./reads.ts"

function stepOf(link: Link): Step {
  if (link.tag === "Let") return { name: { label: link.name }, value: link.value, fixed: () => undefined }
  const { format } = link
  const fixed: Step["fixed"] = (writer) => fixedOf(format, writer)
  return link.tag === "LetFormat"
    ? { name: { label: link.name }, value: format, fixed }
    : { name: undefined, value: dropped(format), fixed }
}

/** Roughly what the parts of a record or a tuple take. What holds it counts the whole as an object. */
function memoryOfParts(value: TypedExpr): number {
  const parts = value.tag === "Record" || value.tag === "Tuple" ? partsOf(unfolded(value.type)) : []
  return parts.reduce((sum, part) => sum + ELEMENT_SIZE + (part.kind === "base" ? 0 : OBJECT_SIZE), 0)
}

/** The meaning of the chain that starts at a link. */
export function chain(first: Link): Term {
  const { links, result } = linksOf(first)
  const memory = result.tag === "Compute" ? memoryOfParts(result.value) : 0
  return block(links.map(stepOf), memory > 0 ? occupying(memory, result) : result)
}

/** Whether a format reads only in the steps of a chain, as a record does. */
export const isRecord = (format: TypedFormat): boolean => linksOf(unhinted(format)).result.tag === "Compute"
