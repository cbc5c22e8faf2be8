// The adapter against a stand-in for the runtime. test/runtimes drives the real one.
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import { expect, test } from "vitest"
import { decode, llamaCppModel, type LlamaCppSequence, llamaCppVocabulary } from "uvar/decoding"
import { createMatcher } from "uvar/mask"
import { regex } from "../mask/support.ts"

const modelOf = (ggml: { model: string; pre?: string; tokens: string[]; token_type?: number[] }) => ({
  fileInfo: { metadata: { tokenizer: { ggml } } },
  isEogToken: (token: number | undefined) => ggml.tokens[token!] === "<eos>",
})

test.each([
  ["gemma4", "gemma4", "▁a", " a"],
  ["gpt2", "sarvam-moe", "▁é", " é"],
  ["gpt2", "qwen2", "Ġa", " a"],
  ["plamo2", "default", " ▁", " ▁"],
  ["rwkv", "default", String.raw`\n\\\xc3\xa9`, "\n\\é"],
])("a GGUF tokenizer %s (%s) reads %j as %j", (model, pre, piece, text) => {
  const loaded = modelOf({ model, pre, tokens: [piece, "<0x41>", "<eos>"], token_type: [1, 6, 3] })
  expect(Result.getOrThrow(llamaCppVocabulary(loaded)).decode([0, 1, 2])).toBe(`${text}A`)
})

/** Always draws `a`, likes `b` next best, and counts what it is asked for. */
function standIn(contextSize: number) {
  const counts = { evaluated: 0, whole: 0 }
  const held: number[] = []
  const sequence: LlamaCppSequence = {
    model: { ...modelOf({ model: "llama", tokens: ["a", "b", "c", "<eos>"] }), tokens: { bos: 2 } },
    contextSize,
    get nextTokenIndex() {
      return held.length
    },
    async adaptStateToTokens(tokens) {
      const difference = held.findIndex((token, at) => token !== tokens[at])
      if (difference >= 0) held.length = difference
    },
    async controlledEvaluate(input) {
      held.push(...input.map((item) => (typeof item === "number" ? item : item[0])))
      expect([held.length < contextSize, held[0]]).toEqual([true, 2])
      counts.evaluated += input.length
      if (JSON.stringify(input.at(-1)).includes('"probabilities":true,"options":{"temperature":1,"topK":0'))
        counts.whole++
      return input.map(() => ({
        next: { token: 0, probabilities: new Map([0.7, 0.2, 0.09, 0.01].entries()) },
      }))
    },
  }
  return { sequence, counts }
}

async function write(
  sequence: LlamaCppSequence,
  pattern: string,
  temperature: number,
  onOverflow?: () => void,
) {
  const constraint = createMatcher(Result.getOrThrow(llamaCppVocabulary(sequence.model)), regex(pattern))
  const model = llamaCppModel(sequence, { onOverflow })
  return (await Effect.runPromise(decode({ model, constraint, prompt: [2], temperature, seed: 1 }))).text
}

test.each([
  ["[ab]{3}", 1, /^aaa$/, 0],
  ["[bc]{3}", 0, /^bbb$/, 0],
  ["[bc]{3}", 1, /^[bc]{3}$/, 3],
])(
  "under %s at temperature %i, every probability is fetched only after a refusal",
  async (pattern, temperature, text, whole) => {
    const { sequence, counts } = standIn(64)
    expect(await write(sequence, pattern, temperature)).toMatch(text)
    expect(counts.whole).toBe(whole)
  },
)

test("past the context it says so, and evaluates each token about twice", async () => {
  const { sequence, counts } = standIn(21)
  let overflows = 0
  await write(sequence, "[ab]{100}", 1, () => overflows++)
  expect(overflows).toBe(8)
  expect(counts.evaluated).toBeLessThanOrEqual(200)
})
