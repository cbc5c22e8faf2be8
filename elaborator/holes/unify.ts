/** Whether two judgements can have one type. */
import { type Cell, Derivation } from "./derivation.ts"
import { isAmong, isRecord } from "./skolems.ts"
import { type Judgement, rowOf, type Term, type Terms } from "./terms.ts"

/** False if the outermost constructors, or the sets that they must be in, already tell two types apart. */
export function mayUnify({ terms: [left] }: Judgement, { terms: [right] }: Judgement): boolean {
  const [one, other] = [rowOf(left!), rowOf(right!)]
  if (one && other)
    return (
      (one.head === other.head || (isRecord(one.head) && isRecord(other.head))) &&
      (left!.kind !== "shape" || right!.kind !== "shape" || one.parts.length === other.parts.length)
    )
  const variable = one ? right! : left!
  const head = (one ?? other)?.head
  return (
    !head ||
    variable.kind !== "variable" ||
    variable.limit.kind !== "elem" ||
    isAmong(head, variable.limit.members)
  )
}

/** A derivation in which two judgements have one type, with their classes. `aimLocals` is given those of the aim's variables. */
export function unified(
  terms: Terms,
  type: Judgement,
  aim: Judgement,
  aimLocals?: Map<Term, Cell>,
): { derivation: Derivation; given: Cell[]; needed: Cell[] } | undefined {
  if (!mayUnify(type, aim)) return undefined
  const derivation = new Derivation(terms)
  const given = derivation.take(type)
  const needed = given && derivation.take(aim, aimLocals)
  return needed && derivation.unify(needed[0]!, given[0]!) ? { derivation, given, needed } : undefined
}
