/** Types productions part by part. Each piece of typing is done once, however often it is parsed. */
import { partsOfAll } from "../../targets/types/traverse.ts"
import type { Type } from "../../targets/types/type.ts"
import { type Bytes, encode, TOKEN_BREAK, withoutBreaks } from "../bytes.ts"
import type { Grammar, Nonterminal, Production } from "../grammar.ts"
import type { Memo, Memos } from "../memo.ts"
import { instantiate, type Services, type Step, textSlot, type Value } from "./dataflow.ts"
import type { Frame, Request, Result, Spelling } from "./frame.ts"
import { Names } from "./names.ts"
import { type Pending, PendingNames, type TypeTest } from "./pending.ts"
import { type Plan, planOf } from "./plan.ts"
import { type Binds, provisionalContext } from "./provisional.ts"
import { boundOf, mayFit } from "./relations.ts"
import { ANY_RECORD, fill, showType, truncate, UNKNOWN } from "./types.ts"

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
  readonly #memos: Memos
  readonly #read: (request: Request, text: Bytes) => readonly Result[]
  readonly #pending: PendingNames
  readonly #typeTests: Memo<Nonterminal, string, TypeTest>
  readonly #provisional: Memo<Names, Binds, Names>

  /** `read` parses a text that was put by until its context was known. */
  constructor(
    grammar: Grammar,
    mode: Mode,
    memos: Memos,
    read: (request: Request, text: Bytes) => readonly Result[],
    explain?: Services["explain"],
  ) {
    this.#grammar = grammar
    this.#mode = mode
    this.#memos = memos
    this.#read = read
    this.#typeTests = memos.table()
    this.#requests = memos.table()
    this.#results = memos.table()
    this.#frames = memos.table()
    this.#advances = memos.table()
    this.#likelyTypes = memos.table()
    this.#provisional = memos.table()
    this.#pending = new PendingNames(grammar, memos)
    const contexts = memos.table<Names, string, Names>()
    this.#services = {
      explain,
      extend: (base, name, type) =>
        base.after(name)?.type === type
          ? base
          : contexts(base, `${type.id} ${name}`, () => base.with(name, type)),
      hide: (base, prefix) =>
        base.after(prefix) ? contexts(base, ` ${prefix}`, () => base.without(prefix)) : base,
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
    const { symbol, context, goal, needsContext, spelling, pending } = request
    const text = spelling ? `${spelling.role} ${spelling.names.id} ${spelling.goal.id}` : ""
    const key = `${symbol.name} ${goal?.id} ${needsContext} ${pending?.id} ${text}`
    return this.#requests(context, key, () => request)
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
    return this.#result(undefined, undefined, frame.spelling && (frame.terminal!.text ?? text))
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
      const { typing, deferral } = plan.stops[dot]!
      const isEarly = deferral?.isProvisional && this.#mode === "recognize" && !request.context!.others
      const early = isEarly ? deferral : undefined
      const step = typing ?? early?.step
      const needsContext = typing !== undefined && plan.used.has(typing.writes[1]!)
      callee = this.request({
        symbol,
        context: early
          ? this.#contextFor(request, early.binds)
          : typing && (slots[typing.reads[0]!] as Names),
        goal: step && this.#goalOf(base, step),
        needsContext,
        spelling,
        pending: needsContext ? this.#pendingIn(base) : undefined,
      })
    }
    const context = plan.context === undefined ? undefined : (slots[plan.context] as Names | undefined)
    const result = symbol ? undefined : this.#result(type, context, request.spelling && text)
    const terminal = symbol?.kind === "terminal" ? symbol : undefined
    return [{ request, plan, dot, slots, text, fault, terminal, spelling, callee, result }]
  }

  #contextFor({ context }: Request, binds: Binds): Names {
    return this.#provisional(context!, binds, () =>
      provisionalContext(context!, binds, this.#grammar.constants),
    )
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

  #boundOf({ request, plan: { conclusion, records } }: Arrival, slot: number, upper: boolean): Type {
    if (upper && records?.has(slot)) return ANY_RECORD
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
      if (outer ? outer.role !== "source" : !plan.used.has(textSlot(dot))) return outer
      return { ...SOURCE, names: this.#wordsBefore(frame) }
    }
    const { role } = step.text!
    const names = role === "annotation" ? this.#typesAround(frame) : (slots[step.reads[0]!] as Names)
    if (role === "use") {
      const likely = names.others ? this.#pending.spellingOut(names, this.#wordsBefore(frame)) : names
      return { role, names: likely, goal: this.#boundOf(frame, step.writes[0]!, true) }
    }
    const pending = role === "declaration" ? this.#pendingIn(frame) : undefined
    return { role, names: this.#pending.including(names, pending), goal: UNKNOWN }
  }

  /** The pending names that come before a frame's next part. A text that is still to be typed may well repeat them. */
  #wordsBefore(frame: Arrival): Names {
    const outer = frame.request.spelling
    const names = outer?.role === "source" ? outer.names : Names.EMPTY
    return this.#pending.including(names, this.#pendingIn(frame, frame.text))
  }

  /** The names that are still to be typed: those around a frame, in its own parts, and in `text`. */
  #pendingIn(frame: Arrival, text: Bytes = ""): Pending | undefined {
    const { request, plan, slots } = frame
    if (this.#mode !== "recognize" || (plan.deferred.length === 0 && !text)) return request.pending
    const waiting = plan.deferred.filter((part) => slots[textSlot(part)])
    const texts = waiting.map((part) => slots[textSlot(part)] as Bytes)
    // A field's type is not the writer's choice, so texts that use the same fields may share a search.
    const tests = waiting
      .filter((part) => plan.stops[part]!.deferral!.binds === "anything")
      .map((part) => this.#typeTest(frame, part))
    return this.#pending.of([...texts, text], tests, request.pending)
  }

  #typeTest(frame: Arrival, part: number): TypeTest {
    const { plan, slots } = frame
    const symbol = plan.production.parts[part]!.symbol as Nonterminal
    const goal = this.#goalOf(frame, plan.stops[part]!.deferral!.step)
    const text = slots[textSlot(part)] as Bytes
    return this.#typeTests(symbol, `${goal?.id} ${text}`, () => {
      const test = (name: Bytes, type: Type): boolean => {
        const context = this.#services.extend(Names.ANY, name, type)
        const request = this.request({ symbol, context, goal, needsContext: false, spelling: undefined })
        return this.#read(request, text).length > 0
      }
      return Object.assign(test, { id: this.#memos.nextId() })
    })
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
