/** Removes anchors and word boundaries from an automaton, by making its states know the characters around them. */
import { type CodePoints, splitByWord } from "./code-points.ts"

/** A state of a nondeterministic automaton. It names others by their index. */
export type NfaState =
  | { readonly kind: "read"; readonly characters: CodePoints; readonly next: number }
  | { readonly kind: "choose"; readonly options: number[]; readonly assertion?: Assertion }
  | { readonly kind: "match"; readonly pattern: number }

/** Every state that `starts` leads to can reach a match, if assertions are left aside. */
export interface Nfa {
  readonly states: readonly NfaState[]
  readonly starts: readonly number[]
}

// What may lie on one side of a position, one to a bit.
const WORD = 1
const OTHER = 2
const EDGE = 4
const ANY = WORD | OTHER | EDGE

/** What each assertion lets come next, given what came before. */
const ASSERTIONS = {
  "^": (before: number): number => (before === EDGE ? ANY : 0),
  $: (): number => EDGE,
  "\\b": (before: number): number => (before === WORD ? OTHER | EDGE : WORD),
  "\\B": (before: number): number => (before === WORD ? WORD : OTHER | EDGE),
}

export type Assertion = keyof typeof ASSERTIONS

/** An automaton for the same texts that has no assertions, and so no dead ends. */
export function withoutAssertions({ states, starts }: Nfa): Nfa {
  const looksBack = leadingTo(
    states,
    (state) => state.kind === "choose" && state.assertion !== undefined,
    (state) => (state.kind === "choose" ? state.options : []),
  )
  const ids = new Map<number, number>()
  const places: [index: number, before: number, after: number][] = []
  const halves = new Map<CodePoints, readonly [CodePoints, CodePoints]>()

  function idOf(index: number, before: number, after: number): number {
    // A state forgets what no assertion will ask, so that a loop such as a string's body stays one state.
    if (!looksBack.has(index)) before = OTHER
    const key = 64 * index + 8 * before + after
    if (!ids.has(key)) ids.set(key, places.push([index, before, after]) - 1)
    return ids.get(key)!
  }

  function resolve(index: number, before: number, after: number): NfaState {
    const state = states[index]!
    const choose = (options: number[]): NfaState => ({ kind: "choose", options })
    if (state.kind === "match") return after & EDGE ? state : choose([])
    if (state.kind === "choose") {
      if (state.assertion) after &= ASSERTIONS[state.assertion](before)
      return choose(after ? state.options.map((option) => idOf(option, before, after)) : [])
    }
    if (after === ANY && !looksBack.has(state.next)) return { ...state, next: idOf(state.next, OTHER, ANY) }
    if (after !== WORD && after !== OTHER)
      return choose([WORD, OTHER].filter((kind) => after & kind).map((kind) => idOf(index, before, kind)))
    if (!halves.has(state.characters)) halves.set(state.characters, splitByWord(state.characters))
    const characters = halves.get(state.characters)![after === WORD ? 0 : 1]
    return characters.length > 0 ? { ...state, characters, next: idOf(state.next, after, ANY) } : choose([])
  }

  const entries = starts.map((start) => idOf(start, EDGE, ANY))
  const resolved: NfaState[] = []
  for (const place of places) resolved.push(resolve(...place))

  const live = leadingTo(
    resolved,
    ({ kind }) => kind === "match",
    (state) => (state.kind === "choose" ? state.options : state.kind === "read" ? [state.next] : []),
  )
  const isLive = (id: number): boolean => live.has(id)
  return {
    states: resolved.map((state) =>
      state.kind === "choose" ? { ...state, options: state.options.filter(isLive) } : state,
    ),
    starts: entries.filter(isLive),
  }
}

/** The states from which edges lead to a goal, the goals included. */
function leadingTo(
  states: readonly NfaState[],
  isGoal: (state: NfaState) => boolean,
  edgesOf: (state: NfaState) => readonly number[],
): Set<number> {
  const sources = states.map((): number[] => [])
  const found = new Set<number>()
  states.forEach((state, index) => {
    if (isGoal(state)) found.add(index)
    for (const target of edgesOf(state)) sources[target]!.push(index)
  })
  for (const index of found) for (const source of sources[index]!) found.add(source)
  return found
}
