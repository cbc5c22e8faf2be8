/** One step of typing: take some judgements, unify their terms, and conclude with a new judgement. */
import type { Knowledge } from "../../src/framework/coercions.ts"
import type { BaseType } from "../../src/solver/index.ts"
import { isAmong, isRecord, isSkolem } from "./skolems.ts"
import {
  BOUND,
  EMPTY,
  FIRST_BOUND,
  hasGap,
  type Head,
  type Judgement,
  type Limit,
  LOCAL,
  OPEN,
  type Recursion,
  type Shape,
  type Term,
  type Terms,
  UNKNOWN,
  type Variable,
} from "./terms.ts"

const NONE: readonly never[] = []
const [UNSEEN, ENTERED, LEFT] = [0, 1, 2]

/** A class of the union-find. Only a derivation makes and changes one. */
export class Cell {
  link: Cell | undefined
  head: Head | undefined
  labels: readonly string[] = NONE
  /** Absent while they are still those of `source`, which is opened only if it has to be. */
  parts: readonly Cell[] | undefined = NONE
  /** Whether its row may gain parts. */
  isOpen = false
  members: readonly BaseType[] | undefined
  hasMetEmpty = false
  source: Shape | undefined
  outer: Variable | undefined
  recursion: Recursion | undefined
  visit = UNSEEN
  term: Term | undefined
}

export interface BoundTerms {
  readonly terms: readonly Term[]
  readonly depth: number
  readonly localCount: number
}

export class Derivation {
  private readonly terms: Terms
  /** Bound variables from this name down are taken as local, since their binder has ended. */
  private readonly lastOuter: number
  private readonly freed: ReadonlySet<Variable> | undefined
  private cells: Map<Term, Cell> | undefined
  private readonly outers: Variable[] = []
  private localCount = 0
  private firstName: number | undefined

  /** What was assumed of the variables that binders from `depth` on have made is discharged, and so for the `freed` ones. */
  constructor(terms: Terms, depth = Infinity, freed?: ReadonlySet<Variable> | "all") {
    this.freed = freed === "all" ? undefined : freed
    this.terms = terms
    this.lastOuter = freed === "all" ? 0 : FIRST_BOUND - depth
  }

  fresh(members?: readonly BaseType[]): Cell {
    const cell = new Cell()
    cell.members = members
    return cell
  }

  shape(head: Head, labels: readonly string[] = NONE, parts: readonly Cell[] = NONE, isOpen = false): Cell {
    const cell = new Cell()
    cell.head = head
    cell.labels = labels
    cell.parts = parts
    cell.isOpen = isOpen
    return cell
  }

  /** A judgement's terms with local variables of their own, unless its assumptions contradict earlier ones. */
  take(
    { terms, assumptions, has }: Judgement,
    locals: Map<Term, Cell> | undefined = has & LOCAL ? new Map() : undefined,
  ): Cell[] | undefined {
    for (let at = 0; at < assumptions.length; at += 2) {
      if (!this.unify(this.cellOf(assumptions[at]!, locals), this.cellOf(assumptions[at + 1]!, locals)))
        return undefined
    }
    return terms.map((term) => this.cellOf(term, locals))
  }

  /** The class of a term. `locals` has those of its judgement's local variables. */
  cellOf(term: Term, locals?: Map<Term, Cell>): Cell {
    if (term.kind === "shape" && term.parts.length === 0) return this.shape(term.head)
    const known = term.has & LOCAL ? locals! : (this.cells ??= new Map<Term, Cell>())
    let cell = known.get(term)
    if (cell) return cell
    if (term.kind === "recursion") {
      // Its target may be opened at once, and lead back here.
      known.set(term, (cell = this.fresh()))
      cell.recursion = term
      this.unify(cell, this.cellOf(term.target))
    } else if (term.kind === "shape") cell = this.rowCell(term, false, locals)
    else {
      const { limit, name } = term
      cell =
        limit.kind === "row"
          ? this.rowCell(limit.row, true, locals)
          : this.fresh(limit.kind === "elem" ? limit.members : undefined)
      cell.hasMetEmpty = limit.kind === "empty"
      if (name < 0 && name > this.lastOuter && !this.freed?.has(term)) this.outers.push((cell.outer = term))
    }
    // A recursive type may have made this term's class on the way.
    const twin = known.get(term)
    if (twin && twin !== cell) this.unify(twin, cell)
    else known.set(term, cell)
    return cell
  }

  /** A class with its parts. */
  open(cell: Cell): Cell & { readonly parts: readonly Cell[] } {
    const root = find(cell)
    root.parts ??= root.source!.parts.map((part) => this.cellOf(part))
    return root as Cell & { readonly parts: readonly Cell[] }
  }

  meetEmpty(cell: Cell): void {
    find(cell).hasMetEmpty = true
  }

  /** A derivation in which a unification has failed is of no further use. */
  unify(one: Cell, other: Cell): boolean {
    const [left, right] = [find(one), find(other)]
    if (left === right) return true
    if (!left.head || !right.head) {
      const [kept, variable] = left.head ? [left, right] : [right, left]
      const { members } = variable
      if (members && kept.head) {
        if (!isAmong(kept.head, members)) return false
      } else if (members) {
        const own = kept.members
        kept.members =
          !own || members.every((member) => own.includes(member))
            ? members
            : own.filter((member) => members.includes(member))
        if (kept.members.length === 0) return false
      }
      merge(variable, kept)
      return true
    }
    if (
      left.head !== right.head &&
      !(left.isOpen !== right.isOpen && isRecord(left.head) && isRecord(right.head))
    )
      return false
    const keepsLeft = left.isOpen === right.isOpen ? left.labels.length >= right.labels.length : right.isOpen
    if (!left.isOpen && !right.isOpen && left.labels.length !== right.labels.length) return false
    const [kept, poured] = keepsLeft
      ? [this.open(left), this.open(right)]
      : [this.open(right), this.open(left)]
    const { labels, parts } = poured
    const twins = labels.map(
      (label, at) => kept.parts[kept.labels[at] === label ? at : kept.labels.indexOf(label)],
    )
    if (twins.includes(undefined)) {
      if (!kept.isOpen) return false
      ;(kept as Cell).parts = [...kept.parts, ...parts.filter((_, at) => !twins[at])]
      kept.labels = [...kept.labels, ...labels.filter((_, at) => !twins[at])]
    }
    // Classes merge before their parts do, so that this ends on recursive types too.
    merge(poured, kept)
    return twins.every((twin, at) => !twin || this.unify(twin, parts[at]!))
  }

  /** Whether the text has a variable in these classes that nothing has decided, and that no outer one stands for. */
  isUndecided(cells: readonly Cell[]): boolean {
    const pending = new Set(this.terms.isStrict ? cells.map(find) : NONE)
    for (const cell of pending) {
      if (isUndecided(cell)) return true
      for (const part of cell.parts ?? NONE) pending.add(find(part))
    }
    return false
  }

  /** Whether one class is another, or a part of it that has been opened. */
  contains(whole: Cell, part: Cell): boolean {
    const pending = new Set([find(whole)])
    for (const cell of pending) for (const inner of cell.parts ?? NONE) pending.add(find(inner))
    return pending.has(find(part))
  }

  /**
   * A judgement of the `kept` classes. There is none if a type would contain itself, or a variable in a `dropped`
   * class would be left unknown for ever, as in `seq_length([])`. A derivation concludes only once.
   */
  conclude(
    kept: readonly Cell[],
    dropped: readonly Cell[] = NONE,
    names?: readonly string[],
  ): Judgement | undefined {
    const changed = this.outers
      .filter((variable) => this.hasChanged(variable))
      .sort((left, right) => right.name - left.name)
    const isDeep = changed.some(({ has }) => has & OPEN)
    const undecided: Cell[] = []
    const roots = [...kept, ...dropped, ...changed.map((variable) => this.cellOf(variable))]
    for (let at = 0; at < roots.length; at++)
      if (!this.isFinite(roots[at]!, isDeep, roots, undecided)) return undefined

    const terms = kept.map((cell) => this.termOf(cell))
    const assumptions = changed.flatMap((variable) => this.assumptionsOf(variable))
    return undecided.every(({ term }) => term) ? this.terms.judgement(terms, assumptions, names) : undefined
  }

  /**
   * Some classes as the types of names that a binder under `depth` others binds, and how many variables that makes.
   * The variables of a general one stay local, and so are new at each use, unless the text around can see them.
   */
  bind(cells: readonly Cell[], areGeneral: readonly boolean[], depth: number): BoundTerms {
    this.firstName = FIRST_BOUND - depth
    for (const cell of cells.filter((_, at) => !areGeneral[at])) this.termOf(cell)
    if (areGeneral.includes(true))
      for (const variable of this.outers.filter((each) => this.hasChanged(each))) this.assumptionsOf(variable)
    const count = this.localCount
    ;[this.firstName, this.localCount] = [undefined, 0]
    return {
      terms: cells.map((cell) => this.termOf(cell)),
      depth: depth + count,
      localCount: this.localCount,
    }
  }

  /** The base type that a class must be, or whether it may still become one. */
  baseOf(cell: Cell): Knowledge {
    const { head, members } = find(cell)
    if (!head) return members?.length === 1 ? members[0]! : "undecided"
    return typeof head === "string" || isSkolem(head) ? "other" : head
  }

  private rowCell(row: Shape, isOpen: boolean, locals: Map<Term, Cell> | undefined): Cell {
    const cell = this.shape(row.head, row.labels, NONE, isOpen)
    const isOwn =
      this.lastOuter === 0 ||
      row.has & LOCAL ||
      (row.has & BOUND && this.lastOuter > -Infinity) ||
      (row.has & OPEN && this.freed?.size)
    if (isOwn) cell.parts = row.parts.map((part) => this.cellOf(part, locals))
    else [cell.parts, cell.source] = [undefined, row]
    return cell
  }

  private hasChanged(variable: Variable): boolean {
    const { limit } = variable
    const cell = find(this.cellOf(variable))
    if (cell.outer !== variable || (cell.recursion && cell.recursion.target !== variable)) return true
    if (limit.kind === "row") return !cell.isOpen || cell.labels.length > limit.row.labels.length
    if (cell.head) return true
    return limit.kind === "elem"
      ? cell.members!.length < limit.members.length
      : cell.members !== undefined || cell.hasMetEmpty !== (limit.kind === "empty")
  }

  /** The occurs check. What lies inside a recursive type is added to `roots`, to be checked by itself. */
  private isFinite(start: Cell, isDeep: boolean, roots: Cell[], undecided: Cell[]): boolean {
    const cell = find(start)
    if (cell.visit !== UNSEEN) return cell.visit === LEFT
    if (this.terms.isStrict && isUndecided(cell)) undecided.push(cell)
    // A type that was finite stays so while none of its variables changes.
    const parts = cell.parts ?? (isDeep && cell.source!.has & OPEN ? this.open(cell).parts : NONE)
    cell.visit = ENTERED
    if (cell.recursion) roots.push(...parts)
    else for (const part of parts) if (!this.isFinite(part, isDeep, roots, undecided)) return false
    cell.visit = LEFT
    return true
  }

  private termOf(start: Cell): Term {
    const cell = find(start)
    const { recursion, outer, head, source } = cell
    if (cell.term) return cell.term
    const isSettled = head !== undefined && !cell.isOpen
    if (recursion && !(isSettled && (cell.labels.length === 0 || source?.has === 0)))
      return (cell.term = recursion)
    return (cell.term = isSettled ? this.shapeOf(cell) : (outer ?? this.localOf(cell)))
  }

  private shapeOf(cell: Cell): Shape {
    const { source, labels } = cell
    if (source?.labels.length === labels.length) return source
    return this.terms.shape(
      cell.head!,
      labels,
      cell.parts!.map((part) => this.termOf(part)),
    )
  }

  private limitOf(cell: Cell): Limit {
    if (cell.head) return { kind: "row", row: this.shapeOf(cell) }
    return cell.members ? { kind: "elem", members: cell.members } : cell.hasMetEmpty ? EMPTY : UNKNOWN
  }

  private localOf(cell: Cell): Variable {
    const limit = this.limitOf(cell)
    const count = this.localCount++
    return this.terms.variable(this.firstName === undefined ? count : this.firstName - count, limit)
  }

  private assumptionsOf(variable: Variable): Term[] {
    const cell = find(this.cellOf(variable))
    const { recursion, outer } = cell
    const alias = recursion && recursion.target !== variable ? [variable, recursion] : []
    if (cell.head && !cell.isOpen) return [...alias, variable, this.shapeOf(cell)]
    return [...alias, variable, outer === variable ? this.localOf(cell) : outer!]
  }
}

function find(start: Cell): Cell {
  let cell = start
  while (cell.link) cell = cell.link
  return cell
}

const isUndecided = (cell: Cell): boolean =>
  !cell.outer && (cell.head ? cell.isOpen && hasGap(cell) : !cell.members && !cell.hasMetEmpty)

function merge(cell: Cell, into: Cell): void {
  cell.link = into
  into.hasMetEmpty ||= cell.hasMetEmpty
  into.recursion ??= cell.recursion
  // The program's variable stays if it can, so that nothing needs to be assumed of it.
  if (cell.outer && (!into.outer || cell.outer.name > into.outer.name)) into.outer = cell.outer
}
