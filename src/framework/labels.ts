import { didYouMean } from "../diagnostics/index.ts"
import type { Reifier, UVar } from "../solver/index.ts"
import { MAX_DIAGNOSTICS, type Problem } from "./codes.ts"
import type { Inferred } from "./inference.ts"

/** Warns of each pattern whose label nothing builds. Variant sets merge, so a misspelt one is no error. */
export function unbuiltLabels(
  { program, solver, language, labels, holes }: Inferred,
  reifier: Reifier,
): Problem[] {
  const isTest = ({ node }: { node: UVar }): boolean =>
    language.sorts.get(program.numbering.nodes[node]!.primitive.sort)!.role === "pattern"
  // Each use of a polymorphic function has a set of its own, in which a label may be built.
  const tests = language.polymorphism ? [] : labels.filter(isTest)
  if (tests.length === 0) return []

  const built = new Map(tests.map(({ set }) => [solver.representative(set), new Set<string>()]))
  for (const use of labels) if (!isTest(use)) built.get(solver.representative(use.set))?.add(use.label)
  const open = solver.reachable(holes.map(({ node }) => node))
  const problems: Problem[] = []
  for (const { node, label, set } of tests) {
    const root = solver.representative(set)
    const others = built.get(root)!
    if (others.size === 0 || others.has(label) || open.has(root)) continue
    const type = reifier.typeOf(root)
    if (type.kind !== "variant" || !type.open) continue
    const help = didYouMean(label, others)
    // Another copy of a generic definition may meet the label.
    if (!help && program.definitions[program.definitionOf(node)]!.isGeneric) continue
    const message = `nothing builds the label \`${label}\`, so this never matches`
    if (problems.push({ code: "unbuilt-label", origin: node, message, help }) > MAX_DIAGNOSTICS) break
  }
  return problems
}
