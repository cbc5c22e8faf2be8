import { join } from "node:path"
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import { getLlama, LlamaLogLevel, type Token, TokenBias } from "node-llama-cpp"
import { describe, expect, test, vi } from "vitest"
import { decode, llamaCppModel, llamaCppVocabulary } from "uvar/decoding"
import { allowedTokens, createMatcher, statusOf } from "uvar/mask"
import { CALL, realVocabulary, regex, STRING } from "../mask/support.ts"
import { scratchFolder } from "../scratch.ts"
import { writeGgufModel } from "./tiny-models.ts"

const folder = scratchFolder()
const llama = await getLlama({ gpu: false, build: "never", logLevel: LlamaLogLevel.error })

describe.each(["llama2", "qwen3"] as const)("with %s's tokenizer", async (name) => {
  const loaded = await llama.loadModel({ modelPath: writeGgufModel(join(folder, `${name}.gguf`), name) })
  const context = await loaded.createContext({ contextSize: 256, sequences: 2, threads: 1 })
  const model = llamaCppModel(context.getSequence())
  const vocabulary = Result.getOrThrow(llamaCppVocabulary(loaded))

  test("the GGUF file gives the same tokens as tokenizer.json", () => {
    const expected = realVocabulary(name)
    const differ = (id: number): boolean => String(vocabulary.bytesOf(id)) !== String(expected.bytesOf(id))
    // llama.cpp takes `</s>` for an end even in Qwen3, where it is text.
    expect([...Array(expected.size).keys()].filter(differ)).toEqual(name === "qwen3" ? [128247] : [])
    expect(vocabulary.eos).toEqual(expect.arrayContaining([...expected.eos]))
  })

  test("a sequence that held other tokens gives the logits of a new one", async () => {
    const { signal } = new AbortController()
    await model([500, 600, 700, 800], signal)
    const reused = await model([500, 600, 900], signal)
    const fresh = Array.from(await llamaCppModel(context.getSequence())([500, 600, 900], signal))
    expect(fresh.filter((logit, id) => Math.abs(logit - reused[id]!) > 0.1)).toHaveLength(0)
    expect(fresh.reduce((total, logit) => total + Math.exp(logit), 0)).toBeCloseTo(1)
  })

  test.each([CALL, STRING])("every text is valid (%#)", async (pattern) => {
    const constraint = createMatcher(vocabulary, regex(pattern), { maxTokens: 10 })
    for (let seed = 0; seed < 3; seed++) {
      const { text } = await Effect.runPromise(
        decode({ model, constraint, prompt: loaded.tokenize("x ="), seed }),
      )
      expect(statusOf(regex(pattern), text)).toBe("valid")
    }
  })
})

test("a gemma4 tokenizer's tokens are what llama.cpp makes of them", async () => {
  const loaded = await llama.loadModel({ modelPath: writeGgufModel(join(folder, "gemma4.gguf"), "gemma3") })
  const vocabulary = Result.getOrThrow(llamaCppVocabulary(loaded))
  const text = 'if (x) {\n    say("é 語 𝔘\u0001")\n}'
  expect([vocabulary.spellsEveryText, vocabulary.decode(loaded.tokenize(text))]).toEqual([true, text])
  // `detokenize` tidies away a space before punctuation.
  const isPlain = (id: number): boolean => !/^$| [?!.,']/.test(vocabulary.decode([id]))
  const ids = [...Array(vocabulary.size).keys()].filter((id) => id % 97 === 0 && isPlain(id))
  expect(ids.filter((id) => vocabulary.decode([id]) !== loaded.detokenize([id as Token]))).toEqual([])
})

describe("llama.cpp's own draws", async () => {
  const loaded = await llama.loadModel({ modelPath: writeGgufModel(join(folder, "draws.gguf"), "llama2") })
  const context = await loaded.createContext({ contextSize: 256, sequences: 2, threads: 1 })
  const model = llamaCppModel(context.getSequence(), { tokenBias: () => TokenBias.for(loaded) })
  const vocabulary = Result.getOrThrow(llamaCppVocabulary(loaded))
  const prompt = loaded.tokenize("x =")

  test.each([String.raw`\d`, String.raw`\d?`])("have the masked distribution under %s", async (pattern) => {
    const constraint = createMatcher(vocabulary, regex(pattern))
    const logits = await model(prompt, new AbortController().signal)
    const weights = allowedTokens(constraint.mask()).map(
      (token) => [token, Math.exp(logits[token]! / 0.8)] as const,
    )
    const total = weights.reduce((sum, [, weight]) => sum + weight, 0)
    const firsts: number[] = []
    for (let seed = 0; seed < 200; seed++)
      firsts.push(
        (await Effect.runPromise(decode({ model, constraint, prompt, seed, temperature: 0.8 }))).tokens[0]!,
      )
    const gaps = weights.map(
      ([token, weight]) => firsts.filter((each) => each === token).length / 200 - weight / total,
    )
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.09)
  })

  test.each([CALL, STRING])(
    "at temperature 0 give the text that all the logits give (%#)",
    async (pattern) => {
      const options = {
        constraint: createMatcher(vocabulary, regex(pattern), { maxTokens: 10 }),
        prompt,
        temperature: 0,
      }
      const plain = await Effect.runPromise(decode({ ...options, model: (...given) => model(...given) }))
      expect(await Effect.runPromise(decode({ ...options, model }))).toEqual(plain)
    },
  )

  test("past the context, one warning is given and little is evaluated again", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {})
    const sequence = context.getSequence()
    const long = Array.from({ length: 300 }, (_, at) => 500 + at)
    const constraint = createMatcher(vocabulary, regex("[^]{400,}"), { maxTokens: 120 })
    await Effect.runPromise(decode({ model: llamaCppModel(sequence), constraint, prompt: long, seed: 1 }))
    const { usedInputTokens, usedOutputTokens } = sequence.tokenMeter
    expect(warn).toHaveBeenCalledOnce()
    expect(usedInputTokens + usedOutputTokens).toBeLessThan(700)
  })
})
