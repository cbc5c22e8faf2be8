import type { Span } from "../diagnostics/index.ts"
import type { UType } from "../solver/index.ts"
import { type DefinitionReference, fallbackOf, mapSubtrees, type Sort } from "./children.ts"
import type { Primitive } from "./primitive.ts"

/** A tree before inference: a primitive, and what each of its children holds. */
export interface Node<S extends Sort = Sort> {
  readonly primitive: Primitive<S>
  readonly args: readonly unknown[]
  readonly span: Span | undefined
}

/** A description of some bytes and of the value that they stand for. */
export type Format = Node<"format">

/** A computation that reads nothing. */
export type Expr = Node<"expr">

/** A test on a value that may bind its parts. */
export type Pattern = Node<"pattern">

/** A definition's parameter, with its annotation if it has one. */
export interface Parameter {
  readonly name: string
  readonly type?: UType | undefined
  readonly span?: Span | undefined
}

/** A named format. */
export interface Definition {
  readonly name: string
  readonly parameters?: readonly Parameter[]
  /** The names of its view parameters. */
  readonly views?: readonly string[]
  readonly format: Format
  /** The span of its name. */
  readonly span?: Span | undefined
  /** @internal Its heading did not parse, so nothing is known of its parameters. */
  readonly malformed?: boolean
}

/** Definitions, which may refer to one another in any order. */
export interface Module {
  readonly definitions: readonly Definition[]
}

/** Finds the index of a definition, or -1. Of several with one name, the last is meant. */
export function resolverOf({ definitions }: Module): (reference: DefinitionReference) => number {
  let indexByName: Map<string, number> | undefined
  return (reference) => {
    if (typeof reference === "number") return definitions[reference] === undefined ? -1 : reference
    indexByName ??= new Map(definitions.map(({ name }, index) => [name, index]))
    return indexByName.get(reference) ?? -1
  }
}

/** Makes a node. Children left out at the end take their fallbacks. */
export function node<S extends Sort>(
  primitive: Primitive<S>,
  args: readonly unknown[],
  span?: Span,
): Node<S> {
  const { children } = primitive
  const whole = args.length === children.length && !args.includes(undefined)
  return { primitive, args: whole ? args : children.map((each, at) => args[at] ?? fallbackOf(each)), span }
}

/** Appends a node's subtrees, in the order in which they are numbered. */
export function pushSubtrees({ primitive, args }: Node, into: Node[]): void {
  const { children } = primitive
  for (let at = 0; at < children.length; at++) {
    const { form } = children[at]!
    if (form === "one") into.push(args[at] as Node)
    else if (form !== "data") mapSubtrees(form, args[at], (subtree: Node) => into.push(subtree))
  }
}
