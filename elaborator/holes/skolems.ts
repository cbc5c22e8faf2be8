/** An annotation's variable as the masks hold it: a base type that nothing else has, with all that may be assumed of it. */
import { type BaseType, baseType } from "../../src/solver/index.ts"
import { type Head, type Judgement, type Limit, type Term, type Terms, UNKNOWN, WRITTEN } from "./terms.ts"

/** A record's fields are the parts of its term. One that `isWritten` has yet to meet the definition that it belongs to. */
export interface Skolem extends BaseType {
  readonly bound: readonly BaseType[] | "record" | "none"
  readonly isWritten: boolean
}

export const skolem = (name: string, bound: Skolem["bound"], isWritten = false): Skolem => ({
  ...baseType(name),
  bound,
  isWritten,
})

export const isSkolem = (head: Head | undefined): head is Skolem =>
  typeof head === "object" && "bound" in head

export const isRecord = (head: Head | undefined): boolean =>
  head === "record" || (isSkolem(head) && head.bound === "record")

/** Whether a type with this head is in an Elem set. */
export function isAmong(head: Head, members: readonly BaseType[]): boolean {
  if (!isSkolem(head)) return members.includes(head as BaseType)
  return typeof head.bound !== "string" && head.bound.every((member) => members.includes(member))
}

/** A term with some of its shapes replaced, from the inside out. */
function mapSkolems(
  terms: Terms,
  term: Term,
  replace: (head: Skolem, term: Term) => Term,
  known?: Map<Term, Term>,
): Term {
  const done = known?.get(term)
  if (done) return done
  const map = (part: Term) => mapSkolems(terms, part, replace, known)
  let mapped = term
  if (term.kind === "variable" && term.limit.kind === "row") {
    const { head, labels, parts } = term.limit.row
    mapped = terms.variable(term.name, { kind: "row", row: terms.shape(head, labels, parts.map(map)) })
  } else if (term.kind === "shape") {
    mapped = terms.shape(term.head, term.labels, term.parts.map(map))
    if (isSkolem(term.head)) mapped = replace(term.head, mapped)
  }
  known?.set(term, mapped)
  return mapped
}

/** The variables of one definition's annotations. */
export class OwnSkolems {
  private readonly terms: Terms
  private readonly byName = new Map<Skolem, Skolem>()
  private readonly all = new Set<Skolem>()
  private readonly adopted = new WeakMap<object, Judgement>()

  constructor(terms: Terms) {
    this.terms = terms
  }

  /** An annotation with this definition's own variables in it. Each record that it writes is a new one. */
  adopt(annotation: Judgement, place: object): Judgement {
    const { terms, byName } = this
    const own = (head: Skolem, term: Term): Term => {
      if (!head.isWritten || term.kind !== "shape") return term
      if (!byName.has(head) || head.bound === "record") byName.set(head, skolem(head.name, head.bound))
      this.all.add(byName.get(head)!)
      return terms.shape(byName.get(head)!, term.labels, term.parts)
    }
    const adopt = (term: Term) => (term.has & WRITTEN ? mapSkolems(terms, term, own) : term)
    if (!this.adopted.has(place))
      this.adopted.set(
        place,
        terms.judgement(annotation.terms.map(adopt), annotation.assumptions.map(adopt), annotation.names),
      )
    return this.adopted.get(place)!
  }

  /** Whether one of them has escaped into what a judgement assumes of the variables outside. */
  escapesIn({ assumptions }: Judgement): boolean {
    let isFound = false
    const known = new Map<Term, Term>()
    for (const term of assumptions)
      mapSkolems(this.terms, term, (head, same) => ((isFound ||= this.all.has(head)), same), known)
    return isFound
  }

  /** A type with each of them as a variable of its own, named from `first` on. */
  quantify(type: Term, first: number): Term {
    const { terms } = this
    let name = first
    const variable = (head: Skolem, term: Term) =>
      this.all.has(head) ? terms.variable(name++, limitOf(terms, head, term)) : term
    return mapSkolems(terms, type, variable, new Map())
  }
}

function limitOf(terms: Terms, { bound }: Skolem, term: Term): Limit {
  if (typeof bound !== "string") return { kind: "elem", members: bound }
  return bound === "record" && term.kind === "shape"
    ? { kind: "row", row: terms.shape("record", term.labels, term.parts) }
    : UNKNOWN
}
