/**
 * Coercions between base types. Where a known type meets an expected one, the constraint is an Elem set, so it is exact.
 * Where neither is known it waits, and those that still wait at the end are all made equal, so order has no say.
 */
import { type BaseType, type ElemSet, elemSet, type Solver, type UVar } from "../solver/index.ts"

export class Coercions {
  /** For each type in a coercion: those that it can become, and those that can become it, itself among both. */
  readonly above: ReadonlyMap<BaseType, ElemSet>
  readonly below: ReadonlyMap<BaseType, ElemSet>

  /** @throws Error if they go round in a circle. */
  constructor(pairs: readonly (readonly [from: BaseType, to: BaseType])[]) {
    const types = [...new Set(pairs.flat())]
    const reached = (start: BaseType): BaseType[] => {
      const found = new Set([start])
      for (const type of found) {
        for (const [, to] of pairs.filter(([from]) => from === type)) {
          if (to === start) throw new Error(`the coercions lead from \`${start.name}\` back to it`)
          found.add(to)
        }
      }
      return [...found]
    }
    this.above = new Map(types.map((type) => [type, elemSet(reached(type), type)]))
    this.below = new Map(
      types.map((type) => [
        type,
        elemSet(types.filter((other) => this.above.get(other)!.members.includes(type))),
      ]),
    )
  }

  /** What a type that is known on one side says of the other: a set, equality, or nothing yet. */
  between(
    found: Knowledge,
    expected: Knowledge,
  ): { side: "found" | "expected"; set: ElemSet } | "equal" | undefined {
    if (found === "undecided" && expected === "undecided") return undefined
    if (found === "other" || expected === "other") return "equal"
    const set = found === "undecided" ? this.below.get(expected as BaseType) : this.above.get(found)
    return set ? { side: found === "undecided" ? "found" : "expected", set } : "equal"
  }
}

/** What is known of a type: just which base type it is, that it is none, or neither. */
export type Knowledge = BaseType | "undecided" | "other"

/** A value of the type `found` is used as one of the type `expected`, at the node `origin`. */
export interface Flow {
  readonly found: UVar
  readonly expected: UVar
  readonly origin: UVar
}

/** How a settled flow is stated. */
interface Constraints {
  equal(flow: Flow): void
  among(flow: Flow, subject: UVar, set: ElemSet): void
}

/** The flows of one program that still wait. */
export class PendingFlows {
  private readonly solver: Solver
  private readonly coercions: Coercions
  private readonly constraints: Constraints
  private waiting: Flow[] = []

  constructor(solver: Solver, coercions: Coercions, constraints: Constraints) {
    this.solver = solver
    this.coercions = coercions
    this.constraints = constraints
  }

  get count(): number {
    return this.waiting.length
  }

  add(flow: Flow): void {
    this.waiting.push(flow)
  }

  /**
   * Settles the flows from the `first` on, as far as they are known, and makes equal those that `isOwn` on both sides.
   * Gives back those that are its own on one side only, which no longer wait.
   */
  settle(first: number, isOwn: (variable: UVar) => boolean): Flow[] {
    let flows = this.waiting.splice(first)
    const propagate = () => {
      // Types flow either way along a chain, so the sweeps alternate.
      for (let before = Infinity; flows.length < before;) {
        before = flows.length
        flows = flows.filter((flow) => !this.state(flow)).reverse()
      }
    }
    propagate()
    const own = new Set(flows.filter(({ found, expected }) => isOwn(found) && isOwn(expected)))
    flows = flows.filter((flow) => !own.has(flow))
    for (const flow of own) this.constraints.equal(flow)
    propagate()
    const isMixed = ({ found, expected }: Flow) => isOwn(found) || isOwn(expected)
    for (const flow of flows) if (!isMixed(flow)) this.waiting.push(flow)
    return flows.filter(isMixed)
  }

  /** States a flow if enough is known. */
  state(flow: Flow): boolean {
    const { solver, constraints } = this
    const verdict = this.coercions.between(solver.baseOf(flow.found), solver.baseOf(flow.expected))
    if (verdict === "equal") constraints.equal(flow)
    else if (verdict) constraints.among(flow, flow[verdict.side], verdict.set)
    return verdict !== undefined
  }
}
