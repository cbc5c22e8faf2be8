/**
 * A phrase is the set of edges that could still be reading the text, as in an LR item set. Reading them
 * together settles overloads, and lets `(a)` and `(a, b)` share their start.
 */
import type { Dialect, Edge, Interned, Typing } from "./dialect.ts"
import type { Move, Part, Point, Role } from "./syntax.ts"

/** A finished expression, as far as its future is concerned. */
export interface Value<T> {
  readonly type: T
  readonly level: number
}

interface Item<T> {
  readonly edge: Edge<T>
  readonly point: Point
  readonly typing: Typing<T>
}

interface Choice<T> {
  readonly item: Item<T>
  readonly move: Move
}

/** Makes the phrases and values of one dialect, each of them once. */
export class Phrasebook<T extends Interned> {
  readonly dialect: Dialect<T>
  readonly start: Phrase<T>
  private readonly phrases = new Map<string, Phrase<T>>()
  private readonly values = new Map<string, Value<T>>()
  private readonly sequels = new Map<Value<T>, Phrase<T>>()

  constructor(dialect: Dialect<T>, starts: readonly Edge<T>[]) {
    this.dialect = dialect
    this.start = this.opening(starts)
  }

  get size(): number {
    return this.phrases.size
  }

  /** The phrase in which none of these edges has read anything yet. */
  opening(edges: readonly Edge<T>[]): Phrase<T> {
    const ranked = edges.toSorted((left, right) => right.priority - left.priority)
    const items = ranked.map((edge) => ({ edge, point: edge.syntax, typing: edge.typing }))
    return new Phrase(this, items, undefined)
  }

  /** The operators, members and so on that may follow a value. */
  after(value: Value<T>): Phrase<T> {
    let phrase = this.sequels.get(value)
    if (!phrase) {
      phrase = this.opening(this.dialect.edgesFrom(value.type, value.level))
      this.sequels.set(value, phrase)
    }
    return phrase
  }

  value(type: T, level: number): Value<T> {
    const key = `${type.id}@${level}`
    let value = this.values.get(key)
    if (!value) this.values.set(key, (value = { type, level }))
    return value
  }

  phraseOf(items: readonly Item<T>[]): Phrase<T> | undefined {
    const result = this.resultOf(items)
    const live = new Map<string, Item<T>>()
    for (const item of items) {
      if (item.point.moves.length > 0) live.set(`${item.point.id}:${item.typing.key}`, item)
    }
    if (!result && live.size === 0) return undefined
    const key = `${result?.type.id}@${result?.level} ${[...live.keys()].join(" ")}`
    let phrase = this.phrases.get(key)
    if (!phrase) this.phrases.set(key, (phrase = new Phrase(this, [...live.values()], result)))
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

export class Phrase<T extends Interned> {
  /** What the text is worth if the phrase ends here. */
  readonly result: Value<T> | undefined
  readonly tight: boolean
  readonly open: boolean
  private readonly book: Phrasebook<T>
  private readonly items: readonly Item<T>[]
  private knownBranches: readonly Branch<T>[] | undefined
  private knownAimedBranches: readonly Branch<T>[] | undefined

  constructor(book: Phrasebook<T>, items: readonly Item<T>[], result: Value<T> | undefined) {
    this.book = book
    this.items = items
    this.result = result
    this.tight = items.some((item) => item.point.tight)
    this.open = items.some((item) => item.typing.open)
  }

  /** The branches that a search with an aim must try: of those that start an edge, only the open ones. */
  get aimedBranches(): readonly Branch<T>[] {
    const isOpening = () => this.items.every(({ edge, point }) => point === edge.syntax)
    return (this.knownAimedBranches ??= isOpening()
      ? this.branches.filter((branch) => branch.open)
      : this.branches)
  }

  /** The different things that may be written next. */
  get branches(): readonly Branch<T>[] {
    if (this.knownBranches) return this.knownBranches
    const groups = new Map<string, Choice<T>[]>()
    for (const item of this.items) {
      for (const move of item.point.moves) {
        const key = keyOf(move.part)
        const group = groups.get(key)
        if (group) group.push({ item, move })
        else groups.set(key, [{ item, move }])
      }
    }
    return (this.knownBranches = Array.from(groups.values(), (choices) => new Branch(this.book, choices)))
  }
}

function keyOf(part: Part): string {
  if (part.kind === "word") return part.text
  return part.kind === "operand" ? ` operand ${part.level} ${part.mode}` : ` ${part.kind} ${part.start.id}`
}

function roleOf({ part }: Move): Role {
  return "role" in part ? part.role : ""
}

/** One thing that may be written next in a phrase, with all the edges that would read it. */
export class Branch<T extends Interned> {
  readonly part: Part
  private readonly book: Phrasebook<T>
  private readonly choices: readonly Choice<T>[]
  private readonly next = new Map<T | number | string, Phrase<T> | undefined>()

  constructor(book: Phrasebook<T>, choices: readonly Choice<T>[]) {
    this.book = book
    this.choices = choices
    this.part = choices[0]!.move.part
  }

  get open(): boolean {
    return this.choices.some(({ item }) => item.typing.open)
  }

  afterWord(): Phrase<T> | undefined {
    return this.follow(0, (typing) => typing)
  }

  afterLexeme(match: number): Phrase<T> | undefined {
    return this.follow(match, (typing, role) => (typing.lexeme ? typing.lexeme(role, match) : typing))
  }

  afterLabel(text: string): Phrase<T> | undefined {
    return this.follow(text, (typing) => typing.label?.(text))
  }

  afterOperand(type: T): Phrase<T> | undefined {
    return this.follow(type, (typing, role) => typing.operand?.(role, type))
  }

  /** Whether a search for this aim should come this way. */
  isWorthTrying(aim: T | undefined): boolean {
    return this.choices.some(({ item: { edge, point, typing }, move }) => {
      if (edge.isRedundant && point === edge.syntax) return false
      const needsExtra = point.moves.some((other) => other.extra) && typing.wantsMore?.(aim) === true
      return !edge.refuses && move.extra === needsExtra
    })
  }

  wants(aim: T | undefined): ReadonlySet<T> {
    return new Set(this.choices.flatMap(({ item, move }) => item.typing.wants?.(roleOf(move), aim) ?? []))
  }

  wantsLabels(aim: T | undefined, prefix: string): readonly string[] {
    return this.choices.flatMap(({ item }) => item.typing.wantsLabels?.(aim, prefix) ?? [])
  }

  isFresh(prefix: string): boolean {
    return this.choices.every(({ item }) => item.typing.isFresh?.(prefix) ?? true)
  }

  private follow(
    input: T | number | string,
    step: (typing: Typing<T>, role: Role) => Typing<T> | undefined,
  ): Phrase<T> | undefined {
    const known = this.next.get(input)
    if (known || this.next.has(input)) return known
    const items = this.choices.flatMap(({ item, move }) => {
      const typing = step(item.typing, roleOf(move))
      return typing ? [{ edge: item.edge, point: move.to, typing }] : []
    })
    const phrase = this.book.phraseOf(items)
    this.next.set(input, phrase)
    return phrase
  }
}
