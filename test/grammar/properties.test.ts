import fc from "fast-check"
import { expect, test } from "vitest"
import { checkText, grammarRecognizer } from "uvar/grammar"
import { allowedTokens, createMatcher, statusOf } from "uvar/mask"
import { byteVocabulary, encode, realVocabulary } from "../mask/support.ts"
import { programs, SCOPE, show } from "./programs.ts"
import { COLUMNS, exampleText, load, query, script } from "./support.ts"

const context = Object.fromEntries([...SCOPE].map(([name, type]) => [name, show(type)]))
const recognizer = grammarRecognizer(script, context)
const wellTyped = programs.filter(({ check }) => check(SCOPE) !== undefined).map(({ text }) => text)
const prefixes = fc.tuple(wellTyped, fc.nat()).map(([text, at]) => text.slice(0, at % text.length))

test("verdicts agree with an independent checker", () => {
  fc.assert(
    fc.property(
      fc.oneof(
        programs,
        programs.filter(({ check }) => check(SCOPE) !== undefined),
      ),
      ({ text, check }) => {
        const status = check(SCOPE) ? "valid" : "invalid"
        const forest = checkText(script, text, { context })
        const [tree] = forest.trees()
        expect([statusOf(recognizer, text), forest.status, tree?.status]).toEqual([status, status, status])
        expect(forest.diagnostic?.code).not.toBe("unexpected-text")
      },
    ),
    { numRuns: 100 },
  )
})

test("every prefix of a valid program is allowed, and its completion finishes it", () => {
  fc.assert(
    fc.property(prefixes, (prefix) => {
      expect(statusOf(recognizer, prefix + checkText(script, prefix, { context }).completion())).toBe("valid")
    }),
    { numRuns: 60 },
  )
})

test("invalid is final: cutting a valid program anywhere never gives it", () => {
  fc.assert(
    fc.property(
      prefixes,
      fc.string({ unit: fc.constantFrom(...'n1"(+<;= '), maxLength: 3 }),
      wellTyped,
      (a, b, c) => {
        const statuses = [a, a + b, a + b + c].map((text) => checkText(script, text, { context }).status)
        expect(statuses[0]).not.toBe("invalid")
        if (statuses[1] === "invalid") expect(statuses[2]).toBe("invalid")
      },
    ),
  )
})

const PIECES = [
  "var",
  " var",
  "var ",
  " n",
  "ant",
  "iant",
  "nn",
  "fn(",
  "ord(",
  ": Num",
  "Num",
  "Str",
  '");',
  '"a',
  "a b",
  " = ",
  ";\n",
  "é",
  "x:",
  "x1",
  "xs",
  "xy",
  "xz",
  "xa",
  "xb",
  "xyz",
  "xyz:N",
]
const vocabulary = byteVocabulary(...PIECES)

test("a mask holds exactly the tokens that keep the text alive, and only ones that the syntax allows", () => {
  const untyped = grammarRecognizer(load(exampleText("script").replace(/^(\w+)\(\w+\) ::=/gm, "$1 ::=")))
  const tokens = [...Array(128).keys(), ...PIECES.map((_, at) => 256 + at)]
  fc.assert(
    fc.property(prefixes, (prefix) => {
      const allowed = allowedTokens(createMatcher(vocabulary, recognizer, { prefix }).mask())
      const alive = tokens.filter(
        (token) => statusOf(recognizer, prefix + vocabulary.decode([token])) !== "invalid",
      )
      expect(allowed.filter((token) => tokens.includes(token))).toEqual(alive)
      const syntactic = allowedTokens(createMatcher(vocabulary, untyped, { prefix }).mask())
      expect(syntactic).toEqual(expect.arrayContaining(allowed))
    }),
    { numRuns: 25 },
  )
})

test.each([
  ["script", recognizer],
  ["query", grammarRecognizer(query, COLUMNS)],
])("under a budget, any walk through the masks of %s ends in a valid text", (_, language) => {
  fc.assert(
    fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (choices) => {
      const matcher = createMatcher(vocabulary, language, { maxTokens: 20 })
      while (!matcher.hasEnded()) {
        const allowed = allowedTokens(matcher.mask())
        expect(matcher.accept(allowed[choices.next().value % allowed.length]!)).toBe(true)
      }
      expect(statusOf(language, matcher.text())).toBe("valid")
    }),
    { numRuns: 12 },
  )
})

test("a real tokenizer's own cut of a query passes, with a budget too", () => {
  const tokens = encode("llama3", "with total = price * 2 select upper(name), total where name like 'Zoë %'")
  const matcher = createMatcher(realVocabulary("llama3"), grammarRecognizer(query, COLUMNS), {
    maxTokens: 64,
  })
  expect(matcher.validate(tokens)).toBe(tokens.length)
})
