import type { Scheme } from "./levels.ts"
import { Pass } from "./pass.ts"
import { type Scope, visibleBindings } from "./scopes.ts"
import { Solver, type SolverOptions } from "./solver.ts"
import type { UVar } from "./types.ts"

const schemeOf = ({ scheme, variable }: Scope): Scheme =>
  scheme ?? { body: variable, quantified: [], generic: [] }

/**
 * Drives inference and elaboration over a tree of any type. The nodes are numbered in pre-order and node
 * `i` owns `?i`. Rules do not recurse, so a tree's depth costs no call stack.
 */
export class Walk<Node> {
  /** Its `origin` is the number of the node whose rule is running, so a conflict tells its node. Before any, it is the root's. */
  readonly solver: Solver
  /** The nodes by number. */
  readonly nodes: readonly Node[]
  private readonly numbers = new Map<Node, UVar>()
  private readonly parents: UVar[] = []
  private readonly pass: Pass
  /** The first node whose rule has not begun. */
  private next: UVar = 0

  /** `childrenOf` gives a node's children in the order in which to visit them. No node may occur twice. */
  constructor(
    root: Node,
    childrenOf: (node: Node) => readonly Node[],
    { trace }: Pick<SolverOptions, "trace"> = {},
  ) {
    const pending: [Node, UVar][] = [[root, -1]]
    while (pending.length > 0) {
      const [node, parent] = pending.pop()!
      if (this.numbers.has(node)) throw new Error(`node ${this.numbers.get(node)} occurs twice in the tree`)
      const number = this.parents.push(parent) - 1
      this.numbers.set(node, number)
      for (const child of childrenOf(node).toReversed()) pending.push([child, number])
    }
    this.nodes = [...this.numbers.keys()]
    this.solver = new Solver({ variables: this.nodes.length, trace })
    this.solver.origin = 0
    this.pass = new Pass(this.solver, this.parents, true)
  }

  /** The variable that a node owns, which is also its number. */
  variableOf(node: Node): UVar {
    const number = this.numbers.get(node)
    if (number === undefined) throw new Error("this node is not in the tree: does `childrenOf` leave it out?")
    return number
  }

  /** Runs the rule on each node, after its parent and after the whole of each earlier sibling. */
  infer(rule: (node: Node, self: UVar) => void): void {
    if (this.next > 0) throw new Error("a walk infers only once")
    this.pass.visit(0, this.nodes.length, (number) => {
      this.next = number + 1
      rule(this.nodes[number]!, number)
    })
  }

  /** Has the running rule come back just before a child's own rule. */
  before(child: Node, action: () => void): void {
    this.pass.schedule("before", this.upcoming(child), action)
  }

  /** Has the running rule come back once a child's whole subtree is inferred. */
  after(child: Node, action: () => void): void {
    this.pass.schedule("after", this.upcoming(child), action)
  }

  /** Puts a name in scope in a child that is still to be visited. A bare variable is monomorphic. */
  bind(name: string, type: UVar | Scheme, body: Node): void {
    this.pass.bind("", name, type, this.upcoming(body))
  }

  /** What a name means at a node that has been reached. */
  lookup(name: string, node: Node): Scheme | undefined {
    const binding = this.pass.lookup("", name, this.variableOf(node))
    return binding && schemeOf(binding)
  }

  /** The names in scope at a node that has been reached, innermost first. */
  bindingsAt(node: Node): Map<string, Scheme> {
    const visible = visibleBindings(this.pass.scopeOf(this.variableOf(node)), "")
    return new Map(Array.from(visible, (binding) => [binding.name, schemeOf(binding)]))
  }

  /** Builds a second tree, children first. `built` gives what was made of one of the node's children. */
  elaborate<Typed>(build: (node: Node, self: UVar, built: (child: Node) => Typed) => Typed): Typed {
    const typed = new Map<UVar, Typed>()
    let self = this.nodes.length
    const built = (child: Node): Typed => {
      const number = this.variableOf(child)
      if (this.parents[number] !== self) throw new Error(`node ${number} is not a child of node ${self}`)
      return typed.get(number)!
    }
    while (--self >= 0) typed.set(self, build(this.nodes[self]!, self, built))
    return typed.get(0)!
  }

  /** The number of a node whose parent has been reached, and which itself has not. */
  private upcoming(node: Node): UVar {
    const number = this.variableOf(node)
    if (number < this.next) throw new Error(`node ${number} has already been visited`)
    if (this.parents[number]! >= this.next)
      throw new Error(`the parent of node ${number} is yet to be visited`)
    return number
  }
}
