import { baseType, type Bound, elemSet, holeType, type Labelled, type UType } from "../../src/solver/index.ts"
import { type Limit, rowOf, type Term, type Terms, UNKNOWN } from "./terms.ts"

/** Masks work on types by recursion. What lies deeper than this is taken as unknown. */
const TYPE_DEPTH_LIMIT = 100

/** Turns the solver's types into terms. Types that are one object share their variables. */
export class Translation {
  /** Every field and case label met. */
  readonly labels: Set<string> = new Set()
  /** Whether some type was too deep. */
  isCut = false
  private readonly terms: Terms
  private readonly variable: (limit: Limit, type?: UType) => Term
  private readonly known = new Map<UType, Term>()
  private readonly recursions: (() => Term)[] = []
  private depth = 0

  /** `variable` makes the term for a variable. That of a rigid one is limited to a base type of its own. */
  constructor(terms: Terms, variable: (limit: Limit, type?: UType) => Term) {
    this.terms = terms
    this.variable = variable
  }

  termOf(type: UType): Term {
    const term = this.part(type)
    // Unfolded now, so that their labels are known before any text is read.
    while (this.recursions.length > 0) this.recursions.pop()!()
    return term
  }

  /** A term as a type to show: the very one that it was made from, if it was. */
  typeOf(term: Term): UType {
    for (const [type, known] of this.known) if (known === term) return type
    if (term.kind === "recursion") return this.typeOf(term.unfold())
    const row = rowOf(term)
    if (!row) {
      const members = term.kind === "variable" && term.limit.kind === "elem" ? term.limit.members : undefined
      return members
        ? { kind: "var", id: -1, bound: { kind: "elem", set: elemSet(members), default: members[0]! } }
        : holeType
    }
    const { head } = row
    const fields = Array.from(row.parts, ([label, part]) => ({ label, value: this.typeOf(part) }))
    const items = fields.map(({ value }) => value)
    if (typeof head !== "string") return head
    if (head === "record") return { kind: head, fields }
    if (head === "variant") return { kind: head, cases: fields, open: term !== row }
    if (head === "tuple") return { kind: head, items }
    return head === "seq"
      ? { kind: head, element: items[0]! }
      : { kind: "named", name: head.slice("named ".length), args: items }
  }

  private part(type: UType): Term {
    if (type.kind === "hole" || type.kind === "empty") {
      return this.variable(type.kind === "hole" ? UNKNOWN : { kind: "empty" })
    }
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
    switch (type.kind) {
      case "base":
        return terms.base(type)
      case "var":
        return this.variable(this.limitOf(type.bound), type)
      case "tuple":
        return terms.applied("tuple", this.parts(type.items))
      case "seq":
        return terms.applied("seq", this.parts([type.element]))
      case "named":
        return terms.applied(`named ${type.name}`, this.parts(type.args))
      case "record":
        return terms.shape("record", this.entries(type.fields))
      case "variant": {
        const row = terms.shape("variant", this.entries(type.cases))
        return type.open ? this.variable({ kind: "row", row }, type) : row
      }
      case "recursive": {
        const unfold = () => this.known.get(type.unfold()) ?? this.part(type.unfold())
        this.recursions.push(unfold)
        return terms.recursion(unfold)
      }
    }
  }

  private limitOf(bound: Bound): Limit {
    switch (bound.kind) {
      case "rigid":
        return { kind: "elem", members: [baseType(bound.name)] }
      case "elem":
        return { kind: "elem", members: bound.set.members }
      case "record":
        return { kind: "row", row: this.terms.shape("record", this.entries(bound.fields)) }
      case "tuple": {
        const entries = bound.items.map(({ index, value }) => [String(index), this.part(value)] as const)
        return { kind: "row", row: this.terms.shape("tuple", entries) }
      }
      default:
        return bound
    }
  }

  private parts(types: readonly UType[]): Term[] {
    return types.map((type) => this.part(type))
  }

  private entries(fields: readonly Labelled<UType>[]): [string, Term][] {
    for (const { label } of fields) this.labels.add(label)
    return fields.map(({ label, value }) => [label, this.part(value)])
  }
}
