import fc from "fast-check"
import { expect, test } from "vitest"
import { checkText, loadGrammar } from "uvar/grammar"
import { positionOf } from "../../src/diagnostics/index.ts"
import { exampleText, load, query, script } from "./support.ts"

function findings(text: string): string[] {
  const loaded = loadGrammar(text)
  const { diagnostics } = loaded._tag === "Success" ? loaded.success : loaded.failure
  return diagnostics.map(
    ({ severity, code, span }) => `${severity} ${code} ${Object.values(positionOf(span!)).join(":")}`,
  )
}

const ruled = (rule: string): string => `A(r) ::= B[b]\nB ::= 'b'\n%start A\n\n${rule}`

test.each([
  ["", "error no-text 1:1"],
  ["A ::= 'a' | Bee", "warning unknown-nonterminal 1:13"],
  ["A(rule) ::= 'a'", "warning unknown-rule 1:3"],
  ["A ::= 'a' A", "error no-text 1:1"],
  ["A ::= /(/", "error bad-regex 1:7"],
  ["A ::= /(?=a)a/", "error bad-regex 1:7"],
  ["A ::= 'a'\n'b'", "error stray-line 2:1"],
  ["A ::= 'a'\n\nhello", "error stray-line 3:1"],
  ["A ::= 'a", "error production-syntax 1:7"],
  ["A ::= /a", "error production-syntax 1:7"],
  ["A ::= ‘a’", "error production-syntax 1:7"],
  ["A ::= 'a'*", "error production-syntax 1:10"],
  ["A ::= 'a'[]", "error production-syntax 1:7"],
  ["A ::= 'a' ε", "error production-syntax 1:11"],
  ["A ::= 'a' // why", "error production-syntax 1:11"],
  ["A B ::= 'a'", "error production-syntax 1:1"],
  [`A(${" ".repeat(90_000)}r ::= 'a'`, "error production-syntax 1:1"],
  ["A( my rule ) ::= 'a'", "warning unknown-rule 1:4"],
  ["(\n".repeat(2e6), "error limit 500001:1"],
  ["%start B\nA ::= 'a'", "error unknown-start 1:8"],
  [ruled("Γ ⊢ c : 'T'\n--- (r)\n'T'"), "error unknown-binding 5:5"],
  [ruled("--- (r)\nInt"), "error unknown-binding 6:1"],
  [ruled("Γ\n--- (r)\n'T'"), "error rule-syntax 5:1"],
  [ruled("Γ ⊢ b : 'T' ->\n--- (r)\n'T'"), "error rule-syntax 5:15"],
  [ruled("---\n'T'"), "error rule-syntax 5:1"],
  [ruled("--- (r)\n'T'\n'U'"), "error stray-line 7:1"],
  [ruled("--- (r)\n?T"), "warning rule-never-holds 1:10"],
  [ruled("--- (r)\n'T'\n\n--- (r)\n'U'"), "warning duplicate-rule 8:6"],
  [ruled(`--- (r)\n${"(".repeat(501)}'T'${")".repeat(501)}`), "error limit 6:1"],
  [ruled(`--- (r)\n${"(".repeat(2e6)}`), "error limit 6:1"],
  ["A ::= 'a'\nA(up) ::= A[a]\n\nΓ ⊢ a : ?T\n--- (up)\n?T → ?T", "error cyclic-typing 2:11"],
])("mistake %# is located", (text, finding) => {
  expect(findings(text)).toEqual([finding])
})

test("the examples load without a warning, however their lines end", () => {
  expect([query.diagnostics, script.diagnostics]).toEqual([[], []])
  for (const end of ["\r\n", "\r"])
    expect(findings(`\ufeff${exampleText("query").replaceAll("\n", end)}`)).toEqual([])
})

test.each([
  ["A ::= B 'a'\nB ::= 'b'", "B"],
  ["A ::= 'a'\nB ::= 'b'\nA ::= 'c'", "B"],
  ["%start A\nA ::= 'a'\nB ::= 'b'", "A"],
  ["Document ::= Value\nValue ::= '1' | '{' Pair '}'\nPair ::= 'k' Value", "Document"],
  ["__proto__ ::= 'a'\nconstructor ::= __proto__", "constructor"],
])("the start symbol of %j is %s", (text, start) => {
  expect(load(text).start).toBe(start)
})

test("an option names the start symbol over the file", () => {
  expect(loadGrammar(exampleText("query"), { start: "Or" })).toMatchObject({ success: { start: "Or" } })
})

test("a damaged grammar gives a located error, or a grammar that can be used", () => {
  const pieces = [
    "\n",
    "\n\n",
    "|",
    "'",
    "/",
    "[",
    "]",
    "(",
    ")",
    "?A",
    " ε ",
    "---",
    "::=",
    ",",
    "!",
    "Expr",
    "x",
    "",
  ]
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...pieces))
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce(
        (old, [at, length, piece]) =>
          old.slice(0, at % old.length) + piece + old.slice((at % old.length) + length),
        exampleText("script"),
      )
      const loaded = loadGrammar(text)
      if (loaded._tag === "Failure") expect(loaded.failure.message).toMatch(/^<grammar>:\d+:\d+: ./)
      else {
        const forest = checkText(loaded.success, "var f: Num -> Num = fn(n: Num) n + 1; f = f;")
        expect(forest.diagnostic !== undefined).toBe(forest.status === "invalid")
      }
    }),
    { numRuns: Number(process.env.FUZZ ?? 200) },
  )
})
