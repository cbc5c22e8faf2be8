import type { Nfa } from "./assertions.ts"
import { CODE_POINT_END, type CodePoints } from "./code-points.ts"
import { LexemeError } from "./nfa.ts"

/** Code points from `from` up to `to` that no pattern tells apart. Ranges that are alike share a letter. */
export interface LetterRange {
  readonly from: number
  readonly to: number
  readonly letter: number
}

/** A state of a deterministic automaton over letters. */
export interface DfaState {
  /** The first pattern that matches here, or -1. */
  readonly match: number
  readonly next: Map<number, DfaState>
}

/** `alphabet` is in order and covers every code point. `states[0]` is the start. */
export interface Dfa {
  readonly alphabet: readonly LetterRange[]
  readonly states: readonly DfaState[]
}

/** Bounds the time that few but huge subsets take, as in `(a?){9000}`. */
const VISITS_PER_STATE = 250

/** The subset construction. It runs to the end now, so that a pattern that blows up is refused before it is used. */
export function determinize(nfa: Nfa, limit: number): Dfa {
  const sets = new Set(nfa.states.flatMap((state) => (state.kind === "read" ? [state.characters] : [])))
  const { alphabet, lettersOf } = partition(sets)
  const subsets = new Map<string, { members: number[]; state: DfaState }>()
  const visitedIn = new Int32Array(nfa.states.length)
  let round = 0
  let visits = 0

  function stateOf(pending: number[]): DfaState {
    const members: number[] = []
    let match = -1
    round++
    for (let index = pending.pop(); index !== undefined; index = pending.pop(), visits++) {
      if (visitedIn[index] === round) continue
      visitedIn[index] = round
      const state = nfa.states[index]!
      if (state.kind === "choose") pending.push(...state.options)
      else if (state.kind === "read") members.push(index)
      else if (match < 0 || state.pattern < match) match = state.pattern
    }
    if (subsets.size > limit || visits > VISITS_PER_STATE * limit) {
      throw new LexemeError(`the pattern needs more than ${limit} states`, 0, 0)
    }
    const key = `${match}:${members.sort((a, b) => a - b).join()}`
    if (!subsets.has(key)) subsets.set(key, { members, state: { match, next: new Map() } })
    return subsets.get(key)!.state
  }

  // Many letters and states lead to the same targets, whose closure may be large.
  const byTargets = new Map<string, DfaState>()
  stateOf([...nfa.starts])
  for (const { members, state } of subsets.values()) {
    const moves: number[][] = []
    for (const index of members) {
      const member = nfa.states[index]!
      if (member.kind !== "read") continue
      for (const letter of lettersOf.get(member.characters)!) (moves[letter] ??= []).push(member.next)
    }
    moves.forEach((targets, letter) => {
      const key = targets.join()
      if (!byTargets.has(key)) byTargets.set(key, stateOf(targets))
      state.next.set(letter, byTargets.get(key)!)
    })
  }
  return { alphabet, states: Array.from(subsets.values(), ({ state }) => state) }
}

/** Gives one letter to all the code points that belong to the same ones of `sets`. */
function partition(sets: ReadonlySet<CodePoints>): {
  alphabet: LetterRange[]
  lettersOf: Map<CodePoints, Set<number>>
} {
  const boundaries = [...new Set([0, CODE_POINT_END, ...[...sets].flat()])].sort((a, b) => a - b)
  const positions = new Map(boundaries.map((boundary, position) => [boundary, position]))
  const owners = boundaries.slice(1).map((): number[] => [])
  const members = [...sets].map((set, owner) => {
    for (let at = 0; at < set.length; at += 2) {
      for (let range = positions.get(set[at]!)!; boundaries[range]! < set[at + 1]!; range++)
        owners[range]!.push(owner)
    }
    return [set, new Set<number>()] as const
  })
  const letters = new Map<string, number>()
  const alphabet = owners.map((ownersOfRange, range) => {
    const key = ownersOfRange.join()
    const letter = letters.get(key) ?? letters.size
    letters.set(key, letter)
    for (const owner of ownersOfRange) members[owner]![1].add(letter)
    return { from: boundaries[range]!, to: boundaries[range + 1]!, letter }
  })
  return { alphabet, lettersOf: new Map(members) }
}
