import { spawnSync } from "node:child_process"
import { expressionRecognizer, inhabitationState } from "uvar/inhabitation"
import { createMatcher, statusOf } from "uvar/mask"
import { expect, test } from "vitest"
import { LINE_LIMIT } from "../../cli/serve/lines.ts"
import { MATCHER_LIMIT } from "../../cli/serve/server.ts"
import { encode, realVocabulary } from "../mask/support.ts"
import { MAIN, tokenizerPath, uvar } from "./support.ts"

const SERVE = ["serve", "--tokenizer", tokenizerPath("llama2")]
const expression = {
  language: "typescript",
  goal: "number",
  bindings: { title: "string", sizes: "number[]" },
} as const

function replies(...requests: (object | string)[]) {
  const lines = requests.map((request) => (typeof request === "string" ? request : JSON.stringify(request)))
  const { stdout, stderr, status } = uvar(SERVE, lines.join("\n"))
  expect([status, stderr]).toEqual([0, ""])
  return stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line))
}

test("masks, accepts, forks, rolls back and closes", () => {
  const [token] = encode("llama2", "title")
  const matcher = createMatcher(realVocabulary("llama2"), expressionRecognizer(expression))
  const mask = () => Buffer.from(matcher.mask().buffer).toString("base64")
  const [before, after] = [mask(), matcher.accept(token!) && mask()]
  expect(
    replies(
      { id: "a", op: "open", expression },
      { op: "accept", matcher: 1, token },
      { op: "fork", matcher: 1 },
      { op: "rollback", matcher: 1, count: 1 },
      { op: "mask", matcher: 1 },
      { op: "mask", matcher: 2 },
      { op: "close", matcher: 2 },
      { op: "mask", matcher: 2 },
    ),
  ).toMatchObject([
    { id: "a", ok: true, matcher: 1, exact: true },
    { accepted: true, canFinish: false },
    { matcher: 2 },
    { ok: true },
    { mask: before },
    { mask: after },
    { text: " title" },
    { ok: false, error: "no matcher 2 is open" },
  ])
})

test("opens a hole, a saved state and a grammar", () => {
  const state = inhabitationState(expression).advance("sizes[0]")
  const hole = { source: "format main = { n <- u8, rest <- slice(?size, u8) }", name: "size" }
  const grammar = { source: "Pair ::= 'a' 'b'" }
  const opened = replies(
    { op: "open", hole, prefix: "n" },
    { op: "open", state },
    { op: "open", grammar, prefix: "a b" },
  )
  expect(opened.map(({ canFinish }) => canFinish)).toEqual([true, true, true])
})

test("a bad request gets an error, and harms no matcher", () => {
  const bad = [
    "{",
    "[]",
    "x".repeat(LINE_LIMIT + 1),
    { op: "__proto__" },
    { op: "open" },
    { op: "open", expression, maxTokens: -1 },
    { op: "open", expression, maxTokens: 0 },
    { op: "open", expression, prefix: "nonsense" },
    { op: "open", expression: { ...expression, language: "cobol" } },
    { op: "open", hole: { source: 'import "package.json"\nformat main = ?f' } },
    { op: "accept", matcher: 1, token: "1" },
    { op: "rollback", matcher: 1, count: 5 },
  ]
  const [, first, ...rest] = replies({ op: "open", expression }, { op: "mask", matcher: 1 }, ...bad, {
    op: "mask",
    matcher: 1,
  })
  expect(rest).toEqual([...bad.map(() => ({ ok: false, error: expect.any(String) })), first])
})

test("the number of open matchers is limited", () => {
  const forks = Array.from({ length: MATCHER_LIMIT }, () => ({ op: "fork", matcher: 1 }))
  const last = replies({ op: "open", expression }, ...forks, { op: "close", matcher: 2 }, forks[0]!).slice(-4)
  expect(last.map(({ ok }) => ok)).toEqual([true, false, true, true])
})

test("the Python client writes valid expressions", () => {
  const { stdout, stderr } = spawnSync(
    "python3",
    ["examples/python-client/client.py", process.execPath, MAIN, ...SERVE],
    { encoding: "utf8" },
  )
  const texts = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line))
  expect(stderr).toBe("")
  expect(texts.map((text) => statusOf(expressionRecognizer(expression), text))).toEqual([
    "valid",
    "valid",
    "valid",
  ])
})
