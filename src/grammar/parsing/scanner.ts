/** Reads bytes into terminals. There is no lexer ahead of the parser: each item at a terminal reads for itself. */
import { hasByte } from "../../mask/byte-set.ts"
import { type Bytes, TOKEN_BREAK } from "../bytes.ts"
import type { Grammar } from "../grammar.ts"
import { LimitError, LIMITS } from "../limits.ts"
import { type Memo, Memos } from "../memo.ts"
import { BLANKS, LINE_FEED, RETURN } from "../terminal.ts"
import type { Request, Result } from "../typing/frame.ts"
import { Typer } from "../typing/typer.ts"
import { type Column, isAlive, type Item, Parser } from "./parser.ts"
import {
  type Core,
  coreOf,
  type Place,
  readByte,
  type Reading,
  startReading,
  type Thread,
  threadOf,
} from "./place.ts"

const DEAD = coreOf([], {}, false)

export class Scanner {
  readonly memos: Memos = new Memos()
  readonly parser: Parser
  readonly #skipsBlanks: boolean
  readonly #cores: Memo<Column | undefined, string, Core> = this.memos.table()
  readonly #steps: Memo<Core, number, Core> = this.memos.table()
  readonly #ends: Memo<undefined, Core, Column> = this.memos.table()
  readonly #reads: Memo<Request, Bytes, readonly Result[]> = this.memos.table()
  readonly #reading: { readonly request: Request; readonly text: Bytes }[] = []

  constructor(grammar: Grammar) {
    const typer = new Typer(grammar, "recognize", this.memos, (request, text) => this.read(request, text))
    this.parser = new Parser(typer, this.memos)
    this.#skipsBlanks = grammar.skipsBlanks
  }

  start(request: Request): Place | undefined {
    const column = this.parser.start(request)
    return isAlive(column) ? { core: this.#core([], column), tail: "" } : undefined
  }

  /** @throws LimitError */
  step(place: Place, byte: number): Place | undefined {
    const { core } = place
    if (!hasByte(core.nextBytes, byte)) return undefined
    // Most bytes go on with a terminal, or follow blanks. Neither depends on the captured text.
    const isPlain = !core.captures || !(core.gap || core.halfGap || hasByte(core.boundaryBytes, byte))
    const next = isPlain
      ? this.#steps(core, byte, () => this.#follow(core, "", byte))
      : this.#follow(core, place.tail, byte)
    if (next === DEAD) return undefined
    const tail = next.captures ? (isPlain ? place.tail : "") + String.fromCharCode(byte) : ""
    // A premise that the end of the terminal is bound to break is broken already.
    const isDoomed = next.isDecided && next !== core && !isAlive(this.#after(next, next.threads, tail))
    return isDoomed ? undefined : { core: next, tail }
  }

  /** The columns that a place stands at if no terminal goes on. */
  columnsOf({ core, tail }: Place): Column[] {
    const ending = core.threads.filter(({ lexeme }) => lexeme.match >= 0)
    return [...(core.gap ? [core.gap] : []), ...(ending.length > 0 ? [this.#after(core, ending, tail)] : [])]
  }

  /** What a whole captured text gives. A text whose typing needs itself gives nothing. */
  read(request: Request, text: Bytes): readonly Result[] {
    const reading = this.#reading
    if (reading.some((outer) => outer.request === request && outer.text === text)) return []
    if (reading.length >= LIMITS.deferrals) {
      throw new LimitError(`more than ${LIMITS.deferrals} nested parts are typed by what follows them`)
    }
    return this.#reads(request, text, () => {
      reading.push({ request, text })
      try {
        const spelled = text.replaceAll(TOKEN_BREAK, this.#skipsBlanks ? " " : "")
        let place = this.start(request)
        for (let at = 0; place && at < spelled.length; at++) place = this.step(place, spelled.charCodeAt(at))
        return place ? this.columnsOf(place).flatMap(({ results }) => results) : []
      } finally {
        reading.pop()
      }
    })
  }

  /** The column once some of a core's threads end their terminals. That all do is asked again and again. */
  #after(core: Core, ending: readonly Thread[], tail: Bytes): Column {
    const { parser } = this
    const finish = (): Column => {
      const seeds: Item[] = []
      for (const { item, text } of ending)
        seeds.push(...parser.advance(item, parser.typer.token(item.frame, text + tail)))
      return parser.column(seeds)
    }
    const isShared = !core.captures && ending.length === core.threads.length
    return isShared ? this.#ends(undefined, core, finish) : finish()
  }

  #follow(core: Core, tail: Bytes, byte: number): Core {
    const { threads, gap, halfGap, boundaryBytes } = core
    const next: Thread[] = []
    const goOn = (item: Item, reading: Reading, text: Bytes): void => {
      const after = readByte(item.frame, reading, byte)
      if (after) next.push(threadOf(item, after, item.frame.spelling ? text : ""))
    }
    for (const thread of threads) goOn(thread.item, thread, thread.text + tail)
    const mayEnd = ({ item, lexeme }: Thread): boolean =>
      lexeme.match >= 0 && !hasByte(item.frame.terminal!.glue(lexeme), byte)
    const ending = hasByte(boundaryBytes, byte) ? threads.filter(mayEnd) : []
    const column = ending.length > 0 ? join(this.#after(core, ending, tail), gap) : gap
    if (column) {
      const scans = this.parser.scansOf(column, ({ terminal }) => hasByte(terminal!.start.nextBytes, byte))
      for (const item of scans) goOn(item, startReading(item.frame), "")
    }
    const stays = column && this.#skipsBlanks && hasByte(BLANKS, byte) && isAlive(column)
    const skipped = stays ? column : undefined
    const after = halfGap && byte === LINE_FEED ? join(halfGap, skipped) : skipped
    return next.length > 0 || after ? this.#core(next, after, byte === RETURN) : DEAD
  }

  #core(found: readonly Thread[], gap: Column | undefined, isHalf = false): Core {
    const keyOf = ({ item, lexeme, names, text }: Thread): string =>
      `${item.id} ${lexeme.id} ${names?.id} ${text}`
    const distinct = new Map(found.map((thread) => [keyOf(thread), thread]))
    const key = [...distinct.keys()].sort().join(TOKEN_BREAK)
    return this.#cores(gap, gap && isHalf ? `\r${key}` : key, () =>
      coreOf([...distinct.values()], isHalf ? { halfGap: gap } : { gap }, this.#skipsBlanks),
    )
  }
}

/** A blank may have been both skipped and read by a terminal, and then both readings go on. */
function join(column: Column, gap: Column | undefined): Column {
  if (!gap) return column
  if (!isAlive(column)) return gap
  const both = <T>(a: readonly T[], b: readonly T[]): T[] => [...new Set([...a, ...b])]
  return {
    scans: both(column.scans, gap.scans),
    calls: both(column.calls, gap.calls),
    results: both(column.results, gap.results),
  }
}
