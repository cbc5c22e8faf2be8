/** A prefix of the text in a span: the lexemes that it could be inside. */
import { decode, encode, NO_BYTE, STAND_IN } from "../../../inhabitation/witness.ts"
import { byteSetOf, EVERY_BYTE, hasByte } from "../../../mask/byte-set.ts"
import { staysInRun } from "../../../mask/lexeme.ts"
import { advance, type RecognizerState, type TokenSink } from "../../../mask/recognizer.ts"
import type { TokenTable } from "../../../mask/token-table.ts"
import { Cursor } from "./cursor.ts"
import type { Judge } from "./judge.ts"
import { boundaryAfter, isLive, Lexicons, type Thread } from "./lexicons.ts"
import { reserveAt, Scan } from "./scan.ts"
import { wordsOf } from "./words.ts"

/** The most ways to read a text that are followed at once. */
const THREAD_LIMIT = 32

/** What a completion tries before a lexeme that would close something ill typed or unfinished. */
const MENDS = [
  "",
  " as never",
  ...[1, 2, 3, 4].flatMap((count) => {
    const more = ", null!".repeat(count)
    return [more, more.slice(2), ` as never${more}`]
  }),
  " = null!",
  " null!",
  ": any",
  " throw 0;",
  ".toString().length",
  "!",
]
/** In place of `null!`, which the compiler refuses as a condition. */
const CONDITION = "(NaN as never)"
/** How many lexemes the search for a completion may write, with those that it takes back. */
const COMPLETION_LIMIT = 120

function endOf({ lexicon, state, bytes }: Thread): Cursor | undefined {
  return state.match < 0
    ? undefined
    : lexicon.after(state.match, lexicon.words ? undefined : decode(Uint8Array.from(bytes)))
}

export class PlaceState implements RecognizerState {
  private readonly lexicons: Lexicons
  private readonly threads: readonly Thread[]
  private readonly last: number
  private knownCompletion: Uint8Array | null | undefined

  private constructor(lexicons: Lexicons, threads: readonly Thread[], last: number) {
    this.lexicons = lexicons
    this.threads = threads
    this.last = last
  }

  static first(judge: Judge): PlaceState {
    const { kind, level, barred, mustStayOnLine } = judge.probes.site
    const cursor = Cursor.first(kind, level, barred, mustStayOnLine ? "throw" : "")
    const lexicons = new Lexicons(judge)
    const blanks = lexicons.gapAt(cursor)
    const none = lexicons.gapAt(cursor, wordsOf([""]).start)
    return new PlaceState(
      lexicons,
      [none, blanks].map((lexicon) => ({ lexicon, state: lexicon.start, bytes: [] })),
      NO_BYTE,
    )
  }

  step(byte: number): PlaceState | undefined {
    const next: Thread[] = []
    const read = ({ lexicon, state: from, bytes }: Thread) => {
      const state = from.step(byte)
      if (
        !state ||
        !isLive(lexicon, state) ||
        next.some((other) => other.lexicon === lexicon && other.state === state)
      )
        return
      next.push({ lexicon, state, bytes: lexicon.words || !lexicon.option ? bytes : [...bytes, byte] })
    }
    for (const thread of this.threads) {
      const { lexicon, state } = thread
      read(thread)
      if (staysInRun(state, byte) || !hasByte(boundaryAfter(lexicon).apartFrom(this.last), byte)) continue
      const ended = endOf(thread)
      for (const each of ended
        ? this.lexicons.at(ended, lexicon.option ? undefined : state.match, byteSetOf([byte]))
        : [])
        read({ lexicon: each, state: each.start, bytes: [] })
    }
    return next.length > 0 ? new PlaceState(this.lexicons, next.slice(0, THREAD_LIMIT), byte) : undefined
  }

  /** @internal */
  scan(table: TokenTable, sink: TokenSink): void {
    const scan = new Scan(this.lexicons, table, sink)
    for (const thread of this.threads) scan.from(thread, this.last, endOf(thread))
  }

  canFinish(): boolean {
    return this.threads.some((thread) => {
      const cursor = endOf(thread)
      return cursor?.rest === "" && this.lexicons.judge.probes.accepts(cursor.text)
    })
  }

  completionBound(): number {
    return Math.min(...this.threads.map(({ lexicon }) => reserveAt(lexicon.cursor)))
  }

  completion(): Uint8Array | undefined {
    if (this.knownCompletion === undefined) {
      const text = this.finish({ left: COMPLETION_LIMIT })
      this.knownCompletion = text === undefined ? null : encode(text)
    }
    return this.knownCompletion ?? undefined
  }

  expected(): readonly string[] {
    const shown = new Set<string>()
    for (const thread of this.threads) {
      const ended = endOf(thread)
      const gap = thread.lexicon.option ? undefined : thread.state.match
      const following = ended ? this.lexicons.at(ended, gap, EVERY_BYTE) : []
      for (const { lexicon, state } of [
        thread,
        ...following.map((each) => ({ lexicon: each, state: each.start })),
      ]) {
        const { option, words } = lexicon
        for (const { match, length } of option ? state.endings() : [])
          if (length > 0 && lexicon.allows(match))
            shown.add(words?.texts[match] ?? `<${option!.lexeme as string}>`)
      }
    }
    return [...shown]
  }

  /** What the grammar would write next: the rest of a lexeme, or the first of those that close the text. */
  private get pieces(): string[] {
    const closing = this.threads.flatMap((thread) => {
      const cursor = endOf(thread)
      if (!cursor) return []
      const first = cursor.rest.split(" ")[0]!.replace(STAND_IN, "null!")
      // After a blank, the compiler is asked about each lexeme.
      const isApart = first !== "" && thread.lexicon.option && (cursor.isTerse || /^[\w{}]/.test(first))
      return isApart ? ` ${first}` : first
    })
    const rests = this.threads.flatMap(({ lexicon, state }) => {
      const ending = state.match < 0 && state.endings().find(({ match }) => lexicon.allows(match))
      return ending ? decode(ending.suffix) : []
    })
    const members = closing.includes("$") ? this.expected().slice(0, 1) : []
    return [...new Set([...closing, ...members, ...rests])]
  }

  private finish(steps: { left: number }): string | undefined {
    if (this.canFinish()) return ""
    const pieces = this.pieces.flatMap((piece) =>
      piece.endsWith("null!") ? [piece, piece.replace("null!", CONDITION)] : piece,
    )
    for (const mend of MENDS) {
      const nexts = pieces.map((piece) => ({ piece, next: advance<PlaceState>(this, encode(mend + piece)) }))
      const taken = nexts.filter(({ piece, next }) => next && (piece !== "" || next.canFinish()))
      for (const { piece, next } of taken) {
        const rest = steps.left-- > 0 ? next!.finish(steps) : undefined
        if (rest !== undefined) return mend + piece + rest
      }
      if (taken.length > 0) break
    }
    return undefined
  }
}
