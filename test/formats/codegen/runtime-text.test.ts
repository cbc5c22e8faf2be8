import { readFileSync } from "node:fs"
import { expect, test } from "vitest"

const folder = `${import.meta.dirname}/../../../formats/codegen`
const read = (name: string): string => readFileSync(`${folder}/runtime/${name}`, "utf8")

/** Each declaration of a file with its doc comment, under its name. */
function declarationsOf(file: string): [string, string][] {
  const [, ...declarations] = read(file).split(/^(?=\/\*\*)/m)
  return declarations.map((text) => [
    /^export \w+ (\w+)/m.exec(text)![1]!,
    text.replace(/^export |^ *\/\*\* @internal \*\/\n|@internal /gm, "").trim(),
  ])
}

test("the text that generated modules get is that of the helpers that the interpreter calls", async () => {
  const files = Array.from(read("index.ts").matchAll(/from "(.*)"/g), ([, file]) => file!)
  const lines = [
    "// Made from runtime/ by `npx vitest run test/formats/codegen/runtime-text.test.ts -u`. Do not edit.",
    "",
    "/** The TypeScript of each helper. A library cannot read its own sources, and its build has no types. */",
    "// prettier-ignore",
    "export const runtimeText: ReadonlyMap<string, string> = new Map([",
    ...files.flatMap(declarationsOf).map((entry) => `  ${JSON.stringify(entry)},`),
    "])",
  ]
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(`${folder}/runtime-text.ts`)
})
