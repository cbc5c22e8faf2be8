import type { Span } from "../src/diagnostics/index.ts"
import { mapSubtrees } from "../src/framework/children.ts"
import type { DefinitionReference, Node, Primitive, Sort } from "../formats/language.ts"
import type { Program } from "../src/framework/program.ts"
import { Column } from "../src/solver/arrays.ts"
import type { Reifier, UType, UVar } from "../src/solver/index.ts"
import type { TypedBase } from "./typed.ts"

/**
 * The typed node for each number: node `i` with the type of `?i`. It counts down, so that a node's
 * children are built before it is, and checks that each child is where inference numbered it.
 */
export function elaborate(program: Program, reifier: Reifier): TypedBase[] {
  const elaborator = new Elaborator(program)
  for (let id = program.numbering.nodes.length - 1; id >= 0; id--) elaborator.build(id, reifier.typeOf(id))
  return elaborator.typed.toArray(program.numbering.nodes.length)
}

/**
 * A class, because V8 leaves room in an instance for the children that are added to it, and because it
 * allocates the objects of a busy literal among the old ones, where they are slow to collect.
 */
class TypedNode implements TypedBase {
  [child: string]: unknown
  readonly sort: Sort
  readonly tag: string
  readonly primitive: Primitive
  readonly id: UVar
  readonly type: UType
  readonly span: Span | undefined

  constructor({ primitive, span }: Node, id: UVar, type: UType) {
    this.sort = primitive.sort
    this.tag = primitive.tag
    this.primitive = primitive
    this.id = id
    this.type = type
    this.span = span
  }
}

class Elaborator {
  readonly typed: Column<TypedBase>
  private readonly program: Program
  private readonly nodes: readonly Node[]
  /** The number that the next child must have. */
  private next: UVar = 0
  private readonly takeEach = (child: Node): TypedBase => this.take(child)

  constructor(program: Program) {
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
    this.typed.set(id, node)
  }

  private take(child: Node): TypedBase {
    const number = this.next
    if (this.nodes[number] !== child) throw new Error(`the elaborator is out of step at ?${number}`)
    this.next += child.size
    return this.typed.get(number)!
  }
}
