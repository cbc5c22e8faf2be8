import { didYouMean } from "../diagnostics/index.ts"
import {
  type Conflict,
  type ElemSet,
  emptyType,
  type Labelled,
  Solver,
  type Term,
  type UVar,
} from "../solver/index.ts"
import { Column } from "../solver/arrays.ts"
import { Scope, ScopeIndex, visibleBindings } from "../solver/scopes.ts"
import { type Alternative, settleAlternatives } from "./alternatives.ts"
import { baseTypes } from "../../formats/base-types.ts"
import { type PendingCall, settleCalls } from "./calls.ts"
import type { Arm, DefinitionReference } from "./children.ts"
import { type Code, counted, MAX_DIAGNOSTICS, type Problem } from "./codes.ts"
import { Program } from "./program.ts"
import type { Module } from "./tree.ts"
import type { Namespace, Typing } from "./typing.ts"
import { repeatedLabel } from "./labels.ts"

/** A hole, and the scope that its filling would have. */
interface HoleSite {
  readonly name: string
  readonly node: UVar
  readonly scope: Scope | undefined
  /** For a pattern that may bind names: the bindings that its arm's body uses, and that it could hide. */
  readonly usedNames: (() => Scope[]) | undefined
}

/** A module whose constraints have all been stated and solved, with what was noted on the way. */
export interface Inferred {
  readonly program: Program
  readonly solver: Solver
  readonly conflicts: readonly Conflict[]
  /** The errors other than conflicts. */
  readonly problems: readonly Problem[]
  /** The variables of the nodes at which those were found. */
  readonly failed: readonly UVar[]
  readonly holes: readonly HoleSite[]
  readonly matches: readonly { readonly node: UVar; readonly arms: readonly Arm<UVar, UVar>[] }[]
  /** The variables of the recursive definitions, with their names. */
  readonly recursive: ReadonlyMap<UVar, string>
}

/** Runs every node's rule. With `trace`, the solver can explain each type afterwards. */
export function infer(module: Module, trace = false): Inferred {
  return new Inference(new Program(module), trace).run()
}

/** One pass over the nodes in order. A rule runs after its parent's, so it meets the type expected of it. */
class Inference implements Typing, Inferred {
  readonly program: Program
  readonly solver: Solver
  readonly conflicts: Conflict[] = []
  readonly problems: Problem[] = []
  readonly failed: UVar[] = []
  readonly holes: HoleSite[] = []
  readonly matches: Inferred["matches"][number][] = []
  readonly recursive = new Map<UVar, string>()

  private readonly scopes: Column<Scope>
  private readonly names = new ScopeIndex()
  /** For a node inside a pattern, the body in which that pattern's names are bound. Inside `sides[i]`, `~i`. */
  private readonly armBodies: Int32Array
  private readonly sides: Alternative[] = []
  private readonly groupsOfSides: Alternative[][] = []
  private readonly pendingCalls: PendingCall[] = []
  /** Each use of a variable since the first hole in a pattern. */
  private uses: [node: UVar, binding: Scope][] | undefined
  /** The node whose rule is running. */
  private node: UVar = 0
  /** What that rule's constraints on its node apply to: the node, or after a conflict a stand-in. */
  private subject: UVar = 0

  constructor(program: Program, trace: boolean) {
    const count = program.numbering.nodes.length
    this.program = program
    this.solver = new Solver({ variables: program.size, trace })
    this.scopes = new Column(count)
    this.armBodies = new Int32Array(count)
  }

  run(): Inferred {
    const { program, solver } = this
    const { roots } = program.numbering
    for (let index = 0; index < roots.length; index++) this.bindParameters(index)
    for (const { members, cyclic } of program.callOrder) {
      for (const index of cyclic ? members.toSorted((a, b) => a - b) : members) {
        if (cyclic) this.recursive.set(roots[index]!, program.definitions[index]!.name)
        this.visitTree(roots[index]!)
      }
    }
    settleAlternatives(
      this.groupsOfSides,
      (first, other) => this.enter(other.node).equiv(first.variable, other.variable),
      (side, name) =>
        this.enter(side).report(
          "unknown-name",
          `this alternative does not bind \`${name}\`, but another does`,
        ),
    )
    settleCalls(
      solver,
      this.pendingCalls,
      this.holes.map(({ node }) => node),
      ({ call, callee }) => this.enter(call).equiv(call, callee),
      (call) => this.enter(call).equiv(call, emptyType),
    )
    return this
  }

  private enter(node: UVar): this {
    this.node = this.subject = this.solver.origin = node
    return this
  }

  private bindParameters(index: number): void {
    const { program } = this
    const { parameters = [], views = [] } = program.definitions[index]!
    const root = program.numbering.roots[index]!
    let scope: Scope | undefined
    for (let position = 0; position < parameters.length; position++) {
      const { name, type } = parameters[position]!
      const variable = program.parameterVariable(index, position)
      if (type !== undefined) this.enter(variable).equiv(variable, type)
      scope = new Scope(scope, "variable", name, variable)
    }
    this.enter(root)
    for (const name of views) scope = new Scope(scope, "view", name, this.solver.variable(baseTypes.View))
    this.scopes.set(root, scope)
  }

  private visitTree(root: UVar): void {
    const { scopes, armBodies } = this
    const { numbering } = this.program
    this.applyRule(root)
    for (let number = root + 1, end = numbering.endOf(root); number < end; number++) {
      const parent = numbering.parents[number]!
      if (scopes.get(number) === undefined) scopes.set(number, scopes.get(parent))
      armBodies[number] ||= armBodies[parent]!
      this.applyRule(number)
    }
  }

  private applyRule(number: UVar): void {
    const { program } = this
    const tree = program.numbering.nodes[number]!
    const { rule, forms } = tree.primitive
    this.enter(number)
    if (forms.length > 3) return rule(this, number, ...program.variablesOf(number))
    // An array of the children would cost more than most rules do.
    program.numbering.open(number)
    const first = forms.length > 0 ? program.variablesIn(tree, 0) : undefined
    const second = forms.length > 1 ? program.variablesIn(tree, 1) : undefined
    rule(this, number, first, second, forms.length > 2 ? program.variablesIn(tree, 2) : undefined)
  }

  /** Notes a conflict. Returns true if the rule's node has now been set apart from its parent. */
  private detachAfter(conflict: Conflict | undefined): boolean {
    if (conflict === undefined) return false
    this.conflicts.push(conflict)
    if (this.subject !== this.node || conflict.expected !== this.node) return false
    this.subject = this.solver.fresh()
    return true
  }

  private own<T extends Term>(term: T): T | UVar {
    return term === this.node ? this.subject : term
  }

  private ownEach(terms: readonly Term[]): readonly Term[] {
    return this.subject === this.node ? terms : terms.map((term) => this.own(term))
  }

  equiv(a: Term, b: Term): void {
    const conflict = this.solver.equiv(this.own(a), this.own(b))
    if (this.detachAfter(conflict)) this.solver.equiv(this.subject, conflict!.found)
  }

  elem(subject: UVar, set: ElemSet): void {
    const conflict = this.solver.elem(this.own(subject), set)
    if (this.detachAfter(conflict)) this.solver.equiv(this.subject, conflict!.found)
  }

  projIndex(tuple: UVar, index: number, item: Term): void {
    this.detachAfter(this.solver.projIndex(this.own(tuple), index, this.own(item)))
  }

  projField(record: UVar, label: string, field: Term): void {
    this.detachAfter(this.solver.projField(this.own(record), label, this.own(field)))
  }

  projElem(seq: UVar, element: Term): void {
    this.equiv(seq, this.seq(element))
  }

  ignore(): void {}

  fresh(): UVar {
    return this.solver.fresh()
  }

  tuple(items: readonly Term[]): UVar {
    return this.solver.tuple(this.ownEach(items))
  }

  record(fields: readonly Labelled<Term>[]): UVar {
    const repeated = repeatedLabel(fields)
    if (repeated !== undefined) {
      this.report("duplicate", `this record has two fields named \`${repeated}\``)
      return this.fresh()
    }
    if (this.subject === this.node) return this.solver.record(fields)
    return this.solver.record(fields.map(({ label, value }) => ({ label, value: this.own(value) })))
  }

  seq(element: Term): UVar {
    return this.solver.seq(this.own(element))
  }

  option(value: Term): UVar {
    return this.named("Option", [value])
  }

  named(name: string, args: readonly Term[]): UVar {
    return this.solver.named(name, this.ownEach(args))
  }

  variant(label: string, payload: Term): UVar {
    return this.solver.variant([{ label, value: this.own(payload) }])
  }

  lambda(lambda: UVar, from: Term, to: Term): void {
    // A lambda's own variable is its parameter's, and its body is the next node.
    this.equiv(lambda, from)
    this.equiv(lambda + 1, to)
  }

  bind(name: string, type: Term, body: UVar, namespace: Namespace = "variable"): void {
    const { scopes } = this
    const outer = scopes.get(body) ?? scopes.get(this.program.numbering.parents[body]!)
    scopes.set(body, new Scope(outer, namespace, name, this.solver.variable(this.own(type))))
  }

  lookup(name: string, namespace: Namespace = "variable"): UVar {
    const scope = this.scopes.get(this.node)
    const binding = this.names.lookup(scope, namespace, name)
    if (binding !== undefined) {
      if (namespace === "variable") this.uses?.push([this.node, binding])
      return binding.variable
    }
    const help =
      this.problems.length > MAX_DIAGNOSTICS ? undefined : didYouMean(name, namesIn(scope, namespace))
    this.report("unknown-name", `no ${namespace} named \`${name}\` is in scope`, help)
    return this.fresh()
  }

  match(scrutinee: UVar, arms: readonly Arm<UVar, UVar>[], result: UVar): void {
    if (arms.length === 0) this.equiv(result, emptyType)
    for (const { pattern, body } of arms) {
      this.equiv(scrutinee, pattern)
      this.equiv(result, body)
      this.armBodies[pattern] = body
    }
    this.matches.push({ node: this.node, arms })
  }

  declare(name: string, type: Term): void {
    const { node } = this
    const side = this.enclosingSide()
    const body = side?.body ?? this.armBodies[node]!
    side?.binders.set(name, { node, variable: this.solver.variable(this.own(type)) })
    if (body > node) this.bind(name, type, body)
  }

  alternatives(patterns: readonly UVar[]): void {
    const outer = this.enclosingSide()
    const body = outer?.body ?? this.armBodies[this.node]!
    const group = patterns.map((node): Alternative => ({ node, body, outer, binders: new Map() }))
    for (const side of group) {
      this.equiv(this.node, side.node)
      this.armBodies[side.node] = ~(this.sides.push(side) - 1)
    }
    this.groupsOfSides.push(group)
  }

  private enclosingSide(): Alternative | undefined {
    const mark = this.armBodies[this.node]!
    return mark < 0 ? this.sides[~mark] : undefined
  }

  call(reference: DefinitionReference, args: readonly UVar[], views: readonly UVar[]): void {
    const { program } = this
    const index = program.resolve(reference)
    const definition = program.definitions[index]
    if (definition === undefined || definition.malformed) {
      for (const variable of [this.node, ...args]) this.failed.push(variable)
      if (definition === undefined) this.report("unknown-name", `there is no definition \`${reference}\``)
      return
    }

    const callee = program.numbering.roots[index]!
    if (this.solver.stateOf(callee) === "constrained") this.equiv(this.node, callee)
    else this.pendingCalls.push({ call: this.node, callee })

    const count = definition.parameters?.length ?? 0
    const viewCount = definition.views?.length ?? 0
    if (args.length === count && views.length === viewCount) {
      for (let at = 0; at < count; at++) this.equiv(args[at]!, program.parameterVariable(index, at))
      return
    }
    const [noun, wanted, given] =
      args.length === count ? ["view", viewCount, views.length] : ["argument", count, args.length]
    this.report(
      "argument-count",
      `\`${definition.name}\` takes ${counted(wanted, noun)}, but is given ${given}`,
    )
    for (let at = 0; at < count; at++) this.failed.push(program.parameterVariable(index, at))
  }

  hole(name: string): void {
    const { node, scopes } = this
    const { numbering } = this.program
    // An alternative binds just what the others do, and the program checks with none bound here.
    const body = numbering.nodes[node]!.primitive.sort === "pattern" ? this.armBodies[node]! : 0
    const uses = body > node ? (this.uses ??= []) : undefined
    const isOutside = ([user, { depth }]: [UVar, Scope]) =>
      user >= body && user < numbering.endOf(body) && depth <= scopes.get(body)!.depth
    const usedNames =
      uses && (() => uses.filter((use) => scopes.get(body) && isOutside(use)).map(([, binding]) => binding))
    this.holes.push({ name, node, scope: scopes.get(node), usedNames })
  }

  report(code: Code, message: string, help?: string): void {
    const { node, failed } = this
    const { numbering } = this.program
    this.problems.push({ code, origin: node, message, help })
    failed.push(node)
    for (let child = node + 1; child < numbering.endOf(node); child = numbering.endOf(child))
      failed.push(child)
  }
}

function* namesIn(scope: Scope | undefined, namespace: Namespace): Iterable<string> {
  for (const { name } of visibleBindings(scope, namespace)) yield name
}
