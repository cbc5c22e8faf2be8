import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { scratchFolder } from "../scratch.ts"
import { uvar } from "./support.ts"

const folder = scratchFolder()
const tokenizer = join(folder, "tokenizer.json")
const added = ["</s>", "<stop>"].map((content, at) => ({ id: at + 1, content, special: true }))
writeFileSync(tokenizer, JSON.stringify({ model: { vocab: { a: 0 } }, added_tokens: added }))

test.each([
  ['{"eos_token_id": 2}', [2], /^$/],
  ["{", [1], /^warning: the files beside .* are ignored: generation_config.json is not JSON/],
])("with %s beside the tokenizer, %j end the text", (config, eos, warning) => {
  writeFileSync(join(folder, "generation_config.json"), config)
  const { stdout, stderr } = uvar(["serve", "--tokenizer", tokenizer], '{"op": "info"}')
  expect([JSON.parse(stdout).eos, stderr]).toEqual([eos, expect.stringMatching(warning)])
})
