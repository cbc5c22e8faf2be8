/** The shortest text that makes a prefix valid: an A* search outward through the parser's stack. */
import { hasByte } from "../../mask/byte-set.ts"
import type { Bytes } from "../bytes.ts"
import type { Grammar } from "../grammar.ts"
import type { Memo } from "../memo.ts"
import { LINE_FEED } from "../terminal.ts"
import { type Frame, type Request, shortestRest } from "../typing/frame.ts"
import {
  type Effort,
  type Example,
  Examples,
  isBetter,
  lackAfter,
  lackOf,
  type Piece,
  type Ranked,
} from "./examples.ts"
import { Heap } from "./heap.ts"
import type { Call, Item } from "./parser.ts"
import type { Place } from "./place.ts"
import type { Scanner } from "./scanner.ts"

/** The search gives up after as much work as so many requests may take, and some more for each level of the stack. */
const MAX_REQUESTS = 6
const VISITS_PER_LEVEL = 50
/** It also gives up after so many texts whose pending names it could not bind. */
const MAX_UNBOUND = 8
/** Each text that waits to be typed is an item of its own, so a production may lengthen only so many of them. */
const MAX_EXTENSIONS = 2

/** Pieces that finish the text. Those of nested items share their ends. */
interface WayOut {
  readonly pieces: readonly Piece[]
  readonly cost: number
  readonly rest: WayOut | undefined
}

interface Visit extends Ranked {
  /** Absent once the text is finished, by `wayOut` if there is one. */
  readonly item: Item | undefined
  readonly wayOut?: WayOut
  readonly previous: Visit | undefined
  /** What was written since the visit before. */
  readonly pieces: readonly Piece[]
}

const restAfter = (frame: Frame): number => shortestRest(frame, 1) + lackAfter(frame)

export class Completer {
  readonly #scanner: Scanner
  readonly #effort: Effort
  readonly #examples: Examples
  readonly #waysOut: Memo<undefined, Item, { found?: WayOut }>
  readonly #distances = new WeakMap<Call, Map<Request, number>>()

  constructor(grammar: Grammar, scanner: Scanner, effort: Effort) {
    this.#effort = effort
    this.#scanner = scanner
    this.#examples = new Examples(grammar, scanner, effort)
    this.#waysOut = scanner.memos.table()
  }

  /** The text, if one is found. The caller is to check it. */
  complete({ core, tail }: Place): Bytes | undefined {
    if (core.halfGap) {
      const next = this.#scanner.step({ core, tail }, LINE_FEED)
      const rest = next && this.complete(next)
      return rest === undefined ? rest : `\n${rest}`
    }
    const { parser } = this.#scanner
    const open = new Heap<Visit>(isBetter)
    const { haste, visits } = this.#effort
    let limit = 0
    const add = (item: Item, previous: Visit | undefined, pieces: readonly Piece[], cost: number): void => {
      const wayOut = this.#waysOut(undefined, item, () => ({})).found
      limit = Math.max(limit, MAX_REQUESTS * visits + VISITS_PER_LEVEL * item.call.depth)
      const rest =
        wayOut?.cost ?? haste * (shortestRest(item.frame) + this.#distance(item) + lackOf(item.frame))
      open.push({ item: wayOut ? undefined : item, wayOut, previous, pieces, cost, estimate: cost + rest })
    }
    const advance = (item: Item, previous: Visit | undefined, { result, pieces, cost }: Example): void => {
      for (const next of parser.advance(item, result))
        add(next, previous, pieces, (previous?.cost ?? 0) + cost)
    }

    if (core.gap && core.gap.results.length > 0) return ""
    for (const item of core.gap ? parser.scansOf(core.gap) : []) add(item, undefined, [], 0)
    for (const { item, lexeme, names, text } of core.threads) {
      for (const ending of this.#examples.endings(item.frame, lexeme, names, text + tail))
        advance(item, undefined, ending)
    }
    const workBefore = this.#examples.work
    const visited = new Set<Item>()
    const extensions = new Map<string, number>()
    let unbound = 0
    for (
      let visit = open.pop();
      visit && visited.size + this.#examples.work - workBefore < limit;
      visit = open.pop()
    ) {
      const { item } = visit
      if (!item || (item.frame.result && parser.isOutermost(item))) return spell(this.#remember(visit))
      if (visited.has(item)) continue
      visited.add(item)
      const { plan, dot, callee, request } = item.frame
      if (dot === 1 && request.spelling?.role === "source" && !item.frame.result && visit.previous) {
        const key = `${plan.id} ${item.call.depth}`
        extensions.set(key, (extensions.get(key) ?? 0) + 1)
        if (extensions.get(key)! > MAX_EXTENSIONS) continue
      }
      const { result } = item.frame
      if (result)
        for (const waiter of parser.waitersOf(item)) advance(waiter, visit, { result, pieces: [], cost: 0 })
      else {
        const before = open.size
        // Each example costs a reading of the text that waits for it, and one that suits that text will do.
        const rereads = callee?.pending && plan.stops[dot + 1]!.steps.some(({ child }) => child)
        for (const example of this.#examples.next(item.frame)) {
          advance(item, visit, example)
          if (rereads && open.size > before) break
        }
        if (callee?.pending && open.size === before && ++unbound === MAX_UNBOUND) break
      }
    }
    return undefined
  }

  /** Gives each item on the way its own way out, so that the next search ends where it meets this one. */
  #remember(last: Visit): WayOut {
    let wayOut = last.wayOut ?? { pieces: [], cost: 0, rest: undefined }
    for (let visit: Visit | undefined = last; visit; visit = visit.previous) {
      if (visit.item) this.#waysOut(undefined, visit.item, () => ({})).found = wayOut
      const { pieces, cost, previous } = visit
      if (pieces.length > 0)
        wayOut = { pieces, cost: wayOut.cost + cost - (previous?.cost ?? 0), rest: wayOut }
    }
    return wayOut
  }

  /** The fewest bytes that must follow an item's production, types aside, and a guess at those that pending names need. */
  #distance({ frame, call }: Item): number {
    for (const pending = [call]; pending.length > 0;) {
      const next = pending.at(-1)!
      const unmeasured = this.#distances.has(next)
        ? []
        : next.waiters.filter((waiter) => !this.#distances.has(waiter.call))
      for (const waiter of unmeasured) pending.push(waiter.call)
      if (unmeasured.length === 0 && !this.#distances.has(pending.pop()!)) this.#measure(next)
    }
    return this.#distances.get(call)!.get(frame.request)!
  }

  #measure(call: Call): void {
    const { prediction, waiters } = call
    const outside = waiters.reduce(
      (least, waiter) => Math.min(least, restAfter(waiter.frame) + this.#distance(waiter)),
      waiters.length > 0 ? Infinity : 0,
    )
    const distances = new Map([[prediction.request, outside]])
    for (let changed = true; changed;) {
      changed = false
      for (const [request, frames] of prediction.waiting) {
        for (const frame of frames) {
          const distance = restAfter(frame) + (distances.get(frame.request) ?? Infinity)
          if (distance >= (distances.get(request) ?? Infinity)) continue
          distances.set(request, distance)
          changed = true
        }
      }
    }
    this.#distances.set(call, distances)
  }
}

function spell(first: WayOut): Bytes {
  let spelled = ""
  let last: Piece | undefined
  for (let wayOut: WayOut | undefined = first; wayOut; wayOut = wayOut.rest) {
    for (const piece of wayOut.pieces) {
      if (piece.text && last && hasByte(last.glue, piece.text.charCodeAt(0))) spelled += " "
      spelled += piece.text
      if (piece.text || !last) last = piece
    }
  }
  return spelled
}
