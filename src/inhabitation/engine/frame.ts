/**
 * The stack of pending goals. A frame is an operand being written: it knows the phrase that waits for it,
 * and so whether, and how, the whole text can be finished from any point inside it.
 */
import { addBytes, type ByteSet, byteSetOf } from "../../mask/byte-set.ts"
import { type Cursor, Cursors } from "./cursor.ts"
import type { Interned } from "./dialect.ts"
import type { Outcome } from "./exploration.ts"
import type { Graph } from "./graph.ts"
import type { Branch, Phrase, Value } from "./phrase.ts"
import type { Routes } from "./routes.ts"
import { bytesOf, decode, EMPTY, type Snippet } from "./snippet.ts"

/** The most operands that may be open at once. Past it, an operand can only be the search's own example. */
export const NESTING_LIMIT = 200

/** A lexeme being read, and the operand that it is in. */
export interface Thread<T extends Interned> {
  readonly cursor: Cursor<T>
  readonly frame: Frame<T>
}

/** All that may happen between two lexemes. */
export interface Boundary<T extends Interned> {
  readonly threads: readonly Thread<T>[]
  readonly nextBytes: ByteSet
  readonly canFinish: boolean
}

/** The type that a whole text must have. */
export interface Goal<T> {
  readonly aim: T
  accepts(type: T): boolean
}

/** What the frames of one stack share. */
export interface Stack<T extends Interned> {
  readonly goal: Goal<T>
  readonly cursors: Cursors<T>
  frameCount: number
}

export function rootFrame<T extends Interned>(graph: Graph<T>, goal: Goal<T>): Frame<T> {
  return new Frame({ goal, cursors: new Cursors(graph.spacer), frameCount: 0 }, graph, undefined)
}

export class Frame<T extends Interned> {
  readonly id: number
  readonly stack: Stack<T>
  readonly graph: Graph<T>
  readonly level: number
  /** The types that the surrounding text could use here. */
  readonly aims: readonly T[]
  /** Those of them that follow from the goal itself. */
  private readonly chiefAims: readonly T[]
  private readonly depth: number
  private knownRoutes: readonly Routes<T>[] | undefined
  private knownFloor: number | undefined
  private readonly waiting: { readonly frame: Frame<T>; readonly branch: Branch<T> } | undefined
  private readonly finishes = new Map<Cursor<T> | Phrase<T> | Value<T>, Snippet | null>()
  private readonly boundaries = new Map<Phrase<T>, Boundary<T>>()
  private readonly children = new Map<Branch<T>, Frame<T>>()

  constructor(stack: Stack<T>, graph: Graph<T>, waiting: { frame: Frame<T>; branch: Branch<T> } | undefined) {
    this.id = stack.frameCount++
    this.stack = stack
    this.graph = graph
    this.waiting = waiting
    this.depth = waiting ? waiting.frame.depth + 1 : 0
    this.level = waiting?.branch.part.kind === "operand" ? waiting.branch.part.level : 0
    const wantedFor = (aims: readonly (T | undefined)[]) =>
      aims.flatMap((aim) => [...waiting!.branch.wants(aim)])
    const { chiefAims = [], aims = [] } = waiting?.frame ?? {}
    this.chiefAims = waiting
      ? [...new Set(wantedFor(chiefAims.length > 0 ? chiefAims : [undefined]))]
      : [stack.goal.aim]
    this.aims = waiting
      ? [...new Set([...this.chiefAims, ...wantedFor([...aims, undefined])])]
      : this.chiefAims
  }

  /** How the text is finished if this operand ends with the given type. */
  accept(type: T): Snippet | undefined {
    if (!this.waiting) return this.stack.goal.accepts(type) ? EMPTY : undefined
    const phrase = this.waiting.branch.afterOperand(type)
    return phrase && this.waiting.frame.finishPhrase(phrase)
  }

  finishCursor(cursor: Cursor<T>): Snippet | undefined {
    const known = this.finishes.get(cursor)
    if (known !== undefined) return known ?? undefined
    let finish: Snippet | undefined
    for (const { phrase, text } of cursor.endings(this.aims)) {
      if (finish && text.length + this.floor >= finish.length) break
      const rest = this.finishPhrase(phrase)
      if (rest && (!finish || text.length + rest.length < finish.length))
        finish = this.graph.spacer.join(text, rest)
    }
    if (cursor.id !== undefined) this.finishes.set(cursor, finish ?? null)
    return finish
  }

  finishPhrase(phrase: Phrase<T>): Snippet | undefined {
    const known = this.finishes.get(phrase)
    if (known !== undefined) return known ?? undefined
    const finish = this.byRoute(phrase) ?? this.bySearch(phrase)
    this.finishes.set(phrase, finish ?? null)
    return finish
  }

  /** The usual way: make this operand what it is meant to be, so that the frames below see nothing new. */
  private byRoute(phrase: Phrase<T>): Snippet | undefined {
    const { spacer } = this.graph
    let best: Snippet | undefined
    for (const routes of this.routes) {
      const route = routes.from(phrase)
      if (!route || (best && route.text.length + this.floor >= best.length)) continue
      const rest = this.accept(route.value.type)
      if (rest && (!best || route.text.length + rest.length < best.length))
        best = spacer.join(route.text, rest)
    }
    if (!best || phrase === this.graph.book.start) return best
    // Ending the phrase at once may be shorter still, whatever its type.
    const [nearest] = this.graph.outcomes(phrase, undefined)
    const rest = nearest && nearest.text.length + this.floor < best.length ? this.asItIs(nearest) : undefined
    return rest && nearest!.text.length + rest.length < best.length ? spacer.join(nearest!.text, rest) : best
  }

  /** The first way that any outcome gives. The shortest would try every way to nest tuples in open brackets. */
  private bySearch(phrase: Phrase<T>): Snippet | undefined {
    const outcomes = this.graph.outcomesFor(phrase, this.aims)
    for (const finish of [this.asItIs, ({ value }: Outcome<T>) => this.finishValue(value)]) {
      for (const outcome of outcomes) {
        const rest = finish(outcome)
        if (rest) return this.graph.spacer.join(outcome.text, rest)
      }
    }
    return undefined
  }

  private readonly asItIs = ({ value }: Outcome<T>): Snippet | undefined =>
    value.level >= this.level ? this.accept(value.type) : undefined

  private get routes(): readonly Routes<T>[] {
    return (this.knownRoutes ??= this.chiefAims.map((aim) => this.graph.routesTo(aim, this.level)))
  }

  private finishValue(value: Value<T>): Snippet | undefined {
    const known = this.finishes.get(value)
    if (known !== undefined) return known ?? undefined
    const isWanted = (next: Value<T>) => next.level >= this.level && this.finishes.get(next) !== null
    const exploration = this.graph.explore([{ value, text: EMPTY }], this.aims, isWanted)
    const found = exploration.find((outcome) => this.accept(outcome.value.type))
    const finish = found && this.graph.spacer.join(found.text, this.accept(found.value.type)!)
    if (!finish) for (const outcome of exploration.reached) this.finishes.set(outcome.value, null)
    this.finishes.set(value, finish ?? null)
    return finish
  }

  /** The type of the widest expression that may end with this value: all of `a < b`, not just `b`. */
  typeAt(value: Value<T>): T {
    const outer =
      value.level >= this.level ? this.waiting?.branch.afterOperand(value.type)?.result : undefined
    return outer ? this.waiting!.frame.typeAt(outer) : value.type
  }

  /** The lexemes that may come next in a phrase: its own, its operands', and, if it may end, what follows. */
  boundary(phrase: Phrase<T>): Boundary<T> {
    const known = this.boundaries.get(phrase)
    if (known) return known
    const threads = this.threadsOf(phrase)
    let canFinish = false
    const value = phrase.result
    if (value && value.level >= this.level) {
      threads.push(...this.threadsOf(this.graph.book.after(value)))
      const resumed = this.waiting?.branch.afterOperand(value.type)
      const outer = resumed && this.waiting?.frame.boundary(resumed)
      threads.push(...(outer?.threads ?? []))
      canFinish = outer ? outer.canFinish : !this.waiting && this.stack.goal.accepts(value.type)
    }
    const nextBytes = byteSetOf()
    for (const { cursor } of threads) addBytes(nextBytes, cursor.nextBytes)
    const boundary = { threads, nextBytes, canFinish }
    this.boundaries.set(phrase, boundary)
    return boundary
  }

  /** How much text follows this operand when it has a type that is aimed at. Others seldom need less. */
  private get floor(): number {
    if (this.knownFloor !== undefined) return this.knownFloor
    const examples = this.waiting ? this.chiefAims.flatMap((aim) => this.graph.examples(aim, this.level)) : []
    const lengths = examples.flatMap((example) => this.asItIs(example)?.length ?? [])
    return (this.knownFloor = lengths.length > 0 ? Math.min(...lengths) : 0)
  }

  private threadsOf(phrase: Phrase<T>): Thread<T>[] {
    const threads: Thread<T>[] = this.stack.cursors.of(phrase).map((cursor) => ({ cursor, frame: this }))
    for (const branch of phrase.branches) {
      if (branch.part.kind !== "operand") continue
      if (this.depth >= NESTING_LIMIT) threads.push({ cursor: this.examplesFor(branch), frame: this })
      else {
        const child = this.childFor(branch, this.graph.inMode(branch.part.mode))
        threads.push(...child.threadsOf(child.graph.book.start))
      }
    }
    return threads
  }

  private childFor(branch: Branch<T>, graph: Graph<T>): Frame<T> {
    let child = this.children.get(branch)
    if (!child) this.children.set(branch, (child = new Frame(this.stack, graph, { frame: this, branch })))
    return child
  }

  private examplesFor(branch: Branch<T>): Cursor<T> {
    const ways = [...this.aims, undefined].flatMap((aim) => this.graph.ways(branch, false, aim))
    return this.stack.cursors.ofWords(
      ways.map(({ phrase, text }) => ({ phrase, text: decode(bytesOf(text)) })),
    )
  }
}
