import { explain, type Reason } from "../../elaborator/explain.ts"
import { nodeAt } from "../../elaborator/typed.ts"
import { offsetOf, showLocation, snippetOf } from "../../src/diagnostics/index.ts"
import { CommandError, UsageError } from "../errors.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { readSource } from "../input.ts"
import { analyseSource, isJson } from "../load.ts"
import { locationJson, type OutputOptions, report } from "../report.ts"
import { fullType, namedType } from "../../elaborator/type-text.ts"

function table(reasons: readonly Reason[], type: string): string[] {
  const rows = reasons.map((reason) => [
    reason.equals === undefined
      ? `?${reason.variable} is ${type}`
      : `?${reason.variable} = ?${reason.equals}`,
    `by ${reason.rule}`,
    showLocation(reason),
    snippetOf(reason.span),
  ])
  const widths = [0, 1, 2].map((at) =>
    Math.min(
      40,
      rows.reduce((most, row) => Math.max(most, row[at]!.length), 0),
    ),
  )
  return rows.map((row) => `  ${row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("  ")}`.trimEnd())
}

/** `uvar explain`: a node's variable, its type, and the chain of constraints that gave it that type. */
export async function run(
  file: string,
  place: string,
  options: OutputOptions & ExtensionOptions,
): Promise<number> {
  const [, line, column, number] = /^(?:(\d+):(\d+)|\??(\d+))$/.exec(place) ?? []
  if ((line ?? number) === undefined)
    throw new UsageError(`\`${place}\` is not LINE:COLUMN or a node's number`)
  const source = readSource(file)
  const checked = await analyseSource(source, options)
  const node =
    number === undefined
      ? nodeAt(
          checked.nodes,
          source.name,
          offsetOf(source, { line: Number(line), column: Number(column) }) ?? -1,
        )
      : checked.nodes[Number(number)]
  if (node === undefined) {
    if (!checked.ok) throw new CommandError(checked.diagnostics)
    const hint =
      !options.defined && isJson(source)
        ? "; for JSON, give a number that `uvar elaborate --uvars` shows"
        : ""
    throw new UsageError(`there is no node at ${place}${hint}`)
  }

  const { id, tag, type, span } = node
  const reasons = explain(checked, id)
  return report(options, {
    ok: checked.ok,
    diagnostics: checked.diagnostics,
    fields: () => ({
      uvar: id,
      tag,
      type: fullType(checked, type),
      constraints: reasons.map((each) => ({
        rule: each.rule,
        uvar: each.variable,
        equals: each.equals,
        ...locationJson(each),
      })),
    }),
    *lines() {
      const shown = namedType(checked, type)
      yield `?${id} ${tag} ${snippetOf(span)}`.trimEnd() + ` : ${shown}`
      yield* reasons.length > 0 ? table(reasons, shown) : ["  nothing constrains it"]
    },
  })
}
