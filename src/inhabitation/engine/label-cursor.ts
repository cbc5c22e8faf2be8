import type { ByteSet } from "../../mask/byte-set.ts"
import type { LexemeState } from "../../mask/lexeme.ts"
import type { FreeRun } from "../../mask/recognizer.ts"
import type { Cursor, Word } from "./cursor.ts"
import type { Interned } from "./dialect.ts"
import type { Way } from "./graph.ts"
import type { Branch, Phrase } from "./phrase.ts"
import { decode, encode, snippetOf } from "./snippet.ts"

const UNDERSCORE = "_".charCodeAt(0)

/** Inside a label of the writer's own choosing, which the typing will need to know. */
export class LabelCursor<T extends Interned> implements Cursor<T> {
  readonly id = undefined
  readonly nextBytes: ByteSet
  private readonly branch: Branch<T>
  private readonly state: LexemeState
  private readonly bytes: readonly number[]
  private readonly text: string
  private readonly isFresh: boolean
  /** For the aims that were last asked about, which are nearly always the only ones. */
  private known: { readonly aims: readonly T[]; readonly wanted: Word<T>[]; endings?: Way<T>[] } | undefined

  constructor(branch: Branch<T>, state: LexemeState, bytes: readonly number[]) {
    this.branch = branch
    this.state = state
    this.bytes = bytes
    this.text = decode(Uint8Array.from(bytes))
    this.isFresh = branch.isFresh(this.text)
    this.nextBytes = state.nextBytes
  }

  get standIn(): Phrase<T> | undefined {
    return this.isFresh ? this.branch.afterLabel("") : undefined
  }

  get ended(): Phrase<T> | undefined {
    return this.state.match < 0 ? undefined : this.branch.afterLabel(this.text)
  }

  step(byte: number): LabelCursor<T> | undefined {
    const state = this.state.step(byte)
    return state && new LabelCursor(this.branch, state, [...this.bytes, byte])
  }

  endings(aims: readonly T[]): readonly Way<T>[] {
    return (this.knownFor(aims).endings ??= this.findEndings(aims))
  }

  lexemes(aims: readonly T[]): readonly Word<T>[] {
    return [
      ...this.knownFor(aims).wanted,
      ...this.freshEnding().map(({ phrase }) => ({ text: "<label>", phrase })),
    ]
  }

  freeRun(aims: readonly T[]): FreeRun | undefined {
    return this.isFresh && this.knownFor(aims).wanted.length === 0 ? this.state.freeRun() : undefined
  }

  private knownFor(aims: readonly T[]): NonNullable<typeof this.known> {
    if (this.known?.aims !== aims) this.known = { aims, wanted: this.findWanted(aims) }
    return this.known
  }

  private findEndings(aims: readonly T[]): Way<T>[] {
    const wanted = this.knownFor(aims).wanted.map(({ text, phrase }) => ({
      phrase,
      rest: encode(text).subarray(this.bytes.length),
    }))
    const asItIs = this.isFresh ? undefined : this.ended
    return [...wanted, ...(asItIs ? [{ phrase: asItIs, rest: new Uint8Array() }] : []), ...this.freshEnding()]
      .map(({ phrase, rest }) => ({ phrase, text: snippetOf(rest, true) }))
      .sort((left, right) => left.text.length - right.text.length)
  }

  private findWanted(aims: readonly T[]): Word<T>[] {
    // A character that is only half written has no place in a string yet.
    const whole = this.text.replace(/\uFFFD$/, "")
    const labels = new Set([...aims, undefined].flatMap((aim) => this.branch.wantsLabels(aim, whole)))
    return [...labels].flatMap((text) => {
      const bytes = encode(text)
      const phrase = this.bytes.every((byte, index) => bytes[index] === byte) && this.branch.afterLabel(text)
      return phrase ? [{ text, phrase }] : []
    })
  }

  /** Pads the label until it is new. All new labels are alike, so one stand-in is searched for them all. */
  private freshEnding(): { phrase: Phrase<T>; rest: Uint8Array }[] {
    const padding: number[] = []
    let state = this.state
    while (!this.branch.isFresh(decode(Uint8Array.from([...this.bytes, ...padding])))) {
      const byte = state.step(UNDERSCORE) ? UNDERSCORE : state.endings()[0]!.suffix[0]
      if (byte === undefined)
        return this.ended ? [{ phrase: this.ended, rest: Uint8Array.from(padding) }] : []
      padding.push(byte)
      state = state.step(byte)!
    }
    const phrase = this.branch.afterLabel("")
    return phrase ? [{ phrase, rest: Uint8Array.from([...padding, ...state.endings()[0]!.suffix]) }] : []
  }
}
