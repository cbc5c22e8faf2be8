/** A language whose forms each have a signature. A binding may be a scheme, and a variable may be rigid. */
import type { Typing } from "../../src/inhabitation/dialect.ts"
import type { Spacing } from "../../src/inhabitation/spacer.ts"
import type { Polytype, UType } from "../../src/solver/index.ts"
import { Derivation } from "./derivation.ts"
import { type Judgement, type Limit, LOCAL, rowOf, type Term, type Terms, UNKNOWN } from "./terms.ts"
import { Translation } from "./translation.ts"
import { unified, UnifyingDialect } from "./unifying-dialect.ts"

/** A search for a way to finish gives the program's unknown types at most this many levels of structure. */
const GUESS_LIMIT = 2

const isRigid = (type: UType | undefined): boolean => type?.kind === "var" && type.bound.kind === "rigid"

const guessesIn = ({ assumptions }: Judgement): number =>
  assumptions.reduce((sum, { height }, at) => sum + (at % 2 === 0 ? -height : height), 0)

export class SignatureDialect extends UnifyingDialect {
  readonly spacing: Spacing
  /** False once some type has been too deep to follow. */
  exact = true
  /** The height of the tallest type so far. */
  private tallest = 0
  /** The program's variables. A rigid one is a base type that nothing else has. */
  private readonly shared = new Map<UType, Term>()
  /** The level of each of those. */
  private readonly levels = new Map<Term, number>()
  private variableCount = 0

  constructor(spacing: Spacing) {
    super()
    this.spacing = spacing
  }

  /** The goal or a binding. Its variables that are not quantified are the program's. */
  judge(given: UType | Polytype): Judgement {
    const { type, quantified } = "quantified" in given ? given : { type: given, quantified: [] }
    const locals = new Set<UType | undefined>(quantified)
    return this.judgementOf([type], (variable) => locals.has(variable))
  }

  /** The typing of a form with this result and these operands, quantified over every variable that is not the program's. */
  typing(types: readonly UType[]): Typing<Judgement> {
    return new SignatureTyping(
      this.terms,
      this.judgementOf(types, (variable) => variable === undefined || !this.shared.has(variable)),
    )
  }

  isTypical(): boolean {
    return true
  }

  /** A form such as `::` can grow a type for ever, and so can applying a name whose type is unknown. */
  explores(from: Judgement, to: Judgement): boolean {
    return (
      this.size(to) <= Math.max(this.size(from), this.tallest) &&
      guessesIn(to) <= Math.max(guessesIn(from), GUESS_LIMIT)
    )
  }

  /** No rigid variable may leave its level. */
  protected decide(type: Judgement, aim: Judgement): boolean {
    const assumptions = unified(this.terms, type, aim)?.derivation.conclude([])?.assumptions
    return (
      assumptions?.every(
        (term, at) => at % 2 === 0 || this.deepestRigid(term) <= this.levels.get(assumptions[at - 1]!)!,
      ) ?? false
    )
  }

  private judgementOf(
    types: readonly UType[],
    isQuantified: (variable: UType | undefined) => boolean,
  ): Judgement {
    const { terms } = this
    let count = 0
    const translation = new Translation(terms, (limit, type) =>
      isQuantified(type) ? terms.variable(count++, isRigid(type) ? UNKNOWN : limit) : this.share(limit, type),
    )
    const parts = types.map((type) => translation.termOf(type))
    this.exact &&= !translation.isCut
    this.tallest = Math.max(this.tallest, ...parts.map(({ height }) => height))
    return terms.judgement(parts)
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
      for (const part of rowOf(next)?.parts ?? []) pending.add(part)
    }
    return deepest
  }
}

/** A form part-way through its operands. Its judgement holds the result and then the operands still to come. */
class SignatureTyping implements Typing<Judgement> {
  readonly key: string
  private readonly terms: Terms
  private readonly signature: Judgement

  constructor(terms: Terms, signature: Judgement) {
    this.terms = terms
    this.signature = signature
    this.key = String(signature.id)
  }

  operand(_: unknown, operand: Judgement): SignatureTyping | undefined {
    const derivation = new Derivation(this.terms)
    const [result, next, ...rest] = derivation.take(this.signature)!
    const given = derivation.take(operand)
    const signature = given && derivation.unify(next!, given[0]!) && derivation.conclude([result!, ...rest])
    return signature ? new SignatureTyping(this.terms, signature) : undefined
  }

  result(): Judgement {
    return this.signature
  }

  heeds(): boolean {
    return (this.signature.terms[0]!.has & LOCAL) !== 0
  }

  /** Aims with the result if it can, else with its first part, which a later form may take out. */
  wants(_: unknown, aim: Judgement | undefined): readonly Judgement[] {
    for (const sight of aim ? ["result", "part", undefined] : [undefined]) {
      const derivation = new Derivation(this.terms)
      const [result, next] = derivation.take(this.signature)!
      const from = sight === "part" ? derivation.open(result!).parts[0] : result
      const to = sight && derivation.take(aim!)?.[0]
      const wanted = (!sight || (from && to && derivation.unify(from, to))) && derivation.conclude([next!])
      if (wanted) return [wanted]
    }
    return []
  }
}
