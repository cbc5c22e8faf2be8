/**
 * What recognizers share. Most of a graph needs no binding: the members of a string, or the way from a boolean
 * to a number. So a scope's dialect is built on a common one, whose graph is laid out once for all such scopes.
 */
import type { Dialect, Interned } from "./dialect.ts"
import { Graph } from "./graph.ts"

/** The most phrases in all the common graphs that are kept for later recognizers. */
const COMMONS_LIMIT = 100_000
/** What a dialect is taken to weigh before it has any phrase. */
const DIALECT_WEIGHT = 4000

const graphs = new WeakMap<Dialect<Interned>, Graph<Interned>>()
/** The one that was used longest ago comes first. */
const dialects = new Map<string, Dialect<Interned>>()

export function commonGraph<T extends Interned>(dialect: Dialect<T>): Graph<T> {
  let graph = graphs.get(dialect)
  if (!graph) graphs.set(dialect, (graph = new Graph<Interned>(dialect)))
  return graph as unknown as Graph<T>
}

const weightOf = (dialect: Dialect<Interned>): number =>
  DIALECT_WEIGHT + (graphs.get(dialect)?.size ?? 0) + (dialect.ballast ?? 0)

/** The dialect that `make` made for this key, if it is still kept. The key must say all that `make` depends on. */
export function commonDialect<D extends Dialect<Interned>>(key: string, make: () => D): D {
  const known = dialects.get(key) as D | undefined
  const dialect = known && weightOf(known) <= COMMONS_LIMIT ? known : make()
  dialects.delete(key)
  let weight = weightOf(dialect)
  for (const [otherKey, other] of [...dialects].toReversed()) {
    if ((weight += weightOf(other)) > COMMONS_LIMIT) dialects.delete(otherKey)
  }
  dialects.set(key, dialect)
  return dialect
}
