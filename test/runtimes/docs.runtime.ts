import { execFileSync } from "node:child_process"
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { expect, test } from "vitest"
import { examples } from "../mask/docs.ts"
import { scratchFolder } from "./scratch.ts"
import { writeGgufModel, writeOnnxModel } from "./tiny-models.ts"

// A user's project: the package, the runtimes and two models.
const cwd = scratchFolder()
const packages = {
  uvar: "../..",
  effect: "../../node_modules/effect",
  "node-llama-cpp": "node_modules/node-llama-cpp",
  "@huggingface/transformers": "node_modules/@huggingface/transformers",
}
for (const [name, path] of Object.entries(packages)) {
  const link = join(cwd, "node_modules", name)
  mkdirSync(dirname(link), { recursive: true })
  symlinkSync(fileURLToPath(new URL(path, import.meta.url)), link, "junction")
}
writeGgufModel(join(cwd, "model.gguf"), "llama2")
writeOnnxModel(join(cwd, "model"))

test.each(examples("js runtime"))("example %# of the manual prints what it says", ({ code, output }) => {
  writeFileSync(join(cwd, "example.mjs"), code)
  expect(execFileSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" })).toBe(output)
})
