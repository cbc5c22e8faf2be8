import { readFileSync } from "node:fs"
import * as Result from "effect/Result"
import { type Grammar, loadGrammar } from "uvar/grammar"

export const load = (text: string): Grammar => Result.getOrThrow(loadGrammar(text))

export const exampleText = (name: string): string =>
  readFileSync(new URL(`../../examples/${name}.auf`, import.meta.url), "utf8")

export const script = load(exampleText("script"))
export const query = load(exampleText("query"))
export const COLUMNS = { name: "Text", price: "Number", paid: "Bool" }
