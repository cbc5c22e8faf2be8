import type { Analysis } from "../../elaborator/analysis.ts"
import { suggestFillings } from "../../elaborator/holes/fill.ts"
import { showLocation } from "../../src/diagnostics/index.ts"
import { quoteLabel } from "../../src/framework/lexical.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { bindingLines } from "../holes.ts"
import { readSource } from "../input.ts"
import { wellTypedProgram } from "../load.ts"
import { listed } from "../output.ts"
import { locationJson, type OutputOptions, report } from "../report.ts"
import { bindingsJson, fullType, namedType } from "../../elaborator/type-text.ts"

function* holeLines(checked: Analysis): Iterable<string> {
  if (checked.holes.length === 0) yield "no holes"
  for (const [index, hole] of checked.holes.entries()) {
    const place = hole.span ? ` at ${showLocation({ span: hole.span })}` : ""
    if (index > 0) yield ""
    yield `?${quoteLabel(hole.name)}, ${checked.language.sorts.get(hole.sort)!.noun}${place}`
    yield* listed("  goal", [namedType(checked, hole.type)])
    yield* listed("  bindings", bindingLines(checked, hole))
    yield* listed("  try", suggestFillings(hole), "nothing fits")
  }
}

/** `uvar holes`: each hole's goal, bindings and suggestions. */
export async function run(file: string, options: OutputOptions & ExtensionOptions): Promise<number> {
  const checked = await wellTypedProgram(readSource(file), options)
  return report(options, {
    diagnostics: checked.diagnostics,
    fields: () => ({
      holes: checked.holes.map((hole) => ({
        name: hole.name,
        sort: hole.sort,
        ...locationJson(hole),
        type: fullType(checked, hole.type),
        bindings: bindingsJson(checked, hole.bindings),
        suggestions: suggestFillings(hole),
      })),
    }),
    lines: () => holeLines(checked),
  })
}
