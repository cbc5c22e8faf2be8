/** Reads bytes into terminals. There is no lexer ahead of the parser: each item at a terminal reads for itself. */
import { addByte, addBytes, type ByteSet, byteSetOf, hasByte } from "../../mask/byte-set.ts"
import type { LexemeState } from "../../mask/lexeme.ts"
import type { FreeRun } from "../../mask/recognizer.ts"
import { type Bytes, TOKEN_BREAK } from "../bytes.ts"
import type { Grammar } from "../grammar.ts"
import { LimitError, LIMITS } from "../limits.ts"
import { type Memo, Memos } from "../memo.ts"
import { BLANKS, overlap, WORD_BYTES } from "../terminal.ts"
import type { Names } from "../typing/names.ts"
import { type Frame, type Request, type Result, Typer } from "../typing/typer.ts"
import { type Column, isAlive, type Item, Parser } from "./parser.ts"

/** How far a frame's terminal has been read. */
export interface Reading {
  readonly lexeme: LexemeState
  /** The names of its spelling that start with what it has read. */
  readonly names: Names | undefined
}

/** An item that is inside its terminal. */
export interface Thread extends Reading {
  readonly item: Item
  /** What it has read, if a rule needs that, short of the place's `tail`. */
  readonly text: Bytes
}

/** A place, but for the latest bytes of a text that is being captured. All new names share one. */
export interface Core {
  readonly threads: readonly Thread[]
  /** Where the parser stands if only blanks have come since the last terminal. */
  readonly gap: Column | undefined
  readonly captures: boolean
  /** The bytes that may come next, or a few more. */
  readonly nextBytes: ByteSet
  /** Those of them that may come after the end of a terminal. */
  readonly boundaryBytes: ByteSet
  /** The characters that leave every thread as it is. */
  readonly freeRun: FreeRun | undefined
}

/** All that is known after a prefix. */
export interface Place {
  readonly core: Core
  readonly tail: Bytes
}

const DEAD: Core = {
  threads: [],
  gap: undefined,
  captures: false,
  nextBytes: byteSetOf(),
  boundaryBytes: byteSetOf(),
  freeRun: undefined,
}

export const startReading = ({ terminal, spelling }: Frame): Reading => ({
  lexeme: terminal!.start,
  names: spelling?.names,
})

/** A name that is used goes on only towards one that is in scope and fits the goal. */
export function readByte({ spelling }: Frame, reading: Reading, byte: number): Reading | undefined {
  const lexeme = reading.lexeme.step(byte)
  const names = reading.names?.children.get(byte)
  return lexeme && (spelling?.role !== "use" || names?.hasFitting(spelling.goal))
    ? { lexeme, names }
    : undefined
}

export function threadOf(item: Item, { lexeme, names } = startReading(item.frame), text: Bytes = ""): Thread {
  return { item, lexeme, names, text }
}

export class Scanner {
  readonly memos: Memos = new Memos()
  readonly parser: Parser
  readonly #skipsBlanks: boolean
  readonly #cores: Memo<Column | undefined, string, Core> = this.memos.table()
  readonly #steps: Memo<Core, number, Core> = this.memos.table()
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
    const isPlain = !core.captures || !(core.gap || hasByte(core.boundaryBytes, byte))
    const next = isPlain
      ? this.#steps(core, byte, () => this.#follow(core, "", byte))
      : this.#follow(core, place.tail, byte)
    if (next === DEAD) return undefined
    return { core: next, tail: next.captures ? (isPlain ? place.tail : "") + String.fromCharCode(byte) : "" }
  }

  /** The columns that a place stands at if no terminal goes on. */
  columnsOf({ core, tail }: Place): Column[] {
    const seeds = this.#finish(core.threads, tail)
    return [...(core.gap ? [core.gap] : []), ...(seeds.length > 0 ? [this.parser.column(seeds)] : [])]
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

  /** The items after those threads that are at the end of their terminal. */
  #finish(threads: readonly Thread[], tail: Bytes): Item[] {
    const { parser } = this
    return threads.flatMap(({ item, lexeme, text }) =>
      lexeme.match < 0 ? [] : parser.advance(item, parser.typer.token(item.frame, text + tail)),
    )
  }

  #follow({ threads, gap, boundaryBytes }: Core, tail: Bytes, byte: number): Core {
    const next: Thread[] = []
    const goOn = (item: Item, reading: Reading, text: Bytes): void => {
      const after = readByte(item.frame, reading, byte)
      if (after) next.push(threadOf(item, after, item.frame.spelling ? text : ""))
    }
    for (const thread of threads) goOn(thread.item, thread, thread.text + tail)
    const mayEnd = ({ item, lexeme }: Thread): boolean => !hasByte(item.frame.terminal!.glue(lexeme), byte)
    const seeds = hasByte(boundaryBytes, byte) ? this.#finish(threads.filter(mayEnd), tail) : []
    const column = seeds.length > 0 ? this.#join(seeds, gap) : gap
    if (column) {
      const scans = this.parser.scansOf(column, ({ terminal }) => hasByte(terminal!.start.nextBytes, byte))
      for (const item of scans) goOn(item, startReading(item.frame), "")
    }
    const stays = column && this.#skipsBlanks && hasByte(BLANKS, byte) && isAlive(column)
    return next.length > 0 || stays ? this.#core(next, stays ? column : undefined) : DEAD
  }

  /** A blank may have been both skipped and read by a terminal, and then both readings go on. */
  #join(seeds: readonly Item[], gap: Column | undefined): Column {
    if (!gap) return this.parser.column(seeds)
    return this.parser.column([
      ...new Set([...seeds, ...(gap.seeds.length > 0 ? gap.seeds : this.parser.scansOf(gap))]),
    ])
  }

  #core(found: readonly Thread[], gap: Column | undefined): Core {
    const keyOf = ({ item, lexeme, names, text }: Thread): string =>
      `${item.id} ${lexeme.id} ${names?.id} ${text}`
    const distinct = new Map(found.map((thread) => [keyOf(thread), thread]))
    return this.#cores(gap, [...distinct.keys()].sort().join(TOKEN_BREAK), () => {
      const threads = [...distinct.values()]
      const boundaryBytes = byteSetOf()
      const nextBytes = byteSetOf()
      for (const { item, lexeme, names } of threads) {
        const { terminal, spelling } = item.frame
        if (spelling?.role !== "use") addBytes(nextBytes, lexeme.nextBytes)
        else for (const byte of names!.children.keys()) addByte(nextBytes, byte)
        if (lexeme.match < 0) continue
        addBytes(
          boundaryBytes,
          terminal!.glue(lexeme).map((glued, at) => terminal!.follow[at]! & ~glued),
        )
        if (this.#skipsBlanks) addBytes(boundaryBytes, BLANKS)
      }
      addBytes(nextBytes, boundaryBytes)
      if (gap) {
        if (this.#skipsBlanks) addBytes(nextBytes, BLANKS)
        const frames = [
          gap.scans.map(({ frame }) => frame),
          ...gap.calls.map((call) => call.prediction.scans),
        ]
        for (const scans of frames)
          for (const { terminal } of scans) addBytes(nextBytes, terminal!.start.nextBytes)
      }
      const captures = threads.some(({ item }) => item.frame.spelling)
      return {
        threads,
        gap,
        captures,
        nextBytes,
        boundaryBytes,
        freeRun: gap ? undefined : freeRunOf(threads),
      }
    })
  }
}

/**
 * A text that may still become a known name is not free, as what can finish it depends on how it goes on.
 * A run of blanks is not worth a class of tokens.
 */
function freeRunOf(threads: readonly Thread[]): FreeRun | undefined {
  const run = threads[0]?.lexeme.freeRun()
  const isShared = threads.every(({ lexeme, names }) => lexeme.freeRun() === run && !names)
  return run && isShared && overlap(run.ascii, WORD_BYTES) ? run : undefined
}
