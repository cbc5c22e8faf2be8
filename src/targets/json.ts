/** Reads the JSON that arrives from outside: declarations and saved states. */
import * as Result from "effect/Result"
import * as Schema from "effect/Schema"
import { parseJson } from "../diagnostics/json.ts"
import { DeclarationError, type Language, languages } from "./types/index.ts"
import { type Declared, declareLibrary } from "./declarations.ts"
import { type InhabitationState, inhabitationState } from "./state.ts"

const { Array: List, Record: Table, String: Text, Struct, Union, optionalKey } = Schema

const Signature = Union([
  Text,
  Struct({
    typeParameters: optionalKey(List(Text)),
    parameters: optionalKey(List(Text)),
    optional: optionalKey(List(Text)),
    rest: optionalKey(Text),
    returns: Text,
  }),
])

const Functions = Table(Text, Union([Signature, List(Signature)]))

const Library = Struct({
  version: optionalKey(Schema.Literal(1)),
  types: optionalKey(
    Table(
      Text,
      Struct({
        parameters: optionalKey(List(Text)),
        supertypes: optionalKey(List(Text)),
        alias: optionalKey(Text),
        underlying: optionalKey(Text),
        fields: optionalKey(Table(Text, Text)),
        methods: optionalKey(Functions),
        structural: optionalKey(Schema.Boolean),
      }),
    ),
  ),
  functions: optionalKey(Functions),
})

const SavedState = Struct({
  version: optionalKey(Schema.Literal(1)),
  language: Schema.Literals(languages),
  goal_type: Text,
  current_type: optionalKey(Schema.NullOr(Text)),
  bindings: List(Struct({ name: Text, type: Text })),
  text: optionalKey(Text),
  declarations: optionalKey(Library),
})

const isFromLater = Schema.is(Struct({ version: Schema.Int.check(Schema.isGreaterThan(1)) }))

function read<Value>(
  schema: Schema.Codec<Value, unknown>,
  json: string,
): Result.Result<Value, DeclarationError> {
  const refusal = (message: string) =>
    new DeclarationError({ path: [], message: message.replace(/\s*\n\s*/g, " ") })
  const parsed = Result.mapError(parseJson(json), (fault) => refusal(`This is not JSON: ${fault}`))
  const decode = Schema.decodeUnknownResult(schema, { onExcessProperty: "error" })
  return Result.flatMap(parsed, (value) =>
    isFromLater(value)
      ? Result.fail(refusal(`This is version ${value.version} of the format, and this uvar reads version 1.`))
      : Result.mapError(decode(value), ({ message }) => refusal(message)),
  )
}

/** Reads a file of declarations: a `Library` as JSON, with `"version": 1`. An unknown key is an error. */
export function readLibrary(language: Language, json: string): Result.Result<Declared, DeclarationError> {
  return Result.flatMap(read(Library, json), (library) => declareLibrary(language, library))
}

/** Makes a state again from its JSON. */
export function restoreState(json: string): Result.Result<InhabitationState, DeclarationError> {
  return Result.flatMap(
    read(SavedState, json),
    ({ language, goal_type: goal, bindings, text = "", declarations }) => {
      const declared: Result.Result<Declared | undefined, DeclarationError> = declarations
        ? declareLibrary(language, declarations)
        : Result.succeed(undefined)
      const types = Object.fromEntries(bindings.map(({ name, type }) => [name, type]))
      return Result.map(declared, (own) =>
        inhabitationState({ language, goal, bindings: types, declarations: own }).advance(text),
      )
    },
  )
}
