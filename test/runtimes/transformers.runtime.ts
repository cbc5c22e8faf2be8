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
import { createMatcher, statusOf } from "uvar/mask"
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
