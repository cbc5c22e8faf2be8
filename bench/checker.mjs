// The checker beside Node's JSON.parse on the same doodle module, which is the yardstick for doodle too.
import { readFileSync } from "node:fs"
import { check, checkModule, parseModule, printModule, readDoodleModule, writeDoodleModule } from "uvar"
import { builtinLanguage } from "../dist/formats/builtin.js"
import { definitionsOf } from "../dist/formats/check.js"
import { specificationOf } from "../dist/formats/specification.js"
import { infer } from "../dist/src/framework/inference.js"
import { generateModule } from "./support/generate-module.mjs"
import { printTable, timeInTurns } from "./support/measure.mjs"

/** As many as doodle's own library has. */
const DEFINITIONS = 458

export default function run(file) {
  const json = file
    ? readFileSync(file, "utf8")
    : writeDoodleModule(parseModule(generateModule(DEFINITIONS)).module)
  const read = readDoodleModule(json)
  if (read._tag === "Failure") throw new Error(read.failure.message)
  const module = read.success
  const text = printModule(module)
  const { ok, nodes, diagnostics } = checkModule(module)
  console.log(
    `${file ?? "A generated module"}: ${(json.length / 1e6).toFixed(2)} MB, ${nodes.length} nodes, ` +
      `${diagnostics.length} ${ok ? "warnings" : "errors"}\n`,
  )

  const parse = { "JSON.parse": () => JSON.parse(json) }
  const groups = [
    timeInTurns({
      ...parse,
      "inference alone": () => infer(definitionsOf(module), specificationOf(builtinLanguage)),
      checkModule: () => checkModule(module),
    }),
    timeInTurns(
      { ...parse, readDoodleModule: () => readDoodleModule(json), "check, from text": () => check(text) },
      { warmups: 5, rounds: 15 },
    ),
  ]
  const rows = groups.flatMap((times, group) =>
    Object.entries(times)
      .slice(group === 0 ? 0 : 1)
      .map(([task, time]) => [task, time.toFixed(2), (time / times["JSON.parse"]).toFixed(2)]),
  )
  printTable([["Task", "Median ms", "Times JSON.parse"], ...rows])
}
