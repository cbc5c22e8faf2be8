// Prints, as JSON, what checking one shape costs: `node --expose-gc measure-shape.mjs SHAPE COUNT`.
import { checkModule, parseModule } from "uvar"
import { median } from "./measure.mjs"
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

/**
 * Processor milliseconds, which other processes disturb less than they do the clock. It is the mean over
 * runs back to back, as many as make one amount of work, so that each size pays for its garbage.
 */
function meanTime() {
  const runs = Math.ceil(300_000 / count)
  const start = process.cpuUsage()
  for (let run = 0; run < runs; run++) checkModule(module)
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000 / runs
}

const thrice = (measure) => median([measure(), measure(), measure()])
const { peak, nodes } = checkOnce()
meanTime()
console.log(
  JSON.stringify({ peak, nodes, time: thrice(meanTime), retained: thrice(() => checkOnce().retained) }),
)
