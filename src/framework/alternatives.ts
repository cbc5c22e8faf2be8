import type { UVar } from "../solver/index.ts"

/** The place where a pattern declares a name, and the name's type there. */
interface Binder {
  readonly node: UVar
  readonly variable: UVar
}

/** One of the patterns that a rule gave to `Typing.alternatives`. */
export interface Alternative {
  readonly node: UVar
  /** The body of the arm that it is part of. */
  readonly body: UVar
  /** The nearest alternative round it. */
  readonly outer: Alternative | undefined
  /** The names that it declares, outside any alternatives of its own until those are settled. */
  readonly binders: Map<string, Binder>
}

/**
 * Compares the binders of each group of alternatives, which are given in the order of the traversal.
 * This waits until all rules have run, because of two binders with one name only the later counts.
 */
export function settleAlternatives(
  groups: readonly (readonly Alternative[])[],
  agree: (first: Binder, other: Binder) => void,
  reportMissing: (alternative: UVar, name: string) => void,
): void {
  for (const group of groups.toReversed()) {
    const firsts = new Map<string, Binder>()
    for (const [name, binder] of group.flatMap(({ binders }) => [...binders])) {
      if (firsts.has(name)) agree(firsts.get(name)!, binder)
      else firsts.set(name, binder)
    }
    for (const { node, binders } of group) {
      const missing = [...firsts.keys()].find((name) => !binders.has(name))
      if (missing !== undefined) reportMissing(node, missing)
    }
    const outer = group[0]?.outer?.binders
    for (const [name, binder] of firsts) {
      if (binder.node > (outer?.get(name)?.node ?? -1)) outer?.set(name, binder)
    }
  }
}
