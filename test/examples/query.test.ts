import { readFileSync } from "node:fs"
import { subtreesOf, suggestFillings, type TypedBase } from "uvar/framework"
import { describe, expect, test } from "vitest"
import query from "../../examples/query/language.ts"
import { askingOf } from "../framework/support.ts"

const { errorsOf, holeIn, typeOf, verdictsOn, expectWalksToCheck } = askingOf(query)
const REPORT = readFileSync(new URL("../../examples/query/report.query", import.meta.url), "utf8")

const outline = (node: TypedBase): string =>
  subtreesOf(node).length === 0
    ? query.showType(node.type)
    : `${node.tag}(${subtreesOf(node).map(outline).join(", ")})`

test.each([
  [REPORT, "{revenue: Float, adults: Table<{name: Text, spread: Float}>}"],
  ["[1, 2, 3]", "Table<Int>"],
  ["[1, 2.5, 3]", "Table<Float>"],
  ["[2.5, 1]", "Table<Float>"],
  [
    'fn x => { a: sqrt(x), b: [x] | select y => round(y) + length("") }',
    "(Float,) -> {a: Float, b: Table<Int>}",
  ],
  ['let g = fn x => ?h; { a: g(1), b: g("s") }', "{a: 'a, b: 'b}"],
])("%s : %s", (text, type) => expect(typeOf(text)).toBe(type))

test("a coercion is a node of the typed tree", () => {
  expect(outline(query.check("1 + 2 * 0.5").tree)).toBe("Sum(Coerce(Int), Product(Coerce(Int), Float))")
  expect(outline(query.check("sqrt(1 + 2)").tree)).toBe("Call((Float,) -> Float, Coerce(Sum(Int, Int)))")
  expect(outline(query.check("1 + 2").tree)).toBe("Sum(Int, Int)")
})

test("the order of the parts changes neither the verdict nor the types", () => {
  const parts = ["a: sqrt(x)", "b: x + 0.5", "c: [{ n: x }, { n: 1 }]", "d: let y = fn z => z * x; y(2)"]
  const orders = (left: string[]): string[][] =>
    left.length === 0
      ? [[]]
      : left.flatMap((part, at) => orders(left.toSpliced(at, 1)).map((rest) => [part, ...rest]))
  const typesIn = (order: string[]) =>
    typeOf(`fn x => { ${order.join(", ")} }`)
      .match(/^\(\w+|\w: [\w<]+/g)!
      .sort()
      .join()
  expect(new Set(orders(parts).map(typesIn))).toEqual(
    new Set(["(Int,a: Float,b: Float,c: Table<,d: Int,n: Int"]),
  )
  for (const order of orders([...parts.slice(0, 3), "e: length(x)"]))
    expect(errorsOf(`fn x => { ${order.join(", ")} }`)).not.toEqual([])
})

test.each([
  ["length(1)", "8: expected Text, found Int"],
  ["[{ n: 1 }] | select r => r.m", "26: {n: Int} has no field `m`"],
  ["case 1 < 2 { true => 1 }", "1: no pattern matches `false`"],
  ["case 1 < 2 { b => 1, true => 2 }", "22: earlier arms match all that this one does"],
])("%s is reported", (text, error) => expect(errorsOf(text)).toEqual([error]))

test("an error has a second label, and a near name", () => {
  const [field, name] = query.check("{ a: users | select u => u.nmae, b: cuont(users) }").diagnostics
  expect([field!.help, field!.labels.length, name!.help]).toEqual([
    "did you mean `name`?",
    1,
    "did you mean `count`?",
  ])
})

describe("masks", () => {
  const SNIPPETS = [
    "fn x => ",
    " | where r => ",
    " | select r => ",
    "let y = ",
    "case ",
    "users",
    "orders",
    "sqrt(",
    "sum(",
    "r.",
    "1.5",
    " + ",
  ]
  test.each([
    REPORT,
    "sqrt(?h)",
    "count(?h)",
    "case true { ?h => 1, other => 2 }",
    'let g = fn x => ?h; { a: sqrt(g(1)), b: g("s") }',
  ])("random walks check in %s", (program) => expectWalksToCheck(program, SNIPPETS))

  test.each([
    [REPORT, "u.active and u.age > 17.5", true],
    [REPORT, "count(orders | where o => o.user == u.id) > 0", true],
    [REPORT, "u.name > 17", false],
    ["count(?h)", "[1,2,3]", true],
    ["count(?h)", "users | order u => u.active", false],
    ["sqrt(?h)", "1 + length(first(users).name)", true],
    ["sqrt(?h)", "(fn n => n * 2)(3)", true],
    ["sqrt(?h)", 'case first(users).name { "root" => 0.5, other => sqrt(length(other)) }', true],
    ["[{ n: 1 }, { n: ?h }]", "1.5", false],
    ["case true { ?h => 1 }", "anything", true],
    ["case true { ?h => 1 }", '"text"', false],
  ])("in %s, the mask and the checker agree on %s", (program, text, isValid) => {
    expect(verdictsOn(program, text)).toEqual({ mask: isValid, checker: isValid })
  })

  test("a suggestion uses the bindings", () =>
    expect(suggestFillings(holeIn(REPORT), 1)).toEqual(["u.id < 0"]))
})

test("a pattern may hide a name of the prelude only if its arm still checks", () => {
  expect(verdictsOn('case "a" { ?h => sqrt(2) }', "sqrt")).toEqual({ mask: false, checker: false })
  expect(verdictsOn('case "a" { ?h => sqrt(2) }', "round")).toEqual({ mask: true, checker: true })
})
