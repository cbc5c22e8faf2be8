/** Let-polymorphism for one program: its levels, its annotations' variables, and the type arguments of each use. */
import type { ElemSet, Labelled, Polytype, Scheme, Solver, Term, UType, UVar } from "../solver/index.ts"
import type { Flow, PendingFlows } from "./coercions.ts"

/** A `let` whose value is being inferred. */
interface Level {
  readonly node: UVar
  readonly value: UVar
  readonly rigids: Map<string, UVar>
  /** How many flows were waiting when it began. */
  readonly flowCount: number
}

export class Polymorphism {
  /** For a `let`, the variables that it quantifies. For a use of a name, what stands for those. */
  readonly typeArguments: Map<UVar, readonly UVar[]> = new Map()
  /** The values that were generalised over something. */
  readonly generalized: UVar[] = []
  /** For a scheme that still depends on outer coercions: one instance, which holds whatever those become. */
  readonly instances: Map<Scheme, UVar> = new Map()
  /** For each quantified variable, what stands for it at each use. */
  readonly copies: Map<UVar, UVar[]> = new Map()
  private readonly solver: Solver
  private readonly flows: PendingFlows | undefined
  private readonly levels: Level[] = []
  /** The flows between a scheme's variables and outer ones, which each use repeats. */
  private readonly carried = new Map<Scheme, readonly Flow[]>()

  constructor(solver: Solver, flows: PendingFlows | undefined) {
    this.solver = solver
    this.flows = flows
  }

  /** Runs a rule that may generalise. All that it makes is inside the level, which stays open if it has called `enter`. */
  within(node: UVar, rule: () => void): void {
    this.solver.enter()
    rule()
    if (this.levels.at(-1)?.node !== node) this.solver.leave()
  }

  enter(node: UVar, value: UVar): void {
    if (this.levels.at(-1)?.node === node) throw new Error("a rule can generalize only one child")
    this.levels.push({ node, value, rigids: new Map(), flowCount: this.flows?.count ?? 0 })
  }

  leave(): Scheme {
    const { solver } = this
    const { node, value, flowCount } = this.levels.pop()!
    solver.leave()
    const mixed = this.flows?.settle(flowCount, (variable) => solver.isInner(variable)) ?? []
    const scheme = solver.generalize(value)
    if (scheme.quantified.length > 0) this.generalized.push(value)
    if (mixed.length > 0) this.instances.set(scheme, this.instantiate(scheme, node, mixed))
    this.carried.set(scheme, mixed)
    this.typeArguments.set(node, scheme.quantified)
    return scheme
  }

  /** An annotation's variable. There is none outside the children that stand before a `let`'s value. */
  rigid(node: UVar, name: string, bound: ElemSet | readonly Labelled<Term>[] | undefined): UVar | undefined {
    const level = this.levels.at(-1)
    if (!level || node >= level.value) return undefined
    if (bound && !("members" in bound)) return this.solver.rigid(name, bound)
    const key = [name, ...(bound?.members.map((member) => member.name) ?? [])].join("\n")
    if (!level.rigids.has(key)) level.rigids.set(key, this.solver.rigid(name, bound))
    return level.rigids.get(key)
  }

  instantiate(scheme: Scheme, node: UVar, carried = this.carried.get(scheme)): UVar {
    const { solver } = this
    const { variable, args } = solver.instantiate(scheme)
    const copyOf = (original: UVar) =>
      args[scheme.quantified.indexOf(solver.representative(original))] ?? original
    for (const { found, expected, origin } of carried ?? [])
      this.flows!.add({ found: copyOf(found), expected: copyOf(expected), origin })
    this.typeArguments.set(node, args)
    for (const [at, original] of scheme.quantified.entries())
      if (!this.copies.get(original)?.push(args[at]!)) this.copies.set(original, [args[at]!])
    return variable
  }

  /** A use of a signature. */
  instantiateWritten({ quantified, type }: Polytype, node: UVar): UVar {
    const { solver } = this
    const copies = new Map<UType, UVar>()
    const labelled = (fields: readonly Labelled<UType>[]) =>
      fields.map(({ label, value }) => ({ label, value: copy(value) }))
    const build = (part: UType): UVar => {
      switch (part.kind) {
        case "var": {
          const [variable, { bound }] = [solver.fresh(), part]
          if (bound.kind === "elem") solver.elem(variable, bound.set)
          if (bound.kind === "record")
            for (const { label, value } of labelled(bound.fields)) solver.projField(variable, label, value)
          return variable
        }
        case "tuple":
          return solver.tuple(part.items.map(copy))
        case "record":
          return solver.record(labelled(part.fields))
        case "variant":
          return solver.variant(labelled(part.cases), part.open)
        case "seq":
          return solver.seq(copy(part.element))
        case "named":
          return solver.named(part.name, part.args.map(copy))
        default:
          return solver.variable(part)
      }
    }
    const copy = (part: UType): UVar => copies.get(part) ?? copies.set(part, build(part)).get(part)!
    this.typeArguments.set(node, quantified.map(copy))
    return copy(type)
  }
}
