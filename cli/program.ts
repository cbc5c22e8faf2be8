import * as Result from "effect/Result"
import type { Checked } from "../formats/check.ts"
import type { Diagnostic } from "../src/diagnostics/index.ts"
import { CommandError, UsageError } from "./errors.ts"
import type { ExtensionOptions } from "./extensions.ts"
import { holeNamed } from "./holes.ts"
import { readSource } from "./input.ts"
import { wellTyped } from "./load.ts"
import type { OutputOptions } from "./report.ts"

/** The options of the commands that run a description or generate code from it. */
export interface ProgramFlags extends OutputOptions, ExtensionOptions {
  readonly root: string
  /** Each is `hole=text`. */
  readonly fill?: readonly string[]
}

/** Checks a description with the fillings in place of its holes. */
export async function checkFilled(file: string, flags: ProgramFlags): Promise<Checked> {
  const source = readSource(file)
  let checked = await wellTyped(source, flags)
  for (const filling of flags.fill ?? []) {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(filling) ?? []
    if (text === undefined) throw new UsageError(`--fill takes \`hole=text\`, not \`${filling}\``)
    const hole = holeNamed(checked.analysis, name!.trim())
    if (hole.span?.source.name !== source.name)
      throw new UsageError(`--fill fills only the holes in the text of ${source.name}`)
    // It comes with the whole search for fillings, which a description without holes need not load.
    const { fillHole } = await import("../elaborator/holes/fill.ts")
    checked = await wellTyped({ name: source.name, text: fillHole(hole, text) }, flags)
  }
  return checked
}

/** What a back end made of a description. If it refused, that ends the command. */
export function compiled<Made>(result: Result.Result<Made, readonly Diagnostic[]>): Made {
  const help = "write what belongs there, or give it as --fill 'hole=text'; `uvar holes` says what fits"
  return Result.getOrThrowWith(
    result,
    (diagnostics) =>
      new CommandError(diagnostics.map((each) => (each.code === "hole" ? { ...each, help } : each))),
  )
}
