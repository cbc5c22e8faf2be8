import { suggestFillings } from "../../elaborator/holes/fill.ts"
import { positionOf } from "../../src/diagnostics/index.ts"
import { quoteLabel } from "../../src/language/lexical.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { bindingLines } from "../holes.ts"
import { readSource } from "../input.ts"
import { checkSource } from "../load.ts"
import {
  diagnosticJson,
  listed,
  locationJson,
  type OutputOptions,
  printDiagnostics,
  printFailure,
  printJson,
  printLines,
} from "../output.ts"
import { bindingsJson, fullType, namedType } from "../types.ts"

/** `uvar holes`: each hole's goal, bindings and suggestions. */
export async function run(file: string, options: OutputOptions & ExtensionOptions): Promise<number> {
  const checked = await checkSource(readSource(file), options)
  const { ok, holes, diagnostics } = checked
  if (!ok) {
    printFailure(diagnostics, options)
    return 1
  }
  if (options.json) {
    const described = holes.map((hole) => ({
      name: hole.name,
      sort: hole.sort,
      ...locationJson(hole),
      type: fullType(checked, hole.type),
      bindings: bindingsJson(checked, hole.bindings),
      suggestions: suggestFillings(hole),
    }))
    printJson({ ok, holes: described, diagnostics: diagnostics.map(diagnosticJson) })
    return 0
  }
  printDiagnostics(diagnostics)
  if (holes.length === 0) printLines(["no holes"])
  for (const [index, hole] of holes.entries()) {
    const position = hole.span && positionOf(hole.span)
    const place = position ? ` at ${hole.span!.source.name}:${position.line}:${position.column}` : ""
    printLines([
      ...(index > 0 ? [""] : []),
      `?${quoteLabel(hole.name)}, ${hole.sort === "expr" ? "an expression" : `a ${hole.sort}`}${place}`,
      ...listed("  goal", [namedType(checked, hole.type)]),
      ...listed("  bindings", bindingLines(checked, hole)),
      ...listed("  try", suggestFillings(hole), "nothing fits"),
    ])
  }
  return 0
}
