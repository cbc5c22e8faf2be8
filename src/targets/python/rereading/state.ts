/**
 * Python uses a name before it binds or narrows it: `x + 1 for x in xs`, `len(s) if s else 0`. The engine reads such an
 * operand as a draft. This state keeps the text beside the engine's, so that the draft is read again when all is known.
 */
import {
  FRAME_LIMIT,
  limited,
  type Problem,
  startOf,
  TypedRecognizer,
  type TypedState,
} from "../../../inhabitation/recognizer.ts"
import type { Thread } from "../../../inhabitation/thread.ts"
import type { ByteSet } from "../../../mask/byte-set.ts"
import type { FreeRun, Recognizer, TokenSink } from "../../../mask/recognizer.ts"
import type { TokenTable } from "../../../mask/token-table.ts"
import type { Reading } from "../../language-scope.ts"
import { bare } from "../../shared/narrowing.ts"
import type { Type } from "../../types/type.ts"
import { intType } from "../rules.ts"
import { filled, filledBound } from "./blanks.ts"
import { type Scanned, scanFrom } from "./scan.ts"
import { DraftScope } from "./scope.ts"
import { KEYWORDS, swapped, type TypeOf } from "./swap.ts"

const LAST_BYTES = KEYWORDS.map((keyword) => keyword.charCodeAt(keyword.length - 1))

/** Of the types that several readings give a text, it has the narrowest. */
const typeOf: TypeOf = (text, { graph }, scope) => {
  const start = startOf({ graph, scope, goal: { aim: intType, accepts: () => true }, exact: true })
  let state = start && new RereadingState(start, "", scope)
  // No bracket is open round it here.
  for (const character of text.replace(/\s*\n\s*/g, " ").trim()) state = state?.skim(character.charCodeAt(0))
  const types = (state?.engine.threads ?? []).flatMap(({ ended, frame }) =>
    ended && frame.canFinish(ended) ? bare(frame.typeAt(ended.result!)) : [],
  )
  const { typer } = scope.common.dialect
  return types.find((type) => types.every((other) => type === other || typer.fits(type, other))) ?? types[0]
}

function rankOf({ frame }: Thread<Type>): number {
  const { isDraft, isNarrowed } = frame.scope as DraftScope
  return Number(isDraft) + 2 * Number(isNarrowed)
}

/** The engine's step, but where readings must be dropped, the drafts go first. */
function stepped(engine: TypedState<Type>, byte: number): TypedState<Type> | undefined {
  const next = engine.step(byte)
  if (!next || new Set(next.threads.map(({ frame }) => frame)).size < FRAME_LIMIT) return next
  const each = engine.threads.flatMap(
    (thread) => engine.rewritten([thread], (given) => given).step(byte) ?? [],
  )
  const all = each.flatMap(({ threads }) => threads)
  const distinct = all.filter((thread, at) => !all.slice(0, at).some((other) => other.isAlike(thread)))
  const kept = limited(
    distinct.toSorted((one, other) => rankOf(one) - rankOf(other)),
    FRAME_LIMIT,
  )
  return next.rewritten(kept, (given) => given)
}

export class RereadingState implements Scanned {
  readonly engine: TypedState<Type>
  /** It has a character for each byte. */
  readonly text: string
  /** The outermost. */
  readonly scope: DraftScope

  constructor(engine: TypedState<Type>, text: string, scope: DraftScope) {
    this.engine = engine
    this.text = text
    this.scope = scope
  }

  step(byte: number): RereadingState | undefined {
    return this.after(byte, stepped(this.engine, byte))
  }

  skim(byte: number): RereadingState | undefined {
    return this.after(byte, this.engine.skim(byte))
  }

  /** @internal */
  scan(table: TokenTable, sink: TokenSink): void {
    scanFrom(this, table, sink)
  }

  completion(): Uint8Array {
    return filled(this.text, this.engine.completion(), this.scope)
  }

  completionBound(): number {
    return filledBound(this.engine.completionBound(), this.text.length)
  }

  canFinish(): boolean {
    return this.engine.canFinish()
  }

  nextBytes(): ByteSet {
    return this.engine.nextBytes()
  }

  freeRun(): FreeRun | undefined {
    return this.engine.freeRun()
  }

  expected(): readonly string[] {
    return this.engine.expected()
  }

  currentType(): Type | undefined {
    return this.engine.currentType()
  }

  private after(byte: number, engine: TypedState<Type> | undefined): RereadingState | undefined {
    if (!engine) return undefined
    const { scope } = this
    const text = this.text + String.fromCharCode(byte)
    if (!LAST_BYTES.includes(byte) || !KEYWORDS.some((keyword) => text.endsWith(keyword)))
      return new RereadingState(engine, text, scope)
    const threads = engine.threads.map((thread) => swapped(thread, text, typeOf))
    return new RereadingState(
      engine.rewritten(threads, (given) => filled(text, given, scope)),
      text,
      scope,
    )
  }
}

/** The state before any text. */
export function rereadingStart(problem: Problem<Type> & Reading): RereadingState | undefined {
  const scope = DraftScope.over(problem.scope, problem.dialect)
  const start = startOf({ ...problem, scope })
  return start && new RereadingState(start, "", scope)
}

export function rereadingRecognizer(pose: () => Problem<Type> & Reading): Recognizer {
  let scope: DraftScope
  let known: RereadingState | undefined
  const engine = new TypedRecognizer(() => {
    const problem = pose()
    return { ...problem, scope: (scope = DraftScope.over(problem.scope, problem.dialect)) }
  })
  return {
    exact: engine.exact,
    get start() {
      const { start } = engine
      if (start !== known?.engine) known = start && new RereadingState(start, "", scope)
      return known
    },
  }
}
