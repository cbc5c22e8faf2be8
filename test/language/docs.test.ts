import { execFileSync } from "node:child_process"
import { readFileSync } from "node:fs"
import { builtinLanguage, type Primitive, type Sort } from "uvar/language"
import { expect, test } from "vitest"
import { codes } from "../../src/framework/codes.ts"
import { callName } from "../../src/framework/lexical.ts"
import { formatCodes } from "../../formats/review.ts"
import { usage } from "../../formats/syntax/parse-calls.ts"

const path = `${import.meta.dirname}/../../docs/language.md`
const page = readFileSync(path, "utf8")

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`
  return [head, head.map(() => "---"), ...rows].map(line).join("\n")
}

function describe({ doc, children }: Primitive): string {
  const choices = children.flatMap((child) => {
    if (child.form !== "data" || child.data.kind !== "choice") return []
    return [`\`${child.name}\` is one of ${[...child.data.options.keys()].map(callName).join(", ")}.`]
  })
  return [doc, ...choices].join(" ")
}

const hasOnlyOwnSyntax = ({ tag }: Primitive): boolean => tag === "Match" || tag === "Lambda"

const sections: Record<string, readonly Sort[]> = {
  "Format primitives": ["format"],
  "Expr primitives": ["expr", "lambda"],
  "Pattern primitives": ["pattern"],
  "Numeric primitives": ["num"],
  "Views, ways to read them, and dynamic formats": ["view", "viewFormat", "dynamic"],
}

const generated: Record<string, string> = {
  codes: table(
    ["Code", "Meaning"],
    Object.entries({ ...codes, ...formatCodes }).map(([code, meaning]) => [`\`${code}\``, meaning]),
  ),
  primitives: Object.entries(sections)
    .map(([title, sorts]) => {
      const primitives = sorts.flatMap((sort) => [...builtinLanguage.byTag[sort].values()])
      const rows = primitives.map((each) => [
        each.tag,
        hasOnlyOwnSyntax(each) ? "" : `\`${usage(each)}\``,
        describe(each),
      ])
      return `### ${title}\n\n${table(["Tag", "Call", "Meaning and type"], rows)}`
    })
    .join("\n\n"),
}

test("the tables are those of the declarations", async () => {
  const current = page.replace(
    /<!-- (codes|primitives) -->[^]*?(?=<!-- prettier-ignore-end)/g,
    (_, name: string) => `<!-- ${name} -->\n\n${generated[name]}\n\n`,
  )
  await expect(current).toMatchFileSnapshot(path)
})

test("the opening example prints what the page shows", () => {
  const [, input, output] = /```uvar\n([^]*?)```[^]*?```text\n([^]*?)```/.exec(page)!
  expect(
    execFileSync(process.execPath, ["dist/cli/main.js", "check", "-"], { input, encoding: "utf8" }),
  ).toBe(output)
})
