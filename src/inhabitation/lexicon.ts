/** Some lexemes that may be written at a place, as an automaton whose matches lead to what is `Next`. */
import type { LexemeState } from "../mask/lexeme.ts"
import { wordsLexeme } from "../mask/words.ts"
import { EMPTY, encode, type Witness } from "./witness.ts"

export interface Lexicon<Next> {
  /** A `broken` one starts with a line break, and the text of a `spelled` one counts. */
  readonly kind: "gap" | "plain" | "broken" | "spelled"
  readonly start: LexemeState
  /** The phrase after a match. A spelled lexeme is given its text; without that, one text stands in for all. */
  after(match: number, text?: string): Next | undefined
  /** What makes any text of a label one that the stand-in stands for. */
  readonly padding: Witness
  /** Whether what follows is kept apart from it as from a word. */
  readonly endsLikeWord: boolean
  /** A match as people are shown it, or the empty text if they are not. */
  show(match: number): string
}

export type After<Next> = Lexicon<Next>["after"]

export function lexicon<Next>(
  kind: Lexicon<Next>["kind"],
  start: LexemeState,
  after: After<Next>,
  show: Lexicon<Next>["show"],
  padding = EMPTY,
  endsLikeWord = false,
): Lexicon<Next> {
  return { kind, start, after, padding, endsLikeWord, show }
}

export function words<Next>(
  texts: readonly string[],
  after: After<Next>,
  show: Lexicon<Next>["show"] = (match) => texts[match]!,
): Lexicon<Next> {
  return lexicon("plain", wordsLexeme(texts.map(encode)), after, show)
}
