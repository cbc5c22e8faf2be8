import fc from "fast-check"
import { describe, expect, test } from "vitest"
import {
  allowedTokens,
  createMatcher,
  isAllowed,
  type RecognizerState,
  statusOf,
  type Vocabulary,
} from "uvar/mask"
import { advance } from "../../src/mask/recognizer.ts"
import { bare, CALL, forgetful, MODELS, realVocabulary, regex } from "./support.ts"

/** The mask by its definition: try every token. */
function scan(vocabulary: Vocabulary, state: RecognizerState): Uint32Array {
  const mask = new Uint32Array(Math.ceil(vocabulary.size / 32))
  for (let token = 0; token < vocabulary.size; token++) {
    const bytes = vocabulary.bytesOf(token)
    const allowed = bytes ? advance(state, bytes) : vocabulary.eos.includes(token) && state.canFinish()
    if (allowed) mask[token >> 5]! |= 1 << (token % 32)
  }
  return mask
}

const MARKS = new Set(Buffer.from(`"'(),\\`))

/** Most tokens are words, so a fair pick would never leave a name or a string. Odd choices avoid them. */
function pick(vocabulary: Vocabulary, mask: Uint32Array, choice: number): number {
  const allowed = allowedTokens(mask)
  const marks = allowed.filter((token) => vocabulary.bytesOf(token)?.some((byte) => MARKS.has(byte)))
  const pool = choice % 2 === 1 && marks.length > 0 ? marks : allowed
  return pool[(choice >> 1) % pool.length]!
}

const call = regex(CALL)
const recognizers = [call, forgetful(call), bare(call)]
const choices = fc.array(fc.noBias(fc.nat()), { minLength: 8, maxLength: 8 })

describe.each(MODELS)("%s", (model) => {
  test("the mask equals a token-by-token scan", () => {
    const vocabulary = realVocabulary(model)
    const scans = new Map<RecognizerState, Uint32Array>()
    const prefixes = fc.constantFrom("", "f(", 'f("', "f(x,", 'f("\\', "f(語")
    const property = fc.property(prefixes, choices, (prefix, picks) => {
      const matchers = recognizers.map((recognizer) => createMatcher(vocabulary, recognizer, { prefix }))
      let state = advance(call.start, Buffer.from(prefix))!
      for (const choice of picks) {
        const expected = scans.get(state) ?? scan(vocabulary, state)
        scans.set(state, expected)
        const token = pick(vocabulary, expected, choice)
        for (const matcher of matchers) {
          expect(matcher.mask().findIndex((word, at) => word !== expected[at])).toBe(-1)
          expect(matcher.accept(token)).toBe(true)
        }
        if (vocabulary.eos.includes(token)) break
        state = advance(state, vocabulary.bytesOf(token)!)!
      }
    })
    fc.assert(property, { numRuns: 4 })
  })

  test("under a budget every walk ends in time, and accept agrees with the mask", () => {
    const vocabulary = realVocabulary(model)
    const sources = fc.constantFrom(...recognizers)
    const property = fc.property(
      sources,
      fc.integer({ min: 2, max: 7 }),
      choices,
      (source, maxTokens, picks) => {
        const matcher = createMatcher(vocabulary, source, { maxTokens })
        for (const choice of picks.slice(0, maxTokens + 1)) {
          const mask = matcher.mask()
          for (let token = choice % 499; token < vocabulary.size; token += 499) {
            expect(matcher.validate([token]) === 1).toBe(isAllowed(mask, token))
          }
          expect(matcher.accept(pick(vocabulary, mask, choice))).toBe(true)
        }
        expect(matcher.hasEnded()).toBe(true)
        expect(statusOf(call, matcher.text())).toBe("valid")
      },
    )
    fc.assert(property, { numRuns: 8 })
  })
})
