/** A mask, found a lexeme at a time: the token table says where tokens end, and the lexicons which of those places are live. */
import { Gap } from "../../../inhabitation/spacer.ts"
import { decode } from "../../../inhabitation/witness.ts"
import { EVERY_BYTE } from "../../../mask/byte-set.ts"
import type { LexemeState } from "../../../mask/lexeme.ts"
import type { TokenSink } from "../../../mask/recognizer.ts"
import type { TokenSet } from "../../../mask/token-set.ts"
import type { Exit, Frontier, Reading, SpelledExit, TokenTable } from "../../../mask/token-table.ts"
import type { Cursor } from "./cursor.ts"
import { boundaryAfter, isLive, type Lexicon, type Lexicons, standInOf, type Thread } from "./lexicons.ts"

/** About how many tokens finish a text: the lexeme, what closes each open term, and a cast for each. */
export const reserveAt = (cursor: Cursor): number => 5 + 2 * cursor.frame.depth + (cursor.rest.length >> 1)

const unions = new WeakMap<Reading, TokenSet>()
const shortest = new WeakMap<Exit, readonly SpelledExit[]>()

const NO_COMPLETION = (): Uint8Array => new Uint8Array()

export class Scan {
  private readonly lexicons: Lexicons
  private readonly table: TokenTable
  private readonly sink: TokenSink

  constructor(lexicons: Lexicons, table: TokenTable, sink: TokenSink) {
    this.lexicons = lexicons
    this.table = table
    this.sink = sink
  }

  /** Finds the tokens that go on from a thread which has just read the byte `last`, and may end at `ended`. */
  from({ lexicon, state, bytes }: Thread, last: number, ended: Cursor | undefined): void {
    this.read(lexicon, state, this.table.start(EVERY_BYTE), bytes)
    if (ended)
      this.readOn(
        lexicon,
        state.match,
        ended,
        this.table.start(boundaryAfter(lexicon).apartFrom(last), state.freeRun()),
      )
  }

  private read(
    lexicon: Lexicon,
    from: LexemeState,
    frontier: Frontier,
    spelled: readonly number[] = [],
  ): void {
    const { table } = this
    const reading = table.read(from instanceof Gap ? from.within(table.longest) : from, frontier)
    const { groups, exits } = reading
    if (!lexicon.isUniform) {
      for (const { state, tokens } of groups) if (isLive(lexicon, state)) this.take(tokens, lexicon)
    } else if (groups.length > 0 && lexicon.allows(0)) {
      if (!unions.has(reading)) unions.set(reading, table.union(groups))
      this.take(unions.get(reading)!, lexicon)
    }
    for (const exit of exits) {
      if (table.beyond(exit, boundaryAfter(lexicon)).nodes.length === 0) continue
      if (lexicon.words || !lexicon.option) this.leave(lexicon, exit, lexicon.after(exit.match))
      else this.leaveSpelled(lexicon, exit, spelled)
    }
  }

  private leaveSpelled(lexicon: Lexicon, exit: Exit, spelled: readonly number[]): void {
    const standIn = standInOf(lexicon)
    const usual = standIn === undefined ? undefined : lexicon.after(exit.match, standIn)
    this.leave(lexicon, exit, usual)
    // Where a string must be one of a few, the tokens that only close it are judged by what it holds.
    const isString = lexicon.option!.lexeme === "string"
    if (standIn !== undefined && !(isString && usual && this.lexicons.judge.faultsAt(usual).length > 0))
      return
    if (!shortest.has(exit))
      shortest.set(
        exit,
        this.table.bySpelling(exit, EVERY_BYTE).filter(({ bytes }) => !isString || bytes.length <= 2),
      )
    for (const { bytes, exit: part } of shortest.get(exit)!) {
      if (isString && spelled.length > 0 && bytes.length > 1) continue
      this.leave(lexicon, part, lexicon.after(exit.match, decode(Uint8Array.from([...spelled, ...bytes]))))
    }
  }

  private leave(lexicon: Lexicon, exit: Exit, cursor: Cursor | undefined): void {
    if (cursor) this.readOn(lexicon, exit.match, cursor, this.table.beyond(exit, boundaryAfter(lexicon)))
  }

  private readOn(before: Lexicon, match: number, cursor: Cursor, frontier: Frontier): void {
    for (const lexicon of this.lexicons.at(cursor, before.option ? undefined : match, frontier.bytes))
      this.read(lexicon, lexicon.start, frontier)
  }

  private take(tokens: TokenSet, { cursor }: Lexicon): void {
    const { sink } = this
    if (sink.room === Infinity || reserveAt(cursor) <= sink.room) sink.take(tokens)
    else sink.price(tokens, Infinity, NO_COMPLETION)
  }
}
