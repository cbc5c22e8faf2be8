import fc from "fast-check"
import { holeRecognizer } from "uvar"
import { allowedTokens, createMatcher, isAllowed, NoTextFitsError, statusOf } from "uvar/mask"
import { describe, expect, test } from "vitest"
import { randomFrom } from "../../random.mjs"
import { randomText } from "../../inhabitation/walk.ts"
import { encode, realVocabulary } from "../../mask/support.ts"
import { CONTEXTS, errorsWith, holeIn } from "./support.ts"

const RUNS = Number(process.env.RUNS ?? 1)
const vocabulary = realVocabulary("qwen3")

const NAMES = [
  "count",
  "counter",
  "total",
  "offset",
  "small",
  "flag",
  "points",
  "pair",
  "extra",
  "shape",
  "root",
  "dup",
]
const LITERALS = [
  "0",
  "200",
  "300",
  "0x1_0000",
  "-1",
  "-129",
  "1u8",
  "2u16",
  "3i16",
  "7u32",
  "true",
  "none",
  "[]",
  "()",
  "'x'",
]
const PATHS = ["points[0]", "points[count].x", "pair.0", "pair.1", "dup[small]", "`odd name`", "#Off"]
const CALLS = {
  as_u8: 1,
  as_u32: 1,
  as_char: 1,
  seq_length: 1,
  some: 1,
  u16be: 1,
  append: 2,
  dup: 2,
  enum_from_to: 2,
  sub_seq: 3,
}

/** Expressions, with no regard for types. */
const { expression } = fc.letrec<{ expression: string; atom: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3, depthIdentifier: "e" },
    fc.constantFrom(...NAMES, ...LITERALS, ...PATHS),
    tie("atom"),
    fc
      .tuple(
        tie("expression"),
        fc.constantFrom(" + ", "*", " << ", "<", " == ", " && ", "|", " - "),
        tie("expression"),
      )
      .map((parts) => parts.join("")),
  ),
  atom: fc
    .tuple(
      fc.nat(12),
      fc.constantFrom(...Object.entries(CALLS)),
      fc.array(tie("expression"), { minLength: 3, maxLength: 3 }),
    )
    .map(
      ([form, [name, arity], [a, b, c]]) =>
        [
          `(${a})`,
          `(${a}, ${b})`,
          `(${a}, ${b}).1`,
          `[${a}, ${b}]`,
          `[${a}][${b}]`,
          `{x: ${a}, y: ${b}}`,
          `{ size: ${a}, other: ${b} }.size`,
          `#Line(${a})`,
          `#On(${a})`,
          `!(${a})`,
        ][form] ?? `${name}(${[a, b, c].slice(0, arity).join(", ")})`,
    ),
}))

describe.each(CONTEXTS)("%s", (context) => {
  const hole = holeIn(context)
  const recognizer = holeRecognizer(hole)

  test("a walk over bytes never dead-ends, and its text checks", () => {
    expect(recognizer.exact).toBe(true)
    fc.assert(
      fc.property(fc.nat(), fc.nat(40), (seed, length) => {
        const text = randomText(recognizer, randomFrom(seed), length)
        expect(errorsWith(hole, text), text).toEqual([])
      }),
      { numRuns: 25 * RUNS, endOnFailure: true },
    )
  })

  test("a walk over Qwen3's masks finishes within its budget, and its text checks", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 10, max: 16 }), (seed, maxTokens) => {
        const random = randomFrom(seed)
        const matcher = createMatcher(vocabulary, recognizer, { maxTokens })
        while (!matcher.hasEnded()) {
          const allowed = allowedTokens(matcher.mask())
          expect(matcher.accept(allowed[Math.floor(random() * allowed.length)]!)).toBe(true)
        }
        expect(matcher.tokens().length).toBeLessThanOrEqual(maxTokens + 1)
        expect(errorsWith(hole, matcher.text()), matcher.text()).toEqual([])
      }),
      { numRuns: 2 * RUNS, endOnFailure: true },
    )
  })

  test.runIf(hole.sort === "expr")("an expression is valid exactly when the checker takes it", () => {
    fc.assert(
      fc.property(expression, (text) => {
        expect(statusOf(recognizer, text) === "valid", text).toBe(errorsWith(hole, text).length === 0)
      }),
      { numRuns: 150 * RUNS },
    )
  })
})

describe("tokens", () => {
  const hole = holeIn("it = ?h")
  const recognizer = holeRecognizer(hole)
  const byteTokens = new Map<number, number>()
  for (let token = 0; token < vocabulary.size; token++) {
    const bytes = vocabulary.bytesOf(token)
    if (bytes?.length === 1) byteTokens.set(bytes[0]!, token)
  }

  test("a well-typed expression passes however it is cut", () => {
    const wellTyped = expression.filter((text) => !text.includes("[]") && errorsWith(hole, text).length === 0)
    fc.assert(
      fc.property(wellTyped, fc.array(fc.nat(60), { maxLength: 5 }), fc.boolean(), (text, cuts, byBytes) => {
        const ends = [0, ...cuts.toSorted((a, b) => a - b), text.length]
        const pieces = ends
          .slice(1)
          .map((end, at) => ` ${text}`.slice(ends[at], at === cuts.length ? undefined : end))
        const tokens = byBytes
          ? [...Buffer.from(text)].map((byte) => byteTokens.get(byte)!)
          : pieces.flatMap((piece) => encode("qwen3", piece))
        const matcher = createMatcher(vocabulary, recognizer)
        for (const token of tokens)
          expect(isAllowed(matcher.mask(), token) && matcher.accept(token), text).toBe(true)
        expect(matcher.canFinish()).toBe(true)
      }),
      { numRuns: 40 * RUNS },
    )
  })

  test("a budget that no text fits is refused at the start", () => {
    const large = holeRecognizer(holeIn("it = (?h: {first: Char, second: Char, third: [Char]})"))
    expect(() => createMatcher(vocabulary, large, { maxTokens: 1 })).toThrow(NoTextFitsError)
  })
})
