import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { describe, expect, test } from "vitest"
import { decode, decodeStream, type DecodingOptions, type Model, transformersProcessor } from "uvar/decoding"
import { createMatcher, fuse, statusOf } from "uvar/mask"
import { byteVocabulary, CALL, regex } from "../mask/support.ts"

const vocabulary = byteVocabulary()
const EOS = 256
const uniform: Model = () => new Float32Array(vocabulary.size)
const matcherOf = (pattern: string, maxTokens?: number) =>
  createMatcher(vocabulary, regex(pattern), { maxTokens })
const run = (options: DecodingOptions) => Effect.runPromise(decode(options))

test("every text is valid, and a seed repeats it", async () => {
  const constraint = matcherOf(CALL, 20)
  const texts = new Set<string>()
  for (let seed = 0; seed < 20; seed++) {
    const { text } = await run({ model: uniform, constraint, seed })
    expect(statusOf(regex(CALL), text)).toBe("valid")
    expect((await run({ model: uniform, constraint, seed })).text).toBe(text)
    texts.add(text)
  }
  expect(texts.size).toBe(20)
})

test.each([
  [1, 0.75],
  [0.5, 0.9],
  [0, 1],
])("at temperature %d, odds of 3 to 1 win %d of the draws", async (temperature, share) => {
  const model: Model = () => new Float32Array(vocabulary.size).fill(Math.log(3), 0x62, 0x63)
  const { text } = await run({ model, constraint: matcherOf("[ab]{2000}"), temperature, seed: 1 })
  expect(text.replaceAll("a", "").length / 2000).toBeCloseTo(share, 1)
})

test("the model sees the prompt and the text, and is not asked when there is no choice", async () => {
  const seen: (readonly number[])[] = []
  const model: Model = async (tokens, signal) => (seen.push(tokens), uniform(tokens, signal))
  await run({ model, constraint: matcherOf("ab[cd]"), prompt: [7] })
  expect(seen).toEqual([[7, 0x61, 0x62]])
})

test("the stream emits whole characters, and decodes no more than is pulled", async () => {
  let calls = 0
  const model: Model = (tokens, signal) => (calls++, uniform(tokens, signal))
  const stream = decodeStream({ model, constraint: matcherOf("é[ab]{100}"), temperature: 0 })
  const parts = await Effect.runPromise(Stream.runCollect(Stream.take(stream, 3)))
  expect([parts.map((part) => part.text), calls]).toEqual([["", "é", "a"], 1])
})

test("interrupting aborts the model's call", async () => {
  const controller = new AbortController()
  let given: AbortSignal | undefined
  const model: Model = (_, signal) => {
    given = signal
    return new Promise(() => queueMicrotask(() => controller.abort()))
  }
  await expect(
    Effect.runPromise(decode({ model, constraint: matcherOf("[ab]") }), controller),
  ).rejects.toThrow()
  expect(given?.aborted).toBe(true)
})

test.each<[Model, string]>([
  [() => Promise.reject(new Error("out of memory")), "ModelError"],
  [() => new Float32Array(vocabulary.size).fill(NaN), "ModelError"],
  [() => [1, 2], "ModelError"],
  [() => new Float32Array(vocabulary.size).fill(-Infinity), "EmptyMaskError"],
])("a broken model is a typed failure (%#)", async (model, tag) => {
  expect((await Effect.runPromise(Effect.flip(decode({ model, constraint: matcherOf("[ab]") }))))._tag).toBe(
    tag,
  )
})

test("a fusion's soft domains steer, and the result says which hard one gave way", async () => {
  const constraint = fuse({
    hard: { types: matcherOf("[a-z]"), imports: matcherOf("0") },
    soft: { semantics: { score: () => [[0x71, 1]] } },
  })
  expect(await run({ model: uniform, constraint, temperature: 0 })).toEqual({
    text: "q",
    tokens: [0x71, EOS],
    relaxed: ["imports"],
  })
})

describe("the logits processor", () => {
  const logits = (rows: number) => ({ data: new Float32Array(rows * 300) })

  test("masks each row by its own constraint, and pads one that has ended", () => {
    const processor = transformersProcessor([matcherOf("a"), matcherOf("bcd")])
    const ids = [[1n], [2n]]
    for (let step = 0; step < 4; step++) {
      const { data } = processor(ids, logits(2))
      ids.forEach((row, at) => row.push(BigInt(data.subarray(300 * at, 300 * at + 300).lastIndexOf(0))))
    }
    expect(ids.map((row) => row.map(Number))).toEqual([
      [1, 0x61, EOS, EOS, EOS],
      [2, 0x62, 0x63, 0x64, EOS],
    ])
  })

  test("accepts the last token, after which it is not called", () => {
    const matcher = matcherOf("\\d{4}")
    const processor = transformersProcessor([matcher])
    const ids = [[1n]]
    for (const byte of Buffer.from("6584")) {
      processor(ids, logits(1))
      ids[0]!.push(BigInt(byte))
    }
    expect([matcher.text(), Object.getOwnPropertyNames(ids[0]).includes("push")]).toEqual(["6584", false])
  })

  test.each([
    ["", EOS, /row 0: the text must end here, .* min_new_tokens/],
    ["a", 0x61, /must go on with a token such as "a", .* no_repeat_ngram_size/],
  ])("says what may have ruled out all that %j allows", (pattern, banned, message) => {
    const { data } = logits(1)
    data[banned] = -Infinity
    expect(() => transformersProcessor([matcherOf(pattern)])([[1n]], { data })).toThrow(message)
  })

  test("pads a row that has ended, though another processor forbids repeating", () => {
    const processor = transformersProcessor([matcherOf("")])
    processor([[1n]], logits(1))
    const { data } = processor([[1n, BigInt(EOS)]], { data: new Float32Array(300).fill(-Infinity) })
    expect(data.indexOf(0)).toBe(EOS)
  })

  test("refuses a wrong batch, a second generation and a forbidden token", () => {
    const processor = transformersProcessor([matcherOf("a")])
    expect(() => processor([[1n], [1n]], logits(2))).toThrow("the batch has 2 rows")
    processor([[1n]], logits(1))
    expect(() => processor([[1n]], logits(1))).toThrow("only one call")
    expect(() => processor([[1n, 2n]], logits(1))).toThrow("its mask forbids")
  })
})
