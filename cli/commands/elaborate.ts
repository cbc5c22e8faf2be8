import type { Checked } from "../../formats/check.ts"
import { heldBy, subtreesOf, type TypedBase } from "../../elaborator/typed.ts"
import { mapSubtrees } from "../../src/framework/children.ts"
import type { Child } from "../../formats/language.ts"
import { quoteLabel } from "../../src/framework/lexical.ts"
import type { Labelled, UType } from "../../src/solver/index.ts"
import { printDatum, printType } from "../../formats/syntax/print-data.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { readSource } from "../input.ts"
import { wellTyped } from "../load.ts"
import { indentation } from "../output.ts"
import { type OutputOptions, report } from "../report.ts"
import { bindingsJson, fullType, namedType } from "../types.ts"

/** Every node shows a type, so its length is bounded to keep the output linear. */
const MAX_TYPE_LENGTH = 400

function describe(checked: Checked, node: TypedBase): string {
  const nameOf = (index: number | string): string => checked.definitions[index as number]!.name
  const data = node.primitive.children.flatMap((child) => {
    const held = heldBy(node, child.name)
    if (child.form === "fields") return (held as Labelled<unknown>[]).map(({ label }) => quoteLabel(label))
    return child.form === "data" && held !== child.fallback ? [printDatum(child.data, held, nameOf)] : []
  })
  return `${[node.tag, ...data].join(" ")} : ${namedType(checked, node.type, MAX_TYPE_LENGTH)}`
}

function* outline(checked: Checked, uvars: boolean): Iterable<string> {
  const depths = new Int32Array(checked.nodes.length)
  const names = new Map(checked.definitions.map(({ name, tree }) => [tree.id, name]))
  for (const node of checked.nodes) {
    const depth = depths[node.id]!
    if (names.has(node.id)) yield `format ${quoteLabel(names.get(node.id)!)}`
    for (const { id } of subtreesOf(node)) depths[id] = depth + 1
    yield `  ${indentation(depth)}${uvars ? `?${node.id} ` : ""}${describe(checked, node)}`
  }
}

const treeJson = (checked: Checked, node: TypedBase) => (): object => {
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
  const checked = await wellTyped(readSource(file), options)
  return report(options, {
    diagnostics: checked.diagnostics,
    fields: () => ({
      definitions: checked.definitions.map(({ name, parameters, views, type, tree }) => ({
        name,
        parameters: bindingsJson(checked, parameters),
        views,
        type: fullType(checked, type),
        tree: treeJson(checked, tree),
      })),
    }),
    lines: () => outline(checked, options.uvars ?? false),
  })
}
