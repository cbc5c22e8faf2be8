/** What the jobs need of a checked text, whatever its language. */
import type { Analysis } from "../../elaborator/analysis.ts"
import type { Diagram } from "../../src/inhabitation/diagram.ts"
import type { Recognizer } from "../../src/mask/index.ts"
import type { Named, Report } from "../protocol.ts"

/** A hole of a program, or a goal in a programming language. */
export interface Goal {
  scope(): Named[]
  recognizer(): Recognizer
  diagram(): Diagram
  suggestions(): string[]
  /** The whole text, with the hole filled. */
  fill?(text: string): string
}

/** A checked text. Its goals are in the order of the report's holes. */
export interface Subject {
  readonly report: Report
  readonly goals: readonly Goal[]
  /** A list of bindings and goals has no tree. */
  readonly analysis?: Analysis
}

/** A function that is run at most once. Matchers share what they learn only if they have one recognizer. */
export function once<T extends object>(make: () => T): () => T {
  let made: T | undefined
  return () => (made ??= make())
}
