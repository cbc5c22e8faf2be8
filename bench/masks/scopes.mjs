// Each text in a scope of its own, counting the making of its recognizer.
import { figure, mean, percentile, printTable } from "../support/measure.mjs"
import { EARLY, jobsOf, showScope } from "./jobs.mjs"
import { loadVocabulary } from "./llama.mjs"
import { jsonMean } from "./peers.mjs"
import { SORTS } from "./pieces.mjs"
import { passesOf, timedInChild, timesOf } from "./timing.mjs"

/** Pieces are short, so more are asked for: at size 1, all that the examples have. */
const [TEXTS, PIECES] = [300, 1500]
/** How many of a subject's refused texts are shown. */
const SHOWN = 3

function rowOf(title, timed, early = []) {
  const times = timesOf(timed)
  const spread = [mean(times), percentile(times, 0.99), percentile(times, 1)]
  const figures = [
    1000 * mean(times),
    ...spread.map((time) => time / jsonMean()),
    mean(timed.map((job) => job.times[0])),
    mean(timesOf(early)),
    percentile(timesOf(early), 1),
  ]
  return [title, passesOf(timed), times.length, ...figures.map(figure)]
}

/** Where the worst mask was, and where the shortest of the refused texts stopped. */
function notesOf(subject, timed, vocabulary) {
  const before = ({ tokens }, at) => JSON.stringify(vocabulary.decode(tokens.slice(0, at)))
  const worst = percentile(timesOf(timed), 1)
  const slow = timed.find(({ times }) => times.includes(worst))
  const refused = timed.filter(({ passes }) => !passes).sort((a, b) => a.text.length - b.text.length)
  return [
    `${subject}: ${figure(worst)} ms after ${before(slow, slow.times.indexOf(worst))}\n  in ${showScope(slow.scope)}`,
    ...refused
      .slice(0, SHOWN)
      .map(
        (job) =>
          `${subject}: refused ${JSON.stringify(job.text)} after ${before(job, job.times.length - 1)}\n  in ${showScope(job.scope)}`,
      ),
  ]
}

export default function run({ subjects, seed, scaled }) {
  console.log(
    `web-xgrammar's JSON mean is ${figure(1000 * jsonMean())} µs. The first ${EARLY} texts are apart.\n`,
  )
  const vocabulary = loadVocabulary()
  const [rows, notes] = [[], []]
  for (const subject of subjects) {
    const timed = timedInChild(jobsOf(subject, seed, EARLY + scaled(subject === "hole" ? PIECES : TEXTS)))
    const early = timed.splice(0, EARLY)
    rows.push(rowOf(subject, timed, early))
    for (const sort of subject === "hole" ? SORTS : [])
      rows.push(
        rowOf(
          `hole: ${sort}`,
          timed.filter(({ scope }) => scope.sort === sort),
        ),
      )
    notes.push(...notesOf(subject, timed, vocabulary))
  }
  printTable([
    [
      "Subject",
      "Pass",
      "Masks",
      "Mean µs",
      "Mean ÷ JSON",
      "99th ÷ JSON",
      "Worst ÷ JSON",
      "To a text's first mask, ms",
      "First texts: mean ms",
      "Their worst ms",
    ],
    ...rows,
    ["Goal", "all", "", "", "10; aim 3", "", "2000", "", "", ""],
  ])
  console.log(`${notes.join("\n")}\n`)
}
