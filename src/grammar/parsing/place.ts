/** What the scanner knows after a prefix. */
import { addByte, addBytes, type ByteSet, byteSetOf, hasByte } from "../../mask/byte-set.ts"
import type { CharacterClass } from "../../mask/character-class.ts"
import type { LexemeState } from "../../mask/lexeme.ts"
import type { FreeRun } from "../../mask/recognizer.ts"
import type { Bytes } from "../bytes.ts"
import { BLANKS, LINE_FEED, overlap, WORD_BYTES } from "../terminal.ts"
import type { Names } from "../typing/names.ts"
import type { Frame } from "../typing/frame.ts"
import type { Column, Item } from "./parser.ts"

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
  /** The same if the last byte was a carriage return, so that a line feed must follow. */
  readonly halfGap: Column | undefined
  /** Whether the last byte was a blank that can only be spacing. */
  readonly isSpacing: boolean
  /** Whether a rule needs the text of some thread. */
  readonly captures: boolean
  /** Whether no further byte can change what any thread gives. */
  readonly isDecided: boolean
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

export const startReading = ({ terminal, spelling }: Frame): Reading => ({
  lexeme: terminal!.start,
  names: spelling?.names,
})

/** A name that is used goes on only towards one that is in scope and fits the goal. */
export function readByte({ spelling }: Frame, reading: Reading, byte: number): Reading | undefined {
  const lexeme = reading.lexeme.step(byte)
  const names = reading.names?.step(byte)
  return lexeme && (spelling?.role !== "use" || names?.hasFitting(spelling.goal))
    ? { lexeme, names }
    : undefined
}

export function threadOf(item: Item, { lexeme, names } = startReading(item.frame), text: Bytes = ""): Thread {
  return { item, lexeme, names, text }
}

export function coreOf(
  threads: readonly Thread[],
  { gap, halfGap }: Partial<Pick<Core, "gap" | "halfGap">>,
  skipsBlanks: boolean,
): Core {
  const boundaryBytes = byteSetOf()
  const nextBytes = byteSetOf()
  for (const { item, lexeme, names } of threads) {
    const { terminal, spelling } = item.frame
    if (spelling?.role !== "use" || names!.others) addBytes(nextBytes, lexeme.nextBytes)
    else for (const byte of names!.children.keys()) addByte(nextBytes, byte)
    if (lexeme.match < 0) continue
    const glue = terminal!.glue(lexeme)
    for (let word = 0; word < glue.length; word++)
      boundaryBytes[word]! |= terminal!.follow[word]! & ~glue[word]!
    if (skipsBlanks) addBytes(boundaryBytes, BLANKS)
  }
  addBytes(nextBytes, boundaryBytes)
  if (halfGap) addByte(nextBytes, LINE_FEED)
  if (gap) {
    if (skipsBlanks) addBytes(nextBytes, BLANKS)
    for (const { frame } of gap.scans) addBytes(nextBytes, frame.terminal!.start.nextBytes)
    for (const { prediction } of gap.calls) {
      for (const { terminal } of prediction.scans) addBytes(nextBytes, terminal!.start.nextBytes)
    }
  }
  return {
    threads,
    gap,
    halfGap,
    isSpacing: threads.every(({ item }) => item.frame.terminal!.isBlank),
    captures: threads.some(({ item }) => item.frame.spelling),
    isDecided: !gap && !halfGap && threads.every(isDecided),
    nextBytes,
    boundaryBytes,
    freeRun: gap || halfGap ? undefined : freeRunOf(threads),
  }
}

/** The characters that take every thread to one state. Where a rule reads the text, each is its own. */
export function alikeOf({
  threads,
  gap,
  halfGap,
  captures,
  boundaryBytes,
}: Core): CharacterClass | undefined {
  const characters = gap || halfGap || captures ? undefined : threads[0]?.lexeme.alike?.()
  const isShared = characters && threads.every(({ lexeme }) => lexeme.alike?.() === characters)
  return isShared && !overlap(characters.firstBytes, boundaryBytes) ? characters : undefined
}

function isDecided({ item: { frame }, lexeme, names }: Thread): boolean {
  if (!frame.spelling || !lexeme.nextBytes.some(Boolean)) return true
  return frame.spelling.role === "use" && names!.children.size === 0 && !names!.others
}

const loopsOn = (names: Names, { ascii }: FreeRun): boolean =>
  names.others === names && [...names.children.keys()].every((byte) => !hasByte(ascii, byte))

/**
 * A text that may still become a known name is not free, as what can finish it depends on how it goes on.
 * A run of blanks is not worth a class of tokens.
 */
function freeRunOf(threads: readonly Thread[]): FreeRun | undefined {
  const run = threads[0]?.lexeme.freeRun()
  const isShared = threads.every(
    ({ lexeme, names }) => lexeme.freeRun() === run && (!names || (run && loopsOn(names, run))),
  )
  return run && isShared && overlap(run.ascii, WORD_BYTES) ? run : undefined
}
