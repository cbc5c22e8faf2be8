import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { hasByte } from "../../src/mask/byte-set.ts"
import { compileLexeme, LexemeError, type LexemeState } from "../../src/mask/lexeme.ts"

function after(state: LexemeState | undefined, text: string | Iterable<number>): LexemeState | undefined {
  for (const byte of typeof text === "string" ? Buffer.from(text) : text) state = state?.step(byte)
  return state
}

const endingsOf = (state: LexemeState | undefined) =>
  state?.endings().map(({ match, suffix }) => [match, Buffer.from(suffix).toString()])

const atoms = String.raw`a b é 😀 . [ab] [^a] [a-é] [é-😀] \d \W \s \S \p{L} \P{Ll} [^\p{L}1]`.split(" ")
const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...atoms),
    fc
      .tuple(tie("pattern"), fc.constantFrom("", "|"), tie("pattern"))
      .map((parts) => `(?:${parts.join("")})`),
    fc
      .tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "{2}", "{0,2}", "{2,}", "+?", "|[]"))
      .map(([body, operator]) => `(?:(${body})${operator})`),
  ),
}))
const patterns = fc.array(pattern, { minLength: 1, maxLength: 3 })
const text = fc.string({ unit: fc.constantFrom(..."ab1 \né\u2028語😀"), maxLength: 4 })

test("matches what JavaScript's own engine matches", () => {
  const property = fc.property(
    patterns,
    fc.array(text, { minLength: 30, maxLength: 30 }),
    (sources, texts) => {
      const start = compileLexeme(sources)
      const engines = sources.map((source) => new RegExp(`^${source}$`, "u"))
      expect(texts.map((each) => after(start, each)?.match ?? -1)).toEqual(
        texts.map((each) => engines.findIndex((engine) => engine.test(each))),
      )
    },
  )
  fc.assert(property, { numRuns: 300 })
})

test("from any state, every ending reaches its match through valid UTF-8", () => {
  const property = fc.property(patterns, fc.array(fc.nat(), { maxLength: 8 }), (sources, choices) => {
    let state = compileLexeme(sources)
    const bytes: number[] = []
    for (const choice of choices) {
      const allowed = [...Array(256).keys()].filter((byte) => hasByte(state.nextBytes, byte))
      if (allowed.length === 0) break
      bytes.push(allowed[choice % allowed.length]!)
      state = state.step(bytes.at(-1)!)!
    }
    expect(state.endings()).not.toHaveLength(0)
    for (const { match, suffix } of state.endings()) {
      expect(after(state, suffix)?.match).toBe(match)
      const whole = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(
        Uint8Array.of(...bytes, ...suffix),
      )
      expect(whole).toMatch(new RegExp(`^${sources[match]}$`, "u"))
    }
  })
  fc.assert(property, { numRuns: 300 })
})

test.each([[0x80], [0xc0], [0xc1], [0xe0, 0x9f], [0xed, 0xa0], [0xf0, 0x8f], [0xf4, 0x90], [0xf5], [0xff]])(
  "refuses the invalid UTF-8 that starts with %i",
  (...bytes) => expect(after(compileLexeme(["[^]*"]), bytes)).toBeUndefined(),
)

test("endings are shortest in bytes, readable, and leave out a pattern that earlier ones hide", () => {
  const start = compileLexeme(["if", "[a-z]+", "else", "😀|<.>", "\\d{4}"])
  expect(endingsOf(start)).toEqual([
    [1, "a"],
    [0, "if"],
    [3, "<a>"],
    [4, "0000"],
  ])
  expect(endingsOf(after(start, "i"))).toEqual([
    [1, ""],
    [0, "f"],
  ])
})

describe("assertions", () => {
  test.each(["a\\bb", "a^b", "a$b", "a\\B-", "\\b"])("%s matches no text", (source) => {
    expect(() => compileLexeme([source])).toThrow("the pattern matches no text")
  })

  const asserting = fc.letrec<{ pattern: string }>((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...String.raw`^ $ \b \B a - [^] [aé-] \w \W`.split(" ")),
      fc.array(tie("pattern"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
      fc.tuple(tie("pattern"), tie("pattern")).map(([a, b]) => `(?:${a}|${b})`),
      fc.tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "{2}")).map(([a, how]) => `(?:${a})${how}`),
    ),
  })).pattern
  const short = [""]
  for (const each of short) if (each.length < 3) short.push(...[..."a-é\n"].map((next) => each + next))

  test("hold as in JavaScript's own engine, and leave no dead ends", () => {
    const property = fc.property(asserting, (source) => {
      const engine = new RegExp(`^(?:${source})$`, "u")
      // The second pattern keeps the lexeme from matching nothing.
      const start = compileLexeme([source, "#"])
      const states = short.map((each) => after(start, each))
      expect(short.filter((_, at) => states[at]?.match === 0)).toEqual(
        short.filter((each) => engine.test(each)),
      )
      const ended = short.flatMap((each, at) =>
        each && states[at] ? each + endingsOf(states[at])![0]![1] : [],
      )
      expect(ended.filter((each) => !engine.test(each))).toEqual([])
    })
    fc.assert(property, { numRuns: 500 })
  })

  test("do not split the body of a string", () => {
    const body = after(compileLexeme(['^\\B"[^"]*"$']), '"')
    expect(after(body, "a -é")).toBe(body)
  })
})

describe("free runs", () => {
  const string = String.raw`"([^"\\\n]|\\.)*"`

  test("a string's body loops to one state", () => {
    const body = after(compileLexeme([string]), '"')!
    expect(after(body, 'aé😀\\"')).toBe(body)
    expect(body.freeRun()?.nonAscii).toBe(true)
    expect([...'a"\\\n'].map((each) => hasByte(body.freeRun()!.ascii, each.charCodeAt(0)))).toEqual([
      true,
      false,
      false,
      false,
    ])
  })

  test("equal runs are one object", () => {
    const run = after(compileLexeme(["[a-z]\\w*"]), "x")!.freeRun()
    expect(run?.nonAscii).toBe(false)
    expect(after(compileLexeme(["\\w+"]), "x")!.freeRun()).toBe(run)
  })

  test("a state that does not loop has none", () => expect(compileLexeme([string]).freeRun()).toBeUndefined())
})

test.each([
  ["a(b", "unterminated group", 3],
  ["a(?=b)", "look-around is not supported", 1],
  ["(a)\\1", "back-references are not supported", 3],
  ["a{99999999}", "the pattern needs more than 20000 states", 0],
  ["(){99999999999}", "the pattern needs more than 20000 states", 0],
  ["[ab]*a[ab]{30}", "the pattern needs more than 20000 states", 0],
  ["(a?){9000}", "the pattern needs more than 20000 states", 0],
  ["a[]", "the pattern matches no text", 0],
  ["(".repeat(50_000), "the pattern is nested too deeply", 0],
])("refuses bad pattern %#", (source, message, index) => {
  expect(() => compileLexeme([source])).toThrow(new LexemeError(message, 0, index))
})
