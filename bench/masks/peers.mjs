// Other maskers on JSON texts. web-xgrammar's mean is the unit of the other parts.
import { figure, mean, percentile, printTable, processorTime } from "../support/measure.mjs"
import { xgrammarPeer } from "../support/xgrammar.mjs"
import { chanceFrom } from "./chance.mjs"
import { inChild } from "./child.mjs"
import { encode, loadVocabulary, tokenizerJson } from "./llama.mjs"
import { timeLlguidance } from "./llguidance.mjs"

/** The unit should not move with the settings, so the texts are always the same. */
const [WARMUPS, TEXTS] = [100, 1000]

function writeJson(chance, depth = 2) {
  const several = (write) => Array.from({ length: chance.between(1, 4) }, write).join(", ")
  if (depth === 2 || (depth > 0 && chance.random() < 0.3))
    return `{${several(() => `"${chance.words(1, 1)[0]}": ${writeJson(chance, depth - 1)}`)}}`
  if (depth > 0 && chance.random() < 0.3) return `[${several(() => writeJson(chance, depth - 1))}]`
  return chance.pick([`"${chance.words(2, 2).join(" ")}"`, String(chance.between(0, 999)), "true", "null"])
}

/** The tokens of each text, with its end-of-sequence. */
function jsonTexts() {
  const [chance, { eos }] = [chanceFrom(1), loadVocabulary()]
  return { eos, texts: Array.from({ length: WARMUPS + TEXTS }, () => [...encode(writeJson(chance)), eos[0]]) }
}

/** For each text, the processor milliseconds of each mask with the step after it. */
export async function timeXGrammar({ eos, texts }) {
  const startMatcher = await (await xgrammarPeer(tokenizerJson(), eos)).compileJson()
  const timed = []
  for (const tokens of texts) {
    const [matcher, times] = [await startMatcher(), []]
    for (const token of tokens) {
      const start = processorTime()
      await matcher.getNextTokenBitmask()
      if (!matcher.acceptToken(token)) throw new Error(`web-xgrammar refused token ${token}`)
      times.push(processorTime() - start)
    }
    matcher.dispose()
    timed.push(times)
  }
  return timed
}

const counted = (timed) => timed.slice(WARMUPS).flat()

let measured
const xgrammarTimes = () => (measured ??= counted(inChild(import.meta.url, "timeXGrammar", jsonTexts())))

/** web-xgrammar's mean milliseconds a mask, measured once in a run. */
export const jsonMean = () => mean(xgrammarTimes())

function rowOf(title, times) {
  const spread = [mean(times), percentile(times, 0.99), percentile(times, 1)]
  return [
    title,
    times.length,
    ...[...spread.map((time) => 1000 * time), mean(times) / jsonMean()].map(figure),
  ]
}

export default function run() {
  const rows = [rowOf("web-xgrammar, compiled once", xgrammarTimes())]
  const native = timeLlguidance(jsonTexts())
  if (native) {
    rows.push(rowOf(`llguidance ${native.version}, compiled once`, counted(native.once)))
    rows.push(rowOf(`llguidance ${native.version}, compiled for each text`, counted(native.each)))
  }
  printTable([["Peer, on JSON", "Masks", "Mean µs", "99th µs", "Worst µs", "Mean ÷ JSON"], ...rows])
}
