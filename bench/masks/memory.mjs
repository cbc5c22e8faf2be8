// The memory that open matchers hold, and the memory that a long run of new scopes leaves behind.
import { figure, printTable } from "../support/measure.mjs"
import { inChild } from "./child.mjs"
import { EARLY, jobsOf, madeUpJobs, makerOf } from "./jobs.mjs"
import { loadVocabulary } from "./llama.mjs"
import { openMatcher, timeJob } from "./timing.mjs"

const [OPEN, TOKENS_IN] = [300, 4]
const [SCOPES_PER_PROBE, PROBES_PER_QUARTER] = [100, 5]

/** What is measured is kept here, so that the collector cannot take it early. */
const held = []

function bytesInUse() {
  // The buffers that one collection frees are counted until the next.
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

function afterEarlyTexts(jobs) {
  const vocabulary = loadVocabulary()
  for (const job of jobs.splice(0, EARLY)) timeJob(vocabulary, job)
  held.push(vocabulary, jobs)
  return vocabulary
}

export function vocabularyBytes() {
  const before = bytesInUse()
  held.push(loadVocabulary())
  // The last text that a regular expression read is kept, and that may be the tokenizer's file.
  "a".match(/a/)
  return bytesInUse() - before
}

/** The bytes for each matcher while all are open, and those that stay when they are gone. */
export function openBytes(jobs) {
  const vocabulary = afterEarlyTexts(jobs)
  const makers = jobs.map(({ scope }) => makerOf(scope))
  const matchers = []
  held.push(makers, matchers)
  const before = bytesInUse()
  jobs.forEach(({ tokens }, at) => {
    const matcher = openMatcher(vocabulary, makers[at]())
    if (!matcher) return
    matchers.push(matcher)
    matcher.mask()
    for (const token of tokens.slice(0, TOKENS_IN)) {
      if (!matcher.accept(token)) break
      matcher.mask()
    }
  })
  const [open, count] = [bytesInUse() - before, matchers.length]
  matchers.length = 0
  return { count, open: open / count, left: (bytesInUse() - before) / count }
}

/** The most bytes gained at any probe in each quarter of the run. */
export function longRunBytes({ jobs, perProbe }) {
  const vocabulary = afterEarlyTexts(jobs)
  const before = bytesInUse()
  let next = 0
  const probe = () => {
    for (const job of jobs.slice(next, (next += perProbe))) timeJob(vocabulary, job)
    return bytesInUse() - before
  }
  return Array.from({ length: 4 }, () => Math.max(...Array.from({ length: PROBES_PER_QUARTER }, probe)))
}

export default function run({ subjects, seed, scaled }) {
  const measure = (name, input) => inChild(import.meta.url, name, input)
  console.log(`The vocabulary takes ${figure(measure("vocabularyBytes", null) / 1e6)} MB before any mask.\n`)
  const perProbe = scaled(SCOPES_PER_PROBE)
  const perQuarter = perProbe * PROBES_PER_QUARTER
  const rows = subjects.map((subject) => {
    const { count, open, left } = measure("openBytes", jobsOf(subject, seed, EARLY + scaled(OPEN)))
    const quarters = measure("longRunBytes", {
      jobs: madeUpJobs(subject, seed, EARLY + 4 * perQuarter),
      perProbe,
    })
    return [subject, count, ...[open / 1e3, left / 1e3, ...quarters.map((bytes) => bytes / 1e6)].map(figure)]
  })
  printTable([
    [
      "Subject",
      "Open",
      "kB a matcher",
      "Of which stay",
      ...[1, 2, 3, 4].map((quarter) => `MB by scope ${quarter * perQuarter}`),
    ],
    ...rows,
    ["Goal", "", "200", "", "", "", "", "bounded"],
  ])
}
