/** What the engine needs of any language whose types are unified. */
import { ATOM, type Dialect, type Edge } from "../../src/inhabitation/dialect.ts"
import type { Spacing } from "../../src/inhabitation/spacer.ts"
import type { Role } from "../../src/inhabitation/syntax.ts"
import type { BaseType } from "../../src/solver/index.ts"
import { type Cell, Derivation } from "./derivation.ts"
import { type Judgement, rowOf, type Term, Terms } from "./terms.ts"

/** An edge that has yet to take its left operand, which must bind at `leftLevel`. */
export interface Continuation extends Edge<Judgement> {
  readonly leftLevel: number
  readonly leftRole: Role
  /** Every left operand that it takes unifies with this. */
  readonly left?: Judgement | undefined
}

/** The edges of one sort. */
export interface Sorted {
  readonly starts: Edge<Judgement>[]
  readonly continuations: Continuation[]
}

export abstract class UnifyingDialect implements Dialect<Judgement> {
  readonly terms: Terms = new Terms()
  readonly hasSubtypes = false
  readonly hubs: readonly Judgement[] = []
  readonly searchLimit = 100_000
  abstract readonly spacing: Spacing
  protected readonly sorts = new Map<string | undefined, Sorted>()
  private readonly fitting = new Map<Judgement, Map<Judgement, boolean>>()

  starts(sort: string | undefined): readonly Edge<Judgement>[] {
    return this.sorts.get(sort)?.starts ?? []
  }

  edgesFrom(type: Judgement, level: number, sort: string | undefined): readonly Edge<Judgement>[] {
    return (this.sorts.get(sort)?.continuations ?? []).flatMap((edge) => {
      const isTaken = Math.min(level, ATOM) >= edge.leftLevel && (!edge.left || mayUnify(type, edge.left))
      const typing = isTaken ? edge.typing.operand!(edge.leftRole, type) : undefined
      return typing ? { ...edge, typing } : []
    })
  }

  fits(type: Judgement, aim: Judgement): boolean {
    let known = this.fitting.get(aim)
    if (!known) this.fitting.set(aim, (known = new Map()))
    let fits = known.get(type)
    if (fits === undefined) known.set(type, (fits = this.decide(type, aim)))
    return fits
  }

  size(type: Judgement): number {
    return this.outermost(type).height
  }

  leastLength(type: Judgement): number {
    return 2 * this.outermost(type).width - 1
  }

  holds(type: Judgement, part: Judgement): boolean {
    const parts = rowOf(this.outermost(type))?.parts ?? []
    return parts.some((each) => mayUnify(this.terms.judgement([each]), part))
  }

  abstract isTypical(type: Judgement, wanted: Judgement): boolean
  abstract explores(from: Judgement, to: Judgement): boolean
  protected abstract decide(type: Judgement, aim: Judgement): boolean

  /** A judgement's type under its own assumptions. */
  outermost(judgement: Judgement): Term {
    const { terms, assumptions } = judgement
    const term = terms[0]!
    if (term.kind === "recursion") return term.target
    if (term.kind === "shape" || term.name >= 0) return term
    const at = assumptions.findLastIndex((each, position) => each === term && position % 2 === 0)
    return at < 0 ? term : assumptions[at + 1]!
  }

  sorted(sort: string | undefined): Sorted {
    if (!this.sorts.has(sort)) this.sorts.set(sort, { starts: [], continuations: [] })
    return this.sorts.get(sort)!
  }
}

/** False if the outermost constructors, or the sets that they must be in, already tell two types apart. */
export function mayUnify({ terms: [left] }: Judgement, { terms: [right] }: Judgement): boolean {
  const [one, other] = [rowOf(left!), rowOf(right!)]
  if (one && other)
    return (
      one.head === other.head &&
      (left!.kind !== "shape" || right!.kind !== "shape" || one.parts.length === other.parts.length)
    )
  const variable = one ? right! : left!
  const head = (one ?? other)?.head
  return (
    !head ||
    variable.kind !== "variable" ||
    variable.limit.kind !== "elem" ||
    variable.limit.members.includes(head as BaseType)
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
