import { deepStrictEqual } from "node:assert"
import { readFileSync } from "node:fs"
import * as Result from "effect/Result"
import ts from "typescript"
import { check, type Checked, type UType } from "uvar"
import {
  type DecodeError,
  type DecodeOptions,
  generateTypeScript,
  interpret,
  type ProgramOptions,
} from "uvar/codegen"
import { baseTypes, integerRanges, type Primitive } from "uvar/language"
import { expect } from "vitest"

const read = (name: string): string =>
  readFileSync(`${import.meta.dirname}/../../../examples/${name}`, "utf8")

/** A description in examples/, with the holes of the PNG one filled as its comments say. */
export function example(name: string): Checked {
  const text = read(name).replace("?entries", "length / 3").replace("?valid_day", "d >= 1 && d <= 31")
  return check(text, { name, resolve: (path) => ({ name: path, text: read(path) }) })
}

/** A success's value. A failure's messages are thrown. */
export const orThrow = <T>(result: Result.Result<T, readonly { message: string }[]>): T =>
  Result.getOrThrowWith(result, (errors) => new Error(errors.map(({ message }) => message).join("\n")))

const compilerOptions: ts.CompilerOptions = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noImplicitReturns: true,
  noImplicitOverride: true,
  exactOptionalPropertyTypes: true,
  erasableSyntaxOnly: true,
  target: ts.ScriptTarget.ES2020,
  module: ts.ModuleKind.CommonJS,
  lib: ["lib.es2020.d.ts"],
  types: [],
  skipLibCheck: true,
}

/** What `tsc --strict` says of some modules, each error with its line. */
export function compilerErrors(modules: Readonly<Record<string, string>>): string[] {
  const host = ts.createCompilerHost(compilerOptions)
  const texts = new Map(Object.entries(modules).map(([name, text]) => [`/${name}.ts`, text]))
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path)
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(path)
  const program = ts.createProgram([...texts.keys()], compilerOptions, host)
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start).line]
    return `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")} in: ${line?.trim()}`
  })
}

type Problem = Pick<DecodeError, "kind" | "offset" | "path" | "expected" | "message">

/** All that can be seen of one run of a decoder. */
export interface Outcome {
  readonly value?: unknown
  readonly error?: Problem
  readonly warnings: readonly string[]
}

type Decode = (bytes: Uint8Array, options: DecodeOptions) => unknown

function outcomeOf(decode: Decode, bytes: Uint8Array, options: DecodeOptions): Outcome {
  const warnings: string[] = []
  try {
    return {
      value: decode(bytes, { ...options, onWarning: ({ message }) => warnings.push(message) }),
      warnings,
    }
  } catch (error) {
    if ((error as Error).name !== "DecodeError") throw error
    const { kind, offset, path, expected, message } = error as DecodeError
    return { error: { kind, offset, path, expected, message }, warnings }
  }
}

/** Whether a value is one of a type, as docs/code-generation.md says that values are represented. */
export function inhabits(value: unknown, type: UType): boolean {
  const parts = value as Record<string, unknown>
  const hasKeys = (...keys: string[]): boolean =>
    typeof value === "object" &&
    value !== null &&
    JSON.stringify(Object.keys(value).sort()) === JSON.stringify(keys.sort())
  switch (type.kind) {
    case "base": {
      const range = integerRanges.get(type)
      if (type.name === "View") return typeof parts.offset === "number" && parts.bytes instanceof Uint8Array
      if (type.name === "Char") return typeof value === "string" && Array.from(value).length === 1
      if (type === baseTypes.Text) return typeof value === "string" && !/\p{Cs}/u.test(value)
      if (type === baseTypes.F32) return typeof value === "number" && Object.is(Math.fround(value), value)
      if (type === baseTypes.F64) return typeof value === "number"
      // An extension's type is represented as it likes.
      if (range === undefined)
        return type === baseTypes.Bool ? typeof value === "boolean" : value !== undefined
      const isWhole =
        type.width === 64 ? typeof value === "bigint" : Number.isInteger(value) && !Object.is(value, -0)
      return isWhole && range.min <= (value as number) && (value as number) <= range.max
    }
    case "tuple":
      return (
        Array.isArray(value) &&
        value.length === type.items.length &&
        type.items.every((item, at) => inhabits(value[at], item))
      )
    case "record":
      return (
        hasKeys(...type.fields.map(({ label }) => label)) &&
        type.fields.every((field) => inhabits(parts[field.label], field.value))
      )
    case "variant":
      return (
        hasKeys("tag", "value") &&
        type.cases.some((each) => each.label === parts.tag && inhabits(parts.value, each.value))
      )
    case "seq":
      if (type.element.kind === "base" && type.element.name === "U8") return value instanceof Uint8Array
      return Array.isArray(value) && Array.from(value).every((item) => inhabits(item, type.element))
    case "named": {
      if (type.name === "Phantom") return inhabits(value, { kind: "tuple", items: [] })
      const inner = type.args[0]!.kind === "recursive" ? type.args[0]!.unfold() : type.args[0]!
      const boxed = inner.kind === "named" && inner.name === "Option"
      return (
        value === null || (boxed ? hasKeys("some") && inhabits(parts.some, inner) : inhabits(value, inner))
      )
    }
    case "recursive":
      return inhabits(value, type.unfold())
    default:
      return false
  }
}

/** Both back ends for a module. */
export interface Decoders {
  readonly code: string
  /** Runs both, and expects them to agree and any value to have the root's type. */
  decode(bytes: Uint8Array | readonly number[], options?: DecodeOptions): Outcome
}

/** Interprets a module, and loads the code that is generated for it. */
export function decoders<P extends Primitive>(
  checked: Checked<P>,
  options: ProgramOptions<P> = {},
): Decoders {
  const interpreter = orThrow(interpret(checked, options))
  const code = orThrow(generateTypeScript(checked, options))
  const generated = {} as { decode: Decode }
  new Function("exports", ts.transpile(code, compilerOptions))(generated)
  const { type } = checked.definitions.findLast(({ name }) => name === (options.root ?? "main"))!
  return {
    code,
    decode(given, limits = {}) {
      const bytes = given instanceof Uint8Array ? given : Uint8Array.from(given)
      const first = outcomeOf((...args) => Result.getOrThrow(interpreter(...args)), bytes, limits)
      const second = outcomeOf(generated.decode, bytes, limits)
      // Generated code skips the counting for runs of integers, so it meets a limit a little later.
      if (first.error?.kind === "limit") expect(second.error?.kind).toBe("limit")
      else deepStrictEqual(second, first)
      if (first.error === undefined) expect(inhabits(first.value, type)).toBe(true)
      return first
    },
  }
}
