import fc from "fast-check"
import { baseType, elemSet, emptyType, holeType, showType, Solver, type UType, type UVar } from "uvar/solver"
import { describe, expect, test } from "vitest"

const A = baseType("A", { width: 8, preference: 1 })
const B = baseType("B", { width: 16, preference: 3 })
const C = baseType("C", { width: 32, preference: 2 })
const sets = [
  elemSet([A, B, C]),
  elemSet([A, B], A),
  elemSet([A, B, C], C),
  elemSet([B, C]),
  elemSet([A, C], A),
]

const shown = (solver: Solver, variable: UVar): string => showType(solver.reifier().typeOf(variable))
const faultsOf = (solver: Solver, variable: UVar): string[] => {
  const reifier = solver.reifier()
  reifier.typeOf(variable)
  return reifier.faults.map(({ kind }) => kind)
}

describe("Elem", () => {
  test.each([
    [[0], "B"],
    [[1], "A"],
    [[2, 4], "C"],
    [[1, 2], "A"],
    [[3, 4], "C"],
  ])("sets %j give %s", (chosen, type) => {
    const solver = new Solver({ variables: 1 })
    for (const at of chosen) expect(solver.elem(0, sets[at]!)).toBeUndefined()
    expect(shown(solver, 0)).toBe(type)
  })

  test("a default yields to a later constraint, even after it was read", () => {
    const solver = new Solver({ variables: 1 })
    solver.elem(0, sets[2]!)
    expect(shown(solver, 0)).toBe("C")
    expect(solver.equiv(0, A)).toBeUndefined()
    expect(shown(solver, 0)).toBe("A")
  })

  test("a set must have a member, and its default among them", () => {
    expect(() => elemSet([])).toThrow("needs a member")
    expect(() => elemSet([A], B)).toThrow("not a member")
  })
})

describe("Proj", () => {
  test("a partial record closes over its fields, and a partial tuple over its indices", () => {
    const solver = new Solver({ variables: 2 })
    solver.projField(0, "b", 1)
    solver.projField(0, "a", A)
    solver.projIndex(1, 1, B)
    expect(faultsOf(solver, 0)).toEqual(["gap"])
    expect(showType(solver.reifier({ undecided: "all" }).typeOf(0))).toBe("{a: A, b: (1: B, ..), ..}")
    solver.projIndex(1, 0, solver.seq(C))
    expect(shown(solver, 0)).toBe("{a: A, b: ([C], B)}")
  })

  test("a conflict names the key that a closed type lacks", () => {
    const solver = new Solver()
    const conflict = solver.projField(solver.record([{ label: "a", value: A }]), "z", B)
    expect(conflict?.clash.missing).toMatchObject({ key: "z", from: "expected" })
  })
})

test("all who share a variant set agree on it, until one closes it", () => {
  const solver = new Solver()
  const [a, b, c] = ["a", "b", "c"].map((label) => solver.variant([{ label, value: A }])) as [
    UVar,
    UVar,
    UVar,
  ]
  solver.equiv(a, b)
  expect([shown(solver, a), shown(solver, b)]).toEqual(["<a: A | b: A>", "<a: A | b: A>"])
  const cases = ["b", "a"].map((label) => ({ label, value: holeType }))
  expect(solver.equiv(a, { kind: "variant", cases, open: false })).toBeUndefined()
  expect(solver.equiv(b, c)?.clash.missing?.key).toBe("c")
})

test("`!` yields to anything, and remains if nothing comes", () => {
  const solver = new Solver({ variables: 2 })
  solver.equiv(0, emptyType)
  expect(shown(solver, 0)).toBe("!")
  solver.projElem(1, A)
  solver.equiv(0, 1)
  expect(shown(solver, 0)).toBe("[A]")
})

test("a conflict changes nothing, and knows its origins", () => {
  const solver = new Solver({ variables: 1 })
  solver.origin = 10
  const left = solver.tuple([0, A])
  solver.origin = 20
  const right = solver.tuple([C, B])
  solver.origin = 30
  expect(solver.equiv(left, right)).toMatchObject({
    origin: 30,
    clash: { expected: { origin: 10 }, found: { origin: 20 } },
  })
  expect(solver.stateOf(0)).toBe("unknown")
})

test("a cycle is a fault, unless it goes through a type that is declared recursive", () => {
  const solver = new Solver({ variables: 1 })
  solver.equiv(0, solver.named("Fn", [A, 0]))
  expect(faultsOf(solver, 0)).toEqual(["infinite"])
  const reifier = solver.reifier({ recursive: new Map([[0, "stream"]]) })
  const type = reifier.typeOf(0)
  expect([showType(type), reifier.faults]).toEqual(["Fn<A, stream>", []])
  expect(solver.equiv(0, type)).toBeUndefined()
})

test("reification keeps sharing, and showType stops at its limit", () => {
  const solver = new Solver()
  let pair = solver.variable(A)
  for (let level = 0; level < 200; level++) pair = solver.tuple([pair, pair])
  const type = solver.reifier().typeOf(pair) as UType & { kind: "tuple" }
  expect(type.items[0]).toBe(type.items[1])
  expect(showType(type, { limit: 5 })).toBe("(((((…")
})

test("variant labels are shown by code point", () => {
  const solver = new Solver()
  const variant = solver.variant(["😀", "～", "a"].map((label) => ({ label, value: A })))
  expect(shown(solver, variant)).toBe("<a: A | ～: A | 😀: A>")
})

test("depth costs no call stack", () => {
  const solver = new Solver({ variables: 1 })
  let [open, closed] = [0, solver.variable(A)]
  for (let level = 0; level < 100_000; level++) [open, closed] = [solver.seq(open), solver.seq(closed)]
  expect(solver.equiv(open, solver.reifier().typeOf(closed))).toBeUndefined()
  expect(shown(solver, open)).toBe(`${"[".repeat(100_000)}A${"]".repeat(100_000)}`)
})

test("explain gives the equivalences between a variable and where its type was stated", () => {
  const solver = new Solver({ variables: 4, trace: true })
  for (const [origin, [a, b]] of [
    [0, 1],
    [3, 1],
    [2, 1],
    [2, A],
  ].entries()) {
    solver.origin = origin
    solver.equiv(a!, b!)
  }
  expect(solver.explain(0)).toEqual({
    links: [
      { a: 0, b: 1, origin: 0 },
      { a: 1, b: 2, origin: 2 },
    ],
    origin: 3,
  })
})

describe("properties", () => {
  const COUNT = 12
  const variable = fc.nat(COUNT - 1)
  const label = fc.constantFrom("a", "b", "c")
  const fields = fc.uniqueArray(fc.record({ label, value: variable }), { selector: (field) => field.label })
  type Constraint = (solver: Solver) => unknown
  const stating = <T>(part: fc.Arbitrary<T>, state: (solver: Solver, subject: UVar, part: T) => unknown) =>
    fc.tuple(variable, part).map(
      ([subject, given]): Constraint =>
        (solver) =>
          state(solver, subject, given),
    )
  const constraints = fc.array(
    fc.oneof(
      { weight: 4, arbitrary: stating(variable, (s, v, other) => s.equiv(v, other)) },
      stating(fc.constantFrom<UType>(A, B, emptyType, holeType), (s, v, type) => s.equiv(v, type)),
      stating(fc.constantFrom(...sets), (s, v, set) => s.elem(v, set)),
      stating(fc.array(variable, { maxLength: 2 }), (s, v, items) => s.equiv(v, s.tuple(items))),
      stating(fields, (s, v, given) =>
        s.equiv(v, s.record(given.toSorted((x, y) => (x.label < y.label ? -1 : 1)))),
      ),
      stating(fc.tuple(fields, fc.boolean()), (s, v, [cases, open]) => s.equiv(v, s.variant(cases, open))),
      stating(fc.tuple(fc.nat(1), variable), (s, v, [index, item]) => s.projIndex(v, index, item)),
      stating(fc.tuple(label, variable), (s, v, [name, field]) => s.projField(v, name, field)),
      stating(variable, (s, v, element) => s.projElem(v, element)),
    ),
    { maxLength: 12 },
  )

  /** Each variable's type with and without defaults, and which others it is inside or equal to. */
  function state(solver: Solver): unknown {
    const variables = Array.from({ length: COUNT }, (_, each) => each)
    return variables.map((each) => [
      shown(solver, each),
      showType(solver.reifier({ undecided: "all" }).typeOf(each)),
      solver.stateOf(each) === "constrained" ||
        variables.filter((other) => solver.representative(other) === solver.representative(each)),
    ])
  }

  function solved(list: readonly Constraint[]): unknown {
    const solver = new Solver({ variables: COUNT })
    return list.every((constraint) => constraint(solver) === undefined) ? state(solver) : "conflict"
  }

  test("shuffling the constraints changes neither verdict nor types", () => {
    const shuffled = constraints.chain((list) =>
      fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
    )
    const verdicts = new Set<boolean>()
    fc.assert(
      fc.property(shuffled, ([list, other]) => {
        verdicts.add(solved(list) === "conflict")
        expect(solved(other)).toEqual(solved(list))
      }),
      { numRuns: 1500 },
    )
    expect(verdicts.size).toBe(2)
  })

  test("rollback restores the state exactly", () => {
    fc.assert(
      fc.property(constraints, constraints, constraints, (before, undone, after) => {
        const [solver, twin] = [new Solver({ variables: COUNT }), new Solver({ variables: COUNT })]
        for (const each of [solver, twin]) for (const constraint of before) constraint(each)
        const outer = solver.snapshot()
        const inner = solver.snapshot()
        for (const constraint of undone) constraint(solver)
        solver.commit(inner)
        solver.rollback(outer)
        expect([solver.size, state(solver)]).toEqual([twin.size, state(twin)])
        for (const constraint of after) expect(constraint(solver)).toEqual(constraint(twin))
        expect(state(solver)).toEqual(state(twin))
      }),
      { numRuns: 300 },
    )
  })

  test("records that differ in order are shown as the one with the oldest first field", () => {
    for (const flipped of [false, true]) {
      const solver = new Solver({ variables: 4 })
      const older = solver.record([
        { label: "z", value: 0 },
        { label: "a", value: 1 },
      ])
      const newer = solver.record([
        { label: "a", value: 2 },
        { label: "z", value: 3 },
      ])
      solver.equiv(...((flipped ? [newer, older] : [older, newer]) as [UVar, UVar]))
      expect(shown(solver, newer)).toBe("{z: ??, a: ??}")
    }
  })
})
