import { realpathSync } from "node:fs"
import { dirname, isAbsolute, join } from "node:path"
import type { Analysis } from "../elaborator/analysis.ts"
import { check, type Checked, checkModule } from "../formats/check.ts"
import type { Source } from "../src/diagnostics/index.ts"
import type { ParseOptions } from "../formats/syntax/parse-module.ts"
import { CommandError, InputError } from "./errors.ts"
import type { ExtensionOptions } from "./extensions.ts"
import { readSource } from "./input.ts"

/** Whether a source is a doodle module. No `.uvar` text starts with a brace, so a pipe needs no name. */
export const isJson = ({ name, text }: Source): boolean => /\.json$/i.test(name) || /^\s*\{/.test(text)

function identityOf(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return path
  }
}

/** The files that were imported. `fill` checks its file again for each hole, and need not read them again. */
const imported = new Map<string, Source>()

/** Options that read a source's imports from the files beside it. Two paths to one file give one source. */
export function parseOptions(root: Source): ParseOptions {
  return {
    name: root.name,
    resolve(path, importer) {
      const file = isAbsolute(path) ? path : join(dirname(importer), path)
      const key = identityOf(file)
      if (key === identityOf(root.name)) return root
      try {
        if (!imported.has(key)) imported.set(key, readSource(file === "-" ? "./-" : file))
        return imported.get(key)!
      } catch (error) {
        if (error instanceof InputError) return error
        throw error
      }
    },
  }
}

/** Checks `.uvar` text or a JSON module. */
export async function checkSource(source: Source, { added }: ExtensionOptions): Promise<Checked> {
  const language = added?.language
  if (!isJson(source)) return check(source.text, { ...parseOptions(source), language })
  const { readDoodleModule } = await import("../formats/json/read.ts")
  const read = readDoodleModule(source.text, { name: source.name, language })
  if (read._tag === "Success") return checkModule(read.success, { language })
  return { ...checkModule({ definitions: [] }), ok: false, diagnostics: [read.failure] }
}

/** As `checkSource`, but an error in the source ends the command. */
export async function wellTyped(source: Source, options: ExtensionOptions): Promise<Checked> {
  const checked = await checkSource(source, options)
  if (!checked.ok) throw new CommandError(checked.diagnostics)
  return checked
}

/** Checks a source in the language of `--front-end`, or else as a format description. */
export async function analyseSource(source: Source, options: ExtensionOptions): Promise<Analysis> {
  const { analysis, ok, diagnostics } =
    options.defined?.check(source.text, { name: source.name }) ?? (await checkSource(source, options))
  // A module that cannot be read has an error of which its analysis knows nothing.
  return { ...analysis, ok, diagnostics }
}

/** As `analyseSource`, but an error in the source ends the command. */
export async function wellTypedProgram(source: Source, options: ExtensionOptions): Promise<Analysis> {
  const analysis = await analyseSource(source, options)
  if (!analysis.ok) throw new CommandError(analysis.diagnostics)
  return analysis
}
