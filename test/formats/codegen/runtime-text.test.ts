import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { builtinText, keptNames } from "../../../formats/codegen/builtins.ts"

const root = `${import.meta.dirname}/../../../formats/codegen`
const read = (path: string): string => readFileSync(`${root}/${path}`, "utf8")

/** Each declaration of a file with its doc comment, under its name. */
function declarationsOf(file: string): [string, string][] {
  const [, ...declarations] = read(file).split(/^(?=\/\*\*)/m)
  return declarations.map((text) => [
    /^export \w+ (\w+)/m.exec(text)![1]!,
    text.replace(/^export |^ *\/\*\* @internal \*\/\n|@internal /gm, "").trim(),
  ])
}

test.each(["runtime", "library"])("generated modules get the text of the helpers in %s/", async (folder) => {
  const files = Array.from(
    read(`${folder}/index.ts`).matchAll(/from "(.*)"/g),
    ([, file]) => `${folder}/${file}`,
  )
  const lines = [
    `// Made from ${folder}/ by \`npx vitest run test/formats/codegen/runtime-text.test.ts -u\`. Do not edit.`,
    "",
    "/** The TypeScript of each helper. A library cannot read its own sources, and its build has no types. */",
    "// prettier-ignore",
    `export const ${folder}Text: ReadonlyMap<string, string> = new Map([`,
    ...files.flatMap(declarationsOf).map((entry) => `  ${JSON.stringify(entry)},`),
    "])",
  ]
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(`${root}/${folder}-text.ts`)
})

test("a helper that a module may rename shares its name with no property or parameter", () => {
  const code = [...builtinText.values()].join("\n").replace(/\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"/g, "")
  const keys = Array.from(code.matchAll(/(\w+)\??:/g), ([, key]) => key!)
  expect(keys.filter((key) => builtinText.has(key) && !keptNames.has(key))).toEqual([])
})
