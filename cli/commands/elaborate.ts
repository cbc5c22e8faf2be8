import type { Analysis } from "../../elaborator/analysis.ts"
import { heldBy, subtreesOf, type TypedBase } from "../../elaborator/typed.ts"
import { type Child, mapSubtrees } from "../../src/framework/children.ts"
import { quoteLabel } from "../../src/framework/lexical.ts"
import type { Labelled, UType } from "../../src/solver/index.ts"
import { printDatum, printType } from "../../formats/syntax/print-data.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { readSource } from "../input.ts"
import { wellTypedProgram } from "../load.ts"
import { indentation } from "../output.ts"
import { type OutputOptions, report } from "../report.ts"
import { bindingsJson, fullType, namedType } from "../../elaborator/type-text.ts"

/** Every node shows a type, so its length is bounded to keep the output linear. */
const MAX_TYPE_LENGTH = 400

function describe(checked: Analysis, node: TypedBase): string {
  const nameOf = (index: number | string): string => checked.definitions[index as number]!.name
  const data = node.primitive.children.flatMap((child) => {
    const held = heldBy(node, child.name)
    if (child.form === "fields") return (held as Labelled<unknown>[]).map(({ label }) => quoteLabel(label))
    if (child.form !== "data" || held === child.fallback) return []
    // The data of a declared language are the texts that were written.
    if (child.samples)
      return typeof held === "boolean" ? (held ? child.name : []) : (held as string | string[])
    return printDatum(child.data, held, nameOf)
  })
  return `${[node.tag, ...data].join(" ")} : ${namedType(checked, node.type, MAX_TYPE_LENGTH)}`
}

function* outline(checked: Analysis, uvars: boolean): Iterable<string> {
  for (const { name, tree } of checked.definitions) {
    if (name !== "") yield `format ${quoteLabel(name)}`
    const pending: [TypedBase, number][] = [[tree, 0]]
    for (let next; (next = pending.pop());) {
      const [node, depth] = next
      for (const subtree of subtreesOf(node).reverse()) pending.push([subtree, depth + 1])
      yield `${name === "" ? "" : "  "}${indentation(depth)}${uvars ? `?${node.id} ` : ""}${describe(checked, node)}`
    }
  }
}

const treeJson = (checked: Analysis, node: TypedBase) => (): object => {
  const childJson = (child: Child): unknown => {
    const held = heldBy(node, child.name)
    if (child.form === "data" && child.data.kind === "type") return printType(held as UType)
    return mapSubtrees(child.form, held, (subtree: TypedBase) => treeJson(checked, subtree)) ?? null
  }
  const { id, sort, tag, type, primitive } = node
  const children = Object.fromEntries(primitive.children.map((child) => [child.name, childJson(child)]))
  return { id, sort, tag, type: namedType(checked, type, MAX_TYPE_LENGTH), ...children }
}

/** `uvar elaborate`: each definition's tree, with a type on every node. */
export async function run(
  file: string,
  options: OutputOptions & ExtensionOptions & { readonly uvars?: boolean },
): Promise<number> {
  const checked = await wellTypedProgram(readSource(file), options)
  return report(options, {
    diagnostics: checked.diagnostics,
    fields: () => ({
      definitions: checked.definitions.map(({ name, parameters, handles, type, tree }) => ({
        name,
        parameters: bindingsJson(checked, parameters),
        views: handles,
        type: fullType(checked, type),
        tree: treeJson(checked, tree),
      })),
    }),
    lines: () => outline(checked, options.uvars ?? false),
  })
}
