import { subtreesOf } from "uvar/framework"
import { describe, expect, test } from "vitest"
import miniMl from "../../examples/mini-ml/language.ts"
import { askingOf } from "../framework/support.ts"

const { errorsOf, typeOf, verdictsOn, expectWalksToCheck } = askingOf(miniMl)

test.each([
  ["let id = fun x -> x in {a = id 1, b = id true}", "{a: Int, b: Bool}"],
  ["let id = fun x -> x in id id", "'a -> 'a"],
  ["fun x -> fun y -> x", "'a -> 'b -> 'a"],
  ["fun x -> fun y -> y", "'a -> 'b -> 'b"],
  ["fun y -> let f = fun x -> y in {a = f 1, b = f true}", "'a -> {a: 'a, b: 'a}"],
  ["let double = fun x -> x + x in {a = double 1, b = double 1.5}", "{a: Int, b: Float}"],
  ["let x = fun p -> p.x in {a = x {x = 1}, b = x {y = 1, x = true}}", "{a: Int, b: Bool}"],
  [
    "let on = #On 1 in {a = if true then on else #Off {}, b = on}",
    "{a: <Off: {} | On: Int | ..>, b: <On: Int | ..>}",
  ],
  ["fun v -> match v with #A n -> n < 1.0 | #B b -> b", "<A: Float | B: Bool> -> Bool"],
  ["let rec f = fun n -> if n < 1 then 1.0 else f (n - 1) in f", "Int -> Float"],
  ["let k : 'a -> 'b -> 'a = fun x -> fun y -> x in k true (k 1 k)", "Bool"],
  ["let f : <#A Int | #B {x: Float}> -> Int = fun v -> 1 in f (#B {x = 2})", "Int"],
  ["let f : {n: Int, ..} -> Int = fun r -> r.n in f {n = 1, m = true} + f {n = 2}", "Int"],
  ["let f : ''n -> ''n = fun x -> x + 1 in {a = f 1, b = f 1.5}", "{a: Int, b: Float}"],
  ["let g = fun x -> ?h in if g 1 then g true + 1.5 else 0", "Float"],
])("%s : %s", (text, type) => expect(typeOf(text)).toBe(type))

test("the tree says what a let abstracts over, and what each use applies it to", () => {
  const { nodes } = miniMl.check("let id = fun x -> x in {a = id 1, b = id true}")
  const applied = nodes.flatMap(({ tag, typeArguments }) =>
    typeArguments.map((type) => `${tag} ${miniMl.showType(type)}`),
  )
  expect(applied).toEqual(["Let 'a", "Name Int", "Name Bool"])
  expect(subtreesOf(nodes[0]!).map(({ tag }) => tag)).toEqual(["Fun", "Record"])
})

test.each([
  ["fun f -> {a = f 1, b = f true}", "26: expected Int | Float, found Bool"],
  ["fun y -> let z = y in {a = z 1, b = z true}", "39: expected Int | Float, found Bool"],
  ["fun x -> x x", "12: the type of this expression would contain itself"],
  ["fun y -> let f : 'a -> 'a = fun x -> y in f", "38: 'a would escape its annotation"],
  ["let f : 'a -> 'b = fun x -> x in f", "29: expected 'b, found 'a"],
  ["let f : {name: Int, ..} -> Int = fun r -> r.secret in f", "43: {name: Int, ..} has no field `secret`"],
  ["let f : 'a -> 'a = fun x -> x * x in f", "29: expected 'a, found Int | Float"],
  ["let f : ''n -> ''n = fun x -> x in f true", "38: expected Int | Float, found Bool"],
  ["{x = 1}.y", "1: {x: Int | Float} has no field `y`"],
  ["match #B true with #A x -> x", "7: <A: 'a> has no label `B`"],
  ["let f = fun x -> f x in f", "18: no variable named `f` is in scope"],
  ["{a = 1, a = 2}", "1: this record has two fields named `a`"],
])("%s is refused", (text, error) => expect(errorsOf(text)).toEqual([error]))

test("input that would exhaust the stack or the memory is an error", () => {
  expect(errorsOf("(".repeat(30_000))).toEqual(["1: this is nested more than 20000 deep"])
  const lets = Array.from({ length: 60 }, (_, at) => `let x${at + 1} = {a = x${at}, b = x${at}} in `).join("")
  expect(miniMl.check(`let x0 = fun y -> y in ${lets} 1`).diagnostics.map(({ code }) => code)).toEqual([
    "too-many",
  ])
})

describe("masks", () => {
  const PRELUDE = `let id = fun x -> x in let first = fun x -> fun y -> x in let half = fun x -> x * 0.5 in
    let left = fun p -> p.x in let origin = {x = 0, y = true} in fun any -> fun n -> let m = n + 1 in `
  const RIGID = "let f : 'a -> ('a -> 'b) -> 'b = fun x -> fun g -> ?h in f"
  const USED_TWICE = "let g = fun x -> ?h in {a = g 1 + 1, b = if g true then 1 else 2}"
  const SNIPPETS = [
    "fun x -> ",
    "let y = ",
    "let rec r = ",
    "let z : ",
    "'a",
    " in ",
    "match ",
    " with #A v -> ",
    "if ",
    " then ",
    " else ",
    "{k = ",
    " x",
    " y",
  ]

  test.each([
    "half ?h",
    "?h",
    "?h 1.5 + 1",
    "let v = ?h in v.y + v.z",
    "match ?h with #Some x -> half x | #None u -> u.y",
    RIGID,
    USED_TWICE,
    "let f : 'a -> 'a = ?h in f",
    "let f : ?h = id in f 1",
  ])("random walks check in %s", (context) => expectWalksToCheck(PRELUDE + context, SNIPPETS))

  test.each([
    ["half ?h", "if id true then id 1 else left origin", true],
    ["half ?h", "(fun x -> x * x) 2", true],
    ["half ?h", "let twice = fun f -> fun x -> f (f x) in if twice id true then twice half 1 else 0", true],
    ["half ?h", "(fun f -> if f true then f 1 else 0) id", false],
    ["half ?h", "let rec go = fun k -> if k < 1 then 1 else k * go (k - 1) in go 5", true],
    ["half ?h", "match #Some 1 with #Some x -> x | #None u -> 0", true],
    ["half ?h", "match #Other 1 with #Some x -> x | #None u -> 0", false],
    ["half ?h", "let get : {x: 'a, ..} -> 'a = fun r -> r.x in get origin", true],
    ["half ?h", "let get : {x: Float, ..} -> Float = fun r -> r.z in 1", false],
    ["half ?h", "let same : 'a -> 'a = fun x -> x in if same true then same 1 else 2", true],
    ["half ?h", "let same : 'a -> 'a = fun x -> any in 1", false],
    ["half ?h", "let f : 'a -> 'a = fun x -> let g : 'a = x in x in 1", false],
    ["half ?h", "let f : ''n -> ''n = fun x -> x * 2 in f 1", true],
    ["half ?h", "let z = any in if z then z else 1", false],
    ["half ?h", "{a = 1, b = // a comment\n  true}.a", true],
    ["half ?h", "origin.y", false],
    ["?h", "any any", false],
    ["?h", "any 1 2 3", true],
    [RIGID, "g (id x)", true],
    [RIGID, "x", false],
    [RIGID, "g any", false],
    ["let f : 'a -> 'a = ?h in f", "fun value -> value", true],
    ["let f : ?h = id in f 1", "'a -> 'a", true],
    ["let f : ?h = id in f 1", "Bool -> Bool", false],
    ["let f = ?h in half f", "(half (0.5))", true],
    ["let f = ?h in if f true then f 1 else 0", "(fun x -> x)", true],
    ["let f = ?h in if f true then f 1 else 0", "fun x -> true", false],
    [USED_TWICE, "x", true],
    [USED_TWICE, "1", false],
    [USED_TWICE, "x + 1", false],
    ["let g = fun x -> ?h in {a = g 1, b = g true}", "{same = x, n = 1}", true],
    ["let g = fun x -> ?h in {a = g 1, b = g true}", "if x then 1 else 2", false],
  ])("in %s, the mask and the checker agree on %s", (context, text, isValid) => {
    expect(verdictsOn(PRELUDE + context, text)).toEqual({ mask: isValid, checker: isValid })
  })
})
