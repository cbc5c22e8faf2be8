import {
  type Judgement,
  type Limit,
  rowOf,
  type Shape,
  type Term,
  type Terms,
  type Variable,
} from "./terms.ts"

/** One step of typing: take some judgements, unify their terms, and conclude with a new judgement. */
export class Derivation {
  private readonly terms: Terms
  private readonly bindings = new Map<Variable, Term>()
  /** The program's variables among those that are bound. */
  private readonly assumed: Variable[] = []
  /** Pairs already being unified. Without them, shared and recursive types would take for ever. */
  private met: Set<string> | undefined
  private localCount = 0

  constructor(terms: Terms) {
    this.terms = terms
  }

  fresh(limit: Limit): Variable {
    return this.terms.variable(this.localCount++, limit)
  }

  /** A judgement's terms with local variables of their own, unless its assumptions contradict earlier ones. */
  take(judgement: Judgement): readonly Term[] | undefined {
    const offset = this.localCount
    this.localCount += judgement.localCount
    const isRenamed = offset > 0 && judgement.localCount > 0
    const own = isRenamed ? this.renamer((variable) => variable.name + offset, false) : (term: Term) => term
    for (const [variable, term] of judgement.assumptions)
      if (!this.unify(variable, own(term))) return undefined
    return isRenamed ? judgement.terms.map(own) : judgement.terms
  }

  /**
   * A judgement of the `kept` terms. There is none if that would leave a variable of a `dropped` term
   * unknown for ever, as in `seq_length([])`.
   */
  conclude(kept: readonly Term[], dropped: readonly Term[] = []): Judgement | undefined {
    const locals: Variable[] = []
    const canonical = this.renamer((variable) => locals.push(variable) - 1, true)
    const terms = kept.map(canonical)
    const assumptions = this.assumed
      .toSorted((left, right) => left.name - right.name)
      .map((variable) => [variable, canonical(variable)] as const)
    const localCount = locals.length
    dropped.forEach(canonical)
    if (locals.slice(localCount).some(({ limit }) => limit.kind === "unknown")) return undefined
    return this.terms.judgement(terms, assumptions, localCount)
  }

  /** What a term stands for, at its outermost level. */
  resolve(term: Term): Shape | Variable {
    for (;;) {
      const next =
        term.kind === "recursion" ? term.unfold() : term.kind === "variable" && this.bindings.get(term)
      if (!next) return term as Shape | Variable
      term = next
    }
  }

  /** A derivation in which a unification has failed is of no further use. */
  unify(one: Term, other: Term): boolean {
    const left = this.resolve(one)
    const right = this.resolve(other)
    if (left === right) return true
    if (left.kind === "variable")
      return right.kind === "variable" ? this.merge(left, right) : this.settle(left, right)
    if (right.kind === "variable") return this.settle(right, left)
    if (left.head !== right.head || left.parts.size !== right.parts.size) return false
    const pair = `${left.id} ${right.id}`
    if (this.met?.has(pair)) return true
    ;(this.met ??= new Set()).add(pair)
    return this.includes(left, right)
  }

  /** Whether a variable in a term passes the test. Cycles through a definition's name are not followed. */
  mentions(term: Term, test: (variable: Variable) => boolean): boolean {
    const pending = new Set([term])
    for (const next of pending) {
      if (next.kind === "recursion" || !next.hasVariables) continue
      const bound = next.kind === "variable" ? this.bindings.get(next) : undefined
      if (next.kind === "variable" && !bound && test(next)) return true
      for (const part of bound ? [bound] : (rowOf(next)?.parts.values() ?? [])) pending.add(part)
    }
    return false
  }

  /** Unifies each part of `some` with the part of `all` under the same label, which must be there. */
  private includes(all: Shape, some: Shape): boolean {
    for (const [label, part] of some.parts) {
      const twin = all.parts.get(label)
      if (!twin || !this.unify(twin, part)) return false
    }
    return true
  }

  private settle(variable: Variable, shape: Shape): boolean {
    const { limit } = variable
    if (limit.kind === "elem" && !limit.members.some((member) => member === shape.head)) return false
    if (limit.kind !== "row") return this.bind(variable, shape)
    return limit.row.head === shape.head && this.bind(variable, shape) && this.includes(shape, limit.row)
  }

  private merge(left: Variable, right: Variable): boolean {
    // The program's variable stays if it can, so that nothing needs to be assumed of it.
    const [older, newer] = left.name < right.name ? [left, right] : [right, left]
    const limit = this.meet(older.limit, newer.limit)
    if (!limit) return false
    const joint = [older, newer].find((variable) => variable.limit === limit) ?? this.fresh(limit)
    if (![older, newer].every((variable) => variable === joint || this.bind(variable, joint))) return false
    if (limit.kind !== "row") return true
    return [older, newer].every((variable) => this.includes(limit.row, rowOf(variable) ?? limit.row))
  }

  /** The limit that says all that both do. It is one of the two, the first for choice, if that does. */
  private meet(left: Limit, right: Limit): Limit | undefined {
    if (right.kind === "unknown") return left
    if (left.kind === "unknown") return right
    if (right.kind === "empty") return left
    if (left.kind === "empty") return right
    if (left.kind === "elem" && right.kind === "elem") {
      const members = left.members.filter((member) => right.members.includes(member))
      if (members.length === 0) return undefined
      return members.length === left.members.length ? left : { kind: "elem", members }
    }
    if (left.kind !== "row" || right.kind !== "row" || left.row.head !== right.row.head) return undefined
    const added = [...right.row.parts].filter(([label]) => !left.row.parts.has(label))
    if (added.length === 0) return left
    return { kind: "row", row: this.terms.shape(left.row.head, [...left.row.parts, ...added]) }
  }

  private bind(variable: Variable, term: Term): boolean {
    const mayOccur = variable.name < 0 || term.hasLocals || this.assumed.length > 0
    if (mayOccur && term.height > 1 && this.mentions(term, (inner) => inner === variable)) return false
    this.bindings.set(variable, term)
    if (variable.name < 0) this.assumed.push(variable)
    return true
  }

  /** Copies terms with new names for their local variables, looking through bindings if `resolving`. */
  private renamer(nameFor: (variable: Variable) => number, resolving: boolean): (term: Term) => Term {
    const copies = new Map<Term, Term>()
    const copyShape = ({ head, parts }: Shape) =>
      this.terms.shape(
        head,
        Array.from(parts, ([label, part]) => [label, copy(part)]),
      )
    const copy = (original: Term): Term => {
      if (original.kind === "recursion") return original
      const term = resolving ? this.resolve(original) : original
      if (!term.hasLocals) return term
      let made = copies.get(term)
      if (made) return made
      if (term.kind === "shape") made = copyShape(term)
      else {
        const { limit } = term
        const name = nameFor(term)
        made = this.terms.variable(
          name,
          limit.kind === "row" ? { kind: "row", row: copyShape(limit.row) } : limit,
        )
      }
      copies.set(term, made)
      return made
    }
    return copy
  }
}
