// What many bindings and a token budget cost. Every setting has the same texts, each in a new scope.
import { figure, mean, percentile, printTable } from "../support/measure.mjs"
import { EARLY, madeUpJobs } from "./jobs.mjs"
import { passesOf, timedInChild, timesOf } from "./timing.mjs"
import { MOST_USED } from "./writer.mjs"

const TEXTS = 100

/** The first is what the others are divided by. `spare` is how many tokens more than it needs a text is allowed. */
const SETTINGS = [
  { title: `${MOST_USED} bindings`, bindings: MOST_USED },
  { title: "1,000 bindings", bindings: 1000 },
  { title: "256 tokens to spare", bindings: MOST_USED, spare: 256 },
  { title: "2 tokens to spare", bindings: MOST_USED, spare: 2 },
]

export default function run({ subjects, seed, scaled }) {
  const rows = subjects.flatMap((subject) => {
    let plain
    return SETTINGS.map(({ title, bindings, spare }) => {
      const jobs = madeUpJobs(subject, seed, EARLY + scaled(TEXTS), bindings).map((job) =>
        spare === undefined ? job : { ...job, maxTokens: job.tokens.length + spare },
      )
      const timed = timedInChild(jobs).slice(EARLY)
      const all = timesOf(timed)
      const means = [
        all,
        timed.map(({ times }) => times[0]),
        timed.flatMap(({ times }) => times.slice(1)),
      ].map(mean)
      plain ??= means
      const figures = [1000 * means[0], ...means.map((time, at) => time / plain[at]), percentile(all, 1)]
      return [subject, title, passesOf(timed), ...figures.map(figure)]
    })
  })
  printTable([
    [
      "Subject",
      "Setting",
      "Pass",
      "Mean µs",
      "Mean ÷ plain",
      "First masks ÷ plain",
      "Later masks ÷ plain",
      "Worst ms",
    ],
    ...rows,
  ])
}
