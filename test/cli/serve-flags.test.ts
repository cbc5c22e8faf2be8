import { expect, test } from "vitest"
import { encode } from "../mask/support.ts"
import { tokenizerPath, uvar } from "./support.ts"

const SERVE = ["serve", "--tokenizer", tokenizerPath("qwen3")]

test.each([
  ["--workers", "0"],
  ["--deadline", "0"],
])("%s %s is a wrong call", (flag, value) => {
  expect(uvar([...SERVE, flag, value])).toMatchObject({ status: 2, stderr: expect.stringContaining(flag) })
})

test("one worker keeps to the default deadline, and knows a control token by its name", () => {
  const own = { deadline: 1e6 }
  const requests = [
    { op: "open", regex: "yes", after: "</think>\n\n", ...own },
    { op: "test", matcher: 1, tokens: Array.from({ length: 1e6 }, () => 0) },
    { op: "step", steps: [{ matcher: 1, tokens: encode("qwen3", "<think>no</think>\n\nyes") }], ...own },
    { op: "close", matcher: 1 },
  ]
  const input = requests.map((request) => JSON.stringify(request)).join("\n")
  const lines = uvar([...SERVE, "--workers", "1", "--deadline", "1"], input)
    .stdout.trimEnd()
    .split("\n")
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { ok: true },
    { code: "deadline" },
    { steps: [{ canFinish: true }] },
    { text: "yes" },
  ])
})
