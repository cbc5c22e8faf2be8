/** A program with a copy of each generic definition for each call of it, which is how one definition gets several types. */
import type { DefinitionReference } from "./children.ts"
import { Program } from "./program.ts"
import { type Definition, type Node, node, postOrder, rewrite } from "./tree.ts"

export interface Copy {
  /** The index of the definition that was written. */
  readonly source: number
  template: Definition["template"]
  /** What each of its calls goes to, in the order of `postOrder`. */
  callees: readonly (Copy | undefined)[]
}

/** Calls multiply: twenty definitions that each call the next twice make a million copies. */
export const MAX_COPIED_NODES = 500_000

const mayCall = (tree: Node): boolean => tree.lastCallee >= 0

/**
 * The copies, or none if they would be too many. A definition that `isCopied` has a template if nothing calls it, or
 * `withTemplates`. A call that leads back to a copy goes to that copy, so recursion is monomorphic.
 */
export function copiesOf(
  given: readonly Definition[],
  isCopied: (source: number) => boolean,
  withTemplates: boolean,
): Copy[] | undefined {
  const { resolve, callOrder } = new Program(given)
  const calls = given.map(({ tree }) =>
    postOrder(tree, mayCall).flatMap((each) =>
      each.primitive.callee < 0 ? [] : resolve(each.held(each.primitive.callee) as DefinitionReference),
    ),
  )
  const recursive = new Set(callOrder.flatMap(({ members, cyclic }) => (cyclic ? members : [])))
  const copies: Copy[] = []
  const callers = new Map<Copy, Copy | undefined>()
  const firsts: (Copy | undefined)[] = []
  let [room, linked] = [MAX_COPIED_NODES, 0]

  function add(source: number, template: Copy["template"], caller?: Copy): Copy {
    const copy = { source, template, callees: [] }
    if (firsts[source]) room -= given[source]!.tree.size
    firsts[source] ??= copy
    callers.set(copy, caller)
    copies.push(copy)
    return copy
  }
  function calleeOf(caller: Copy, source: number): Copy | undefined {
    if (source < 0 || !isCopied(source)) return firsts[source]
    for (let outer = recursive.has(source) ? caller : undefined; outer; outer = callers.get(outer))
      if (outer.source === source) return outer
    return add(source, caller.template && "inner", caller)
  }
  function link(): void {
    for (; linked < copies.length && room >= 0; linked++) {
      const copy = copies[linked]!
      copy.callees = calls[copy.source]!.map((source) => calleeOf(copy, source))
    }
  }

  for (const source of given.keys()) if (!isCopied(source)) add(source, undefined)
  link()
  for (const source of callOrder.flatMap(({ members }) => members).reverse()) {
    const { isGeneric, parameters = [] } = given[source]!
    if (isGeneric && (withTemplates || (!firsts[source] && parameters.length > 0))) add(source, "own")
    else if (!firsts[source]) add(source, undefined)
    link()
  }
  return room >= 0 ? copies : undefined
}

/** The copies in the order of their sources, each template first, and the definition of each. */
export function definitionsFor(
  given: readonly Definition[],
  copies: readonly Copy[],
): { ordered: Copy[]; definitions: Definition[] } {
  const rank = ({ template }: Copy): number => (template === "own" ? 0 : template === undefined ? 1 : 2)
  const ordered = copies.toSorted((a, b) => a.source - b.source || rank(a) - rank(b))
  const indices = new Map(ordered.map((copy, index) => [copy, index]))
  const definitions = ordered.map(({ source, template, callees }): Definition => {
    let next = 0
    const tree = rewrite(given[source]!.tree, mayCall, ({ primitive, span }, args) => {
      const callee = primitive.callee < 0 ? undefined : callees[next++]
      if (callee) args[primitive.callee] = indices.get(callee)
      // A call of nothing must stay one, though there are now more definitions.
      else if (primitive.callee >= 0) args[primitive.callee] = String(args[primitive.callee])
      return node(primitive, args, span)
    })
    return { ...given[source]!, tree, source, template }
  })
  return { ordered, definitions }
}
