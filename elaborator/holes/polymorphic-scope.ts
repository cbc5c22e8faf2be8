import type { Polytype, UType } from "../../src/solver/index.ts"
import { Derivation } from "./derivation.ts"
import { type Judgement, type Limit, rowOf, type Term, Terms, UNKNOWN } from "./terms.ts"
import { Translation } from "./translation.ts"

const isRigid = (type: UType | undefined): boolean => type?.kind === "var" && type.bound.kind === "rigid"

/** A goal and bindings as terms, where a binding may be a scheme and a variable may be rigid. */
export class PolymorphicScope {
  readonly terms: Terms = new Terms()
  readonly goal: Judgement
  readonly bindings: ReadonlyMap<string, Judgement>
  /** False once some type has been too deep to follow. */
  exact = true
  /** The height of the tallest type so far. */
  tallest = 0
  /** The program's variables. A rigid one is a base type that nothing else has. */
  private readonly shared = new Map<UType, Term>()
  /** The level of each of those. */
  private readonly levels = new Map<Term, number>()
  private variableCount = 0

  constructor(goal: UType, bindings: ReadonlyMap<string, UType | Polytype>) {
    const judge = (given: UType | Polytype): Judgement => {
      const { type, quantified } = "quantified" in given ? given : { type: given, quantified: [] }
      const locals = new Set<UType | undefined>(quantified)
      return this.judge([type], (variable) => locals.has(variable))
    }
    this.goal = judge(goal)
    this.bindings = new Map(Array.from(bindings, ([name, type]) => [name, judge(type)]))
  }

  /** Some types, quantified over every variable that is not the program's. */
  signature(types: readonly UType[]): Judgement {
    return this.judge(types, (variable) => variable === undefined || !this.shared.has(variable))
  }

  /** Whether an expression can have the wanted type, with no rigid variable leaving its level. */
  fits(expression: Judgement, wanted: Judgement): boolean {
    const derivation = new Derivation(this.terms)
    const given = derivation.take(expression)?.[0]
    const needed = given && derivation.take(wanted)?.[0]
    if (!given || !needed || !derivation.unify(needed, given)) return false
    const { assumptions } = derivation.conclude([])!
    return assumptions.every(([variable, term]) => this.deepestRigid(term) <= this.levels.get(variable)!)
  }

  heightOf(judgement: Judgement): number {
    const derivation = new Derivation(this.terms)
    return derivation.resolve(derivation.take(judgement)![0]!).height
  }

  private judge(types: readonly UType[], isQuantified: (variable: UType | undefined) => boolean): Judgement {
    const derivation = new Derivation(this.terms)
    const translation = new Translation(this.terms, (limit, type) =>
      isQuantified(type) ? derivation.fresh(isRigid(type) ? UNKNOWN : limit) : this.share(limit, type),
    )
    const terms = types.map((type) => translation.termOf(type))
    this.exact &&= !translation.isCut
    this.tallest = Math.max(this.tallest, ...terms.map(({ height }) => height))
    return derivation.conclude(terms)!
  }

  private share(limit: Limit, type: UType | undefined): Term {
    let term = type && this.shared.get(type)
    if (term) return term
    term =
      isRigid(type) && limit.kind === "elem"
        ? this.terms.base(limit.members[0]!)
        : this.terms.variable(-++this.variableCount, limit)
    this.levels.set(term, type && "level" in type ? (type.level ?? 0) : 0)
    if (type) this.shared.set(type, term)
    return term
  }

  private deepestRigid(term: Term): number {
    let deepest = 0
    const pending = new Set([term])
    for (const next of pending) {
      if (next.kind === "shape") deepest = Math.max(deepest, this.levels.get(next) ?? 0)
      for (const part of rowOf(next)?.parts.values() ?? []) pending.add(part)
    }
    return deepest
  }
}
