// The first release had this example, which builds a front end on `Walk` and `formRecognizer`. It must keep working.
import fc from "fast-check"
import { positionOf } from "uvar"
import { statusOf } from "uvar/mask"
import { describe, expect, test } from "vitest"
import { check } from "./released/mini-ml/check.ts"
import { Inference } from "./released/mini-ml/infer.ts"
import { fillings } from "./released/mini-ml/masks.ts"
import { parse } from "./released/mini-ml/parse.ts"
import { childrenOf, type Expr } from "./released/mini-ml/syntax.ts"
import { typePrinter } from "./released/mini-ml/types.ts"
import { randomFrom } from "../random.mjs"
import { randomText } from "../inhabitation/walk.ts"

const errorsOf = (text: string): string[] =>
  check(text).diagnostics.map(({ span, message }) => `${positionOf(span!).column}: ${message}`)

const lets = (count: number, value: (previous: string) => string): string =>
  Array.from({ length: count }, (_, at) => `let x${at + 1} = ${value(`x${at}`)} in `).join("")

describe("types", () => {
  test.each([
    ["let id = fun x -> x in {a = id 1, b = id true}", "{a: Int, b: Bool}"],
    ["let id = fun x -> x in id id", "'1 -> '1"],
    ["fun y -> let f = fun x -> y in {a = f 1, b = f true}", "'1 -> {a: '1, b: '1}"],
    ["let double = fun x -> x + x in {a = double 1, b = double 1.5}", "{a: Int, b: Float}"],
    ["let x = fun p -> p.x in {a = x {x = 1}, b = x {y = 1, x = true}}", "{a: Int, b: Bool}"],
    [
      "let on = #On 1 in {a = if true then on else #Off {}, b = on}",
      "{a: <#Off {} | #On Int | ..>, b: <#On Int | ..>}",
    ],
    ["fun v -> match v with #A n -> n < 1.0 | #B b -> b", "<#A Float | #B Bool> -> Bool"],
    ["let rec f = fun n -> if n < 1 then 1.0 else f (n - 1) in f", "Int -> Float"],
    ["let k : 'a -> 'b -> 'a = fun x -> fun y -> x in k true (k 1 k)", "Bool"],
    ["let f : <#A Int | #B {x: Float}> -> Int = fun v -> 1 in f (#B {x = 2})", "Int"],
  ])("%s : %s", (text, type) => {
    expect(errorsOf(text)).toEqual([])
    expect(typePrinter()(check(text).tree!.type)).toBe(type)
  })

  test("the tree says what a let abstracts over, and what each use applies it to", () => {
    const nodes = [check("let id = fun x -> x in {a = id 1, b = id true}").tree!]
    for (const node of nodes) nodes.push(...childrenOf(node))
    const print = typePrinter()
    const applied = nodes.flatMap(({ kind, typeArguments }) =>
      typeArguments.map((type) => `${kind} ${print(type)}`),
    )
    expect(applied).toEqual(["let '1", "name Int", "name Bool"])
  })

  test("lets that double a type share it", () => {
    const variablesFor = (text: string) => {
      expect(errorsOf(text)).toEqual([])
      return new Inference(parse({ name: "", text }) as Expr).walk.solver.size
    }
    const pairs = lets(300, (x) => `{a = ${x}, b = ${x}}`)
    expect(variablesFor(`fun x0 -> ${pairs} x300`)).toBeLessThan(10 * 300)
    // Written out, this type has 2^1024 leaves.
    const squares = lets(10, (x) => `fun y -> ${x} (${x} y)`)
    expect(variablesFor(`let x0 = fun y -> {a = y, b = y} in ${squares} x10`)).toBeLessThan(4 * 1024)
  })
})

describe("errors", () => {
  test.each([
    ["fun f -> {a = f 1, b = f true}", "26: expected '1:Num, found Bool"],
    ["fun y -> let z = y in {a = z 1, b = z true}", "39: expected '1:Num, found Bool"],
    ["fun x -> x x", "10: a type here would contain itself"],
    ["let w = fun x -> x x in {a = w, b = w}", "18: a type here would contain itself"],
    ["fun y -> let f : 'a -> 'a = fun x -> y in f", "38: 'a would escape its annotation"],
    ["let f : 'a -> 'b = fun x -> x in f", "29: expected 'b, found 'a"],
    ["let double = fun x -> x + x in double true", "39: expected '1:Num, found Bool"],
    ["{x = 1}.y", "1: expected {y: '1, ..}, found {x: '2:Num}"],
    ["match #B true with #A x -> x", "7: expected <#A '1>, found <#B Bool | ..>"],
    ["let f = fun x -> f x in f", "18: `f` is not in scope"],
    ["let x = in 1", "9: expected an expression, found `in`"],
    ["{a = 1, a = 2}", "9: `a` comes twice"],
    ["(1", "3: expected `)`, found the end"],
  ])("%s", (text, error) => expect(errorsOf(text)).toEqual([error]))

  test("input that would exhaust the stack or the memory is an error", () => {
    expect(errorsOf("(".repeat(5000))).toEqual(["1001: this is nested more than 1000 deep"])
    const { diagnostics } = check(`let x0 = fun y -> y in ${lets(60, (x) => `{a = ${x}, b = ${x}}`)} 1`)
    expect(diagnostics.map(({ code }) => code)).toEqual(["too-large"])
  })
})

describe("masks", () => {
  const PRELUDE = `let id = fun x -> x in let first = fun x -> fun y -> x in let half = fun x -> x * 0.5 in
    let left = fun p -> p.x in let origin = {x = 0, y = true} in fun any -> fun n -> let m = n + 1 in `
  const recognizerFor = (context: string) => fillings(check(PRELUDE + context).holes[0]!)
  const errorsWith = (context: string, text: string) => errorsOf(PRELUDE + context.replace("?h", `(${text})`))
  const RIGID = "let f : 'a -> ('a -> 'b) -> 'b = fun x -> fun g -> ?h in f"

  test.each([
    "half ?h",
    "if ?h then 1 else 2",
    "?h",
    "?h 1.5 + 1",
    "let v = ?h in v.y + v.z",
    "match ?h with #Some x -> half x | #None u -> u.y",
    RIGID,
    "let f : 'a -> 'a = fun x -> let y = ?h in x in f",
  ])("random walks check in %s", (context) => {
    const recognizer = recognizerFor(context)
    const names = ["id", "first", "half", "left", "origin", "any", "n", "m", "if", "true"]
    expect(recognizer.exact).toBe(true)
    fc.assert(
      fc.property(fc.nat(), fc.nat(30), (seed, length) => {
        const text = randomText(recognizer, randomFrom(seed), length, names)
        expect(errorsWith(context, text), text).toEqual([])
      }),
      { numRuns: 15 * Number(process.env.RUNS ?? 1), endOnFailure: true },
    )
  })

  test.each([
    ["half ?h", "if id true then id 1 else left origin", true],
    ["half ?h", "first 1 id", true],
    ["half ?h", "if any then 1 else 2", true],
    ["half ?h", "if any then any else 2", false],
    ["half ?h", "origin.y", false],
    ["?h", "1 + 2 * 3 < n", true],
    ["?h", "1 < 2 < 3", false],
    ["?h", "any any", false],
    [RIGID, "g (id x)", true],
    [RIGID, "x", false],
    [RIGID, "g any", false],
    ["let f : 'a -> 'a = fun x -> let y = ?h in x in f", "x", true],
    ["fun z -> let f : 'a -> 'a = fun x -> first x (if true then z else ?h) in f", "x", false],
  ])("in %s, the mask and the checker agree on %s", (context, text, isValid) => {
    expect(statusOf(recognizerFor(context), text) === "valid").toBe(isValid)
    expect(errorsWith(context, text).length === 0).toBe(isValid)
  })
})
