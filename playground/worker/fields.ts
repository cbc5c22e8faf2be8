/** Decodes a file, and lists the parts of its value with their bytes. */
import { namedType } from "../../elaborator/type-text.ts"
import { type Extent, hull, interpretLocating, type Located } from "../../formats/codegen/extents.ts"
import { elementOf, isBoxed, isBytes, isOption, unfolded } from "../../formats/codegen/representation.ts"
import { DecodeError, previewOf } from "../../formats/codegen/runtime/problem.ts"
import { type Checked, fillHole, holeRecognizer, suggestFillings, type UType } from "../../formats/index.ts"
import { baseTypes } from "../../formats/language.ts"
import { statusOf } from "../../src/mask/index.ts"
import type { Decoded, Field, Jobs, Setup } from "../protocol.ts"
import { checkFormat } from "./programs.ts"

const [MAX_FIELDS, MAX_ITEMS, MAX_WARNINGS, PREVIEW_LENGTH] = [50_000, 1000, 20, 48]

type Holder = Record<string | number, unknown>

/** What a value shows on its own row, and the parts that it has under that. */
interface Shape {
  readonly text: string
  readonly holder?: Holder
  readonly count?: number
  part?(index: number): { key: string | number; type: UType }
}

function shapeOf(value: unknown, given: UType): Shape {
  const [type, holder] = [unfolded(given), value as Holder]
  const text = (shown = value) => previewOf(shown, PREVIEW_LENGTH)
  if (isOption(type) && value !== null) return shapeOf(isBoxed(type) ? holder.some : value, elementOf(type))
  if (type.kind === "variant") {
    const payload = shapeOf(holder.value, type.cases.find(({ label }) => label === holder.tag)!.value)
    return { ...payload, text: `#${holder.tag} ${payload.text === "()" ? "" : payload.text}`.trimEnd() }
  }
  if (type.kind === "record") {
    const part = (at: number) => ({ key: type.fields[at]!.label, type: type.fields[at]!.value })
    return { text: text(), holder, count: type.fields.length, part }
  }
  if (type.kind === "tuple") {
    const { items } = type
    if (items.length === 0) return { text: "()" }
    if (items.every((item) => item === baseTypes.U8))
      return { text: text(Uint8Array.from(value as number[])) }
    return { text: text(), holder, count: items.length, part: (key) => ({ key, type: items[key]! }) }
  }
  if (type.kind !== "seq" || isBytes(type)) return { text: text() }
  const count = (value as unknown[]).length
  const part = (key: number) => ({ key, type: type.element })
  return { text: `${count} item${count === 1 ? "" : "s"}`, holder, count, part }
}

/** Breadth first, so that it is the deepest parts that a large value loses. */
function fieldsOf({ analysis }: Checked, located: Located, name: string, root: UType, size: number): Field[] {
  const [fields, shapes, extents]: [Field[], Shape[], (Extent | undefined)[]] = [[], [], []]
  const typeTexts = new Map<UType | undefined, string>([[undefined, ""]])
  function add(parent: number | undefined, label: string, shape: Shape, type?: UType, extent?: Extent): void {
    if (!typeTexts.has(type)) typeTexts.set(type, namedType(analysis, type!, 60))
    if (parent !== undefined) fields[parent]!.children.push(fields.length)
    fields.push({
      label,
      value: shape.text,
      type: typeTexts.get(type)!,
      parent,
      children: [],
      range: undefined,
    })
    shapes.push(shape)
    extents.push(extent)
  }
  add(undefined, name, shapeOf(located.value, root), root, { start: 0, end: size })
  for (const [index, { holder, count = 0, part }] of shapes.entries()) {
    const shown = Math.max(0, Math.min(count, MAX_ITEMS, MAX_FIELDS - fields.length))
    for (let at = 0; at < shown; at++) {
      const { key, type } = part!(at)
      const label = typeof key === "number" ? `[${key}]` : key
      add(index, label, shapeOf(holder![key], type), type, located.extentOf(holder!, key))
    }
    if (shown < count) add(index, "…", { text: `${count - shown} more, not listed` })
  }
  // A part that was put together by an expression has the bytes of its own parts.
  for (let index = fields.length - 1; index >= 0; index--) {
    const field = fields[index]!
    const extent = (extents[index] ??= field.children.map((child) => extents[child]).reduce(hull, undefined))
    field.range = extent && { from: extent.start, to: extent.end }
  }
  return fields
}

/** Decodes a file. A hole is read as what was typed into it, if that is valid, or else as its first suggestion. */
export function decode(
  { source, root, bytes, drafts }: Parameters<Jobs["decode"]>[0],
  files: Setup["files"],
): Decoded {
  const fillings: Decoded["fillings"][number][] = []
  const problems: Decoded["problems"][number][] = []
  const failed = (message: string, fault?: number): Decoded => {
    return { fields: [], fillings, problems: [{ severity: "error", message }], fault }
  }
  let checked = checkFormat(source, files)
  // A filling may have holes of its own, so only as many are filled as there were.
  for (let left = checked.holes.length; checked.ok && left > 0; left--) {
    const hole = checked.holes.find(({ span }) => span?.source.name === source.name)
    if (!hole) break
    const draft = drafts.get(hole.name) ?? ""
    const text = statusOf(holeRecognizer(hole), draft) === "valid" ? draft : suggestFillings(hole, 1)[0]
    if (text === undefined) break
    fillings.push({ name: hole.name, text, isGuess: text !== draft })
    checked = checkFormat({ ...source, text: fillHole(hole, text) }, files)
  }
  if (!checked.ok) return failed("The description has errors, so it cannot decode a file.")
  const decoder = interpretLocating(checked, { root })
  if (decoder._tag === "Failure") return failed(decoder.failure[0]!.message)
  try {
    const located = decoder.success(bytes, {
      onWarning: ({ message }) =>
        problems.length < MAX_WARNINGS && problems.push({ severity: "warning", message }),
    })
    const { type } = checked.definitions.findLast(({ name }) => name === root)!
    return { fields: fieldsOf(checked, located, root, type, bytes.length), fillings, problems }
  } catch (error) {
    if (error instanceof DecodeError) return failed(error.message, error.offset)
    throw error
  }
}
