// The front door: fills a description's holes from sample files.
import * as Result from "effect/Result"
import type { Diagnostic } from "../../src/diagnostics/index.ts"
import type { BuiltinPrimitive, Primitive } from "../language.ts"
import { Budget } from "./budget.ts"
import { Description, Draft } from "./draft.ts"
import { bothWays, nothingFits, oddSample } from "./obstacles.ts"
import type { Filling, Sample, SampleOptions } from "./options.ts"
import { fillingsOf, type Keyed, rivalsOf } from "./rivals.ts"
import { Search } from "./search.ts"

/** A description with the fillings that its samples call for. */
export interface FilledDescription {
  /** The whole text. It checks, every sample decodes under it, and every file to reject fails. */
  readonly text: string
  /** In the order of the text. */
  readonly fillings: readonly Filling[]
  /** Other answers that fit as well. Each has the fillings in which it differs. */
  readonly alternatives: readonly (readonly Filling[])[]
  /** The names of the holes that no sample reaches. They are left in the text. */
  readonly unreached: readonly string[]
  /** Warnings: of alternatives, of a sample that may be damaged, of holes that are left, and of the filled text. */
  readonly diagnostics: readonly Diagnostic[]
  /** The work that was done. */
  readonly steps: number
}

const [BASE_STEPS, STEPS_BY_BYTE] = [100e6, 256]

/** The share of the steps that is kept for saying why nothing fits. */
const RESERVE = 0.3

const smallestFirst = (files: readonly Sample[]): Sample[] =>
  files.toSorted((a, b) => a.bytes.length - b.bytes.length)

const plain = ({ name, text }: Filling): Filling => ({ name, text })

/** A warning for each set of holes that has other answers. */
function ambiguities(
  { holes }: Description,
  fillings: readonly Keyed[],
  rivals: readonly Keyed[][],
): Diagnostic[] {
  const groups = new Map<string, Keyed[][]>()
  for (const rival of rivals) {
    const keys = JSON.stringify(rival.map(({ key }) => key))
    groups.set(keys, [...(groups.get(keys) ?? []), rival])
  }
  return Array.from(groups.values(), (group) => {
    const first = group[0]!
    const show = (answer: readonly Filling[]): string =>
      answer.map(({ text }) => `\`${text}\``).join(" with ")
    const chosen = fillings.filter(({ key }) => first.some((each) => each.key === key))
    const names = first.map(({ name }) => `\`?${name}\``).join(" with ")
    return {
      severity: "warning",
      code: "several-answers",
      message: `the samples leave several answers for ${names}: ${[chosen, ...group].map(show).join(", ")}`,
      span: holes.get(first[0]!.key)!.span,
      labels: [],
      help: "the first is written in; another sample, a file to reject or an expected value can decide",
    }
  })
}

/**
 * Fills the holes of `.uvar` text with the simplest well-typed fillings under which every sample decodes with no
 * warning and no byte left unexplained, and every file to reject fails. The same input always gives the same answer.
 * It fails if the text has errors, or with the file that stands in the way if nothing fits.
 */
export function fillFromSamples<P extends Primitive = BuiltinPrimitive>(
  source: string,
  options: SampleOptions<P>,
): Result.Result<FilledDescription, readonly Diagnostic[]> {
  const files = { samples: smallestFirst(options.samples), rejects: smallestFirst(options.rejects ?? []) }
  const size = [...files.samples, ...files.rejects].reduce((sum, { bytes }) => sum + bytes.length, 0)
  const { maxSteps = BASE_STEPS + STEPS_BY_BYTE * size } = options
  const budget = new Budget(maxSteps, options.onProgress)
  const description = new Description(source, options as unknown as SampleOptions, budget)
  if (!description.checked.ok) return Result.fail(description.checked.diagnostics)
  const contradiction = bothWays(files)
  if (contradiction !== undefined) return Result.fail([contradiction])
  const start = Draft.of(description, new Map())
  if (Result.isFailure(start)) return Result.fail(start.failure)

  const search = new Search(start.success, files)
  const isFinished = search.run(maxSteps * (1 - RESERVE))
  if (search.best === undefined)
    return Result.fail([nothingFits(search, start.success, files, isFinished, maxSteps)])
  search.vary(maxSteps)

  const { draft } = search.best
  const fillings = fillingsOf(draft)
  const rivals = rivalsOf(search.solutions, search.best, files)
  const odd = oddSample(search.best.solution, start.success, files, maxSteps)
  const unreached = [...description.holes].flatMap(([key, hole]) => (draft.texts.has(key) ? [] : hole))
  const left = unreached.map(({ name, span }): Diagnostic => ({
    severity: "warning",
    code: "unreached-hole",
    message: `no sample reaches the hole \`?${name}\`, so it is left`,
    span,
    labels: [],
  }))
  return Result.succeed({
    text: draft.text,
    fillings: fillings.map(plain),
    alternatives: rivals.map((rival) => rival.map(plain)),
    unreached: unreached.map(({ name }) => name),
    diagnostics: [
      ...ambiguities(description, fillings, rivals),
      ...odd,
      ...left,
      ...draft.checked.diagnostics,
    ],
    steps: budget.steps,
  })
}
