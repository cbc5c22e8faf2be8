// Pieces of real files that a model is to write again.
// A cut has its file's text, the piece's span, and the constraint on it as `uvar serve` takes that.
import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import ts from "typescript"
import { cutPieces } from "../masks/pieces.mjs"

export const TSCONFIG = fileURLToPath(new URL("../../tsconfig.json", import.meta.url))

/** Formats, expressions and patterns of the example descriptions, in a random order. */
export function descriptionCuts(chance, count) {
  return cutPieces(chance, count).flatMap(({ scope: { file, start, end }, text: written }) => {
    const text = readFileSync(new URL(`../../examples/${file}`, import.meta.url), "utf8")
    // A server reads no imports.
    if (/^import /m.test(text)) return []
    const hole = { source: `${text.slice(0, start)}?piece${text.slice(end)}`, name: "piece" }
    return { text, start, end, written, constraint: { hole } }
  })
}

/** Arguments, results and initializers of this repository's TypeScript, in a random order. */
export function typeScriptCuts(chance) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} }
  const cuts = []
  for (const file of ts.getParsedCommandLineOfConfigFile(TSCONFIG, undefined, host).fileNames) {
    const text = ts.sys.readFile(file)
    const visit = (node) => {
      const { parent, end } = node
      const isValue =
        ts.isReturnStatement(parent) || parent.initializer === node || parent.arguments?.includes(node)
      const start = node.getStart()
      if (isValue && ts.isExpression(node) && !ts.isSpreadElement(node))
        cuts.push({ text, start, end, constraint: { place: { file, start, end } } })
      node.forEachChild(visit)
    }
    ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true).forEachChild(visit)
  }
  return chance.shuffled(cuts)
}
