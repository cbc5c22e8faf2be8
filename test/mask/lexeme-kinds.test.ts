import fc from "fast-check"
import { expect, test } from "vitest"
import type { LexemeState } from "../../src/mask/lexeme.ts"
import { integerLexeme } from "../../src/mask/numerals.ts"
import { wordsLexeme } from "../../src/mask/words.ts"

const after = (start: LexemeState, text: string | Uint8Array) =>
  [...Buffer.from(text)].reduce<LexemeState | undefined>((state, byte) => state?.step(byte), start)

test("an integer matches the class of its value, in every radix", () => {
  const bounds = fc.uniqueArray(fc.integer({ min: -300, max: 70_000 }), { minLength: 2, maxLength: 5 })
  const values = fc.array(fc.oneof(fc.integer({ min: -400, max: 400 }), fc.nat(80_000)), { minLength: 20 })
  fc.assert(
    fc.property(bounds, values, (unsorted, numbers) => {
      const sorted = unsorted.toSorted((a, b) => a - b)
      const start = integerLexeme(sorted.map(BigInt))
      for (const value of [0, ...numbers, ...sorted]) {
        const expected = value < sorted.at(-1)! ? sorted.findLastIndex((bound) => bound <= value) : -1
        for (const [prefix, radix] of Object.entries({ "": 10, "0x": 16, "0o": 8, "0b": 2 })) {
          const text = (value < 0 ? "-" : "") + prefix + Math.abs(value).toString(radix)
          const state = after(start, text)
          expect(state?.match ?? -1, text).toBe(expected)
          for (const { match, suffix } of state?.endings() ?? [])
            expect(after(state!, suffix)?.match).toBe(match)
        }
      }
    }),
  )
})

test("a digit too many is refused, whatever was read before", () => {
  const start = integerLexeme([0n, 256n])
  expect(["0", "00", "25", "255", "256", "300", "15948"].map((text) => after(start, text)?.match)).toEqual([
    0,
    0,
    0,
    0,
    undefined,
    undefined,
    undefined,
  ])
})

test("a prefix of some words ends in just those words", () => {
  const words = ["in", "int", "into", "é", "x"]
  const start = wordsLexeme(words.map((word) => Buffer.from(word)))
  const endings = (prefix: string) =>
    after(start, prefix)
      ?.endings()
      .map(({ match, suffix }) => [words[match], Buffer.from(suffix).toString()])
  expect(endings("in")).toEqual([
    ["in", ""],
    ["int", "t"],
    ["into", "to"],
  ])
  expect(endings("é")).toEqual([["é", ""]])
  expect(endings("ix")).toBeUndefined()
})
