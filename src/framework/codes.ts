/** Every diagnostic code of the checker, with what it means. */
export const codes = {
  syntax: "The text is not well formed.",
  "unknown-name": "No variable, view, dynamic format, definition, primitive or type has this name.",
  "argument-count": "A call has too many or too few arguments.",
  duplicate: "A definition, parameter, field or label is given twice.",
  import: "An imported file cannot be read.",
  "import-cycle": "A file imports itself, directly or through others.",
  "malformed-json": "A JSON document is not a module, or is one of a later version.",
  "type-mismatch": "A node cannot have the type that its place requires.",
  "missing-field": "A record has no such field, or a tuple no such item.",
  "missing-label": "An annotation has closed a variant set, and this label is not in it.",
  "literal-range": "A literal does not fit its type, or a range is empty.",
  "infinite-type": "A type would contain itself, other than through a recursive definition.",
  unsolved: "Nothing decides a type.",
  "too-many": "There are more diagnostics than are listed, or more nodes than a module may have.",
  "non-exhaustive": "Warning: a match has no arm for some value.",
  "unreachable-arm": "Warning: earlier arms match all that this one does.",
  "unbuilt-label": "Warning: a pattern tests for a label that nothing builds.",
  "repeated-hole": "Warning: two holes have one name.",
} as const

/** A diagnostic code of the checker. */
export type Code = keyof typeof codes

/** Diagnostics of one severity are listed up to this count, which bounds the time spent on explaining. */
export const MAX_DIAGNOSTICS = 1000

/** A type longer than this is cut short, and a message shows only the part of it that differs. */
export const MAX_SHOWN = 72

/** The most nodes in a module. So many check within 2 GB. */
export const MAX_NODES = 2_000_000

export const TOO_MANY_NODES: string = `a module may have at most ${MAX_NODES} nodes`

/** A diagnostic that inference has found, placed by the origin that it gave the solver. */
export interface Problem {
  readonly code: string
  readonly origin: number
  readonly message: string
  readonly labels?: readonly { readonly origin: number; readonly message: string }[]
  readonly help?: string | undefined
}

/** "1 argument", "2 arguments". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`
