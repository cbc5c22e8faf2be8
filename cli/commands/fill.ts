import type { Command } from "commander"
import type { Hole } from "../../elaborator/hole.ts"
import { fillHole, suggestFillings } from "../../elaborator/holes/fill.ts"
import { holeRecognizer } from "../../elaborator/holes/recognizer.ts"
import type { Diagnostic, Source } from "../../src/diagnostics/index.ts"
import { writeDoodleModule } from "../../formats/json/write.ts"
import { printModule } from "../../formats/syntax/print.ts"
import { CommandError, UsageError } from "../errors.ts"
import { readSource } from "../input.ts"
import { isJson, wellTyped, wellTypedProgram } from "../load.ts"
import { deliver, type OutFileOptions } from "../out-file.ts"
import { fullType } from "../../elaborator/type-text.ts"
import type { SampleFlags } from "./fill-samples.ts"

interface FillOptions extends OutFileOptions, SampleFlags {}

/** A file with its holes filled. */
interface Filled {
  readonly text: string
  readonly diagnostics: readonly Diagnostic[]
  /** The command's own fields in `--json`. */
  readonly fields: object
}

type Chooser = (hole: Hole) => Promise<string | undefined>

async function chooser({ model, maxTokens, temperature, seed }: FillOptions): Promise<Chooser> {
  if (model === undefined) return async (hole) => suggestFillings(hole, 1)[0]
  const write = await (await import("../model.ts")).modelWriter(model, { maxTokens, temperature, seed })
  return (hole) =>
    write({
      name: hole.name,
      before: hole.span!.source.text.slice(0, hole.span!.start),
      recognizer: holeRecognizer(hole),
    })
}

const unfillable = ({ name, span }: Hole): Diagnostic => ({
  severity: "error",
  code: "unfillable-hole",
  message: `found nothing that fits the hole \`${name}\``,
  span,
  labels: [],
})

/** A warning for each flag that was given and has no effect. */
function idleFlags({ model, temperature, sample }: FillOptions, command: Command): Diagnostic[] {
  const withoutModel = model === undefined ? "without --model" : undefined
  const withoutSample = sample === undefined ? "without --sample" : undefined
  const reasons = {
    root: withoutSample,
    maxSteps: withoutSample,
    maxTokens: withoutModel,
    temperature: withoutModel,
    seed: withoutModel ?? (temperature === 0 ? "while --temperature is 0" : undefined),
  }
  return Object.entries(reasons).flatMap(([key, reason]) => {
    if (reason === undefined || command.getOptionValueSource(key) !== "cli") return []
    const { long } = command.options.find((option) => option.attributeName() === key)!
    return { severity: "warning", code: "idle-flag", message: `${long} does nothing ${reason}`, labels: [] }
  })
}

/** Fills one hole after another with anything that fits. The file is checked again after each, since holes can share types. */
async function fillInTurn(source: Source, options: FillOptions): Promise<Filled> {
  let checked = await wellTypedProgram(source, options)
  let choose: Chooser | undefined
  const fillings: object[] = []
  const nextHole = () => checked.holes.find(({ span }) => span?.source.name === source.name)
  for (let hole = nextHole(); hole; hole = nextHole()) {
    choose ??= await chooser(options)
    const text = await choose(hole)
    if (text === undefined) throw new CommandError([unfillable(hole)])
    if (options.json) fillings.push({ name: hole.name, type: fullType(checked, hole.type), text })
    source = { name: source.name, text: fillHole(hole, text) }
    checked = await wellTypedProgram(source, options)
  }
  return { text: source.text, diagnostics: checked.diagnostics, fields: { fillings } }
}

/** `uvar fill`: the file with its holes filled. */
export async function run(file: string, options: FillOptions, command: Command): Promise<number> {
  const { sample, reject, expect, defined } = options
  if (sample === undefined && (reject ?? expect) !== undefined)
    throw new UsageError(`${reject ? "--reject" : "--expect"} needs at least one --sample`)
  if (sample !== undefined && defined)
    throw new UsageError("--sample is for a format description, and does not go with --front-end")
  if ([file, ...(sample ?? []), ...(reject ?? [])].filter((path) => path === "-").length > 1)
    throw new UsageError("only one of the files can be standard input")

  const given = readSource(file)
  const isModule = !defined && isJson(given)
  let source: Source = given
  if (isModule)
    source = {
      name: `${given.name} as text`,
      text: printModule((await wellTyped(given, options)).module, options.added),
    }
  const fill = sample === undefined ? fillInTurn : (await import("./fill-samples.ts")).fillBySamples
  const { text, diagnostics, fields }: Filled = await fill(source, options)
  const filled = isModule
    ? `${writeDoodleModule((await wellTyped({ ...source, text }, options)).module)}\n`
    : text
  return deliver(filled, options, {
    diagnostics: [...idleFlags(options, command), ...diagnostics],
    fields: () => fields,
  })
}
