/** Types one level at a time, to compare those that several copies of a definition have. */
import { type BaseType, elemSet, type Labelled, type UType } from "../solver/index.ts"

const byLabel = (fields: readonly Labelled<UType>[]): Map<string | number, UType> =>
  new Map(fields.map(({ label, value }) => [label, value]))

/** The parts of a type, by label or position. A variable and a recursive reference have none. */
export function partsOf(type: UType): ReadonlyMap<string | number, UType> {
  if (type.kind === "record") return byLabel(type.fields)
  if (type.kind === "variant") return byLabel(type.cases)
  const parts = type.kind === "tuple" ? type.items : type.kind === "named" ? type.args : []
  return new Map((type.kind === "seq" ? [type.element] : parts).entries())
}

/** The same for two types that differ at most in their parts. */
export const signOf = (type: UType): string =>
  JSON.stringify([
    type.kind,
    "name" in type && type.name,
    type.kind === "variant" && type.open,
    [...partsOf(type).keys()].sort(),
  ])

function withParts(type: UType, partAt: (key: string | number) => UType): UType {
  const relabel = (fields: readonly Labelled<UType>[]) =>
    fields.map(({ label }) => ({ label, value: partAt(label) }))
  switch (type.kind) {
    case "record":
      return { ...type, fields: relabel(type.fields) }
    case "variant":
      return { ...type, cases: relabel(type.cases) }
    case "tuple":
      return { ...type, items: type.items.map((_, at) => partAt(at)) }
    case "named":
      return { ...type, args: type.args.map((_, at) => partAt(at)) }
    case "seq":
      return { ...type, element: partAt(0) }
    default:
      return type
  }
}

/** Deeper than this, types that are not one object are taken to differ. */
const MAX_DEPTH = 100

const membersOf = (type: UType): readonly BaseType[] | undefined =>
  type.kind === "base"
    ? [type]
    : type.kind === "var" && type.bound.kind === "elem"
      ? type.bound.set.members
      : undefined

/** Whether two types are one, or are sets of cases that can each take the other's. */
function mayMerge(one: UType, other: UType): boolean {
  if (one === other) return true
  if (one.kind !== "variant" || other.kind !== "variant" || !one.open || !other.open) return false
  const cases = partsOf(other)
  return one.cases.every(({ label, value }) => (cases.get(label) ?? value) === value)
}

/**
 * Anti-unification: for the types that one thing has in several copies, a type that has what they share, and a rigid
 * variable wherever they differ. What is well typed with those variables is well typed in every copy.
 */
export class Generalizer {
  readonly rigids: UType[] = []
  private readonly rigidColumns: (readonly UType[])[] = []
  private readonly numbers = new Map<UType, number>()
  /** A column that is still being read has no type yet. A recursive one comes back to itself. */
  private readonly known = new Map<string, UType | undefined>()
  /** The variables that some column has already taken to be whatever suits it. */
  private readonly spent = new Set<UType>()

  common(given: readonly UType[], depth = 0): UType {
    if (given.every((type) => type === given[0])) return given[0]!
    const column = given.map((type) => (type.kind === "recursive" ? type.unfold() : type))
    if (column.every((type) => type === column[0])) return column[0]!
    const key = column
      .map((type) => this.numbers.get(type) ?? this.numbers.set(type, this.numbers.size).size - 1)
      .join()
    if (this.known.has(key)) return this.known.get(key) ?? this.rigid(column)
    this.known.set(key, undefined)
    const type = this.shared(column, depth) ?? this.rigid(column)
    this.known.set(key, type)
    return type
  }

  private shared(column: readonly UType[], depth: number): UType | undefined {
    const isFree = (type: UType): boolean =>
      type.kind === "var" && !this.spent.has(type) && ["unknown", "empty", "elem"].includes(type.bound.kind)
    const [free, fixed] = [column.filter(isFree), column.filter((type) => !isFree(type))]
    for (const variable of free) this.spent.add(variable)
    const narrowest = free.toSorted((a, b) => (membersOf(a)?.length ?? 99) - (membersOf(b)?.length ?? 99))[0]
    const first = fixed[0] ?? narrowest!
    const admits = (variable: UType): boolean =>
      !membersOf(variable) ||
      (membersOf(first)?.every((member) => membersOf(variable)!.includes(member)) ?? false)
    // What one copy has decided and the others leave free is most likely of a type that the copies already differ in.
    const agrees = (other: readonly UType[]): boolean =>
      column.every((type, at) => (free.includes(type) ? !membersOf(type) : mayMerge(type, other[at]!)))
    const twin = fixed.length > 0 && free.length > 0 ? this.rigidColumns.findIndex(agrees) : -1
    if (twin >= 0) return this.rigids[twin]
    if (!free.every(admits)) return undefined
    if (fixed.every((type) => type === first)) return first
    const isAtom = ["base", "var", "recursive"].includes(first.kind)
    if (isAtom || depth > MAX_DEPTH || fixed.some((type) => signOf(type) !== signOf(first))) return undefined
    const parts = column.map((type) => partsOf(fixed.includes(type) ? type : first))
    return withParts(first, (key) =>
      this.common(
        parts.map((each) => each.get(key)!),
        depth + 1,
      ),
    )
  }

  private rigid(column: readonly UType[]): UType {
    const sets = column.map(membersOf)
    const members = sets.includes(undefined) ? undefined : [...new Set(sets.flatMap((set) => set!))]
    const name = `'${String.fromCharCode(97 + (this.rigids.length % 26))}${Math.floor(this.rigids.length / 26) || ""}`
    const within = members && ({ kind: "elem", set: elemSet(members), default: members[0]! } as const)
    const rigid: UType = { kind: "var", id: -1, bound: { kind: "rigid", name, ...(within && { within }) } }
    this.rigids.push(rigid)
    this.rigidColumns.push(column)
    return rigid
  }
}
