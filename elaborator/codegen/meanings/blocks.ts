// A record or a `do` block is a chain of bindings. It is taken as a whole, so its length costs no call stack.
import type { TypedFormat } from "../../index.ts"
import type { Term } from "../meaning.ts"
import { block, type Step } from "../terms/steps.ts"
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

/** The meaning of the chain that starts at a link. */
export function chain(first: Link): Term {
  const { links, result } = linksOf(first)
  return block(links.map(stepOf), result)
}

/** Whether a format reads only in the steps of a chain, as a record does. */
export const isRecord = (format: TypedFormat): boolean => linksOf(unhinted(format)).result.tag === "Compute"
