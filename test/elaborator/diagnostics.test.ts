import { readdirSync, readFileSync } from "node:fs"
import { check, checkModule, type Diagnostic, readDoodleModule, renderDiagnostic } from "uvar"
import { expect, test } from "vitest"
import { formatCodes } from "../../formats/review.ts"
import { codes } from "../../src/framework/codes.ts"

// A new test is a new source in this folder. `vitest -u` writes its snapshot, to be reviewed as a user would read it.
const folder = `${import.meta.dirname}/fixtures/fail`
const files = readdirSync(folder).filter((name) => !name.endsWith(".txt"))
const source = (name: string) => ({ name, text: readFileSync(`${folder}/${name}`, "utf8") })

function diagnosticsOf(name: string): readonly Diagnostic[] {
  const { text } = source(name)
  const resolve = (path: string) => (files.includes(path) ? source(path) : new Error(`there is no ${path}`))
  if (name.endsWith(".uvar")) return check(text, { name, resolve }).diagnostics
  const read = readDoodleModule(text, { name })
  return read._tag === "Success" ? checkModule(read.success).diagnostics : [read.failure]
}

/** Of a long list, the snapshot keeps the end. */
const KEPT = 20

test.each(files)("%s", async (name) => {
  const rendered = diagnosticsOf(name).map((diagnostic) => `${renderDiagnostic(diagnostic)}\n`)
  await expect(rendered.slice(rendered.length > KEPT ? -2 : 0).join("\n")).toMatchFileSnapshot(
    `${folder}/${name}.txt`,
  )
})

test("the sources cover every code", () => {
  const seen = new Set(files.flatMap((name) => diagnosticsOf(name).map(({ code }) => code)))
  expect([...seen].sort()).toEqual(Object.keys({ ...codes, ...formatCodes }).sort())
})
