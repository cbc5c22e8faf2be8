import { mapSubtrees } from "../src/language/children.ts"
import type { DefinitionReference, Node } from "../src/language/index.ts"
import type { Program } from "../src/language/program.ts"
import type { Reifier, UType, UVar } from "../src/solver/index.ts"
import type { TypedBase } from "./typed.ts"

/**
 * The typed node for each number: node `i` with the type of `?i`. It counts down, so that a node's
 * children are built before it is, and checks that each child is where inference numbered it.
 */
export function elaborate(program: Program, reifier: Reifier): TypedBase[] {
  const elaborator = new Elaborator(program)
  for (let id = program.numbering.nodes.length - 1; id >= 0; id--) elaborator.build(id, reifier.typeOf(id))
  return elaborator.typed
}

class Elaborator {
  readonly typed: TypedBase[]
  private readonly program: Program
  private readonly nodes: readonly Node[]
  /** The number that the next child must have. */
  private next: UVar = 0
  private readonly takeEach = (child: Node): TypedBase => this.take(child)

  constructor(program: Program) {
    this.program = program
    this.nodes = program.numbering.nodes
    // oxlint-disable-next-line unicorn/no-new-array -- Array.from is several times slower
    this.typed = new Array<TypedBase>(this.nodes.length)
  }

  build(id: UVar, type: UType): void {
    const tree = this.nodes[id]!
    const { primitive, span } = tree
    const { sort, tag, names, forms, callee } = primitive
    const node: TypedBase & Record<string, unknown> = { sort, tag, primitive, id, type, span }
    this.next = id + 1
    for (let at = 0; at < forms.length; at++) {
      const form = forms[at]!
      let held = tree.held(at)
      if (form === "one") held = this.take(held as Node)
      else if (form !== "data") held = mapSubtrees(form, held, this.takeEach)
      else if (at === callee) held = this.program.resolve(held as DefinitionReference)
      node[names[at]!] = held
    }
    this.typed[id] = node
  }

  private take(child: Node): TypedBase {
    const number = this.next
    if (this.nodes[number] !== child) throw new Error(`the elaborator is out of step at ?${number}`)
    this.next += child.size
    return this.typed[number]!
  }
}
