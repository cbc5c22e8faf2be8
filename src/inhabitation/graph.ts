/**
 * The inhabitation graph of a dialect in one mode: values are its nodes, and each way to finish a phrase is an edge.
 * It is laid out on demand and is keyed by types alone, so all scopes and goals share it.
 */
import type { Dialect, Edge, EdgeSet, Interned } from "./dialect.ts"
import { type Item, type Layout, type Outcome, Phrase, type Value } from "./phrase.ts"
import { Spacer } from "./spacer.ts"

/** A dialect's graphs are dropped, and laid out anew, when they have made so many phrases. Each holds about 4 kB. */
const PHRASE_LIMIT = 100_000

/** A type that an expression is meant to serve for, and the level at which it must bind. */
export interface Target<T extends Interned> {
  readonly aim: T
  readonly level: number
  /** What the closed search knows of it. */
  memo: TargetMemo<T> | undefined
}

/** What one search knows of the routes to a target, by the value that they start from. */
export class TargetMemo<T extends Interned> {
  readonly routes = new Map<Value<T>, Outcome<T> | null>()
  readonly near = new Map<Value<T>, Outcome<T> | null>()
  readonly aimless = new Map<Value<T>, Outcome<T> | null>()
  readonly aimed = new Map<Value<T>, Outcome<T> | null>()
  shortest: Map<Value<T>, Outcome<T> | null> | undefined
  /** For a hub: the routes that end in that very type. */
  exact: Map<Value<T>, Outcome<T> | null> | undefined
  /** The hubs from which one of a scope's own edges leads to the target. */
  casts: readonly { readonly hub: T; readonly cast: Outcome<T> }[] | undefined
  /** The hubs from which an aimed edge leads to the target. */
  hubs: readonly T[] | undefined
}

/** The graphs of one dialect's modes. */
interface Family<T extends Interned> {
  readonly modes: Map<string | undefined, Graph<T>>
  size: number
}

export class Graph<T extends Interned> implements Layout<T> {
  readonly dialect: Dialect<T>
  readonly mode: string | undefined
  readonly spacer: Spacer
  private readonly family: Family<T>
  private readonly phrases = new Map<string, Phrase<T>>()
  private readonly values = new Map<T, Value<T>[]>()
  private readonly targets = new Map<T, Target<T>[]>()
  private readonly openings = new WeakMap<EdgeSet<T>, Phrase<T>>()
  private readonly sequels = new WeakMap<EdgeSet<T>, Map<Value<T>, Phrase<T>>>()

  constructor(dialect: Dialect<T>, mode?: string, family: Family<T> = { modes: new Map(), size: 0 }) {
    this.dialect = dialect
    this.mode = mode
    this.family = family
    this.spacer = Spacer.of(dialect.spacing)
    family.modes.set(mode, this)
  }

  /** How much has been laid out in all modes, in phrases. */
  get size(): number {
    return this.family.size
  }

  get isFull(): boolean {
    return this.size > PHRASE_LIMIT
  }

  /** The graph in which an operand of this mode is read. */
  inMode(mode: string | undefined): Graph<T> {
    if (mode === undefined) return this
    return this.family.modes.get(mode) ?? new Graph(this.dialect, mode, this.family)
  }

  /** The phrase in which none of these edges has read anything yet. */
  phraseFor(edges: readonly Edge<T>[]): Phrase<T> {
    const ranked = edges.some(({ priority }) => priority !== 0)
      ? edges.toSorted((a, b) => b.priority - a.priority)
      : edges
    this.family.size += 1 + edges.length / 4
    return new Phrase(
      this,
      ranked.map((edge) => ({ edge, point: edge.syntax, typing: edge.typing })),
      undefined,
    )
  }

  /** The start of an expression. */
  opening(edges: EdgeSet<T> = this.dialect): Phrase<T> {
    let phrase = this.openings.get(edges)
    if (!phrase) this.openings.set(edges, (phrase = this.phraseFor(edges.starts(this.mode))))
    return phrase
  }

  /** The operators, members and so on that may follow a value. */
  after(value: Value<T>, edges: EdgeSet<T> = this.dialect): Phrase<T> {
    const isOwn = edges === this.dialect
    let phrase = isOwn ? value.after : this.sequels.get(edges)?.get(value)
    if (phrase) return phrase
    phrase = this.phraseFor(edges.edgesFrom?.(value.type, value.level, this.mode) ?? [])
    if (isOwn) value.after = phrase
    else
      this.sequels.set(edges, (this.sequels.get(edges) ?? new Map<Value<T>, Phrase<T>>()).set(value, phrase))
    return phrase
  }

  value(type: T, level: number): Value<T> {
    return byLevel(this.values, type, level, () => ({
      type,
      level,
      end: undefined,
      after: undefined,
      steps: undefined,
    }))
  }

  /** The phrase that is over, with this result. */
  endIn(value: Value<T>): Phrase<T> {
    return (value.end ??= new Phrase(this, [], value))
  }

  target(aim: T, level: number): Target<T> {
    return byLevel(this.targets, aim, level, () => ({ aim, level, memo: undefined }))
  }

  phraseOf(items: readonly Item<T>[]): Phrase<T> | undefined {
    const result = this.resultOf(items)
    const live = items.filter(({ point }) => point.moves.length > 0)
    this.family.size += live.length > 0 ? 1 : 0.25
    if (live.length === 0) return result && this.endIn(result)
    if (live.some(({ typing }) => typing.key === undefined)) return new Phrase(this, live, result)

    const distinct = new Map<string, Item<T>>()
    for (const item of live) distinct.set(`${item.point.id}:${item.typing.key}`, item)
    let key = result ? `${result.type.id}@${result.level}` : ""
    for (const itemKey of distinct.keys()) key += ` ${itemKey}`
    let phrase = this.phrases.get(key)
    if (!phrase) this.phrases.set(key, (phrase = new Phrase(this, [...distinct.values()], result)))
    return phrase
  }

  private resultOf(items: readonly Item<T>[]): Value<T> | undefined {
    for (const { edge, point, typing } of items) {
      const type = point.final ? typing.result() : undefined
      if (type) return edge.refuses ? undefined : this.value(type, edge.level)
    }
    return undefined
  }
}

function byLevel<T, Entry extends { readonly level: number }>(
  table: Map<T, Entry[]>,
  type: T,
  level: number,
  make: () => Entry,
): Entry {
  let entries = table.get(type)
  if (!entries) table.set(type, (entries = []))
  for (const entry of entries) if (entry.level === level) return entry
  return entries[entries.push(make()) - 1]!
}

/** The most graphs that are kept for later recognizers. Together they may be as large as one. */
const KEPT_GRAPHS = 16

/** Graphs by a key that says all that their dialects depend on. */
export class Graphs<T extends Interned> {
  /** The one that was used longest ago comes first. */
  private readonly kept = new Map<string, Graph<T>>()

  of(key: string, make: () => Dialect<T>): Graph<T> {
    const known = this.kept.get(key)
    const graph = known && !known.isFull ? known : new Graph(make())
    this.kept.delete(key)
    this.kept.set(key, graph)
    let total = 0
    for (const { size } of this.kept.values()) total += size
    for (const [oldest, { size }] of this.kept) {
      if (oldest === key || (this.kept.size <= KEPT_GRAPHS && total <= PHRASE_LIMIT)) break
      this.kept.delete(oldest)
      total -= size
    }
    return graph
  }
}
