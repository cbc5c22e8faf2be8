import { elementOf, isBoxed, isBytes, isOption, unfolded } from "../formats/codegen/representation.ts"
import { quote, quoteLabel } from "../src/framework/lexical.ts"
import { baseTypes } from "../formats/language.ts"
import type { UType } from "../src/solver/index.ts"
import { InputError } from "./errors.ts"

/** The most parts that a printed value has, where eight bytes count as one. */
const MAX_PARTS = 2 ** 23
const BYTES_SHOWN = 48
const MAX_INDENT = 80

/** Refuses a value that is too large to write out, as one that shares its parts can be for any input. */
export function requirePrintable(value: unknown): void {
  let parts = 0
  for (const stack = [value]; stack.length > 0;) {
    const top = stack.pop()
    if (typeof top !== "object" || top === null) continue
    const inner: unknown[] = Array.isArray(top) ? top : top instanceof Uint8Array ? [] : Object.values(top)
    parts += top instanceof Uint8Array ? top.length / 8 : inner.length
    if (parts > MAX_PARTS) {
      throw new InputError(
        `the file decodes, but its value has more than ${MAX_PARTS} parts and is not printed`,
      )
    }
    for (const part of inner) stack.push(part)
  }
}

/** Bytes as text if they look like it, or else in hexadecimal. Only the first few are shown. */
function showBytes(bytes: ArrayLike<number>): string {
  const shown = Array.from({ length: Math.min(bytes.length, BYTES_SHOWN) }, (_, at) => bytes[at]!)
  const text = String.fromCharCode(...shown)
  const hex = shown.map((byte) => byte.toString(16).padStart(2, "0"))
  const start = /^[\t-\r -~]*$/.test(text) ? JSON.stringify(text) : `<${hex.join(" ")}>`
  return shown.length < bytes.length ? `${start}… (${bytes.length} bytes)` : start
}

/** A value, and what stands before it on its line. */
interface Entry {
  readonly head: string
  readonly value: unknown
  readonly type: UType
}

/** The rest of a value's line, and the entries that go under it. */
function describe(
  value: unknown,
  given: UType,
): { text: string; under?: Entry[]; inside?: Omit<Entry, "head"> } {
  const type = unfolded(given)
  const parts = value as Record<string | number, unknown>
  if (isBytes(type)) return { text: showBytes(value as Uint8Array) }
  if (isOption(type)) {
    if (value === null) return { text: "none" }
    const boxed = isBoxed(type)
    return { text: boxed ? "some" : "", inside: { value: boxed ? parts.some : value, type: elementOf(type) } }
  }
  switch (type.kind) {
    case "variant": {
      const payload = type.cases.find(({ label }) => label === parts.tag)!.value
      const isUnit = payload.kind === "tuple" && payload.items.length === 0
      const text = `#${quoteLabel(parts.tag as string)}`
      return isUnit ? { text } : { text, inside: { value: parts.value, type: payload } }
    }
    case "record": {
      const under = type.fields.map((field) => ({
        head: `${quoteLabel(field.label)}:`,
        value: parts[field.label],
        type: field.value,
      }))
      return { text: under.length === 0 ? "{}" : "", under }
    }
    case "tuple":
      if (type.items.length === 0) return { text: "()" }
      if (type.items.every((item) => item === baseTypes.U8)) return { text: showBytes(value as number[]) }
      return {
        text: "",
        under: type.items.map((item, at) => ({ head: `${at}:`, value: parts[at], type: item })),
      }
    case "seq": {
      const items = value as unknown[]
      if (items.length === 0 || (type.element.kind === "base" && typeof items[0] !== "object")) {
        return { text: `[${items.map((item) => describe(item, type.element).text).join(", ")}]` }
      }
      return {
        text: "",
        under: items.map((item, at) => ({ head: `[${at}]:`, value: item, type: type.element })),
      }
    }
    default:
      if (type === baseTypes.View) return { text: `view at ${parts.offset}` }
      if (type === baseTypes.Text) return { text: quote(value as string, '"') }
      return {
        text: typeof value === "string" ? `'${value}'` : typeof value === "object" ? "()" : String(value),
      }
  }
}

/** A decoded value for people: an outline, with a line for each field. */
export function* valueLines(value: unknown, type: UType): Iterable<string> {
  const stack = [{ head: "", value, type, depth: 0 }]
  for (let entry = stack.pop(); entry !== undefined; entry = stack.pop()) {
    const { text, under = [], inside } = describe(entry.value, entry.type)
    const head = entry.head && text ? `${entry.head} ${text}` : entry.head + text
    if (inside !== undefined) stack.push({ ...inside, head, depth: entry.depth })
    else if (head !== "") yield "  ".repeat(Math.min(entry.depth, MAX_INDENT)) + head
    const depth = head === "" ? entry.depth : entry.depth + 1
    for (const inner of under.reverse()) stack.push({ ...inner, depth })
  }
}
