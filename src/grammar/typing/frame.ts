/**
 * A *request* asks for a nonterminal in a context, with a goal; a *frame* is a production under way for a request;
 * a *result* is what a finished frame gives its parent. All three are interned and know nothing of positions.
 */
import type { Type } from "../../targets/types/type.ts"
import type { Bytes } from "../bytes.ts"
import type { Nonterminal } from "../grammar.ts"
import type { Terminal } from "../terminal.ts"
import type { Fault, Slots } from "./dataflow.ts"
import type { Names } from "./names.ts"
import type { Pending } from "./pending.ts"
import type { Plan } from "./plan.ts"

/** What is known of a text that a rule will read. */
export interface Spelling {
  /** A `use` must be one of `names` that fits `goal`. To the other roles, `names` are only the likely texts. */
  readonly role: "use" | "declaration" | "annotation" | "source"
  readonly names: Names
  readonly goal: Type
}

export interface Request {
  readonly symbol: Nonterminal
  /** Absent if no premise is about the node, so that it is only parsed. */
  readonly context: Names | undefined
  /** A type that the node's must fit. It only prunes: the parent checks. Absent if the type is not needed. */
  readonly goal: Type | undefined
  readonly needsContext: boolean
  /** Absent if the text is not needed. */
  readonly spelling: Spelling | undefined
  /** The names in earlier text that wait for the context which it hands on. */
  readonly pending?: Pending | undefined
}

export interface Result {
  readonly type: Type | undefined
  readonly context: Names | undefined
  readonly text: Bytes | undefined
}

/** Exactly one of `terminal`, `callee` and `result` says what comes next. */
export interface Frame {
  readonly request: Request
  readonly plan: Plan
  /** How many parts are read. */
  readonly dot: number
  readonly slots: Slots
  readonly text: Bytes
  /** In the `explain` mode, the premise that failed on the way from the frame before. */
  readonly fault: Fault | undefined
  readonly terminal: Terminal | undefined
  /** Of the terminal. */
  readonly spelling: Spelling | undefined
  readonly callee: Request | undefined
  readonly result: Result | undefined
}

/** The fewest bytes that finish a frame, types aside, once it has `skipped` some parts. */
export const shortestRest = ({ plan, dot }: Frame, skipped = 0): number =>
  plan.stops[dot + skipped]!.shortestRest
