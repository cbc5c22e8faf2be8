import * as Result from "effect/Result"
import { type Diagnostic, faultInJson, type Source } from "../../src/diagnostics/index.ts"
import { TOO_DEEP } from "../../src/framework/recurse.ts"
import { builtinLanguage, type Language, type Module } from "../language.ts"
import { Cursor, Malformed } from "./cursor.ts"
import { Reader } from "./definitions.ts"
import { VERSION } from "./dialect.ts"
import { Entries, findOverflow, type Overflow } from "./text.ts"

/** How to read a JSON module. */
export interface ReadOptions {
  /** What messages call the document. */
  readonly name?: string | undefined
  readonly language?: Language | undefined
}

const malformed = { severity: "error", code: "malformed-json", labels: [] } as const

function notJson(source: Source, error: SyntaxError): Diagnostic {
  const { reason, at, help } = faultInJson(source.text, error)
  const message = `this is not JSON: ${reason}`
  return at === undefined
    ? { ...malformed, message }
    : { ...malformed, message, span: { source, start: at, end: at + 1 }, help }
}

const listAt = (cursor: Cursor): Cursor[] => (cursor.absent ? [] : cursor.items())

const namesIn = (root: Cursor): string[] => listAt(root.field("names")).map((name) => name.string())

const nameAt = (names: readonly string[], level: number): string => names[level] ?? `format${level}`

/** Names the definition that is nested too deeply, by reading the document with a mark in that entry's place. */
function tooDeep(source: Source, { at, start, end }: Overflow): Diagnostic {
  const { text } = source
  const rest = `${text.slice(0, start)}"${TOO_DEEP}"${text.slice(end)}`
  const definition = Result.getOrUndefined(
    Result.try(() => {
      // Another entry may be as deep, and as slow to parse.
      if (findOverflow(rest) !== undefined) return undefined
      const root = new Cursor(JSON.parse(rest))
      const level = Math.max(
        ...["formats", "args"].map((key) => listAt(root.field(key)).findIndex((entry) => entry.is(TOO_DEEP))),
      )
      return level < 0 ? undefined : nameAt(namesIn(root), level)
    }),
  )
  const place = definition === undefined ? { span: { source, start: at, end: at + 1 } } : { definition }
  return { ...malformed, message: TOO_DEEP, ...place }
}

function checkVersion(version: Cursor): void {
  if (version.absent || version.is(VERSION)) return
  if (!Number.isInteger(version.value) || (version.value as number) < VERSION) version.expected(`${VERSION}`)
  version.fail(
    `this module is of version ${version.value}, but this release of uvar reads only up to version ${VERSION}`,
    "upgrade uvar",
  )
}

/**
 * Reads what `doodle format --output=json` prints, and what `writeDoodleModule` does. It fails with the JSON
 * path of the first fault. Only `formats` is required. `format_types` is not read: the types are inferred.
 */
export function readDoodleModule(json: string, options: ReadOptions = {}): Result.Result<Module, Diagnostic> {
  const { name = "<input>", language = builtinLanguage } = options
  const source = { name, text: json.replace(/^\uFEFF/, " ") }
  const bounds: number[] = []
  const overflow = findOverflow(source.text, bounds)
  if (overflow !== undefined) return Result.fail(tooDeep(source, overflow))

  const reader = new Reader(language)
  let definition: string | undefined
  try {
    const entries = new Entries(source.text, bounds)
    const parsed = (cursor: Cursor | undefined): Cursor | undefined =>
      cursor?.holding(entries.take(cursor.value))
    const root = new Cursor(entries.outline)
    // A later version may differ anywhere, so nothing else is looked at first.
    checkVersion(root.field("version"))
    const names = listAt(root.field("names")).map((each) => parsed(each)!.string())
    const args = listAt(root.field("args"))
    const views = root.field("views").absent ? undefined : root.field("views")
    const definitions = root
      .field("formats")
      .items()
      .map((format, level) => {
        definition = nameAt(names, level)
        return reader.definition(
          definition,
          parsed(format)!,
          parsed(args[level]),
          parsed(views?.field(String(level))),
        )
      })
    entries.finish()
    return Result.succeed({ definitions })
  } catch (exception) {
    if (!(exception instanceof Malformed || exception instanceof SyntaxError)) throw exception
    // That it is not JSON comes before any other fault, and is placed in the whole text.
    const whole = Result.try(() => JSON.parse(source.text) as unknown)
    if (Result.isFailure(whole)) return Result.fail(notJson(source, whole.failure as SyntaxError))
    const { message, help, at } = exception as Malformed
    return Result.fail({ ...malformed, message, help, definition, path: at.path })
  }
}
