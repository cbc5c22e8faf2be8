import type { Node } from "../language.ts"
import { quoteLabel } from "../../src/framework/lexical.ts"
import type { Labelled } from "../../src/solver/types.ts"

/** A line of a block: what stands before its term, and the term. */
export interface Line {
  readonly head: string
  readonly term: Node
}

interface Binding {
  readonly name: string | undefined
  readonly value: Node
}

/** The bindings that a format starts with, and the format that they lead to. */
function unchain(format: Node): { bindings: Binding[]; result: Node } {
  const bindings: Binding[] = []
  for (let result = format; ; result = result.args.at(-1) as Node) {
    const [first, second] = result.args
    const { tag } = result.primitive
    if (tag === "LetFormat") bindings.push({ name: second as string, value: first as Node })
    else if (tag === "Let") bindings.push({ name: first as string, value: second as Node })
    else if (tag === "MonadSeq") bindings.push({ name: undefined, value: first as Node })
    else return { bindings, result }
  }
}

function line({ name, value }: Binding, hidden: boolean): Line {
  if (name === undefined) return { head: "_ <- ", term: value }
  const label = quoteLabel(name)
  if (value.primitive.sort === "expr") return { head: `let ${label} = `, term: value }
  if (hidden) return { head: `let ${label} <- `, term: value }
  const computed = value.primitive.tag === "Compute"
  return computed
    ? { head: `${label} = `, term: value.args[0] as Node }
    : { head: `${label} <- `, term: value }
}

/** The lines of the `do` block for a chain of bindings. */
export function doLines(format: Node): Line[] {
  const { bindings, result } = unchain(format)
  return [...bindings.map((binding) => line(binding, false)), { head: "", term: result }]
}

/** The lines of the record that a chain builds, if it ends in some of its own bindings, in order and by name. */
export function recordLines(format: Node): Line[] | undefined {
  const { bindings, result } = unchain(format)
  const record = result.primitive.tag === "Compute" ? (result.args[0] as Node) : undefined
  if (record?.primitive.tag !== "Record") return undefined

  const positions = new Map(bindings.map(({ name }, position) => [name, position]))
  const kept = new Set<number>()
  let last = -1
  for (const { label, value } of record.args[0] as readonly Labelled<Node>[]) {
    const position = positions.get(label) ?? -1
    const isOwn = value.primitive.tag === "Var" && value.args[0] === label
    if (!isOwn || position <= last || bindings[position]!.value.primitive.sort !== "format") return undefined
    kept.add((last = position))
  }
  return bindings.map((binding, position) => line(binding, !kept.has(position)))
}
