import { spawnSync } from "node:child_process"
import { readFileSync, writeFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { PNG } from "pngjs"
import { expect, test } from "vitest"
import { scratchFolder } from "../scratch.ts"
import { MAIN } from "./support.ts"

const folder = scratchFolder()

const uvar = (input: string | Uint8Array, ...args: string[]) =>
  spawnSync(process.execPath, [MAIN, ...args], {
    input,
    cwd: folder,
    encoding: "utf8",
  })

const row = "format row = { id <- u64be, name <- repeat_count(2, u8), kind <- #Wide(some({ n <- i8 })) }"
writeFileSync(join(folder, "rows.uvar"), `${row}\nformat main = repeat1(row)`)
const data = Uint8Array.of(...Array<number>(8).fill(255), 104, 105, 254)

test("with --strict, a warning is an error", () => {
  expect(uvar(Uint8Array.of(...data, 0), "decode", "rows.uvar", "-", "--strict")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: "error[mismatch]: <stdin>, at byte 11: expected the end of the input\n\n",
  })
})

test("decode prints an outline, and warns of bytes that are left over", () => {
  expect(uvar(Uint8Array.of(...data, 0), "decode", "rows.uvar", "-")).toMatchObject({
    status: 0,
    stdout: '[0]:\n  id: 18446744073709551615\n  name: "hi"\n  kind: #Wide\n    n: -2\n',
    stderr: "warning[mismatch]: <stdin>, at byte 11: expected the end of the input\n\n",
  })
})

test("with --json it prints the exact value, or the place of the failure", () => {
  expect(uvar(data, "decode", "rows.uvar", "-", "--root", "row", "--json").stdout).toBe(
    '{"version":1,"ok":true,"value":{"id":18446744073709551615,"name":[104,105],"kind":{"tag":"Wide","value":{"n":-2}}},"diagnostics":[]}\n',
  )
  const { status, stdout } = uvar(data.subarray(0, 9), "decode", "rows.uvar", "-", "--json")
  expect([status, JSON.parse(stdout).diagnostics]).toMatchObject([1, [{ offset: 8, path: [0, "name"] }]])
})

test.each([
  [["--max-depth", "1"], 1, "nesting at most 1 deep"],
  [["--max-memory", "8"], 1, "fit in 8 bytes of memory"],
  [["--max-steps", "many"], 2, "Give a whole number"],
  [["--root", "rows"], 1, "there is no definition `rows`"],
  [["--fill", "size"], 2, "--fill takes `hole=text`"],
])("decode %s is answered", (flags, status, message) => {
  expect(uvar(data, "decode", "rows.uvar", "-", ...flags)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  })
})

test("warnings past the first thousand are counted", () => {
  writeFileSync(join(folder, "doubts.uvar"), "format main = repeat(where(u8, _ => false, expect))")
  const { diagnostics } = JSON.parse(
    uvar(new Uint8Array(1500), "decode", "doubts.uvar", "-", "--json").stdout,
  )
  expect(diagnostics.slice(999)).toMatchObject([
    { offset: 999 },
    { code: "too-many", message: "only the first 1000 of 1500 warnings are listed" },
  ])
})

test("a value that shares its parts too much to be written out is refused", () => {
  const { status, stderr } = uvar(
    "format main = compute(dup(9999, dup(9999, dup(9999, 1))))",
    "decode",
    "-",
    "rows.uvar",
  )
  expect([status, stderr]).toEqual([1, expect.stringContaining("is not printed")])
})

test("the command at the end of the PNG description reads a PNG file", () => {
  const png = resolve("examples/png.uvar")
  const fills = Array.from(
    readFileSync(png, "utf8").matchAll(/--fill '(.*?)'/g),
    ([, fill]) => `--fill=${fill}`,
  )
  const { stdout } = uvar(PNG.sync.write(new PNG({ width: 3, height: 2 })), "decode", png, "-", ...fills)
  expect(stdout).toMatch(/^header:\n {2}width: 3\n {2}height: 2\n/)
})

test("generate writes a file, and leaves it as it was if it refuses", () => {
  const written = (): string => readFileSync(join(folder, "out.ts"), "utf8")
  expect(uvar("", "generate", "rows.uvar", "--out", "out.ts", "--types-only").status).toBe(0)
  const before = written()
  expect([before.includes("export interface Row {"), before.includes("function")]).toEqual([true, false])
  const { status, stderr } = uvar("format main = ?rest", "generate", "-", "--out", "out.ts")
  expect([status, stderr, written()]).toEqual([1, expect.stringContaining("--fill"), before])
})
