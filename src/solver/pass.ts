import { Column } from "./arrays.ts"
import type { Scheme } from "./levels.ts"
import { Scope, ScopeIndex } from "./scopes.ts"
import type { Solver } from "./solver.ts"
import type { UVar } from "./types.ts"

type Action = () => void

/**
 * The one loop of inference. It counts up through nodes that are numbered in pre-order, so that each rule runs after
 * its parent's and a tree's depth costs no call stack, and it hands each node its scope.
 */
export class Pass {
  /** If it is set, each binding is put here with its origin. */
  origins: Map<Scope, number> | undefined
  private readonly solver: Solver
  private readonly parents: ArrayLike<UVar>
  private readonly hasLevels: boolean
  private readonly scopes: Column<Scope>
  private readonly names = new ScopeIndex()
  private actions: Record<"before" | "after", Map<UVar, Action[]>> | undefined

  /** A node's entry in `parents` is read only once its parent's rule has run. Without levels, nothing can be generalised. */
  constructor(solver: Solver, parents: ArrayLike<UVar>, hasLevels: boolean) {
    this.solver = solver
    this.parents = parents
    this.hasLevels = hasLevels
    this.scopes = new Column(parents.length)
    if (hasLevels) solver.releaseAll()
  }

  /** Runs the rule on each node of the tree that has the numbers from `root` up to `end`. */
  visit(root: UVar, end: UVar, rule: (node: UVar) => void): void {
    const { parents, scopes, solver, hasLevels } = this
    for (let node = root; node < end; node++) {
      if (this.actions) this.act("before", node)
      if (node > root && scopes.get(node) === undefined) scopes.set(node, scopes.get(parents[node]!))
      solver.origin = node
      if (hasLevels) solver.claim(node)
      rule(node)
      if (!this.actions) continue
      const resumed = node + 1 < end ? parents[node + 1]! : -1
      for (let ended = node; ended !== resumed; ended = parents[ended]!) this.act("after", ended)
    }
  }

  /** The scope of a node whose parent has been reached. */
  scopeOf(node: UVar): Scope | undefined {
    const parent = this.parents[node]!
    return this.scopes.get(node) ?? (parent < 0 ? undefined : this.scopes.get(parent))
  }

  /** Puts a name in scope in a node that is still to be visited. A bare variable is monomorphic. */
  bind(namespace: string, name: string, type: UVar | Scheme, body: UVar): void {
    const isScheme = typeof type !== "number"
    // A recursive definition's own variable is claimed when it is reached.
    if (!isScheme && this.hasLevels && type !== body) this.solver.claim(type)
    const variable = isScheme ? type.body : type
    const scope = new Scope(this.scopeOf(body), namespace, name, variable, isScheme ? type : undefined)
    this.scopes.set(body, scope)
    this.origins?.set(scope, this.solver.origin)
  }

  lookup(namespace: string, name: string, node: UVar): Scope | undefined {
    return this.names.lookup(this.scopeOf(node), namespace, name)
  }

  /** Comes back just before a node's rule, or once its whole subtree is inferred. Actions keep their order, unless one `isFirst`. */
  schedule(when: "before" | "after", node: UVar, action: Action, isFirst = false): void {
    const actions = (this.actions ??= { before: new Map(), after: new Map() })[when]
    const others = actions.get(node) ?? []
    actions.set(node, isFirst ? [action, ...others] : [...others, action])
  }

  private act(when: "before" | "after", node: UVar): void {
    this.solver.origin = Math.max(0, this.parents[node]!)
    for (const action of this.actions![when].get(node) ?? []) action()
  }
}
