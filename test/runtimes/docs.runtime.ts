import { execFileSync } from "node:child_process"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { blocks, promisedOutput } from "../docs/blocks.ts"
import { scratchProject } from "../scratch.ts"
import { writeGgufModel, writeOnnxModel } from "./tiny-models.ts"

// A user's project: the package, the runtimes and two models.
const cwd = scratchProject({
  "node-llama-cpp": "test/runtimes/node_modules/node-llama-cpp",
  "@huggingface/transformers": "test/runtimes/node_modules/@huggingface/transformers",
})
writeGgufModel(join(cwd, "model.gguf"), "llama2")
writeOnnxModel(join(cwd, "model"))

test.each(blocks("js runtime"))("$place prints what it says", ({ code }) => {
  writeFileSync(join(cwd, "example.mjs"), code)
  expect(execFileSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" })).toBe(
    promisedOutput(code),
  )
})
