// Times the masks of texts, each under a new recognizer.
import { createMatcher, isAllowed, NoTextFitsError } from "uvar/mask"
import { processorTime } from "../support/measure.mjs"
import { inChild } from "./child.mjs"
import { makerOf } from "./jobs.mjs"
import { loadVocabulary } from "./llama.mjs"

let buffer

/**
 * The processor milliseconds of each mask with the step after it, up to end-of-sequence or the first token that is
 * refused. The first includes the making of the recognizer and the matcher.
 */
export function timeJob(vocabulary, { scope, tokens, maxTokens }) {
  const make = makerOf(scope)
  buffer ??= new Uint32Array(vocabulary.maskLength)
  const times = []
  let matcher
  for (const token of [...tokens, vocabulary.eos[0]]) {
    const start = processorTime()
    matcher ??= openMatcher(vocabulary, make(), maxTokens)
    const passes = matcher !== undefined && isAllowed(matcher.mask(buffer), token) && matcher.accept(token)
    times.push(processorTime() - start)
    if (!passes) return { times, passes: false }
  }
  return { times, passes: true }
}

/** A matcher, or `undefined` if no text fits. */
export function openMatcher(vocabulary, recognizer, maxTokens) {
  try {
    return createMatcher(vocabulary, recognizer, { maxTokens })
  } catch (error) {
    if (error instanceof NoTextFitsError) return undefined
    throw error
  }
}

export function timeJobs(jobs) {
  const vocabulary = loadVocabulary()
  return jobs.map((job) => timeJob(vocabulary, job))
}

/** The jobs, each with its `times` and whether it `passes`, as a new process finds them. */
export const timedInChild = (jobs) =>
  inChild(import.meta.url, "timeJobs", jobs).map((result, at) => ({ ...jobs[at], ...result }))

export const timesOf = (timed) => timed.flatMap(({ times }) => times)

export const passesOf = (timed) => `${timed.filter(({ passes }) => passes).length} of ${timed.length}`
