/** `--extension FILE` and `--front-end FILE`. This is loaded only when one of them is given. */
import { readFileSync, realpathSync } from "node:fs"
import { pathToFileURL } from "node:url"
import type { DefinedLanguage } from "../elaborator/define.ts"
import type { RuntimeExtension } from "../formats/codegen/meaning.ts"
import { didYouMean } from "../src/diagnostics/index.ts"
import {
  builtinLanguage,
  type BuiltinPrimitive,
  extend,
  type Extension,
  type Language,
} from "../formats/language.ts"
import { CommandError, InputError, reasonOf, UsageError } from "./errors.ts"

/** The options of the commands that read a description. */
export interface ExtensionOptions {
  readonly extension?: readonly string[]
  readonly frontEnd?: string
  /** The language that it exports, once it is loaded. */
  defined?: DefinedLanguage
  /** What those files add, once they are loaded. No command tells added primitives from built-in ones. */
  added?: { readonly language: Language<BuiltinPrimitive>; readonly extensions: readonly RuntimeExtension[] }
}

type Whole = Extension & RuntimeExtension
type Test = (value: unknown) => boolean

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value)
const isFunction: Test = (value) => typeof value === "function"
const having =
  (key: string): Test =>
  (value) =>
    isObject(value) && value[key] !== undefined
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test)
const tableOf =
  (test: Test): Test =>
  (value) =>
    isObject(value) && Object.values(value).every(test)

const isHelper: Test = (value) =>
  isFunction(value) ||
  (isObject(value) &&
    (value.run === undefined || isFunction(value.run)) &&
    (value.source === undefined || typeof value.source === "string"))

const PARTS: Readonly<Record<keyof Whole, readonly [Test, string]>> = {
  primitives: [listOf(having("forms")), "an array of what `primitive` gives"],
  baseTypes: [listOf(having("preference")), "an array of what `baseType` gives"],
  typeConstructors: [tableOf(Number.isInteger), "an object of numbers"],
  elemSets: [tableOf(having("members")), "an object of what `elemSet` gives"],
  traits: [tableOf(listOf((trait) => typeof trait === "string")), "an object of arrays of names"],
  meanings: [tableOf(tableOf(isFunction)), "an object of functions by sort and then by tag"],
  helpers: [tableOf(isHelper), "an object of `{ run, source }`, a function and a string, or of functions"],
  types: [tableOf(isFunction), "an object of functions"],
}

function requireExtension(value: unknown): Whole {
  const parts = Object.keys(PARTS)
  const advice = `an extension is an object with some of ${parts.join(", ")}`
  if (!isObject(value) || Object.keys(value).length === 0)
    throw new InputError(`its default export is not an extension or an array of them: ${advice}`)
  for (const [key, part] of Object.entries(value)) {
    if (!parts.includes(key))
      throw new InputError(`\`${key}\` is not a part of an extension: ${didYouMean(key, parts) ?? advice}`)
    const [test, wanted] = PARTS[key as keyof Whole]
    if (part !== undefined && !test(part)) throw new InputError(`\`${key}\` must be ${wanted}`)
  }
  return value
}

/** An exception in one line, with the place in a user's file that it came from, if it came from one. */
function describe(error: unknown): { readonly text: string; readonly isUsers: boolean } {
  const own = new URL("..", import.meta.url).href
  const frames = (error instanceof Error && error.stack?.match(/(?<=^ +at .*)file:\S+:\d+:\d+/gm)) || []
  const place = frames.find((frame) => !frame.startsWith(own))
  const [summary] = String(error).split("\n")
  const text = place === undefined ? summary! : `${summary}, at ${decodeURI(place.slice("file://".length))}`
  return { text, isUsers: place !== undefined }
}

function urlOf(file: string): string {
  try {
    // Node's own errors for a folder or an unreadable file speak of the importer, which is not the user's.
    readFileSync(file)
    return pathToFileURL(realpathSync(file)).href
  } catch (error) {
    throw new InputError(reasonOf(error))
  }
}

async function defaultExportOf(file: string): Promise<unknown> {
  const { default: exported } = await import(urlOf(file)).catch(
    (error: NodeJS.ErrnoException | undefined) => {
      if (error?.code === "ERR_UNKNOWN_FILE_EXTENSION")
        throw new InputError("this Node cannot import such a file: give a .js or .mjs module")
      throw new InputError(`loading it threw ${describe(error).text}`)
    },
  )
  if (exported === undefined) throw new InputError("it has no default export")
  return exported
}

async function frontEndIn(file: string): Promise<DefinedLanguage> {
  try {
    const exported = await defaultExportOf(file)
    if (!having("checkOwn")(exported))
      throw new InputError("its default export is not what `defineLanguage` gives")
    return exported as DefinedLanguage
  } catch (error) {
    throw new InputError(`cannot use the front end ${file}: ${(error as Error).message}`)
  }
}

/** Loads the files of `--extension` into `options.added`, or that of `--front-end` into `options.defined`, and then runs a command. */
export async function runExtended(options: ExtensionOptions, run: () => Promise<number>): Promise<number> {
  if (options.frontEnd !== undefined) {
    if (options.extension)
      throw new UsageError("--extension adds to the Format language, and does not go with --front-end")
    options.defined = await frontEndIn(options.frontEnd)
  }
  let language: Language = builtinLanguage
  const extensions = new Set<Whole>()
  for (const file of options.extension ?? []) {
    try {
      // Two files may export one extension, as when both build on it.
      const unseen = [await defaultExportOf(file)]
        .flat()
        .map(requireExtension)
        .filter((each) => !extensions.has(each))
      language = extend(language, ...unseen)
      for (const each of unseen) extensions.add(each)
    } catch (error) {
      throw new InputError(`cannot use the extension ${file}: ${(error as Error).message}`)
    }
  }
  options.added = { language: language as Language<BuiltinPrimitive>, extensions: [...extensions] }
  return run().catch((error: unknown) => {
    const { text, isUsers } = describe(error)
    throw isUsers && !(error instanceof CommandError)
      ? new InputError(`${options.defined ? "the front end" : "an extension"} threw ${text}`)
      : error
  })
}
