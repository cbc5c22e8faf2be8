import type { Typing } from "../../src/inhabitation/engine/dialect.ts"
import { Derivation } from "./derivation.ts"
import { isUndecided, type Judgement, rowOf, type Term, type Terms } from "./terms.ts"

/** The role of an operand that may be followed by more of the same type, as in a sequence. */
export const REPEATED = "repeated"

/**
 * A primitive part-way through its operands. Its judgement holds the result and then the operands still
 * to come, so that it forgets all that no longer matters.
 */
export class SignatureTyping implements Typing<Judgement> {
  readonly key: string
  readonly open: boolean
  private readonly terms: Terms
  private readonly signature: Judgement
  private readonly mustDecide: boolean

  /** Unless `mustDecide`, an operand's type may stay partly unknown, as in a polymorphic language. */
  constructor(terms: Terms, signature: Judgement, mustDecide = true) {
    this.mustDecide = mustDecide
    this.terms = terms
    this.signature = signature
    this.key = String(signature.id)
    this.open = signature.terms[0]!.hasLocals
  }

  operand(role: unknown, operand: Judgement): SignatureTyping | undefined {
    const { terms, mustDecide } = this
    const isRepeated = role === REPEATED
    const question = 4 * operand.id + (isRepeated ? 2 : 0) + (mustDecide ? 1 : 0)
    // Most operators share one of a few signatures, and each is tried on every type at every level.
    const signature = terms.applications.of(this.signature, question, () => {
      const derivation = new Derivation(terms)
      const [result, next, ...rest] = derivation.take(this.signature)!
      const given = derivation.take(operand)
      if (!given || !derivation.unify(next!, given[0]!)) return undefined
      return derivation.conclude(
        isRepeated ? [result!, next!, ...rest] : [result!, ...rest],
        mustDecide ? given : [],
      )
    })
    return signature && new SignatureTyping(terms, signature, mustDecide)
  }

  result(): Judgement | undefined {
    const derivation = new Derivation(this.terms)
    const [result, ...unused] = derivation.take(this.signature)!
    return derivation.conclude([result!], unused)
  }

  foresee(): Judgement | undefined {
    const { terms, assumptions } = this.signature
    return this.open || assumptions.length > 0 ? undefined : this.terms.judgement([terms[0]!])
  }

  /** Aims with the result if it can, else with its element, since `[x]` can become `[x][0]`. */
  wants(_role: unknown, aim: Judgement | undefined): readonly Judgement[] {
    const sights = [(result: Term) => result, (result: Term) => rowOf(result)?.parts.get("0"), undefined]
    for (const sight of aim ? sights : [undefined]) {
      const derivation = new Derivation(this.terms)
      const [result, next] = derivation.take(this.signature)!
      const [from, to] = [sight?.(result!), sight && derivation.take(aim!)?.[0]]
      if (!sight || (from && to && derivation.unify(from, to))) return [derivation.conclude([next!])!]
    }
    return []
  }

  /** Only a later item can tell what `[none]` is a sequence of. */
  wantsMore(aim: Judgement | undefined): boolean {
    if (this.signature.terms.length < 2) return false
    const next = this.wants(REPEATED, aim)[0]!.terms[0]!
    return new Derivation(this.terms).mentions(next, isUndecided)
  }
}
