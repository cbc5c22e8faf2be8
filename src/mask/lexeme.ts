import { addByte, type ByteSet, byteSetOf, hasByte } from "./byte-set.ts"
import { broadestClass, type CharacterClass } from "./character-class.ts"
import { determinize, type Dfa, type DfaState } from "./regex/dfa.ts"
import { buildNfa, MAX_LEXEME_STATES } from "./regex/nfa.ts"
import { ShortestPaths } from "./regex/shortest-paths.ts"

export { LexemeError } from "./regex/nfa.ts"

/**
 * A promise that every run of these characters is accepted, and that the state's `completion()` finishes
 * the text after the run as well. A matcher then allows whole classes of tokens without reading them.
 */
export interface FreeRun {
  /** The characters below 128. */
  readonly ascii: ByteSet
  /** Whether every character from 128 up belongs too. */
  readonly nonAscii: boolean
}

/** A way to finish a lexeme: after `suffix`, the first pattern that matches is `match`. */
export interface LexemeEnding {
  readonly match: number
  readonly suffix: Uint8Array
  /** The length of the suffix. */
  readonly length: number
}

/** A state of a byte-level automaton. There is one object for each state, and each can still reach a match. */
export interface LexemeState {
  /** Unique in the process. */
  readonly id: number
  /** The index of the first pattern that matches the text so far, or -1. */
  readonly match: number
  /** Exactly the bytes that `step` takes. */
  readonly nextBytes: ByteSet
  /** The state after one more byte, or `undefined` if no pattern goes on that way. */
  step(byte: number): LexemeState | undefined
  /** For each `match` that can be reached, this state's included, a shortest suffix. Shortest first. */
  endings(): readonly LexemeEnding[]
  /** The characters on which this state returns to itself. Equal runs are the same object. */
  freeRun(): FreeRun | undefined
  /** @internal Many characters that all lead to one state. */
  alike?(): CharacterClass | undefined
}

/** Whether a byte goes on with the free run of a state. The longest match wins, so no other lexeme may start with it. */
export function staysInRun(state: LexemeState, byte: number): boolean {
  const run = state.freeRun()
  return run !== undefined && isInRun(run, byte)
}

export const isInRun = (run: FreeRun, byte: number): boolean =>
  byte < 0x80 ? hasByte(run.ascii, byte) : run.nonAscii

/**
 * Compiles regular expressions, in the syntax of JavaScript's `u` mode, to one automaton over valid UTF-8.
 * Each pattern must match the whole text, and its anchors and word boundaries see nothing outside that.
 *
 * @throws LexemeError for a malformed pattern, look-around, a back-reference, patterns that match nothing,
 * or more than `limit` states.
 */
export function compileLexeme(patterns: readonly string[], limit: number = MAX_LEXEME_STATES): LexemeState {
  const dfa = determinize(buildNfa(patterns, limit), limit)
  return new ByteAutomaton(dfa).between(dfa.states[0]!)
}

/** The values from `from` up to `to` lead to `target`: code points, or the bits that a begun character lacks. */
interface Edge {
  readonly from: number
  readonly to: number
  readonly target: DfaState
}

/** For each length of encoding: its first bytes, its least code point, and how many bytes follow the first. */
const UTF8_FORMS = [
  { first: 0x00, last: 0x7f, least: 0, following: 0 },
  { first: 0xc0, last: 0xdf, least: 0x80, following: 1 },
  { first: 0xe0, last: 0xef, least: 0x800, following: 2 },
  { first: 0xf0, last: 0xf7, least: 0x10000, following: 3 },
] as const

/** Spells out an automaton over characters as one over bytes, as far as it is visited. */
class ByteAutomaton {
  readonly #dfa: Dfa
  readonly #states = new Map<DfaState | string, ByteState>()
  #paths: ShortestPaths | undefined

  constructor(dfa: Dfa) {
    this.#dfa = dfa
  }

  get paths(): ShortestPaths {
    return (this.#paths ??= new ShortestPaths(this.#dfa))
  }

  /** The state between two characters. */
  between(state: DfaState): ByteState {
    return this.#states.get(state) ?? this.#add(state, new ByteState(this, state, 0, this.#edgesOf(state)))
  }

  /** The state inside a character that lacks `missing` bytes. */
  inside(missing: number, edges: readonly Edge[]): ByteState {
    const key = `${missing}:${edges.map(({ from, to, target }) => [from, to, this.between(target).id]).join()}`
    return this.#states.get(key) ?? this.#add(key, new ByteState(this, undefined, missing, edges))
  }

  #add(key: DfaState | string, state: ByteState): ByteState {
    this.#states.set(key, state)
    return state
  }

  #edgesOf(state: DfaState): Edge[] {
    const edges: Edge[] = []
    for (const { from, to, letter } of this.#dfa.alphabet) {
      const target = state.next.get(letter)
      if (!target) continue
      const previous = edges.at(-1)
      const joins = previous?.target === target && previous.to === from
      edges.push({ from: joins ? edges.pop()!.from : from, to, target })
    }
    return edges
  }
}

const freeRuns = new Map<string, FreeRun>()
let stateCount = 0

export const newStateId = (): number => stateCount++

class ByteState implements LexemeState {
  readonly id = newStateId()
  readonly match: number
  readonly nextBytes = byteSetOf()
  readonly #automaton: ByteAutomaton
  /** Absent inside a character. */
  readonly #state: DfaState | undefined
  readonly #missing: number
  readonly #edges: readonly Edge[]
  readonly #next: (ByteState | undefined)[] = []
  readonly #freeRun: FreeRun | undefined
  #endings: readonly LexemeEnding[] | undefined
  #alike: CharacterClass | null | undefined

  constructor(
    automaton: ByteAutomaton,
    state: DfaState | undefined,
    missing: number,
    edges: readonly Edge[],
  ) {
    this.match = state?.match ?? -1
    this.#automaton = automaton
    this.#state = state
    this.#missing = missing
    this.#edges = edges
    this.#freeRun = freeRunOf(edges.filter(({ target }) => target === state))
    for (const { first, last, least, following } of this.#forms()) {
      for (const { from, to } of edges) {
        if (to <= least) continue
        const highest = Math.min(first + ((to - 1) >> (6 * following)), last)
        for (let byte = first + (Math.max(from, least) >> (6 * following)); byte <= highest; byte++) {
          addByte(this.nextBytes, byte)
        }
      }
    }
  }

  step(byte: number): ByteState | undefined {
    if ((this.nextBytes[byte >> 5]! & (1 << byte)) === 0) return undefined
    return (this.#next[byte] ??= this.#follow(byte))
  }

  endings(): readonly LexemeEnding[] {
    return (this.#endings ??= this.#findEndings())
  }

  freeRun(): FreeRun | undefined {
    return this.#freeRun
  }

  alike(): CharacterClass | undefined {
    if (this.#alike === undefined) this.#alike = (this.#state && broadestClass(this.#edges)) ?? null
    return this.#alike ?? undefined
  }

  #forms(): readonly { first: number; last: number; least: number; following: number }[] {
    return this.#state ? UTF8_FORMS : [{ first: 0x80, last: 0xbf, least: 0, following: this.#missing - 1 }]
  }

  #follow(byte: number): ByteState {
    const { first, least, following } = this.#forms().find(({ last }) => byte <= last)!
    const base = (byte - first) << (6 * following)
    const low = Math.max(base, least)
    const high = base + (1 << (6 * following))
    const edges = this.#edges
      .filter(({ from, to }) => from < high && to > low)
      .map(({ from, to, target }) => ({
        from: Math.max(from, low) - base,
        to: Math.min(to, high) - base,
        target,
      }))
    return following === 0
      ? this.#automaton.between(edges[0]!.target)
      : this.#automaton.inside(following, edges)
  }

  #findEndings(): LexemeEnding[] {
    const encoder = new TextEncoder()
    const shortest = new Map<number, Uint8Array>()
    for (const { from, target } of this.#state ? [{ from: 0, target: this.#state }] : this.#edges) {
      const missing = Array.from(
        { length: this.#missing },
        (_, at) => 0x80 | ((from >> (6 * at)) & 0x3f),
      ).reverse()
      for (const [match, text] of this.#automaton.paths.from(target)) {
        const suffix = Uint8Array.from([...missing, ...encoder.encode(text)])
        if (suffix.length < (shortest.get(match)?.length ?? Infinity)) shortest.set(match, suffix)
      }
    }
    return Array.from(shortest, ([match, suffix]) => ({ match, suffix, length: suffix.length })).sort(
      (a, b) => a.suffix.length - b.suffix.length || a.match - b.match,
    )
  }
}

/** How many characters there are from 128 up; surrogates are none. */
const NON_ASCII_COUNT = 0x110000 - 0x80 - 0x800

function freeRunOf(loops: readonly Edge[]): FreeRun | undefined {
  if (loops.length === 0) return undefined
  const ascii = byteSetOf()
  let others = 0
  for (const { from, to } of loops) {
    for (let byte = from; byte < Math.min(to, 0x80); byte++) addByte(ascii, byte)
    others += Math.max(0, to - Math.max(from, 0x80))
  }
  const nonAscii = others === NON_ASCII_COUNT
  if (!nonAscii && ascii.every((word) => word === 0)) return undefined
  const key = `${ascii.join()},${nonAscii}`
  if (!freeRuns.has(key)) freeRuns.set(key, { ascii, nonAscii })
  return freeRuns.get(key)
}
