import type { Source } from "../../src/diagnostics/index.ts"
import { checkText, type TypedForest, type TypedTree } from "../../src/grammar/index.ts"
import { LimitError } from "../../src/grammar/limits.ts"
import { InputError, UsageError } from "../errors.ts"
import { readGrammar } from "../grammar.ts"
import { readSource } from "../input.ts"
import { indentation, listed } from "../output.ts"
import { type OutputOptions, report } from "../report.ts"
import { boundNames, type SubjectOptions } from "../subject.ts"

interface GrammarCheckOptions extends OutputOptions, Pick<SubjectOptions, "bind" | "start"> {
  readonly file?: string
  readonly tree?: boolean
}

function* treeLines(root: TypedTree, text: string): Iterable<string> {
  const pending = [{ tree: root, depth: 0 }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { symbol, rule, binding, type, status, start, end, children } = next.tree
    const { depth } = next
    yield [
      indentation(depth),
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
  if (text !== undefined && file !== undefined) throw new UsageError("give a text or --file, but not both")
  if (path === "-" && file === "-")
    throw new UsageError("standard input cannot be both the grammar and the text")
  if (file !== undefined) return readSource(file)
  return text === undefined ? undefined : { name: "<text>", text }
}

/** `uvar grammar check`: what is wrong with a grammar, and how a text stands under it. Only `invalid` is an error. */
export async function run(
  path: string,
  text: string | undefined,
  options: GrammarCheckOptions,
): Promise<number> {
  const context = boundNames(options.bind)
  const source = sourceOf(path, text, options.file)
  if (options.tree && !source) throw new UsageError("--tree needs a text")
  const grammar = readGrammar(path, options.start)
  const { start, diagnostics } = grammar
  if (!source)
    return report(options, { diagnostics, fields: () => ({ start }), lines: () => listed("start", [start]) })

  const forest = checkText(grammar, source.text, { context, name: source.name })
  const { status, types, diagnostic } = forest
  const completion = status === "partial" ? forest.completion() : undefined
  const expected = status === "partial" ? forest.expected() : undefined
  const tree = options.tree ? firstTree(forest) : undefined
  return report(options, {
    diagnostics: diagnostics.concat(diagnostic ?? []),
    fields: () => ({ start, status, types, completion, expected, tree }),
    *lines() {
      yield* listed("status", [status])
      if (types.length > 0) yield* listed("type", types)
      if (completion !== undefined) yield* listed("completion", [JSON.stringify(completion)])
      if (expected) yield* listed("next", [expected.join(" ")])
      if (tree) yield* treeLines(tree, source.text)
    },
  })
}
