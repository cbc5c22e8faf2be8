// Finds the formats that are fixed: integers, and the tuples, records and definitions that hold only those.
import type { TypedFormat } from "../../index.ts"
import { literalOf } from "../../prefix.ts"
import { bracket, property } from "../code.ts"
import type { Term, Writer } from "../meaning.ts"
import { type Fixed, fixedInteger, positionOf, runOf, type Slot } from "../terms/fixed.ts"
import { infix } from "../terms/operators.ts"
import { constant } from "../terms/values.ts"
import { addedFixed } from "./added.ts"
import { size as sizeOf } from "./integers.ts"
import { integerReadOf, linksOf, unhinted } from "./reads.ts"

/** Bounds on the calls that are looked into, which keep the search short even if definitions are recursive. */
const MAX_CALL_DEPTH = 4
const MAX_CALLEE_SIZE = 1024

interface Part {
  readonly label: string | undefined
  readonly format: TypedFormat
}

/** Parts one after another, if all are fixed. `build` is given a way to read each, by its index. */
function composite(
  parts: readonly Part[],
  find: (format: TypedFormat) => Fixed | undefined,
  build: (read: (index: number) => string) => string,
): Fixed | undefined {
  const slots: Slot[] = []
  for (const { label, format } of parts) {
    const fixed = find(format)
    if (fixed === undefined) return undefined
    slots.push({ label, fixed })
  }
  const { size, layout, offsets } = runOf(slots)
  const read: Fixed["read"] = (writer, spot) =>
    build((index) => slots[index]!.fixed.read(writer, { ...spot, offset: spot.offset + offsets[index]! }))
  return size === 0 ? undefined : { size, layout, read }
}

function record(format: TypedFormat, find: (format: TypedFormat) => Fixed | undefined): Fixed | undefined {
  const { links, result } = linksOf(format)
  if (result.tag !== "Compute" || result.value.tag !== "Record") return undefined
  if (!links.every((link) => link.tag !== "Let")) return undefined
  const parts = links.map((link) => ({
    label: link.tag === "LetFormat" ? link.name : undefined,
    format: link.format,
  }))
  const indices = new Map(parts.map(({ label }, index) => [label, index]))
  const fields = result.value.fields.map(({ label, value }) => ({
    label,
    index: value.tag === "Var" ? indices.get(value.name) : undefined,
  }))
  if (fields.some(({ index }) => index === undefined)) return undefined
  return composite(parts, find, (read) =>
    bracket(
      "{",
      fields.map(({ label, index }) => property(label, read(index!))),
      "}",
    ),
  )
}

/** What is known of each definition's tree, by how many calls deep it was met. */
const callees = new WeakMap<TypedFormat, Map<number, Fixed | undefined>>()

function callee(index: number, outer: Writer, depth: number): Fixed | undefined {
  const { tree, type } = outer.definition(index)
  const known = callees.get(tree) ?? new Map<number, Fixed | undefined>()
  callees.set(tree, known)
  if (!known.has(depth)) known.set(depth, fixedOf(tree, outer, depth))
  const body = known.get(depth)
  if (body === undefined || body.size > MAX_CALLEE_SIZE) return undefined
  return {
    ...body,
    read(writer, spot) {
      const value = body.read(writer, { data: "data", at: "at", offset: 0 })
      const code = `(data: DataView, at: number): ${writer.type(type)} => ${value.startsWith("{") ? `(${value})` : value}`
      return `${writer.hoist(`${writer.definition(index).name}At`, code)}(${spot.data}, ${positionOf(spot)})`
    },
  }
}

/** A format as a fixed one, if it is that. */
export function fixedOf(format: TypedFormat, writer: Writer, depth = 0): Fixed | undefined {
  const node = unhinted(format)
  const find = (part: TypedFormat): Fixed | undefined => fixedOf(part, writer, depth)
  const read = integerReadOf(node)
  if (read !== undefined) return fixedInteger(read)
  const other = addedFixed(node)
  if (other !== undefined) return other
  if (node.tag === "Tuple") {
    const parts = node.items.map((item) => ({ label: undefined, format: item }))
    return composite(parts, find, (item) =>
      bracket(
        "[",
        parts.map((_, index) => item(index)),
        "]",
      ),
    )
  }
  if (node.tag !== "ItemVar") return record(node, find)
  const isPlain = node.args.length + node.views.length === 0 && depth < MAX_CALL_DEPTH
  return isPlain ? callee(node.definition, writer, depth + 1) : undefined
}

/** How many bytes a format reads, if it is a counted run of fixed items whose count cannot fail. */
export function extentOf(format: TypedFormat, writer: Writer): Term | undefined {
  const node = unhinted(format)
  if (node.tag !== "RepeatCount" || (node.count.tag !== "Var" && literalOf(node.count) === undefined))
    return undefined
  const item = fixedOf(node.format, writer)
  return item && (item.size === 1 ? sizeOf(node.count) : infix(sizeOf(node.count), "*", constant(item.size)))
}
