/** Runs the declared rules of a small tree on terms, so that masks and the checker type it by the same words. */
import { type Arm, datum, mapSubtrees } from "../../src/framework/children.ts"
import { type Primitive, primitive } from "../../src/framework/primitive.ts"
import type { Specification } from "../../src/framework/specification.ts"
import { type Node, node } from "../../src/framework/tree.ts"
import type { Rules, Typing } from "../../src/framework/typing.ts"
import type { ElemSet, Labelled, Term, UType, UVar } from "../../src/solver/index.ts"
import { repeatedLabel } from "../../src/solver/types.ts"
import { type Cell, Derivation } from "./derivation.ts"
import { OwnSkolems, type Skolem, skolem } from "./skolems.ts"
import { type Head, type Judgement, positionsOf, type RowHead, type Terms, WRITTEN } from "./terms.ts"

/** What the rules of one language are run with. */
export interface Rulebook extends Pick<Specification, "coercions" | "polymorphism" | "revisedSets"> {
  readonly terms: Terms
  /** The annotations' variables as they are written, by their names and bounds. */
  readonly written: Map<string, Skolem>
}

/** By the first annotation of a definition, so that each run of its rule has the same. */
const ownSkolems = new WeakMap<Operand, OwnSkolems>()

/** A name with its class, and the names outside it. */
export interface Bound {
  readonly namespace: string
  readonly name: string
  readonly cell: Cell
  readonly outer: Bound | undefined
  readonly isGeneral?: boolean
}

/** A subtree that has been typed already, or is still to be written. */
export interface Operand {
  /** Absent for a blank. After the types of its names come those that it took the `pinned` bindings to have. */
  readonly judgement: Judgement | undefined
  /** Positions among the bindings that the tree makes round it, outermost first. */
  readonly pinned: readonly number[]
}

/** Where an operand turned out to stand. */
export interface Place {
  readonly cell: Cell
  readonly scope: Bound | undefined
  /** For a pattern: the names that it must bind, since an alternative does. */
  names: ReadonlyMap<string, Cell> | undefined
}

export const bindingsOf = (scope: Bound | undefined): Bound[] => {
  const bindings: Bound[] = []
  for (let binding = scope; binding; binding = binding.outer) bindings.push(binding)
  return bindings.reverse()
}

const holders = new Map<string, Primitive>()

/** The node that stands for an operand in a tree. */
export function operandNode(sort: string, operand: Operand): Node {
  if (!holders.has(sort)) {
    const rule = (t: Typing, self: UVar, held: unknown) => (t as Run).place(self, held as Operand)
    holders.set(
      sort,
      primitive({ sort, tag: "Operand", doc: "", children: [datum({ kind: "label" })("operand")], rule }),
    )
  }
  return node(holders.get(sort)!, [operand])
}

/** What a tree's data may stand for. */
export interface Placeholders {
  /** The types of the names in scope that it uses, by the texts that stand for them. A blank has none. */
  readonly names: ReadonlyMap<string, Judgement | undefined>
  /** The written types that are blank. */
  readonly types: ReadonlyMap<UType, Operand>
}

/** The names that a pattern binds, and where they go: to the body of an arm, or to whoever asked. */
interface Binders {
  readonly names: Map<string, Cell>
  readonly body: UVar | undefined
}

export class Run implements Typing, Rules {
  readonly derivation: Derivation
  holds = true
  /** Whether a rule has refused its data. */
  isReported = false
  /** Whether a call lacks arguments. */
  isShort = false
  /** The row that a list or some fields make, left open because more may be written. */
  growing: { readonly cell: Cell; readonly labels: readonly string[] } | undefined
  readonly places = new Map<Operand, Place>()
  /** The names that the tree binds, if it is a pattern. */
  readonly names = new Map<string, Cell>()
  /** By variable. Those of the nodes come first. */
  readonly cells: Cell[] = []
  private readonly placeholders: Placeholders
  private readonly mayGrow: boolean
  private readonly nodes: Node[] = []
  private readonly scopes: (Bound | undefined)[] = []
  private readonly binders: (Binders | undefined)[] = []
  /** What has to wait until the patterns before a node are typed, by that node. */
  private waiting: Map<UVar, (() => void)[]> | undefined
  private node: UVar = 0
  private readonly rulebook: Rulebook
  /** The variables of the annotations that stand before a generalised value. */
  skolems: OwnSkolems | undefined
  private definition: { readonly value: UVar } | undefined
  private flows: { readonly found: Cell; readonly expected: Cell }[] | undefined

  constructor(rulebook: Rulebook, placeholders: Placeholders, mayGrow: boolean) {
    this.rulebook = rulebook
    this.derivation = new Derivation(rulebook.terms)
    this.placeholders = placeholders
    this.mayGrow = mayGrow
  }

  /** Types a tree in the checker's order, and gives the classes of its nodes. A written type is its own one node. */
  infer(tree: Node | UType): readonly Cell[] {
    if ("kind" in tree) return [this.cellOfType(tree, this.mayGrow)]
    const { nodes, cells, scopes, binders } = this
    for (let number = 0; number < tree.size; number++) {
      cells.push(this.derivation.fresh())
      scopes.push(undefined)
      binders.push(undefined)
      nodes.push(tree)
    }
    binders[0] = { names: this.names, body: undefined }
    for (let number = 0; number < tree.size && this.holds; number++) {
      this.resume(number)
      const own = nodes[number]!
      let next = number + 1
      const place = (subtree: Node): UVar => {
        nodes[next] = subtree
        scopes[next] = scopes[number]
        binders[next] = binders[number]
        return (next += subtree.size) - subtree.size
      }
      this.node = number
      own.primitive.rule(
        this,
        number,
        ...own.primitive.forms.map((form, at) => mapSubtrees(form, own.held(at), place)),
      )
    }
    this.resume(tree.size)
    if (this.flows) this.settleFlows()
    return cells.slice(0, tree.size)
  }

  place(self: UVar, operand: Operand): void {
    const { pinned } = operand
    const judgement =
      operand.judgement && operand.judgement.has & WRITTEN ? this.adopted(self, operand) : operand.judgement
    const [cell, scope] = [this.cells[self]!, this.scopes[self]]
    this.places.set(operand, { cell, scope, names: undefined })
    const given = judgement && this.derivation.take(judgement)
    if (!given) return void (this.holds &&= !judgement)
    this.unify(cell, given[0]!)
    judgement.names.forEach((name, at) => this.binders[self]!.names.set(name, given[1 + at]!))
    const bindings = pinned.length > 0 ? bindingsOf(scope) : []
    pinned.forEach((position, at) =>
      this.unify(bindings[position]!.cell, given[1 + judgement.names.length + at]!),
    )
  }

  /** The judgement's types, as variables. */
  instantiate(judgement: Judgement): UVar[] {
    return this.derivation.take(judgement)!.map((cell) => this.variableOf(cell))
  }

  equiv(left: Term, right: Term): void {
    this.unify(this.cellOf(left), this.cellOf(right))
  }

  elem(subject: UVar, set: ElemSet): void {
    const { members } = this.rulebook.revisedSets?.get(set) ?? set
    this.unify(this.cells[subject]!, this.derivation.fresh(members))
  }

  projIndex(tuple: UVar, index: number, item: Term): void {
    this.equiv(tuple, this.openRow("tuple", String(index), item))
  }

  projField(record: UVar, label: string, field: Term): void {
    this.equiv(record, this.openRow("record", label, field))
  }

  projElem(seq: UVar, element: Term): void {
    this.equiv(seq, this.seq(element))
  }

  ignore(): void {}

  fresh(): UVar {
    return this.variableOf(this.derivation.fresh())
  }

  tuple(items: readonly Term[]): UVar {
    return this.variableOf(this.row("tuple", positionsOf(items.length), items, this.isListed))
  }

  record(fields: readonly Labelled<Term>[]): UVar {
    this.holds &&= repeatedLabel(fields) === undefined
    return this.variableOf(this.labelled("record", fields, this.isListed))
  }

  seq(element: Term): UVar {
    return this.variableOf(this.row("seq", positionsOf(1), [element], false))
  }

  option(value: Term): UVar {
    return this.named("Option", [value])
  }

  named(name: string, args: readonly Term[]): UVar {
    return this.variableOf(this.row(`named ${name}`, positionsOf(args.length), args, false))
  }

  variant(label: string, payload: Term): UVar {
    return this.openRow("variant", label, payload)
  }

  lambda(lambda: UVar, from: Term, to: Term): void {
    this.equiv(lambda, from)
    this.equiv(lambda + 1, to)
  }

  bind(name: string, type: Term, body: UVar, namespace = "variable"): void {
    this.scopes[body] = { namespace, name, cell: this.cellOf(type), outer: this.scopes[body] }
  }

  generalize(name: string, value: UVar, body: UVar): void {
    this.definition = { value }
    this.scopes[body] = {
      namespace: "variable",
      name,
      cell: this.cells[value]!,
      outer: this.scopes[body],
      isGeneral: true,
    }
  }

  rigid(name: string, bound?: ElemSet | readonly Labelled<Term>[]): UVar {
    const { written, polymorphism } = this.rulebook
    const fields = bound && !("members" in bound) ? bound : undefined
    const members = bound && "members" in bound ? bound.members : undefined
    const key = JSON.stringify([name, fields ? "record" : members?.map((member) => member.name)])
    if (!written.has(key)) written.set(key, skolem(name, fields ? "record" : (members ?? "none"), true))
    this.holds &&=
      polymorphism!.annotationSorts.has(this.nodes[0]!.primitive.sort) &&
      repeatedLabel(fields ?? []) === undefined
    return this.variableOf(this.labelled(written.get(key)!, fields ?? [], false))
  }

  cases(cases: readonly Labelled<Term>[]): UVar {
    this.holds &&= repeatedLabel(cases) === undefined
    return this.variableOf(this.labelled("variant", cases, this.isListed))
  }

  coerce(child: UVar, expected: Term): void {
    if (!this.rulebook.coercions) return this.equiv(expected, child)
    ;(this.flows ??= []).push({ found: this.cells[child]!, expected: this.cellOf(expected) })
  }

  lookup(name: string, namespace = "variable"): UVar {
    const { names } = this.placeholders
    const judgement = names.get(name)
    let cell = judgement
      ? this.derivation.take(judgement)?.[0]
      : names.has(name)
        ? this.derivation.fresh()
        : undefined
    for (let binding = this.scopes[this.node]; binding && !cell; binding = binding.outer) {
      if (binding.name === name && binding.namespace === namespace) cell = binding.cell
    }
    this.holds &&= cell !== undefined
    return cell ? this.variableOf(cell) : this.fresh()
  }

  match(scrutinee: UVar, arms: readonly Arm<UVar, UVar>[], result: UVar): void {
    if (arms.length === 0) this.derivation.meetEmpty(this.cells[result]!)
    for (const { pattern, body } of arms) {
      const names = new Map<string, Cell>()
      this.equiv(scrutinee, pattern)
      this.equiv(result, body)
      this.binders[pattern] = { names, body }
      this.before(body, () => names.forEach((cell, name) => this.bind(name, this.variableOf(cell), body)))
    }
  }

  declare(name: string, type: Term): void {
    this.binders[this.node]!.names.set(name, this.cellOf(type))
  }

  alternatives(patterns: readonly UVar[]): void {
    const { node: self } = this
    const outer = this.binders[self]!
    const sides = patterns.map((pattern) => {
      this.equiv(self, pattern)
      return (this.binders[pattern] = { names: new Map<string, Cell>(), body: outer.body })
    })
    this.before(self + this.nodes[self]!.size, () => {
      const blanks = patterns.map(
        (pattern) =>
          [...this.places].find(
            ([{ judgement }, { cell }]) => !judgement && cell === this.cells[pattern],
          )?.[1],
      )
      const names = sides.find((_, at) => !blanks[at])?.names ?? new Map<string, Cell>()
      sides.forEach((side, at) => {
        if (blanks[at]) return void (blanks[at].names = names)
        this.holds &&= side.names.size === names.size
        side.names.forEach((cell, name) =>
          names.has(name) ? this.unify(names.get(name)!, cell) : (this.holds = false),
        )
      })
      names.forEach((cell, name) => outer.names.set(name, cell))
    })
  }

  guard(pattern: UVar, condition: UVar): void {
    const outer = this.binders[this.node]!
    const names = new Map<string, Cell>()
    this.binders[pattern] = { names, body: outer.body }
    this.before(condition, () =>
      names.forEach((cell, name) => {
        outer.names.set(name, cell)
        this.bind(name, this.variableOf(cell), condition)
      }),
    )
  }

  mark(): void {}

  /** A definition's judgement is a shape whose parts are its type and its parameters', and whose name counts its handles. */
  call(definition: string | number, args: readonly UVar[], handles: readonly UVar[]): void {
    const callee = this.derivation.open(this.cells[this.lookup(String(definition))]!)
    if (typeof callee.head !== "string") return
    const [result, ...parameters] = callee.parts
    const handleCount = Number(callee.head.slice("named ".length))
    this.unify(this.cells[this.node]!, result!)
    this.holds &&= args.length <= parameters.length && handles.length <= handleCount
    this.isShort ||= args.length < parameters.length || handles.length < handleCount
    if (this.holds) args.forEach((arg, at) => this.unify(this.cells[arg]!, parameters[at]!))
  }

  hole(): void {
    this.holds = false
  }

  report(): void {
    this.isReported = true
  }

  /** An annotation's variables belong to the definition that it stands in, and may pass through nothing else. */
  private adopted(self: UVar, operand: Operand): Judgement {
    const { definition, rulebook } = this
    if (!definition || self >= definition.value) {
      this.holds &&= rulebook.polymorphism!.annotationSorts.has(this.nodes[0]!.primitive.sort)
      return operand.judgement!
    }
    this.skolems ??=
      ownSkolems.get(operand) ?? ownSkolems.set(operand, new OwnSkolems(rulebook.terms)).get(operand)!
    return this.skolems.adopt(operand.judgement!, operand)
  }

  /** As the checker does at the end of a program. */
  private settleFlows(): void {
    const { derivation } = this
    const waits = (flow: { found: Cell; expected: Cell }): boolean => {
      const verdict = this.rulebook.coercions!.between(
        derivation.baseOf(flow.found),
        derivation.baseOf(flow.expected),
      )
      if (verdict === "equal") this.unify(flow.expected, flow.found)
      else if (verdict) this.unify(flow[verdict.side], derivation.fresh(verdict.set.members))
      return !verdict
    }
    let flows = this.flows!
    for (let before = Infinity; this.holds && flows.length < before; flows = flows.filter(waits))
      before = flows.length
    for (const { found, expected } of flows) this.unify(expected, found)
  }

  /** Whether a row that the running rule makes is that of a list which may go on. */
  private get isListed(): boolean {
    return (
      this.mayGrow &&
      this.nodes[this.node]!.primitive.forms.some((form) => form === "list" || form === "fields")
    )
  }

  /** The latest comes first, so that alternatives are settled from the inside out, and before their arm's body. */
  private before(number: UVar, action: () => void): void {
    ;(this.waiting ??= new Map()).set(number, [action, ...(this.waiting.get(number) ?? [])])
  }

  private resume(number: UVar): void {
    for (const action of this.waiting?.get(number) ?? []) action()
  }

  private unify(left: Cell, right: Cell): void {
    this.holds &&= this.derivation.unify(left, right)
  }

  private variableOf(cell: Cell): UVar {
    return this.cells.push(cell) - 1
  }

  private cellOf(term: Term): Cell {
    return typeof term === "number" ? this.cells[term]! : this.cellOfType(term, false)
  }

  private cellOfType(type: UType, isGrowing: boolean): Cell {
    const { derivation } = this
    switch (type.kind) {
      case "base":
        return derivation.shape(type)
      case "tuple":
        return this.row("tuple", positionsOf(type.items.length), type.items, isGrowing)
      case "record":
        return this.labelled("record", type.fields, isGrowing)
      case "variant":
        return Object.assign(this.labelled("variant", type.cases, isGrowing), type.open && { isOpen: true })
      case "seq":
        return this.cells[this.seq(type.element)]!
      case "named":
        return this.cells[this.named(type.name, type.args)]!
      default: {
        const blank = this.placeholders.types.get(type)
        const cell = (blank && this.places.get(blank)?.cell) ?? derivation.fresh()
        if (blank) this.places.set(blank, { cell, scope: undefined, names: undefined })
        if (type.kind === "empty") derivation.meetEmpty(cell)
        return cell
      }
    }
  }

  private labelled(head: Head, fields: readonly Labelled<Term>[], isGrowing: boolean): Cell {
    return this.row(
      head,
      fields.map(({ label }) => label),
      fields.map(({ value }) => value),
      isGrowing,
    )
  }

  private row(head: Head, labels: readonly string[], parts: readonly Term[], isGrowing: boolean): Cell {
    const cell = this.derivation.shape(
      head,
      labels,
      parts.map((part) => this.cellOf(part)),
      isGrowing,
    )
    if (isGrowing) this.growing = { cell, labels }
    return cell
  }

  private openRow(head: RowHead, label: string, part: Term): UVar {
    return this.variableOf(this.derivation.shape(head, [label], [this.cellOf(part)], true))
  }
}
