// Generated decoders beside binary-parser and Kaitai Struct, which also compile a description to JavaScript.
// Given a doodle module, it measures the code that is generated for that instead.
import { deepStrictEqual } from "node:assert"
import { readFileSync } from "node:fs"
import { gunzipSync, gzipSync } from "node:zlib"
import ts from "typescript"
import { check, checkModule, readDoodleModule } from "uvar"
import { generateTypeScript, interpret } from "uvar/codegen"
import { build } from "uvar/language"
import { comparable, kaitaiDecoder } from "./support/kaitai.mjs"
import { printTable, processorTime, timeInTurns } from "./support/measure.mjs"
import { recordFormats } from "./support/record-formats.mjs"

function valueOf(result) {
  if (result._tag === "Failure") throw new Error([result.failure].flat()[0].message)
  return result.success
}

async function load(checked) {
  const code = ts.transpile(valueOf(generateTypeScript(checked)), { target: "es2022", module: "es2022" })
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).decode
}

/** How many records each task decodes in a turn. It takes several collections for a task to pay for its own garbage. */
const TURN = 500_000

/** The nanoseconds of processor time that each task takes for a record. */
function timeEach(tasks, count, rounds, size = TURN) {
  const turn = (task) => () => {
    for (let done = 0; done < size; done += count) task()
  }
  const turns = Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, turn(task)]))
  const times = timeInTurns(turns, { warmups: Math.ceil(rounds / 5), rounds, clock: processorTime })
  return Object.values(times).map((time) => (time * 1e6) / size)
}

/** How many records the files have. */
const COUNTS = [1000, 20_000]

const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length)

async function records() {
  const [rows, ratios] = [[], []]
  for (const { name, description, parser, ksy, fileOf } of recordFormats) {
    const checked = check(description)
    const [decode, kaitai, interpreter] = [
      await load(checked),
      await kaitaiDecoder(ksy),
      valueOf(interpret(checked)),
    ]
    for (const count of COUNTS) {
      const bytes = fileOf(count)
      const tasks = {
        ours: () => decode(bytes),
        peer: () => parser.parse(bytes),
        kaitai: () => kaitai(bytes),
      }
      const [ours, ...peers] = timeEach(tasks, count, 9)
      const [interpreted] = timeEach({ interpreted: () => interpreter(bytes) }, count, 1, TURN / 5)
      ratios.push(peers.map((time) => time / ours))
      const times = [ours, ...peers, interpreted].map((time) => time.toFixed(0))
      rows.push([name, count, ...times, ...ratios.at(-1).map((ratio) => ratio.toFixed(2))])
    }
    // Only now, since values that outlive a collection can make V8 allocate all their kind in the old generation.
    for (const bytes of COUNTS.map(fileOf)) {
      deepStrictEqual(decode(bytes), parser.parse(bytes))
      deepStrictEqual(comparable(decode(bytes)), comparable(kaitai(bytes)))
    }
  }
  const timed = ["Generated ns", "binary-parser ns", "Kaitai ns", "Interpreter ns"]
  printTable([["Format", "Records", ...timed, "Times as fast", "As Kaitai"], ...rows])
  const [peer, kaitai] = [0, 1].map((at) => geometricMean(ratios.map((row) => row[at])).toFixed(2))
  console.log(
    `The geometric mean is ${peer} times as fast as binary-parser, and ${kaitai} times as fast as Kaitai Struct.`,
  )
}

async function inflate() {
  const read = (name) => readFileSync(new URL(`../${name}`, import.meta.url), "utf8")
  const resolve = (name) => ({ name, text: read(`examples/${name}`) })
  const decode = await load(check(read("examples/gzip.uvar"), { resolve }))
  const text = read("package-lock.json")
  const bytes = gzipSync(text)
  const { generated, zlib } = timeInTurns(
    { generated: () => decode(bytes), zlib: () => gunzipSync(bytes) },
    { warmups: 5, rounds: 15, clock: processorTime },
  )
  console.log(
    `examples/gzip.uvar inflates package-lock.json at ${(text.length / generated / 1e3).toFixed(1)} MB/s, ` +
      `in ${(generated / zlib).toFixed(0)} times the time of zlib`,
  )
}

/** Generates code for the first quarter, the first half and all of a module, with a root that calls the rest. */
function growth(file) {
  const { definitions } = valueOf(readDoodleModule(readFileSync(file, "utf8")))
  const rows = [4, 2, 1].map((share) => {
    const some = definitions.slice(0, Math.floor((definitions.length - 1) / share))
    const calls = some.flatMap(({ parameters = [], views = [] }, at) =>
      parameters.length + views.length === 0 ? [build.format.ItemVar(at, [], [])] : [],
    )
    const checked = checkModule({
      definitions: [...some, { name: "main", format: build.format.Tuple(calls) }],
    })
    const { length } = valueOf(generateTypeScript(checked))
    const { time } = timeInTurns(
      { time: () => generateTypeScript(checked) },
      { warmups: 2, rounds: 5, clock: processorTime },
    )
    const nodes = checked.nodes.length
    return [some.length, nodes, (length / 1e3).toFixed(0), (length / nodes).toFixed(1), time.toFixed(0)]
  })
  printTable([["Definitions", "Nodes", "KB of code", "Bytes a node", "Median ms"], ...rows])
}

export default async function run(file) {
  if (file !== undefined) return growth(file)
  await records()
  await inflate()
}
