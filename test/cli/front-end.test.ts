import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript"
import { expect, test } from "vitest"
import { ROOT, scratchProject } from "../scratch.ts"
import { tokenizerPath, uvar, uvarJson } from "./support.ts"

const folder = scratchProject()

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

const { outputText } = ts.transpileModule(readFileSync(join(ROOT, "examples/query/language.ts"), "utf8"), {
  compilerOptions: { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext },
})
const frontEnd = ["--front-end", file("query.mjs", outputText)]
const SOURCE = "users | where u => ?adult | select u => sqrt(u.age)\n"
const source = file("main.query", SOURCE)

test("check gives the program's type and each hole's goal", () => {
  expect(uvarJson(["check", source, ...frontEnd])).toMatchObject({
    ok: true,
    definitions: [{ type: "Table<Float>" }],
    holes: [{ name: "adult", type: "Bool" }],
  })
})

test("an error is located, and exits with 1", () => {
  const { status, stderr } = uvar(["check", "-", ...frontEnd], "users | select u => u.nmae")
  expect(status).toBe(1)
  expect(stderr).toContain("did you mean `name`?")
})

test("elaborate shows coercions", () => {
  expect(JSON.stringify(uvarJson(["elaborate", source, ...frontEnd]))).toContain('"tag":"Coerce"')
})

test("explain gives the constraints behind a node", () => {
  expect(uvarJson(["explain", source, "1:20", ...frontEnd])).toMatchObject({
    ok: true,
    tag: "Hole",
    type: "Bool",
  })
})

test("holes, mask and graph know the hole's scope", () => {
  expect(uvarJson(["holes", source, ...frontEnd]).holes[0].suggestions).toContain("u.id < 0")
  expect(uvarJson(["mask", source, "--prefix", "u.a", ...frontEnd])).toMatchObject({ status: "partial" })
  expect(uvarJson(["mask", source, "--prefix", "u.x", ...frontEnd])).toMatchObject({ status: "invalid" })
  expect(uvarJson(["graph", source, ...frontEnd]).nodes).toContainEqual(
    expect.objectContaining({ type: "Bool", isGoal: true }),
  )
})

test("what fill writes checks, and has no holes", () => {
  const { text } = uvarJson(["fill", source, ...frontEnd])
  expect(uvarJson(["check", "-", ...frontEnd], text)).toMatchObject({ ok: true, holes: [] })
})

test("serve opens a hole of the language", () => {
  const request = { op: "open", hole: { source: SOURCE }, prefix: "u.age > 17.5" }
  const { stdout } = uvar(
    ["serve", "--tokenizer", tokenizerPath("llama2"), ...frontEnd],
    JSON.stringify(request),
  )
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, exact: true, canFinish: true })
})

test.each([
  ["export default 1", "its default export is not what `defineLanguage` gives"],
  ["export const language = 1", "it has no default export"],
  [
    `import { defineLanguage, sort } from "uvar/framework"
    const expr = sort("expr", "an expression")
    export default defineLanguage({ types: {}, primitives: [expr.define("Add", [expr("a"), "+", expr("b")], () => {})] })`,
    "`Add`",
  ],
])("a file that is no language is named (%#)", (text, message) => {
  const { stderr } = uvar(["check", source, "--front-end", file("bad.mjs", text)])
  expect(stderr).toContain("cannot use the front end")
  expect(stderr).toContain(message)
  expect(stderr).not.toContain("    at ")
})
