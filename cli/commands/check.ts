import type { Analysis } from "../../elaborator/analysis.ts"
import { quoteLabel } from "../../src/framework/lexical.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { readSource } from "../input.ts"
import { analyseSource } from "../load.ts"
import { type OutputOptions, report } from "../report.ts"
import { bindingsJson, fullType, namedType, signatureOf } from "../../elaborator/type-text.ts"

function* summary(checked: Analysis): Iterable<string> {
  if (checked.definitions.length === 0) yield "no definitions"
  for (const definition of checked.definitions) yield signatureOf(checked, definition)
  for (const { name, type } of checked.holes) yield `?${quoteLabel(name)} : ${namedType(checked, type)}`
}

/** `uvar check`: the type of each definition and the goal of each hole, or what is wrong. */
export async function run(file: string, options: OutputOptions & ExtensionOptions): Promise<number> {
  const checked = await analyseSource(readSource(file), options)
  const { ok, definitions, holes, diagnostics } = checked
  return report(options, {
    ok,
    diagnostics,
    fields: () => ({
      definitions: bindingsJson(checked, definitions),
      holes: holes.map(({ name, type, bindings }) => ({
        name,
        type: fullType(checked, type),
        bindings: bindingsJson(checked, bindings),
      })),
    }),
    lines: () => (ok ? summary(checked) : []),
  })
}
