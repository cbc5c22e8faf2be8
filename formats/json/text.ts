// What `JSON.parse` leaves undone: it rounds large integers, and takes seconds over absurd nesting.
import { MAX_NESTING } from "../../src/framework/recurse.ts"

type Container = Record<string, unknown>

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

const isUnsafe = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))

/** Parses JSON, with a bigint for each integer that a double might round. */
export function parseExactly(text: string): unknown {
  const root: Container = { value: JSON.parse(text) }
  if (!/\d{16}/.test(text)) return root.value
  // A reviver would recurse. With those integers in quotes, a second parse differs from the first only at them.
  const quoted = text.replace(STRING_OR_NUMBER, (token) => (isUnsafe(token) ? `"${token}"` : token))
  const pending: [Container, Container][] = [[root, { value: JSON.parse(quoted) }]]
  while (pending.length > 0) {
    const [rounded, exact] = pending.pop()!
    for (const [key, value] of Object.entries(rounded)) {
      if (typeof value === "object" && value !== null)
        pending.push([value as Container, exact[key] as Container])
      else if (value !== exact[key]) rounded[key] = BigInt(exact[key] as string)
    }
  }
  return root.value
}

/** Where a document is first nested too deeply. */
export interface Overflow {
  /** The offset of the bracket that goes too far. */
  readonly at: number
  /** The stretch of the entry that holds it, such as `formats[3]`. One that is never closed runs to the end. */
  readonly start: number
  readonly end: number
}

/** Every node is an object, and between one node and the next lie at most three arrays, as in a match. */
const MAX_BRACKETS = 4 * MAX_NESTING

/** The document and one of its lists are open round each entry. */
const ENTRY_DEPTH = 2

const [QUOTE, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('"\\[]{}', (mark) =>
  mark.charCodeAt(0),
)

/** Counts brackets, which is far cheaper than parsing them. */
export function findOverflow(text: string): Overflow | undefined {
  if (text.length <= MAX_NESTING) return undefined
  let first = -1
  let start = 0
  for (let at = 0, depth = 0, objects = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) {
      while (++at < text.length && text.charCodeAt(at) !== QUOTE) if (text.charCodeAt(at) === BACKSLASH) at++
    } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      if (depth++ === ENTRY_DEPTH) start = at
      if (code === OPEN_OBJECT) objects++
      if (first < 0 && (objects > MAX_NESTING || depth > MAX_BRACKETS)) first = at
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
      if (code === CLOSE_OBJECT) objects--
      if (--depth === ENTRY_DEPTH && first >= 0) return { at: first, start, end: at + 1 }
    }
  }
  return first < 0 ? undefined : { at: first, start, end: text.length }
}
