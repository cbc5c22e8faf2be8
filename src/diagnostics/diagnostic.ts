import type { Span } from "./source.ts"

/** Where something is: a span for text, a definition and a JSON path for a tree that has no text. */
export interface Location {
  readonly span?: Span | undefined
  readonly definition?: string | undefined
  readonly path?: string | undefined
}

/** Another place that bears on a diagnostic, such as where an expectation came from. */
export interface Label extends Location {
  readonly message: string
}

/** One mistake in the input, or one thing in it that is probably not meant. */
export interface Diagnostic extends Location {
  readonly severity: "error" | "warning"
  /** Names the kind of mistake. Codes are stable; messages are not. */
  readonly code: string
  readonly message: string
  readonly labels: readonly Label[]
  /** What to do about it. */
  readonly help?: string | undefined
}
