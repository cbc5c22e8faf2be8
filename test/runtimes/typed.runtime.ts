import { spawnSync } from "node:child_process"
import { cpSync, mkdirSync, readFileSync, rmSync } from "node:fs"
import { join } from "node:path"
import { check } from "uvar"
import { afterAll, expect, test } from "vitest"
import { scratchFolder } from "../scratch.ts"
import { writeGgufModel } from "./tiny-models.ts"

// The command finds the runtime as an installed package would, so the build is put beside it.
const root = join(import.meta.dirname, "../..")
const installed = join(import.meta.dirname, "node_modules/uvar")
mkdirSync(installed, { recursive: true })
for (const name of ["dist", "package.json"])
  cpSync(join(root, name), join(installed, name), { recursive: true })
afterAll(() => rmSync(installed, { recursive: true }))

const model = writeGgufModel(join(scratchFolder(), "model.gguf"), "llama2")

test.each([1, 2, 3])(
  "`uvar fill --model` writes a file that checks, and shows its progress (seed %i)",
  (seed) => {
    const args = [
      "fill",
      "-",
      "--model",
      model,
      "--temperature",
      "1",
      "--max-tokens",
      "12",
      "--seed",
      `${seed}`,
    ]
    const input = readFileSync(join(root, "examples/png.uvar"))
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [join(installed, "dist/cli/main.js"), ...args],
      { input, cwd: join(root, "examples"), encoding: "utf8" },
    )
    expect([status, stderr]).toEqual([0, expect.stringMatching(/\?entries = .+\n\?valid_day = .+\n/)])
    expect(check(stdout)).toMatchObject({ ok: true, holes: [] })
  },
)
