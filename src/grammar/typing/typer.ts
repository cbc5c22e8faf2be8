/**
 * Types productions part by part. A *request* asks for a nonterminal in a context, with a goal; a *frame* is
 * a production under way for a request; a *result* is what a finished frame gives its parent. All three are
 * interned and know nothing of positions, so each piece of typing is done once, however often it is parsed.
 */
import { partsOfAll } from "../../targets/types/traverse.ts"
import type { Type } from "../../targets/types/type.ts"
import { type Bytes, encode, TOKEN_BREAK, withoutBreaks } from "../bytes.ts"
import type { Grammar, Nonterminal, Production } from "../grammar.ts"
import type { Memo, Memos } from "../memo.ts"
import type { Terminal } from "../terminal.ts"
import {
  type Fault,
  instantiate,
  type Services,
  type Slots,
  type Step,
  textSlot,
  type Value,
} from "./dataflow.ts"
import { Names } from "./names.ts"
import { type Plan, planOf } from "./plan.ts"
import { boundOf, mayFit } from "./relations.ts"
import { fill, showType, truncate, UNKNOWN } from "./types.ts"

/** What is known of a text that a rule will read. */
interface Spelling {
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

/** `recognize` works out no more than it must, `annotate` every type, and `explain` goes on past faults. */
export type Mode = "recognize" | "annotate" | "explain"

/** Goals that are built from goals are cut off here, or left recursion would build them for ever. */
const GOAL_DEPTH = 4
/** How many known types an annotation is likely to be, and how large. */
const LIKELY_TYPES = 32

const SOURCE: Spelling = { role: "source", names: Names.EMPTY, goal: UNKNOWN }

const keyOf = (value: Value): string =>
  typeof value === "string" ? `${value.length}:${value}` : `${value?.id ?? ""}`
const isType = (value: Value): value is Type => typeof value === "object" && !(value instanceof Names)

/** A frame in the making. */
interface Arrival extends Pick<Frame, "request" | "plan" | "dot" | "text" | "fault"> {
  readonly slots: Value[]
}

const NO_FRAMES: readonly Frame[] = []

function write(slots: Value[], { writes }: Step, values: readonly Value[]): Value[] {
  for (let at = 0; at < writes.length; at++) slots[writes[at]!] = values[at]
  return slots
}

export class Typer {
  readonly #grammar: Grammar
  readonly #mode: Mode
  readonly #services: Services
  readonly #requests: Memo<Names | undefined, string, Request>
  readonly #results: Memo<Type | undefined, string, Result>
  readonly #frames: Memo<Request, string, readonly Frame[]>
  readonly #advances: Memo<Frame, Result, readonly Frame[]>
  readonly #likelyTypes: Memo<undefined, string, Names>

  /** `read` parses a text that was put by until its context was known. */
  constructor(
    grammar: Grammar,
    mode: Mode,
    memos: Memos,
    read: (request: Request, text: Bytes) => readonly Result[],
  ) {
    this.#grammar = grammar
    this.#mode = mode
    this.#requests = memos.table()
    this.#results = memos.table()
    this.#frames = memos.table()
    this.#advances = memos.table()
    this.#likelyTypes = memos.table()
    const contexts = memos.table<Names, string, Names>()
    this.#services = {
      extend: (base, name, type) =>
        base.after(name)?.type === type
          ? base
          : contexts(base, `${type.id} ${name}`, () => base.with(name, type)),
      typeText: (symbol, context, text) =>
        read(
          this.request({ symbol, context, goal: UNKNOWN, needsContext: true, spelling: undefined }),
          text,
        ).map((result) => [result.type, result.context]),
    }
  }

  /** The request for a whole text. */
  whole(context: Names): Request {
    const symbol = this.#grammar.root
    return this.request({ symbol, context, goal: UNKNOWN, needsContext: false, spelling: undefined })
  }

  request(request: Request): Request {
    const { symbol, context, goal, needsContext, spelling } = request
    const text = spelling ? `${spelling.role} ${spelling.names.id} ${spelling.goal.id}` : ""
    return this.#requests(context, `${symbol.name} ${goal?.id} ${needsContext} ${text}`, () => request)
  }

  /** The first frames of the productions that may answer a request. */
  start(request: Request): readonly Frame[] {
    return this.#frames(request, "", () =>
      request.symbol.productions.flatMap((production) =>
        this.#arrive({
          request,
          plan: this.#planOf(production, request),
          dot: 0,
          slots: [request.context],
          text: "",
          fault: undefined,
        }),
      ),
    )
  }

  /** The frames after a frame's callee has given `result`: none if it is ill typed. */
  advance(frame: Frame, result: Result): readonly Frame[] {
    return this.#advances(frame, result, () => {
      const { request, plan, dot } = frame
      const slots = [...frame.slots]
      slots[textSlot(dot)] = result.text
      const { typing } = plan.stops[dot]!
      if (typing) write(slots, typing, [result.type, result.context])
      const text = request.spelling ? [frame.text, result.text].filter(Boolean).join(TOKEN_BREAK) : ""
      return this.#arrive({ request, plan, dot: dot + 1, slots, text, fault: undefined })
    })
  }

  /** What a frame's terminal gives when it has read `text`. */
  token(frame: Frame, text: Bytes): Result {
    return this.#result(undefined, undefined, frame.spelling && text)
  }

  #result(type: Type | undefined, context: Names | undefined, text: Bytes | undefined): Result {
    return this.#results(type, `${keyOf(context)},${keyOf(text)}`, () => ({ type, context, text }))
  }

  #planOf(production: Production, { context, goal, needsContext }: Request): Plan {
    return planOf(production, {
      checked: context !== undefined,
      type: goal !== undefined,
      context: needsContext,
    })
  }

  /** Runs the steps of a stop from `next` on, and makes a frame for each way in which they hold. */
  #arrive(arrival: Arrival, next = 0): readonly Frame[] {
    const { request, plan, dot, slots, text } = arrival
    const { steps, live } = plan.stops[dot]!
    let { fault } = arrival
    for (; next < steps.length; next++) {
      const step = steps[next]!
      let ways = step.run(slots, this.#services)
      if (!Array.isArray(ways)) {
        if (this.#mode !== "explain") return NO_FRAMES
        fault ??= ways
        ways = [step.child ? [UNKNOWN, slots[step.reads[0]!]] : step.writes.map(() => UNKNOWN)]
      }
      if (ways.length > 1) {
        return ways.flatMap((way) =>
          this.#arrive({ ...arrival, slots: write([...slots], step, way), fault }, next + 1),
        )
      }
      write(slots, step, ways[0]!)
    }
    for (let slot = 0; slot < slots.length; slot++) if (!live.has(slot)) slots[slot] = undefined
    const make = (): readonly Frame[] => this.#frame(fault ? { ...arrival, fault } : arrival)
    // There is only one way to the start of a production.
    if (dot === 0) return make()
    let key = `${plan.id} ${dot} ${keyOf(text)} ${fault?.message()}`
    for (const slot of live) key += `,${keyOf(slots[slot])}`
    return this.#frames(request, key, make)
  }

  /** The frame, unless what is known by now rules its goal out. */
  #frame(base: Arrival): readonly Frame[] {
    const { request, plan, dot, slots, text, fault } = base
    const type = plan.conclusion && instantiate(plan.conclusion, slots)
    if (type && !mayFit(type, request.goal!)) return NO_FRAMES
    const symbol = plan.production.parts[dot]?.symbol
    const spelling = symbol && this.#spellingOf(base)
    if (spelling?.role === "use" && !spelling.names.hasFitting(spelling.goal)) return NO_FRAMES

    let callee: Request | undefined
    if (symbol?.kind === "nonterminal") {
      const { typing } = plan.stops[dot]!
      callee = this.request({
        symbol,
        context: typing && (slots[typing.reads[0]!] as Names),
        goal: typing && this.#goalOf(base, typing),
        needsContext: typing !== undefined && plan.used.has(typing.writes[1]!),
        spelling,
      })
    }
    const context = plan.context === undefined ? undefined : (slots[plan.context] as Names | undefined)
    const result = symbol ? undefined : this.#result(type, context, request.spelling && text)
    const terminal = symbol?.kind === "terminal" ? symbol : undefined
    return [{ request, plan, dot, slots, text, fault, terminal, spelling, callee, result }]
  }

  /** What a child is expected to be, with each open variable as far out as the parent's own goal allows. */
  #goalOf(frame: Arrival, { child, writes }: Step): Type | undefined {
    if (this.#mode === "recognize" && !frame.plan.used.has(writes[0]!)) return undefined
    const { expected } = child!
    if (!expected || this.#mode === "explain") return UNKNOWN
    return fill(expected.type, (leaf, covariant) => {
      const slot = expected.slots.get(leaf)!
      const bound = this.#boundOf(frame, slot, covariant)
      return (
        (frame.slots[slot] as Type | undefined) ??
        (leaf === expected.type ? bound : truncate(bound, GOAL_DEPTH))
      )
    })
  }

  #boundOf({ request, plan: { conclusion } }: Arrival, slot: number, upper: boolean): Type {
    if (!conclusion) return UNKNOWN
    return boundOf(conclusion.type, request.goal!, (leaf) => conclusion.slots.get(leaf) === slot, upper)
  }

  #spellingOf(frame: Arrival): Spelling | undefined {
    const { request, plan, dot, slots, text } = frame
    const step = this.#mode === "explain" ? undefined : plan.stops[dot]!.spelling
    if (!step) {
      const outer = request.spelling
      if (outer?.role === "use")
        return { ...outer, names: outer.names.after(withoutBreaks(text)) ?? Names.EMPTY }
      return outer ?? (plan.used.has(textSlot(dot)) ? SOURCE : undefined)
    }
    const { role } = step.text!
    const names = role === "annotation" ? this.#typesAround(frame) : (slots[step.reads[0]!] as Names)
    return { role, names, goal: role === "use" ? this.#boundOf(frame, step.writes[0]!, true) : UNKNOWN }
  }

  /** The types that the goal, the children so far, the rules and the context mention, by their spellings. */
  #typesAround({ request, slots }: Arrival): Names {
    const around = [request.goal ?? UNKNOWN, ...slots.filter(isType), ...this.#grammar.constants]
    const types = [...partsOfAll([...around, ...request.context!.types()])]
      .filter(({ hasVariables, size }) => !hasVariables && size <= LIKELY_TYPES)
      .slice(0, LIKELY_TYPES)
      .sort((a, b) => a.id - b.id)
    return this.#likelyTypes(undefined, types.map(keyOf).join(), () =>
      Names.of(types.map((type) => [encode(showType(type, "")), type])),
    )
  }
}
