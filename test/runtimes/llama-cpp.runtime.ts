import { join } from "node:path"
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import { getLlama, LlamaLogLevel } from "node-llama-cpp"
import { describe, expect, test } from "vitest"
import { decode, llamaCppModel, llamaCppVocabulary } from "uvar/decoding"
import { createMatcher, statusOf } from "uvar/mask"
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
