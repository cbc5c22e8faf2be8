import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { afterEach, expect, test, vi } from "vitest"
import { fillBySamples } from "../../cli/commands/fill-samples.ts"
import type { Blank } from "../../cli/model.ts"
import { scratchFolder } from "../scratch.ts"
import { uvar, uvarJson } from "./support.ts"

const PROPOSED = ["b", "a + 1", "b * 1", "a * 1", "a - 1", "0"]
vi.mock("../../cli/model.ts", () => ({
  modelWriter: async () => async (blank: Blank) => PROPOSED[blank.attempt!],
}))
afterEach(() => void vi.restoreAllMocks())

const folder = scratchFolder()
function file(name: string, contents: string | number[]): string {
  writeFileSync(join(folder, name), typeof contents === "string" ? contents : Uint8Array.from(contents))
  return join(folder, name)
}

const text = "format main = { a <- u8, b <- u8, data <- repeat_count(?count, u8) }\nformat other = ?unused\n"
const description = file("counted.uvar", text)
const [one, two, bad] = [
  file("one.bin", [1, 1, 9]),
  file("two.bin", [2, 2, 9, 9]),
  file("bad.bin", [2, 1, 9]),
]

test("--json has the text, the fillings, the other answers and the holes that were left", () => {
  const answer = uvarJson(["fill", description, "--sample", one, two])
  expect(answer).toMatchObject({
    ok: true,
    text: text.replace("?count", "b"),
    fillings: [{ name: "count", type: "U8 | U16 | U32 | U64", text: "b" }],
    unreached: ["unused"],
    diagnostics: [
      { code: "several-answers", line: 1 },
      { code: "unreached-hole", line: 2 },
    ],
  })
  expect(answer.alternatives[0]).toEqual([{ name: "count", text: "a" }])
})

test("the flags may repeat, a module stays JSON, and no progress goes to a pipe", () => {
  const module = file("counted.json", uvar(["convert", description]).stdout)
  const out = join(folder, "filled.json")
  const { status, stderr } = uvar([
    "fill",
    module,
    "--sample",
    one,
    "--reject",
    bad,
    "--sample",
    two,
    "--out",
    out,
  ])
  expect([status, stderr.includes("\r")]).toEqual([0, false])
  expect(uvar(["convert", "-"], readFileSync(out, "utf8")).stdout).toContain("repeat_count(a, u8)")
})

const flags = { maxTokens: 32, temperature: 0, seed: 0 }
const filled = async (source: string, more: object): Promise<string> =>
  (await fillBySamples({ name: "main.uvar", text: source }, { ...flags, ...more })).text

test("values are expected by a path or in a file", async () => {
  const sample = file("wide.bin", [255, 254, 1, 0, 0, 0, 0, 0, 32, 0])
  const values = file("values.json", '\ufeff{"b": 9007199254740993}')
  const source = "format main = { a <- ?a, b <- ?b }"
  expect(await filled(source, { sample: [sample], expect: [`${sample}:a=-2`, `${sample}:${values}`] })).toBe(
    "format main = { a <- i16be, b <- u64le }",
  )
})

test("the model proposes and the samples judge", async () =>
  expect(await filled(text, { sample: [one, two], reject: [bad], model: "a.gguf" })).toContain("(a * 1, u8)"))

test("a terminal is shown the progress, on one line that is then cleared", async () => {
  const written: string[] = []
  vi.spyOn(process, "stderr", "get").mockReturnValue({
    isTTY: true,
    write: (each: string) => written.push(each),
  } as never)
  const sample = [1, 2, 3, 4, 5, 6].map((n) => file(`${n}.bin`, [n, 0, ...Array<number>(23 * n + 9).fill(0)]))
  await filled(text, { sample })
  expect(written[0]).toContain("searching for ?count: ")
  expect(written.at(-1)).toBe("\r\x1b[K")
})

test.each([
  [["--reject", bad], 2, "--reject needs at least one --sample"],
  [["--sample", one, two, "--expect", "a=1"], 2, "--expect must start with one of the samples"],
  [["--sample", join(folder, "none.bin")], 1, "there is no such file"],
  [["--sample", one, "--expect", description.replace(".uvar", "")], 2, "--expect takes"],
  [["--sample", one, "--root", "nope"], 1, "there is no definition `nope`"],
  [["--sample", one, two, "--max-steps", "10"], 1, "--max-steps raises the limit"],
])("%j is refused", (args, code, message) => {
  const { status, stdout, stderr } = uvar(["fill", description, ...args])
  expect([status, stdout]).toEqual([code, ""])
  expect(stderr).toContain(message)
})
