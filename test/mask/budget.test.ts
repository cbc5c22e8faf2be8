import fc from "fast-check"
import { describe, expect, test } from "vitest"
import {
  allowedTokens,
  createMatcher,
  NoTextFitsError,
  type Recognizer,
  type RecognizerState,
  statusOf,
} from "uvar/mask"
import { allowedTexts, byteVocabulary, CALL, forgetful, regex, smallVocabulary } from "./support.ts"

test("the mask narrows to the tokens that leave room to finish", () => {
  const vocabulary = byteVocabulary("))", "(x)")
  const nested = regex(String.raw`x|\(x\)|\(\(x\)\)|\(\(\(x\)\)\)`)
  const matcher = createMatcher(vocabulary, nested, { maxTokens: 3 })
  expect(allowedTexts(vocabulary, matcher)).toEqual(["(", "x", "(x)"])
  matcher.accept(0x28)
  expect(allowedTexts(vocabulary, matcher)).toEqual(["x", "(x)"])
  expect(matcher.accept(0x28)).toBe(false)
})

test("end-of-sequence is not counted", () => {
  const vocabulary = byteVocabulary()
  expect(allowedTexts(vocabulary, createMatcher(vocabulary, regex("a*"), { maxTokens: 0 }))).toEqual([
    "<eos>",
  ])
})

describe("at the start", () => {
  test("a longer text in fewer tokens is found", () => {
    const vocabulary = byteVocabulary("alpha", "beta", "gamma")
    const matcher = createMatcher(vocabulary, regex("wxyz|alpha(1234|betagamma)"), { maxTokens: 3 })
    for (const [offset, piece] of ["alpha", "beta", "gamma"].entries()) {
      expect(allowedTexts(vocabulary, matcher)).toEqual([piece])
      expect(matcher.accept(256 + offset)).toBe(true)
    }
    expect(allowedTexts(vocabulary, matcher)).toEqual(["<eos>"])
  })

  test.each([
    [
      regex("abc"),
      { maxTokens: 2 },
      "found no valid text that can be written in 2 tokens of this vocabulary",
    ],
    [regex("a"), { maxTokens: 0 }, "found no valid text that can be written in 0 tokens of this vocabulary"],
    [regex("abc"), { prefix: "b" }, "no valid text starts with the prefix"],
    [{ start: undefined, exact: true }, {}, "there is no valid text"],
  ])("it says so if no text fits (%#)", (recognizer, options, message) => {
    expect(() => createMatcher(byteVocabulary(), recognizer, options)).toThrow(new NoTextFitsError(message))
  })

  test.each([-1, 1.5, NaN])("maxTokens %d is refused", (maxTokens) => {
    expect(() => createMatcher(byteVocabulary(), regex("a"), { maxTokens })).toThrow(RangeError)
  })
})

test("a completion that grows along the way does not empty the mask", () => {
  // The texts are three or more of `a`. Only the start knows the shortest.
  const after = (length: number): RecognizerState => ({
    step: (byte) => (byte === 0x61 ? after(length + 1) : undefined),
    canFinish: () => length >= 3,
    completion: () => Buffer.from("a".repeat(length === 0 ? 3 : 50)),
  })
  const recognizer: Recognizer = { start: after(0), exact: true }
  const vocabulary = byteVocabulary()
  const matcher = createMatcher(vocabulary, recognizer, { maxTokens: 3 })
  for (let count = 0; count < 3; count++) {
    expect(allowedTexts(vocabulary, matcher)).toEqual(["a"])
    expect(matcher.accept(0x61)).toBe(true)
  }
  expect(allowedTexts(vocabulary, matcher)).toEqual(["<eos>"])
})

describe("a vocabulary that lacks bytes", () => {
  test("is not led to open what it cannot close", () => {
    const vocabulary = smallVocabulary("(", "[", "]", "a")
    const matcher = createMatcher(vocabulary, regex(String.raw`\(a\)|\[a\]`))
    expect(allowedTexts(vocabulary, matcher)).toEqual(["["])
    expect(matcher.accept(0)).toBe(false)
  })

  test("may finish in another way than the shortest", () => {
    const vocabulary = smallVocabulary("(", "7", "8)")
    expect(allowedTexts(vocabulary, createMatcher(vocabulary, regex(String.raw`\(\d{3}\)`)))).toEqual(["("])
  })

  test("says so if it can write no text", () => {
    expect(() => createMatcher(smallVocabulary("a"), regex("a*b"))).toThrow(NoTextFitsError)
  })
})

test("with any vocabulary and budget, accept is the mask and every walk finishes", () => {
  const call = regex(CALL)
  const piece = fc.string({ unit: fc.constantFrom(...'ab1"(), é'), minLength: 1, maxLength: 3 })
  const property = fc.property(
    fc.array(piece, { maxLength: 80, size: "max" }),
    fc.boolean(),
    fc.constantFrom(call, forgetful(call)),
    fc.integer({ min: 3, max: 9 }),
    fc.infiniteStream(fc.nat()),
    (pieces, hasEveryByte, recognizer, maxTokens, choices) => {
      const vocabulary = hasEveryByte ? byteVocabulary(...pieces) : smallVocabulary(..."b()", ...pieces)
      const everyToken = [...Array(vocabulary.size).keys()]
      const matcher = createMatcher(vocabulary, recognizer, { maxTokens })
      for (let count = 0; count <= maxTokens; count++) {
        const allowed = allowedTokens(matcher.mask())
        expect(everyToken.filter((token) => matcher.validate([token]) === 1)).toEqual(allowed)
        matcher.accept(allowed.at(-1 - (choices.next().value % allowed.length))!)
      }
      expect(matcher.hasEnded()).toBe(true)
      expect(statusOf(call, matcher.text())).toBe("valid")
    },
  )
  fc.assert(property, { numRuns: 150 })
})
