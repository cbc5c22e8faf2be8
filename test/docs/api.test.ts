// What is exported is a promise. A change to it shows here, and `npx vitest run test/docs/api -u` records it.
import { readFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript"
import { expect, test } from "vitest"
import { uvar } from "../cli/support.ts"
import { ROOT } from "../scratch.ts"

const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"))
const entries = Object.entries<{ types?: string }>(exports).flatMap(([path, { types }]) =>
  types ? [{ name: `uvar${path.slice(1)}`, file: join(ROOT, types) }] : [],
)

test("the library's exports are those of the report", async () => {
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, skipLibCheck: true },
  )
  const checker = program.getTypeChecker()
  const printer = ts.createPrinter({ removeComments: true })
  const print = (node: ts.Node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
  const sections = entries.map(({ name, file }) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
    const declarations = exported
      .toSorted((left, right) => (left.name < right.name ? -1 : 1))
      .flatMap(
        (symbol) =>
          (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations!,
      )
      .map((node) =>
        ts.isVariableDeclaration(node)
          ? `const ${print(node)}`
          : print(node).replace(/^(export )?(declare )?/, ""),
      )
    return `// ${name}\n\n${declarations.join("\n").replace(/^ +private .*\n/gm, "")}\n`
  })
  await expect(sections.join("\n")).toMatchFileSnapshot(join(ROOT, "api/library.txt"))
})

test("the commands and their flags are those of the report", async () => {
  const helpOf = (command: string[]): string[] => {
    const help = uvar([...command, "--help"]).stdout
    const subcommands = Array.from(
      help.split("Commands:")[1]?.matchAll(/^ {2}(?!help)(\w+)/gm) ?? [],
      ([, name]) => name!,
    )
    return [help, ...subcommands.flatMap((name) => helpOf([...command, name]))]
  }
  await expect(helpOf([]).join("\n")).toMatchFileSnapshot(join(ROOT, "api/commands.txt"))
})
