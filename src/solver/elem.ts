import { type BaseType, compareLabels, type ElemSet, type Labelled, type UType } from "./types.ts"

/** Makes a set for Elem constraints, with the member to choose if nothing else decides. */
export function elemSet(members: readonly BaseType[], preferred?: BaseType): ElemSet {
  if (members.length === 0) throw new RangeError("an Elem set needs a member")
  if (preferred !== undefined && !members.includes(preferred)) {
    throw new RangeError(`the default ${preferred.name} is not a member of its Elem set`)
  }
  return { members, defaults: preferred === undefined ? [] : [preferred] }
}

/**
 * A variable for a signature, which belongs to no solver: any type, a member of a set, or a record with at
 * least some fields. Two variables are the same only if they are one object.
 */
export function typeVariable(limit?: ElemSet | readonly Labelled<UType>[]): UType {
  if (limit === undefined) return { kind: "var", id: -1, bound: { kind: "unknown" } }
  if ("members" in limit)
    return { kind: "var", id: -1, bound: { kind: "elem", set: limit, default: defaultOf(limit) } }
  const fields = limit.toSorted((a, b) => compareLabels(a.label, b.label))
  return { kind: "var", id: -1, bound: { kind: "record", fields } }
}

function isSubset(some: readonly BaseType[], all: readonly BaseType[]): boolean {
  if (some !== all) for (const type of some) if (!all.includes(type)) return false
  return true
}

const absorbs = (a: ElemSet, b: ElemSet): boolean =>
  isSubset(a.members, b.members) && isSubset(b.defaults, a.defaults)

/** The members common to both sets, if any. It is one of the two when the other adds nothing. */
export function intersect(a: ElemSet, b: ElemSet): ElemSet | undefined {
  if (absorbs(a, b)) return a
  if (absorbs(b, a)) return b
  const members = a.members.filter((type) => b.members.includes(type))
  const defaults = members.filter((type) => a.defaults.includes(type) || b.defaults.includes(type))
  return members.length === 0 ? undefined : { members, defaults }
}

/** The member that a variable in this set becomes when nothing else decides. */
export function defaultOf({ members, defaults }: ElemSet): BaseType {
  const byWidth = defaults.length > 0
  return (byWidth ? defaults : members).reduce((best, type) => {
    // Names break ties, so that the order in which sets met cannot.
    const lead =
      (byWidth ? type.width - best.width : 0) ||
      type.preference - best.preference ||
      compareLabels(best.name, type.name)
    return lead > 0 ? type : best
  })
}
