/** A mask, found a lexeme at a time: the token table says where tokens end, and the lexicons which of those places are live. */
import { Gap } from "../../../inhabitation/spacer.ts"
import { decode } from "../../../inhabitation/witness.ts"
import { EVERY_BYTE } from "../../../mask/byte-set.ts"
import type { LexemeState } from "../../../mask/lexeme.ts"
import type { TokenSink } from "../../../mask/recognizer.ts"
import type { TokenSet } from "../../../mask/token-set.ts"
import type { Exit, Frontier, Reading, SpelledExit, TokenTable } from "../../../mask/token-table.ts"
import { type Cursor, HAS_LETTER } from "./cursor.ts"
import { boundaryAfter, isLive, type Lexicon, type Lexicons, standInOf, type Thread } from "./lexicons.ts"

/** About how many tokens finish a text: the lexeme, what closes each open term, a cast for each, and a body's last statement. */
export const reserveAt = (cursor: Cursor): number => 8 + 2 * cursor.frame.depth + (cursor.rest.length >> 1)

const unions = new WeakMap<Reading, TokenSet>()
const open = new WeakMap<Reading, readonly Exit[]>()
const shortest = new WeakMap<Exit, readonly SpelledExit[]>()

const NO_COMPLETION = (): Uint8Array => new Uint8Array()

export class Scan {
  private readonly lexicons: Lexicons
  private readonly table: TokenTable
  private readonly sink: TokenSink
  /** Many lexicons lead to the same tokens, such as those of the global names. */
  private readonly taken = new Set<TokenSet>()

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
    // Most tokens that go past the end of a name go on with a longer one.
    const isOpen = (exit: Exit) => table.beyond(exit, boundaryAfter(lexicon)).nodes.length > 0
    if (exits.length > 0 && !open.has(reading)) open.set(reading, exits.filter(isOpen))
    for (const exit of exits.length > 0 ? open.get(reading)! : exits) {
      if (lexicon.words || !lexicon.option) this.leave(lexicon, exit, lexicon.after(exit.match))
      else this.leaveSpelled(lexicon, exit, spelled)
    }
  }

  private leaveSpelled(lexicon: Lexicon, exit: Exit, spelled: readonly number[]): void {
    const sofar = decode(Uint8Array.from(spelled))
    const hasLetter = HAS_LETTER.test(sofar)
    const standIn = standInOf(lexicon)?.replace("_", hasLetter ? "a" : "_")
    // A name that has begun stands in for its longer forms, since it is judged anyway.
    const own =
      hasLetter && standIn === "a$" && !sofar.includes("\ufffd")
        ? lexicon.after(exit.match, sofar)
        : undefined
    const usual = own ?? (standIn === undefined ? undefined : lexicon.after(exit.match, standIn))
    this.leave(lexicon, exit, usual)
    // Where a string must be one of a few, the tokens that only close it are judged by what it holds.
    const isString = lexicon.option!.lexeme === "string"
    const isChoosy =
      isString &&
      usual &&
      (usual.isTerse || this.lexicons.judge.probes.faultsAt(usual, lexicon.cursor.text.length).length > 0)
    if (standIn !== undefined && !isChoosy) return
    if (!shortest.has(exit))
      shortest.set(
        exit,
        this.table.bySpelling(exit, EVERY_BYTE).filter(({ bytes }) => !isString || bytes.length <= 2),
      )
    for (const { bytes, exit: part } of shortest.get(exit)!) {
      if (isString && spelled.length > 0 && bytes.length > 1 && hasLetter) continue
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
    const { sink, taken } = this
    if (taken.has(tokens)) return
    if (sink.room !== Infinity && reserveAt(cursor) > sink.room)
      return sink.price(tokens, Infinity, NO_COMPLETION)
    taken.add(tokens)
    sink.take(tokens)
  }
}
