import { readFileSync } from "node:fs"
import * as Result from "effect/Result"
import { type Language, parseType, type Type } from "uvar/types"

/** The lines of a language's fixture, without blanks and `#` comments. */
export function fixtureLines(folder: "spellings" | "verdicts", language: Language): string[] {
  const text = readFileSync(new URL(`fixtures/${folder}/${language}.txt`, import.meta.url), "utf8")
  return text.split("\n").filter((line) => line !== "" && !line.startsWith("# "))
}

/** Each line holds one type: as it is printed, and then its synonyms. */
export const spellingsOf = (language: Language): string[][] =>
  fixtureLines("spellings", language).map((line) => line.split(" ≡ "))

/** Parses strictly, and throws on failure. */
export const typeOf = (language: Language, text: string, variables: readonly string[] = []): Type =>
  Result.getOrThrow(parseType(language, text, { strict: true, variables }))
