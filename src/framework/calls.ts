import type { Solver, UVar } from "../solver/index.ts"

/** A call whose definition had no type yet, or only `!`, when the call was reached. */
export interface PendingCall {
  readonly call: UVar
  readonly callee: UVar
}

/**
 * Gives the remaining calls their types. A call has its definition's type, unless that is `!`: then it
 * is a `!` of its own, free to yield to another type at each use. Whether a definition stays `!` is
 * known only when nothing else can happen, so these calls wait, and the order of definitions has no say.
 */
export function settleCalls(
  solver: Solver,
  calls: readonly PendingCall[],
  holes: readonly UVar[],
  link: (call: PendingCall) => void,
  makeEmpty: (call: UVar) => void,
): void {
  let waiting = calls
  const linkEach = (ready: (callee: UVar) => boolean): boolean => {
    const before = waiting.length
    let spread = false
    waiting = waiting.filter((pending) => {
      if (ready(pending.callee)) {
        link(pending)
        return false
      }
      if (solver.stateOf(pending.callee) === "empty" && solver.stateOf(pending.call) === "unknown") {
        makeEmpty(pending.call)
        spread = true
      }
      return true
    })
    // Types flow either way along a chain of calls, so the sweeps alternate.
    waiting = waiting.toReversed()
    return spread || waiting.length < before
  }

  while (waiting.length > 0) {
    if (linkEach((callee) => solver.stateOf(callee) === "constrained")) continue
    // What is left is `!` or unknown. The unknown ones, and those that a hole may yet decide, are shared.
    const open = solver.reachable(holes)
    const shared = new Set<UVar>()
    for (const { callee } of waiting) {
      if (solver.stateOf(callee) === "unknown" || open.has(solver.representative(callee))) shared.add(callee)
    }
    if (shared.size === 0) return
    linkEach((callee) => shared.has(callee))
  }
}
