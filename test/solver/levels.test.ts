import fc from "fast-check"
import {
  baseType,
  elemSet,
  emptyType,
  type Scheme,
  showType,
  Solver,
  typeVariable,
  type UVar,
} from "uvar/solver"
import { describe, expect, test } from "vitest"

const [A, B, C] = [baseType("A"), baseType("B"), baseType("C")]
const shown = (solver: Solver, variable: UVar): string =>
  showType(solver.reifier({ undecided: "all" }).typeOf(variable))

function letBound(solver: Solver, value: () => UVar): Scheme {
  solver.enter()
  const variable = value()
  solver.leave()
  return solver.generalize(variable)
}

describe("generalisation", () => {
  test("quantifies what only the value can see, and shares the rest", () => {
    const solver = new Solver()
    const outer = solver.fresh()
    const scheme = letBound(solver, () => {
      const inner = solver.fresh()
      return solver.tuple([inner, outer, inner])
    })
    const [one, other] = [solver.instantiate(scheme), solver.instantiate(scheme)]
    expect(solver.projIndex(one.variable, 0, A)).toBeUndefined()
    expect(solver.projIndex(other.variable, 0, B)).toBeUndefined()
    expect(solver.projIndex(other.variable, 1, C)).toBeUndefined()
    expect([one, other].map(({ variable }) => shown(solver, variable))).toEqual(["(A, C, A)", "(B, C, B)"])
    expect(one.args.map((arg) => shown(solver, arg))).toEqual(["A"])
  })

  test.each<[string, (solver: Solver, outer: UVar, inner: UVar) => unknown]>([
    ["equals", (solver, outer, inner) => solver.equiv(outer, inner)],
    ["is deep inside", (solver, outer, inner) => solver.equiv(solver.seq(solver.seq(inner)), outer)],
    [
      "is a new field of",
      (solver, outer, inner) => solver.projField(outer, "a", A) ?? solver.projField(outer, "b", inner),
    ],
  ])("a variable that %s an outer one is not quantified", (_, tie) => {
    const solver = new Solver()
    const outer = solver.fresh()
    const scheme = letBound(solver, () => {
      const inner = solver.fresh()
      expect(tie(solver, outer, inner)).toBeUndefined()
      return inner
    })
    expect(scheme.quantified).toEqual([])
  })

  test("each instance has its own Elem, Proj and variant constraints, and its own `!`", () => {
    const solver = new Solver()
    const scheme = letBound(solver, () => {
      const [member, record] = [solver.fresh(), solver.fresh()]
      solver.elem(member, elemSet([A, B]))
      solver.projField(record, "x", member)
      return solver.tuple([record, solver.variant([{ label: "On", value: member }]), emptyType])
    })
    const use = solver.instantiate(scheme)
    const [record, member, variant] = use.args as [UVar, UVar, UVar]
    expect(solver.equiv(member, C)).toBeDefined()
    expect(solver.equiv(record, solver.record([]))).toBeDefined()
    solver.projField(record, "y", C)
    solver.equiv(variant, solver.variant([{ label: "Off", value: C }]))
    solver.equiv(member, B)
    expect(showType(solver.reifier().typeOf(use.variable))).toBe("({x: B, y: C}, <Off: C | On: B>, !)")
    expect(shown(solver, solver.instantiate(scheme).variable)).toBe("({x: A | B, ..}, <On: A | B>, ??)")
  })

  test("quantified variables are neither defaulted nor faults", () => {
    const solver = new Solver()
    const scheme = letBound(solver, () => {
      const member = solver.fresh()
      solver.elem(member, elemSet([A, B], A))
      return solver.tuple([member, solver.fresh()])
    })
    const reifier = solver.reifier()
    const { type, quantified } = reifier.polytypeOf(scheme)
    expect(showType(type)).toBe("(A | B, ??)")
    expect(type.kind === "tuple" && type.items.every((item, at) => item === quantified[at])).toBe(true)
    expect(reifier.faults).toEqual([])
  })

  test("an instance copies each generic class once, cycles included, and no other class", () => {
    const solver = new Solver()
    const doubled = (leaf: UVar) =>
      Array.from({ length: 50 }).reduce<UVar>((half) => solver.tuple([half, half]), leaf)
    const scheme = letBound(solver, () => {
      const whole = solver.fresh()
      solver.equiv(whole, solver.tuple([doubled(solver.fresh()), doubled(solver.variable(A)), whole]))
      return whole
    })
    const before = solver.size
    solver.instantiate(scheme)
    expect(solver.size - before).toBe(52)
  })

  test("there is no level to leave at the start, and a signature's variable is not a solver's", () => {
    expect(() => new Solver().leave()).toThrow("no level to leave")
    expect(() => new Solver().variable(typeVariable())).toThrow("not of this solver")
  })
})

describe("a rigid variable", () => {
  test("equals only itself, and is flexible in an instance", () => {
    const solver = new Solver()
    const scheme = letBound(solver, () => {
      const rigid = solver.rigid("'a")
      for (const other of [A, solver.rigid("'a"), solver.seq(A)])
        expect(solver.equiv(rigid, other)).toBeDefined()
      expect(solver.elem(rigid, elemSet([A]))).toBeDefined()
      expect(solver.equiv(solver.fresh(), rigid)).toBeUndefined()
      return solver.seq(rigid)
    })
    const { variable } = solver.instantiate(scheme)
    expect(solver.projElem(variable, A)).toBeUndefined()
    expect([shown(solver, scheme.body), shown(solver, variable)]).toEqual(["['a]", "[A]"])
  })

  test("escapes whichever constraint comes last, which then changes nothing", () => {
    for (const order of [
      [0, 1],
      [1, 0],
    ]) {
      const solver = new Solver()
      const outer = solver.fresh()
      solver.enter()
      const [rigid, inner] = [solver.rigid("'a"), solver.fresh()]
      const constraints = [() => solver.projElem(outer, inner), () => solver.equiv(inner, rigid)]
      expect(order.map((at) => constraints[at]!()?.clash.escaped)).toEqual([undefined, rigid])
      expect(shown(solver, outer)).not.toContain("'a")
    }
  })
})

test("a rollback restores levels: what follows goes as if nothing had been tried", () => {
  const step = fc.tuple(fc.nat(7), fc.nat(), fc.nat())
  const run = (
    solver: Solver,
    steps: readonly (readonly [number, number, number])[],
    depth: number,
  ): number => {
    for (const [kind, left, right] of steps) {
      const [a, b] = [left % solver.size, right % solver.size]
      const actions = [
        () => (depth++, solver.enter()),
        () => depth > 0 && (depth--, solver.leave()),
        () => solver.fresh(),
        () => solver.rigid("'r"),
        () => solver.equiv(a, b),
        () => solver.projField(a, "xy"[right % 2]!, b),
        () => solver.tuple([a, b]),
        () => solver.instantiate(solver.generalize(a)),
      ]
      actions[kind]!()
    }
    return depth
  }
  const steps = fc.array(step, { maxLength: 20, size: "max" })
  fc.assert(
    fc.property(steps, steps, steps, (first, tried, last) => {
      const [plain, undone] = [[], tried].map((detour) => {
        const solver = new Solver({ variables: 2 })
        const depth = run(solver, first, 0)
        const snapshot = solver.snapshot()
        run(solver, detour, depth)
        solver.rollback(snapshot)
        run(solver, last, depth)
        const reifier = solver.reifier({ undecided: "all" })
        return Array.from({ length: solver.size }, (_, variable) => reifier.typeOf(variable))
      })
      expect(undone).toEqual(plain)
    }),
    { numRuns: 200 },
  )
})
