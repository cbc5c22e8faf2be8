import type { Span } from "../src/diagnostics/index.ts"
import { type DefinitionReference, mapSubtrees } from "../src/framework/children.ts"
import type { Inferred } from "../src/framework/inference.ts"
import { type Primitive, primitive as declare } from "../src/framework/primitive.ts"
import type { Program } from "../src/framework/program.ts"
import type { Node } from "../src/framework/tree.ts"
import { Column } from "../src/solver/arrays.ts"
import type { Reifier, UType, UVar } from "../src/solver/index.ts"
import type { TypedBase } from "./typed.ts"

/**
 * The typed node for each number: node `i` with the type of `?i`. It counts down, so that a node's
 * children are built before it is, and checks that each child is where inference numbered it.
 */
export function elaborate(inferred: Inferred, reifier: Reifier): TypedBase[] {
  const { program } = inferred
  const elaborator = new Elaborator(inferred, reifier)
  for (let id = program.numbering.nodes.length - 1; id >= 0; id--) elaborator.build(id, reifier.typeOf(id))
  return elaborator.typed.toArray(program.numbering.nodes.length)
}

/**
 * A class, because V8 leaves room in an instance for the children that are added to it, and because it
 * allocates the objects of a busy literal among the old ones, where they are slow to collect.
 */
class TypedNode implements TypedBase {
  [child: string]: unknown
  readonly sort: string
  readonly tag: string
  readonly primitive: Primitive
  readonly id: UVar
  readonly type: UType
  readonly span: Span | undefined

  constructor({ primitive, span }: Pick<Node, "primitive" | "span">, id: UVar, type: UType) {
    this.sort = primitive.sort
    this.tag = primitive.tag
    this.primitive = primitive
    this.id = id
    this.type = type
    this.span = span
  }
}

const NONE: readonly never[] = []
const coercions = new Map<string, Primitive>()

/** The primitive of the nodes that the elaborator itself puts in. They take their values' numbers. */
function coercionOf(sort: string): Primitive {
  const children = [{ name: "value", form: "one", sort, omittable: false }] as const
  const doc = "A value, as the type that its place expects."
  if (!coercions.has(sort)) coercions.set(sort, declare({ sort, tag: "Coerce", doc, children, rule() {} }))
  return coercions.get(sort)!
}

class Elaborator {
  readonly typed: Column<TypedBase>
  private readonly inferred: Inferred
  private readonly reifier: Reifier
  private readonly program: Program
  private readonly nodes: readonly Node[]
  /** The number that the next child must have. */
  private next: UVar = 0
  private readonly takeEach = (child: Node): TypedBase => this.take(child)

  constructor(inferred: Inferred, reifier: Reifier) {
    const { program } = inferred
    this.inferred = inferred
    this.reifier = reifier
    this.program = program
    this.nodes = program.numbering.nodes
    this.typed = new Column(this.nodes.length)
  }

  build(id: UVar, type: UType): void {
    const tree = this.nodes[id]!
    const { names, forms, callee } = tree.primitive
    const node = new TypedNode(tree, id, type)
    this.next = id + 1
    for (let at = 0; at < forms.length; at++) {
      const form = forms[at]!
      let held = tree.held(at)
      if (form === "one") held = this.take(held as Node)
      else if (form !== "data") held = mapSubtrees(form, held, this.takeEach)
      else if (at === callee) held = this.program.resolve(held as DefinitionReference)
      node[names[at]!] = held
    }
    if (this.inferred.language.polymorphism)
      node.typeArguments =
        this.inferred.polymorphism.typeArguments.get(id)?.map((each) => this.reifier.typeOf(each)) ?? NONE
    this.typed.set(id, node)
  }

  private take(child: Node): TypedBase {
    const number = this.next
    if (this.nodes[number] !== child) throw new Error(`the elaborator is out of step at ?${number}`)
    this.next += child.size
    const typed = this.typed.get(number)!
    return this.inferred.language.coercions ? this.coerced(typed) : typed
  }

  /** A node as its parent uses it. */
  private coerced(value: TypedBase): TypedBase {
    const expected = this.inferred.coerced.get(value.id)
    const type = expected === undefined ? value.type : this.reifier.typeOf(expected)
    const above =
      value.type.kind === "base" ? this.inferred.language.coercions!.above.get(value.type) : undefined
    // In a polymorphic definition, either side may be a variable.
    const isApplied =
      type.kind === "var"
        ? above
        : type.kind === "base" && (above?.members.includes(type) ?? value.type.kind === "var")
    if (type === value.type || !isApplied) return value
    const node = new TypedNode({ primitive: coercionOf(value.sort), span: value.span }, value.id, type)
    return Object.assign(node, { value, typeArguments: NONE })
  }
}
