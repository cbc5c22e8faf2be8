// Does the main job with every export. It is compiled and run in a new project, and in a browser.
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import { check, fillHole, holeRecognizer, showType } from "uvar"
import { generateTypeScript } from "uvar/codegen"
import { decode } from "uvar/decoding"
import { baseType, defineLanguage, sort } from "uvar/framework"
import { grammarRecognizer, loadGrammar } from "uvar/grammar"
import { expressionRecognizer } from "uvar/inhabitation"
import { builtinLanguage } from "uvar/language"
import { allowedTokens, createMatcher, statusOf, vocabularyOf } from "uvar/mask"
import { Solver } from "uvar/solver"
import { parseType, printType } from "uvar/types"

const hole = check("format main = { n <- u8, flag = n > 1, rest <- repeat_count(?count, u8) }", {
  language: builtinLanguage,
}).holes[0]!
const tokens = ["n", "true", " + ", "1"].map((text) => new TextEncoder().encode(text))
const vocabulary = Result.getOrThrow(vocabularyOf(tokens, { eos: [4] }))
const constraint = createMatcher(vocabulary, holeRecognizer(hole), { maxTokens: 1 })
const { text } = await Effect.runPromise(decode({ model: () => [9, 9, 0, 0, 0], constraint, temperature: 0 }))
const solver = new Solver()
const unit = solver.tuple([])
const Truth = baseType("Truth")
const yes = sort("expr", "an expression").define("Yes", ["yes"], (t, self) => t.equiv(self, Truth))

export const report: string = JSON.stringify({
  goal: showType(hole.type),
  allowed: allowedTokens(constraint.mask()),
  text,
  generated: Result.getOrThrow(generateTypeScript(check(fillHole(hole, text)))).includes(
    "export function decode",
  ),
  declared: defineLanguage({ types: { Truth }, primitives: [yes] }).check("yes").tree.tag,
  solved: showType(solver.reifier().typeOf(unit)),
  type: printType("rust", Result.getOrThrow(parseType("typescript", "string[]"))),
  expression: statusOf(
    expressionRecognizer({ language: "go", goal: "int", bindings: { s: "string" } }),
    "len(s)",
  ),
  grammar: statusOf(grammarRecognizer(Result.getOrThrow(loadGrammar("Pair ::= 'a' 'b'"))), "a"),
})
