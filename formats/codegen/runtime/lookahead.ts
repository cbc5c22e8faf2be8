// Decides a choice or a repetition by the bytes ahead, knowing what follows it, also across calls.
// Only a second reading does so: in the first, `input.context` is undefined.
import { type Input, spend } from "./input.ts"
import { type Outcomes, STATE_KINDS, type Thread } from "./threads.ts"

/** How many bytes a decision looks at. */
export const MAX_LOOKAHEAD = 128

/** The thread in a state that returns to `caller`. */
export function threadAt(caller: Thread, state: number): Thread {
  const { search } = caller
  const key = caller.id * search.table.states.length + state
  let thread = search.threads.get(key)
  if (thread === undefined) {
    thread = { id: ++search.count, state, caller, search, start: undefined }
    search.threads.set(key, thread)
  }
  return thread
}

/** Goes into a call that returns to a state, and gives what to put back in `input.context` after it. */
export function callBefore(input: Input, state: number): Thread | undefined {
  const { context } = input
  if (context !== undefined) input.context = threadAt(trimCache(context), state)
  return context
}

/** Forgets all that was found out once it takes much memory. */
export function trimCache(context: Thread): Thread {
  const { threads, outcomes } = context.search
  if (threads.size + 8 * outcomes.size > 1 << 17) {
    threads.clear()
    outcomes.clear()
  }
  return context
}

/** Follows threads as far as they go without a byte. Gives those that wait for one, and whether any accepts. */
export function closureOf(input: Input, from: readonly Thread[], atEnd: boolean): [Thread[], boolean] {
  const seen = new Set(from)
  const waiting: Thread[] = []
  let accepts = false
  for (const thread of seen) {
    spend(input, 1)
    // Left recursion has no end of threads.
    if (seen.size > 1024) return [[], true]
    const { state, caller, search } = thread
    const { states } = search.table
    const kind = states[state]
    if (kind === STATE_KINDS.accept) accepts = true
    else if (kind === STATE_KINDS.return) seen.add(caller!)
    else if (kind === STATE_KINDS.call)
      seen.add(threadAt(threadAt(caller!, states[state + 3]!), states[state + 2]!))
    else if (kind === STATE_KINDS.fork || (kind === STATE_KINDS.end && atEnd))
      for (let at = 0; at < states[state + 1]!; at++) seen.add(threadAt(caller!, states[state + 2 + at]!))
    else if (!atEnd) waiting.push(thread)
  }
  return [waiting, accepts]
}

/**
 * Ranks ways that have read further than those in a ranking. A way comes after the earlier ones of the
 * description, unless it is specific: to have read more bytes of any value shows nothing.
 */
export function rankWays(
  ranking: readonly number[],
  ways: readonly number[],
  specific: readonly boolean[],
): number[] {
  const ranked = [...ranking]
  for (const way of [...ways].reverse()) {
    const old = ranked.indexOf(way)
    if (old >= 0) ranked.splice(old, 1)
    const place = specific[way] ? 0 : ranked.findIndex((other, at) => other > way || at === old)
    ranked.splice(place < 0 ? ranked.length : place, 0, way)
  }
  return ranked
}

/** What is known when each way has moved to some threads. */
export function outcomesOf(
  input: Input,
  moved: readonly (readonly Thread[])[],
  specific: readonly boolean[],
  before: readonly number[] | undefined,
  atEnd: boolean,
): Outcomes {
  const closures = moved.map((threads) => closureOf(input, threads, atEnd))
  const waiting = closures.map(([threads]) => threads)
  const ways = moved.map((_, way) => way)
  const alive = ways.filter((way) => closures[way]![1] || waiting[way]!.length > 0)
  spend(input, ways.length + Math.floor((alive.length * (alive.length + (before?.length ?? 0))) / 32))
  const accepted = rankWays(
    before ?? [],
    alive.filter((way) => closures[way]![1]),
    specific,
  )
  const ranked = rankWays(accepted, alive, specific)
  const isAlone = before !== undefined && alive.length === 1 && accepted.every((way) => way >= alive[0]!)
  const settled =
    waiting.every(({ length }) => length === 0) || (ways.length > 1 ? isAlone : accepted.length > 0)

  const { outcomes } = input.context!.search
  const ids = waiting.map((threads) => threads.map(({ id }) => id))
  const key = `${ids.join(";")} ${specific.map(Number).join("")} ${accepted.join()} ${ranked.join()} ${settled}`
  const ordered = [...ranked].sort((a, b) => a - b)
  if (!outcomes.has(key))
    outcomes.set(key, { waiting, specific, accepted, ranked, ordered, settled, next: Array(257) })
  return outcomes.get(key)!
}

/** What is known after one more byte, which is 256 at the end of the input. */
export function outcomesAfter(input: Input, known: Outcomes, byte: number): Outcomes {
  const { states, sets } = input.context!.search.table
  const specific = [...known.specific]
  const moved = known.waiting.map((threads, way) =>
    threads.flatMap(({ state, caller }) => {
      const has = states[state] === STATE_KINDS.byte ? sets[states[state + 1]!]!.has : undefined
      if (has === undefined ? byte < 256 : has[byte] !== 1) return []
      if (has === undefined || has.includes(0)) specific[way] = true
      return [threadAt(caller!, states[state + 2]!)]
    }),
  )
  return outcomesOf(input, moved, specific, known.accepted, byte === 256)
}

/** What is known of the ways on from a fork before any byte is seen. */
export function outcomesAtFork(input: Input, fork: number): Outcomes {
  const context = trimCache(input.context!)
  const thread = threadAt(context, fork)
  if (thread.start !== undefined) return thread.start
  const { states } = context.search.table
  const moved = states
    .slice(fork + 2, fork + 2 + states[fork + 1]!)
    .map((state) => [threadAt(context, state)])
  return (thread.start = outcomesOf(
    input,
    moved,
    moved.map(() => false),
    undefined,
    false,
  ))
}

/** What the bytes from a position show of the ways on from a fork. */
export function lookAhead(input: Input, fork: number, from: number): Outcomes {
  const { bytes } = input.source
  let known = outcomesAtFork(input, fork)
  let at = from
  for (; !known.settled && at < from + MAX_LOOKAHEAD; at++) {
    const byte = at < input.end ? bytes[at]! : 256
    known = known.next[byte] ?? (known.next[byte] = outcomesAfter(input, known, byte))
  }
  spend(input, 1 + ((at - from) >> 4))
  return known
}

/** Whether a repetition should end at a position, to leave the bytes there to what follows it. */
export function endsBefore(input: Input, fork: number, at: number): boolean {
  if (fork === 0 || input.context === undefined) return false
  const { ranked } = lookAhead(input, fork, at)
  // If anything may follow, an item that cannot match is tried all the same, so that its failure is known.
  return ranked[0] === 1 && (ranked.length > 1 || !outcomesAtFork(input, fork).accepted.includes(1))
}

/** How many items of one size a repetition should take, from `least` to `most`. */
export function itemsAhead(input: Input, fork: number, size: number, least: number, most: number): number {
  if (fork === 0 || input.context === undefined) return most
  let count = Math.min(least, most)
  while (count < most && !endsBefore(input, fork, input.at + count * size)) count++
  return count
}
