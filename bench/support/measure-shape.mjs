// Prints, as JSON, what checking one shape costs: `node --expose-gc measure-shape.mjs SHAPE COUNT`.
import { checkModule, parseModule } from "uvar"
import { shapes } from "./shapes.mjs"

const [shape, count] = [process.argv[2], Number(process.argv[3])]
const { module } = parseModule(shapes[shape](count))

function heapInUse() {
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

function checkOnce() {
  const before = heapInUse()
  const checked = checkModule(module)
  if (!checked.ok) throw new Error(checked.diagnostics[0].message)
  const peak = process.resourceUsage().maxRSS * 1024
  return { peak, retained: heapInUse() - before, nodes: checked.nodes.length }
}

/** The mean over runs back to back, as many as make one amount of work, so that each size pays for its garbage. */
function meanTime() {
  const runs = Math.ceil(500_000 / count)
  const start = performance.now()
  for (let run = 0; run < runs; run++) checkModule(module)
  return (performance.now() - start) / runs
}

const { peak } = checkOnce()
meanTime()
console.log(JSON.stringify({ ...checkOnce(), peak, time: Math.min(meanTime(), meanTime()) }))
