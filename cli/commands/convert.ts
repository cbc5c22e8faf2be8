import * as Result from "effect/Result"
import { readDoodleModule } from "../../formats/json/read.ts"
import { writeDoodleModule } from "../../formats/json/write.ts"
import { parseModule } from "../../formats/syntax/parse-module.ts"
import { printModule } from "../../formats/syntax/print.ts"
import type { Source } from "../../src/diagnostics/index.ts"
import type { Language, Module } from "../../formats/language.ts"
import { CommandError } from "../errors.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { readSource } from "../input.ts"
import { isJson, parseOptions } from "../load.ts"
import { deliver, type OutFileOptions } from "../out-file.ts"
import { printJsonText } from "../output.ts"

interface ConvertOptions extends OutFileOptions, ExtensionOptions {
  readonly to?: "text" | "json"
}

function moduleOf(source: Source, language: Language | undefined): Module {
  if (isJson(source)) {
    const read = readDoodleModule(source.text, { name: source.name, language })
    return Result.getOrThrowWith(read, (diagnostic) => new CommandError([diagnostic]))
  }
  const { module, diagnostics } = parseModule(source.text, { ...parseOptions(source), language })
  if (diagnostics.length > 0) throw new CommandError(diagnostics)
  return module
}

/** `uvar convert`: text to doodle's JSON, or back. The module need not be well typed. */
export async function run(file: string, options: ConvertOptions): Promise<number> {
  const source = readSource(file)
  const module = moduleOf(source, options.added?.language)
  const { to = isJson(source) ? "text" : "json", out = "-" } = options
  if (to === "text") return deliver(printModule(module, options.added), options)
  if (out !== "-") return deliver(`${writeDoodleModule(module)}\n`, options)
  // A module is one JSON value already, and is not wrapped even for --json.
  printJsonText(writeDoodleModule(module))
  return 0
}
