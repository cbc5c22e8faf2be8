/** Positions inside a lexeme. Cursors read bytes and know nothing of goals. */
import { type ByteSet, byteSetOf, hasByte, NO_BYTES } from "../../mask/byte-set.ts"
import type { LexemeState } from "../../mask/lexeme.ts"
import type { FreeRun } from "../../mask/recognizer.ts"
import type { Interned } from "./dialect.ts"
import type { Way } from "./graph.ts"
import { LabelCursor } from "./label-cursor.ts"
import type { Branch, Phrase } from "./phrase.ts"
import { EMPTY, encode, snippetOf } from "./snippet.ts"

export interface Cursor<T extends Interned> {
  /** Absent if the cursor holds text that the writer chose, and is not worth remembering. */
  readonly id: number | undefined
  readonly nextBytes: ByteSet
  /** The phrase that follows, if the lexeme may end here. */
  readonly ended: Phrase<T> | undefined
  /** A phrase with the same syntax as `ended`, where that is dear to make. */
  readonly standIn?: Phrase<T> | undefined
  /** The position in a lexeme's automaton, if that is what the cursor is. */
  readonly automaton?: LexemeCursor<T> | undefined
  /** Where `insideOf` keeps its answer. */
  unended?: Cursor<T> | undefined
  step(byte: number): Cursor<T> | undefined
  /** Short ways to end the lexeme, shortest first. */
  endings(aims: readonly T[]): readonly Way<T>[]
  /** The lexemes being read, by name, each with a phrase that may follow it. */
  lexemes(aims: readonly T[]): readonly Word<T>[]
  freeRun?(aims: readonly T[]): FreeRun | undefined
}

export interface Word<T extends Interned> {
  readonly text: string
  readonly phrase: Phrase<T>
}

let cursorCount = 0

/** The cursors at the start of one phrase, each made once. */
export class Cursors<T extends Interned> {
  private readonly phrase: Phrase<T>
  private readonly leadingGaps: Cursor<T>[] = []
  private knownStarts: readonly Cursor<T>[] | undefined
  private knownGap: GapCursor<T> | undefined

  constructor(phrase: Phrase<T>) {
    this.phrase = phrase
  }

  /** The starts of all the lexemes that the phrase itself may read next. */
  get starts(): readonly Cursor<T>[] {
    if (this.knownStarts) return this.knownStarts
    const cursors: Cursor<T>[] = []
    const words: EncodedWord<T>[] = []
    for (const branch of this.phrase.branches) {
      const { part } = branch
      if (part.kind === "lexeme") cursors.push(new LexemeCursor(branch, part.name, part.start, new Map()))
      if (part.kind === "label") cursors.push(new LabelCursor(branch, part.start, []))
      if (part.kind === "word") {
        const next = branch.afterWord()
        if (next) words.push({ text: part.text, bytes: part.bytes, phrase: next })
      }
    }
    if (words.length > 0) cursors.push(new WordCursor(words, 0))
    return (this.knownStarts = cursors)
  }

  /** The position before the phrase, and before any whitespace. */
  get gap(): GapCursor<T> {
    const { phrase } = this
    return (this.knownGap ??= new GapCursor(phrase, phrase.tight ? 0 : phrase.book.spacer.limit))
  }

  /** A gap that a local state starts in. It is never `gap`, so the two can be told apart. */
  leadingGap(room: number): Cursor<T> {
    return (this.leadingGaps[room] ??= new GapCursor(this.phrase, room, true))
  }
}

export function cursorsOf<T extends Interned>(phrase: Phrase<T>): Cursors<T> {
  return (phrase.cursors ??= new Cursors(phrase))
}

/** The start of just these words. */
export function cursorOfWords<T extends Interned>(words: readonly Word<T>[]): Cursor<T> {
  return new WordCursor(
    words.map((word) => ({ ...word, bytes: encode(word.text) })),
    0,
  )
}

/** How many whitespace characters may follow a cursor whose lexeme may end. */
export function roomAfter<T extends Interned>(cursor: Cursor<T>): number {
  return (cursor instanceof GapCursor ? cursor : cursorsOf(cursor.ended!).gap).room
}

/** What is left of a cursor if its lexeme must go on. */
export function insideOf<T extends Interned>(cursor: Cursor<T>): Cursor<T> | undefined {
  if (!cursor.ended) return cursor
  return cursor instanceof GapCursor ? undefined : (cursor.unended ??= new UnendedCursor(cursor))
}

/** Between lexemes, with room for so many more whitespace characters. */
export class GapCursor<T extends Interned> implements Cursor<T> {
  readonly id: number = cursorCount++
  readonly nextBytes: ByteSet
  readonly ended: Phrase<T>
  readonly room: number
  readonly isLeading: boolean
  private next: Cursor<T> | undefined

  constructor(phrase: Phrase<T>, room: number, isLeading = false) {
    this.ended = phrase
    this.nextBytes = room > 0 ? phrase.book.spacer.whitespace : NO_BYTES
    this.room = room
    this.isLeading = isLeading
  }

  step(byte: number): Cursor<T> | undefined {
    if (!hasByte(this.nextBytes, byte)) return undefined
    return (this.next ??= new GapCursor(this.ended, this.room - 1, this.isLeading))
  }

  endings(): readonly Way<T>[] {
    return [{ phrase: this.ended, text: EMPTY }]
  }

  lexemes(): readonly Word<T>[] {
    return []
  }
}

/** Another cursor, but with at least one more byte to read. */
class UnendedCursor<T extends Interned> implements Cursor<T> {
  readonly id = cursorCount++
  readonly nextBytes: ByteSet
  readonly ended = undefined
  readonly automaton: LexemeCursor<T> | undefined
  private readonly whole: Cursor<T>

  constructor(whole: Cursor<T>) {
    this.whole = whole
    this.nextBytes = whole.nextBytes
    this.automaton = whole.automaton
  }

  step(byte: number): Cursor<T> | undefined {
    return this.whole.step(byte)
  }

  endings(aims: readonly T[]): readonly Way<T>[] {
    return this.whole.endings(aims).filter(({ text }) => text.length > 0)
  }

  lexemes(aims: readonly T[]): readonly Word<T>[] {
    return this.whole.lexemes(aims)
  }
}

type EncodedWord<T extends Interned> = Word<T> & { readonly bytes: Uint8Array }

/** A node in the trie of a phrase's words. */
class WordCursor<T extends Interned> implements Cursor<T> {
  readonly id = cursorCount++
  readonly nextBytes: ByteSet
  readonly ended: Phrase<T> | undefined
  unended: Cursor<T> | undefined
  private readonly words: readonly EncodedWord<T>[]
  private readonly offset: number
  private readonly children = new Map<number, Cursor<T>>()
  private knownEndings: readonly Way<T>[] | undefined

  constructor(words: readonly EncodedWord<T>[], offset: number) {
    this.words = words
    this.offset = offset
    this.ended = words.find((word) => word.bytes.length === offset)?.phrase
    this.nextBytes = byteSetOf(words.flatMap((word) => word.bytes[offset] ?? []))
  }

  step(byte: number): Cursor<T> | undefined {
    if (!hasByte(this.nextBytes, byte)) return undefined
    let child = this.children.get(byte)
    if (!child) {
      const words = this.words.filter((word) => word.bytes[this.offset] === byte)
      // Once a word is over its spelling is forgotten, so that all names of one type lead to one state.
      const isOver = words.every((word) => word.bytes.length === this.offset + 1)
      child = isOver ? cursorsOf(words[0]!.phrase).gap : new WordCursor(words, this.offset + 1)
      this.children.set(byte, child)
    }
    return child
  }

  endings(): readonly Way<T>[] {
    if (this.knownEndings) return this.knownEndings
    const shortest = new Map<Phrase<T>, Way<T>>()
    for (const { phrase, bytes } of this.words.toSorted(
      (left, right) => left.bytes.length - right.bytes.length,
    )) {
      if (!shortest.has(phrase))
        shortest.set(phrase, { phrase, text: snippetOf(bytes.subarray(this.offset), true) })
    }
    return (this.knownEndings = [...shortest.values()])
  }

  lexemes(): readonly Word<T>[] {
    return this.words.filter((word) => word.bytes.length > this.offset)
  }
}

/** A state of a lexeme's automaton. */
export class LexemeCursor<T extends Interned> implements Cursor<T> {
  readonly id = cursorCount++
  readonly nextBytes: ByteSet
  readonly ended: Phrase<T> | undefined
  readonly state: LexemeState
  unended: Cursor<T> | undefined
  private readonly branch: Branch<T>
  private readonly name: string
  private readonly family: Map<LexemeState, Cursor<T>>
  private knownEndings: readonly Way<T>[] | undefined

  constructor(branch: Branch<T>, name: string, state: LexemeState, family: Map<LexemeState, Cursor<T>>) {
    this.branch = branch
    this.name = name
    this.state = state
    this.family = family
    this.nextBytes = state.nextBytes
    this.ended = state.match < 0 ? undefined : branch.afterLexeme(state.match)
  }

  get automaton(): LexemeCursor<T> {
    return this
  }

  step(byte: number): Cursor<T> | undefined {
    const state = this.state.step(byte)
    return state && this.at(state)
  }

  /** The cursor for another state of the same lexeme. */
  at(state: LexemeState): Cursor<T> {
    let cursor = this.family.get(state)
    if (!cursor)
      this.family.set(state, (cursor = new LexemeCursor(this.branch, this.name, state, this.family)))
    return cursor
  }

  endings(): readonly Way<T>[] {
    return (this.knownEndings ??= this.state.endings().flatMap(({ match, suffix }) => {
      const phrase = this.branch.afterLexeme(match)
      return phrase ? [{ phrase, text: snippetOf(suffix, true) }] : []
    }))
  }

  lexemes(): readonly Word<T>[] {
    const isOver = this.nextBytes.every((word) => word === 0)
    return isOver ? [] : this.endings().map(({ phrase }) => ({ text: `<${this.name}>`, phrase }))
  }

  freeRun(): FreeRun | undefined {
    return this.state.freeRun()
  }
}
