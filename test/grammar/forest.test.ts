import { expect, test } from "vitest"
import { checkText, grammarRecognizer, type TypedTree } from "uvar/grammar"
import { statusOf } from "uvar/mask"
import { advance } from "../../src/mask/recognizer.ts"
import { COLUMNS, load, query, script } from "./support.ts"

const nodesOf = (tree: TypedTree): TypedTree[] => [tree, ...tree.children.flatMap(nodesOf)]

function ruledNodes(text: string): string[] {
  const [tree] = checkText(script, text).trees()
  return nodesOf(tree!)
    .filter(({ rule }) => rule)
    .map(
      ({ rule, binding = "", status, type, start, end }) =>
        `${rule}[${binding}] ${status} ${type}: ${text.slice(start, end)}`,
    )
}

test("an unfinished tree has what is known of each type", () => {
  expect(ruledNodes('var f: Num -> Str = fn(n: Num) "é😀')).toEqual([
    'declare[] partial ∅: var f: Num -> Str = fn(n: Num) "é😀',
    'function[value] partial Num -> _: fn(n: Num) "é😀',
    'string[] partial Str: "é😀',
  ])
})

test("an invalid tree shows where it fails", () => {
  expect(ruledNodes('var n: Num = 1 + "a";')).toEqual([
    'declare[] invalid ∅: var n: Num = 1 + "a";',
    'sum[value] invalid Num: 1 + "a"',
    "number[] valid Num: 1",
    'string[] valid Str: "a"',
  ])
})

test("a forest has each reading once", () => {
  const trees = [...checkText(script, "var n: Num = 1 + 2 + 3 + 4 + 5;").trees()]
  expect(trees).toHaveLength(14)
  expect(new Set(trees.map((tree) => JSON.stringify(tree))).size).toBe(14)
})

test.each([
  ["select name where price < name", "type-mismatch", "name", "expected `Number`, found `Text`"],
  ["select '😀', cost", "unknown-name", "cost", "`cost` is not in scope"],
  ["select price order by paid limit 1", "type-mismatch", "paid", "expected `Number | Text`, found `Bool`"],
  ["select '😀' 😀", "unexpected-text", "😀", "no well-typed text goes on this way"],
])("%j is invalid for its reason", (text, code, blamed, message) => {
  const { diagnostic } = checkText(query, text, { context: COLUMNS })
  const start = text.lastIndexOf(blamed)
  expect(diagnostic).toMatchObject({ code, message, span: { start, end: start + blamed.length } })
})

test.each([
  ["select name where name = ", ["(", "<text>", "lower", "name", "upper"]],
  ["select price + p", ["price"]],
])("after %j only what fits is offered", (text, expected) => {
  expect(checkText(query, text, { context: COLUMNS }).expected()).toEqual(expected)
})

test.each([
  ["var n: Num = (1 +", "0);"],
  ["var", " a:Num=0;"],
  ["var f: Str -> Str -> Flag =", "fn(a:Str)fn(a:Str)0<0;"],
  ["var long: Flag = 1 < 2; when l", "ong{}"],
  ["var done: Num = 0;", ""],
])("%j is completed by %j", (text, completion) => {
  expect(checkText(script, text).completion()).toBe(completion)
})

test("each element of a list leaves the same state, and so does each character of a string", () => {
  const { start } = grammarRecognizer(script, { n: "Num", s: "Str" })
  const after = (text: string) => advance(start, new TextEncoder().encode(text))!
  expect(after("n = 1; n = 2; n = 3; ")).toBe(after("n = 1; n = 2; "))
  expect(after('s = "abc')).toBe(after('s = "x'))
})

test("a long script has a status and a tree", () => {
  const text = Array.from({ length: 300 }, (_, at) => `var v${at + 1}: Num = v${at};`).join("")
  const forest = checkText(script, text, { context: { v0: "Num" } })
  const [tree] = forest.trees()
  expect([forest.status, tree!.end]).toEqual(["valid", text.length])
})

test("nesting is refused only past its limit", () => {
  const brackets = load("A ::= '(' A ')' | 'x'")
  expect(checkText(brackets, "(".repeat(2400)).completion()).toBe(`x${")".repeat(2400)}`)
  expect(checkText(brackets, "(".repeat(2e6))).toMatchObject({
    status: "too-deep",
    diagnostic: { code: "limit" },
  })
  expect(statusOf(grammarRecognizer(brackets), "(".repeat(2e6))).toBe("invalid")
})

test("a context's type that nests too deeply is past a limit", () => {
  const { status, diagnostic } = checkText(script, "", { context: { deep: "(".repeat(2e6) } })
  expect([status, diagnostic?.message]).toEqual(["too-deep", "a type nests more than 500 deep"])
})

test("a completion keeps a byte-order mark at its start", () => {
  expect(checkText(load("A ::= 'a\ufeffb'"), "a").completion()).toBe("\ufeffb")
})

test("inside a new name, a state's completion holds however the name goes on", () => {
  const lets = load(
    "N ::= /[a-z]+/\nE(var) ::= N[x]\nE(let) ::= '@' N[x] '.' E[e]\n\n--- (var)\nΓ(x)\n\nΓ[x:'T'] ▷ e\n--- (let)\n'T'",
  )
  const recognizer = grammarRecognizer(lets)
  const rest = new TextDecoder().decode(
    advance(recognizer.start, new TextEncoder().encode("@x"))!.completion(),
  )
  expect(["@x", "@xyz"].map((prefix) => statusOf(recognizer, prefix + rest))).toEqual(["valid", "valid"])
})
