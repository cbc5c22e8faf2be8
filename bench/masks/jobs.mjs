// A job is a text with a scope of its own, as plain data: `{ scope, text, tokens }`.
// A scope is a cut in an example, `{ file, start, end, sort }`, or is made up, `{ language, goal, bindings }`.
import { check, holeRecognizer, showType } from "uvar"
import { expressionRecognizer } from "uvar/inhabitation"
import { chanceFrom } from "./chance.mjs"
import { encode } from "./llama.mjs"
import { cutPieces, holeAt } from "./pieces.mjs"
import { writeText } from "./writer.mjs"

/** How many texts a process writes before those that count. */
export const EARLY = 5

const withTokens = (job) => ({ ...job, tokens: encode(job.text) })

/** Jobs in made-up scopes. One seed gives the same texts for any `bindingCount`. */
export function madeUpJobs(subject, seed, count, bindingCount) {
  const chance = chanceFrom(seed)
  return Array.from({ length: count }, () => withTokens(writeText(subject, chance.split(), bindingCount)))
}

/** Pieces of the examples for holes, and made-up scopes for the languages. */
export const jobsOf = (subject, seed, count) =>
  subject === "hole" ? cutPieces(chanceFrom(seed), count).map(withTokens) : madeUpJobs(subject, seed, count)

function madeUpHole({ goal, bindings }) {
  const fields = Object.entries(bindings).map(([name, format]) => `${name} <- ${format}`)
  // The items of a sequence have one type, which gives the hole its goal.
  return check(`format main = { ${fields.join(", ")}, like <- ${goal}, it = [like, ?it] }`).holes[0]
}

/** A function that makes the scope's recognizer. A hole's file is checked now, as that is not the masks' work. */
export function makerOf(scope) {
  if (!scope.file && scope.language !== "hole") return () => expressionRecognizer(scope)
  const hole = scope.file ? holeAt(scope) : madeUpHole(scope)
  return () => holeRecognizer(hole)
}

/** All that it takes to make the scope again. */
export function showScope(scope) {
  if (!scope.file) return JSON.stringify(scope)
  const hole = holeAt(scope)
  const bindings = Object.fromEntries(hole.bindings.map(({ name, type }) => [name, showType(type)]))
  return JSON.stringify({ ...scope, goal: showType(hole.type), bindings })
}
