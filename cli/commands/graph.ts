import { toDot, toMermaid } from "../../src/inhabitation/diagram.ts"
import { type OutputOptions, printFailure, printJson, printLines } from "../output.ts"
import { loadSubject, type SubjectOptions } from "../subject.ts"

const WRITERS = { mermaid: toMermaid, dot: toDot }

interface GraphOptions extends OutputOptions, SubjectOptions {
  readonly format: keyof typeof WRITERS
}

/** `uvar graph`: the part of the inhabitation graph by which the bindings reach the goal. */
export async function run(file: string | undefined, options: GraphOptions): Promise<number> {
  const subject = await loadSubject(file, options)
  if (Array.isArray(subject)) {
    printFailure(subject, options)
    return 1
  }
  const diagram = subject.diagram!()
  if (options.json) printJson({ ok: true, ...diagram })
  else printLines(WRITERS[options.format](diagram).split("\n"))
  return 0
}
