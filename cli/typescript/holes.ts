import { showLocation } from "../../src/diagnostics/index.ts"
import { listed } from "../output.ts"
import { locationJson, type OutputOptions, report } from "../report.ts"
import { asking, bindingLines, openFile, type ProjectOptions, spanOf } from "./project.ts"

const SUGGESTION_LIMIT = 5
const NOUNS = { expression: "an expression", body: "a function's body" }

/** `uvar holes` on a TypeScript file. */
export async function run(file: string, options: OutputOptions & ProjectOptions): Promise<number> {
  const { project, holes } = openFile(file, options)
  const found = holes.map((hole) => {
    const place = asking(() => project.recognizerAt(hole))
    const suggestions: string[] = []
    for (const text of place.suggestions()) if (suggestions.push(text) === SUGGESTION_LIMIT) break
    return { name: hole.name, span: spanOf(project, file, hole), place, suggestions }
  })
  return report(options, {
    fields: () => ({
      holes: found.map(({ name, span, place: { kind, goal, bindings }, suggestions }) => ({
        name,
        sort: kind,
        ...locationJson({ span }),
        type: goal,
        bindings,
        suggestions,
      })),
    }),
    *lines() {
      if (found.length === 0)
        yield 'no holes: mark one as `"?name" as never`, or a body as `{ throw "?name" }`'
      for (const [index, { name, span, place, suggestions }] of found.entries()) {
        if (index > 0) yield ""
        yield `?${name}, ${NOUNS[place.kind]} at ${showLocation({ span })}`
        yield* listed("  goal", [place.goal])
        yield* listed("  bindings", bindingLines(place))
        yield* listed("  try", suggestions, "found nothing short")
      }
    },
  })
}
