import { realpathSync } from "node:fs"
import { dirname, isAbsolute, join } from "node:path"
import { check, type Checked, checkModule } from "../elaborator/check.ts"
import type { Source } from "../src/diagnostics/index.ts"
import type { ParseOptions } from "../src/syntax/parse-module.ts"
import type { ExtensionOptions } from "./extensions.ts"
import { InputError, readSource } from "./input.ts"

/** Whether a source is a doodle module. No `.uvar` text starts with a brace, so a pipe needs no name. */
export const isJson = ({ name, text }: Source): boolean => /\.json$/i.test(name) || /^\s*\{/.test(text)

/** Options that read a source's imports from the files beside it. Two paths to one file give one source. */
export function parseOptions(root: Source): ParseOptions {
  const identity = (path: string): string => {
    try {
      return realpathSync(path)
    } catch {
      return path
    }
  }
  const sources = new Map([[identity(root.name), root]])
  return {
    name: root.name,
    resolve(path, importer) {
      const file = isAbsolute(path) ? path : join(dirname(importer), path)
      const key = identity(file)
      try {
        if (!sources.has(key)) sources.set(key, readSource(file === "-" ? "./-" : file))
        return sources.get(key)!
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
  const { readDoodleModule } = await import("../src/syntax/json-read.ts")
  const read = readDoodleModule(source.text, { name: source.name, language })
  if (read._tag === "Success") return checkModule(read.success, { language })
  return { ...checkModule({ definitions: [] }), ok: false, diagnostics: [read.failure] }
}
