import * as Result from "effect/Result"
import { describe, expect, test } from "vitest"
import { check, holeRecognizer } from "uvar"
import { expressionRecognizer } from "uvar/inhabitation"
import {
  allowedTokens,
  createMatcher,
  forbiddenTokens,
  type Recognizer,
  type RecognizerState,
  statusOf,
  type Vocabulary,
  vocabularyOf,
} from "uvar/mask"
import type { Language } from "uvar/types"
import { advance } from "../../src/mask/recognizer.ts"
import { allow } from "../../src/mask/token-mask.ts"
import { realVocabulary } from "../mask/support.ts"
import { randomFrom } from "../random.mjs"
import { randomText } from "./walk.ts"

/** Llama 3's tokens that can cross from one lexeme to the next, and a sample of its plain words. */
function thinned(whole: Vocabulary): Vocabulary {
  const tokens = Array.from({ length: whole.size }, (_, token) => whole.bytesOf(token) ?? []).flatMap(
    (bytes, token) => {
      const text = Buffer.from(bytes).toString("latin1")
      const isKept =
        text.length === 1 ||
        /^[^A-Za-z\x80-\xff]+.?$/.test(text) ||
        token % (/[!-/:-@[-`{-~]/.test(text) ? 3 : 40) === 0
      return text.length > 0 && isKept ? [Uint8Array.from(bytes)] : []
    },
  )
  return Result.getOrThrow(vocabularyOf(tokens, { eos: [tokens.length] }))
}

const vocabulary = thinned(realVocabulary("llama3"))
const spellings = Array.from({ length: vocabulary.size }, (_, token) => vocabulary.bytesOf(token))
const NAMES = ["count", "country", "items", "ok"]

const inLanguage = (language: Language, goal: string, types: string): Recognizer =>
  expressionRecognizer({
    language,
    goal,
    bindings: Object.fromEntries(types.split("; ").map((type, at) => [NAMES[at], type])),
  })
const FIELDS = "count <- u32be, country <- { x <- u8, y <- u32be }, items <- repeat(u32be), ok <- u8"

/** Each with prefixes at which a token may close several operands, or assume a type that is refused. */
const SUBJECTS: [name: string, make: () => Recognizer, prefixes: string[]][] = [
  [
    "TypeScript",
    () => inLanguage("typescript", "number", "number; string; number[]; boolean"),
    ["", "count * (items[1 + count", 'Math.max(2 * "a', "1 - -", "ok ? `${country", `${"(".repeat(198)}1 + `],
  ],
  [
    "Python",
    () => inLanguage("python", "str", "int; str; list[str]; bool"),
    ["(country[count //", 'country + f"{count', "country if not count <"],
  ],
  [
    "Python with drafts",
    () => inLanguage("python", "list[int]", "int | None; str; list[str]; bool"),
    ["[len(it", "[x fo", "[len(x) for x in items", "[1 + ", "[1 + count i", "[\n  sum(y for y in x"],
  ],
  [
    "Rust",
    () => inLanguage("rust", "usize", "usize; &str; Vec<usize>; bool"),
    ["items[count * ", "(1_0", "-".repeat(30)],
  ],
  ["Go", () => inLanguage("go", "time.Duration", "int; string; []int; bool"), ["5|any("]],
  [
    "JavaScript",
    () => inLanguage("javascript", "string", "number; string; Array<number>; boolean"),
    ["items.join('", "country + (ok ? [count"],
  ],
  [
    "Java",
    () => inLanguage("java", "int", "int; String; List<Integer>; boolean"),
    ["Math.max(items.get(count", "(int) "],
  ],
  [
    "C#",
    () => inLanguage("csharp", "string", "int; string; List<int>; bool"),
    ['$"{items[count', '$"{count}', "country?"],
  ],
  [
    "Kotlin",
    () => inLanguage("kotlin", "String", "Int; String; List<Int>; Boolean"),
    ['"$count', "if (ok) listOf(country"],
  ],
  [
    "C++",
    () => inLanguage("cpp", "int", "int; std::string; std::vector<int>; bool"),
    ["items[country.size(", "std::max(count, -"],
  ],
  [
    "Zig",
    () => inLanguage("zig", "usize", "usize; []const u8; []const usize; bool"),
    ["items[@min(count", "if (ok) country[0.."],
  ],
  [
    "a Format hole",
    () => holeRecognizer(check(`format main = { ${FIELDS}, it <- ?h }`).holes[0]!),
    ["{ n <- u8, rest <- repeat_count(n", "where(u8, x", "match ok { 0 => u8, n", 'do { _ <- "a', "u8 // so"],
  ],
  [
    "a hole",
    () => holeRecognizer(check(`format main = { ${FIELDS}, it = (?h: U32) }`).holes[0]!),
    ["", "as_u32(ok + 25", "count * (items[(1", "{ a: 1, b"],
  ],
]

/** The state after each token that is read to its end. Steps are kept, as most tokens share theirs. */
function scan(start: RecognizerState): Map<number, RecognizerState> {
  const steps = new Map<RecognizerState, (RecognizerState | null)[]>()
  const ends = new Map<number, RecognizerState>()
  spellings.forEach((bytes, token) => {
    let state = bytes ? start : null
    for (let at = 0; state && at < bytes!.length; at++) {
      const row = steps.get(state) ?? []
      const byte = bytes![at]!
      steps.set(state, row)
      if (row[byte] === undefined) row[byte] = state.step(byte) ?? null
      state = row[byte]
    }
    if (state) ends.set(token, state)
  })
  return ends
}

function differences(mask: Uint32Array, tokens: Iterable<number>): string[] {
  const expected = new Uint32Array(mask.length)
  for (const token of tokens) allow(expected, token)
  return allowedTokens(mask.map((word, at) => word ^ expected[at]!)).map((token) =>
    vocabulary.decode([token]),
  )
}

describe.each(SUBJECTS)("%s", (_, make, chosen) => {
  const recognizer = make()
  const random = randomFrom(5)
  const walked = Array.from({ length: 4 }, () => {
    const characters = [...randomText(recognizer, random, 24, NAMES)]
    return characters.slice(0, 1 + Math.floor(random() * 24)).join("")
  })

  test.each([...chosen, ...walked])("the mask equals a token-by-token scan after %j", (prefix) => {
    const state = advance(recognizer.start, Buffer.from(prefix))!
    const ends = scan(state)
    const expected = [...ends.keys(), ...(state.canFinish() ? vocabulary.eos : [])]
    expect(differences(createMatcher(vocabulary, recognizer, { prefix }).mask(), expected)).toEqual([])

    // The least budget that leaves room for every token is where a bound that is too low would show.
    const room = [...new Set(ends.values())].reduce((most, end) => Math.max(most, end.completionBound!()), 0)
    const ample = createMatcher(vocabulary, recognizer, { prefix, maxTokens: room + 1 })
    expect(differences(ample.mask(), expected)).toEqual([])
  })

  test("under a budget accept agrees with the mask, and every walk ends in time", () => {
    for (const maxTokens of [5, 12, 24]) {
      const matcher = createMatcher(vocabulary, recognizer, { maxTokens })
      while (!matcher.hasEnded()) {
        const allowed = allowedTokens(matcher.mask())
        const marks = allowed.filter((token) => spellings[token]?.some((byte) => byte < 48))
        const sample = allowed.filter((_, at) => at % Math.ceil(allowed.length / 300) === 0)
        expect(sample.filter((token) => matcher.validate([token]) === 0)).toEqual([])
        const others = forbiddenTokens(matcher.mask(), vocabulary.size).filter((token) => token < 3000)
        expect(others.filter((token) => matcher.validate([token]) === 1)).toEqual([])
        const pool = marks.length > 0 ? marks : allowed
        expect(matcher.accept(pool[Math.floor(random() * pool.length)]!)).toBe(true)
      }
      expect(matcher.tokens().length).toBeLessThanOrEqual(maxTokens + 1)
      expect(statusOf(recognizer, matcher.text())).toBe("valid")
    }
  })
})

test("what is expected of an operand does not double with each prefix operator", () => {
  const recognizer = expressionRecognizer({ language: "rust", goal: "usize", bindings: { count: "usize" } })
  expect(statusOf(recognizer, `${"*".repeat(16)}${"& ".repeat(16)}count`)).toBe("valid")
})

test("past 32 prefix operators in a row, only a shortest operand may follow", () => {
  const recognizer = inLanguage("python", "int", "int")
  const statuses = [32, 33].map((length) => statusOf(recognizer, `${"-".repeat(length)}abs(count)`))
  expect(statuses).toEqual(["valid", "invalid"])
  expect(statusOf(recognizer, `${"-".repeat(33)}0`)).toBe("valid")
  expect(statusOf(recognizer, `${"-(".repeat(40)}count${")".repeat(40)}`)).toBe("valid")
})
