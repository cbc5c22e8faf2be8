import type { Automaton } from "./automaton.ts"
import type { Reach } from "./reach.ts"

/** Tokens that finish a text. */
export type Plan = readonly number[]

/** States, with the tokens that lead from one to another. */
interface PlanGraph {
  readonly automaton: Automaton
  reach(state: number): Reach
  spelledCompletion(state: number): Plan | undefined
}

/** The search gives up after expanding this many states, or meeting this many. */
const MAX_EXPANDED = 256
const MAX_MET = 20_000

interface Candidate {
  readonly state: number
  readonly path: Plan
  /** A guess at the length of a whole plan that starts with `path`. */
  readonly estimate: number
}

/**
 * Looks, best first, for at most `budget` tokens that finish `start`. A completion is short in bytes, but a
 * longer text may take fewer tokens, or be the only one that the vocabulary can spell.
 */
export function searchPlan(graph: PlanGraph, start: number, budget: number): Plan | undefined {
  const depths = new Map([[start, 0]])
  const open: Candidate[] = [{ state: start, path: [], estimate: 0 }]
  for (let expanded = 0; expanded < MAX_EXPANDED && depths.size < MAX_MET; expanded++) {
    const from = open.sort((a, b) => b.estimate - a.estimate).pop()
    if (!from || budget === 0) break
    const depth = from.path.length + 1
    const { tokens, ends } = graph.reach(from.state)
    let best: Plan | undefined
    ends.forEach((state, at) => {
      if ((depths.get(state) ?? Infinity) <= depth) return
      depths.set(state, depth)
      const path = [...from.path, tokens[at]!]
      const rest = graph.spelledCompletion(state)
      if (rest && depth + rest.length <= Math.min(budget, best?.length ?? Infinity)) best = [...path, ...rest]
      if (depth === budget) return
      const left = rest ?? graph.automaton.stateOf(state).completion()
      open.push({ state, path, estimate: depth + (left?.length ?? MAX_EXPANDED) })
    })
    if (best) return best
  }
  return undefined
}
