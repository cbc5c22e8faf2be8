import { holeType, type UType } from "../solver/index.ts"
import { type Child, type DataKind, fallbackOf } from "./children.ts"
import type { Primitive } from "./primitive.ts"

const plainValues: Readonly<Record<Exclude<DataKind["kind"], "choice" | "type">, readonly unknown[]>> = {
  label: ["a", "odd name"],
  boolean: [true, false],
  natural: [1, 0, 8],
  integer: [1n, 0n, -1n],
  character: ["a"],
  bytes: [[1, 2], []],
  definition: [0],
}

/** Ways to make what a child holds, the fullest first. */
function waysFor<Tree>(
  child: Child,
  subtree: (sort: string, child: Child) => Tree,
  type: UType,
): (() => unknown)[] {
  const omitted = child.omittable ? [() => fallbackOf(child)] : []
  if (child.form === "data") {
    const { data } = child
    const values =
      child.samples ??
      (data.kind === "choice"
        ? [...data.options.keys()]
        : data.kind === "type"
          ? [type]
          : plainValues[data.kind])
    return [...values.map((value) => () => value), ...omitted]
  }
  const tree = (sort = child.sort): Tree => subtree(sort, child)
  if (child.form === "one" || child.form === "optional") return [tree, ...omitted]
  const item = {
    list: () => tree(),
    fields: (label: string) => ({ label, value: tree() }),
    arms: () => ({ pattern: tree(child.patternSort), body: tree() }),
  }[child.form]
  return [["a", "b"], ["a"], []].map((labels) => () => labels.map((label) => item(label)))
}

/**
 * Arguments on which to try a primitive: first the fullest, then those that differ from it in one child.
 * A written type is `type`. The subtrees of each are asked for in the order of the traversal.
 */
export function sampleArguments<Tree>(
  { children }: Primitive,
  subtree: (sort: string, child: Child) => Tree,
  type: UType = holeType,
): (() => unknown[])[] {
  const ways = children.map((child) => waysFor(child, subtree, type))
  const fullest = ways.map(([first]) => first!)
  const varied = ways.flatMap((others, at) => others.slice(1).map((way) => fullest.with(at, way)))
  return [fullest, ...varied].map((chosen) => () => chosen.map((make) => make()))
}
