import type { UType } from "../solver/index.ts"
import { baseTypes, integerRanges } from "../../formats/base-types.ts"
import { quote, quoteLabel } from "./lexical.ts"
import type { Cover } from "./primitive.ts"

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

type Key = string | number | boolean

const other: Example = { arity: 0, write: () => "_" }

function writeCase(type: UType, key: Key, parts: readonly string[]): string {
  if (type.kind === "variant") return `#${quoteLabel(String(key))}(${parts[0] ?? "_"})`
  if (type.kind === "tuple") return `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`
  if (type.kind === "seq") return `[${(parts.length > 0 ? parts : Array(key).fill("_")).join(", ")}]`
  if (type.kind === "named" && type.name === "Option") return key ? `some(${parts[0] ?? "_"})` : "none"
  return typeof key === "string" ? quote(key, "'") : String(key)
}

const caseExample = (type: UType, key: Key, arity: number): Example => ({
  arity,
  write: (parts) => writeCase(type, key, parts),
})

/** A way to build a value of the type that has none of these keys, if there is one. */
function unmentioned(type: UType, seen: ReadonlyMap<Key, unknown>): Example | undefined {
  let key: Key | undefined
  if (type.kind === "variant") {
    key = type.cases.find(({ label, value }) => value.kind !== "empty" && !seen.has(label))?.label
  } else if (type === baseTypes.Bool || (type.kind === "named" && type.name === "Option")) {
    key = [false, true].find((each) => !seen.has(each))
  } else if (type.kind === "seq") {
    for (key = 0; seen.has(key);) key++
  } else if (type.kind !== "tuple") {
    return other
  }
  return key === undefined ? undefined : caseExample(type, key, 0)
}

/** For each pattern that tests something, the groups it belongs to; and an example of what none mentions. */
interface Partition {
  readonly groups: Group[]
  readonly groupsOf: (cover: Cover) => readonly Group[]
  readonly rest: Example | undefined
}

function byCase(covers: readonly Cover[], type: UType): Partition {
  const groups = new Map<Key, Group>()
  for (const cover of covers) {
    if (cover.kind !== "case" || groups.has(cover.key)) continue
    groups.set(cover.key, { example: caseExample(type, cover.key, cover.parts.length), members: [] })
  }
  return {
    groups: [...groups.values()],
    groupsOf: (cover) => (cover.kind === "case" ? [groups.get(cover.key)!] : []),
    rest: unmentioned(type, groups),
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
): Group[] | undefined {
  if (type === undefined) return [{ example: other, members: [...covers.keys()] }]
  const chosen = type.kind === "var" && type.bound.kind === "elem" ? type.bound.default : type
  const range = chosen.kind === "base" ? integerRanges.get(chosen) : undefined
  const { groups, groupsOf, rest } = range ? byRange(covers, range.min, range.max) : byCase(covers, type)
  if (rest !== undefined) groups.push({ example: rest, members: [] })
  for (let position = 0; position < covers.length; position++) {
    const cover = covers[position]!
    const matched = cover.kind === "any" ? groups : groupsOf(cover)
    if ((steps -= matched.length) < 0) return undefined
    for (const { members } of matched) members.push(position)
  }
  return groups
}
