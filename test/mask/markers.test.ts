import { writeFileSync } from "node:fs"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { decode, transformersProcessor } from "uvar/decoding"
import { grammarRecognizer, loadGrammar } from "uvar/grammar"
import { expressionRecognizer } from "uvar/inhabitation"
import {
  allowedTokens,
  createMatcher,
  isAllowed,
  type Matcher,
  type MatcherOptions,
  NoTextFitsError,
  type Recognizer,
  statusOf,
  type Vocabulary,
  vocabularyOf,
} from "uvar/mask"
import { openProject } from "uvar/typescript"
import { holeRecognizer } from "../../elaborator/holes/recognizer.ts"
import { check } from "../../formats/check.ts"
import { holeNamed } from "../../cli/holes.ts"
import { withControlNames } from "../../src/mask/control-names.ts"
import { scratchFolder } from "../scratch.ts"
import { allowedTexts, byteVocabulary, encode, realVocabulary, regex, smallVocabulary } from "./support.ts"

interface Reading {
  /** Where the constrained text starts in the output, once it has. */
  readonly start?: number
  /** As much of it as is sure. */
  readonly text: string
  readonly isDone: boolean
}

/** The options' meaning, on whole strings. It gives nothing for an output that cannot be finished. */
function oracle(
  recognizer: Recognizer,
  output: string,
  healed: string,
  options: MatcherOptions,
): Reading | undefined {
  const { after = "", until = "", prefix = "" } = options
  if (!output.startsWith(healed)) return healed.startsWith(output) ? { text: "", isDone: false } : undefined
  const marker = output.indexOf(after, healed.length)
  if (marker < 0) return { text: "", isDone: false }
  const start = marker + after.length
  const rest = output.slice(start)
  const status = (end: number) => statusOf(recognizer, prefix + rest.slice(0, end))
  for (let end = 0; until && end < rest.length; end++) {
    if (until.startsWith(rest.slice(end, end + until.length)) && status(end) === "valid")
      return { start, text: rest.slice(0, end), isDone: rest.startsWith(until, end) }
  }
  const whole = status(rest.length)
  return whole === "invalid" ? undefined : { start, text: rest, isDone: !until && whole === "valid" }
}

/** Walks at random, and compares each mask with the oracle's for the tokens in `judged`. */
function walk(
  vocabulary: Vocabulary,
  recognizer: Recognizer,
  options: MatcherOptions,
  judged: readonly number[],
  choices: readonly number[],
): void {
  const { maxTokens = Infinity, until, heal } = options
  const [eos] = vocabulary.eos as [number]
  const healed = heal === undefined ? "" : vocabulary.decode([heal])
  const read = (tokens: number[]) => oracle(recognizer, vocabulary.decode(tokens), healed, options)
  const isExact = maxTokens > 100 && vocabulary.spellsEveryText
  let matcher: Matcher
  try {
    matcher = createMatcher(vocabulary, recognizer, options)
  } catch (error) {
    if (isExact || !(error instanceof NoTextFitsError)) throw error
    return
  }
  const masks: number[][] = []
  for (const choice of choices) {
    const tokens = matcher.tokens()
    const { start = 0, text, isDone } = read(tokens)!
    const mask = matcher.mask()
    masks.push(allowedTokens(mask))
    expect([matcher.text(), matcher.canFinish(), isAllowed(mask, eos)]).toEqual([text, isDone, isDone])
    const possible = judged.filter((token) => !(until && isDone) && read([...tokens, token]))
    const allowed = judged.filter((token) => isAllowed(mask, token))
    expect(isExact ? possible : possible.filter((token) => allowed.includes(token))).toEqual(allowed)
    expect(judged.filter((token) => matcher.validate([token]) === 1)).toEqual(allowed)
    const forced = matcher.forcedTokens((rest) => vocabulary.trie.cut(Buffer.from(rest)) ?? [])
    expect(read([...tokens, ...forced])).toBeDefined()

    const ends = tokens.map((_, at) => vocabulary.decode(tokens.slice(0, at + 1)).length)
    const spent = ends.filter((end, at) => text && end > start && (ends[at - 1] ?? 0) < start + text.length)
    expect(spent.length).toBeLessThanOrEqual(maxTokens)
    if (allowed.length === 0) break
    expect(matcher.accept(allowed[choice % allowed.length]!)).toBe(true)
  }
  for (const mask of masks.slice(0, matcher.tokens().length).reverse()) {
    matcher = matcher.fork()
    matcher.rollback(1)
    expect(allowedTokens(matcher.mask())).toEqual(mask)
  }
}

const idsOf = (vocabulary: Vocabulary, pieces: readonly string[]): number[] =>
  [...Array(vocabulary.size).keys()].filter((token) => pieces.includes(vocabulary.decode([token])))
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 3 })
const CHOICES = fc.array(fc.nat(), { minLength: 8, maxLength: 12 })
const BUDGET = maybe(fc.constantFrom(0, 1, 2, 3, 5, 1000))

describe("masks are those of a brute-force oracle", () => {
  const word = (maxLength: number) =>
    fc.string({ unit: fc.constantFrom("a", "b", ";"), minLength: 1, maxLength })
  const pattern = fc.oneof(
    fc.array(word(5), { minLength: 1, maxLength: 4 }).map((words) => words.join("|")),
    fc.constantFrom("a*", "[ab;]*b", "(a;)+", "a[^b]*b", "(ab|;;)*a?", "[ab]{2,4}"),
  )

  test.each([
    ["every byte", byteVocabulary, ["a", "b", ";"]],
    ["few bytes", smallVocabulary, []],
  ])("with overlapping markers, in a vocabulary of %s", (_, make, letters) => {
    const pieces = fc.uniqueArray(word(4), { minLength: 4, maxLength: 14 })
    const options = fc.record({ after: maybe(word(3)), until: maybe(word(3)), maxTokens: BUDGET })
    fc.assert(
      fc.property(pieces, pattern, options, maybe(fc.nat()), CHOICES, (own, source, given, heal, choices) => {
        const vocabulary = make(...own)
        const judged = idsOf(vocabulary, [...letters, ...own])
        walk(vocabulary, regex(source), { ...given, heal: judged[heal! % judged.length] }, judged, choices)
      }),
      { numRuns: 250 },
    )
  })

  const PIECES = [
    "name",
    " name",
    " n",
    "n;",
    "n\n",
    ".",
    ".length",
    "()",
    "();",
    "()\n",
    ");\n",
    '"',
    ' "',
    '";',
  ]
  PIECES.push(
    '"\n',
    ";",
    ";\n",
    "\n",
    "\n\n",
    "\nn",
    "\n(",
    " ",
    " +",
    " 1",
    "1",
    "1)",
    "n",
    "(",
    ")",
    "`",
    "`n",
    "``",
  )
  const vocabulary = byteVocabulary(...PIECES.filter((piece) => piece.length > 1))
  const hole = (): Recognizer => {
    const { analysis } = check("format main = { n <- u8, rest <- slice(?size, u8) }")
    return holeRecognizer(holeNamed(analysis as Parameters<typeof holeNamed>[0], "size"))
  }
  const folder = scratchFolder()
  function place(): Recognizer {
    const [file, text] = [join(folder, "a.ts"), "export const f = (name: string, n: number): string => name"]
    writeFileSync(join(folder, "tsconfig.json"), '{"compilerOptions": {"lib": ["es5"], "types": []}}')
    writeFileSync(file, text)
    return Result.getOrThrow(openProject(folder)).recognizerAt({
      file,
      start: text.length - 4,
      end: text.length,
    })
  }
  const GRAMMAR = "Sum ::= Term | Term '+' Sum\nTerm ::= /[a-z]+/ | '(' Sum ')'"

  test.each<[string, () => Recognizer]>([
    [
      "TypeScript",
      () =>
        expressionRecognizer({
          language: "typescript",
          goal: "string",
          bindings: { name: "string", n: "number" },
        }),
    ],
    [
      "Python",
      () => expressionRecognizer({ language: "python", goal: "int", bindings: { name: "str", n: "int" } }),
    ],
    ["a hole", hole],
    ["a project", place],
    ["a grammar", () => grammarRecognizer(Result.getOrThrow(loadGrammar(GRAMMAR)))],
  ])("in %s", (_, make) => {
    const recognizer = make()
    const options = fc.record({
      after: maybe(fc.constantFrom("\n", "`", " ")),
      until: maybe(fc.constantFrom(";", ";\n``", "\n", ")", " +", '"')),
      heal: maybe(fc.constantFrom(...idsOf(vocabulary, [" ", "\n", " n", "("]))),
      maxTokens: BUDGET,
    })
    fc.assert(
      fc.property(options, CHOICES, (given, choices) =>
        walk(vocabulary, recognizer, given, idsOf(vocabulary, PIECES), choices),
      ),
      { numRuns: 15 },
    )
  })
})

describe("in a real vocabulary", () => {
  const vocabulary = realVocabulary("qwen3")
  const recognizer = expressionRecognizer({
    language: "typescript",
    goal: "string",
    bindings: { name: "string" },
  })
  const only = (text: string): number => {
    const [token, ...more] = encode("qwen3", text)
    expect(more).toEqual([])
    return token!
  }
  function write(matcher: Matcher, text: string): void {
    for (const token of encode("qwen3", text))
      expect([token, isAllowed(matcher.mask(), token), matcher.accept(token)]).toEqual([token, true, true])
  }

  test.each([
    [";\n```", "();\n", "();\n\n"],
    ["\n```", "()\n", "();\n"],
    [";", "();\n", "());\n"],
  ])("until %j lets %j follow name.trim", (until, good, bad) => {
    const mask = createMatcher(vocabulary, recognizer, { prefix: "name.trim", until }).mask()
    expect([isAllowed(mask, only(good)), isAllowed(mask, only(bad))]).toEqual([true, false])
  })

  test("a model thinks, and then writes in a fence, where alone the budget counts", () => {
    const matcher = createMatcher(vocabulary, recognizer, { after: "```ts\n", until: ";\n```", maxTokens: 3 })
    expect(matcher.accept(vocabulary.eos[0]!)).toBe(false)
    write(matcher, "<think>It has `spaces`, so I trim it.</think>\n```ts\nname.trim();\n```")
    expect([matcher.text(), allowedTokens(matcher.mask())]).toEqual([
      "name.trim()",
      vocabulary.eos.toSorted(),
    ])
  })

  test("a healed space joins the first name", () => {
    const matcher = createMatcher(vocabulary, recognizer, { heal: only(" "), maxTokens: 4 })
    const mask = matcher.mask()
    expect([" name", " ", ' "', "name", " other"].map((text) => isAllowed(mask, only(text)))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ])
    write(matcher, " name")
    expect([matcher.text(), matcher.canFinish()]).toEqual(["name", true])
  })
})

test("a token that is only marker costs nothing, and one that straddles costs one", () => {
  const vocabulary = smallVocabulary("<", ">", "a", "<a", "a>", "<a>", ">>")
  const matcher = createMatcher(vocabulary, regex("a+"), { after: "<", until: ">>", maxTokens: 1 })
  expect(
    [
      [2, 2, 0, 2, 1, 1],
      [0, 4, 1],
      [5, 6],
      [3, 6],
      [3, 4],
    ].map((draft) => matcher.validate(draft)),
  ).toEqual([6, 3, 2, 2, 1])
})

test("forced tokens run on into the marker, and stop where a token may straddle it", () => {
  const vocabulary = byteVocabulary("ab", "END", ");")
  const forced = (pattern: string, until: string) =>
    createMatcher(vocabulary, regex(pattern), { until })
      .forcedTokens((text) => vocabulary.trie.cut(Buffer.from(text))!)
      .map((token) => vocabulary.decode([token]))
  expect(forced("ab", "END")).toEqual(["ab", "END"])
  expect(forced(String.raw`ab\)x?`, ";")).toEqual(["ab"])
})

describe("control tokens", () => {
  const tokens = [...["a", "\n", "\na"].map((text) => Buffer.from(text)), undefined, undefined]
  const names = new Map([
    ["<think>", 3],
    ["</think>", 4],
  ])
  const vocabulary = withControlNames(Result.getOrThrow(vocabularyOf(tokens, { eos: [5] })), names)

  test("a marker may name one, and any other breaks it off", () => {
    const matcher = createMatcher(vocabulary, regex("a"), { after: "</think>\n" })
    expect(allowedTokens(matcher.mask())).toEqual([0, 1, 2, 3, 4])
    expect(
      [
        [3, 0, 4, 2, 5],
        [4, 3, 2, 5],
      ].map((draft) => matcher.validate(draft)),
    ).toEqual([5, 3])
  })

  test("one that is healed is written again", () => {
    const matcher = createMatcher(vocabulary, regex("a"), { heal: 3 })
    expect([allowedTokens(matcher.mask()), matcher.validate([3, 0, 5])]).toEqual([[3], 3])
  })
})

test.each([
  { heal: -1 },
  { heal: 0.5 },
  { heal: 2 },
  { heal: 3 },
  { until: "\ud800" },
  { after: "a".repeat(1025) },
])("a bad option is refused (%#)", (options) =>
  expect(() => createMatcher(smallVocabulary("a", "b"), regex("a"), options)).toThrow(RangeError),
)

test.each(["after", "until"])("a marker of %s that cannot be spelled is refused", (option) => {
  expect(() => createMatcher(smallVocabulary("a"), regex("a"), { [option]: "b" })).toThrow(NoTextFitsError)
})

describe("a model that likes to write a fence", () => {
  const vocabulary = byteVocabulary("So:", "```1", "2;", ";\n")
  const script = [256, 257, 258, 0x33, 259, 260]
  const matcher = () =>
    createMatcher(vocabulary, regex(String.raw`\d+(;\d)?`), { after: "```", until: ";\n" })
  const logitsAt = (at: number) =>
    Float32Array.from({ length: vocabulary.size }, (_, id) => Number(id === script[at]))

  test("gives `decode` all its tokens, and the constrained text alone", async () => {
    const model = (tokens: readonly number[]) => logitsAt(tokens.length)
    const decoded = await Effect.runPromise(decode({ model, constraint: matcher(), temperature: 0 }))
    expect(decoded).toMatchObject({ tokens: script, text: "12;3" })
  })

  test("is followed by a logits processor", () => {
    const row = matcher()
    const processor = transformersProcessor([row])
    const ids: bigint[] = []
    for (const at of script.keys()) ids.push(BigInt(processor([ids], { data: logitsAt(at) }).data.indexOf(1)))
    expect([row.text(), allowedTexts(vocabulary, row), row.hasEnded()]).toEqual(["12;3", ["<eos>"], true])
  })
})
