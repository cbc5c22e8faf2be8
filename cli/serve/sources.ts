/** The things that a matcher can be opened on. Texts come in the request, so a client can name no file but those of `--project`. */
import * as Result from "effect/Result"
import * as Schema from "effect/Schema"
import { check } from "../../formats/check.ts"
import { holeRecognizer } from "../../elaborator/holes/recognizer.ts"
import { type Diagnostic, showLocation } from "../../src/diagnostics/index.ts"
import { grammarRecognizer, loadGrammar } from "../../src/grammar/index.ts"
import { expressionRecognizer, readLibrary, restoreState } from "../../src/targets/index.ts"
import type { Recognizer } from "../../src/mask/index.ts"
import { languages } from "../../src/targets/types/index.ts"
import type { Project } from "../../src/targets/typescript/project/index.ts"
import { InputError } from "../errors.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { holeNamed } from "../holes.ts"

const { optionalKey, String: Text, Struct, Unknown } = Schema
const Bindings = optionalKey(Schema.Record(Text, Text))

/** Checks a part of a request against its schema, and then acts on it. */
export function handler<Value, Reply>(
  schema: Schema.Codec<Value, unknown>,
  act: (value: Value) => Reply,
): (given: unknown) => Reply {
  const decode = Schema.decodeUnknownResult(schema, { onExcessProperty: "error" })
  return (given) => act(orRefuse(decode(given)))
}

function orRefuse<Value>(result: Result.Result<Value, { readonly message: string }>): Value {
  return Result.getOrThrowWith(result, ({ message }) => new InputError(message.replace(/\s*\n\s*/g, " ")))
}

const refusal = (diagnostic: Diagnostic): InputError =>
  new InputError(`${showLocation(diagnostic)}: ${diagnostic.message}`)

/** How to make a recognizer of each kind of source. */
export type Sources = ReadonlyMap<string, (given: unknown) => Recognizer>

/** What a server was started with. */
export interface ServerOptions extends ExtensionOptions {
  readonly opened?: Project | undefined
}

export const sourcesFor = ({ added, defined, opened }: ServerOptions): Sources =>
  new Map(
    Object.entries({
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
      place: handler(
        Struct({ file: Text, start: Schema.Int, end: Schema.Int, text: optionalKey(Text) }),
        (place) => {
          if (!opened) throw new InputError("a `place` needs a server that was started with --project")
          // This refuses a file that is not the project's, before a text can stand in for it.
          opened.textOf(place.file)
          opened.setText(place.file, place.text)
          return opened.recognizerAt(place)
        },
      ),
      state: (saved: unknown) => orRefuse(restoreState(JSON.stringify(saved))).recognizer,
    }),
  )
