// What `JSON.parse` leaves undone: it rounds large integers, and takes seconds over absurd nesting.
import { MAX_NESTING } from "../../src/framework/recurse.ts"

type Container = Record<string, unknown>

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

const isUnsafe = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))

/** Parses JSON, with a bigint for each integer that a double might round. */
function parseExactly(text: string): unknown {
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

const QUOTE = 0x22
const BACKSLASH = 0x5c
const OPEN_ARRAY = 0x5b
const CLOSE_ARRAY = 0x5d
const OPEN_OBJECT = 0x7b
const CLOSE_OBJECT = 0x7d

/**
 * Counts brackets, which is far cheaper than parsing them. Unless they overflow, `entries` gets the start and the end
 * of each object or array in the document's lists.
 */
export function findOverflow(text: string, entries: number[] = []): Overflow | undefined {
  let first = -1
  let start = 0
  for (let at = 0, depth = 0, objects = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) {
      for (let inside; ++at < text.length && (inside = text.charCodeAt(at)) !== QUOTE;)
        if (inside === BACKSLASH) at++
    } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      if (depth++ === ENTRY_DEPTH) start = at
      if (code === OPEN_OBJECT) objects++
      if (first < 0 && (objects > MAX_NESTING || depth > MAX_BRACKETS)) first = at
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
      if (code === CLOSE_OBJECT) objects--
      if (--depth !== ENTRY_DEPTH) continue
      if (first >= 0) return { at: first, start, end: at + 1 }
      entries.push(start, at + 1)
    }
  }
  return first < 0 ? undefined : { at: first, start, end: text.length }
}

/**
 * A document whose entries are parsed one at a time. Each is then garbage before the next is made, where a whole
 * tree would be copied by every collection until it was read.
 */
export class Entries {
  /** The document, with `[n]` in place of entry `n`. */
  readonly outline: unknown
  private readonly unparsed = new Map<number, string>()

  /** `bounds` are those that `findOverflow` gives. This and its methods throw if their part is not JSON. */
  constructor(text: string, bounds: readonly number[]) {
    let outline = ""
    for (let at = 0; at < bounds.length; at += 2) {
      outline += `${text.slice(bounds[at - 1] ?? 0, bounds[at])}[${at}]`
      this.unparsed.set(at, text.slice(bounds[at], bounds[at + 1]))
    }
    this.outline = parseExactly(outline + text.slice(bounds.at(-1) ?? 0))
  }

  /** The value that a member of one of the outline's lists stands for. It is given once. */
  take(member: unknown): unknown {
    if (!Array.isArray(member)) return member
    const text = this.unparsed.get(member[0])!
    this.unparsed.delete(member[0])
    return parseExactly(text)
  }

  /** Checks that the entries that were not taken are JSON too. */
  finish(): void {
    for (const text of this.unparsed.values()) JSON.parse(text)
  }
}
