// Checks a description that uses all five extensions, decodes some bytes with it, and fills a hole.
import { readFileSync } from "node:fs"
import * as Result from "effect/Result"
import { check, showType, suggestFillings } from "uvar"
import { interpret } from "uvar/codegen"
import { builtinLanguage, extend } from "uvar/language"
import extensions from "./index.ts"

const language = extend(builtinLanguage, ...extensions)

// This runs from examples/dist/extension.
const text = readFileSync(new URL("../../extension/readings.uvar", import.meta.url), "utf8")
const checked = check(text, { language })
console.log(`main : ${showType(checked.definitions[0]!.type)}`)

const decode = Result.getOrThrow(interpret(checked, { extensions }))
const bytes = Uint8Array.of(2, 7, 0xac, 0x02, 0x3f, 0xc0, 0, 0, 0xc1, 0x20, 0, 0, 0, 3, 1, 10)
console.log(JSON.stringify(Result.getOrThrow(decode(bytes))))

const { holes } = check("format main = { gain <- u8, level = (?level: F32) }", { language })
console.log(`?level could be ${suggestFillings(holes[0]!, 2).join(" or ")}`)

console.log(`without the extensions: ${check(text).diagnostics[0]!.message}`)
