/** The lexemes that a text may be inside. Stepping a byte and scanning a vocabulary both go by these. */
import * as Result from "effect/Result"
import { Gap } from "../../../inhabitation/spacer.ts"
import { type ByteSet, EVERY_BYTE, intersects } from "../../../mask/byte-set.ts"
import { compileLexeme, type LexemeState } from "../../../mask/lexeme.ts"
import type { Boundary } from "../../../mask/token-table.ts"
import { KEYWORDS } from "../patterns.ts"
import { type Cursor, isGrammatical, type Option } from "./cursor.ts"
import { graphFor } from "./syntax/index.ts"
import { automatonOf, type LexemeName, LEXEMES } from "./syntax/pieces.ts"
import type { Judge } from "./judge.ts"
import type { Words } from "./words.ts"

/** What may be read at a cursor: its blanks and comments, some words or names, or a lexeme of the writer's choice. */
export interface Lexicon {
  readonly cursor: Cursor
  readonly start: LexemeState
  /** Absent for blanks. */
  readonly option?: Option
  readonly words?: Words
  /** Whether every match is allowed if one is. */
  readonly isUniform: boolean
  allows(match: number): boolean
  /** The cursor after a match that is allowed. `text` is needed unless there are `words`. */
  after(match: number, text?: string): Cursor | undefined
}

const BLANKS = String.raw`[ \t\r\n]{0,100}`
const SPACES = String.raw`[ \t]{0,100}`
const INSIDE = (text: string) => String.raw`\/\*(?:[^*${text}]|\*+[^*\/${text}])*\*+\/`
const LINE_COMMENT = String.raw`\/\/[^\r\n\u2028\u2029]*[\r\n]`
const GAP_LIMIT = 2000

/** The first match is a gap without a line break. */
let gap: Gap | undefined
const gapStart = (): Gap =>
  (gap ??= new Gap(
    compileLexeme([
      String.raw`[ \t]{1,100}|${SPACES}(?:${INSIDE(String.raw`\r\n\u2028\u2029`)}${SPACES})+`,
      String.raw`[ \t\r\n]{1,100}|${BLANKS}(?:(?:${LINE_COMMENT}|${INSIDE("")})${BLANKS})+`,
    ]),
    GAP_LIMIT,
  ))

const RESERVED = new Set(KEYWORDS.split(" "))

/** What an automaton does not see to. */
const IS_WELL_FORMED: Partial<Record<LexemeName, (text: string) => boolean>> = {
  binder: (text) => !RESERVED.has(text),
  parameter: (text) => !RESERVED.has(text),
  regex(text) {
    const end = text.lastIndexOf("/")
    return Result.isSuccess(Result.try(() => new RegExp(text.slice(1, end), text.slice(end + 1))))
  },
}

export const standInOf = ({ option, words }: Lexicon): string | undefined =>
  words || typeof option?.lexeme !== "string"
    ? undefined
    : (LEXEMES[option.lexeme] as { standIn?: string }).standIn

export class Lexicons {
  readonly judge: Judge
  /** After no gap, after one without a line break, and after one with. */
  private readonly known = [0, 1, 2].map(() => new WeakMap<Option, readonly Lexicon[]>())

  constructor(judge: Judge) {
    this.judge = judge
  }

  /** What may start with one of `bytes` at a cursor. `gap` is the match of the blanks before, if there were any. */
  at(cursor: Cursor, gapMatch: number | undefined, bytes: ByteSet): Lexicon[] {
    const isAfterBreak = gapMatch === 1
    const lexicons: Lexicon[] = []
    if (gapMatch === undefined && intersects(gapStart().nextBytes, bytes)) lexicons.push(this.gapAt(cursor))
    for (const option of cursor.options(isAfterBreak)) {
      if (!intersects(option.firstBytes, bytes)) continue
      const known = this.known[(gapMatch ?? -1) + 1]!
      let own = known.get(option)
      if (!own) known.set(option, (own = this.of(option, gapMatch !== undefined, isAfterBreak)))
      for (const each of own) if (intersects(each.start.nextBytes, bytes)) lexicons.push(each)
    }
    return lexicons
  }

  gapAt(cursor: Cursor, start: LexemeState = gapStart()): Lexicon {
    // After `throw`, say, a line break leaves nothing that could be written.
    const allows = (match: number) => match === 0 || cursor.options(true).length > 0 || cursor.rest === ""
    return { cursor, start, isUniform: false, allows, after: (match) => (allows(match) ? cursor : undefined) }
  }

  private of(option: Option, isAfterGap: boolean, isAfterBreak: boolean): Lexicon[] {
    const { judge } = this
    const { cursor, lexeme, frame } = option
    const next = (match: number, text: string) => cursor.after(option, match, text, isAfterGap)
    const verdicts: boolean[] = []
    const isAllowed = (match: number, name: string, text: string) =>
      (verdicts[match] ??=
        isGrammatical(option, match, isAfterGap, isAfterBreak) &&
        judge.allows(option, name, isAfterGap, () => next(match, text)))

    if (typeof lexeme !== "string") {
      const allows = (match: number) => isAllowed(match, lexeme.texts[match]!, lexeme.texts[match]!)
      const after = (match: number) =>
        allows(match) ? next(match, judge.shown(option, lexeme.texts[match]!)) : undefined
      return [{ cursor, option, start: lexeme.start, words: lexeme, isUniform: false, allows, after }]
    }
    const { pattern, standIn = pattern } = LEXEMES[lexeme] as { pattern: string; standIn?: string }
    const allows = () => isAllowed(0, lexeme, standIn)
    const free: Lexicon = {
      cursor,
      option,
      isUniform: true,
      allows,
      start: automatonOf(lexeme),
      after: (_, text) =>
        allows() && (IS_WELL_FORMED[lexeme]?.(text!) ?? true) ? next(0, text!) : undefined,
    }
    const named = (words: Words): Lexicon => ({
      cursor,
      option,
      isUniform: true,
      allows,
      start: words.start,
      words,
      after: (match) => (allows() ? next(0, words.texts[match]!) : undefined),
    })
    return isGrammatical(option, 0, isAfterGap, isAfterBreak)
      ? (judge.probes.namesOf(cursor, frame, lexeme)?.map(named) ?? [free])
      : []
  }
}

export const isLive = (lexicon: Lexicon, state: LexemeState): boolean =>
  lexicon.isUniform ? lexicon.allows(0) : state.endings().some(({ match }) => lexicon.allows(match))

/** A lexeme being read, with its bytes so far if its text is the writer's choice. */
export interface Thread {
  readonly lexicon: Lexicon
  readonly state: LexemeState
  readonly bytes: readonly number[]
}

const AFTER_WORD: Boundary = { apartFrom: () => graphFor("expression").spacer.apartFrom("a".charCodeAt(0)) }
const AFTER_GAP: Boundary = { apartFrom: () => EVERY_BYTE }

/** What may start directly after a lexeme. A word after a regular expression would be read as its flags. */
export function boundaryAfter({ option }: Lexicon): Boundary {
  return !option ? AFTER_GAP : option.lexeme === "regex" ? AFTER_WORD : graphFor("expression").spacer
}
