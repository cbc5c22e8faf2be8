import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { scratchProject } from "../scratch.ts"
import { uvar } from "./support.ts"

const folder = scratchProject()

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

const IMPORTS = `import { call, take } from "uvar/codegen"
import { child, primitive } from "uvar/language"
import { baseType } from "uvar/solver"
`

const floats = file(
  "floats.mjs",
  `${IMPORTS}export const F32 = baseType("F32")
  export default {
    baseTypes: [F32],
    primitives: [primitive({ sort: "format", tag: "Float", doc: "", children: [], rule: (t, self) => t.equiv(self, F32) })],
    meanings: { format: { Float: () => call("float") } },
    helpers: { float: { run: (input) => input.data.getFloat32(take(input, 4)), source: "function float(input: Input) {}" } },
    types: { F32: () => "number" },
  }`,
)
const pi = file(
  "pi.mjs",
  `${IMPORTS}import floats, { F32 } from "./floats.mjs"
  const pi = primitive({ sort: "expr", tag: "Pi", doc: "", children: [], rule: (t, self) => t.equiv(self, F32) })
  export default [floats, { primitives: [pi] }]`,
)
const both = ["--extension", floats, "--extension", pi]
const SOURCE = "format main = { x <- float, y = (?y: F32) }\n"
const source = file("main.uvar", SOURCE)

test.each([
  [["check"], "main : {x: F32, y: F32}"],
  [["elaborate"], "Float : F32"],
  [["explain", "1:22"], "by Float"],
  [["holes"], "pi()"],
  [["fill"], "y = (x: F32)"],
  [["mask", "--prefix", "pi()"], "valid"],
  [["graph"], "F32"],
  [["decode", file("data", "@@\0\0"), "--fill", "y=x"], "x: 3\ny: 3"],
  [["generate", "--fill", "y=x"], "function float("],
])("%j reads an extended description", ([command, ...rest], shown) => {
  expect(uvar([command!, source, ...rest, ...both])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(shown),
  })
})

test("convert goes both ways", () => {
  const json = uvar(["convert", source, ...both]).stdout
  expect(uvar(["convert", "-", ...both], json).stdout).toBe(SOURCE)
  expect(uvar(["check", "-", ...both], json).status).toBe(0)
})

test("serve opens a hole in an extended description", () => {
  const bytes = Array.from({ length: 256 }, (_, byte) => `${Buffer.of(byte).toString("base64")} ${byte}\n`)
  const request = { op: "open", hole: { source: SOURCE }, prefix: "pi()" }
  const tokenizer = ["--tokenizer", file("bytes.tiktoken", bytes.join("")), "--eos", "256", "--size", "257"]
  const { stdout } = uvar(["serve", ...tokenizer, ...both], JSON.stringify(request))
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, canFinish: true })
})

const ruled = (children: string, rule: string): string =>
  `${IMPORTS}export default { primitives: [primitive({ sort: "format", tag: "New", doc: "", children: [${children}], rule: ${rule} })] }`

test.each([
  ["missing.mjs", undefined, /missing.mjs: there is no such file/],
  ["", undefined, /it is a folder/],
  ["throws.mjs", "\nthrow new Error('no')", /loading it threw Error: no, at .*throws.mjs:2:7/],
  ["broken.mjs", "export default {", /loading it threw SyntaxError/],
  ["text.uvar", "", /give a .js or .mjs module/],
  ["named.mjs", "export const primitives = []", /it has no default export/],
  ["function.mjs", "export default () => {}", /its default export is not an extension/],
  ["typo.mjs", "export default { primitive: [] }", /`primitive` is not a part.*`primitives`/],
  [
    "plain.mjs",
    "export default { primitives: [{ tag: 'New' }] }",
    /must be an array of what `primitive` gives/,
  ],
  ["faulty.mjs", ruled("child.expr('size')", "() => {}"), /faulty.mjs: .* never types the child `size`/],
  [
    "late.mjs",
    ruled("child.natural('n')", "(t, self, n) => n > 99 && n.no.such"),
    /an extension threw TypeError.*late.mjs:4:/,
  ],
])("the extension `%s` is refused in one line", (name, text, message) => {
  const path = text === undefined ? join(folder, name) : file(name, text)
  const { status, stderr } = uvar(["check", "-", "--extension", path], "format main = new(100)")
  expect({ status, lines: stderr.trim().split("\n") }).toEqual({
    status: 1,
    lines: [expect.stringMatching(message)],
  })
})
