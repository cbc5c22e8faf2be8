// Recognises formats by their shape, so that they can be read in one go. A hint is never taken on trust.
import type { BaseType } from "../../../src/solver/index.ts"
import type { TypedBase, TypedExpr, TypedFormat, TypedNode } from "../../index.ts"
import { bracket } from "../code.ts"
import type { Meaning } from "../meaning.ts"
import { byteSet } from "../runtime/index.ts"
import type { IntegerRead } from "../terms/fixed.ts"

/** A format without the hints round it. */
export function unhinted(format: TypedFormat): TypedFormat {
  while (format.tag === "Hint") format = format.format
  return format
}

/** A link of a chain of bindings, whose `body` is the rest. */
export type Link = Extract<TypedFormat, { tag: "Let" | "LetFormat" | "MonadSeq" }>

/** Whether a node is a link. */
export const isLink = (node: TypedBase): node is Link =>
  node.sort === "format" && (node.tag === "Let" || node.tag === "LetFormat" || node.tag === "MonadSeq")

/** The links that a format starts with, and what follows them. */
export function linksOf(format: TypedFormat): { links: Link[]; result: TypedFormat } {
  const links: Link[] = []
  for (; isLink(format); format = format.body) links.push(format)
  return { links, result: format }
}

/** The bytes that a format accepts, if it is one that reads a byte and can match. */
export function bytesOf(format: TypedFormat): readonly number[] | undefined {
  const node = unhinted(format)
  return node.tag === "Byte" && node.bytes.length > 0 ? node.bytes : undefined
}

/** Whether a format reads any one byte. */
export const isAnyByte = (format: TypedFormat): boolean => bytesOf(format)?.length === 256

/** A set of bytes, which is made once. */
export function setOf(bytes: readonly number[]): Meaning {
  const ranges: [number, number][] = []
  for (const byte of bytes) {
    const last = ranges.at(-1)
    if (last?.[1] === byte - 1) last[1] = byte
    else ranges.push([byte, byte])
  }
  return {
    interpret() {
      const set = byteSet(ranges)
      return () => set
    },
    generate(writer) {
      const pairs = ranges.map(([low, high]) => `[${low}, ${high}]`)
      return writer.hoist("BYTES", `${writer.builtin("byteSet")}(${bracket("[", pairs, "]")})`)
    },
  }
}

/** The text that a tuple of exact bytes spells in Latin-1. */
export function magicOf(format: TypedFormat): string | undefined {
  const node = unhinted(format)
  if (node.tag !== "Tuple" || node.items.length === 0) return undefined
  const sets = node.items.map(bytesOf)
  return sets.every((set) => set?.length === 1)
    ? sets.map((set) => String.fromCharCode(set![0]!)).join("")
    : undefined
}

const isVariable = (node: TypedExpr | TypedNode<"num">, name: string): boolean =>
  (node.tag === "Var" || node.tag === "NumVar") && node.name === name

/** The integer that a format reads, if it is `u8`, `i16be` or one of their kin. */
export function integerReadOf(format: TypedFormat): IntegerRead | undefined {
  const node = unhinted(format)
  if (isAnyByte(node)) return { size: 1, signed: false, littleEndian: false }
  if (node.tag !== "Map") return undefined
  const { parameter, body } = node.transform
  const inner = unhinted(node.format)

  if (/^U\d+[BL]e$/.test(body.tag) && "bytes" in body && isVariable(body.bytes, parameter)) {
    const isPlain = inner.tag === "Tuple" && inner.items.every(isAnyByte)
    return isPlain
      ? { size: inner.items.length, signed: false, littleEndian: body.tag.endsWith("Le") }
      : undefined
  }
  if (body.tag !== "Numeric" || body.value.tag !== "Cast") return undefined
  const { value, rep, semantics, type } = body.value
  const read = semantics === "Bitwise" && isVariable(value, parameter) ? integerReadOf(inner) : undefined
  return read?.size === (type as BaseType).width / 8 ? { ...read, signed: rep.startsWith("I") } : undefined
}
