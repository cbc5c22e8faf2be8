// How the checker's time and memory grow with its input, and how quickly the command starts.
import { execFileSync } from "node:child_process"
import { join } from "node:path"
import { printTable, timeInTurns } from "./support/measure.mjs"
import { shapes } from "./support/shapes.mjs"

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" })

/** Each measurement has a process of its own, so that none inherits another's heap. */
const measure = (shape, count) =>
  JSON.parse(
    node("--expose-gc", join(import.meta.dirname, "support/measure-shape.mjs"), shape, String(count)),
  )

export default function run() {
  const rows = Object.keys(shapes).map((shape) => {
    const [small, large] = [measure(shape, 10_000), measure(shape, 100_000)]
    const growth = (figure) => (large[figure] / small[figure]).toFixed(1)
    return [
      shape,
      large.nodes,
      large.time.toFixed(0),
      growth("time"),
      growth("retained"),
      (large.peak / 1e6).toFixed(0),
    ]
  })
  printTable([["100,000 of", "Nodes", "ms", "Time / a tenth's", "Memory / a tenth's", "Peak MB"], ...rows])

  const million = measure("fields", 250_000)
  console.log(`${million.nodes} nodes, from text: ${(million.peak / 1e6).toFixed(0)} MB at the peak\n`)

  const command = [
    join(import.meta.dirname, "../dist/cli/main.js"),
    "check",
    join(import.meta.dirname, "../examples/png.uvar"),
  ]
  const { bare, check } = timeInTurns(
    { bare: () => node("-e", "0"), check: () => node(...command) },
    { warmups: 2, rounds: 15 },
  )
  console.log(
    `uvar check examples/png.uvar: ${check.toFixed(0)} ms, ${(check / bare).toFixed(1)} times node -e 0`,
  )
}
