// Takes the hunt's walks, and notes the slowest mask and every broken promise.
import { runInNewContext } from "node:vm"
import { EmptyMaskError, isAllowed } from "uvar/mask"
import { processorTime } from "../support/measure.mjs"
import { chanceFrom } from "./chance.mjs"
import { makerOf } from "./jobs.mjs"
import { loadVocabulary } from "./llama.mjs"
import { openMatcher, timeJob } from "./timing.mjs"
import { walkerOf } from "./walker.mjs"

/** The most tokens in a walk. */
const LENGTH = 32

/** Adds to `path` the tokens taken and the time of each mask with its step. Returns what went wrong, if anything. */
function walk(vocabulary, { scope, maxTokens, script }, choose, path) {
  const make = makerOf(scope)
  const buffer = new Uint32Array(vocabulary.maskLength)
  let matcher
  for (let at = 0; at <= (script?.length ?? LENGTH); at++) {
    const start = processorTime()
    matcher ??= openMatcher(vocabulary, make(), maxTokens)
    const mask = matcher?.mask(buffer)
    path.times.push(processorTime() - start)
    if (!mask) return maxTokens === undefined ? "no text fits" : undefined
    const token = script ? script[at] : choose(mask)
    if (token === undefined)
      return script || vocabulary.eos.some((eos) => isAllowed(mask, eos)) ? undefined : "an empty mask"
    if (!isAllowed(mask, token)) return "the prefix is refused"
    if (at === maxTokens) return "a token past maxTokens is allowed"
    const chosen = processorTime()
    if (!matcher.accept(token)) return `token ${token} is allowed but not accepted`
    path.times[at] += processorTime() - chosen
    path.tokens.push(token)
  }
  return undefined
}

/** After the `early` texts, takes each walk: its `script` of tokens, or a random one. */
export function takeWalks({ early, walks, seed, limit }) {
  const vocabulary = loadVocabulary()
  const choose = walkerOf(vocabulary, chanceFrom(seed))
  for (const job of early) timeJob(vocabulary, job)
  const paths = []
  for (const each of walks) {
    const path = { ...each, tokens: [], times: [] }
    paths.push(path)
    const start = processorTime()
    try {
      // Only a script's timeout can stop a mask that is being computed.
      const go = () => walk(vocabulary, each, choose, path)
      path.fault = runInNewContext("go()", { go }, { timeout: Math.ceil(1000 * limit) })
    } catch (error) {
      path.fault = error instanceof EmptyMaskError ? "an empty mask" : String(error)
      if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") continue
      path.fault = `stopped after ${limit} s; the row's later walks are skipped`
      path.times.push(path.times.reduce((left, time) => left - time, processorTime() - start))
      // The stop may have left the engine's caches half written.
      break
    }
  }
  return paths
}
