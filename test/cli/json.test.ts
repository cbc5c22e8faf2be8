// Programs read these. Within a version a sample may gain fields, and must lose none.
import { expect, test } from "vitest"
import { uvar } from "./support.ts"

const FIXTURES = "test/cli/fixtures"
const HOLE = "format main = { n <- u8, rest <- slice(?size, u8) }"
const RANKS = `${FIXTURES}/tokens.tiktoken`

const SAMPLES: [string, number, string, string][] = [
  ["check", 0, "check -", HOLE],
  ["check-error", 1, "check -", "format main = maybe(1, u8)"],
  ["check-module-error", 1, "check -", '{"names":["main"],"formats":[{"tag":"Nope"}]}'],
  ["elaborate", 0, "elaborate -", "format twice(n: U8) = #A(compute(n * 2))"],
  ["holes", 0, "holes -", HOLE],
  ["explain", 0, "explain - 1:29", "format f(n: U8) = compute(n + 1)"],
  ["fill", 0, "fill -", HOLE],
  ["mask", 0, "mask - --prefix p.", "format main = { p <- { x <- u8 }, rest <- slice(?size, u8) }"],
  ["mask-tokens", 0, `mask - --tokenizer ${RANKS}`, HOLE],
  ["mask-invalid", 1, "mask - --prefix n+!", HOLE],
  ["graph", 0, "graph -", HOLE],
  ["grammar-check", 0, "grammar check - a --tree", "Pair ::= 'a' 'b'"],
  ["convert", 0, "convert - --to text", HOLE],
  ["generate", 0, "generate - --types-only", "format main = u8"],
  ["decode", 0, `decode - ${RANKS}`, "format main = { n <- u64be, kind <- #A(some(u8)) }"],
  ["decode-error", 1, `decode - ${RANKS}`, "format main = { zeros <- repeat_count(2, (0, u8)) }"],
  ["input-error", 1, "check absent.uvar", ""],
  ["usage-error", 2, "check", ""],
]

test.each(SAMPLES)("%s", async (name, exitCode, command, input) => {
  const { status, stdout, stderr } = uvar([...command.split(" "), "--json"], input)
  expect([status, stderr, JSON.parse(stdout)]).toMatchObject([
    exitCode,
    "",
    { version: 1, ok: exitCode === 0 },
  ])
  await expect(stdout).toMatchFileSnapshot(`fixtures/version-1/${name}.json`)
})

test("serve", async () => {
  const requests = [
    { op: "info" },
    { id: 1, op: "open", hole: { source: HOLE }, maxTokens: 4 },
    { op: "mask", matcher: 1 },
    { op: "accept", matcher: 1, token: 0 },
    { op: "fork", matcher: 1 },
    { op: "rollback", matcher: 1, count: 1 },
    { op: "close", matcher: 2 },
    { id: "gone", op: "mask", matcher: 2 },
  ].map((request) => JSON.stringify(request))
  const replies = uvar(["serve", "--tokenizer", RANKS, "--eos", "4"], requests.join("\n")).stdout.split("\n")
  const session = requests.map((request, at) => `> ${request}\n< ${replies[at]}\n`).join("")
  await expect(session).toMatchFileSnapshot("fixtures/version-1/serve.txt")
})
