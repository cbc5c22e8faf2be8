// `uvar serve` as a client sees it: `npm run bench serve [start|beside|batch|memory] [language] [count]`.
import { spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync } from "node:fs"
import { createInterface } from "node:readline"
import { setTimeout } from "node:timers/promises"
import { fileURLToPath } from "node:url"
import { madeUpJobs } from "./masks/jobs.mjs"
import { loadVocabulary, TOKENIZER_FILE } from "./masks/llama.mjs"
import { figure, median, printTable } from "./support/measure.mjs"

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url))
const BATCH = 64
const TOKENS_IN = 3

function startServer() {
  const child = spawn(process.execPath, [MAIN, "serve", "--tokenizer", TOKENIZER_FILE], {
    stdio: ["pipe", "pipe", "inherit"],
  })
  const waiting = new Map()
  let ids = 0
  createInterface(child.stdout).on("line", (line) => {
    const reply = JSON.parse(line)
    waiting.get(reply.id)({ ...reply, bytes: line.length })
    waiting.delete(reply.id)
  })
  return {
    ask({ id = ++ids, ...request }) {
      child.stdin.write(`${JSON.stringify({ id, ordered: false, ...request })}\n`)
      return new Promise((resolve) => waiting.set(id, resolve))
    },
    /** The most memory that the process has had, in MB. Only Linux says. */
    peak: () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) / 1024,
    stop: () => (child.stdin.end(), once(child, "exit")),
  }
}

async function timed(act) {
  const start = performance.now()
  const result = await act()
  return { ...result, time: performance.now() - start }
}

async function medianOf(count, act) {
  const runs = []
  while (runs.length < count) runs.push(await timed(act))
  return { ...runs[0], time: median(runs.map(({ time }) => time)) }
}

const openAll = (server, jobs) =>
  Promise.all(jobs.map(async ({ scope }) => (await server.ask({ op: "open", expression: scope })).matcher))

async function start() {
  const reading = await timed(() => void loadVocabulary())
  const began = performance.now()
  const server = startServer()
  const rows = []
  for (const request of [{ op: "info" }, { op: "open", regex: "a+" }]) {
    await server.ask(request)
    const time = performance.now() - began
    rows.push([request.op, figure(time), figure(time / reading.time)])
  }
  await server.stop()
  printTable([["First reply to", "ms", "÷ reading the vocabulary"], ...rows])
}

/** Two of the quick matchers are opened, so that one lives in the slow one's worker. */
async function beside() {
  const server = startServer()
  await server.ask({ op: "close", matcher: (await server.ask({ op: "open", regex: "a" })).matcher })
  // The second worker starts after the first.
  await setTimeout(5000)
  const expression = { language: "python", goal: "dict[str, int]", bindings: { n: "int", s: "str" } }
  const { matcher: slow } = await server.ask({ op: "open", expression, prefix: "dict([(" })
  const quick = []
  for (const regex of ["[a-z]+", "[a-y]+"]) quick.push((await server.ask({ op: "open", regex })).matcher)
  async function firstAndLater(matcher) {
    // A `step` goes to the worker, where a repeated `mask` would not.
    const mask = () => server.ask({ op: "step", steps: [{ matcher }] })
    return [(await timed(mask)).time, (await medianOf(101, mask)).time]
  }
  const rows = []
  for (const [at, matcher] of quick.entries())
    rows.push([at === 0 ? "Another worker" : "The same worker", ...(await firstAndLater(matcher))])
  // Candidates that are all tried keep a worker busy for as long as is wanted.
  const tokens = [...Array(128_000).keys()]
  const held = timed(() => server.ask({ id: "slow", op: "step", steps: [{ matcher: slow, test: tokens }] }))
  await server.ask({ op: "info" })
  await setTimeout(30)
  for (const [at, matcher] of [...quick.entries()].reverse()) rows[at].push(...(await firstAndLater(matcher)))
  const { cancelled } = await server.ask({ op: "cancel", request: "slow" })
  if (!cancelled) throw new Error("the slow request was over too soon")
  await held
  await server.stop()
  const heading = [
    "Milliseconds for a mask in",
    "The first",
    "Later",
    "The first beside a slow request",
    "Later",
  ]
  printTable([heading, ...rows.map(([title, ...times]) => [title, ...times.map(figure)])])
}

/** A mask that is asked for again costs the engine nothing, so that time is the server's own. */
async function batch(language) {
  const server = startServer()
  const matchers = await openAll(server, madeUpJobs(language, 1, BATCH))
  const steps = matchers.map((matcher) => ({ matcher }))
  await server.ask({ op: "step", steps })
  const rows = []
  for (const [form, fields] of Object.entries({
    None: { mask: false },
    Whole: {},
    Packed: { packed: true },
  })) {
    const { time, bytes } = await medianOf(101, () => server.ask({ op: "step", steps, ...fields }))
    rows.push([form, figure(time), figure(bytes / 1e3)])
  }
  await server.stop()
  printTable([[`Masks of ${BATCH} scopes, asked for again`, "ms", "kB"], ...rows])
}

/** Every matcher has a scope of its own, and is masked at its start and after each of a few tokens. */
async function memory(language, count = "4096") {
  const server = startServer()
  const jobs = madeUpJobs(language, 1, Number(count))
  let [open, failed] = [0, 0]
  for (let from = 0; from < jobs.length; from += BATCH) {
    const some = jobs.slice(from, from + BATCH)
    const matchers = await openAll(server, some)
    open += matchers.filter(Boolean).length
    for (let at = -1; at < TOKENS_IN; at++) {
      const steps = matchers.flatMap((matcher, row) =>
        matcher ? [{ matcher, token: some[row].tokens[at] }] : [],
      )
      failed += (await server.ask({ op: "step", steps, packed: true })).steps.filter(({ ok }) => !ok).length
    }
    if ((from + BATCH) % 256 === 0 || from + BATCH >= jobs.length)
      console.log(`${open} open in ${language}, ${failed} failed steps, at most ${figure(server.peak())} MB`)
  }
  const next = await server.ask({ op: "fork", matcher: 1 })
  const first = await timed(() => server.ask({ op: "mask", matcher: 1 }))
  await server.stop()
  console.log(
    `One more: ${next.error ?? "opened"}. A mask of the first: ${first.error ?? `${figure(first.time)} ms`}.`,
  )
}

export default async function run(part, language = "typescript", ...rest) {
  const parts = { start, beside, batch, memory }
  if (part !== undefined && !Object.hasOwn(parts, part))
    throw new Error(`the parts are ${Object.keys(parts).join(", ")}`)
  for (const name of part === undefined ? Object.keys(parts) : [part]) await parts[name](language, ...rest)
}
