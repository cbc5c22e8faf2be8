import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import * as Result from "effect/Result"
import { statusOf } from "uvar/mask"
import { openProject, ProjectError } from "uvar/typescript"
import { describe, expect, test } from "vitest"
import { tokenizerPath, uvar, uvarJson } from "../cli/support.ts"
import { folderWith, OPTIONS } from "./support.ts"

const SMALL = { ...OPTIONS, lib: ["es5"] }
const SOURCE = 'export function size(name: string): number {\n  return "?size" as never\n}\n'
const spanOf = (file: string, text: string, part: string) => ({
  file,
  start: text.indexOf(part),
  end: text.indexOf(part) + part.length,
})

describe("a project", () => {
  const FAULTY = `import { gone } from "./gone"
const wrong: number = "one"
export function f(name: string, other: gone): number { return Math.max(missing, 0) }
export function g(name: string) { const size: number = name.length; const count = 1; return size + count }
export default 1 + 2
`
  const folder = folderWith({
    "tsconfig.json": { compilerOptions: SMALL, include: ["src"] },
    "src/a.ts": SOURCE,
    "src/faulty.ts": FAULTY,
    "outside.ts": SOURCE,
  })
  const project = Result.getOrThrow(openProject(join(folder, "tsconfig.json")))
  const [file, faulty] = [join(folder, "src/a.ts"), join(folder, "src/faulty.ts")]

  test("checks a text in place, and locates its errors", () => {
    const [hole] = project.holesIn(file)
    expect(project.check(hole!, "name.length")).toEqual([])
    expect(project.check(hole!, "name.size")).toMatchObject([
      { code: "TS2339", span: { start: hole!.start + 5 } },
    ])
    expect(project.check(hole!, "name")).toMatchObject([{ code: "TS2322" }])
  })

  test("does not blame a text for the file's other errors, and says when they matter", () => {
    const span = spanOf(faulty, FAULTY, "0")
    expect(project.check(span, "name.length")).toEqual([])
    expect(statusOf(project.recognizerAt(span), "other.anything.goes")).toBe("valid")
    expect(project.recognizerAt(span).exact).toBe(false)
    expect(project.recognizerAt(spanOf(faulty, FAULTY, "name.length")).exact).toBe(true)
    expect(statusOf(project.recognizerAt(spanOf(faulty, FAULTY, "1 + 2")), "{ wrong }")).toBe("valid")
  })

  test("finds an error that a text causes further on", () => {
    const start = FAULTY.indexOf("count = 1") + "count = ".length
    expect(project.check({ file: faulty, start, end: start + 1 }, "{}")).toMatchObject([{ code: "TS2365" }])
  })

  test.each(["", "name.(", "wrong + 1"])("ignores %j in the span of an unsaved text", (present) => {
    const text = `export function size(name: string, more: number): number {\n  return (${present})\n}\n`
    project.setText(file, text)
    const start = text.indexOf("return (") + "return (".length
    expect(statusOf(project.recognizerAt({ file, start, end: start + present.length }), "more")).toBe("valid")
    project.setText(file, undefined)
    expect([project.textOf(file), readFileSync(file, "utf8")]).toEqual([SOURCE, SOURCE])
  })

  test("sees that a file has changed on the disk", () => {
    writeFileSync(file, `\n${SOURCE}`)
    expect(project.holesIn(file)[0]!.start).toBe(SOURCE.indexOf('"?') + 1)
    writeFileSync(file, SOURCE)
  })

  test.each([
    [() => spanOf(join(folder, "outside.ts"), SOURCE, "name"), "is not in the project"],
    [() => spanOf(join(folder, "tsconfig.json"), "", ""), "is no TypeScript source file"],
    [() => spanOf(file, SOURCE, "name"), "a.ts:1:22: this span is no expression"],
    [() => spanOf(file, SOURCE, "string"), "this span is no expression"],
    [() => spanOf(file, SOURCE, "function size"), "this span is no expression"],
    [() => ({ file, start: 5, end: 5000 }), "no span from 5 to 5000"],
  ])("refuses a place that it does not have (%#)", (span, message) => {
    expect(() => project.recognizerAt(span())).toThrow(ProjectError)
    expect(() => project.recognizerAt(span())).toThrow(message)
  })
})

describe("a tsconfig", () => {
  const use = 'import { count } from "../core/count"\nexport const n: number = "?n" as never\n'
  const solution = folderWith({
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "app/tsconfig.json": { compilerOptions: SMALL, references: [{ path: "../core" }] },
    "app/use.ts": use,
    "core/tsconfig.json": { compilerOptions: { ...SMALL, composite: true, outDir: "out" } },
    "core/count.ts": SOURCE.replace("size", "count"),
  })
  const bad = folderWith({
    "tsconfig.json": '{ "compilerOptions": { "strct": true } }',
    "cut.json": "{ [",
    "a.ts": "",
  })

  test("may refer to projects that are not built", () => {
    const project = Result.getOrThrow(openProject(solution))
    const [inApp, inCore] = ["app/use.ts", "core/count.ts"].map(
      (name) => project.holesIn(join(solution, name))[0]!,
    )
    expect(["count('a')", "count(1)"].map((text) => statusOf(project.recognizerAt(inApp!), text))).toEqual([
      "valid",
      "invalid",
    ])
    expect(project.check(inApp!, "count('a')")).toEqual([])
    expect(statusOf(project.recognizerAt(inCore!), "name")).toBe("partial")
  })

  test.each([
    ["tsconfig.json", /tsconfig.json:1:24: Unknown compiler option 'strct'/],
    ["cut.json", /cut.json:1:/],
    ["absent.json", /absent.json/],
  ])("that is bad is refused: %s", (name, message) => {
    expect(openProject(join(bad, name))).toMatchObject({
      failure: { message: expect.stringMatching(message) },
    })
  })
})

describe("the command", () => {
  const TWO = `${SOURCE}export function twice(n: number): number { throw "?twice" }\n`
  const folder = folderWith({
    "tsconfig.json": { compilerOptions: SMALL },
    "a.ts": TWO,
    "hard.ts": 'export const make = (): { id: symbol } => "?hard" as never\n',
  })
  const file = join(folder, "a.ts")

  test("lists holes, and masks one", () => {
    expect(uvarJson(["holes", file]).holes).toMatchObject([
      {
        name: "size",
        sort: "expression",
        line: 2,
        type: "number",
        bindings: [{ name: "name", type: "string" }],
      },
      { name: "twice", sort: "body", suggestions: expect.arrayContaining(["{ return n }"]) },
    ])
    expect(uvarJson(["mask", file, "--hole", "size", "--prefix", "name.len"])).toMatchObject({
      status: "partial",
      completion: "gth",
    })
  })

  test("fills with text that compiles, and changes no file", () => {
    expect(uvar(["fill", file]).stdout).toBe(
      TWO.replace('"?size" as never', "name.length").replace('throw "?twice"', "return n"),
    )
    expect(readFileSync(file, "utf8")).toBe(TWO)
    expect(uvar(["fill", join(folder, "hard.ts")])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("found nothing that compiles"),
    })
  })

  test("serves places of its project, and of no other", () => {
    const text = TWO.replace("name: string", "word: string")
    const requests = [
      { op: "open", place: { ...spanOf(file, TWO, '"?size" as never'), text }, prefix: "word.length" },
      { op: "open", place: { file: join(folder, "../other.ts"), start: 0, end: 1, text: "1" } },
    ]
    const args = ["serve", "--tokenizer", tokenizerPath("llama2"), "--project", folder]
    const { stdout } = uvar(args, requests.map((each) => JSON.stringify(each)).join("\n"))
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { ok: true, exact: true, canFinish: true },
      { ok: false, error: expect.stringContaining("is not in the project") },
    ])
  })
})
