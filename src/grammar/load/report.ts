import type { Diagnostic, Span } from "../../diagnostics/index.ts"

/** Warnings stop here, and errors at twice as many: a file that is no grammar needs no more. */
const MAX_DIAGNOSTICS = 50

/** Collects what is wrong with a grammar, so that one run tells all of it. */
export class Report {
  readonly #found = new Map<string, Diagnostic>()
  #failed = false

  get failed(): boolean {
    return this.#failed
  }

  /** Whether warnings are still kept, and so worth the search for a suggestion. */
  get takesWarnings(): boolean {
    return this.#found.size < MAX_DIAGNOSTICS
  }

  /** In the order of the text. */
  get diagnostics(): Diagnostic[] {
    return [...this.#found.values()].sort((a, b) => a.span!.start - b.span!.start)
  }

  error(code: string, span: Span, message: string, help?: string): void {
    this.#failed = true
    this.#add({ severity: "error", code, message, span, labels: [], help })
  }

  warn(code: string, span: Span, message: string, help?: string): void {
    this.#add({ severity: "warning", code, message, span, labels: [], help })
  }

  #add(diagnostic: Diagnostic): void {
    const room = diagnostic.severity === "error" ? 2 * MAX_DIAGNOSTICS : MAX_DIAGNOSTICS
    if (this.#found.size < room) this.#found.set(`${diagnostic.code} ${diagnostic.span!.start}`, diagnostic)
  }
}

export const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end)

/** The part of a span from one offset within it to another. */
export const within = ({ source, start }: Span, from: number, to: number): Span => ({
  source,
  start: start + from,
  end: start + to,
})
