/** What to aim at in a hole whose value is generalised: a type of which every use of the name is an instance. */
import { isAmong, skolem } from "./skolems.ts"
import { isVague, type Term, type Terms } from "./terms.ts"

/**
 * A goal with each of some variables replaced by what its `instances` have in common. Where those differ it has a
 * rigid variable, as in anti-unification. An instance that is still unknown agrees with any other.
 */
export function aimOfUses(terms: Terms, goal: Term, instances: ReadonlyMap<Term, readonly Term[]>): Term {
  const rigids = new Map<string, Term>()

  function common(all: readonly Term[]): Term | undefined {
    const known = all.filter((term) => term.kind !== "variable" || !isVague(term))
    const first = known.find((term) => term.kind === "shape")
    if (!first) return known[0]
    const shapes = known.flatMap((term) => {
      if (term.kind !== "variable" || term.limit.kind !== "elem") return term.kind === "shape" ? term : []
      return isAmong(first.head, term.limit.members) ? first : terms.base(term.limit.members[0]!)
    })
    if (shapes.every(({ head, labels }) => head === first.head && labels.join() === first.labels.join())) {
      const parts = first.parts.map((part, at) => common(shapes.map(({ parts }) => parts[at]!)) ?? part)
      return terms.shape(first.head, first.labels, parts)
    }
    const key = shapes.map(({ id }) => id).join()
    if (!rigids.has(key)) rigids.set(key, terms.base(skolem(`'${rigids.size}`, "none")))
    return rigids.get(key)
  }

  const replace = (term: Term): Term =>
    term.kind === "shape"
      ? terms.shape(term.head, term.labels, term.parts.map(replace))
      : (common(instances.get(term) ?? []) ?? term)
  return instances.size > 0 ? replace(goal) : goal
}
