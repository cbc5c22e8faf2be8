import type { Span } from "../diagnostics/index.ts"
import type { UType } from "../solver/index.ts"
import { type Child, type DefinitionReference, fallbackOf, mapSubtrees } from "./children.ts"
import type { Primitive } from "./primitive.ts"

/** A tree before inference: a primitive, and what each of its children holds. Builders and readers make them. */
export interface Node<S extends string = string, C extends Child = Child> {
  readonly primitive: Primitive<S, string, readonly C[]>
  readonly args: readonly unknown[]
  readonly span: Span | undefined
  /** How many nodes the tree has. */
  readonly size: number
  /** @internal The greatest index of a definition that the tree calls: -1 if none, unbounded if one is named. */
  readonly lastCallee: number
  /** @internal `args[at]`, without making the array. */
  held(at: number): unknown
}

/** A definition's parameter, with its annotation if it has one. */
export interface Parameter {
  readonly name: string
  readonly type?: UType | undefined
  readonly span?: Span | undefined
  /** Where its name is bound, if not among the variables. */
  readonly namespace?: string | undefined
}

/** A tree that others may call by its name, if it has one. */
export interface Definition {
  readonly name: string
  readonly parameters?: readonly Parameter[] | undefined
  /** The names of its parameters in the namespace of the language's handles. */
  readonly handles?: readonly string[] | undefined
  readonly tree: Node
  /** The span of its name. */
  readonly span?: Span | undefined
  /** Its heading did not parse, so nothing is known of its parameters. */
  readonly malformed?: boolean | undefined
  /** Each call has a copy of it, with types of its own. */
  readonly isGeneric?: boolean | undefined
  /** In a program that has copies: the index of the definition that was written. */
  readonly source?: number | undefined
  /** In such a program: it is the copy that no call decides, or a copy that only such a one calls. */
  readonly template?: "own" | "inner" | undefined
}

/** Finds the index of a definition, or -1. Of several with one name, the last is meant. */
export function resolverOf({
  definitions,
}: {
  readonly definitions: readonly { readonly name: string }[]
}): (reference: DefinitionReference) => number {
  let indexByName: Map<string, number> | undefined
  return (reference) => {
    if (typeof reference === "number") return definitions[reference] === undefined ? -1 : reference
    indexByName ??= new Map(definitions.map(({ name }, index) => [name, index]))
    return indexByName.get(reference) ?? -1
  }
}

/** Stands for the index of a definition that is called by name. */
const UNBOUNDED = 2 ** 30 - 1

/** Checking is bound by memory, so a node holds its first children itself, and not in a second object. */
class CompactNode<S extends string, C extends Child> implements Node<S, C> {
  readonly primitive: Primitive<S, string, readonly C[]>
  size = 1
  private readonly first: unknown
  private readonly second: unknown
  private readonly third: unknown
  private readonly more: readonly unknown[] | undefined
  readonly span: Span | undefined
  lastCallee = -1

  constructor(
    primitive: Primitive<S, string, readonly C[]>,
    args: readonly unknown[],
    span: Span | undefined,
  ) {
    this.primitive = primitive
    this.first = args[0]
    this.second = args[1]
    this.third = args[2]
    this.more = args.length > 3 ? args.slice(3) : undefined
    this.span = span
    const callee = primitive.callee < 0 ? -1 : args[primitive.callee]
    this.lastCallee = typeof callee === "number" && callee < UNBOUNDED ? callee : UNBOUNDED
    forEachSubtree(this, (subtree) => {
      this.size += subtree.size
      this.lastCallee = Math.max(this.lastCallee, subtree.lastCallee)
    })
  }

  get args(): readonly unknown[] {
    return this.primitive.forms.map((_, at) => this.held(at))
  }

  held(at: number): unknown {
    return at === 0 ? this.first : at === 1 ? this.second : at === 2 ? this.third : this.more![at - 3]
  }
}

/** Makes a node. Children left out at the end take their fallbacks. */
export function node<S extends string, C extends Child>(
  primitive: Primitive<S, string, readonly C[]>,
  args: readonly unknown[],
  span?: Span,
): Node<S, C> {
  const whole = primitive.children.map((each, at) => args[at] ?? fallbackOf(each))
  return new CompactNode(primitive, whole, span)
}

/** Visits the subtrees directly under a node, in the order in which they are numbered. */
export function forEachSubtree<Tree extends Node>(tree: Tree, visit: (subtree: Tree) => void): void {
  const { forms } = tree.primitive
  for (let at = 0; at < forms.length; at++) mapSubtrees(forms[at]!, tree.held(at), visit)
}

/** A tree's nodes, each after those under it. It does not look under a node that it may not `enter`. */
export function postOrder<Tree extends Node>(tree: Tree, enters: (node: Tree) => boolean): Tree[] {
  const order: Tree[] = []
  for (const pending = [tree]; pending.length > 0;) {
    const next = pending.pop()!
    order.push(next)
    if (enters(next)) forEachSubtree(next, (subtree) => pending.push(subtree))
  }
  return order.reverse()
}

/** A tree with each node that it `enters` remade, in the order of `postOrder`, from children that are remade already. */
export function rewrite<Tree extends Node>(
  tree: Tree,
  enters: (node: Tree) => boolean,
  remake: (node: Tree, args: unknown[]) => Tree,
): Tree {
  const done: Tree[] = []
  for (const old of postOrder(tree, enters)) {
    if (!enters(old)) {
      done.push(old)
      continue
    }
    let start = done.length
    forEachSubtree(old, () => start--)
    let next = start
    const args = old.primitive.forms.map((form, at) => mapSubtrees(form, old.held(at), () => done[next++]))
    done.length = start
    done.push(remake(old, args))
  }
  return done[0]!
}
