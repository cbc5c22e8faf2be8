import { toDot, toMermaid } from "../../src/inhabitation/diagram.ts"
import { UsageError } from "../errors.ts"
import { type OutputOptions, report } from "../report.ts"
import { loadSubject, type SubjectOptions } from "../subject.ts"

const WRITERS = { mermaid: toMermaid, dot: toDot }

interface GraphOptions extends OutputOptions, SubjectOptions {
  readonly format: keyof typeof WRITERS
}

/** `uvar graph`: the part of the inhabitation graph by which the bindings reach the goal. */
export async function run(file: string | undefined, options: GraphOptions): Promise<number> {
  const diagram = (await loadSubject(file, options)).diagram?.()
  if (!diagram)
    throw new UsageError("a place in a TypeScript project has no graph: use `uvar holes` or `uvar mask`")
  return report(options, { fields: () => diagram, lines: () => WRITERS[options.format](diagram).split("\n") })
}
