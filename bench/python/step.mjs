// A step for 64 sequences as Python sees it, in Llama 3's vocabulary, beside llguidance on JSON.
import { chanceFrom } from "../masks/chance.mjs"
import { madeUpJobs } from "../masks/jobs.mjs"
import { encode, loadVocabulary, TOKENIZER_FILE } from "../masks/llama.mjs"
import { figure, mean, median, percentile, printTable } from "../support/measure.mjs"
import { descriptionCuts } from "./cuts.mjs"

const [BATCH, WARMUPS] = [64, 10]

export default function run(inPython, steps = 30, seed = 1) {
  // No text has fewer than two tokens, with its end.
  const count = (BATCH * (WARMUPS + steps + 2)) / 2
  const [eos] = loadVocabulary().eos
  const job = (constraint, text) => ({ constraint, tokens: [...encode(text), eos] })
  const expressions = madeUpJobs("typescript", seed, count)
  const subjects = {
    TypeScript: expressions.map(({ scope, text }) => job({ expression: scope }, text)),
    "A hole": descriptionCuts(chanceFrom(seed), count).map((cut) => job(cut.constraint, cut.written)),
  }
  const json = expressions.map(({ scope }) => job({ regex: String.raw`\{[^\n]*\}` }, JSON.stringify(scope)))
  const input = { tokenizer: TOKENIZER_FILE, eos, batch: BATCH, warmups: WARMUPS, steps, subjects, json }
  const rows = inPython("step.py", input)
  const unit = mean(rows[0].times)
  printTable([
    [
      "A step of 64",
      "Mean ms",
      "Median ms",
      "Worst ms",
      "Processor ms",
      "Mean ÷ llguidance",
      "Texts refused",
    ],
    ...rows.map(({ title, times, processor, refused }) => [
      title,
      ...[mean(times), median(times), percentile(times, 1), processor, mean(times) / unit].map(figure),
      refused,
    ]),
    ["Goal", 30, "", "", "", "", 0],
  ])
}
