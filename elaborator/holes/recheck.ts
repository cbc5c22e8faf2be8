/**
 * A hole in a generalised value has no one goal: each use of the name has a copy, and a filling may narrow them all.
 * So the program is inferred again with a filling's type in the hole.
 */
import { infer, type Inferred } from "../../src/framework/inference.ts"
import type { Rules } from "../../src/framework/typing.ts"
import { elemSet, type UVar } from "../../src/solver/index.ts"
import { isSkolem } from "./skolems.ts"
import type { Judgement, Shape, Term } from "./terms.ts"

function errorCount({ program, solver, conflicts, problems }: Inferred): number {
  const reifier = solver.reifier()
  for (let node = 0; node < program.size; node++) reifier.typeOf(node)
  return conflicts.length + problems.length + Number(reifier.faults.some(({ kind }) => kind === "infinite"))
}

/** Makes a test of a judgement whose types are those of the hole and then of the `names`, and which assumes nothing. */
export function rechecker(
  inferred: Inferred,
  hole: UVar,
  names: readonly { namespace: string; name: string }[],
): (types: Judgement) => boolean {
  let before: number | undefined
  return ({ terms: [own, ...others] }) => {
    const rule = (t: Rules, self: UVar) => {
      const variableOf = stater(t)
      t.equiv(self, variableOf(own!))
      others.forEach((term, at) => t.equiv(t.lookup(names[at]!.name, names[at]!.namespace), variableOf(term)))
    }
    const after = infer(inferred.program.definitions, inferred.language, { filling: { hole, rule } })
    return errorCount(after) <= (before ??= errorCount(inferred))
  }
}

/** States terms to the solver. The program's own rigid variables become unknowns, which the names then decide. */
function stater(t: Rules): (term: Term) => UVar {
  const known = new Map<Term, UVar>()
  const fieldsOf = ({ labels, parts }: Shape) =>
    labels.map((label, at) => ({ label, value: variableOf(parts[at]!) }))

  function state(term: Term, self: UVar): void {
    if (term.kind === "recursion") return
    if (term.kind === "variable") {
      const { limit } = term
      if (limit.kind === "elem") t.elem(self, elemSet(limit.members))
      for (const { label, value } of limit.kind === "row" ? fieldsOf(limit.row) : []) {
        const { head } = (limit as { row: Shape }).row
        if (head === "variant") t.equiv(self, t.variant(label, value))
        else if (head === "record") t.projField(self, label, value)
        else t.projIndex(self, Number(label), value)
      }
      return
    }
    const { head } = term
    if (isSkolem(head)) {
      const bound =
        head.bound === "record" ? fieldsOf(term) : head.bound === "none" ? undefined : elemSet(head.bound)
      if (head.isWritten) t.equiv(self, t.rigid(head.name, bound))
      return
    }
    if (typeof head !== "string") return t.equiv(self, head)
    const parts = term.parts.map(variableOf)
    const named = () => t.named(head.slice("named ".length), parts)
    const makers = {
      record: () => t.record(fieldsOf(term)),
      variant: () => t.cases(fieldsOf(term)),
      tuple: () => t.tuple(parts),
      seq: () => t.seq(parts[0]!),
    }
    t.equiv(self, (makers[head as keyof typeof makers] ?? named)())
  }

  function variableOf(term: Term): UVar {
    if (!known.has(term)) state(term, known.set(term, t.fresh()).get(term)!)
    return known.get(term)!
  }
  return variableOf
}
