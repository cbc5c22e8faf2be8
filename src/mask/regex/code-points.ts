import type { AST } from "@eslint-community/regexpp"

/** A set of code points as ascending boundaries: it holds `[0]` up to `[1]`, `[2]` up to `[3]`, ends excluded. */
export type CodePoints = readonly number[]

/** One past the last code point. */
export const CODE_POINT_END = 0x110000

const SURROGATES: CodePoints = [0xd800, 0xe000]
const LINE_TERMINATORS: CodePoints = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a]

const ESCAPES = {
  digit: [0x30, 0x3a],
  word: [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b],
  space: [
    0x09, 0x0e, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030,
    0x205f, 0x2060, 0x3000, 0x3001, 0xfeff, 0xff00,
  ],
} satisfies Record<string, CodePoints>

/** A part of a pattern that reads one character. */
export type CharacterNode = AST.Character | AST.CharacterClass | AST.CharacterClassRange | AST.CharacterSet

/** The characters that `node` reads, less the surrogates, which UTF-8 cannot write. */
export function charactersOf(node: CharacterNode): CodePoints {
  return complement(union([complement(codePointsOf(node)), SURROGATES]))
}

/** The members of a set that `\w` reads, and the others. */
export function splitByWord(set: CodePoints): [word: CodePoints, other: CodePoints] {
  const without = (excluded: CodePoints): CodePoints => complement(union([complement(set), excluded]))
  return [without(complement(ESCAPES.word)), without(ESCAPES.word)]
}

function codePointsOf(node: CharacterNode): CodePoints {
  if (node.type === "Character") return [node.value, node.value + 1]
  if (node.type === "CharacterClassRange") return [node.min.value, node.max.value + 1]
  if (node.type === "CharacterClass") {
    // The other kinds of element need the `v` flag.
    const members = union((node.elements as CharacterNode[]).map(codePointsOf))
    return node.negate ? complement(members) : members
  }
  if (node.kind === "any") return complement(LINE_TERMINATORS)
  const members = node.kind === "property" ? withProperty(node.raw.slice(2)) : ESCAPES[node.kind]
  return node.negate ? complement(members) : members
}

function complement(set: CodePoints): CodePoints {
  const head = set[0] === 0 ? set.slice(1) : [0, ...set]
  return head.at(-1) === CODE_POINT_END ? head.slice(0, -1) : [...head, CODE_POINT_END]
}

function union(sets: readonly CodePoints[]): CodePoints {
  const ranges: [number, number][] = []
  for (const set of sets) for (let at = 0; at < set.length; at += 2) ranges.push([set[at]!, set[at + 1]!])
  const merged: number[] = []
  for (const [from, to] of ranges.sort((a, b) => a[0] - b[0])) {
    if (from <= (merged.at(-1) ?? -1)) merged.push(Math.max(merged.pop()!, to))
    else merged.push(from, to)
  }
  return merged
}

const properties = new Map<string, CodePoints>()

/** Asks the engine, which has the Unicode tables, about every code point. `name` is in its braces. */
function withProperty(name: string): CodePoints {
  const known = properties.get(name)
  if (known) return known
  const property = new RegExp(`\\p${name}`, "u")
  const set: number[] = []
  for (let point = 0; point < CODE_POINT_END; point++) {
    if (property.test(String.fromCodePoint(point)) !== (set.length % 2 === 1)) set.push(point)
  }
  if (set.length % 2 === 1) set.push(CODE_POINT_END)
  properties.set(name, set)
  return set
}
