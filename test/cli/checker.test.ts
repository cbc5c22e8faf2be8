import { execSync, spawnSync } from "node:child_process"
import { lstatSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { decodeText } from "../../cli/encoding.ts"
import { paintFor } from "../../cli/output.ts"
import { scratchFolder } from "../scratch.ts"
import { MAIN } from "./support.ts"

const folder = scratchFolder()

const uvar = (args: string, input = "") =>
  spawnSync(process.execPath, [MAIN, ...args.split(" ")], { input, cwd: folder, encoding: "utf8" })
const save = (name: string, contents: string | Uint8Array): void =>
  writeFileSync(join(folder, name), contents)

const sample = "format point = { x <- u8 }\nformat main = { p <- point, rest <- slice(?size, u8) }\n"

test("check names a definition's type by the definition, and with --json writes it in full", () => {
  expect(uvar("check -", sample)).toMatchObject({
    status: 0,
    stdout: "point : {x: U8}\nmain : {p: point, rest: U8}\n?size : U8 | U16 | U32 | U64\n",
  })
  expect(JSON.parse(uvar("check - --json", sample).stdout)).toEqual({
    version: 1,
    ok: true,
    definitions: [
      { name: "point", type: "{x: U8}" },
      { name: "main", type: "{p: {x: U8}, rest: U8}" },
    ],
    holes: [{ name: "size", type: "U8 | U16 | U32 | U64", bindings: [{ name: "p", type: "{x: U8}" }] }],
    diagnostics: [],
  })
})

test("errors give exit code 1, and with --json nothing but JSON", () => {
  const { status, stdout, stderr } = uvar("check - --json", "format main =\n  maybe(1, u8)")
  expect([status, stderr]).toEqual([1, ""])
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { severity: "error", code: "type-mismatch", line: 2, column: 9 },
  ])
})

test("elaborate shows each node's number and type", () => {
  const text = "format main = #A(pos)"
  expect(uvar("elaborate - --uvars", text).stdout).toBe(
    "format main\n  ?0 Variant A : main\n    ?1 Pos : U64\n",
  )
  const { tree } = JSON.parse(uvar("elaborate - --json", text).stdout).definitions[0]
  expect(tree).toMatchObject({ id: 0, label: "A", payload: { id: 1, tag: "Pos", type: "U64" } })
})

test("explain follows the constraints from the node at a position", () => {
  expect(uvar("explain - 1:29", "format f(n: U8) = compute(n + 1)").stdout).toMatchInlineSnapshot(`
    "?1 Arith n + 1 : U8
      ?1 = ?2   by Arith      <stdin>:1:27  n + 1
      ?2 = ?5   by Var        <stdin>:1:27  n
      ?5 is U8  by parameter  <stdin>:1:10  n: U8
    "
  `)
})

test("convert goes both ways, and leaves its output file alone if it fails", () => {
  expect(uvar("convert - --out out.JSON", sample).status).toBe(0)
  expect(uvar("convert out.JSON").stdout).toBe(sample.replace("\n", "\n\n"))
  const before = readFileSync(join(folder, "out.JSON"), "utf8")
  expect(uvar("convert - --out out.JSON", "format main = (").status).toBe(1)
  expect(readFileSync(join(folder, "out.JSON"), "utf8")).toBe(before)
})

test("--out writes through a link and keeps the file's mode, and `-` is standard output", () => {
  const [target, link] = [join(folder, "target.uvar"), join(folder, "link.uvar")]
  writeFileSync(target, "", { mode: 0o600 })
  symlinkSync(target, link)
  uvar("convert - --to text --out link.uvar", "format main = u8")
  expect([
    readFileSync(target, "utf8"),
    statSync(target).mode & 0o777,
    lstatSync(link).isSymbolicLink(),
  ]).toEqual(["format main = u8\n", 0o600, true])
  expect(uvar("convert - --to text --out -", "format main = u8").stdout).toBe("format main = u8\n")
})

test("imports are relative to their file, and two paths to one file are one import", () => {
  mkdirSync(join(folder, "lib"))
  save("lib/a.uvar", 'import "../b.uvar" format a = b')
  save("b.uvar", "format b = u8")
  save("main.uvar", `import "lib/a.uvar" import "${folder}/b.uvar" format main = (a, b)`)
  expect(uvar("check main.uvar").stdout).toBe("b : U8\na : U8\nmain : (U8, U8)\n")
})

test.each([
  ["check absent.uvar", 1, "there is no such file"],
  ["check .", 1, "it is a folder"],
  ["check binary.uvar", 1, "it is not text"],
  ["convert - --out absent/out.json", 1, "there is no such folder"],
  ["convert - --out binary.uvar/out.json", 1, "there is no such folder"],
  ["convert - --out .", 1, "cannot write .: it is a folder"],
  ["check - --\x1b[2J", 2, "unknown option '--\\"],
  ["explain - here", 2, "is not LINE:COLUMN"],
  ["explain - 9:9", 2, "there is no node at 9:9"],
  ["check", 2, "missing required argument"],
  ["chekc x", 2, "Did you mean check?"],
])("%s exits with %i", (args, status, message) => {
  save("binary.uvar", Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0x0d))
  expect(uvar(args, sample)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) })
})

test("a closed pipe is no error", () => {
  save("long.uvar", `format main = (${"u32be, ".repeat(3000)})`)
  expect(
    execSync(`("${process.execPath}" "${MAIN}" elaborate long.uvar | head -n 1) 2>&1`, {
      cwd: folder,
    }).toString(),
  ).toBe("format main\n")
})

const text = "a // é\nb"
const utf16 = (content: string): Buffer => Buffer.from(content, "utf16le")

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16 LE", utf16(`\ufeff${text}`)],
  ["UTF-16 BE", utf16(`\ufeff${text}`).swap16()],
  ["UTF-16 without a mark", utf16(text)],
  ["Windows-1252", Buffer.from(text, "latin1")],
  ["CRLF", Buffer.from(text.replace("\n", "\r\n"))],
  ["CR", Buffer.from(text.replace("\n", "\r"))],
])("text is decoded from %s", (_, bytes) => expect(decodeText(bytes)).toBe(text))

test("colour is for a terminal, without NO_COLOR", () => {
  const painted = (isTTY: boolean, env: NodeJS.ProcessEnv): boolean =>
    paintFor({ isTTY }, env)("error", "x") !== "x"
  expect([painted(true, {}), painted(false, {}), painted(true, { NO_COLOR: "1" })]).toEqual([
    true,
    false,
    false,
  ])
})

test("a guessed code page is reported, unless only a comment depends on it", () => {
  const guessedLines = (source: string) => {
    const lines: number[] = []
    decodeText(Buffer.from(source, "latin1"), (line) => lines.push(line))
    return lines
  }
  expect(["// café\nformat a = u8", "\nformat café = u8"].map(guessedLines)).toEqual([[], [2]])
})

test("JSON may be spaced with no-break spaces, and keeps those in its strings", () => {
  expect(JSON.parse(decodeText(Buffer.from('{\u00a0"a\\"":\u00a0"b\u00a0c"}'))!)).toEqual({
    'a"': "b\u00a0c",
  })
})
