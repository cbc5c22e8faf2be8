/** The shortest well-typed texts of a terminal or a request. */
import { type ByteSet, byteSetOf } from "../../mask/byte-set.ts"
import type { LexemeState } from "../../mask/lexeme.ts"
import { partsOfAll } from "../../targets/types/traverse.ts"
import type { Bytes } from "../bytes.ts"
import type { Grammar } from "../grammar.ts"
import type { Memo } from "../memo.ts"
import { readOn, WORD_BYTES } from "../terminal.ts"
import { Names } from "../typing/names.ts"
import { isOwnType, unboundIn } from "../typing/pending.ts"
import { mayFit } from "../typing/relations.ts"
import { type Frame, type Request, type Result, shortestRest } from "../typing/frame.ts"
import { ANY_RECORD, operatorOf, UNKNOWN } from "../typing/types.ts"
import { Heap } from "./heap.ts"
import type { Scanner } from "./scanner.ts"

/** Some text, and the bytes that need a blank before them if they come next. */
export interface Piece {
  readonly text: Bytes
  readonly glue: ByteSet
}

/** A way to write a part. Its cost is its length, blanks aside. */
export interface Example {
  readonly result: Result
  readonly pieces: readonly Piece[]
  readonly cost: number
}

/** A point in a best-first search. Of two with the same estimate, the one that is further on goes first. */
export interface Ranked {
  readonly cost: number
  readonly estimate: number
}

export const isBetter = (a: Ranked, b: Ranked): boolean => (a.estimate - b.estimate || b.cost - a.cost) < 0

/** How hard a search tries. It needs bounds, as a request that nothing answers could be searched for ever. */
export interface Effort {
  /** How much more a byte still to write weighs than a written one. At 1, what is found first is shortest. */
  readonly haste: number
  /** How many frames are visited for one request. */
  readonly visits: number
}

/** With an open goal, the parent may refuse the shortest text. So many more are sought, with this share of the visits. */
const MAX_EXAMPLES = 8
const EXTRA_SHARE = 1 / 20

/** So many are kept where only other text tells which will do. */
const MAX_GUESSES = 32
/** A search that is to bind pending names has so many times the visits for each one that it binds. */
const PENDING_VISITS = 2
/** About how many bytes it takes to bind a pending name. */
const BINDING_LENGTH = 32

const NO_GLUE = byteSetOf()
const FRESH_NAMES = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"]

interface Attempt extends Ranked {
  readonly frame: Frame
  readonly pieces: readonly Piece[]
}

/** A request inside a search. It is searched once, for all that wait on it. */
interface Table {
  /** The least that the text around it costs. */
  readonly around: number
  readonly waiters: Attempt[]
  readonly examples: Example[]
}

/** A guess at the bytes that it takes to bind the pending names that a frame's contexts lack. */
export function lackOf({ request, slots }: Frame): number {
  const { pending } = request
  if (!pending) return 0
  const contexts = [request.context, ...slots].filter((value) => value instanceof Names)
  return BINDING_LENGTH * Math.min(...contexts.map((context) => unboundIn(context, pending)))
}

/** What a frame still lacks once its next part is written, if that part can bind none of it. */
export function lackAfter(frame: Frame): number {
  const { callee, request } = frame
  const lack = callee?.pending ? 0 : lackOf(frame)
  // A part in a new context is typed anew, so it waits until the other ways to bind a name have been tried.
  const isCostly = lack > 0 && callee?.context !== undefined && callee.context !== request.context
  return isCostly ? lack + BINDING_LENGTH / 2 : lack
}

function wantedOf({ goal, needsContext, spelling }: Request): number {
  if (goal === ANY_RECORD || spelling?.goal === ANY_RECORD) return Infinity
  if (spelling?.role === "source") return MAX_EXAMPLES
  const takesAny = spelling?.role === "declaration" && spelling.names.types().some(isOwnType)
  return takesAny
    ? MAX_GUESSES
    : goal?.hasVariables || needsContext || spelling?.role === "use"
      ? MAX_EXAMPLES
      : 1
}

export class Examples {
  readonly #scanner: Scanner
  readonly #known: Memo<undefined, Request | Frame, readonly Example[]>

  readonly #grammar: Grammar
  readonly #effort: Effort
  /** How many frames all searches have visited. */
  work = 0

  constructor(grammar: Grammar, scanner: Scanner, effort: Effort) {
    this.#effort = effort
    this.#grammar = grammar
    this.#scanner = scanner
    this.#known = scanner.memos.table()
  }

  /** Ways to write the next part of a frame. */
  next(frame: Frame): readonly Example[] {
    const { terminal, spelling, callee } = frame
    if (callee)
      return this.#known(undefined, callee, () => [...this.#search(callee), ...this.#likely(callee)])
    return this.#known(undefined, frame, () => this.endings(frame, terminal!.start, spelling?.names, ""))
  }

  /** Ways to end a terminal that has read `text`: as soon as it can, or as one of `names`. */
  endings(frame: Frame, lexeme: LexemeState, names: Names | undefined, text: Bytes): Example[] {
    const { terminal, spelling } = frame
    // A new name is not made to hide one in scope, unless it has begun like it.
    const isNew = spelling?.role === "declaration" && text === ""
    const types =
      names?.types().filter((type) => (isNew ? isOwnType(type) : mayFit(type, spelling!.goal))) ?? []
    const isOpen = spelling?.role !== "use" || names!.others !== undefined
    const suffixes = new Set(isOpen ? [terminal!.ending(lexeme)] : [])
    // In a provisional context, names of one type differ in what the later text must do to bind them.
    const guesses = names?.others ? names.fitting(spelling!.goal).slice(0, MAX_GUESSES) : []
    for (const name of [...types.map((type) => names!.shortest(type)), ...guesses]) {
      // A name may be made of several terminals, so this one may end anywhere in it.
      for (let length = spelling!.role === "use" ? 0 : name.length; length <= name.length; length++) {
        const state = readOn(lexeme, name.slice(0, length))
        if (length === name.length || !state?.step(name.charCodeAt(length)))
          suffixes.add(name.slice(0, length))
      }
    }
    return [...suffixes].flatMap((suffix) => {
      const end = readOn(lexeme, suffix)
      if (!end || end.match < 0) return []
      const result = this.#scanner.parser.typer.token(frame, text + suffix)
      // A pending name has to be written however long it is.
      const type = names?.after(suffix)?.type
      const cost = type && isOwnType(type) ? Math.min(suffix.length, 1) : suffix.length
      return { result, pieces: [{ text: suffix, glue: terminal!.glue(end) }], cost }
    })
  }

  /** Texts that are not the shortest, but that typing may call for: a known type, or a name that hides none. */
  #likely(request: Request): Example[] {
    const { role, names } = request.spelling ?? {}
    const read = (text: Bytes): Example[] => {
      const pieces = [{ text, glue: /\w$/.test(text) ? WORD_BYTES : NO_GLUE }]
      return this.#scanner.read(request, text).map((result) => ({ result, pieces, cost: text.length }))
    }
    if (role === "annotation") return names!.types().flatMap((type) => read(names!.shortest(type)))
    if (role !== "declaration") return []
    const fresh = FRESH_NAMES.find((name) => !names!.after(name)?.type && read(name).length > 0)
    return fresh ? read(fresh) : []
  }

  /** A goal that ends in a constant which nothing else mentions, such as a misspelled type, is not worth a search. */
  #isPromising({ goal = UNKNOWN, context }: Request): boolean {
    const { constants, hasCasts } = this.#grammar
    const sources = [...constants, ...(context?.types() ?? [])]
    let result = goal
    for (; operatorOf(result) === "->"; result = result.children[1]!) sources.push(result.children[0]!)
    if (hasCasts || result.kind !== "named") return true
    return partsOfAll(sources).has(result)
  }

  /** Knuth's generalisation of Dijkstra's algorithm to grammars, guided by the lengths that syntax alone needs. */
  #search(request: Request): Example[] {
    const { typer } = this.#scanner.parser
    const { haste, visits } = this.#effort
    const open = new Heap<Attempt>(isBetter)
    const tables = new Map<Request, Table>()
    const { spelling, pending } = request
    const add = (frames: readonly Frame[], pieces: readonly Piece[], cost: number): void => {
      for (const frame of frames) {
        // A production that recurs on the left has to be waiting when the first names are bound.
        const rest = shortestRest(frame) + (frame.dot === 0 ? 0 : Math.max(lackOf(frame), lackAfter(frame)))
        open.push({ frame, pieces, cost, estimate: tables.get(frame.request)!.around + cost + haste * rest })
      }
    }
    const advance = ({ frame, pieces, cost }: Attempt, example: Example): void =>
      add(typer.advance(frame, example.result), pieces.concat(example.pieces), cost + example.cost)
    const tableOf = (callee: Request, around: number): Table => {
      if (!tables.has(callee)) {
        tables.set(callee, { around, waiters: [], examples: [] })
        if (this.#isPromising(callee)) add(typer.start(callee), [], 0)
      }
      return tables.get(callee)!
    }

    const wanted = wantedOf(request)
    const lacks: number[] = []
    let sufficient = 0
    const found = tableOf(request, 0).examples
    const visited = new Set<Frame>()
    for (
      let limit = pending ? PENDING_VISITS * visits : visits;
      visited.size < limit && sufficient < wanted;
    ) {
      const attempt = open.pop()
      if (!attempt) break
      const { frame, pieces, cost } = attempt
      if (visited.has(frame)) continue
      visited.add(frame)
      this.work++
      const { callee, result } = frame
      const own = tables.get(frame.request)!
      if (result) {
        if (own.examples.some((example) => example.result === result)) continue
        own.examples.push({ result, pieces, cost })
        for (const waiter of own.waiters) advance(waiter, own.examples.at(-1)!)
        if (own.examples !== found) continue
        if (lackOf(frame) < Math.min(...lacks) && pending) limit = visited.size + PENDING_VISITS * visits
        lacks.push(lackOf(frame))
        if (lacks.at(-1)! > 0) continue
        sufficient++
        if (wanted <= MAX_EXAMPLES) limit = Math.min(limit, visited.size + EXTRA_SHARE * visits)
      } else if (
        !callee ||
        (pending && !callee.pending) ||
        (callee.spelling && !callee.context && !spelling)
      ) {
        for (const example of this.next(frame)) advance(attempt, example)
      } else {
        const table = tableOf(callee, own.around + cost + haste * shortestRest(frame, 1))
        table.waiters.push(attempt)
        for (const example of table.examples) advance(attempt, example)
      }
    }
    if (!pending) return found
    // What it takes to bind the names is no reason to look for a text with other names.
    const least = Math.min(...lacks)
    const best = found.filter((_, at) => lacks[at] === least).slice(0, MAX_GUESSES)
    return best.map((example, at) => ({ ...example, cost: request.symbol.shortest + at / MAX_GUESSES }))
  }
}
