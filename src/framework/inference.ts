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
import { Pass } from "../solver/pass.ts"
import { type Scope, visibleBindings } from "../solver/scopes.ts"
import { repeatedLabel } from "../solver/types.ts"
import { type Alternative, settleAlternatives } from "./alternatives.ts"
import { type PendingCall, settleCalls } from "./calls.ts"
import type { Arm, DefinitionReference } from "./children.ts"
import { counted, MAX_DIAGNOSTICS, type Problem } from "./codes.ts"
import { PendingFlows } from "./coercions.ts"
import { Polymorphism } from "./polymorphism.ts"
import { Program } from "./program.ts"
import type { Specification } from "./specification.ts"
import type { Definition } from "./tree.ts"
import type { Rules, Typing } from "./typing.ts"

/** A hole, and the scope that its filling would have. */
interface HoleSite {
  readonly name: string
  readonly node: UVar
  readonly scope: Scope | undefined
  /** For a pattern that may bind names: the bindings that its arm's body uses, and that it could hide. */
  readonly usedNames: (() => Use[]) | undefined
}

/** A name as a node uses it. The `depth` is that of its binding, and below all others for the prelude. */
interface Use {
  readonly node: UVar
  readonly name: string
  readonly variable: UVar
  readonly depth: number
}

/** A module whose constraints have all been stated and solved, with what was noted on the way. */
export interface Inferred {
  readonly language: Specification
  readonly program: Program
  readonly solver: Solver
  readonly polymorphism: Polymorphism
  /** The type that is expected of each node which a coercion may apply to. */
  readonly coerced: ReadonlyMap<UVar, UVar>
  readonly conflicts: readonly Conflict[]
  /** The errors other than conflicts. */
  readonly problems: readonly Problem[]
  /** The variables of the nodes at which those were found. */
  readonly failed: readonly UVar[]
  readonly holes: readonly HoleSite[]
  readonly matches: readonly { readonly node: UVar; readonly arms: readonly Arm<UVar, UVar>[] }[]
  /** Each label that a rule has put in an open variant set. */
  readonly labels: readonly { readonly node: UVar; readonly label: string; readonly set: UVar }[]
  /** The nodes that rules have kept for the language's `review`. */
  readonly marked: readonly UVar[]
  /** The variables of the recursive definitions, with their names. */
  readonly recursive: ReadonlyMap<UVar, string>
  /** With `trace`: the node or parameter that makes each binding, and the binding that each node looks up. */
  readonly names: { readonly origins: Map<Scope, UVar>; readonly references: Map<UVar, Scope> } | undefined
}

export interface InferOptions {
  /** Lets the solver explain each type afterwards, and notes where names are bound. */
  readonly trace?: boolean
  /** A rule to run in place of one hole's. */
  readonly filling?: { readonly hole: UVar; rule(t: Rules, self: UVar): void }
}

/** Runs every node's rule. */
export function infer(
  definitions: readonly Definition[],
  language: Specification,
  options: InferOptions = {},
): Inferred {
  return new Inference(new Program(definitions), language, options).run()
}

/** Each `let` can double the size of a type, sharing or not. A program may have so many variables, and 20 for each node. */
const VARIABLE_LIMIT = 100_000

/** What the rules say. A rule runs after its parent's, so it meets the type expected of it. */
class Inference implements Typing, Rules, Inferred {
  readonly language: Specification
  readonly program: Program
  readonly solver: Solver
  readonly polymorphism: Polymorphism
  readonly coerced = new Map<UVar, UVar>()
  readonly conflicts: Conflict[] = []
  readonly problems: Problem[] = []
  readonly failed: UVar[] = []
  readonly holes: HoleSite[] = []
  readonly matches: Inferred["matches"][number][] = []
  readonly labels: Inferred["labels"][number][] = []
  readonly marked: UVar[] = []
  readonly recursive = new Map<UVar, string>()
  readonly names: Inferred["names"]

  private readonly pass: Pass
  private readonly flows: PendingFlows | undefined
  private readonly filling: InferOptions["filling"]
  private isTooLarge = false
  /** For a node inside a pattern, the body in which that pattern's names are bound. Inside `sides[i]`, `~i`. */
  private readonly armBodies: Int32Array
  private readonly sides: Alternative[] = []
  private readonly groupsOfSides: Alternative[][] = []
  /** The guards round the node, and perhaps some that it has left. */
  private guards: { readonly condition: UVar; readonly body: UVar }[] = []
  private readonly pendingCalls: PendingCall[] = []
  /** The language's advice on these may look ahead, so it waits until every node has its number. */
  private readonly unknownNames: {
    readonly index: number
    readonly name: string
    readonly namespace: string
  }[] = []
  /** Each use of a variable since the first hole in a pattern. */
  private uses: Use[] | undefined
  /** The node whose rule is running. */
  private node: UVar = 0
  /** What that rule's constraints on its node apply to: the node, or after a conflict a stand-in. */
  private subject: UVar = 0

  constructor(program: Program, language: Specification, { trace, filling }: InferOptions) {
    const { nodes, parents } = program.numbering
    this.language = language
    this.program = program
    this.filling = filling
    this.solver = new Solver({ variables: program.size, trace })
    this.pass = new Pass(this.solver, parents, language.polymorphism !== undefined)
    this.names = trace ? { origins: (this.pass.origins = new Map()), references: new Map() } : undefined
    this.armBodies = new Int32Array(nodes.length)
    this.flows =
      language.coercions &&
      new PendingFlows(this.solver, language.coercions, {
        equal: ({ found, expected, origin }) => this.enter(origin).note(this.solver.equiv(expected, found)),
        among: ({ found, expected, origin }, subject, set) => {
          // The set has the other side's type, so the two are not equal either, and that is the better message.
          if (this.enter(origin).solver.elem(subject, set)) this.note(this.solver.equiv(expected, found))
        },
      })
    this.polymorphism = new Polymorphism(this.solver, this.flows)
  }

  run(): Inferred {
    const { program, solver } = this
    const { roots } = program.numbering
    const definers = this.language.polymorphism?.definers
    const applyRule = (number: UVar) =>
      definers?.has(program.numbering.nodes[number]!.primitive)
        ? this.polymorphism.within(number, () => this.applyRule(number))
        : this.applyRule(number)
    for (let index = 0; index < roots.length; index++) this.bindParameters(index)
    for (const { members, cyclic } of program.callOrder) {
      for (const index of cyclic ? members.toSorted((a, b) => a - b) : members) {
        if (cyclic) this.recursive.set(roots[index]!, program.definitions[index]!.name)
        this.pass.visit(roots[index]!, program.numbering.endOf(roots[index]!), applyRule)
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
    this.flows?.settle(0, () => true)
    for (const { index, name, namespace } of this.unknownNames) {
      const problem = this.problems[index]!
      this.problems[index] = {
        ...problem,
        ...this.language.advice.unknownName?.(program, problem.origin, name, namespace),
      }
    }
    return this
  }

  private enter(node: UVar): this {
    this.node = this.subject = this.solver.origin = node
    return this
  }

  private bindParameters(index: number): void {
    const { program } = this
    const { parameters = [], handles = [] } = program.definitions[index]!
    const root = program.numbering.roots[index]!
    for (let position = 0; position < parameters.length; position++) {
      const { name, type, namespace = "variable" } = parameters[position]!
      const variable = program.parameterVariable(index, position)
      this.enter(variable)
      if (type !== undefined) this.equiv(variable, type)
      this.pass.bind(namespace, name, variable, root)
    }
    this.enter(root)
    for (const name of handles)
      this.bind(name, this.language.handles!.type, root, this.language.handles!.namespace)
  }

  private applyRule(number: UVar): void {
    const { program } = this
    const tree = program.numbering.nodes[number]!
    const { rule, forms } = tree.primitive
    const parent = program.numbering.parents[number]!
    if (parent >= 0) this.armBodies[number] ||= this.armBodies[parent]!
    this.node = this.subject = number
    if (forms.length > 3) return rule(this, number, ...program.variablesOf(number))
    // An array of the children would cost more than most rules do.
    program.numbering.open(number)
    if (forms.length === 0) return rule(this, number)
    const first = program.variablesIn(tree, 0)
    if (forms.length === 1) return rule(this, number, first)
    const second = program.variablesIn(tree, 1)
    if (forms.length === 2) return rule(this, number, first, second)
    rule(this, number, first, second, program.variablesIn(tree, 2))
  }

  private note(conflict: Conflict | undefined): void {
    if (conflict) this.conflicts.push(conflict)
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
    const conflict = this.solver.elem(this.own(subject), this.language.revisedSets?.get(set) ?? set)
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
    return this.areDistinct(fields, "record", "fields")
      ? this.solver.record(this.ownFields(fields))
      : this.fresh()
  }

  cases(cases: readonly Labelled<Term>[]): UVar {
    return this.areDistinct(cases, "variant set", "cases")
      ? this.solver.variant(this.ownFields(cases), false)
      : this.fresh()
  }

  private areDistinct(fields: readonly Labelled<Term>[], whole: string, parts: string): boolean {
    const repeated = repeatedLabel(fields)
    if (repeated !== undefined)
      this.report("duplicate", `this ${whole} has two ${parts} named \`${repeated}\``)
    return repeated === undefined
  }

  private ownFields(fields: readonly Labelled<Term>[]): readonly Labelled<Term>[] {
    return this.subject === this.node
      ? fields
      : fields.map(({ label, value }) => ({ label, value: this.own(value) }))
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
    const set = this.solver.variant([{ label, value: this.own(payload) }])
    this.labels.push({ node: this.node, label, set })
    return set
  }

  lambda(lambda: UVar, from: Term, to: Term): void {
    // A lambda's own variable is its parameter's, and its body is the next node.
    this.equiv(lambda, from)
    this.equiv(lambda + 1, to)
  }

  coerce(child: UVar, expected: Term): void {
    if (!this.flows) return this.equiv(expected, child)
    const flow = { found: child, expected: this.solver.variable(this.own(expected)), origin: child }
    this.coerced.set(child, flow.expected)
    // What is expected reaches the child first if no coercion could apply, so that a fault inside it is found there.
    this.pass.schedule("before", child, () => {
      if (this.solver.baseOf(flow.expected) === "other") this.flows!.state(flow)
      else this.pass.schedule("after", child, () => this.flows!.state(flow) || this.flows!.add(flow), true)
    })
  }

  bind(name: string, type: Term, body: UVar, namespace = "variable"): void {
    this.pass.bind(namespace, name, this.solver.variable(this.own(type)), body)
  }

  generalize(name: string, value: UVar, body: UVar): void {
    const { pass, polymorphism, node } = this
    polymorphism.enter(node, value)
    pass.schedule("after", value, () => pass.bind("variable", name, polymorphism.leave(), body))
  }

  rigid(name: string, bound?: ElemSet | readonly Labelled<Term>[]): UVar {
    if (bound && !("members" in bound) && !this.areDistinct(bound, "record", "fields")) return this.fresh()
    const variable = this.polymorphism.rigid(this.node, name, bound)
    if (variable === undefined)
      this.report("unknown-name", "a type variable may stand only in the annotation of a definition")
    return variable ?? this.fresh()
  }

  lookup(name: string, namespace = "variable"): UVar {
    const { pass, node, language } = this
    const binding = pass.lookup(namespace, name, node)
    const signature = namespace === "variable" ? language.prelude.get(name) : undefined
    if (binding) this.names?.references.set(node, binding)
    if (binding ?? signature) {
      const variable = binding ? this.useOf(binding) : this.polymorphism.instantiateWritten(signature!, node)
      if (namespace === "variable") this.uses?.push({ node, name, variable, depth: binding?.depth ?? -1 })
      return variable
    }
    const isListed = this.problems.length <= MAX_DIAGNOSTICS
    const help = isListed ? didYouMean(name, namesIn(pass.scopeOf(node), namespace, language)) : undefined
    const index = this.problems.length
    this.report("unknown-name", `no ${namespace} named \`${name}\` is in scope`, help)
    if (isListed) this.unknownNames.push({ index, name, namespace })
    return this.fresh()
  }

  private hasRoom(): boolean {
    if (!this.isTooLarge && this.solver.size > VARIABLE_LIMIT + 20 * this.program.size) {
      this.isTooLarge = true
      this.report("too-many", "the types have grown too large")
    }
    return !this.isTooLarge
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
    for (const guard of this.guards)
      if (guard.body === body && guard.condition > node) this.bind(name, type, guard.condition)
  }

  guard(_pattern: UVar, condition: UVar): void {
    const body = this.enclosingSide()?.body ?? this.armBodies[this.node]!
    this.guards = [...this.guards.filter((guard) => guard.condition > this.node), { condition, body }]
  }

  mark(): void {
    this.marked.push(this.node)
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

  call(reference: DefinitionReference, args: readonly UVar[], handles: readonly UVar[]): void {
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
    const handleCount = definition.handles?.length ?? 0
    if (args.length === count && handles.length === handleCount) {
      for (let at = 0; at < count; at++) this.equiv(args[at]!, program.parameterVariable(index, at))
      return
    }
    const [noun, wanted, given] =
      args.length === count
        ? [this.language.handles!.namespace, handleCount, handles.length]
        : ["argument", count, args.length]
    this.report(
      "argument-count",
      `\`${definition.name}\` takes ${counted(wanted, noun)}, but is given ${given}`,
    )
    for (let at = 0; at < count; at++) this.failed.push(program.parameterVariable(index, at))
  }

  private useOf({ scheme, variable }: Scope): UVar {
    if (!scheme) return variable
    return this.hasRoom() ? this.polymorphism.instantiate(scheme, this.node) : this.fresh()
  }

  hole(name: string): void {
    const { node, pass } = this
    if (node === this.filling?.hole) return this.filling.rule(this, node)
    const { numbering } = this.program
    // An alternative binds just what the others do, and the program checks with none bound here.
    const isPattern = this.language.sorts.get(numbering.nodes[node]!.primitive.sort)!.role === "pattern"
    const body = isPattern ? this.armBodies[node]! : 0
    const seers = [
      body,
      ...this.guards.flatMap((guard) => (isPattern && guard.condition > node ? guard.condition : [])),
    ]
    const uses = body > node ? (this.uses ??= []) : undefined
    const isOutside = (use: Use) =>
      seers.some(
        (seer) =>
          use.node >= seer &&
          use.node < numbering.endOf(seer) &&
          use.depth <= (pass.scopeOf(seer)?.depth ?? -1),
      )
    const usedNames = uses && (() => uses.filter(isOutside))
    this.holes.push({ name, node, scope: pass.scopeOf(node), usedNames })
  }

  report(code: string, message: string, help?: string): void {
    const { node, failed } = this
    const { numbering } = this.program
    this.problems.push({ code, origin: node, message, help })
    failed.push(node)
    for (let child = node + 1; child < numbering.endOf(node); child = numbering.endOf(child))
      failed.push(child)
  }
}

function* namesIn(scope: Scope | undefined, namespace: string, { prelude }: Specification): Iterable<string> {
  for (const { name } of visibleBindings(scope, namespace)) yield name
  if (namespace === "variable") yield* prelude.keys()
}
