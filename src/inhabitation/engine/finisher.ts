/** How the whole text can be finished from a point inside an operand. */
import type { Cursor } from "./cursor.ts"
import type { Interned } from "./dialect.ts"
import type { Outcome } from "./exploration.ts"
import type { Frame } from "./frame.ts"
import type { Phrase, Value } from "./phrase.ts"
import { EMPTY, type Snippet } from "./snippet.ts"

/** The type of a whole text, and whether it was a hasty finisher that accepted it. */
export interface End<T> {
  readonly type: T
  readonly isHasty: boolean
}

/** The rest of a text, and how the whole then ends. */
export interface Finish<T> {
  readonly text: Snippet
  readonly end: End<T>
}

/**
 * Takes the first finish that it finds, which is all that a mask needs. It never goes back on a type that
 * the goal accepts, and local states rely on that.
 */
export class Finisher<T extends Interned> {
  protected readonly frame: Frame<T>
  /** The finisher of the enclosing operand. */
  private readonly outer: Finisher<T> | undefined
  private readonly known = new Map<T | Cursor<T> | Phrase<T> | Value<T>, Finish<T> | null>()

  constructor(frame: Frame<T>, outer: Finisher<T> | undefined) {
    this.frame = frame
    this.outer = outer
  }

  /** The finish if this operand ends with the given type. */
  fromType(type: T): Finish<T> | undefined {
    let finish = this.known.get(type)
    if (finish === undefined) this.known.set(type, (finish = this.byOuter(type) ?? null))
    return finish ?? undefined
  }

  /** Most cursors are finished by their outlook's lead, which is not worth remembering for each frame. */
  fromCursor(cursor: Cursor<T>): Finish<T> | undefined {
    const led = this.byLead(cursor)
    if (led) return led
    let finish = this.known.get(cursor)
    if (finish === undefined) {
      finish = this.byEnding(cursor) ?? null
      if (cursor.id !== undefined) this.known.set(cursor, finish)
    }
    return finish ?? undefined
  }

  fromPhrase(phrase: Phrase<T>): Finish<T> | undefined {
    if (phrase.level < this.frame.outlook.level) return undefined
    let finish = this.known.get(phrase)
    if (finish === undefined)
      this.known.set(phrase, (finish = this.byRoute(phrase) ?? this.bySearch(phrase) ?? null))
    return finish ?? undefined
  }

  protected byLead(cursor: Cursor<T>): Finish<T> | undefined {
    return this.ending(this.frame.outlook.lead(cursor))
  }

  protected byEnding(cursor: Cursor<T>): Finish<T> | undefined {
    let finish: Finish<T> | undefined
    for (const { phrase, text } of cursor.endings(this.frame.outlook.aims)) {
      finish ??= this.preceded(text, this.fromPhrase(phrase))
    }
    return finish
  }

  /** The usual way: make this operand what it is meant to be, so that the frames below see nothing new. */
  protected byRoute(phrase: Phrase<T>): Finish<T> | undefined {
    let finish: Finish<T> | undefined
    for (const routes of this.frame.outlook.routes) finish ??= this.ending(routes.any(phrase))
    return finish
  }

  /** The finish that ends the operand with an outcome. */
  protected ending(outcome: Outcome<T> | undefined): Finish<T> | undefined {
    if (!outcome || outcome.value.level < this.frame.outlook.level) return undefined
    return this.preceded(outcome.text, this.fromType(outcome.value.type))
  }

  protected preceded(text: Snippet, rest: Finish<T> | undefined): Finish<T> | undefined {
    if (!rest || text.length === 0) return rest
    return { text: this.frame.graph.spacer.join(text, rest.text), end: rest.end }
  }

  private byOuter(type: T): Finish<T> | undefined {
    const { waiting, stack } = this.frame
    if (!waiting)
      return stack.accepts(type)
        ? { text: EMPTY, end: { type, isHasty: this instanceof HastyFinisher } }
        : undefined
    const phrase = waiting.branch.afterOperand(type)
    return phrase && this.outer!.fromPhrase(phrase)
  }

  /** The first way that any outcome gives. The shortest would try every way to nest tuples in open brackets. */
  protected bySearch(phrase: Phrase<T>): Finish<T> | undefined {
    const { graph, aims, level, routes } = this.frame.outlook
    const outcomes = graph.outcomesFor(phrase, aims)
    let finish = this.byAny(outcomes)
    for (const aim of aims) finish ??= this.ending(graph.routesTo(aim, level).any(phrase))
    // A shared route may end in `null`, which serves for the aim and yet is refused where a name is not.
    for (const each of routes) finish ??= this.ending(each.any(phrase) && each.shortest(phrase))
    for (const { text, value } of outcomes) finish ??= this.preceded(text, this.fromValue(value))
    return finish
  }

  protected byAny(outcomes: readonly Outcome<T>[]): Finish<T> | undefined {
    let finish: Finish<T> | undefined
    for (const outcome of outcomes) finish ??= this.ending(outcome)
    return finish
  }

  private fromValue(value: Value<T>): Finish<T> | undefined {
    const { outlook, waiting, hastyFinisher } = this.frame
    const deadEnds = waiting && outlook.deadEndsFor(waiting.branch)
    const known = deadEnds?.has(value) ? null : this.known.get(value)
    if (known !== undefined) return known ?? undefined
    let dependsOnStack = false
    const exploration = outlook.explore(value, (next) => {
      if (deadEnds?.has(next)) return false
      const isOpen = this.known.get(next) !== null
      dependsOnStack ||= !isOpen || waiting?.branch.afterOperand(next.type) !== undefined
      return isOpen
    })
    const finish = hastyFinisher.ending(
      exploration.find((outcome) => hastyFinisher.fromType(outcome.value.type)),
    )
    for (const { value: dead } of finish ? [] : exploration.reached) {
      if (deadEnds && !dependsOnStack) deadEnds.add(dead)
      else this.known.set(dead, null)
    }
    if (finish) this.known.set(value, finish)
    return finish
  }
}

/**
 * Ends each phrase as it can, and looks no further. It judges the guesses of a search: if each guess started
 * searches in the frames below, their number would grow exponentially with the open brackets.
 */
export class HastyFinisher<T extends Interned> extends Finisher<T> {
  protected override bySearch(phrase: Phrase<T>): Finish<T> | undefined {
    const { graph, aims } = this.frame.outlook
    return this.byAny(graph.outcomesFor(phrase, aims))
  }
}

/** Compares the finishes that it finds, for a completion that someone will read or pay for. */
export class ShortFinisher<T extends Interned> extends Finisher<T> {
  private knownFloor: number | undefined

  protected override byLead(): undefined {
    return undefined
  }

  protected override byEnding(cursor: Cursor<T>): Finish<T> | undefined {
    let best: Finish<T> | undefined
    for (const { phrase, text } of cursor.endings(this.frame.outlook.aims)) {
      if (!this.mayBeat(text, best)) break
      best = shorter(best, this.preceded(text, this.fromPhrase(phrase)))
    }
    return best
  }

  protected override byRoute(phrase: Phrase<T>): Finish<T> | undefined {
    const { graph, outlook } = this.frame
    let best: Finish<T> | undefined
    const consider = (outcome: Outcome<T> | undefined) => {
      if (outcome && this.mayBeat(outcome.text, best)) best = shorter(best, this.ending(outcome))
    }
    for (const routes of outlook.routes) consider(routes.shortest(phrase))
    // Ending the phrase at once may be shorter still, whatever its type.
    if (best && phrase !== graph.book.start) consider(graph.outcomes(phrase, undefined)[0])
    return best
  }

  private mayBeat(start: Snippet, best: Finish<T> | undefined): boolean {
    return !best || start.length + this.floor < best.text.length
  }

  /** How much text follows this operand when it has a type that is aimed at. Others seldom need less. */
  private get floor(): number {
    if (this.knownFloor !== undefined) return this.knownFloor
    const { graph, chiefAims, level } = this.frame.outlook
    const examples = this.frame.waiting ? chiefAims.flatMap((aim) => graph.examples.of(aim, level)) : []
    const lengths = examples.flatMap(({ value }) => this.fromType(value.type)?.text.length ?? [])
    return (this.knownFloor = lengths.length > 0 ? Math.min(...lengths) : 0)
  }
}

/** The first, unless the second is shorter. */
function shorter<T>(one: Finish<T> | undefined, other: Finish<T> | undefined): Finish<T> | undefined {
  return !one || (other && other.text.length < one.text.length) ? other : one
}
