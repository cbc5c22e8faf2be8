/** Names are data: a scope is a list of names and types, and a binder pushes some more. A name only leads to a type. */
import type { LexemeState } from "../mask/lexeme.ts"
import { wordsLexeme } from "../mask/words.ts"
import type { Binding, Dialect, EdgeSet, Interned } from "./dialect.ts"
import type { Lexicon } from "./lexicon.ts"
import type { Branch, Entered, Phrase } from "./phrase.ts"
import { encode } from "./witness.ts"

/** The edges of a scope, which those inside it have too. */
export interface ScopeEdges<T> {
  /** All that start an expression. They stand in place of the dialect's, which a name may hide. */
  readonly starts: readonly EdgeSet<T>[]
  /** Those that go on from one, beside the dialect's. */
  readonly followers: readonly EdgeSet<T>[]
  /** The edges that are left under a binder of these names, if it hides some. */
  beside?(names: readonly string[]): ScopeEdges<T> | undefined
  /** Whether a type is worth passing through for the sake of an operand or an edge that only this scope has. */
  owns(type: T): boolean
}

/** The names of one namespace that one binder adds, as words. */
export interface NameTable<T extends Interned> {
  readonly bindings: readonly Binding<T>[]
  /** Its matches are positions in `bindings`. */
  readonly start: LexemeState
  readonly lexicons: Map<Branch<T>, Lexicon<Phrase<T>>>
}

interface Spelled<T> {
  readonly type: T
  readonly spelling: string
}

export class Scope<T extends Interned> {
  readonly dialect: Dialect<T>
  readonly edges: ScopeEdges<T>
  readonly outer: Scope<T> | undefined
  /** That of the innermost binder. */
  readonly depth: number
  /** How many answers the searches of the outermost scope, and of all those inside it, have kept. */
  readonly kept: { count: number }
  private readonly bindingsIn: (namespace: string) => readonly Binding<T>[]
  private readonly byName = new Map<string, ReadonlyMap<string, Binding<T>>>()
  private readonly tables = new Map<string, NameTable<T>>()
  private readonly shortest = new Map<string, readonly Spelled<T>[]>()
  private inner: WeakMap<Entered<T>, Scope<T>> | undefined
  private knownNameless: Scope<T> | undefined
  private startsBeside: Entered<T>["starts"]
  private knownStarts: EdgeSet<T> | undefined

  /** Of two bindings with one name, the later counts. They are asked for only if a name of that namespace may come. */
  constructor(
    dialect: Dialect<T>,
    bindingsIn: Scope<T>["bindingsIn"],
    edges?: ScopeEdges<T>,
    outer?: Scope<T>,
    depth = 0,
  ) {
    this.dialect = dialect
    this.bindingsIn = bindingsIn
    this.edges = edges ?? { starts: [dialect], followers: [], owns: () => false }
    this.outer = outer
    this.depth = depth
    this.kept = outer?.kept ?? { count: 0 }
  }

  /** The scope inside a binder. */
  under(binder: Entered<T>): Scope<T> {
    let inner = this.inner?.get(binder)
    if (inner) return inner
    const { bindings, narrowed, depth } = binder
    const retyped = (binding: Binding<T>) => {
      const type = narrowed!(binding.type)
      return type ? { ...binding, type } : []
    }
    const bindingsIn = (wanted: string) => [
      ...(narrowed ? this.visible(wanted).flatMap(retyped) : []),
      ...bindings.filter(({ namespace }) => namespace === wanted),
    ]
    const edges = this.edges.beside?.(bindings.map(({ name }) => name)) ?? this.edges
    inner = new Scope(this.dialect, bindingsIn, edges, this, depth)
    inner.startsBeside = binder.starts ?? this.startsBeside
    // A binder that a search never enters is seldom met again.
    if (binder.isSearched) (this.inner ??= new WeakMap()).set(binder, inner)
    return inner
  }

  /** The edges that start an expression because of a binder round this scope. */
  get boundStarts(): EdgeSet<T> | undefined {
    return (this.knownStarts ??= this.startsBeside?.(this.visible("").map(({ name }) => name)))
  }

  has(namespace: string, name: string): boolean {
    return this.own(namespace).has(name) || (this.outer?.has(namespace, name) ?? false)
  }

  /** The same outermost scope with only some of its names. */
  keeping(isKept: (binding: Binding<T>) => boolean): Scope<T> {
    return new Scope(this.dialect, (namespace) => this.bindingsIn(namespace).filter(isKept), this.edges)
  }

  /** Whether a binding of this scope, or of one round it, is what its name means here. */
  sees(binding: Binding<T>): boolean {
    const own = this.own(binding.namespace).get(binding.name)
    return own ? own === binding : this.outer!.sees(binding)
  }

  /** Whether a binder between this scope and one round it shadows any of that one's own names. */
  hidesAnyOf(holder: Scope<T>, namespace: string): boolean {
    if (holder === this) return false
    for (const name of this.own(namespace).keys()) if (holder.own(namespace).has(name)) return true
    return this.outer!.hidesAnyOf(holder, namespace)
  }

  /** The nearest scope round this one whose names and edges all mean the same here, and so whose texts do. */
  get base(): Scope<T> | undefined {
    const since = [...this.own("").keys()]
    for (let holder = this.outer; holder; holder = holder.outer) {
      if (!since.some((name) => holder.has("", name)) && !holder.edges.beside?.(since)) return holder
      since.push(...holder.own("").keys())
    }
    return undefined
  }

  /** The bindings that are not shadowed, outermost first. */
  visible(namespace: string): Binding<T>[] {
    const own = this.own(namespace)
    return [...(this.outer?.visible(namespace).filter(({ name }) => !own.has(name)) ?? []), ...own.values()]
  }

  /** The shortest name of each type. */
  shortestNames(namespace: string): readonly Spelled<T>[] {
    let names = this.shortest.get(namespace)
    if (names) return names
    const byType = new Map<T, Spelled<T>>()
    for (const { name, type } of this.visible(namespace)) {
      const spelling = this.spellings(name)[0]!
      if (spelling.length < (byType.get(type)?.spelling.length ?? Infinity))
        byType.set(type, { type, spelling })
    }
    this.shortest.set(namespace, (names = [...byType.values()]))
    return names
  }

  /** The scope with these edges and no names. */
  get nameless(): Scope<T> {
    return this.outer?.nameless ?? (this.knownNameless ??= this.keeping(() => false))
  }

  spellings(name: string): readonly string[] {
    return this.dialect.spellings?.(name) ?? [name]
  }

  table(namespace: string): NameTable<T> {
    let table = this.tables.get(namespace)
    if (table) return table
    const bindings = [...this.own(namespace).values()]
    const [words, matches]: [Uint8Array[], number[]] = [[], []]
    bindings.forEach(({ name }, at) => {
      for (const spelling of this.spellings(name)) matches[words.push(encode(spelling)) - 1] = at
    })
    this.tables.set(
      namespace,
      (table = { bindings, start: wordsLexeme(words, matches), lexicons: new Map() }),
    )
    return table
  }

  private own(namespace: string): ReadonlyMap<string, Binding<T>> {
    let own = this.byName.get(namespace)
    if (!own)
      this.byName.set(namespace, (own = new Map(this.bindingsIn(namespace).map((each) => [each.name, each]))))
    return own
  }
}
