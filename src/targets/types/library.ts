import type { Language } from "./language.ts"
import { tableType } from "./parse.ts"
import type { Type } from "./type.ts"

export type Variance = "covariant" | "contravariant" | "invariant"

/** What is known about the types that match a pattern. The pattern's variables may occur in the other parts. */
export interface Declaration {
  readonly pattern: Type
  /** By the name of the pattern's variable. Absent means invariant. */
  readonly variances: ReadonlyMap<string, Variance>
  readonly supertypes?: readonly Type[]
  readonly conversions?: readonly Type[]
  readonly alias?: readonly Type[]
  readonly underlying?: readonly Type[]
  /** Fields and methods, each a `field`. */
  readonly members?: readonly Type[]
  /** Whether any type with these members and supertypes will do. */
  readonly isStructural?: boolean
}

/** The parts of a declaration that are lists of types. An alias and an underlying type are lists of one. */
export type Part = "supertypes" | "conversions" | "alias" | "underlying" | "members"

const SIGNS = new Map<string, Part>([
  ["<:", "supertypes"],
  ["~>", "conversions"],
  [":=", "alias"],
  ["~=", "underlying"],
])
const VARIANCE_MARK = /([+-])([A-Z])\b/g

/** Reads the notation of `Rules.library`. */
export function readLibrary(language: Language, library: string): Declaration[] {
  const read = (text: string): Type => tableType(language, text, text.match(/\b[A-Z]\b/g) ?? [])
  return library
    .trim()
    .split(/\s*\n\s*/)
    .flatMap((line) => {
      const [subjects = "", sign = "", objects] = line.split(/ (<:|~>|:=|~=) /)
      const part = SIGNS.get(sign)
      const facts = part && { [part]: objects?.split("; ").map(read) }
      return subjects.split("; ").map((subject) => ({
        pattern: read(subject.replace(VARIANCE_MARK, "$2")),
        variances: new Map(
          [...subject.matchAll(VARIANCE_MARK)].map(
            ([, mark, name = ""]) => [name, mark === "+" ? "covariant" : "contravariant"] as const,
          ),
        ),
        ...facts,
      }))
    })
}
