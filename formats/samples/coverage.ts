// Which of a file's bytes a run explains. Notes are kept among the run's warnings, which backtracking takes back.
import type { Checked } from "../check.ts"
import { builtinHelpers } from "../codegen/builtins.ts"
import * as runtime from "../codegen/runtime/index.ts"

/** Something that happened between two offsets. It has `skipped`, so that `enforce` passes over it. */
export interface Note extends runtime.Problem {
  /** `slack` is what a slice with a hole in it left unread, and `visit` is a hole's own note. */
  readonly note: "read" | "skipped" | "matched" | "slack" | "visit"
  readonly end: number
}

const NO_PATH: readonly string[] = []

export function note(input: runtime.Input, kind: Note["note"], offset: number, end: number): void {
  const made: Note = { note: kind, offset, end, path: NO_PATH, expected: "", skipped: 0 }
  input.warnings.push(made)
}

export const kindOf = (problem: runtime.Problem): Note["note"] | undefined => (problem as Partial<Note>).note

/** Whether a sample is at fault for this: it is a real warning, or slack. */
export const isFault = (problem: runtime.Problem): boolean => (kindOf(problem) ?? "slack") === "slack"

function noteBytes(input: runtime.Input, kind: Note["note"], start: number, end: number): void {
  if (start < end && input.source.origin === undefined && input.source.scale === 1)
    note(input, kind, start, end)
}

const JUMPS = ["WithRelativeOffset", "WithView", "ParseFromView"]

/** The built-in helpers, with those that pass over bytes or come back to them taking notes. */
export class Watcher {
  /** Whether a hole was met in the slice that is being read, other than in a slice or a view inside it. */
  metHole = false
  /** Whether the description reads at offsets. If so, to take the rest of a file as bytes does not explain them. */
  readonly jumps: boolean

  constructor({ nodes }: Checked) {
    this.jumps = nodes.some(({ tag }) => JUMPS.includes(tag))
  }

  readonly helpers: ReadonlyMap<string, unknown> = new Map([
    ...builtinHelpers,
    ...Object.entries({
      within: (input, size, read) => runtime.within(input, size, () => this.slice(input, read)),
      readAt: (input, place, read) =>
        runtime.readAt(input, place, () => {
          const { value } = this.apart(read)
          noteBytes(input, "read", place.at, input.at)
          return value
        }),
      skipRest(input) {
        noteBytes(input, "skipped", input.at, input.end)
        return runtime.skipRest(input)
      },
      takeRest: (input, fork) => {
        const start = input.at
        const bytes = runtime.takeRest(input, fork)
        if (this.jumps && input.at === input.source.bytes.length) noteBytes(input, "skipped", start, input.at)
        return bytes
      },
      magic(input, text) {
        note(input, "matched", input.at, input.at + text.length)
        return runtime.magic(input, text)
      },
    } satisfies Partial<typeof runtime>),
  ])

  private apart<T>(read: () => T): { value: T; metHole: boolean } {
    const outer = this.metHole
    this.metHole = false
    try {
      return { value: read(), metHole: this.metHole }
    } finally {
      this.metHole = outer
    }
  }

  private slice<T>(input: runtime.Input, read: () => T): T {
    const { value, metHole } = this.apart(read)
    const { at, end, source } = input
    if (at < end && metHole) {
      const left = `${end - at} more ${source.scale === 1 ? "byte" : "bit"}${end - at === 1 ? "" : "s"}`
      const problem = runtime.problemAt(input, `the end of the slice, but it has ${left}`, at)
      const slack: Note = { ...problem, note: "slack", end, skipped: 0 }
      input.warnings.push(slack)
    } else noteBytes(input, "skipped", at, end)
    return value
  }
}

/** Counts of bytes: those that nothing read, those that were read twice, and those that matched a string. */
export interface Coverage {
  readonly unread: number
  readonly reread: number
  readonly matched: number
}

export const NO_BYTES: Coverage = { unread: 0, reread: 0, matched: 0 }

/** Adds what the notes of a run that reached the end of its file say. */
export function withCoverage(
  { unread, reread, matched }: Coverage,
  notes: readonly runtime.Problem[],
): Coverage {
  const edges: [offset: number, change: number][] = []
  for (const { note: kind, offset, end } of notes as readonly Note[]) {
    const change = kind === "read" ? 1 : kind === "skipped" ? -1 : 0
    if (change !== 0) edges.push([offset, change], [end, -change])
    if (kind === "matched") matched += end - offset
  }
  let [at, readings] = [0, 1]
  for (const [offset, change] of edges.sort((a, b) => a[0] - b[0])) {
    if (readings < 1) unread += offset - at
    if (readings > 1) reread += offset - at
    at = offset
    readings += change
  }
  return { unread, reread, matched }
}

/** What coverage adds to the cost of a filling. To halve the unread bytes is worth one more operation. */
export const doubtOf = ({ unread, reread, matched }: Coverage): number =>
  3 * Math.log2(1 + unread + reread / 2) - 1.5 * Math.log2(1 + matched)
