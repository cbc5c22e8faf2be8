// What a decoder reports about its bytes.

/** Something that is wrong with the bytes. */
export interface Problem {
  readonly offset: number
  readonly path: readonly (string | number)[]
  readonly expected: string
  /** The value that failed a test or matched no arm. */
  readonly value?: unknown
  /** Whether it is that too few bytes were left. */
  readonly ranOut?: boolean | undefined
  /** How many bytes were skipped because a repetition ended at this. */
  readonly skipped?: number | undefined
}

/** A problem that stopped a format, and how far the input had been read by then. */
export interface Failure extends Problem {
  readonly reach: number
}

/** The start of a value, in about `room` characters. */
export function previewOf(value: unknown, room: number): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`
  const quoted = (text: string): string =>
    JSON.stringify(text.slice(0, room)).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escaped) +
    (text.length > room ? "…" : "")
  if (typeof value === "string") return quoted(value)
  if (typeof value !== "object" || value === null) return value === null ? "none" : String(value)
  if (room <= 0) return "…"
  const start = value instanceof Uint8Array ? Array.from(value.subarray(0, room + 1)) : []
  if (start.length > 0 && start.every((byte) => byte >= 0x20 && byte < 0x7f))
    return quoted(String.fromCharCode(...start))
  const parts = value as Record<string, unknown>
  const list = value instanceof Uint8Array ? start : Array.isArray(value) ? value.slice(0, room) : undefined
  const keys = Object.keys(list ?? parts)
  const label = (text: string): string => (/^[\w-]+$/.test(text) ? text.slice(0, room) : quoted(text))
  if (keys.join() === "tag,value" && typeof parts.tag === "string")
    return `#${label(parts.tag)}(${previewOf(parts.value, room - parts.tag.length - 3)})`
  let inside = ""
  for (const key of keys) {
    if (inside !== "") inside += ", "
    if (inside.length >= room) {
      inside += "…"
      break
    }
    if (list === undefined) inside += `${label(key)}: `
    inside += previewOf(parts[key], Math.max(0, room - inside.length - 2))
  }
  return list === undefined ? `{${inside}}` : `[${inside}]`
}

/** Why bytes could not be decoded, or what is doubtful in them. */
export class DecodeError extends Error {
  /** The bytes are not of the format; or a limit was reached; or they were decoded all the same. */
  readonly kind: "mismatch" | "limit" | "warning"
  /** In bytes, from the start. */
  readonly offset: number
  /** The fields and indices that lead to what was being read. */
  readonly path: readonly (string | number)[]
  readonly expected: string
  /** The start of the value that failed a `where` or a `match`, as text. */
  declare readonly found?: string

  /** @internal */
  constructor(kind: DecodeError["kind"], { offset, path, expected, value, skipped }: Problem) {
    const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    if (steps.length > 24) steps.splice(12, steps.length - 24, " … ")
    const place = steps.length > 0 ? `, in ${steps.join("").replace(/^\./, "")}` : ""
    const found = value === undefined ? undefined : previewOf(value, 60)
    const instead = found === undefined ? "" : `, but found ${found}`
    const loss =
      skipped === undefined
        ? ""
        : `; a repetition ended there, and ${skipped} byte${skipped === 1 ? " was" : "s were"} skipped`
    super(`at byte ${offset}${place}: expected ${expected}${instead}${loss}`)
    this.name = "DecodeError"
    this.kind = kind
    this.offset = offset
    this.path = path
    this.expected = expected
    if (found !== undefined) this.found = found
  }
}
