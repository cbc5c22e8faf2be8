import { advance, type Recognizer, type Status } from "../mask/recognizer.ts"
import type { Language, Type } from "./types/index.ts"
import { type Context, type ExpressionState, poserOf, startFor } from "./context.ts"
import type { Library } from "./declarations.ts"
import { decode, encode } from "../inhabitation/witness.ts"

/** A state as JSON, from which `restoreState` makes it again. Types are source text. */
export interface SavedState {
  readonly version: 1
  readonly language: Language
  readonly goal_type: string
  /** It follows from the rest, and is there for those who read the JSON. */
  readonly current_type: string | null
  readonly bindings: readonly { readonly name: string; readonly type: string }[]
  readonly text: string
  readonly declarations?: Library
}

/** An expression part-way written. It never changes: `advance` makes another. */
export interface InhabitationState {
  readonly context: Context
  /** The text so far. */
  readonly text: string
  readonly status: Status
  /** The texts that may follow. Give it to `createMatcher` to go on from here. */
  readonly recognizer: Recognizer
  /** The state after more text, which may be cut anywhere between characters. */
  advance(text: string): InhabitationState
  /** Whether the text is an expression of the goal type. The empty text is one only for a void goal. */
  canFinish(): boolean
  /** The type of the text if it is a whole expression, else of the operand that has just ended, if one has. */
  currentType(): Type | undefined
  /** The lexemes that may come next, in order. */
  expected(): string[]
  /** A short text that would finish the expression. */
  completion(): string | undefined
  /** What `JSON.stringify` writes, and `restoreState` reads. */
  toJSON(): SavedState
}

/** The state before anything is written. */
export function inhabitationState(context: Context): InhabitationState {
  const problem = poserOf(context)()
  const { typer, exact } = problem

  function stateAt(text: string, state: ExpressionState | undefined): InhabitationState {
    const canFinish = () => state?.canFinish() ?? false
    const currentType = () => {
      const type = state?.currentType()
      return type && typer.exported(type)
    }
    return {
      context,
      text,
      status: !state ? "invalid" : canFinish() ? "valid" : "partial",
      recognizer: { start: state, exact },
      advance: (more) => stateAt(text + more, advance(state, encode(more))),
      canFinish,
      currentType,
      expected: () => (state?.expected() ?? []).toSorted(),
      completion: () => state && decode(state.completion()),
      toJSON() {
        const { language, goal, bindings = {}, declarations } = context
        const type = currentType()
        return {
          version: 1,
          language,
          goal_type: goal,
          current_type: type ? typer.print(type) : null,
          bindings: Object.entries(bindings).map(([name, written]) => ({ name, type: written })),
          text,
          ...(declarations && { declarations: declarations.library }),
        }
      },
    }
  }
  return stateAt("", startFor(problem))
}
