/** `uvar fill --sample`. This is loaded only when that flag is given. */
import * as Result from "effect/Result"
import { holeRecognizer } from "../../elaborator/holes/recognizer.ts"
import type { Hole } from "../../formats/check.ts"
import { fillFromSamples } from "../../formats/samples/fill.ts"
import type { Filling, Progress, Sample } from "../../formats/samples/options.ts"
import { type Diagnostic, printable, type Source } from "../../src/diagnostics/index.ts"
import { CommandError } from "../errors.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { nameOf, readBytes } from "../input.ts"
import { parseOptions, wellTyped } from "../load.ts"
import type { ModelOptions } from "../model.ts"
import { fullType } from "../../elaborator/type-text.ts"
import { expectations } from "./fill-expected.ts"

export interface SampleFlags extends ExtensionOptions, ModelOptions {
  readonly sample?: readonly string[]
  readonly reject?: readonly string[]
  readonly expect?: readonly string[]
  readonly root?: string
  readonly maxSteps?: number
  readonly model?: string
}

/** How many texts a model writes for each hole. */
const PROPOSALS = 6

async function proposalsFor(holes: readonly Hole[], flags: SampleFlags): Promise<Filling[]> {
  if (flags.model === undefined || holes.length === 0) return []
  const write = await (await import("../model.ts")).modelWriter(flags.model, flags)
  const proposals: Filling[] = []
  for (const hole of holes) {
    const { name, span } = hole
    const blank = { name, before: span!.source.text.slice(0, span!.start), recognizer: holeRecognizer(hole) }
    for (let attempt = 0; attempt < PROPOSALS; attempt++)
      proposals.push({ name, text: await write({ ...blank, attempt }) })
  }
  return proposals
}

const CLEAR_LINE = "\r\x1b[K"

/** One line on a terminal, which each report replaces. */
function showProgress({ steps, maxSteps, hole }: Progress): void {
  const line = `searching for ?${printable(hole)}: ${Math.floor((100 * steps) / maxSteps)}% of ${maxSteps} steps`
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1))
}

const read = (path: string): Sample => ({ name: nameOf(path), bytes: readBytes(path) })

/** Fills a description's holes as its samples call for. */
export async function fillBySamples(
  source: Source,
  flags: SampleFlags,
): Promise<{ text: string; diagnostics: readonly Diagnostic[]; fields: object }> {
  const { sample = [], reject = [], expect = [], root, maxSteps, added } = flags
  const { analysis, holes } = await wellTyped(source, flags)
  const own = holes.filter(({ span }) => span?.source.name === source.name)
  const expected = expectations(expect, sample)
  const samples = [...new Set(sample)].map((path) => ({ ...read(path), expected: expected.get(path) }))
  const rejects = [...new Set(reject)].map(read)
  const proposals = await proposalsFor(own, flags)

  const onProgress = process.stderr.isTTY ? showProgress : undefined
  const options = {
    ...parseOptions(source),
    ...added,
    root,
    maxSteps,
    samples,
    rejects,
    proposals,
    onProgress,
  }
  const result = fillFromSamples(source.text, options)
  if (onProgress) process.stderr.write(CLEAR_LINE)
  const { text, fillings, alternatives, unreached, diagnostics } = Result.getOrThrowWith(result, (errors) => {
    const help = "--max-steps raises the limit"
    return new CommandError(errors.map((each) => (each.code === "limit" ? { ...each, help } : each)))
  })
  const typed = fillings.map(({ name, text: filling }) => ({
    name,
    type: fullType(analysis, own.find((hole) => hole.name === name)!.type),
    text: filling,
  }))
  return { text, diagnostics, fields: { fillings: typed, alternatives, unreached } }
}
