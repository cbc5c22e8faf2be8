import type { ByteSet } from "../mask/byte-set.ts"
import { advance, type FreeRun, type Recognizer, type RecognizerState } from "../mask/recognizer.ts"
import { decode, encode, toArray, UNSPELLABLE } from "./bytes.ts"
import type { Grammar } from "./grammar.ts"
import { LimitError } from "./limits.ts"
import type { Memo } from "./memo.ts"
import { Completer } from "./parsing/completion.ts"
import type { Effort } from "./parsing/examples.ts"
import { type Core, type Place, type Thread, threadOf } from "./parsing/place.ts"
import { Scanner } from "./parsing/scanner.ts"
import { readOn } from "./terminal.ts"
import { Names } from "./typing/names.ts"
import { readAnnotation } from "./typing/type-reader.ts"

/** The names that are in scope before a text starts, each with its type: `{ f: "Int -> Bool" }`. */
export type GrammarContext = Readonly<Record<string, string>>

/** A matcher with a budget asks for hundreds of completions a mask, and needs them short but not shortest. */
const HASTY: Effort = { haste: 3, visits: 500 }

/**
 * The well-typed texts of a grammar. It never refuses a prefix that can be finished. It refuses one that cannot
 * once a premise fails or a goal is ruled out, so a goal that no text has is a dead end that it may not see.
 */
export function grammarRecognizer(grammar: Grammar, context: GrammarContext = {}): Recognizer {
  const reader = new Reader(grammar, HASTY)
  return { start: withinLimits(() => reader.stateOf(reader.start(namesOf(context)))), exact: true }
}

export const namesOf = (context: GrammarContext): Names =>
  Names.of(Object.entries(context).map(([name, type]) => [encode(name), readAnnotation(type)]))

/** What `work` gives, unless it passes a limit. A recognizer has no way to say why it refuses a text. */
export function withinLimits<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof LimitError) return undefined
    throw error
  }
}

/** What the states of one recognizer share. */
export class Reader {
  readonly scanner: Scanner
  readonly #completer: Completer
  readonly #states: Memo<undefined, Core, RecognizerState>
  readonly #freeCompletions: Memo<undefined, Core, { readonly text: Uint8Array | undefined }>

  constructor(grammar: Grammar, effort: Effort) {
    this.scanner = new Scanner(grammar)
    this.#completer = new Completer(grammar, this.scanner, effort)
    this.#states = this.scanner.memos.table()
    this.#freeCompletions = this.scanner.memos.table()
  }

  start(context: Names): Place | undefined {
    return this.scanner.start(this.scanner.parser.typer.whole(context))
  }

  step(place: Place, byte: number): Place | undefined {
    this.scanner.memos.trim()
    return this.scanner.step(place, byte)
  }

  stateOf(place: Place | undefined): RecognizerState | undefined {
    if (!place) return undefined
    return place.core.captures
      ? new State(this, place)
      : this.#states(undefined, place.core, () => new State(this, place))
  }

  canFinish(place: Place): boolean {
    return this.scanner.columnsOf(place).some(({ results }) => results.length > 0)
  }

  /** A text that finishes `place`, sought as if its captured text ended in `tail`. */
  complete(place: Place, tail = place.tail): Uint8Array | undefined {
    const found = withinLimits(() => this.#completer.complete({ core: place.core, tail }))
    const text = found === undefined ? undefined : toArray(found)
    return text && advance(this.stateOf(place), text)?.canFinish() ? text : undefined
  }

  /** A text that finishes `place` however its free run goes on, so one that does not repeat the name being read. */
  completeFreely(place: Place): Uint8Array | undefined {
    return this.#freeCompletions(undefined, place.core, () => ({ text: this.complete(place, UNSPELLABLE) }))
      .text
  }

  /** The lexemes that may come next or be finished: literals, names in scope, and regexes, as `<Name>` or as written. */
  expected(place: Place): string[] {
    const { scanner } = this
    const begun = place.core.threads.filter(({ lexeme }) => lexeme.nextBytes.some(Boolean))
    const fresh = scanner
      .columnsOf(place)
      .flatMap((column) => scanner.parser.scansOf(column).map((item) => threadOf(item)))
    const lexemes = [
      ...begun.flatMap((thread) => lexemesOf(thread, thread.text + place.tail)),
      ...fresh.flatMap((thread) => lexemesOf(thread, "")),
    ]
    return [...new Set(lexemes)].sort()
  }
}

function lexemesOf({ item, lexeme, names }: Thread, read: string): string[] {
  const { terminal, spelling, plan } = item.frame
  const { head, parts, rule } = plan.production
  if (spelling?.role === "use" && parts.length === 1) {
    const rests = names!
      .fitting(spelling.goal)
      .filter((rest) => rest && (readOn(lexeme, rest)?.match ?? -1) >= 0)
    return rests.map((rest) => decode(read + rest))
  }
  return [terminal!.isLiteral || parts.length > 1 ? terminal!.source : `<${rule?.name ?? head.name}>`]
}

class State implements RecognizerState {
  readonly #reader: Reader
  readonly #place: Place
  #canFinish: boolean | undefined

  constructor(reader: Reader, place: Place) {
    this.#reader = reader
    this.#place = place
  }

  step(byte: number): RecognizerState | undefined {
    return this.#reader.stateOf(withinLimits(() => this.#reader.step(this.#place, byte)))
  }

  canFinish(): boolean {
    return (this.#canFinish ??= withinLimits(() => this.#reader.canFinish(this.#place)) ?? false)
  }

  completion(): Uint8Array | undefined {
    return this.freeRun() ? this.#reader.completeFreely(this.#place) : this.#reader.complete(this.#place)
  }

  nextBytes(): ByteSet {
    return this.#place.core.nextBytes
  }

  freeRun(): FreeRun | undefined {
    return this.#place.core.freeRun
  }

  expected(): readonly string[] {
    return withinLimits(() => this.#reader.expected(this.#place)) ?? []
  }
}
