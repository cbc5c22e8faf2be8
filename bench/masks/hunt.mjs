// Hunts for the slowest mask, by random walks in new scopes and along prefixes that have been slow.
import { figure, mean, percentile, printTable } from "../support/measure.mjs"
import { inChild } from "./child.mjs"
import { EARLY, jobsOf, showScope } from "./jobs.mjs"
import { encode, loadVocabulary } from "./llama.mjs"
import { jsonMean } from "./peers.mjs"
import { timesOf } from "./timing.mjs"

const WALKS = 100
const WALKS_MODULE = new URL("walks.mjs", import.meta.url).href

/** Each budget's `maxTokens` for a walk. A tight one leaves from 4 to 16 tokens, or 8 after a prefix. */
const BUDGETS = {
  none: () => undefined,
  ample: () => 256,
  tight: ({ script }, at) => (script ? script.length + 8 : 4 + ((5 * at + 8) % 13)),
}

const PREFIXES = [
  {
    prefix: "dict([(",
    scope: { language: "python", goal: "dict[str, int]", bindings: { name: "str", count: "int" } },
  },
  {
    prefix: "std::iter::once(&vec![Some(",
    scope: { language: "rust", goal: "Vec<i32>", bindings: { name: "String", count: "i32" } },
  },
]

function showPlace({ scope, maxTokens, tokens }, at, vocabulary) {
  const before = tokens.slice(0, at)
  return (
    `after ${JSON.stringify(vocabulary.decode(before))}\n` +
    `  tokens ${JSON.stringify(before)}, maxTokens ${maxTokens ?? "none"}\n  in ${showScope(scope)}`
  )
}

export default function run({ subjects, seed, limit, scaled }) {
  console.log(`web-xgrammar's JSON mean is ${figure(1000 * jsonMean())} µs.\n`)
  const vocabulary = loadVocabulary()
  const rows = []

  function hunt(title, early, starts) {
    for (const [turn, [budget, maxTokensOf]] of Object.entries(BUDGETS).entries()) {
      const walks = starts.map((start, at) => ({ ...start, maxTokens: maxTokensOf(start, at) }))
      const paths = inChild(WALKS_MODULE, "takeWalks", { early, walks, seed: 3 * seed + turn, limit })
      const times = timesOf(paths)
      const worst = percentile(times, 1)
      const slow = paths.find((path) => path.times.includes(worst))
      const faulty = paths.filter(({ fault }) => fault)
      const say = (what, path, at) =>
        console.log(`${title}, ${budget}: ${what} ${showPlace(path, at, vocabulary)}`)
      if (slow) say(`${figure(worst)} ms`, slow, slow.times.indexOf(worst))
      for (const path of faulty) say(`FAULT: ${path.fault},`, path, path.tokens.length)
      const ratios = [mean(times), percentile(times, 0.99), worst].map((time) => time / jsonMean())
      rows.push([title, budget, paths.length, times.length, ...[...ratios, worst].map(figure), faulty.length])
    }
  }

  for (const subject of subjects) {
    const jobs = jobsOf(subject, seed, EARLY + scaled(WALKS))
    const early = jobs.splice(0, EARLY)
    hunt(
      subject,
      early,
      jobs.map(({ scope }) => ({ scope })),
    )
    for (const { prefix, scope } of PREFIXES)
      if (scope.language === subject) hunt(`${subject} ${prefix}`, early, [{ scope, script: encode(prefix) }])
  }
  console.log()
  printTable([
    [
      "Subject",
      "Budget",
      "Walks",
      "Masks",
      "Mean ÷ JSON",
      "99th ÷ JSON",
      "Worst ÷ JSON",
      "Worst ms",
      "Faults",
    ],
    ...rows,
    ["Goal", "", "", "", "", "", "2000", "", "0"],
  ])
}
