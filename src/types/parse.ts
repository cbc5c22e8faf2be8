import * as Data from "effect/Data"
import * as Result from "effect/Result"
import type * as Cause from "effect/Cause"
import { named } from "./forms.ts"
import type { Language } from "./language.ts"
import { syntaxOf } from "./spelling/index.ts"
import { Reader } from "./spelling/reader.ts"
import { Refusal } from "./spelling/refusal.ts"
import type { Type } from "./type.ts"

interface TypeSyntaxErrorFields {
  /** Says what was expected, and where. */
  readonly message: string
  /** `too-deep` is nesting beyond `MAX_TYPE_DEPTH`. */
  readonly reason: "syntax" | "too-deep"
  /** The text that was being read. */
  readonly text: string
  /** Where the problem is in `text`, in UTF-16 code units from 0. */
  readonly offset: number
}

const TaggedError: new (
  fields: TypeSyntaxErrorFields,
) => Cause.YieldableError & { readonly _tag: "TypeSyntaxError" } & TypeSyntaxErrorFields =
  Data.TaggedError("TypeSyntaxError")

/** Why a text is not a type. */
export class TypeSyntaxError extends TaggedError {}

/** How {@link parseType} reads. */
export interface ParseOptions {
  /** Fail on syntax that is not understood. By default the whole text is then kept as a name. */
  readonly strict?: boolean
  /** The names that are type variables. */
  readonly variables?: Iterable<string>
}

/**
 * Reads a type as the language writes it. Synonyms give the same `Type`.
 * Blank text and nesting beyond `MAX_TYPE_DEPTH` fail even without `strict`.
 */
export function parseType(
  language: Language,
  text: string,
  options: ParseOptions = {},
): Result.Result<Type, TypeSyntaxError> {
  try {
    return Result.succeed(new Reader(syntaxOf(language), text, new Set(options.variables)).whole())
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown
    const { reason, problem, offset } = thrown
    if (!options.strict && reason === "syntax" && text.trim() !== "")
      return Result.succeed(named(text.trim()))
    const lines = text.slice(0, offset).split("\n")
    const place = `${text.includes("\n") ? `line ${lines.length}, ` : ""}column ${(lines.at(-1)?.length ?? 0) + 1}`
    return Result.fail(new TypeSyntaxError({ message: `${problem} at ${place}.`, reason, text, offset }))
  }
}

/** Reads a type from one of our own tables, where a mistake is a bug and so throws. */
export function tableType(language: Language, text: string, variables: Iterable<string> = []): Type {
  return Result.getOrThrowWith(
    parseType(language, text, { strict: true, variables }),
    (error) => new Error(`Bad ${language} type ${JSON.stringify(text)}: ${error.message}`),
  )
}
