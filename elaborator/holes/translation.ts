import {
  type Bound,
  elemSet,
  emptyType,
  holeType,
  type Labelled,
  type UType,
} from "../../src/solver/index.ts"
import { skolem } from "./skolems.ts"
import {
  EMPTY,
  type Judgement,
  type Limit,
  type Recursion,
  rowOf,
  type Shape,
  type Term,
  type Terms,
  UNKNOWN,
} from "./terms.ts"

/** Masks work on types by recursion. What lies deeper than this is taken as unknown. */
const TYPE_DEPTH_LIMIT = 100

/** Turns the solver's types into terms. Types that are one object share their variables. */
export class Translation {
  /** Whether some type was too deep. */
  isCut = false
  private readonly terms: Terms
  private readonly variable: (limit: Limit, type?: UType) => Term
  private readonly known = new Map<UType, Term>()
  private readonly recursions = new Map<UType, Recursion>()
  private readonly unfolded: [Recursion, UType][] = []
  private depth = 0

  private readonly outer:
    | {
        readonly translation: Translation
        isQuantified(variable: UType): boolean
        readonly listed: readonly UType[] | undefined
      }
    | undefined

  /** `variable` makes the term for a variable that is not rigid. */
  constructor(terms: Terms, variable: (limit: Limit, type?: UType) => Term, outer?: Translation["outer"]) {
    this.terms = terms
    this.variable = variable
    this.outer = outer
  }

  /** Some types whose `quantified` variables are new at each use. By default those are all that this has not met yet. */
  schemeOf(types: readonly UType[], quantified?: readonly UType[]): Judgement {
    if (quantified?.length === 0) return this.terms.judgement(types.map((type) => this.termOf(type)))
    let count = 0
    const inner = new Translation(this.terms, (limit) => this.terms.variable(count++, limit), {
      translation: this,
      listed: quantified,
      isQuantified: (variable) => quantified?.includes(variable) ?? !this.known.has(variable),
    })
    const judgement = this.terms.judgement(types.map((type) => inner.termOf(type)))
    this.isCut ||= inner.isCut
    return judgement
  }

  termOf(type: UType): Term {
    const term = this.part(type)
    for (let next; (next = this.unfolded.pop());) next[0].target = this.plain(next[1])
    return this.recursions.get(type) ?? term
  }

  /** The type that a term was made from, if it was. */
  sourceOf(term: Term): UType | undefined {
    for (const [type, known] of this.known) if (known === term) return type
    return undefined
  }

  private part(type: UType): Term {
    if (type.kind !== "recursive") return this.recursions.get(type) ?? this.plain(type)
    const whole = type.unfold()
    const listed = this.outer?.listed
    // A recursion can have no variables of its own, so that of a generic definition is an opaque type with those as arguments.
    if (listed?.includes(whole)) {
      const args = listed.filter(({ kind }) => kind === "var").map((each) => this.plain(each))
      return this.terms.applied(`named recursive ${type.name}`, args)
    }
    if (!this.recursions.has(whole)) {
      this.recursions.set(whole, this.terms.recursion())
      this.unfolded.push([this.recursions.get(whole)!, whole])
    }
    return this.recursions.get(whole)!
  }

  private plain(type: UType): Term {
    if (type.kind === "hole" || type.kind === "empty")
      return this.variable(type.kind === "hole" ? UNKNOWN : EMPTY)
    let term = this.known.get(type)
    if (term && term.height + this.depth <= TYPE_DEPTH_LIMIT) return term
    if (term || this.depth >= TYPE_DEPTH_LIMIT) {
      this.isCut = true
      return this.variable(UNKNOWN)
    }
    this.depth++
    this.known.set(type, (term = this.outermost(type)))
    this.depth--
    return term
  }

  private outermost(type: Exclude<UType, { kind: "hole" | "empty" }>): Term {
    const { terms } = this
    const parts = (types: readonly UType[]) => types.map((each) => this.part(each))
    const isVariable = type.kind === "var" || (type.kind === "variant" && type.open)
    if (isVariable && this.outer && !this.outer.isQuantified(type)) return this.outer.translation.termOf(type)
    switch (type.kind) {
      case "base":
        return terms.base(type)
      case "var": {
        const { bound } = type
        if (bound.kind !== "rigid" || this.outer) return this.variable(this.limitOf(bound), type)
        const { name, within } = bound
        if (within?.kind === "record") return this.row(skolem(name, "record"), within.fields)
        return terms.base(skolem(name, within?.kind === "elem" ? within.set.members : "none"))
      }
      case "tuple":
        return terms.applied("tuple", parts(type.items))
      case "seq":
        return terms.applied("seq", parts([type.element]))
      case "named":
        return terms.applied(`named ${type.name}`, parts(type.args))
      case "record":
        return this.row("record", type.fields)
      case "variant":
        return type.open
          ? this.variable({ kind: "row", row: this.row("variant", type.cases) }, type)
          : this.row("variant", type.cases)
      case "recursive":
        return this.part(type)
    }
  }

  private limitOf(bound: Bound): Limit {
    switch (bound.kind) {
      case "rigid":
        return bound.within ? this.limitOf(bound.within) : UNKNOWN
      case "elem":
        return { kind: "elem", members: bound.set.members }
      case "record":
        return { kind: "row", row: this.row("record", bound.fields) }
      case "tuple":
        return {
          kind: "row",
          row: this.row(
            "tuple",
            bound.items.map(({ index, value }) => ({ label: String(index), value })),
          ),
        }
      default:
        return bound
    }
  }

  private row(head: Shape["head"], fields: readonly Labelled<UType>[]): Shape {
    return this.terms.shape(
      head,
      fields.map(({ label }) => label),
      fields.map(({ value }) => this.part(value)),
    )
  }
}

/** A term as a type to show or to give to a rule. `sourceOf` has the first say about each part. */
export function typeOf(term: Term, sourceOf?: (term: Term) => UType | undefined): UType {
  const source = sourceOf?.(term)
  if (source) return source
  if (term.kind === "recursion") return typeOf(term.target, sourceOf)
  const row = rowOf(term)
  if (!row) {
    const limit = term.kind === "variable" ? term.limit : UNKNOWN
    if (limit.kind !== "elem") return limit.kind === "empty" ? emptyType : holeType
    return {
      kind: "var",
      id: -1,
      bound: { kind: "elem", set: elemSet(limit.members), default: limit.members[0]! },
    }
  }
  const { head } = row
  const items = row.parts.map((part) => typeOf(part, sourceOf))
  const fields = row.labels.map((label, at) => ({ label, value: items[at]! }))
  if (typeof head !== "string") return head
  if (head === "record") return { kind: head, fields }
  if (head === "variant") return { kind: head, cases: fields, open: term !== row }
  if (head === "tuple") return { kind: head, items }
  return head === "seq"
    ? { kind: head, element: items[0]! }
    : { kind: "named", name: head.slice("named ".length), args: items }
}
