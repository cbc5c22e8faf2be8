/**
 * A search of a graph: the outcomes of phrases, the examples of types, and the routes between values.
 *
 * The closed search uses no names, so its answers hold in every scope and are kept with the phrases.
 * It notes where it lacked an example, and only there does a scope's own search have anything to add.
 */
import type { Interned } from "./dialect.ts"
import { Examples } from "./examples.ts"
import type { Graph } from "./graph.ts"
import { OutcomeSearch, type Taste } from "./outcomes.ts"
import { Routes } from "./routes.ts"
import type { Scope } from "./scope.ts"

export class Search<T extends Interned> extends OutcomeSearch<T> {
  readonly closed: Search<T>
  readonly routes: Routes<T>
  readonly examples: Examples<T>

  constructor(graph: Graph<T>, scope: Scope<T> | undefined, taste: Taste) {
    super(graph, scope, taste)
    const closed = scope && searchIn(graph)
    this.closed = closed ?? this
    this.routes = new Routes(this, closed?.routes, (target) => this.closed.examples.hasTypical(target))
    // Under unification, an example depends on the depth of the binders round it.
    const base = graph.dialect.hasSubtypes ? scope?.base : undefined
    this.examples = new Examples(
      this,
      this.routes,
      closed?.examples,
      base && searchIn(graph, base, taste).examples,
    )
  }

  protected examplesIn(graph: Graph<T>, scope: Scope<T> | undefined): Examples<T> {
    return (graph === this.graph && scope === this.scope ? this : searchIn(graph, scope, this.taste)).examples
  }
}

/** By scope, or else by graph. */
const searches = new WeakMap<object, Search<Interned>[]>()

/** The search that may use a scope's names and edges, or without one the closed search. */
export function searchIn<T extends Interned>(
  graph: Graph<T>,
  scope?: Scope<T>,
  taste: Taste = "any",
): Search<T> {
  const owner = scope ?? graph
  const known = (searches.get(owner) ?? searches.set(owner, []).get(owner)) as unknown as Search<T>[]
  for (const search of known) if (!scope || (search.graph === graph && search.taste === taste)) return search
  return known[known.push(new Search(graph, scope, scope ? taste : "any")) - 1]!
}
