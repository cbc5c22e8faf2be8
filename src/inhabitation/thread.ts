import type { LexemeState } from "../mask/lexeme.ts"
import type { Interned } from "./dialect.ts"
import { type Effort, FIRST } from "./finisher.ts"
import type { Frame } from "./frame.ts"
import type { Lexicon } from "./lexicon.ts"
import type { Phrase } from "./phrase.ts"
import { bytesOf, decode, shorter, STAND_IN, type Witness, witnessOf, WORD_END } from "./witness.ts"

/** A lexeme being read, and the operand that it is in. */
export class Thread<T extends Interned> {
  readonly lexicon: Lexicon<Phrase<T>>
  readonly frame: Frame<T>
  readonly state: LexemeState
  /** What has been read of a spelled lexeme, unless the thread stands for many texts. */
  readonly bytes: readonly number[] | undefined
  private knownEnd: Phrase<T> | null | undefined

  constructor(
    lexicon: Lexicon<Phrase<T>>,
    frame: Frame<T>,
    state: LexemeState,
    bytes: readonly number[] | undefined,
  ) {
    this.lexicon = lexicon
    this.frame = frame
    this.state = state
    this.bytes = bytes
  }

  static start<T extends Interned>(lexicon: Lexicon<Phrase<T>>, frame: Frame<T>): Thread<T> {
    return new Thread(lexicon, frame, lexicon.start, lexicon.kind === "spelled" ? [] : undefined)
  }

  /** The phrase that follows, if the lexeme may end here. */
  get ended(): Phrase<T> | undefined {
    const { lexicon, state, bytes } = this
    if (state.match < 0 || (lexicon.kind === "spelled" && !bytes)) return undefined
    this.knownEnd ??= lexicon.after(state.match, bytes && decode(Uint8Array.from(bytes))) ?? null
    return this.knownEnd ?? undefined
  }

  /** The byte from which the next lexeme is kept apart, if this one ends with the byte `last`. */
  tail(last: number): number {
    return this.lexicon.endsLikeWord ? WORD_END : last
  }

  step(byte: number): Thread<T> | undefined {
    const state = this.state.step(byte)
    if (state === this.state && !this.bytes) return this
    return state && new Thread(this.lexicon, this.frame, state, this.bytes && [...this.bytes, byte])
  }

  /** Whether the two have the same future. */
  isAlike(other: Thread<T>): boolean {
    const { lexicon, state, frame } = this
    if (state !== other.state || frame !== other.frame || this.bytes) return false
    return (
      lexicon === other.lexicon ||
      state.endings().every(({ match }) => lexicon.after(match) === other.lexicon.after(match))
    )
  }

  get isLive(): boolean {
    return this.state.endings().some(({ match }) => restAfter(this.lexicon, this.frame, match) < Infinity)
  }

  /** At least the length of what finishes the text. It is infinite if nothing is found. */
  bound(): number {
    const { lexicon, frame } = this
    return this.state
      .endings()
      .reduce(
        (least, { match, length }) => Math.min(least, length + restAfter(lexicon, frame, match)),
        Infinity,
      )
  }

  /** A text that finishes the whole. */
  finish(effort: Effort): Witness | undefined {
    const { lexicon, frame, bytes } = this
    const { spacer } = frame.graph
    const ended = bytes && this.ended
    const restOf = (phrase: Phrase<T>): Witness | undefined => {
      const first = frame.finisher.finish(phrase, FIRST)
      return first && effort !== FIRST ? shorter(frame.finisher.finish(phrase, effort), first) : first
    }
    let best = ended && effort !== FIRST ? restOf(ended) : undefined
    for (const ending of this.state.endings()) {
      if (best && (effort === FIRST || ending.length >= best.length)) break
      const phrase = lexicon.after(ending.match)
      const rest = phrase && restOf(phrase)
      if (!rest) continue
      const own = spacer.join(witnessOf(ending.suffix, true, lexicon.endsLikeWord), lexicon.padding)
      best = shorter(
        best,
        spacer.join(
          own,
          bytes && lexicon.padding.length > 0 ? withLabel(rest, [...bytes, ...bytesOf(own)]) : rest,
        ),
      )
    }
    return best
  }
}

/** A text with a label wherever a binder's stand-in for it is used. */
function withLabel(text: Witness, label: readonly number[]): Witness {
  const bytes = [...bytesOf(text)].flatMap((byte) => (byte === STAND_IN.charCodeAt(0) ? label : byte))
  return { ...witnessOf(Uint8Array.from(bytes), false), head: text.head }
}

/** The length of a text that finishes the whole after a match, with room for a space before it. */
export function restAfter<T extends Interned>(
  lexicon: Lexicon<Phrase<T>>,
  frame: Frame<T>,
  match: number,
): number {
  const phrase = lexicon.after(match)
  const rest = phrase && frame.finisher.finish(phrase, FIRST)
  return rest ? lexicon.padding.length + rest.length + Math.sign(rest.length) : Infinity
}
