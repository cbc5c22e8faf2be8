/**
 * Earley's algorithm over typed frames, with a graph-structured stack in place of positions. Stacks are interned
 * by what waits on them, so two prefixes that leave the same work to do leave the same objects.
 */
import { LimitError, LIMITS } from "../limits.ts"
import type { Memo, Memos } from "../memo.ts"
import type { Frame, Request, Result } from "../typing/frame.ts"
import type { Typer } from "../typing/typer.ts"

/** Every frame that a request leads to before a byte is read. It does not depend on who asks. */
interface Prediction {
  readonly request: Request
  /** The frames that are at a terminal. */
  readonly scans: readonly Frame[]
  /** The frames that wait for each request among them. */
  readonly waiting: ReadonlyMap<Request, readonly Frame[]>
  /** What the request gives for the empty text. */
  readonly empties: readonly Result[]
}

/** A request that is under way, and the items that go on once it is answered. The whole text's has none. */
export interface Call {
  readonly prediction: Prediction
  readonly waiters: readonly Item[]
  readonly depth: number
}

/** A frame, and the call whose prediction it comes from. */
export interface Item {
  readonly id: number
  readonly frame: Frame
  readonly call: Call
}

/** Where the parser stands between two terminals. */
export interface Column {
  /** The items that were under way and are at a terminal. The predictions of `calls` hold the other scans. */
  readonly scans: readonly Item[]
  readonly calls: readonly Call[]
  /** What the text gives if it ends here. */
  readonly results: readonly Result[]
}

const idsOf = (items: readonly Item[]): string =>
  items
    .map(({ id }) => id)
    .sort((a, b) => a - b)
    .join()

export const isAlive = ({ scans, calls, results }: Column): boolean =>
  scans.length + calls.length + results.length > 0

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (lists.get(key)?.push(value) === undefined) lists.set(key, [value])
}

export function checkSteps(steps: number): void {
  if (steps > LIMITS.steps)
    throw new LimitError(`the text is too ambiguous: one place takes over ${LIMITS.steps} steps`)
}

export class Parser {
  readonly typer: Typer
  readonly #memos: Memos
  readonly #predictions: Memo<undefined, Request, Prediction>
  readonly #calls: Memo<Prediction, string, Call>
  readonly #items: Memo<Call, Frame, Item>
  readonly #columns: Memo<undefined, string, Column>

  constructor(typer: Typer, memos: Memos) {
    this.typer = typer
    this.#memos = memos
    this.#predictions = memos.table()
    this.#calls = memos.table()
    this.#items = memos.table()
    this.#columns = memos.table()
  }

  /** The column before a text that is to answer `request`. */
  start(request: Request): Column {
    const call = this.#call(request, [])
    const { scans, empties } = call.prediction
    return { scans: [], calls: scans.length > 0 ? [call] : [], results: empties }
  }

  item(frame: Frame, call: Call): Item {
    return this.#items(call, frame, () => ({ id: this.#memos.nextId(), frame, call }))
  }

  /** The items after the next part of `item` has given `result`. */
  advance({ frame, call }: Item, result: Result): Item[] {
    return this.typer.advance(frame, result).map((next) => this.item(next, call))
  }

  /** The items that wait for what `item` will give. */
  waitersOf({ frame: { request }, call }: Item): Item[] {
    const inside = (call.prediction.waiting.get(request) ?? []).map((frame) => this.item(frame, call))
    return request === call.prediction.request ? inside.concat(call.waiters) : inside
  }

  /** Whether what `item` gives is given for the whole text. */
  isOutermost({ frame, call }: Item): boolean {
    return call.waiters.length === 0 && frame.request === call.prediction.request
  }

  /** Every item of a column that is at a terminal which `accepts` takes. */
  scansOf(column: Column, accepts: (frame: Frame) => boolean = () => true): Item[] {
    const scans = column.scans.filter(({ frame }) => accepts(frame))
    for (const call of column.calls) {
      for (const frame of call.prediction.scans) if (accepts(frame)) scans.push(this.item(frame, call))
    }
    return scans
  }

  /** All that follows from some items without reading a byte. */
  column(seeds: readonly Item[]): Column {
    return this.#columns(undefined, idsOf(seeds), () => this.#close(seeds))
  }

  #close(seeds: readonly Item[]): Column {
    const items = new Set(seeds)
    const scans: Item[] = []
    const results = new Set<Result>()
    const waiting = new Map<Request, Item[]>()
    let steps = 0
    const advance = ({ frame, call }: Item, result: Result): void => {
      checkSteps(++steps)
      for (const next of this.typer.advance(frame, result)) items.add(this.item(next, call))
    }
    for (const item of items) {
      const { terminal, callee, result } = item.frame
      if (terminal) {
        scans.push(item)
        if (terminal.shortest === 0) advance(item, this.typer.token(item.frame, ""))
      } else if (callee) {
        append(waiting, callee, item)
        for (const empty of this.#predict(callee).empties) advance(item, empty)
      } else {
        if (this.isOutermost(item)) results.add(result!)
        for (const waiter of this.waitersOf(item)) advance(waiter, result!)
      }
    }
    const calls = [...waiting]
      .filter(([request]) => this.#predict(request).scans.length > 0)
      .map(([request, waiters]) => this.#call(request, this.#withoutTailCalls(waiters)))
    return { scans, calls, results: [...results] }
  }

  /**
   * A waiter that would only pass the result on is replaced by those that wait for it. A list that recurs on the
   * right then takes constant time for each element, and is in the same state after each.
   */
  #withoutTailCalls(waiters: readonly Item[]): Item[] {
    const seen = new Set(waiters)
    const kept: Item[] = []
    for (const item of seen) {
      const { plan, dot, request } = item.frame
      const isTail = plan.endsInTailCall && dot === plan.production.parts.length - 1 && !request.spelling
      if (!isTail || this.isOutermost(item)) kept.push(item)
      else for (const waiter of this.waitersOf(item)) seen.add(waiter)
    }
    return kept
  }

  #call(request: Request, waiters: readonly Item[]): Call {
    const prediction = this.#predict(request)
    return this.#calls(prediction, idsOf(waiters), () => {
      const depth = waiters.reduce((deepest, { call }) => Math.max(deepest, call.depth + 1), 0)
      if (depth > LIMITS.nesting) throw new LimitError(`the text nests more than ${LIMITS.nesting} deep`)
      return { prediction, waiters, depth }
    })
  }

  #predict(request: Request): Prediction {
    return this.#predictions(undefined, request, () => {
      const { typer } = this
      const frames = new Set(typer.start(request))
      const scans: Frame[] = []
      const waiting = new Map<Request, Frame[]>()
      const empties = new Map<Request, Result[]>()
      const addAll = (found: readonly Frame[]): void => found.forEach((frame) => frames.add(frame))
      for (const frame of frames) {
        checkSteps(frames.size)
        const { terminal, callee, result } = frame
        if (terminal) {
          scans.push(frame)
          if (terminal.shortest === 0) addAll(typer.advance(frame, typer.token(frame, "")))
        } else if (callee) {
          if (!waiting.has(callee)) addAll(typer.start(callee))
          append(waiting, callee, frame)
          for (const empty of empties.get(callee) ?? []) addAll(typer.advance(frame, empty))
        } else {
          append(empties, frame.request, result!)
          for (const waiter of waiting.get(frame.request) ?? []) addAll(typer.advance(waiter, result!))
        }
      }
      return { request, scans, waiting, empties: empties.get(request) ?? [] }
    })
  }
}
