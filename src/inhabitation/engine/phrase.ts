/**
 * A phrase is the set of edges that could still be reading the text, as in an LR item set. Reading them
 * together settles overloads, and lets `(a)` and `(a, b)` share their start.
 */
import type { Cursors } from "./cursor.ts"
import type { Dialect, Edge, Interned, Typing } from "./dialect.ts"
import { Spacer } from "./snippet.ts"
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

type Step<T> = (typing: Typing<T>, role: Role) => Typing<T> | undefined

const isLive = <T>({ point }: Item<T>): boolean => point.moves.length > 0

const ranked = <T>(edges: readonly Edge<T>[]): Edge<T>[] =>
  edges.toSorted((left, right) => right.priority - left.priority)

/** Makes the phrases and values of one dialect, each of them once. */
export class Phrasebook<T extends Interned> {
  readonly dialect: Dialect<T>
  readonly spacer: Spacer
  readonly start: Phrase<T>
  /** The book of the common dialect. It has all values, and the phrases in which no edge is scoped. */
  private readonly common: Phrasebook<T> | undefined
  private readonly phrases = new Map<string, Phrase<T>>()
  private readonly ends = new Map<T, Map<number, Phrase<T>>>()
  private readonly sequels = new Map<Value<T>, Phrase<T>>()

  constructor(dialect: Dialect<T>, starts: readonly Edge<T>[], common?: Phrasebook<T>) {
    this.dialect = dialect
    this.spacer = common?.spacer ?? new Spacer(dialect.spacing)
    this.common = common
    this.start = this.opening(starts)
  }

  get size(): number {
    return this.phrases.size + this.ends.size
  }

  /** The phrase in which none of these edges has read anything yet. */
  opening(edges: readonly Edge<T>[]): Phrase<T> {
    return new Phrase(
      this,
      ranked(edges).map((edge) => ({ edge, point: edge.syntax, typing: edge.typing })),
      undefined,
    )
  }

  /** The operators, members and so on that may follow a value. */
  after(value: Value<T>): Phrase<T> {
    let phrase = this.sequels.get(value)
    if (!phrase) {
      const edges = this.dialect.edgesFrom(value.type, value.level)
      const shared = this.common?.after(value)
      phrase = shared?.opens(ranked(edges)) ? shared : this.opening(edges)
      this.sequels.set(value, phrase)
    }
    return phrase
  }

  /** The phrase that is over, with this result. */
  private endIn(type: T, level: number): Phrase<T> {
    let byLevel = this.ends.get(type)
    if (!byLevel) this.ends.set(type, (byLevel = new Map()))
    let end = byLevel.get(level)
    if (!end) byLevel.set(level, (end = new Phrase(this, [], { type, level })))
    return end
  }

  phraseOf(items: readonly Item<T>[]): Phrase<T> | undefined {
    if (this.common && !items.some((item) => item.edge.isScoped && isLive(item)))
      return this.common.phraseOf(items)
    const end = this.endOf(items)
    if (!items.some(isLive)) return end
    const result = end?.result
    const live = new Map<string, Item<T>>()
    for (const item of items) if (isLive(item)) live.set(`${item.point.id}:${item.typing.key}`, item)
    let key = result ? `${result.type.id}@${result.level}` : ""
    for (const itemKey of live.keys()) key += ` ${itemKey}`
    let phrase = this.phrases.get(key)
    if (!phrase) this.phrases.set(key, (phrase = new Phrase(this, [...live.values()], result)))
    return phrase
  }

  private endOf(items: readonly Item<T>[]): Phrase<T> | undefined {
    for (const { edge, point, typing } of items) {
      const type = point.final ? typing.result() : undefined
      if (type) return edge.refuses ? undefined : (this.common ?? this).endIn(type, edge.level)
    }
    return undefined
  }
}

export class Phrase<T extends Interned> {
  /** What the text is worth if the phrase ends here. */
  readonly result: Value<T> | undefined
  readonly tight: boolean
  readonly open: boolean
  /** Nothing that it ends in binds more tightly than this. */
  readonly level: number
  readonly book: Phrasebook<T>
  /** Where `cursorsOf` keeps them, so that they are shared as widely as the phrase is. */
  cursors: Cursors<T> | undefined
  private readonly items: readonly Item<T>[]
  private knownBranches: readonly Branch<T>[] | undefined
  private knownAimedBranches: readonly Branch<T>[] | undefined
  private knownOperandBranches: readonly Branch<T>[] | undefined
  private narrowed: Map<number, Phrase<T>> | undefined

  constructor(book: Phrasebook<T>, items: readonly Item<T>[], result: Value<T> | undefined) {
    this.book = book
    this.items = items
    this.result = result
    this.tight = items.some((item) => item.point.tight)
    this.open = items.some((item) => item.typing.open)
    this.level = items.reduce((level, { edge }) => Math.max(level, edge.level), result?.level ?? 0)
  }

  /** For an opening phrase: whether it is that of just these edges. */
  opens(edges: readonly Edge<T>[]): boolean {
    return edges.length === this.items.length && this.items.every(({ edge }, at) => edge === edges[at])
  }

  /** The phrase without the branches that could only end more loosely than `level`. */
  bindingAt(level: number): Phrase<T> {
    let phrase = (this.narrowed ??= new Map<number, Phrase<T>>()).get(level)
    if (phrase) return phrase
    const branches = this.branches.filter((branch) => branch.level >= level)
    phrase = branches.length === this.branches.length ? this : new Phrase(this.book, this.items, this.result)
    phrase.knownBranches = branches
    this.narrowed.set(level, phrase)
    return phrase
  }

  get operandBranches(): readonly Branch<T>[] {
    return (this.knownOperandBranches ??= this.branches.filter(({ part }) => part.kind === "operand"))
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
  // Most branches are words, with one way on and no wants, so their tables are never made.
  private next: Map<T | number | string, Phrase<T> | null> | undefined
  private nextAfterWord: Phrase<T> | null | undefined
  private knownWants: Map<T | undefined, readonly T[]> | undefined

  constructor(book: Phrasebook<T>, choices: readonly Choice<T>[]) {
    this.book = book
    this.choices = choices
    this.part = choices[0]!.move.part
  }

  get open(): boolean {
    return this.choices.some(({ item }) => item.typing.open)
  }

  get level(): number {
    return this.choices.reduce((level, { item }) => Math.max(level, item.edge.level), 0)
  }

  /** For an operand: whether it is all that follows a word such as `-` at the start of an expression. */
  get isPrefixed(): boolean {
    return this.choices.every(
      ({ item: { edge, point }, move }) =>
        edge.kind !== "binary_op" &&
        move.to.moves.length === 0 &&
        edge.syntax.moves.some(({ to }) => to === point),
    )
  }

  /** No text that comes this way is shorter. */
  get leastLength(): number {
    return this.part.kind === "word" ? this.part.bytes.length : 1
  }

  /** Whether one of its edges can be aimed so that it ends in the aim itself. */
  mayBecome(aim: T): boolean {
    return this.choices.some(({ item: { typing } }) => typing.open && (typing.mayBecome?.(aim) ?? true))
  }

  /** The result of each of its edges, where that is plain already. */
  get foreseen(): readonly (T | undefined)[] {
    return this.choices.map(({ item }) => item.typing.foresee?.())
  }

  afterWord(): Phrase<T> | undefined {
    if (this.nextAfterWord === undefined) this.nextAfterWord = this.advance((typing) => typing)
    return this.nextAfterWord ?? undefined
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

  wants(aim: T | undefined): readonly T[] {
    let wanted = (this.knownWants ??= new Map<T | undefined, readonly T[]>()).get(aim)
    if (!wanted) {
      const types = this.choices.flatMap(({ item, move }) => item.typing.wants?.(roleOf(move), aim) ?? [])
      this.knownWants.set(aim, (wanted = [...new Set(types)]))
    }
    return wanted
  }

  wantsLabels(aim: T | undefined, prefix: string): readonly string[] {
    return this.choices.flatMap(({ item }) => item.typing.wantsLabels?.(aim, prefix) ?? [])
  }

  isFresh(prefix: string): boolean {
    return this.choices.every(({ item }) => item.typing.isFresh?.(prefix) ?? true)
  }

  private follow(input: T | number | string, step: Step<T>): Phrase<T> | undefined {
    let phrase = (this.next ??= new Map<typeof input, Phrase<T> | null>()).get(input)
    if (phrase === undefined) this.next.set(input, (phrase = this.advance(step)))
    return phrase ?? undefined
  }

  private advance(step: Step<T>): Phrase<T> | null {
    const items: Item<T>[] = []
    for (const { item, move } of this.choices) {
      const typing = step(item.typing, roleOf(move))
      if (typing) items.push({ edge: item.edge, point: move.to, typing })
    }
    return this.book.phraseOf(items) ?? null
  }
}
