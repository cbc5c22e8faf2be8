import { expect, test } from "vitest"
import { uvar, uvarJson } from "../cli/support.ts"

const check = (...args: string[]) => [
  "grammar",
  "check",
  "examples/query.auf",
  ...args,
  "--bind",
  "age: Number",
]

test("a text gets its status and type, and an unfinished one a way on", () => {
  expect(uvar(check("--file", "-"), "select age\n")).toMatchObject({
    status: 0,
    stdout: "status      valid\ntype        Rows\n",
  })
  expect(uvarJson(check("select 1 + a", "--tree"))).toMatchObject({
    ok: true,
    status: "partial",
    completion: "ge",
    expected: ["age"],
    tree: { symbol: "Query", type: "Rows" },
  })
})

test("an invalid text and a faulty grammar are located", () => {
  const invalid = uvar(check("select age + 'x'"))
  expect(invalid.status).toBe(1)
  expect(invalid.stderr).toContain("expected `Number`, found `Text`\n --> <text>:1:14")
  expect(uvarJson(["grammar", "check", "-"], "A ::= /[/")).toMatchObject({
    ok: false,
    diagnostics: [{ line: 1, column: 7 }],
  })
})

test("a wrong call exits with 2", () => {
  expect([uvar(check("--tree")).status, uvar(["grammar"]).status]).toEqual([2, 2])
})

test("mask takes a grammar", () => {
  const args = [
    "mask",
    "--grammar",
    "examples/query.auf",
    "--bind",
    "age: Number",
    "--prefix",
    "select 1 * a",
  ]
  expect(uvarJson(args)).toMatchObject({ goal: "Query", status: "partial", lexemes: ["age"] })
})
