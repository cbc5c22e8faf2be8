/** The things that a matcher can be opened on. Texts come in the request, so a client can name no file but those of `--project`. */
import { resolve } from "node:path"
import * as Result from "effect/Result"
import * as Schema from "effect/Schema"
import { check } from "../../formats/check.ts"
import { holeRecognizer } from "../../elaborator/holes/recognizer.ts"
import { type Diagnostic, showLocation } from "../../src/diagnostics/index.ts"
import { grammarRecognizer, loadGrammar } from "../../src/grammar/index.ts"
import { expressionRecognizer, readLibrary, restoreState } from "../../src/targets/index.ts"
import { type Recognizer, regexRecognizer } from "../../src/mask/index.ts"
import { languages } from "../../src/targets/types/index.ts"
import type { Project } from "../../src/targets/typescript/project/index.ts"
import { InputError } from "../errors.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { holeNamed } from "../holes.ts"
import type { Recipe, SourceKind } from "./jobs.ts"
import { handler, orRefuse } from "./schema.ts"

const { optionalKey, String: Text, Struct, Unknown } = Schema
const Bindings = optionalKey(Schema.Record(Text, Text))

const refusal = (diagnostic: Diagnostic): InputError =>
  new InputError(`${showLocation(diagnostic)}: ${diagnostic.message}`)

type TextKind = Exclude<SourceKind, "place">

/** How to make a recognizer of each kind of source that is all in the request. */
const readersFor = ({
  added,
  defined,
}: ExtensionOptions): Record<TextKind, (given: unknown) => Recognizer> => ({
  hole: handler(Struct({ source: Text, name: optionalKey(Text) }), ({ source, name }) => {
    const checked = (
      defined?.check(source, { name: "source" }) ??
      check(source, { name: "source", language: added?.language })
    ).analysis
    if (!checked.ok) throw refusal(checked.diagnostics[0]!)
    return holeRecognizer(holeNamed(checked, name))
  }),
  expression: handler(
    Struct({
      language: Schema.Literals(languages),
      goal: Text,
      bindings: Bindings,
      declarations: optionalKey(Unknown),
    }),
    ({ declarations, ...context }) =>
      expressionRecognizer({
        ...context,
        declarations:
          declarations === undefined
            ? undefined
            : orRefuse(readLibrary(context.language, JSON.stringify(declarations))),
      }),
  ),
  grammar: handler(
    Struct({ source: Text, start: optionalKey(Text), bindings: Bindings }),
    ({ source, start, bindings }) =>
      grammarRecognizer(
        Result.getOrThrowWith(loadGrammar(source, { name: "source", start }), ({ diagnostics }) =>
          refusal(diagnostics[0]!),
        ),
        bindings,
      ),
  ),
  state: (saved) => orRefuse(restoreState(JSON.stringify(saved))).recognizer,
  regex: handler(Text, (pattern) => orRefuse(regexRecognizer(pattern))),
})

const readPlace = handler(
  Struct({ file: Text, start: Schema.Int, end: Schema.Int, text: optionalKey(Text) }),
  (place) => place,
)

export class Sources {
  private readonly readers: ReturnType<typeof readersFor>
  private readonly openProject: (() => Project) | undefined
  private project: Project | undefined
  /** The files of the project that a text stands in for. */
  private replaced: readonly string[] = []

  constructor(options: ExtensionOptions, openProject: (() => Project) | undefined) {
    this.readers = readersFor(options)
    this.openProject = openProject
  }

  /** For a place, it also gives the file's text, which may have changed when the place is next built. */
  open({ kind, source, files }: Recipe): { readonly recognizer: Recognizer; readonly fileText?: string } {
    const given: unknown = JSON.parse(source)
    if (kind !== "place") return { recognizer: this.readers[kind](given) }
    const place = readPlace(given)
    const project = (this.project ??= this.openProject?.())
    if (!project) throw new InputError("a `place` needs a server that was started with --project")
    const path = resolve(place.file)
    // This refuses a file that is not the project's, before a text can stand in for it.
    if (!files.has(path)) project.textOf(place.file)
    const texts = place.text === undefined ? files : new Map(files).set(path, place.text)
    for (const file of new Set([...this.replaced, ...texts.keys()])) project.setText(file, texts.get(file))
    this.replaced = [...texts.keys()]
    return { recognizer: project.recognizerAt(place), fileText: project.textOf(place.file) }
  }
}
