import type { UType, UVar } from "../solver/index.ts"
import { build } from "./builtin.ts"
import { infer } from "./inference.ts"
import type { Primitive } from "./primitive.ts"
import { type Node, node } from "./tree.ts"

/** What an Expr primitive takes and gives. Undecided types are `var`s, one object wherever they are the same. */
export interface Signature {
  /** The type of each subtree, in order. */
  readonly parameters: readonly UType[]
  readonly result: UType
}

/**
 * Runs an Expr primitive's rule alone, on holes. `data` gives its data by child name, as an operator's
 * does. There is no signature if a datum is missing, a subtree is not one Expr, or the rule needs a scope.
 */
export function signatureOf(
  primitive: Primitive,
  data: Readonly<Record<string, unknown>> = {},
): Signature | undefined {
  const args: unknown[] = []
  for (const child of primitive.children) {
    if (child.form === "data" && Object.hasOwn(data, child.name)) args.push(data[child.name])
    else if (child.form === "data" && child.omittable) args.push(child.fallback)
    else if ((child.form === "one" || child.form === "optional") && child.sort === "expr")
      args.push(build.expr.Hole("_"))
    else return undefined
  }
  if (primitive.sort !== "expr") return undefined

  const format = build.format.Compute(node(primitive, args) as Node<"expr">)
  const { solver, holes, problems, conflicts } = infer({ definitions: [{ name: primitive.tag, format }] })
  if (problems.length > 0 || conflicts.length > 0) return undefined
  const self: UVar = 1
  const reifier = solver.reifier({ undecided: "all" })
  return {
    parameters: holes.filter((hole) => hole.node !== self).map((hole) => reifier.typeOf(hole.node)),
    result: reifier.typeOf(self),
  }
}
