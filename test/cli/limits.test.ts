import { spawnSync } from "node:child_process"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { checkModule } from "uvar"
import { build } from "uvar/language"
import { expect, test } from "vitest"
import { scratchFolder } from "../scratch.ts"
import { MAIN } from "./support.ts"

const folder = scratchFolder()
const nested = (open: string, close: string, inside = "") =>
  open.repeat(2_000_000) + inside + close.repeat(2_000_000)
const PAIRS = [
  "format d0 = u8",
  ...Array.from({ length: 60 }, (_, at) => `format d${at + 1} = (d${at}, d${at})`),
].join("\n")
const LANGUAGE = "mask --language typescript --goal number --declarations FILE"

/** Runs a command on a file with 2 GB of heap. */
function run(command: string, text: string | Uint8Array) {
  const file = join(folder, "input")
  writeFileSync(file, text)
  const args = command.split(" ").map((word) => (word === "FILE" ? file : word))
  return spawnSync(process.execPath, ["--max-old-space-size=2000", MAIN, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  })
}

test.each<[string, () => string | Uint8Array, RegExp]>([
  ["check FILE", () => `format main = ${nested("(", ")", "u8")}`, /nested more than 400000 deep/],
  [
    "check FILE",
    () => `{"formats":[${nested('{"tag":"Peek","data":', "}", '{"tag":"Pos"}')}]}`,
    /nested more than 400000 deep/,
  ],
  ["check FILE", () => `format main = (${"u64be,".repeat(200_000)})`, /at most 2000000 nodes/],
  ["check FILE", () => Buffer.alloc(65 * 2 ** 20, " "), /larger than 64 MiB/],
  ["grammar check FILE", () => `A ::= /${nested("(", ")", "a")}/`, /error/],
  ["mask examples/png.uvar --hole entries --tokenizer FILE", () => nested("[", "]"), /as a tokenizer/],
  [LANGUAGE, () => `{"types":${nested("[", "]")}}`, /as declarations/],
  [LANGUAGE, () => JSON.stringify({ types: { A: { alias: nested("(", ")", "B") } } }), /deep/],
])("`%s` refuses the absurd briefly (%#)", (command, input, message) => {
  const { status, stderr } = run(command, input())
  expect([status, stderr.slice(0, 2000)]).toEqual([1, expect.stringMatching(message)])
  expect(stderr.length).toBeLessThan(2000)
})

test.each(["check FILE", "check FILE --json", "holes FILE", "generate FILE --root d60 --types-only"])(
  "`%s` takes a type that cannot be written out",
  (command) => {
    const hole = command.startsWith("holes") ? "\nformat main = { it <- d60, n <- slice(?n, u8) }" : ""
    const { status, stdout } = run(command, PAIRS + hole)
    expect([status, stdout]).toEqual([0, expect.stringContaining("60")])
  },
)

test("a megabyte of data whose offsets all name the same bytes does not exhaust the heap", () => {
  const description = join(folder, "offsets.uvar")
  const pairs = "with_relative_offset(0, 0, repeat({ a <- u8, b <- u8 }))"
  writeFileSync(description, `format main = repeat(do { _ <- u8, ${pairs} })`)
  const { status, stderr } = run(`decode ${description} FILE`, new Uint8Array(2 ** 20))
  expect([status, stderr]).toEqual([1, expect.stringContaining("bytes of memory")])
})

test("a built tree that shares its subtrees is counted in full", () => {
  let format = build.format.Pos()
  for (let level = 0; level < 60; level++) format = build.format.Tuple([format, format])
  expect(checkModule({ definitions: [{ name: "main", format }] })).toMatchObject({
    ok: false,
    diagnostics: [{ code: "too-many" }],
  })
})
