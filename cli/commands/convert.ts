import { readDoodleModule } from "../../src/syntax/json-read.ts"
import { writeDoodleModule } from "../../src/syntax/json-write.ts"
import { type Parsed, parseModule } from "../../src/syntax/parse-module.ts"
import { printModule } from "../../src/syntax/print.ts"
import type { Source } from "../../src/diagnostics/index.ts"
import type { Language } from "../../src/language/index.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { readSource } from "../input.ts"
import { isJson, parseOptions } from "../load.ts"
import {
  type OutputOptions,
  printFailure,
  printJson,
  printJsonText,
  printText,
  writeFile,
} from "../output.ts"

interface ConvertOptions extends OutputOptions, ExtensionOptions {
  readonly to?: "text" | "json"
  readonly out?: string
}

function read(source: Source, language: Language | undefined): Parsed {
  if (!isJson(source)) return parseModule(source.text, { ...parseOptions(source), language })
  const result = readDoodleModule(source.text, { name: source.name, language })
  return result._tag === "Success"
    ? { module: result.success, diagnostics: [] }
    : { module: { definitions: [] }, diagnostics: [result.failure] }
}

/** `uvar convert`: text to doodle's JSON, or back. The module need not be well typed. */
export async function run(file: string, options: ConvertOptions): Promise<number> {
  const source = readSource(file)
  const { module, diagnostics } = read(source, options.added?.language)
  if (diagnostics.length > 0) {
    printFailure(diagnostics, options)
    return 1
  }
  const { to = isJson(source) ? "text" : "json", out, json } = options
  const text = to === "json" ? writeDoodleModule(module) : printModule(module, options.added)
  if (out !== undefined) {
    writeFile(out, to === "json" ? `${text}\n` : text)
    if (json) printJson({ ok: true })
  } else if (to === "json") printJsonText(text)
  else if (json) printJson({ ok: true, text })
  else printText(text)
  return 0
}
