/** Runs a primitive's declared rule on terms, so that masks and the checker type it by the same words. */
import { mapSubtrees } from "../../src/language/children.ts"
import type { Primitive, Typing } from "../../src/language/index.ts"
import type { Labelled, Term as SolverTerm, UVar } from "../../src/solver/index.ts"
import { Derivation } from "./derivation.ts"
import { type Judgement, type Limit, type Term, type Terms, UNKNOWN } from "./terms.ts"
import { Translation } from "./translation.ts"

/** Stands for a subtree that is still to be written. */
export const BLANK: unique symbol = Symbol("blank")

/**
 * Types a primitive whose subtrees are judgements or blanks. The terms of the answer are the result and
 * then the blanks, in order. There is no answer if the rule fails or binds names. If it looks one up,
 * that must be a variable, of the type `named`.
 */
export function applyRule(
  terms: Terms,
  primitive: Primitive,
  args: readonly unknown[],
  named?: Judgement,
): Judgement | undefined {
  const typing = new RuleTyping(terms, named)
  const { derivation } = typing
  const self = typing.fresh()
  const kept = [typing.termOf(self)]
  const given: Term[] = []
  const variableFor = (subtree: Judgement | typeof BLANK): UVar => {
    const term = subtree === BLANK ? derivation.fresh(UNKNOWN) : derivation.take(subtree)?.[0]
    if (!term) return typing.fail()
    ;(subtree === BLANK ? kept : given).push(term)
    return typing.variableOf(term)
  }
  primitive.rule(
    typing,
    self,
    ...primitive.children.map(({ form }, at) => mapSubtrees(form, args[at], variableFor)),
  )
  return typing.holds ? derivation.conclude(kept, given) : undefined
}

class RuleTyping implements Typing {
  readonly derivation: Derivation
  holds = true
  private readonly terms: Terms
  private readonly translation: Translation
  private readonly variables: Term[] = []
  private readonly variable: Judgement | undefined

  constructor(terms: Terms, variable: Judgement | undefined) {
    this.variable = variable
    this.terms = terms
    this.derivation = new Derivation(terms)
    this.translation = new Translation(terms, (limit) => this.derivation.fresh(limit))
  }

  termOf(term: SolverTerm): Term {
    return typeof term === "number" ? this.variables[term]! : this.translation.termOf(term)
  }

  variableOf(term: Term): UVar {
    return this.variables.push(term) - 1
  }

  equiv(left: SolverTerm, right: SolverTerm): void {
    this.holds &&= this.derivation.unify(this.termOf(left), this.termOf(right))
  }

  elem(subject: UVar, { members }: Parameters<Typing["elem"]>[1]): void {
    this.equiv(subject, this.limited({ kind: "elem", members }))
  }

  projIndex(tuple: UVar, index: number, item: SolverTerm): void {
    this.equiv(tuple, this.row("tuple", String(index), item))
  }

  projField(record: UVar, label: string, field: SolverTerm): void {
    this.equiv(record, this.row("record", label, field))
  }

  projElem(seq: UVar, element: SolverTerm): void {
    this.equiv(seq, this.seq(element))
  }

  fresh(): UVar {
    return this.limited(UNKNOWN)
  }

  tuple(items: readonly SolverTerm[]): UVar {
    return this.applied("tuple", items)
  }

  record(fields: readonly Labelled<SolverTerm>[]): UVar {
    const entries = fields.map(({ label, value }) => [label, this.termOf(value)] as const)
    return this.variableOf(this.terms.shape("record", entries))
  }

  seq(element: SolverTerm): UVar {
    return this.applied("seq", [element])
  }

  option(value: SolverTerm): UVar {
    return this.named("Option", [value])
  }

  named(name: string, args: readonly SolverTerm[]): UVar {
    return this.applied(`named ${name}`, args)
  }

  variant(label: string, payload: SolverTerm): UVar {
    return this.row("variant", label, payload)
  }

  ignore(): void {}

  /** A mask writes no binders, so only the types must agree. The node's variable is the first. */
  alternatives(patterns: readonly UVar[]): void {
    for (const pattern of patterns) this.equiv(0, pattern)
  }

  readonly report = (): void => void (this.holds = false)
  readonly lambda = this.report
  readonly bind = this.report
  readonly match = this.report
  readonly declare = this.report
  readonly call = this.report
  readonly hole = this.report

  lookup(): UVar {
    const term = this.variable && this.derivation.take(this.variable)?.[0]
    return term ? this.variableOf(term) : this.fail()
  }

  fail(): UVar {
    this.holds = false
    return this.fresh()
  }

  private limited(limit: Limit): UVar {
    return this.variableOf(this.derivation.fresh(limit))
  }

  private row(head: "tuple" | "record" | "variant", label: string, part: SolverTerm): UVar {
    return this.limited({ kind: "row", row: this.terms.shape(head, [[label, this.termOf(part)]]) })
  }

  private applied(head: Parameters<Terms["applied"]>[0], parts: readonly SolverTerm[]): UVar {
    return this.variableOf(
      this.terms.applied(
        head,
        parts.map((part) => this.termOf(part)),
      ),
    )
  }
}
