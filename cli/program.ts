import type { Checked } from "../elaborator/check.ts"
import { fillHole } from "../elaborator/holes/fill.ts"
import type { Diagnostic } from "../src/diagnostics/index.ts"
import type { ExtensionOptions } from "./extensions.ts"
import { holeNamed } from "./holes.ts"
import { InputError, readSource } from "./input.ts"
import { checkSource } from "./load.ts"
import { type OutputOptions, printFailure } from "./output.ts"

/** The options of the commands that run a description or generate code from it. */
export interface ProgramFlags extends OutputOptions, ExtensionOptions {
  readonly root: string
  /** Each is `hole=text`. */
  readonly fill?: readonly string[]
}

/** Checks a description with the fillings in place of its holes. */
export async function checkFilled(file: string, { fill = [], added }: ProgramFlags): Promise<Checked> {
  const source = readSource(file)
  let checked = await checkSource(source, { added })
  for (const filling of fill) {
    if (!checked.ok) break
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(filling) ?? []
    if (text === undefined) throw new InputError(`--fill takes \`hole=text\`, not \`${filling}\``, 2)
    const hole = holeNamed(checked, name!.trim())
    if (hole.span?.source.name !== source.name) {
      throw new InputError(`--fill fills only the holes in the text of ${source.name}`, 2)
    }
    checked = await checkSource({ name: source.name, text: fillHole(hole, text) }, { added })
  }
  return checked
}

/** Reports why a description was refused, and gives the exit code. */
export function refuse(diagnostics: readonly Diagnostic[], flags: ProgramFlags): number {
  const help = "write what belongs there, or give it as --fill 'hole=text'; `uvar holes` says what fits"
  printFailure(
    diagnostics.map((each) => (each.code === "hole" ? { ...each, help } : each)),
    flags,
  )
  return 1
}
