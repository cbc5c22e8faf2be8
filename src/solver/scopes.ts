import type { Scheme } from "./levels.ts"
import type { UVar } from "./types.ts"

/** A scope is its innermost binding, which points to the rest. The empty scope is `undefined`. */
export class Scope {
  readonly outer: Scope | undefined
  readonly namespace: string
  readonly name: string
  readonly variable: UVar
  /** Absent for a monomorphic name. Its body is `variable`. */
  readonly scheme: Scheme | undefined
  readonly depth: number

  constructor(outer: Scope | undefined, namespace: string, name: string, variable: UVar, scheme?: Scheme) {
    this.scheme = scheme
    this.outer = outer
    this.namespace = namespace
    this.name = name
    this.variable = variable
    this.depth = (outer?.depth ?? 0) + 1
  }
}

/** The bindings of one namespace that a scope does not shadow, innermost first. */
export function* visibleBindings(scope: Scope | undefined, namespace: string): Iterable<Scope> {
  const seen = new Set<string>()
  for (let binding = scope; binding !== undefined; binding = binding.outer) {
    if (binding.namespace !== namespace || seen.has(binding.name)) continue
    seen.add(binding.name)
    yield binding
  }
}

/** Most names are bound this near to their use, where a scan beats the table. */
const SCAN_LIMIT = 12

/**
 * Finds names in constant amortised time, however deep the scope. A table holds the bindings of the
 * scope last asked about, and moves to the next by way of their common ancestor (Baker's rerooting).
 * Along a traversal, each binding enters and leaves the table once.
 */
export class ScopeIndex {
  private current: Scope | undefined = undefined
  private readonly stacks = new Map<string, Scope[]>()

  lookup(scope: Scope | undefined, namespace: string, name: string): Scope | undefined {
    let binding = scope
    for (let steps = 0; steps < SCAN_LIMIT; steps++) {
      if (binding === undefined || (binding.name === name && binding.namespace === namespace)) return binding
      binding = binding.outer
    }
    this.moveTo(scope)
    return this.stackOf(namespace, name).at(-1)
  }

  private moveTo(scope: Scope | undefined): void {
    const entering: Scope[] = []
    for (let from = this.current, to = scope; from !== to;) {
      if (from !== undefined && from.depth >= (to?.depth ?? 0)) {
        this.stackOf(from.namespace, from.name).pop()
        from = from.outer
      } else {
        entering.push(to!)
        to = to!.outer
      }
    }
    for (const binding of entering.reverse()) this.stackOf(binding.namespace, binding.name).push(binding)
    this.current = scope
  }

  private stackOf(namespace: string, name: string): Scope[] {
    const key = `${namespace}\n${name}`
    let stack = this.stacks.get(key)
    if (stack === undefined) this.stacks.set(key, (stack = []))
    return stack
  }
}
