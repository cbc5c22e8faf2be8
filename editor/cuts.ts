/**
 * Where a term that is being written could have started. Only words, quotations and brackets are known here, so these
 * are guesses: the checker says which of them leaves a program with a hole.
 */

/** A stretch of text to put a hole in place of. */
export interface Cut {
  readonly start: number
  readonly end: number
  /** Where the lexeme before it starts. */
  readonly previous: number
  /** What must follow the hole, for the brackets round it that nothing closes. */
  readonly closers: string
}

interface Lexeme {
  readonly text: string
  readonly start: number
  /** The bracket that it is in. */
  readonly opener: Lexeme | undefined
  /** For an opening bracket, where the one that closes it ends. */
  closedAt?: number
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" }
const QUOTATIONS = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\x60[^\x60\n]*\x60`
const endOf = ({ text, start }: Lexeme): number => start + text.length
const endsTerm = ({ text }: Lexeme): boolean => /[\p{ID_Continue})\]}"'`]$/u.test(text)

function lexemesOf(source: string, gap: string): Lexeme[] {
  const lexemes: Lexeme[] = []
  let opener: Lexeme | undefined
  for (const match of source.matchAll(new RegExp(`(${gap})|${QUOTATIONS}|\\p{ID_Continue}+|\\S`, "gu"))) {
    const { 0: text, 1: blank, index: start } = match
    if (blank !== undefined) continue
    if (")]}".includes(text)) {
      let closed = opener
      while (closed && CLOSERS[closed.text] !== text) closed = closed.opener
      if (closed) [closed.closedAt, opener] = [start + 1, closed.opener]
    }
    lexemes.push({ text, start, opener })
    if (Object.hasOwn(CLOSERS, text)) opener = lexemes.at(-1)
  }
  return lexemes
}

/** The cuts that hold the word from `start` to `end`, shortest first. There are none inside a comment or a quotation. */
export function* cutsRound(source: string, start: number, end: number, gap: string): Iterable<Cut> {
  const all = lexemesOf(`${source.slice(0, start)}_${source.slice(end)}`, gap)
  let at = all.findIndex((lexeme) => lexeme.start === start)
  /** The text has one character in place of the word. */
  const real = (offset: number) => offset - 1 + end - start
  let [level, last, isInItem] = [all[at]?.opener, end, true]
  for (; at >= 0; at--) {
    const [lexeme, before] = [all[at]!, all[at - 1]]
    if (lexeme === level)
      [level, isInItem, last] = [lexeme.opener, true, lexeme.closedAt ? real(lexeme.closedAt) : last]
    if (lexeme.opener !== level) continue
    isInItem &&= lexeme.text !== ","
    const isJoined =
      before && endOf(before) === lexeme.start && (endsTerm(before) || /[.#?]/.test(before.text))
    if (!isInItem || isJoined || !/^[\p{ID_Continue}([{"'`#!~?-]/u.test(lexeme.text)) continue
    let closers = ""
    for (let open = level; open && !open.closedAt; open = open.opener) closers += CLOSERS[open.text]
    yield { start: lexeme.start, end: last, previous: before?.start ?? 0, closers }
  }
}
