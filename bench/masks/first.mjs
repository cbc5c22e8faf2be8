// The first mask in a process, beside the reading of the vocabulary in that process.
import { createMatcher } from "uvar/mask"
import { figure, median, printTable, processorTime } from "../support/measure.mjs"
import { inChild } from "./child.mjs"
import { jobsOf, makerOf } from "./jobs.mjs"
import { loadVocabulary, tokenizerJson } from "./llama.mjs"

const PROCESSES = 5

export function timeFirstMask(scope) {
  const starting = processorTime()
  const [json, make] = [tokenizerJson(), makerOf(scope)]
  const start = processorTime()
  const vocabulary = loadVocabulary(json)
  const read = processorTime()
  createMatcher(vocabulary, make()).mask()
  return { starting, reading: read - start, mask: processorTime() - read }
}

export default function run({ subjects, seed, scaled }) {
  const rows = subjects.map((subject) => {
    const runs = jobsOf(subject, seed, scaled(PROCESSES)).map(({ scope }) =>
      inChild(import.meta.url, "timeFirstMask", scope),
    )
    const medians = ["starting", "reading", "mask"].map((key) => median(runs.map((each) => each[key])))
    const ratios = runs.map(({ mask, reading }) => mask / reading)
    return [subject, ...[...medians, median(ratios), Math.max(...ratios)].map(figure)]
  })
  printTable([
    ["Subject", "Node and imports ms", "Vocabulary ms", "First mask ms", "Median ratio", "Worst ratio"],
    ...rows,
    ["Goal", "", "", "", "2", "2"],
  ])
}
