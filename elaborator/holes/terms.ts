/**
 * Types as the masks hold them: immutable and interned. A mask follows thousands of texts at once, each
 * with its own unifications, where the solver can hold only one state at a time.
 */
import type { BaseType } from "../../src/solver/index.ts"

/** What a term has in it, as bits. */
export const LOCAL = 1
export const BOUND = 2
/** A variable that may come to have parts, or more of them. */
export const OPEN = 4
/** An annotation's variable, and one that belongs to no definition yet. */
export const RIGID = 8
export const WRITTEN = 16

interface Measured {
  readonly id: number
  readonly height: number
  /** How many items and fields a literal of it has at least, with those inside them. */
  readonly width: number
  readonly has: number
}

export type RowHead = "tuple" | "record" | "variant"
export type Head = BaseType | RowHead | "seq" | `named ${string}`

/** A constructor and its parts, under their labels or positions. */
export interface Shape extends Measured {
  readonly kind: "shape"
  readonly head: Head
  readonly labels: readonly string[]
  readonly parts: readonly Term[]
}

/** What a variable may become. `empty` is anything, and `!` if nothing decides; a `row` may gain parts. */
export type Limit =
  | { readonly kind: "unknown" | "empty" }
  | { readonly kind: "elem"; readonly members: readonly BaseType[] }
  | { readonly kind: "row"; readonly row: Shape }

/**
 * A local variable belongs to one judgement, and its name is not negative. The others are outer: those of the
 * program, and below `FIRST_BOUND` those in the types of the names that the text itself has bound.
 */
export interface Variable extends Measured {
  readonly kind: "variable"
  readonly name: number
  readonly limit: Limit
}

export const FIRST_BOUND: number = -(2 ** 29)

/** The type of a recursive definition, which alone may contain itself. */
export interface Recursion extends Measured {
  readonly kind: "recursion"
  /** Set as soon as it is known. */
  target: Term
}

export type Term = Shape | Variable | Recursion

/**
 * Some types, and what was assumed of the outer variables to get them: if `n` is any unsigned integer, `n + 1u8`
 * is a U8 provided that `n` is. Local variables are numbered in order of appearance.
 */
export interface Judgement {
  readonly id: number
  readonly terms: readonly Term[]
  /** Each variable is followed by what it equals. */
  readonly assumptions: readonly Term[]
  /** For a pattern, the names that it binds. Their types follow its own. */
  readonly names: readonly string[]
  readonly has: number
}

export const UNKNOWN: Limit = { kind: "unknown" }
export const EMPTY: Limit = { kind: "empty" }
const NONE: readonly never[] = []

const positions: string[][] = []

/** The labels of so many items. */
export const positionsOf = (length: number): readonly string[] =>
  (positions[length] ??= Array.from({ length }, (_, at) => String(at)))

function mix(hash: number, value: number): number {
  const mixed = Math.imul(Math.imul(hash, 31) + value, 0x9e3779b1)
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff
}

function areSame<Item>(left: readonly Item[], right: readonly Item[]): boolean {
  if (left.length !== right.length) return false
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return false
  return true
}

/** Makes terms and judgements, each of them once. */
export class Terms {
  /** By a hash of their parts. Those that collide take the next free one. */
  private readonly terms = new Map<number, Term>()
  private readonly judgements = new Map<number, Judgement>()
  private readonly numbers = new Map<Head | string, number>()
  private count = 0
  /** Whether a type that nothing decides is an error, as it is where there are no type variables. */
  readonly isStrict: boolean

  constructor(isStrict: boolean) {
    this.isStrict = isStrict
  }

  /** How many terms and judgements there are. */
  get size(): number {
    return this.count
  }

  base(head: BaseType): Shape {
    return this.shape(head, NONE, NONE)
  }

  /** A constructor whose parts are known by position. */
  applied(head: Head, parts: readonly Term[]): Shape {
    return this.shape(head, positionsOf(parts.length), parts)
  }

  shape(head: Head, labels: readonly string[], parts: readonly Term[]): Shape {
    const isPositional = labels === positions[labels.length]
    if (!isPositional && labels.some((label, at) => at > 0 && labels[at - 1]! > label)) {
      const order = [...labels.keys()].sort((left, right) => (labels[left]! < labels[right]! ? -1 : 1))
      return this.shape(
        head,
        order.map((at) => labels[at]!),
        order.map((at) => parts[at]!),
      )
    }
    let hash = this.numberOf(head)
    for (let at = 0; at < parts.length; at++)
      hash = mix(
        head !== "record" && head !== "variant" ? hash : mix(hash, this.numberOf(labels[at]!)),
        parts[at]!.id,
      )
    for (let known; (known = this.terms.get(hash)); hash++) {
      if (
        known.kind === "shape" &&
        known.head === head &&
        areSame(known.parts, parts) &&
        areSame(known.labels, labels)
      )
        return known
    }
    let [height, width, has] = [
      0,
      1,
      typeof head === "object" && "isWritten" in head ? RIGID | (head.isWritten ? WRITTEN : 0) : 0,
    ]
    for (const part of parts) {
      height = Math.max(height, part.height)
      has |= part.has
      if (head === "tuple" || head === "record") width += part.width
    }
    const shape: Shape = {
      kind: "shape",
      id: this.count++,
      height: height + 1,
      width,
      has,
      head,
      labels,
      parts,
    }
    this.terms.set(hash, shape)
    return shape
  }

  variable(name: number, limit: Limit): Variable {
    let hash = mix(name & 0x3fffffff, limit.kind === "row" ? limit.row.id + 8 : limit.kind.length)
    if (limit.kind === "elem") for (const member of limit.members) hash = mix(hash, this.numberOf(member))
    for (let known; (known = this.terms.get(hash)); hash++) {
      if (known.kind === "variable" && known.name === name && isSameLimit(known.limit, limit)) return known
    }
    const row = limit.kind === "row" ? limit.row : undefined
    const has =
      (name >= 0 ? LOCAL : name <= FIRST_BOUND ? BOUND : 0) |
      (limit.kind === "elem" ? 0 : OPEN) |
      (row?.has ?? 0)
    const variable: Variable = {
      kind: "variable",
      id: this.count++,
      height: row?.height ?? 1,
      width: row?.width ?? 1,
      has,
      name,
      limit,
    }
    this.terms.set(hash, variable)
    return variable
  }

  recursion(target?: Term): Recursion {
    return {
      kind: "recursion",
      id: this.count++,
      height: target?.height ?? 1,
      width: target?.width ?? 1,
      has: 0,
      target: target!,
    }
  }

  judgement(
    terms: readonly Term[],
    assumptions: readonly Term[] = NONE,
    names: readonly string[] = NONE,
  ): Judgement {
    let [hash, has] = [terms.length, 0]
    for (const each of [terms, assumptions]) {
      for (const term of each) {
        hash = mix(hash, term.id)
        has |= term.has
      }
    }
    for (const name of names) hash = mix(hash, this.numberOf(name))
    for (let known; (known = this.judgements.get(hash)); hash++) {
      if (
        areSame(known.terms, terms) &&
        areSame(known.assumptions, assumptions) &&
        areSame(known.names, names)
      )
        return known
    }
    const judgement = { id: this.count++, terms, assumptions, names, has }
    this.judgements.set(hash, judgement)
    return judgement
  }

  private numberOf(key: Head | string): number {
    let number = this.numbers.get(key)
    if (number === undefined) this.numbers.set(key, (number = mix(this.numbers.size + 1, 1)))
    return number
  }
}

function isSameLimit(left: Limit, right: Limit): boolean {
  if (left.kind === "row") return right.kind === "row" && left.row === right.row
  return left.kind === "elem"
    ? right.kind === "elem" && areSame(left.members, right.members)
    : left.kind === right.kind
}

/** The parts that a term is known to have, if it is or must become a shape. */
export function rowOf(term: Term): Shape | undefined {
  if (term.kind === "recursion") return rowOf(term.target)
  if (term.kind === "shape") return term
  return term.limit.kind === "row" ? term.limit.row : undefined
}

/** The variables in some terms that may come to have parts. A recursive type is not looked into. */
export function openVariablesIn(terms: Iterable<Term>): Set<Variable> {
  const found = new Set<Variable>()
  const pending = new Set(terms)
  for (const term of pending) {
    if (!(term.has & OPEN)) continue
    if (term.kind === "variable") found.add(term)
    for (const part of rowOf(term)?.parts ?? NONE) pending.add(part)
  }
  return found
}

/** Whether nothing is known of a variable, or it is a tuple with an item that nothing mentions. */
export function isVague({ limit }: Variable): boolean {
  return limit.kind === "row" ? hasGap(limit.row) : limit.kind === "unknown"
}

export const hasGap = ({
  head,
  labels,
}: {
  readonly head: Head | undefined
  readonly labels: readonly string[]
}): boolean => head === "tuple" && labels.some((label) => Number(label) >= labels.length)
