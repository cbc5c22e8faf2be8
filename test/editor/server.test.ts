import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import ts from "typescript"
import { afterAll, describe, expect, test } from "vitest"
import { TextDocument } from "vscode-languageserver-textdocument"
import { ROOT, scratchProject } from "../scratch.ts"
import { connect } from "./client.mjs"

const folder = scratchProject()
const uriOf = (name: string) => pathToFileURL(join(folder, name)).href
const { outputText } = ts.transpileModule(readFileSync(join(ROOT, "examples/query/language.ts"), "utf8"), {
  compilerOptions: { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext },
})
writeFileSync(join(folder, "query.mjs"), outputText)
const [formats, queries] = await Promise.all([connect(), connect(["--front-end", join(folder, "query.mjs")])])
afterAll(async () => expect(await Promise.all([formats.stop(), queries.stop()])).toEqual([0, 0]))

let count = 0
const POINT = "format point = { x <- u16be, y <- u16be }\n"
const format = (text: string) => formats.open(uriOf(`${count++}.uvar`), POINT + text)
const query = (text: string) => queries.open(uriOf(`${count++}.query`), text)
const opened = (text: string) => (/^format|^fn/.test(text) ? format(text) : query(text))
const WHOLE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } }

describe("diagnostics", () => {
  test("follow the edits, in UTF-16 columns and with CRLF", async () => {
    const file = format('format a = {\r\n  n <- u8, s = "😀", m = n + true }')
    const [error] = await file.diagnostics
    expect(error).toMatchObject({
      code: "type-mismatch",
      severity: 1,
      range: { start: { line: 2, character: 29 } },
    })
    expect(error.relatedInformation[0].location.uri).toBe(file.document.uri)
    expect(await file.replace("true", "1")).toEqual([])
  })

  test("see an import as it is in the editor, and on the disk once it is closed", async () => {
    writeFileSync(join(folder, "my lib.uvar"), "format size = u8")
    const main = format('import "my lib.uvar"\nformat a = { n <- size, m = n + 1u8 }')
    expect(await main.diagnostics).toEqual([])
    let next = main.nextDiagnostics()
    const lib = formats.open(uriOf("my lib.uvar"), "format size = u16be")
    expect(await next).toMatchObject([{ code: "type-mismatch" }])
    next = main.nextDiagnostics()
    expect(await lib.replace("u16be", "u9")).toMatchObject([{ code: "unknown-name" }])
    const [inherited] = await next
    expect(main.document.getText(inherited.range)).toBe('"my lib.uvar"')
    expect(inherited.relatedInformation[0].location.uri).toBe(lib.document.uri)
    next = main.nextDiagnostics()
    await lib.close()
    expect(await next).toEqual([])
  })

  test.each(["missing.uvar", "."])("say that %s cannot be imported", async (path) => {
    expect(await format(`import "${path}"`).diagnostics).toMatchObject([{ code: "import" }])
  })

  test("come for a text that is no file, and in a declared language", async () => {
    expect(await formats.open("untitled:1", "format a = u9").diagnostics).toHaveLength(1)
    expect(await query("sqrt(true)").diagnostics).toMatchObject([{ code: "type-mismatch" }])
  })
})

test.each([
  ["format a = { n <- u8, m = ▮n + 1 }", ["n : U8", "Why:", "line 2: u8"]],
  ["format a = { ▮p <- point }", ["p : point"]],
  ["format a = { let ▮p <- u8 }", ["p : U8"]],
  ["format ▮a(n: U8) = repeat_count(n, point)", ["a(n: U8) : [point]"]],
  ["format a = po▮int", ["point : {x: U16, y: U16}"]],
  ["format a = { n <- u8, m = n + ?▮h }", ["?h : U8", "In scope:", "n : U8"]],
  ['format a = compute(▮"```")', ['````uvar\n"```"']],
  ["let f = fn x => x * 1.5; ▮f(2)", ["f : (Int,) -> Float"]],
])("hover on %s", async (text, parts) => {
  const { contents } = await opened(text).ask("hover")
  for (const part of parts) expect(contents.value).toContain(part)
})

test.each([
  [
    "format a(k: U8) = { p <- point, n = p.x + ?h }",
    "format a(k: U8) = { p: point <- point, n: U16 = p.x + ?h: U16 }",
  ],
  ["users | where u => u.age > 1 and ?h", expect.stringMatching(/u: \{.* => u.age > 1 and \?h: Bool$/)],
])("inlay hints in %s", async (text, shown) => {
  const file = opened(text)
  const edits = (await file.ask("inlayHint", WHOLE)).map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: label,
  }))
  expect(TextDocument.applyEdits(file.document, edits).split("\n").at(-1)).toEqual(shown)
})

const FIELDS = "format a = {\n  count <- u8,\n  wide <- u16be,\n  ps <- repeat(point),\n"

test.each([
  [`${FIELDS}  m = wide + ▮\n}`, ["wide"], ["u8", "point"]],
  [`${FIELDS}  m = wide + ?h▮\n}`, ["wide"], ["u8"]],
  [`${FIELDS}  m = ps[0].▮\n}`, ["x", "y"], ["count"]],
  [`${FIELDS}  m = ps[count].▮y + 1,\n}`, ["x", "y"], ["count"]],
  [`${FIELDS}  m <- repeat_count(co▮\n  last <- u8,\n}`, ["count"], ["repeat", "last"]],
  [`${FIELDS}  m <- repeat_count(▮),\n}`, ["count"], ["repeat"]],
  [`${FIELDS}  m <- repeat_count(count, po▮`, ["a", "point"], ["count"]],
  [`${FIELDS}  m <- if ▮\n}`, ["count"], ["repeat"]],
  ["users | where u => u.▮", ["active"], ["users"]],
  ["let n = 1; sqrt(▮", ["n"], ["where"]],
])("completion in %j", async (text, first, absent) => {
  const items = await opened(text).ask("completion")
  const labels = items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1)).map(({ label }) => label)
  expect(labels.slice(0, first.length)).toEqual(first)
  for (const label of absent) expect(labels).not.toContain(label)
})

test.each([`${FIELDS}  // a co▮\n}`, `${FIELDS}  s = "a co▮"\n}`, "format ▮"])(
  "no completion in %j",
  async (text) => {
    expect(await opened(text).ask("completion")).toEqual([])
  },
)

test.each(["format a = { n <- u8, m = n * ?h }", "let n = 2.5; sqrt(?h)"])(
  "each action fills the hole in %s",
  async (text) => {
    const file = opened(text)
    const actions = await file.ask("codeAction", { ...WHOLE, context: { diagnostics: [] } })
    expect(actions[0].title).toBe("Fill ?h with n")
    for (const { edit } of actions) {
      const filled = TextDocument.applyEdits(file.document, edit.changes[file.document.uri])
      expect(filled).not.toContain("?")
      expect(await opened(filled.replace(POINT, "")).diagnostics).toEqual([])
    }
  },
)

test.each([
  "format a = { n <- u8, q <- { «n» <- u16be, m = ▮n } }",
  "format a(«size») = slice(size▮, u8)",
  "format a = { n <- u8, m = match n { 0 => 1, «k» => ▮k } }",
  "format a = where(u8, «b» => ▮b > 1)",
  "format a = { «`a b`» <- u8, m = ▮`a b` }",
  "format a = ▮b(u8)\nformat «b»(format item) = repeat(item)",
  "let x = 1; let «f» = fn f => f; ▮f(x)",
])("go to definition in %s", async (marked) => {
  const file = opened(marked.replace(/[«»]/g, ""))
  const { range } = await file.ask("definition")
  const edits = [{ range, newText: `«${file.document.getText(range)}»` }]
  expect(TextDocument.applyEdits(file.document, edits).replace(POINT, "")).toBe(marked.replace("▮", ""))
})

test("go to a definition in an imported file", async () => {
  writeFileSync(join(folder, "other.uvar"), "\nformat size = u8")
  expect(await format('import "other.uvar"\nformat a = ▮size').ask("definition")).toEqual({
    uri: uriOf("other.uvar"),
    range: { start: { line: 1, character: 7 }, end: { line: 1, character: 11 } },
  })
})

test("document symbols", async () => {
  expect(await format("fn twice(n) = n * 2u8").ask("documentSymbol")).toMatchObject([
    { name: "point", children: [{ name: "x", detail: "U16" }, { name: "y" }] },
    { name: "twice", children: [{ name: "n", detail: "U8" }] },
  ])
  expect(await query("let n = 1; n").ask("documentSymbol")).toMatchObject([{ name: "n", detail: "Int" }])
})

test("bad messages do not stop the server", async () => {
  const { connection, child } = formats
  const file = format("format a = ▮u8")
  await expect(connection.sendRequest("no/such")).rejects.toMatchObject({ code: -32601 })
  await expect(connection.sendRequest("textDocument/hover", {})).rejects.toThrow()
  expect(await file.ask("hover", { textDocument: { uri: "file:///closed.uvar" } })).toBeNull()
  expect(await file.ask("hover", { position: { line: 1e9, character: -4 } })).toBeNull()
  await connection.sendNotification("textDocument/didOpen", { textDocument: { uri: 3, text: null } })
  await connection.sendNotification("textDocument/didChange", {
    textDocument: { uri: "file:///closed.uvar" },
  })
  child.stdin.write("Content-Length: 5\r\n\r\n{oops")
  expect(await format("format a = " + "(".repeat(30_000)).diagnostics).toMatchObject([{ code: "syntax" }])
  expect((await file.ask("hover")).contents.value).toContain("U8")
})

test("the server ends when its client goes", async () => {
  const { child, exited } = await connect()
  child.stdin.end()
  expect(await exited).toBe(1)
})
