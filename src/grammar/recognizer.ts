import { type ByteSet, hasByte } from "../mask/byte-set.ts"
import type { CharacterClass } from "../mask/character-class.ts"
import type { FreeRun, Recognizer } from "../mask/recognizer.ts"
import { type Bytes, decode, encode, toArray } from "./bytes.ts"
import type { Grammar } from "./grammar.ts"
import { LimitError } from "./limits.ts"
import type { Memo } from "./memo.ts"
import { Completer } from "./parsing/completion.ts"
import type { Effort } from "./parsing/examples.ts"
import { alikeOf, type Core, type Place, type Thread, threadOf } from "./parsing/place.ts"
import { Scanner } from "./parsing/scanner.ts"
import { type Spaced, spacedOf, type Unbounded } from "./spacing.ts"
import { readOn, WORD_BYTES } from "./terminal.ts"
import { Names } from "./typing/names.ts"
import { readAnnotation } from "./typing/type-reader.ts"

/** The names that are in scope before a text starts, each with its type: `{ f: "Int -> Bool" }`. */
export type GrammarContext = Readonly<Record<string, string>>

/** A matcher with a budget asks for hundreds of completions a mask, and needs them short but not shortest. */
const HASTY: Effort = { haste: 3, visits: 500 }

/** A name that ends in so many equal characters is taken to be like no other. */
const FILLER_LENGTH = 48

/**
 * The well-typed texts of a grammar. It never refuses a prefix that can be finished. It refuses one that cannot
 * once a premise fails or a goal is ruled out, so a goal that no text has is a dead end that it may not see.
 */
export function grammarRecognizer(grammar: Grammar, context: GrammarContext = {}): Recognizer {
  const reader = new Reader(grammar, HASTY)
  const start = withinLimits(() => reader.stateOf(reader.start(namesOf(context))))
  return { start: start && spacedOf(start, 0), exact: true }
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
  readonly #states: Memo<undefined, Core, State>
  readonly #templates: Memo<undefined, Core, readonly Bytes[]>

  constructor(grammar: Grammar, effort: Effort) {
    this.scanner = new Scanner(grammar)
    this.#completer = new Completer(grammar, this.scanner, effort)
    this.#states = this.scanner.memos.table()
    this.#templates = this.scanner.memos.table()
  }

  start(context: Names): Place | undefined {
    return this.scanner.start(this.scanner.parser.typer.whole(context))
  }

  step(place: Place, byte: number): Place | undefined {
    this.scanner.memos.trim()
    return this.scanner.step(place, byte)
  }

  stateOf(place: Place | undefined): State | undefined {
    if (!place) return undefined
    return place.core.captures
      ? new State(this, place)
      : this.#states(undefined, place.core, () => new State(this, place))
  }

  canFinish(place: Place): boolean {
    return this.scanner.columnsOf(place).some(({ results }) => results.length > 0)
  }

  /** A text that finishes `place`. */
  complete(place: Place): Bytes | undefined {
    return withinLimits(() => {
      const text = this.#completer.complete(place)
      if (text === undefined) return undefined
      let end: Place | undefined = place
      for (let at = 0; end && at < text.length; at++) end = this.step(end, text.charCodeAt(at))
      return end && this.canFinish(end) ? text : undefined
    })
  }

  /**
   * What finishes `place` however its free run goes on: pieces, between which the captured text is repeated.
   * There are none if nothing is found.
   */
  template({ core, tail }: Place): readonly Bytes[] {
    return this.#templates(undefined, core, () => {
      let filler = 0x7f
      while (!hasByte(core.freeRun!.ascii, filler) || !hasByte(WORD_BYTES, filler)) filler--
      const standIn = core.captures ? tail + String.fromCharCode(filler).repeat(FILLER_LENGTH) : ""
      const text = this.complete({ core, tail: standIn })
      return text === undefined ? [] : standIn ? text.split(standIn) : [text]
    })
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
  const any = terminal!.isLiteral || parts.length > 1 ? terminal!.source : `<${rule?.name ?? head.name}>`
  if (spelling?.role !== "use" || parts.length > 1) return [any]
  // A name may go on in further terminals.
  const rests = names!
    .fitting(spelling.goal)
    .map((rest) => (readOn(lexeme, rest) ? rest : rest.split(".")[0]!))
  const known = rests.filter((rest) => rest && (readOn(lexeme, rest)?.match ?? -1) >= 0)
  return [
    ...known.map((rest) => decode(read + rest)),
    ...(names!.others?.hasFitting(spelling.goal) ? [any] : []),
  ]
}

class State implements Unbounded {
  readonly #reader: Reader
  readonly #place: Place
  #canFinish: boolean | undefined
  #completion: { readonly text: Uint8Array | undefined } | undefined
  spaced: Spaced[] | undefined

  constructor(reader: Reader, place: Place) {
    this.#reader = reader
    this.#place = place
  }

  get isSpacing(): boolean {
    return this.#place.core.isSpacing
  }

  step(byte: number): State | undefined {
    return this.#reader.stateOf(withinLimits(() => this.#reader.step(this.#place, byte)))
  }

  canFinish(): boolean {
    return (this.#canFinish ??= withinLimits(() => this.#reader.canFinish(this.#place)) ?? false)
  }

  completion(): Uint8Array | undefined {
    if (!this.#completion) {
      const pieces = this.freeRun() && this.#reader.template(this.#place)
      const text = pieces
        ? pieces.length > 0 && pieces.join(this.#place.tail)
        : (this.#reader.complete(this.#place) ?? false)
      this.#completion = { text: text === false ? undefined : toArray(text) }
    }
    return this.#completion.text
  }

  nextBytes(): ByteSet {
    return this.#place.core.nextBytes
  }

  freeRun(): FreeRun | undefined {
    return this.#place.core.freeRun
  }

  alike(): CharacterClass | undefined {
    return alikeOf(this.#place.core)
  }

  runRepeats(): number {
    return Math.max(0, this.#reader.template(this.#place).length - 1)
  }

  expected(): readonly string[] {
    return withinLimits(() => this.#reader.expected(this.#place)) ?? []
  }
}
