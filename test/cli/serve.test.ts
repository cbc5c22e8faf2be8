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
      { op: "mask", matcher: 1 },
      { op: "accept", matcher: 1, token },
      { op: "mask", matcher: 1 },
      { op: "fork", matcher: 1 },
      { op: "rollback", matcher: 1, count: 1 },
      { op: "mask", matcher: 1 },
      { op: "mask", matcher: 2 },
      { op: "close", matcher: 2 },
      { op: "mask", matcher: 2 },
    ),
  ).toMatchObject([
    { id: "a", ok: true, matcher: 1, exact: true },
    { mask: before },
    { accepted: true, canFinish: false },
    { mask: after },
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
    { op: "open", regex: "(" },
    { op: "open", regex: "a", heal: 2 },
    { op: "mask", matcher: 1, ordered: false },
    { op: "mask", matcher: 1, deadline: 0 },
    { op: "step", steps: [null] },
    { op: "cancel" },
  ]
  const [, first, ...rest] = replies({ op: "open", expression }, { op: "mask", matcher: 1 }, ...bad, {
    op: "mask",
    matcher: 1,
  })
  expect(rest).toEqual([...bad.map(() => ({ ok: false, error: expect.any(String) })), first])
})

test("null is absent", () => {
  const open = { op: "open", expression: { ...expression, declarations: null }, hole: null, until: null }
  const [opened, stepped] = replies(
    { ...open, id: null, deadline: null, ordered: null },
    { op: "step", steps: [{ matcher: 1, token: null }], mask: null },
  )
  expect(opened).toEqual({ ok: true, matcher: 1, exact: true, canFinish: false, ended: false })
  expect(stepped.steps).toMatchObject([{ accepted: true, mask: expect.any(String) }])
})

test("validates, tests and forces tokens, between markers", () => {
  const [So, , x] = encode("llama2", "So: x") as [number, number, number]
  const text = encode("llama2", "So: é café").slice(1)
  const [, accepted, validated, tested, limited, forced, , sofar] = replies(
    { op: "open", regex: " é café au lait", heal: So, after: ":", until: ";" },
    { op: "step", steps: [{ matcher: 1, tokens: [So, ...text], test: [x] }], mask: false },
    { op: "validate", matcher: 1, tokens: encode("llama2", "au x") },
    { op: "test", matcher: 1, tokens: [x, ...encode("llama2", "au a"), -1] },
    { op: "test", matcher: 1, tokens: [x, ...encode("llama2", "au a")], limit: 1 },
    { op: "forced", matcher: 1 },
    { op: "rollback", matcher: 1, count: text.length - 2 },
    { op: "text", matcher: 1 },
  )
  expect(accepted.steps).toEqual([
    { ok: true, accepted: true, canFinish: false, ended: false, allowed: [false] },
  ])
  expect([validated.count, tested.allowed, limited.allowed]).toEqual([
    1,
    [false, true, true, false],
    [false, true],
  ])
  expect([realVocabulary("llama2").decode(forced.tokens), forced.text]).toEqual([" au lait", " au lait"])
  expect(sofar.text).toBe(" é")
})

test("a step has a result for each entry, and packed masks are the same masks", () => {
  const patterns = ["[^a]*", "a", "[^a]*", "[^aq]*", "b", "c"]
  const [token] = encode("llama2", "title")
  const steps = [...patterns.map((_, at) => ({ matcher: at + 1 })), { matcher: 9 }, { matcher: 1 }]
  const [plain, packed, moved] = replies(
    ...patterns.map((regex) => ({ op: "open", regex })),
    { op: "step", steps },
    { op: "step", steps, packed: true },
    { op: "step", steps: [1, 2].map((matcher) => ({ matcher, token })) },
  ).slice(-3)
  expect(plain.steps.map(({ ok }: { ok: boolean }) => ok)).toEqual([
    ...patterns.map(() => true),
    false,
    false,
  ])
  expect(moved.steps).toMatchObject([{ accepted: true }, { accepted: false, mask: plain.steps[1].mask }])

  const masks: Buffer[] = []
  for (const { mask } of packed.steps.slice(0, patterns.length)) {
    const row =
      typeof mask === "string"
        ? Buffer.from(mask, "base64")
        : Buffer.from(masks[mask.like] ?? Buffer.alloc(4000))
    const changes = Buffer.from(mask.changes ?? "", "base64")
    for (let at = 0; at < changes.length; at += 8)
      changes.copy(row, 4 * changes.readUInt32LE(at), at + 4, at + 8)
    masks.push(row)
  }
  expect(masks.map((row) => row.toString("base64"))).toEqual(patterns.map((_, at) => plain.steps[at].mask))
  expect(packed.steps[2].mask).toEqual({ like: 0, changes: "" })
})

test("matchers that a worker has dropped are rebuilt", () => {
  const [token] = encode("llama2", "title")
  const opens = Array.from({ length: 1100 }, (_, at) => ({ op: "open", regex: ` title${at}?` }))
  const last = replies(opens[0]!, { op: "accept", matcher: 1, token }, ...opens, {
    op: "validate",
    matcher: 1,
    tokens: [2],
  })
  expect(last.at(-1)).toEqual({ ok: true, count: 1 })
})

test("the length of open matchers' sources is limited", () => {
  const opens = Array.from({ length: 9 }, (_, at) => ({
    op: "open",
    hole: { source: `// ${`${at}`.repeat(8e6)}\nformat main = ?f` },
  }))
  const last = replies(...opens, { op: "close", matcher: 1 }, opens[8]!).slice(-4)
  expect(last).toMatchObject([{ ok: true }, { code: "limit" }, { ok: true }, { matcher: 9 }])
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
