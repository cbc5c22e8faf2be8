import {
  AutoModelForCausalLM,
  AutoTokenizer,
  env,
  LogitsProcessorList,
  random,
  type Tensor,
} from "@huggingface/transformers"
import { expect, test } from "vitest"
import { check, holeRecognizer } from "uvar"
import { transformersProcessor } from "uvar/decoding"
import { expressionRecognizer } from "uvar/inhabitation"
import { createMatcher, type Matcher, statusOf } from "uvar/mask"
import { CALL, realVocabulary, regex } from "../mask/support.ts"
import { scratchFolder } from "../scratch.ts"
import { writeOnnxModel } from "./tiny-models.ts"

env.allowRemoteModels = false
const folder = writeOnnxModel(scratchFolder())
const model = await AutoModelForCausalLM.from_pretrained(folder, { dtype: "fp32" })
const tokenizer = await AutoTokenizer.from_pretrained(folder)
const vocabulary = realVocabulary("qwen3")

const recognizers = [
  regex(CALL),
  expressionRecognizer({ language: "typescript", goal: "string", bindings: { sizes: "number[]" } }),
  holeRecognizer(check("format main = { n <- u8, rest <- slice(?size, u8) }").holes[0]!),
]
const maxTokens = 12

async function statuses(options: object): Promise<string[]> {
  const inputs = tokenizer(["A call:", "One string:", "n ="], { padding: true })
  const limits = { max_new_tokens: maxTokens + 1, eos_token_id: [...vocabulary.eos] }
  const rows = ((await model.generate({ ...inputs, ...limits, ...options })) as Tensor).tolist() as bigint[][]
  const texts = rows.map((row) => vocabulary.decode(row.slice(inputs.input_ids.dims[1]).map(Number)))
  return texts.map((text, row) => statusOf(recognizers[row]!, text))
}

test("unconstrained, the model writes nothing valid", async () => {
  expect(await statuses({})).not.toContain("valid")
})

test.each([0, 1, 2, 3, 4])("each row of a batch is valid by its own recognizer, seed %i", async (seed) => {
  random.seed(seed)
  const processors = new LogitsProcessorList()
  processors.push(
    transformersProcessor(recognizers.map((each) => createMatcher(vocabulary, each, { maxTokens }))),
  )
  expect(await statuses({ logits_processor: processors, do_sample: seed > 0 })).toEqual([
    "valid",
    "valid",
    "valid",
  ])
})

async function generate(matcher: Matcher, options: object): Promise<string> {
  const inputs = tokenizer("n =")
  const processors = new LogitsProcessorList()
  processors.push(transformersProcessor([matcher]))
  const settings = { logits_processor: processors, eos_token_id: [...vocabulary.eos], ...options }
  const [row] = ((await model.generate({ ...inputs, ...settings })) as Tensor).tolist() as bigint[][]
  return vocabulary.decode(row!.slice(inputs.input_ids.dims[1]).map(Number))
}

test.each([4, 5])("the matcher has all that the model wrote in %i tokens", async (limit) => {
  const matcher = createMatcher(vocabulary, regex(String.raw`\d{4}`))
  const text = await generate(matcher, { max_new_tokens: limit })
  expect([text.length, matcher.text(), matcher.hasEnded()]).toEqual([4, text, limit === 5])
})

test.each([
  ["min_new_tokens", 6],
  ["no_repeat_ngram_size", 2],
])("%s is named when it rules out what the mask allows", async (option, value) => {
  const matcher = createMatcher(vocabulary, regex("1111"))
  await expect(generate(matcher, { max_new_tokens: 8, [option]: value })).rejects.toThrow(option)
})
