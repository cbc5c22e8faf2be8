import fc from "fast-check"
import { fillHole, holeRecognizer, type Node } from "uvar/framework"
import { expect, test } from "vitest"
import miniMl from "../../examples/mini-ml/language.ts"
import query from "../../examples/query/language.ts"
import { randomText } from "../inhabitation/walk.ts"
import { randomFrom } from "../random.mjs"
import { askingOf } from "./support.ts"

const shapeOf = (held: unknown): unknown =>
  JSON.parse(
    JSON.stringify(held, (_, part) =>
      part?.primitive ? [part.primitive.tag, ...(part as Node).args] : part,
    ),
  )

test.each([
  ["1+2*3", "1 + 2 * 3"],
  ["(1+2)*3 - (4-5)", "(1 + 2) * 3 - (4 - 5)"],
  ["((f)(x)) (g y).a", "f x (g y).a"],
  ["let rec f:('a->'a)->{a:Int,..}=?h in #A(1)", "let rec f: ('a -> 'a) -> {a: Int ..} = ?h in #A 1"],
  ["match x with #A a->(fun y->y)|#B b->b // why", "match x with #A a -> (fun y -> y) | #B b -> b"],
])("%s is printed as %s", (text, printed) => expect(miniMl.print(miniMl.parse(text).tree)).toBe(printed))

test("what is printed reads back as the same tree", () => {
  for (const language of [miniMl, query]) {
    const recognizer = holeRecognizer(language.check("?h").holes[0]!)
    const readsBack = (seed: number) => {
      const { tree, diagnostics } = language.parse(randomText(recognizer, randomFrom(seed), 30))
      expect(diagnostics).toEqual([])
      expect(shapeOf(language.parse(language.print(tree)).tree)).toEqual(shapeOf(tree))
    }
    fc.assert(fc.property(fc.nat(), readsBack), { numRuns: 8, endOnFailure: true })
  }
})

test.each([
  ["let x = in 1", ["9: expected an expression, found `in`"]],
  ["(1", ["3: expected `)`, found the end"]],
  [
    "if true then 1 1.5 else 2 in",
    ["14: expected Float -> Int | Float, found Int | Float", "27: expected the end, found `in`"],
  ],
  [
    "{a = 1 +, b = true + 1, c = ) }",
    [
      "9: expected an expression, found `,`",
      "15: expected Int | Float, found Bool",
      "29: expected an expression, found `)`",
    ],
  ],
  ["let f = fun x -> (x + ", ["22: expected an expression, found the end"]],
  ["1 2x", ["1: expected Int | Float -> 'a, found Int | Float", "4: expected the end, found `x`"]],
  ["", ["1: expected an expression, found the end"]],
])("the parser goes on after the errors in %s", (text, errors) =>
  expect(askingOf(miniMl).errorsOf(text)).toEqual(errors),
)

test("a text that stops short keeps the types of what it has", () => {
  const { nodes } = query.check("users | select u => sqrt(u.age + ")
  expect(nodes.map(({ tag }) => tag)).toEqual([
    "Select",
    "Name",
    "Call",
    "Name",
    "Sum",
    "Column",
    "Name",
    "Hole",
  ])
})

test("no text makes the checker throw", () => {
  const words = [
    "let",
    "x",
    "=",
    "in",
    "fun",
    "->",
    "(",
    ")",
    "{",
    "}",
    "1",
    "+",
    "#",
    "A",
    "match",
    "with",
    "|",
    ":",
    "'",
    "?",
    ".",
    ",",
    "//",
    "\n",
    "é",
    "\u{1f600}",
  ]
  const checks = (text: string[]) => {
    const { ok, diagnostics } = miniMl.check(text.join(" "))
    expect(ok).toBe(diagnostics.length === 0)
  }
  fc.assert(fc.property(fc.array(fc.constantFrom(...words), { maxLength: 25 }), checks), { numRuns: 150 })
})

test.each([
  ["2 * ?h", "1 + 1", "2 * (1 + 1)"],
  ["?h * 2", "3 * 4", "3 * 4 * 2"],
  ["(fun x -> x)?h", "1 // one", "(fun x -> x)1 // one\n"],
  ["if?h then 1 else 2", "true", "if true then 1 else 2"],
])("%s is filled with %s", (program, filling, filled) =>
  expect(fillHole(miniMl.check(program).holes[0]!, filling)).toBe(filled),
)
