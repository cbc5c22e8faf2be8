import { spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { createInterface } from "node:readline"
import { describe, expect, onTestFinished, test } from "vitest"
import { scratchProject } from "../scratch.ts"
import { MAIN } from "./support.ts"

const folder = scratchProject()

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

/** Tokens on which a worker never returns, exits, or runs out of memory. */
const [HANG, EXIT, HOARD] = [1000, 1001, 1002]
const faults = file(
  "faults.mjs",
  `import { createMatcher, regexRecognizer, vocabularyOf } from "uvar/mask"
  const matcher = createMatcher(vocabularyOf([Uint8Array.of(97)]).success, regexRecognizer("a").success)
  const methods = Object.getPrototypeOf(matcher)
  const { accept } = methods
  methods.accept = function (token) {
    while (token === ${HANG}) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50)
    if (token === ${EXIT}) process.exit(3)
    for (const hoard = []; token === ${HOARD}; ) hoard.push(new Array(2 ** 20).fill(0.5))
    return accept.call(this, token)
  }
  export default { primitives: [] }`,
)
const bytes = Array.from({ length: 256 }, (_, byte) => `${Buffer.of(byte).toString("base64")} ${byte}\n`)
const SERVE = [MAIN, "serve", "--tokenizer", file("bytes.tiktoken", bytes.join("")), "--eos", "256"]
SERVE.push("--size", "257", "--extension", faults)
const [A, B] = [0x61, 0x62]

type Reply = Record<string, unknown>

/** A running server with `count` matchers, each of which has accepted `a`. */
async function started(count: number, ...flags: string[]) {
  const child = spawn(process.execPath, [...SERVE, ...flags], { stdio: ["pipe", "pipe", "inherit"] })
  onTestFinished(() => void child.kill())
  const waiting = new Map<unknown, (reply: Reply) => void>()
  const answered: unknown[] = []
  createInterface(child.stdout).on("line", (line) => {
    const reply = JSON.parse(line)
    answered.push(reply.id)
    waiting.get(reply.id)!(reply)
  })
  function ask(request: Reply): Promise<Reply> {
    const { id = waiting.size } = request
    child.stdin.write(`${JSON.stringify({ ...request, id })}\n`)
    return new Promise((resolve) => waiting.set(id, resolve))
  }
  for (let matcher = 1; matcher <= count; matcher++) {
    await ask({ op: "open", regex: `ab{1,${matcher}}`, until: ";" })
    await ask({ op: "accept", matcher, token: A })
  }
  const all = Array.from({ length: count }, (_, at) => at + 1)
  /** Each matcher is where it was, and can go on. */
  async function expectUnharmed(): Promise<void> {
    for (const matcher of all) {
      expect(await ask({ op: "validate", matcher, tokens: [B, 0x3b, 256] })).toMatchObject({ count: 3 })
      expect(await ask({ op: "text", matcher })).toMatchObject({ text: "a" })
    }
  }
  return { child, ask, answered, all, expectUnharmed }
}

const hang = (matcher: number, fields: Reply = {}) => ({ op: "accept", matcher, token: HANG, ...fields })
const beside = (id: string) => ({ id, ordered: false })

test("slow requests in every worker hold up no other matcher, and can be cancelled", async () => {
  const { ask, answered, expectUnharmed } = await started(4)
  const slow = [ask(hang(1, beside("one"))), ask(hang(2, beside("two")))]
  const behind = ask({ op: "accept", matcher: 1, token: B, ...beside("behind") })
  for (const matcher of [3, 4]) expect(await ask({ op: "mask", matcher })).toMatchObject({ ok: true })
  expect(answered).not.toContain("behind")
  for (const request of ["behind", "one", "two"])
    expect(await ask({ op: "cancel", request })).toMatchObject({ cancelled: true })
  for (const reply of [behind, ...slow]) expect(await reply).toMatchObject({ ok: false, code: "cancelled" })
  expect(await ask({ op: "cancel", request: "one" })).toMatchObject({ cancelled: false })
  await expectUnharmed()
})

test("ordered replies wait for a slow one, and each deadline counts from its turn", async () => {
  const { ask, answered, expectUnharmed } = await started(3)
  const replies = await Promise.all([
    ask(hang(1, { id: "slow", deadline: 1500 })),
    ask({ id: "next", op: "mask", matcher: 3, deadline: 1000 }),
    ask({ op: "info", ...beside("first") }),
  ])
  expect(answered.slice(-3)).toEqual(["first", "slow", "next"])
  expect(replies).toMatchObject([{ ok: false, code: "deadline" }, { ok: true }, { ok: true }])
  await expectUnharmed()
})

test("in a batch, only the slow entry misses the deadline", async () => {
  const { ask, all } = await started(6)
  const steps = all.map((matcher) => ({ matcher, token: matcher === 1 ? HANG : B }))
  expect(await ask({ op: "step", steps, deadline: 1000 })).toMatchObject({
    steps: all.map((matcher) => (matcher === 1 ? { code: "deadline" } : { accepted: true })),
  })
  const texts = await Promise.all(all.map((matcher) => ask({ op: "close", matcher })))
  expect(texts.map(({ text }) => text)).toEqual(["a", "ab", "ab", "ab", "ab", "ab"])
})

test("a batch that is cancelled changes none of its matchers", async () => {
  const { ask, all, expectUnharmed } = await started(4)
  await ask({ op: "open", regex: "a" })
  const steps = all.map((matcher) => ({ matcher, token: matcher === 4 ? HANG : B }))
  const batch = ask({ op: "step", steps, ...beside("batch") })
  await ask({ op: "mask", matcher: 5 })
  await ask({ op: "cancel", request: "batch" })
  expect(await batch).toMatchObject({ ok: false, code: "cancelled" })
  await expectUnharmed()
})

test("more requests may miss their deadlines than there can be workers", async () => {
  const { ask, expectUnharmed } = await started(2)
  for (let count = 0; count < 7; count++)
    expect(await ask(hang(1, { deadline: 20 }))).toMatchObject({ code: "deadline" })
  await expectUnharmed()
})

test.each([
  [EXIT, "exited with code 3"],
  [HOARD, "memory"],
])("when a worker dies, only its request fails (%#)", async (token, reason) => {
  const { ask, expectUnharmed } = await started(4)
  const replies = await Promise.all([
    ask({ op: "accept", matcher: 1, token, ...beside("fatal") }),
    ask({ op: "mask", matcher: 3 }),
  ])
  expect(replies).toMatchObject([{ code: "crashed", error: expect.stringContaining(reason) }, { ok: true }])
  await expectUnharmed()
})

test("a place is rebuilt in the text that it was opened in", async () => {
  file(
    "tsconfig.json",
    '{"compilerOptions": {"strict": true, "lib": ["es5"], "types": []}, "files": ["a.ts"]}',
  )
  const text = "const ab = 1\nexport const n: number = 0"
  const place = { file: file("a.ts", text), start: text.length - 1, end: text.length }
  const { ask } = await started(0, "--project", folder)
  await ask({ op: "open", place })
  await ask({ op: "accept", matcher: 1, token: A })
  file("a.ts", "export {}")
  expect(await ask({ op: "accept", matcher: 1, token: EXIT })).toMatchObject({ code: "crashed" })
  expect(await ask({ op: "accept", matcher: 1, token: B })).toMatchObject({ accepted: true, canFinish: true })
})

describe("the server ends during a slow request whose client has gone", () => {
  test("from a socket", async () => {
    const { child, ask } = await started(1)
    void ask(hang(1))
    child.stdin.end()
    child.stdout.destroy()
    expect(await once(child, "exit")).toEqual([0, null])
  })

  test.skipIf(process.platform === "win32")("from a pipe", () => {
    const input = [{ op: "open", regex: "a" }, hang(1)].map((request) => JSON.stringify(request)).join("\n")
    const shell = ["-c", '"$@" | head -n 1', "sh", process.execPath, ...SERVE]
    const { status, stdout } = spawnSync("sh", shell, { input, encoding: "utf8", timeout: 60_000 })
    expect([status, JSON.parse(stdout).matcher]).toEqual([0, 1])
  })
})
