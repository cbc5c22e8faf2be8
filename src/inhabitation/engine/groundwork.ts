/** All that is known of a scope apart from its stacks. Recognizers of any goal in it share this. */
import { commonGraph } from "./commons.ts"
import type { Dialect, Interned } from "./dialect.ts"
import { Graph } from "./graph.ts"
import { LocalStates } from "./local-states.ts"
import { Outlooks } from "./outlook.ts"

/** The most phrases and local states that are remembered for a scope. They are dear, and soon stop growing. */
const GROUNDWORK_LIMIT = 200_000
/** How many phrases an outlook weighs, with its leads. */
const OUTLOOK_WEIGHT = 40

const groundworks = new WeakMap<Dialect<Interned>, Groundwork<Interned>>()

export class Groundwork<T extends Interned> {
  readonly graph: Graph<T>
  readonly outlooks: Outlooks<T> = new Outlooks()
  readonly locals: LocalStates<T> = new LocalStates()

  private constructor(dialect: Dialect<T>) {
    this.graph = new Graph(dialect, { common: dialect.common && commonGraph(dialect.common) })
  }

  static of<T extends Interned>(dialect: Dialect<T>): Groundwork<T> {
    let groundwork = groundworks.get(dialect)
    if (!groundwork) groundworks.set(dialect, (groundwork = new Groundwork<Interned>(dialect)))
    return groundwork as unknown as Groundwork<T>
  }

  get isFull(): boolean {
    const { graph, outlooks, locals } = this
    return (
      graph.size + (graph.common?.size ?? 0) + OUTLOOK_WEIGHT * outlooks.size + locals.size > GROUNDWORK_LIMIT
    )
  }
}

let latest: { readonly key: readonly unknown[]; readonly dialect: Dialect<Interned> } | undefined

/**
 * The dialect of the last call if its key had the same items, or else a new one. Goals come in runs from one scope,
 * and a groundwork can grow large, so just one is kept for recognizers that are yet to be made.
 */
export function scopeDialect<D extends Dialect<Interned>>(key: readonly unknown[], make: () => D): D {
  const isSame = latest?.key.length === key.length && latest.key.every((item, at) => item === key[at])
  if (!latest || !isSame || groundworks.get(latest.dialect)?.isFull) latest = { key, dialect: make() }
  return latest.dialect as D
}
