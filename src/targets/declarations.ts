import * as Result from "effect/Result"
import { readDeclarations, readOverloads } from "./types/declarations.ts"
import { variable } from "./types/forms.ts"
import {
  DeclarationError,
  type Declarations,
  declareTypes,
  type Language,
  type Overloads,
  type Type,
  type TypeDeclaration,
} from "./types/index.ts"
import { tableType } from "./types/parse.ts"
import { Scope } from "./types/scope.ts"
import { syntaxOf } from "./types/spelling/index.ts"
import { callOf } from "./shared/calls.ts"
import { words } from "./shared/notation.ts"
import type { Form } from "./shared/table.ts"

/** The caller's own types and functions. Every type is written in the language's syntax. */
export interface Library {
  readonly types?: Readonly<Record<string, TypeDeclaration>>
  /** By what is written before the parentheses: `findUser`, `db.find`, `new User`, `User::new`. */
  readonly functions?: Readonly<Record<string, Overloads>>
}

/** A library that {@link declareLibrary} has checked. Make it once, and use it for any number of goals. */
export interface Declared {
  readonly language: Language
  /** What was declared. */
  readonly library: Library
  /** The types alone, as the functions of `uvar/types` take them. */
  readonly types: Declarations
  /** @internal The same as they are written. */
  readonly written: Declarations
  /** @internal */
  readonly functions: readonly Form[]
  /** @internal The names by which a binding could hide a function. */
  readonly names: readonly string[]
  /** @internal The types in the declarations. */
  readonly mentioned: readonly Type[]
  /** @internal Equal for libraries that declare the same. */
  readonly fingerprint: string
}

/** Checks the caller's types and functions, for use as `declarations`. */
export function declareLibrary(
  language: Language,
  library: Library,
): Result.Result<Declared, DeclarationError> {
  return Result.flatMap(readDeclarations(language, library.types ?? {}), (declarations) => {
    try {
      const signatures = Object.entries(library.functions ?? {}).flatMap(([name, overloads]) => {
        const path = ["functions", name]
        if (name.trim() === "")
          throw new DeclarationError({ path, message: "functions: A function needs a name." })
        return readOverloads(language, overloads, [], path).map((type) => ({ name, type }))
      })
      const functions = signatures.map(({ name, type }): Form => {
        const { syntax, result } = callOf(type, language)
        return {
          kind: "application",
          pattern: `${name}(`,
          description: "a declared function",
          signature: type,
          syntax: [words(name), ...syntax],
          result,
        }
      })
      const scope = new Scope(language, declarations)
      const named = Object.entries(library.types ?? {}).map(([name, { parameters = [] }]) =>
        parameters.length === 0
          ? tableType(language, name)
          : syntaxOf(language).apply(
              name,
              parameters.map((each) => variable(each.split(" ").at(-1)!)),
            ),
      )
      const parts = named.flatMap((type) => [
        type,
        ...scope.members(type),
        ...scope.parents(type),
        ...scope.declared(type, "alias"),
      ])
      return Result.succeed({
        language,
        library,
        types: Result.getOrThrow(declareTypes(language, library.types ?? {})),
        written: scope,
        functions,
        names: signatures.flatMap(({ name }) => name.match(/[\w$]+/g)?.slice(0, 2) ?? []),
        fingerprint: JSON.stringify(library),
        mentioned: [...parts, ...signatures.map(({ type }) => type)],
      })
    } catch (thrown) {
      if (thrown instanceof DeclarationError) return Result.fail(thrown)
      throw thrown
    }
  })
}
