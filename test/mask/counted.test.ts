import fc from "fast-check"
import { expect, test } from "vitest"
import { grammarRecognizer } from "uvar/grammar"
import { allowedTokens, createMatcher, statusOf } from "uvar/mask"
import { load } from "../grammar/support.ts"
import { bare, byteVocabulary, regex } from "./support.ts"

const piece = fc.string({
  unit: fc.constantFrom(...'abcdefabcdef  "\\;é語\u2028😀'),
  minLength: 2,
  maxLength: 5,
})
const word = fc.stringMatching(/^ ?[a-f]{2,20}$/)
const vocabulary = byteVocabulary(...fc.sample(fc.oneof(piece, word), { numRuns: 800, seed: 1 }))

test.each([
  '"[^"]{0,30}"',
  '"([^"\\\\]|\\\\.){5,30}"',
  ".{20};",
  ".{14}[a-z]+",
  "[\\p{L} ]{1,25}",
  "[a-z]{1,8}( [a-z]{1,8}){2,4}",
  "[^;]{4,};",
])("tokens that are taken by their length under %s are those that reading them gives", (pattern) => {
  const [quick, plain] = [regex(pattern), bare(regex(pattern))]
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), fc.boolean(), (choices, isTight) => {
    const maxTokens = isTight ? 24 : undefined
    const [matcher, oracle] = [quick, plain].map((each) => createMatcher(vocabulary, each, { maxTokens }))
    for (let step = 0; step < 25 && !matcher!.hasEnded(); step++) {
      const allowed = allowedTokens(matcher!.mask())
      expect(allowed.join()).toBe(allowedTokens(oracle!.mask()).join())
      const token = allowed[choices.next().value % allowed.length]!
      expect([matcher!.accept(token), oracle!.accept(token)]).toEqual([true, true])
    }
  })
  fc.assert(property, { numRuns: 6 })
})

test.each(['"', '"abc', `"${"é".repeat(16)}`])("and so in a grammar, after %j", (prefix) => {
  const recognizer = grammarRecognizer(load(`A ::= /"[^"]{0,20}/ '"' ';'`))
  const texts = [...Array(vocabulary.size - 1).keys()].filter((token) => token < 128 || token > 255)
  const allowed = new Set(allowedTokens(createMatcher(vocabulary, recognizer, { prefix }).mask()))
  expect(texts.filter((token) => allowed.has(token))).toEqual(
    texts.filter((token) => statusOf(recognizer, prefix + vocabulary.decode([token])) !== "invalid"),
  )
})
