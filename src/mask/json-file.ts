/** A model's JSON files are checked by hand: a schema library would take longer to load than most take to read. */
import * as Result from "effect/Result"
import { parseJson } from "../diagnostics/json.ts"
import { VocabularyError } from "./errors.ts"

export type JsonObject = Readonly<Record<string, unknown>>

export function parseFile(text: string, name: string): unknown {
  return Result.getOrThrowWith(
    parseJson(text),
    (fault) => new VocabularyError(`${name} is not JSON: ${fault}`),
  )
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value)
}

export function objectAt(value: unknown, where: string): JsonObject {
  if (isObject(value)) return value
  throw new VocabularyError(`${where}: expected an object`)
}

export function arrayAt(value: unknown, where: string): readonly unknown[] {
  if (Array.isArray(value)) return value
  throw new VocabularyError(`${where}: expected an array`)
}

export function stringAt(value: unknown, where: string): string {
  if (typeof value === "string") return value
  throw new VocabularyError(`${where}: expected a string`)
}
