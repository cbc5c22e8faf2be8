/** The standard and declared functions as things that can be called, for the forms that refer to one by its name. */
import type { Edge, EdgeSet, Typing } from "../../inhabitation/dialect.ts"
import { ATOM } from "../../inhabitation/dialect.ts"
import type { Point } from "../../inhabitation/syntax.ts"
import type { Type } from "../types/type.ts"
import type { Callable, Form } from "./table.ts"

export function callableIn(edges: EdgeSet<Type>, declared: readonly Form[]): Callable {
  let functions: ReturnType<typeof byName> | undefined
  return {
    functions: () => (functions ??= byName(edges.starts(undefined), /^(.*[\w>])\($/)),
    declaredAs: (type) =>
      declared.flatMap(({ pattern, signature }) => (signature === type ? pattern.slice(0, -1) : [])),
    isOverloaded: (name) =>
      edges.starts(undefined).filter(({ pattern }) => pattern === `${name}(`).length > 1,
    members: (receiver) => byName(edges.edgesFrom?.(receiver, ATOM, undefined) ?? [], /^\.(\w+)\(?$/),
  }
}

function byName(edges: readonly Edge<Type>[], name: RegExp): ReturnType<Callable["members"]> {
  const overloads = new Map<string, Edge<Type>[]>()
  for (const edge of edges) {
    const own = name.exec(edge.pattern)?.[1]
    if (own) overloads.set(own, [...(overloads.get(own) ?? []), edge])
  }
  return new Map(
    Array.from(overloads, ([own, all]) => [
      own,
      (args) => {
        for (const { syntax, typing, refuses } of all) {
          const result = applied(syntax, typing, args, new Set())
          if (result) return refuses ? undefined : result
        }
        return undefined
      },
    ]),
  )
}

/** What an edge gives if its operands are just these, and all else in it is a bracket, a comma or its name. */
function applied(
  point: Point,
  typing: Typing<Type>,
  args: readonly Type[],
  met: Set<Point>,
): Type | undefined {
  if (point.final && args.length === 0) return typing.result()
  if (met.size === met.add(point).size) return undefined
  for (const { part, to } of point.moves) {
    const next = part.kind === "operand" && args[0] ? typing.operand?.(part.role, args[0]) : undefined
    const result = next
      ? applied(to, next, args.slice(1), new Set())
      : part.kind === "word" && part.text !== "="
        ? applied(to, typing, args, met)
        : undefined
    if (result) return result
  }
  return undefined
}
