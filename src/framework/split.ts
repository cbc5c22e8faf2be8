import type { UType } from "../solver/index.ts"
import type { Cover } from "./primitive.ts"
import type { CaseKey, CaseNotation, Specification } from "./specification.ts"

/** One way to build a value, and how to write it given its parts. */
export interface Example {
  readonly arity: number
  readonly write: (parts: readonly string[]) => string
}

/** Values that a column's patterns cannot tell apart, and the positions of the patterns that match them. */
export interface Group {
  readonly example: Example
  readonly members: number[]
}

const other: Example = { arity: 0, write: () => "_" }

const caseExample = (cases: CaseNotation, type: UType, key: CaseKey, arity: number): Example => ({
  arity,
  write: (parts) => cases.write(type, key, parts),
})

/** A way to build a value of the type that has none of these keys, if there is one. */
function unmentioned(
  cases: CaseNotation,
  type: UType,
  seen: ReadonlyMap<CaseKey, unknown>,
  keys: readonly CaseKey[] | undefined,
): Example | undefined {
  let key: CaseKey | undefined
  if (type.kind === "variant") {
    key = type.cases.find(({ label, value }) => value.kind !== "empty" && !seen.has(label))?.label
  } else if (keys) {
    key = keys.find((each) => !seen.has(each))
  } else if (type.kind === "seq") {
    for (key = 0; seen.has(key);) key++
  } else if (type.kind !== "tuple") {
    return other
  }
  return key === undefined ? undefined : caseExample(cases, type, key, 0)
}

/** For each pattern that tests something, the groups it belongs to; and an example of what none mentions. */
interface Partition {
  readonly groups: Group[]
  readonly groupsOf: (cover: Cover) => readonly Group[]
  readonly rest: Example | undefined
}

function byCase(covers: readonly Cover[], type: UType, cases: CaseNotation): Partition {
  const groups = new Map<CaseKey, Group>()
  for (const cover of covers) {
    if (cover.kind !== "case" || groups.has(cover.key)) continue
    groups.set(cover.key, { example: caseExample(cases, type, cover.key, cover.parts.length), members: [] })
  }
  return {
    groups: [...groups.values()],
    groupsOf: (cover) => (cover.kind === "case" ? [groups.get(cover.key)!] : []),
    rest: unmentioned(
      cases,
      type,
      groups,
      cases.keysOf(type) ?? covers.find((cover) => cover.kind === "case")?.among,
    ),
  }
}

function byRange(covers: readonly Cover[], min: bigint, max: bigint): Partition {
  const ends = new Set([min, max + 1n])
  for (const cover of covers) if (cover.kind === "range") ends.add(cover.min).add((cover.max ?? max) + 1n)
  const starts = [...ends].sort((a, b) => (a < b ? -1 : 1))
  const positions = new Map(starts.map((start, position) => [start, position]))
  const groups = starts.slice(0, -1).map((start): Group => ({
    example: { arity: 0, write: () => String(start) },
    members: [],
  }))
  return {
    groups,
    groupsOf: (cover) =>
      cover.kind === "range"
        ? groups.slice(positions.get(cover.min), positions.get((cover.max ?? max) + 1n))
        : [],
    rest: undefined,
  }
}

/** Sorts the values of a type by which of some patterns match them, unless that takes more than `steps`. */
export function splitColumn(
  covers: readonly Cover[],
  type: UType | undefined,
  steps: number,
  { ranges, cases }: Specification,
): Group[] | undefined {
  if (type === undefined) return [{ example: other, members: [...covers.keys()] }]
  const chosen = type.kind === "var" && type.bound.kind === "elem" ? type.bound.default : type
  const range = chosen.kind === "base" ? ranges.get(chosen) : undefined
  const { groups, groupsOf, rest } = range
    ? byRange(covers, range.min, range.max)
    : byCase(covers, type, cases)
  if (rest !== undefined) groups.push({ example: rest, members: [] })
  for (let position = 0; position < covers.length; position++) {
    const cover = covers[position]!
    const matched = cover.kind === "any" ? groups : groupsOf(cover)
    if ((steps -= matched.length) < 0) return undefined
    for (const { members } of matched) members.push(position)
  }
  return groups
}
