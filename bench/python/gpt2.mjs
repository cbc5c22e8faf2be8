// GPT-2 writes pieces that were cut from real files, with and without the mask. The checker judges them.
import * as Result from "effect/Result"
import { check } from "uvar"
import { openProject } from "uvar/typescript"
import { chanceFrom } from "../masks/chance.mjs"
import { figure, printTable } from "../support/measure.mjs"
import { descriptionCuts, TSCONFIG, typeScriptCuts } from "./cuts.mjs"

/** The characters of the longest piece, and the tokens that the model has for it. */
const [LONGEST, BUDGET] = [32, 16]

/** The model does not see what follows, so a piece must end at something that it would write anyway. */
const markerAfter = ({ text, end }) => /^(?:[,)\]\n]| \})/.exec(text.slice(end, end + 2))?.[0]

/** A model writes the space before a word as part of the word's token. */
const promptOf = ({ text, start }) => text.slice(0, start).replace(/ $/, "")

/** What stands before each marker. The text ends at the first of these that is valid, under a mask or not. */
const endings = (output, marker) =>
  output.split(marker).flatMap((_, at, parts) => (at > 0 ? parts.slice(0, at).join(marker) : []))

export default function run(inPython, count = 100, seed = 1) {
  const project = Result.getOrThrow(openProject(TSCONFIG))
  const subjects = {
    Descriptions: {
      cuts: descriptionCuts(chanceFrom(seed), 4 * count),
      checks: ({ text, start, end }, piece) => check(text.slice(0, start) + piece + text.slice(end)).ok,
    },
    TypeScript: {
      cuts: typeScriptCuts(chanceFrom(seed)),
      checks: ({ constraint }, piece) => project.check(constraint.place, piece).length === 0,
    },
  }
  const rows = []
  for (const [subject, { cuts: all, checks }] of Object.entries(subjects)) {
    const cuts = all.filter((cut) => cut.end - cut.start <= LONGEST && markerAfter(cut)).slice(0, count)
    const jobs = cuts.map((cut) => ({
      prompt: promptOf(cut),
      constraint: { ...cut.constraint, maxTokens: BUDGET, until: markerAfter(cut) },
    }))
    const arms = inPython("gpt2.py", { project: TSCONFIG, budget: BUDGET, jobs })
    for (const { title, outputs, tokens, milliseconds } of arms) {
      const pieces = cuts.map((cut, at) =>
        endings(outputs[at], markerAfter(cut)).find((piece) => piece.trim() && checks(cut, piece)),
      )
      const share = (holds) => `${pieces.filter(holds).length} of ${cuts.length}`
      const original = ({ text, start, end }) => text.slice(start, end)
      rows.push([
        `${subject}, ${title}`,
        share((piece) => piece),
        share((piece) => piece && !/\bas (?:never|any)\b|null!/.test(piece)),
        share((piece, at) => piece?.trim() === original(cuts[at])),
        tokens,
        figure(milliseconds / tokens),
      ])
    }
    const differing = arms[1].outputs.filter((output, at) => output !== arms[2].outputs[at])
    console.log(`${subject}: masking and testing wrote ${differing.length} different outputs.`)
  }
  printTable([
    ["GPT-2, greedy", "Check", "Without a cast", "Equal", "Tokens", "Processor ms a token"],
    ...rows,
  ])
}
