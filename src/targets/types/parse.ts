import * as Result from "effect/Result"
import { named } from "./forms.ts"
import type { Language } from "./language.ts"
import { syntaxOf } from "./spelling/index.ts"
import { Reader } from "./spelling/reader.ts"
import { Refusal } from "./spelling/refusal.ts"
import type { Type } from "./type.ts"

/** Why a text is not a type. The message says what was expected, and where. */
export class TypeSyntaxError extends Error {
  /** Tells it from other errors. */
  readonly _tag = "TypeSyntaxError"
  override readonly name = "TypeSyntaxError"
  /** `too-deep` is nesting beyond the stated limit. */
  readonly reason: "syntax" | "too-deep"
  /** The text that was being read. */
  readonly text: string
  /** Where the problem is in `text`, in UTF-16 code units from 0. */
  readonly offset: number

  /** @internal */
  constructor(text: string, { reason, problem, offset }: Refusal) {
    const lines = text.slice(0, offset).split("\n")
    const line = text.includes("\n") ? `line ${lines.length}, ` : ""
    super(`${problem} at ${line}column ${lines.at(-1)!.length + 1}.`)
    this.reason = reason
    this.text = text
    this.offset = offset
  }
}

/** How {@link parseType} reads. */
export interface ParseTypeOptions {
  /** Fail on syntax that is not understood. By default the whole text is then kept as a name. */
  readonly strict?: boolean | undefined
  /** The names that are type variables. */
  readonly variables?: Iterable<string> | undefined
}

/**
 * Reads a type as the language writes it. Synonyms give the same `Type`.
 * Blank text and nesting beyond the stated limit fail even without `strict`.
 */
export function parseType(
  language: Language,
  text: string,
  options: ParseTypeOptions = {},
): Result.Result<Type, TypeSyntaxError> {
  return Result.map(parseAsWritten(language, text, options), (type) => canonical(language, type))
}

/** The one `Type` for all the ways to write a type. */
export const canonical = (language: Language, type: Type): Type =>
  syntaxOf(language).table.canonical?.(type) ?? type

/** The same as `parseType`, but with the names of a C# tuple's items, which an expression may use. */
export function parseAsWritten(
  language: Language,
  text: string,
  options: ParseTypeOptions = {},
): Result.Result<Type, TypeSyntaxError> {
  try {
    return Result.succeed(new Reader(syntaxOf(language), text, new Set(options.variables)).whole())
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown
    const isKept = !options.strict && thrown.reason === "syntax" && text.trim() !== ""
    return isKept ? Result.succeed(named(text.trim())) : Result.fail(new TypeSyntaxError(text, thrown))
  }
}

/** Reads a type from one of our own tables, where a mistake is a bug and so throws. */
export function tableType(language: Language, text: string, variables: Iterable<string> = []): Type {
  return Result.getOrThrowWith(
    parseAsWritten(language, text, { strict: true, variables }),
    (error) => new Error(`Bad ${language} type ${JSON.stringify(text)}: ${error.message}`),
  )
}
