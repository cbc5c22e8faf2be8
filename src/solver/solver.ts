import { arrayOf } from "./arrays.ts"
import { deepen, generalize, type Instance, instantiate, lowerParts, type Scheme } from "./levels.ts"
import { type Reifier, type ReifyOptions, StoreReifier } from "./reify.ts"
import { Applied, type Key, partsOf, Row, type Shape } from "./shape.ts"
import { type Mark, Store } from "./store.ts"
import {
  type BaseType,
  type ElemSet,
  type Labelled,
  repeatedLabel,
  type Term,
  type UType,
  type UVar,
} from "./types.ts"
import { type Clash, type Link, Unifier } from "./unify.ts"

/** A constraint that could not hold. It was left out, and changed nothing. */
export interface Conflict {
  readonly origin: number
  readonly expected: UVar
  readonly found: UVar
  readonly clash: Clash
}

/** A state to which a solver can return. Only `Solver.snapshot` makes one. */
export interface Snapshot {
  /** @internal */
  readonly mark: Mark
  /** @internal */
  readonly links: number
}

/** How a variable came by its type. */
export interface Explanation {
  /** The equivalences that lead from the variable to the one whose type was stated. */
  readonly links: readonly Link[]
  /** The origin of that statement. */
  readonly origin: number
}

/** How a solver starts. */
export interface SolverOptions {
  /** Makes `?0` up to this count at once, for a caller that numbers its nodes. Each is its own origin. */
  readonly variables?: number | undefined
  /** Keeps what `explain` needs. */
  readonly trace?: boolean | undefined
}

/**
 * Solves Equiv, Elem and Proj constraints as they are stated. Whether they all hold, and the types
 * they give, do not depend on their order. Each returns a `Conflict` if it cannot hold.
 */
export class Solver {
  /** Recorded with every variable and constraint. Set it to what is being checked, such as a node's number. It is -1 until then. */
  origin = -1
  private readonly store: Store
  private readonly unifier: Unifier
  private readonly snapshots: Snapshot[] = []

  constructor({ variables = 0, trace = false }: SolverOptions = {}) {
    this.store = new Store(variables)
    this.unifier = new Unifier(this.store, trace)
  }

  /** How many variables there are. */
  get size(): number {
    return this.store.size
  }

  /** A variable of which nothing is known. */
  fresh(): UVar {
    return this.store.add(this.origin)
  }

  /** A variable for `(A, B, ...)`. */
  tuple(items: readonly Term[]): UVar {
    return this.row("tuple", false, undefined, this.variables(items))
  }

  /** A variable for `{a: A, ...}`. A repeated label is a `RangeError`. The record whose first field is oldest orders them. */
  record(fields: readonly Labelled<Term>[]): UVar {
    return this.labelled("record", false, fields)
  }

  /** A variable for `<a: A | ...>`. A repeated label is a `RangeError`. Open sets merge; a closed one gains no label. */
  variant(cases: readonly Labelled<Term>[], open = true): UVar {
    return this.labelled("variant", open, cases)
  }

  /** A variable for `[T]`. */
  seq(element: Term): UVar {
    return this.applied(undefined, [this.variable(element)])
  }

  /** A variable for `Name<A, ...>`, which equals only a type of the same name and arguments. */
  named(name: string, args: readonly Term[]): UVar {
    return this.applied(name, this.variables(args))
  }

  /** The variable itself, or a new one for a type. A `var` in the type must be of this solver. */
  variable(term: Term): UVar {
    if (typeof term === "number") return term
    if (term.kind === "var") {
      if (term.id < 0 || term.id >= this.size)
        throw new RangeError("this type variable is not of this solver")
      return term.id
    }
    if (term.kind === "base") return this.shaped(term)
    if (term.kind === "tuple" && term.items.length === 0) return this.tuple(term.items)
    const variable = this.fresh()
    if (!this.settle(variable, term)) this.impose(variable, term)
    return variable
  }

  /** Equiv: `expected ≃ found`. The two differ only in how a conflict names them. */
  equiv(expected: Term, found: Term): Conflict | undefined {
    const left = this.variable(expected)
    if (typeof found !== "number" && this.settle(left, found)) return undefined
    const right = this.variable(found)
    const clash = this.unifier.unify(left, right, this.origin)
    return clash && { origin: this.origin, expected: left, found: right, clash }
  }

  /** Elem: `subject ∈ set`. */
  elem(subject: Term, set: ElemSet): Conflict | undefined {
    const { store } = this
    const variable = this.variable(subject)
    const root = store.find(variable)
    const known = store.shapeOf(root)
    if (known?.kind === "base" && set.members.includes(known)) return undefined
    if (known !== undefined) return this.equiv(variable, this.shaped({ kind: "elem", set }))
    store.setShape(root, { kind: "elem", set }, variable, this.origin)
    return undefined
  }

  /** Proj: `tuple[index] ≃ item`. */
  projIndex(tuple: Term, index: number, item: Term): Conflict | undefined {
    return this.equiv(tuple, this.row("tuple", true, [index], [this.variable(item)]))
  }

  /** Proj: `record.label ≃ field`. */
  projField(record: Term, label: string, field: Term): Conflict | undefined {
    return this.equiv(record, this.row("record", true, [label], [this.variable(field)]))
  }

  /** Proj: `seq ≃ [element]`. */
  projElem(seq: Term, element: Term): Conflict | undefined {
    return this.equiv(seq, this.seq(element))
  }

  /** Opens a level, for the value of a `let`. Variables made until `leave` belong to it. */
  enter(): void {
    this.store.hasLevels = true
    this.store.level++
  }

  /** Closes the latest level. */
  leave(): void {
    if (this.store.level === 0) throw new Error("there is no level to leave")
    this.store.level--
  }

  /**
   * A variable for an annotation's `'a`, which equals only itself. A constraint that would let a variable
   * from outside the present level hold it is a conflict, whose clash names it as `escaped`. With a `bound` it is
   * in that Elem set or has those fields, and nothing more may be asked of it.
   */
  rigid(name: string, bound?: ElemSet | readonly Labelled<Term>[]): UVar {
    const { store } = this
    const shape = !bound
      ? undefined
      : "members" in bound
        ? ({ kind: "elem", set: bound } as const)
        : (store.shapeOf(this.labelled("record", true, bound)) as Row)
    return this.shaped({ kind: "rigid", name, level: store.level, bound: shape })
  }

  /**
   * After `leave`, quantifies the variables in a type that nothing outside that level can see. Constrain
   * only the scheme's instances from then on.
   */
  generalize(variable: UVar): Scheme {
    return generalize(this.store, variable)
  }

  /** A copy of a scheme with new variables under the same constraints. Parts without any are shared. */
  instantiate(scheme: Scheme): Instance {
    return instantiate(this.store, scheme, this.origin)
  }

  /** @internal Takes the variables made so far out of every level, until each is claimed. */
  releaseAll(): void {
    this.store.releaseAll()
  }

  /** @internal Makes a type visible at the present level, so that no `let` inside it generalises it. */
  claim(variable: UVar): void {
    const { store } = this
    if (store.lower(store.find(variable), store.level)) lowerParts(store, [variable])
  }

  /** The variable that stands for all those unified with this one. */
  representative(variable: UVar): UVar {
    return this.store.find(variable)
  }

  /** @internal Whether anything is known of a variable, or only that it has met `!`, or not even that. */
  stateOf(variable: UVar): "constrained" | "empty" | "unknown" {
    const root = this.store.find(variable)
    if (this.store.shapeOf(root) !== undefined) return "constrained"
    return this.store.hasMetEmpty(root) ? "empty" : "unknown"
  }

  /** @internal The base type that a variable must be, or whether it may still become one. */
  baseOf(variable: UVar): BaseType | "undecided" | "other" {
    const shape = this.store.shapeOf(this.store.find(variable))
    if (shape?.kind === "elem") return shape.set.members.length === 1 ? shape.set.members[0]! : "undecided"
    return !shape ? "undecided" : shape.kind === "base" ? shape : "other"
  }

  /** @internal Whether a variable is deeper than the present level, so that `generalize` would quantify it. */
  isInner(variable: UVar): boolean {
    return this.store.levelOf(this.store.find(variable)) > this.store.level
  }

  /** @internal The origin of the constraint that gave a variable the shape that it has now. */
  statementOf(variable: UVar): number {
    return this.store.statementOf(this.store.find(variable))
  }

  /** The value that `origin` had when a variable was made. */
  originOf(variable: UVar): number {
    return this.store.originOf(variable)
  }

  /** The representatives of these variables and of every variable inside their types. */
  reachable(variables: Iterable<UVar>): Set<UVar> {
    const { store } = this
    const roots = new Set<UVar>()
    for (const variable of variables) roots.add(store.find(variable))
    for (const root of roots) for (const part of partsOf(store.shapeOf(root))) roots.add(store.find(part))
    return roots
  }

  /** A reader of the types as they now stand. Defaults apply only there, so the solver is unchanged. */
  reifier(options: ReifyOptions = {}): Reifier {
    return new StoreReifier(this.store, options)
  }

  /** Why a variable has its type, if anything is known of it. Needs the `trace` option. */
  explain(variable: UVar): Explanation | undefined {
    const { links } = this.unifier
    if (links === undefined) throw new Error("explain needs a solver made with { trace: true }")
    const { store } = this
    const root = store.find(variable)
    if (store.shapeOf(root) === undefined) return undefined
    return { links: pathBetween(links, variable, store.subjectOf(root)), origin: store.statementOf(root) }
  }

  /** Marks the present state. End it with `commit` or `rollback`, the latest snapshot first. */
  snapshot(): Snapshot {
    const snapshot = { mark: this.store.mark(), links: this.unifier.links?.length ?? 0 }
    this.snapshots.push(snapshot)
    return snapshot
  }

  /** Keeps everything done since a snapshot. */
  commit(snapshot: Snapshot): void {
    this.end(snapshot)
    this.store.commit()
  }

  /** Undoes everything done since a snapshot, the making of variables and schemes and changes of level included. */
  rollback(snapshot: Snapshot): void {
    this.end(snapshot)
    this.store.rollback(snapshot.mark)
    this.unifier.links?.splice(snapshot.links)
  }

  private end(snapshot: Snapshot): void {
    if (this.snapshots.at(-1) !== snapshot) throw new Error("only the latest open snapshot can be ended")
    this.snapshots.pop()
  }

  private variables(terms: readonly Term[]): UVar[] {
    const variables = arrayOf<UVar>(terms.length)
    for (let at = 0; at < terms.length; at++) variables[at] = this.variable(terms[at]!)
    return variables
  }

  private labelled(family: Row["family"], open: boolean, fields: readonly Labelled<Term>[]): UVar {
    const repeated = repeatedLabel(fields)
    if (repeated !== undefined)
      throw new RangeError(`a ${family} cannot have the label \`${repeated}\` twice`)
    const labels = arrayOf<Key>(fields.length)
    const parts = arrayOf<UVar>(fields.length)
    for (let at = 0; at < fields.length; at++) {
      labels[at] = fields[at]!.label
      parts[at] = this.variable(fields[at]!.value)
    }
    return this.row(family, open, labels, parts)
  }

  private row(family: Row["family"], open: boolean, keys: Key[] | undefined, parts: UVar[]): UVar {
    return this.shaped(new Row(family, open, keys, parts))
  }

  private applied(name: string | undefined, parts: readonly UVar[]): UVar {
    return this.shaped(new Applied(name, parts))
  }

  /** A new variable of this shape, whose level is as deep as any of its parts'. */
  private shaped(shape: Shape): UVar {
    const variable = this.store.add(this.origin, shape)
    if (this.store.hasLevels) deepen(this.store, variable)
    return variable
  }

  /** States `subject ≃ type` if that needs no unification, as it mostly does not for a type without parts. */
  private settle(subject: UVar, type: UType): boolean {
    const { store } = this
    const root = store.find(subject)
    if (type.kind === "base") {
      const known = store.shapeOf(root)
      if (known?.kind === "base") return known === type
      if (known !== undefined && !(known.kind === "elem" && known.set.members.includes(type))) return false
      store.setShape(root, type, subject, this.origin)
      return true
    }
    if (type.kind === "empty") store.meetEmpty(root)
    return type.kind === "empty" || type.kind === "hole"
  }

  /** Gives a fresh variable a written type, from the outside in. */
  private impose(variable: UVar, type: UType): void {
    const pending: [UVar, UType][] = [[variable, type]]
    const unfolded = new Map<UType, UVar>()
    const later = (part: Term): UVar => {
      // A type constructor may have been applied to variables.
      if (typeof part === "number") return part
      const known = part.kind === "recursive" ? unfolded.get(part) : undefined
      if (known !== undefined) return known
      const inner = this.fresh()
      if (part.kind === "recursive") unfolded.set(part, inner)
      if (!this.settle(inner, part)) pending.push([inner, part])
      return inner
    }
    for (const [subject, part] of pending) this.equiv(subject, this.outermost(part, later))
  }

  private outermost(type: UType, later: (part: UType) => UVar): Term {
    const field = ({ label, value }: Labelled<UType>): Labelled<UVar> => ({ label, value: later(value) })
    switch (type.kind) {
      case "tuple":
        return this.tuple(type.items.map(later))
      case "record":
        return this.record(type.fields.map(field))
      case "variant":
        return this.variant(type.cases.map(field), type.open)
      case "seq":
        return this.seq(later(type.element))
      case "named":
        return this.named(type.name, type.args.map(later))
      case "recursive":
        return later(type.unfold())
      default:
        return type
    }
  }
}

/** The path between two variables of one class, each link turned to point along it. */
function pathBetween(forest: readonly Link[], from: UVar, to: UVar): Link[] {
  const neighbours = new Map<UVar, Link[]>()
  for (const { a, b, origin } of forest) {
    for (const link of [
      { a, b, origin },
      { a: b, b: a, origin },
    ]) {
      if (neighbours.get(link.b)?.push(link) === undefined) neighbours.set(link.b, [link])
    }
  }
  const onward = new Map<UVar, Link | undefined>([[to, undefined]])
  for (const reached of onward.keys()) {
    for (const link of neighbours.get(reached) ?? []) if (!onward.has(link.a)) onward.set(link.a, link)
  }
  const path: Link[] = []
  for (let link = onward.get(from); link !== undefined; link = onward.get(link.b)) path.push(link)
  return path
}
