import type { MarkedHole, PlaceRecognizer } from "../../src/targets/typescript/project/index.ts"
import { CommandError, UsageError } from "../errors.ts"
import type { ModelOptions } from "../model.ts"
import { deliver, type OutFileOptions } from "../out-file.ts"
import { asking, openFile, type ProjectOptions, spanOf } from "./project.ts"

interface FillOptions extends OutFileOptions, ProjectOptions, ModelOptions {
  readonly model?: string
}

/** How many texts are put to the compiler for one hole. */
const ATTEMPT_LIMIT = 5

type Proposer = (
  hole: MarkedHole,
  place: PlaceRecognizer,
  before: string,
) => Iterable<string> | AsyncIterable<string>

async function proposer(options: FillOptions): Promise<Proposer> {
  if (options.model === undefined) return (_, place) => place.suggestions()
  const write = await (await import("../model.ts")).modelWriter(options.model, options)
  return async function* ({ name }, recognizer, before) {
    for (let attempt = 0; attempt < ATTEMPT_LIMIT; attempt++) {
      try {
        yield await write({ name, before, recognizer, attempt })
      } catch (error) {
        // A project's mask can lead a model to where nothing may follow.
        if (!(error instanceof CommandError) || attempt === ATTEMPT_LIMIT - 1) throw error
      }
    }
  }
}

/** `uvar fill` on a TypeScript file. The compiler checks the whole file with each filling, before that is taken. */
export async function run(file: string, options: FillOptions): Promise<number> {
  const binary = ["sample", "reject", "expect"].find((flag) => flag in options)
  if (binary !== undefined)
    throw new UsageError(`--${binary} is for a format description, not for a .ts file`)
  const { project, holes } = openFile(file, options)
  let propose: Proposer | undefined
  const fillings: object[] = []
  let growth = 0
  for (const marked of holes) {
    propose ??= await proposer(options)
    const hole = { ...marked, start: marked.start + growth, end: marked.end + growth }
    const source = project.textOf(file)
    const place = asking(() => project.recognizerAt(hole))
    let [text, tried]: [string | undefined, number] = [undefined, 0]
    for await (const proposed of propose(hole, place, source.slice(0, hole.start))) {
      if (project.check(hole, proposed).length === 0) text = proposed
      if (text !== undefined || ++tried === ATTEMPT_LIMIT) break
    }
    if (text === undefined) {
      const message = `found nothing that compiles in the hole \`${hole.name}\``
      const help =
        options.model === undefined ? "a model, given by --model, can write more than short texts" : undefined
      const span = spanOf(project, file, hole)
      throw new CommandError([
        { severity: "error", code: "unfillable-hole", message, help, span, labels: [] },
      ])
    }
    fillings.push({ name: hole.name, type: place.goal, text })
    project.setText(file, source.slice(0, hole.start) + text + source.slice(hole.end))
    growth += text.length - (hole.end - hole.start)
  }
  return deliver(project.textOf(file), options, { fields: () => ({ fillings }) })
}
