/** The texts that any of several recognizers takes. */
import type { Recognizer, RecognizerState, TokenSink } from "./recognizer.ts"
import type { TokenTable } from "./token-table.ts"

function stateOf(states: readonly (RecognizerState | undefined)[]): RecognizerState | undefined {
  const live = states.filter((state) => state !== undefined)
  return live.length > 1 ? new UnionState(live) : live[0]
}

class UnionState implements RecognizerState {
  private readonly states: readonly RecognizerState[]

  constructor(states: readonly RecognizerState[]) {
    this.states = states
  }

  step(byte: number): RecognizerState | undefined {
    return stateOf(this.states.map((state) => state.step(byte)))
  }

  canFinish(): boolean {
    return this.states.some((state) => state.canFinish())
  }

  completion(): Uint8Array | undefined {
    return this.states.flatMap((state) => state.completion() ?? []).sort((a, b) => a.length - b.length)[0]
  }

  completionBound(): number {
    return Math.min(...this.states.map((state) => state.completionBound!()))
  }

  scan(table: TokenTable, sink: TokenSink): void {
    for (const state of this.states) state.scan!(table, sink)
  }

  expected(): readonly string[] {
    return [...new Set(this.states.flatMap((state) => state.expected?.() ?? []))]
  }
}

/** Each must have states that scan. */
export function unionOf(recognizers: readonly Recognizer[]): Recognizer {
  if (recognizers.length === 1) return recognizers[0]!
  return {
    exact: recognizers.every(({ exact }) => exact),
    get start() {
      return stateOf(recognizers.map(({ start }) => start))
    },
  }
}
