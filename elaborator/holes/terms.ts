/**
 * Types as the masks hold them: immutable and interned. A mask follows thousands of texts at once, each
 * with its own unifications, where the solver can hold only one state at a time.
 */
import { type BaseType, compareLabels } from "../../src/solver/types.ts"

interface Measured {
  readonly id: number
  readonly height: number
  /** How many items and fields a literal of it has at least, with those inside them. */
  readonly width: number
  readonly hasLocals: boolean
  readonly hasVariables: boolean
}

export type Head = BaseType | "tuple" | "record" | "variant" | "seq" | `named ${string}`

/** A constructor and its parts, under their labels or positions. Labels are sorted. */
export interface Shape extends Measured {
  readonly kind: "shape"
  readonly head: Head
  readonly parts: ReadonlyMap<string, Term>
}

/** What a variable may become. `empty` is anything, and `!` if nothing decides; a `row` may gain parts. */
export type Limit =
  | { readonly kind: "unknown" | "empty" }
  | { readonly kind: "elem"; readonly members: readonly BaseType[] }
  | { readonly kind: "row"; readonly row: Shape }

/** A local variable belongs to one expression. The others are the program's, and have negative names. */
export interface Variable extends Measured {
  readonly kind: "variable"
  readonly name: number
  readonly limit: Limit
}

export interface Recursion extends Measured {
  readonly kind: "recursion"
  unfold(): Term
}

export type Term = Shape | Variable | Recursion

/**
 * Some types, and what was assumed of the program's variables to get them: if `n` is any unsigned
 * integer, `n + 1u8` is a U8 provided that `n` is. Local variables are numbered in order of appearance.
 */
export interface Judgement {
  readonly id: number
  readonly terms: readonly Term[]
  readonly assumptions: readonly (readonly [Variable, Term])[]
  readonly localCount: number
}

export const UNKNOWN: Limit = { kind: "unknown" }

/** Remembers the answers to numbered questions about judgements. */
export class Answers<Answer> {
  private readonly known = new Map<Judgement, Map<number, Answer>>()

  of(judgement: Judgement, question: number, find: () => Answer): Answer {
    let answers = this.known.get(judgement)
    if (!answers) this.known.set(judgement, (answers = new Map()))
    if (!answers.has(question)) answers.set(question, find())
    return answers.get(question)!
  }
}

/** Makes terms and judgements, each of them once. */
export class Terms {
  /** What is left of each signature when it has taken an operand. */
  readonly applications: Answers<Judgement | undefined> = new Answers()
  private readonly terms = new Map<string, Term>()
  private readonly judgements = new Map<string, Judgement>()
  private readonly bases = new Map<BaseType, Shape>()
  /** By limit and name. A variable is renamed far more often than it gets a new limit. */
  private readonly variables = new WeakMap<Limit, Map<number, Variable>>()
  private count = 0

  /** How many terms and judgements there are. */
  get size(): number {
    return this.count
  }

  base(head: BaseType): Shape {
    let shape = this.bases.get(head)
    if (!shape) this.bases.set(head, (shape = { kind: "shape", head, parts: new Map(), ...this.measure([]) }))
    return shape
  }

  /** A constructor whose parts are known by position. */
  applied(head: Exclude<Head, BaseType>, parts: readonly Term[]): Shape {
    return this.shape(
      head,
      parts.map((part, index) => [String(index), part]),
    )
  }

  shape(head: Head, entries: readonly (readonly [string, Term])[]): Shape {
    if (typeof head !== "string") return this.base(head)
    const isLabelled = head === "record" || head === "variant"
    const sorted = isLabelled ? entries.toSorted(([left], [right]) => compareLabels(left, right)) : entries
    let key: string = head
    for (const [label, part] of sorted) key += ` ${label.length}:${label}${part.id}`
    return this.intern<Shape>(key, () => ({
      kind: "shape",
      head,
      parts: new Map(sorted),
      ...this.measure(
        sorted.map(([, part]) => part),
        head === "tuple" || head === "record",
      ),
    }))
  }

  variable(name: number, limit: Limit): Variable {
    if (limit.kind === "row") return this.internVariable(name, limit)
    let byName = this.variables.get(limit)
    if (!byName) this.variables.set(limit, (byName = new Map()))
    let variable = byName.get(name)
    if (!variable) byName.set(name, (variable = this.internVariable(name, limit)))
    return variable
  }

  private internVariable(name: number, limit: Limit): Variable {
    const inner = limit.kind === "elem" ? limit.members.map((member) => this.base(member)) : []
    if (limit.kind === "row") inner.push(limit.row)
    const ids = inner.map((term) => term.id).sort((left, right) => left - right)
    return this.intern<Variable>(`?${name} ${limit.kind} ${ids.join(" ")}`, () => ({
      kind: "variable",
      name,
      limit,
      id: this.count++,
      height: limit.kind === "row" ? limit.row.height : 1,
      width: 1,
      hasLocals: name >= 0,
      hasVariables: true,
    }))
  }

  recursion(unfold: () => Term): Recursion {
    return { kind: "recursion", unfold, ...this.measure([]) }
  }

  judgement(terms: readonly Term[], assumptions: Judgement["assumptions"] = [], localCount = 0): Judgement {
    let key = ""
    for (const { id } of terms) key += `${id},`
    for (const [variable, { id }] of assumptions) key += `${variable.id}=${id},`
    let judgement = this.judgements.get(key)
    if (!judgement)
      this.judgements.set(key, (judgement = { id: this.count++, terms, assumptions, localCount }))
    return judgement
  }

  private intern<Made extends Term>(key: string, make: () => Made): Made {
    let term = this.terms.get(key)
    if (!term) this.terms.set(key, (term = make()))
    return term as Made
  }

  private measure(parts: readonly Term[], needsAll = false): Measured {
    return {
      id: this.count++,
      height: 1 + parts.reduce((height, part) => Math.max(height, part.height), 0),
      width: needsAll ? parts.reduce((width, part) => width + part.width, 1) : 1,
      hasLocals: parts.some((part) => part.hasLocals),
      hasVariables: parts.some((part) => part.hasVariables),
    }
  }
}

/** The parts that a term is known to have, if it is or must become a shape. */
export function rowOf(term: Term): Shape | undefined {
  if (term.kind === "recursion") return rowOf(term.unfold())
  if (term.kind === "shape") return term
  return term.limit.kind === "row" ? term.limit.row : undefined
}

/** Whether a variable is the text's own, and nothing in the text has said anything of it yet. */
export function isUndecided({ name, limit }: Variable): boolean {
  return name >= 0 && limit.kind === "unknown"
}
