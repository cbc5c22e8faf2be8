/** An interpreter that also says which bytes each part of a value was read from. */
import type * as Result from "effect/Result"
import type { Checked, Diagnostic } from "../index.ts"
import { prepareAll } from "./interpret.ts"
import type { Meaning, Run, Term } from "./meaning.ts"
import { compile, Program, type ProgramOptions } from "./program.ts"
import { type DecodeOptions, type Input, run } from "./runtime/index.ts"

/** A stretch of the file, `end` excluded. A field of bits has every byte that it touches. */
export interface Extent {
  readonly start: number
  readonly end: number
}

/** A decoded value, and where its parts lie. */
export interface Located {
  readonly value: unknown
  /** The bytes of a record's field or an array's item. There are none if it was computed, or read from computed bytes. */
  extentOf(holder: object, key: string | number): Extent | undefined
}

/** A format that has matched. `key` is what its value would be called in that of the format round it. */
interface Reading {
  readonly key: string | number | undefined
  readonly value: unknown
  readonly extent: Extent | undefined
}

/** The least extent that holds both. */
export const hull = (a: Extent | undefined, b: Extent | undefined): Extent | undefined =>
  a && b ? { start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) } : (a ?? b)

function consumed({ source: { origin, scale }, at }: Input, from: number): Extent | undefined {
  if (origin !== undefined || at <= from) return undefined
  return { start: Math.floor(from / scale), end: Math.ceil(at / scale) }
}

/** Extents are kept by the identity of the value that holds the part, so a branch that fails leaves none behind. */
class LocatingProgram extends Program {
  readonly parts = new WeakMap<object, Map<Reading["key"], Extent | undefined>>()
  /** The innermost format that is running, with what has matched directly inside it. */
  private open = { depth: 0, readings: [] as Reading[] }

  override meaningOf(term: Term): Meaning {
    const meaning = super.meaningOf(term)
    if (!("sort" in term) || (term.sort !== "format" && term.sort !== "viewFormat")) return meaning
    return { ...meaning, interpret: (interpreter) => this.watched(meaning.interpret(interpreter)) }
  }

  private watched(read: Run): Run {
    return (input, frame) => {
      const { at, depth, step } = input
      const [outer, readings] = [this.open, [] as Reading[]]
      this.open = { depth, readings }
      try {
        const value = read(input, frame)
        this.note(value, readings)
        // `peek` and a read at an offset consume nothing, and have the bytes of what they ran.
        const extent = consumed(input, at) ?? readings.map((each) => each.extent).reduce(hull, undefined)
        // Records and repetitions name their steps. A tuple's items are known by their order.
        outer.readings.push({ key: depth > outer.depth ? step : outer.readings.length, value, extent })
        return value
      } finally {
        this.open = outer
      }
    }
  }

  private note(holder: unknown, readings: readonly Reading[]): void {
    if (typeof holder !== "object" || holder === null || ArrayBuffer.isView(holder)) return
    if (this.parts.has(holder)) return
    const held = readings.filter(
      ({ key, value }) => key !== undefined && Object.is(Reflect.get(holder, key), value),
    )
    if (held.length > 0) this.parts.set(holder, new Map(held.map(({ key, extent }) => [key, extent])))
  }
}

/** As `interpret`, but slower. The decoder throws a `DecodeError` if the bytes are not of the format. */
export function interpretLocating(
  checked: Checked,
  options: ProgramOptions = {},
): Result.Result<(bytes: Uint8Array, limits?: DecodeOptions) => Located, readonly Diagnostic[]> {
  return compile(checked, options, (plain) => {
    const program = new LocatingProgram(plain.checked, options)
    const { read, states } = prepareAll(program)
    return (bytes, limits = {}) => ({
      value: run(bytes, limits, read, states),
      extentOf: (holder, key) => program.parts.get(holder)?.get(key),
    })
  })
}
