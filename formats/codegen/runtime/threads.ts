// The state of a decoder that looks ahead. See lookahead.ts.

/** The kinds of state in a table. One that accepts knows nothing of the bytes from there on. */
export const STATE_KINDS = { accept: 0, byte: 1, fork: 2, call: 3, return: 4, end: 5 } as const

/** A description's bytes as an automaton. */
export interface StateTable {
  /** For each state: its kind, its set of bytes or its count of targets, and its targets. State 0 accepts. */
  readonly states: readonly number[]
  readonly sets: readonly { readonly has: Uint8Array }[]
}

/** A state of the automaton, with those that it will return to. */
export interface Thread {
  readonly id: number
  readonly state: number
  readonly caller: Thread | undefined
  readonly search: LookaheadCache
  /** For a fork, what is known before any byte is seen. */
  start: Outcomes | undefined
}

/** What some bytes show of the ways on from a fork. It is a state of a DFA that is built on demand. */
export interface Outcomes {
  /** For each way, the threads that want another byte. */
  readonly waiting: readonly (readonly Thread[])[]
  /** For each way, whether it has matched something that not all bytes would. */
  readonly specific: readonly boolean[]
  /** The ways that have accepted, the best first. */
  readonly accepted: readonly number[]
  /** The ways that may match, the best first; and the same in the order of the description. */
  readonly ranked: readonly number[]
  readonly ordered: readonly number[]
  /** Whether more bytes would leave the best way as it is. */
  readonly settled: boolean
  /** By the next byte, or 256 at the end of the input. */
  readonly next: (Outcomes | undefined)[]
}

/** What one reading has found out about its automaton. */
export interface LookaheadCache {
  readonly table: StateTable
  readonly threads: Map<number, Thread>
  readonly outcomes: Map<string, Outcomes>
  count: number
}
