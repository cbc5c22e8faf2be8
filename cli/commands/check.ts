import type { Checked } from "../../formats/check.ts"
import { quoteLabel } from "../../src/framework/lexical.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { readSource } from "../input.ts"
import { checkSource } from "../load.ts"
import { type OutputOptions, report } from "../report.ts"
import { bindingsJson, briefType, fullType, namedType } from "../types.ts"

function* summary(checked: Checked): Iterable<string> {
  if (checked.definitions.length === 0) yield "no definitions"
  for (const { name, parameters, views, type } of checked.definitions) {
    const declared = [
      ...parameters.map(
        (parameter) => `${quoteLabel(parameter.name)}: ${namedType(checked, parameter.type)}`,
      ),
      ...views.map((view) => `view ${quoteLabel(view)}`),
    ]
    const shown = checked.typeNames.get(type) === name ? briefType(checked, type) : namedType(checked, type)
    yield `${quoteLabel(name)}${declared.length > 0 ? `(${declared.join(", ")})` : ""} : ${shown}`
  }
  for (const { name, type } of checked.holes) yield `?${quoteLabel(name)} : ${namedType(checked, type)}`
}

/** `uvar check`: the type of each definition and the goal of each hole, or what is wrong. */
export async function run(file: string, options: OutputOptions & ExtensionOptions): Promise<number> {
  const checked = await checkSource(readSource(file), options)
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
