import type { Diagnostic, Source } from "../../src/diagnostics/index.ts"
import { checkText, type TypedForest, type TypedTree } from "../../src/grammar/index.ts"
import { LimitError } from "../../src/grammar/limits.ts"
import { readGrammar } from "../grammar.ts"
import { InputError, readSource } from "../input.ts"
import {
  diagnosticJson,
  listed,
  type OutputOptions,
  printDiagnostics,
  printJson,
  printLines,
} from "../output.ts"
import { boundNames, type SubjectOptions } from "../subject.ts"

interface GrammarCheckOptions extends OutputOptions, Pick<SubjectOptions, "bind" | "start"> {
  readonly file?: string
  readonly tree?: boolean
}

/** Deeper nodes are numbered and not indented further, or a long list would print in quadratic space. */
const MAX_INDENT = 40

function* treeLines(root: TypedTree, text: string): Iterable<string> {
  const pending = [{ tree: root, depth: 0 }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { symbol, rule, binding, type, status, start, end, children } = next.tree
    const { depth } = next
    yield [
      "  ".repeat(Math.min(depth, MAX_INDENT)) + (depth > MAX_INDENT ? `(${depth}) ` : ""),
      symbol + (rule ? `(${rule})` : "") + (binding ? `[${binding}]` : ""),
      symbol.startsWith("/") ? ` ${JSON.stringify(text.slice(start, end))}` : "",
      type === undefined ? "" : ` : ${type}`,
      status === "valid" ? "" : `  (${status})`,
    ].join("")
    for (const tree of children.toReversed()) pending.push({ tree, depth: depth + 1 })
  }
}

function firstTree(forest: TypedForest): TypedTree | undefined {
  try {
    const [tree] = forest.trees()
    return tree
  } catch (error) {
    throw error instanceof LimitError ? new InputError(error.message) : error
  }
}

function sourceOf(path: string, text: string | undefined, file: string | undefined): Source | undefined {
  if (text !== undefined && file !== undefined) throw new InputError("give a text or --file, but not both", 2)
  if (path === "-" && file === "-")
    throw new InputError("standard input cannot be both the grammar and the text", 2)
  if (file !== undefined) return readSource(file)
  return text === undefined ? undefined : { name: "<text>", text }
}

/** `uvar grammar check`: what is wrong with a grammar, and how a text stands under it. Only `invalid` is an error. */
export async function run(
  path: string,
  text: string | undefined,
  options: GrammarCheckOptions,
): Promise<number> {
  function finish(diagnostics: readonly Diagnostic[], facts: object, lines: () => Iterable<string>): number {
    const ok = diagnostics.every(({ severity }) => severity !== "error")
    if (options.json) printJson({ ok, ...facts, diagnostics: diagnostics.map(diagnosticJson) })
    else {
      printDiagnostics(diagnostics)
      printLines(lines())
    }
    return ok ? 0 : 1
  }

  const context = boundNames(options.bind)
  const source = sourceOf(path, text, options.file)
  if (options.tree && !source) throw new InputError("--tree needs a text", 2)
  const grammar = readGrammar(path, options.start)
  if (Array.isArray(grammar)) return finish(grammar, {}, () => [])
  const { start } = grammar
  if (!source) return finish(grammar.diagnostics, { start }, () => listed("start", [start]))

  const forest = checkText(grammar, source.text, { context, name: source.name })
  const { status, types, diagnostic } = forest
  const completion = status === "partial" ? forest.completion() : undefined
  const expected = status === "partial" ? forest.expected() : undefined
  const tree = options.tree ? firstTree(forest) : undefined
  const facts = { start, status, types, completion, expected, tree }
  return finish(grammar.diagnostics.concat(diagnostic ?? []), facts, function* () {
    yield* listed("status", [status])
    if (types.length > 0) yield* listed("type", types)
    if (completion !== undefined) yield* listed("completion", [JSON.stringify(completion)])
    if (expected) yield* listed("next", [expected.join(" ")])
    if (tree) yield* treeLines(tree, source.text)
  })
}
