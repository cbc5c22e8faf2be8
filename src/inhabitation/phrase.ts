/**
 * A phrase is the set of edges that could still be reading the text, as in an LR item set. Reading them
 * together settles overloads, and lets `(a)` and `(a, b)` share their start. A phrase knows no scope and no goal.
 */
import type { LexemeState } from "../mask/lexeme.ts"
import type { Binder, Dialect, Edge, EdgeSet, Interned, Typing } from "./dialect.ts"
import type { Lexicon } from "./lexicon.ts"
import type { Spacer } from "./spacer.ts"
import type { Move, Part, Point, Role } from "./syntax.ts"
import type { Witness } from "./witness.ts"

/** What a phrase needs of the graph that it is in. */
export interface Layout<T extends Interned> {
  readonly dialect: Dialect<T>
  readonly spacer: Spacer
  /** The phrase of some items that have just moved, unless none can end or go on. */
  phraseOf(items: readonly Item<T>[]): Phrase<T> | undefined
}

/** A finished expression, as far as its future is concerned. Values are the nodes of the graph. */
export interface Value<T extends Interned> {
  readonly type: T
  readonly level: number
  /** The phrase that has ended in it. */
  end: Phrase<T> | undefined
  /** The phrase of the dialect's own edges that may follow it. */
  after: Phrase<T> | undefined
  /** The edges that the closed search follows from it. */
  steps: readonly Outcome<T>[] | undefined
}

/** A value, and a text that leads to it. */
export interface Outcome<T extends Interned> {
  readonly value: Value<T>
  readonly text: Witness
}

/** A phrase, and a text that leads to it. */
export interface Way<T extends Interned> {
  readonly phrase: Phrase<T>
  readonly text: Witness
}

export interface Outcomes<T extends Interned> {
  /** The shortest way to each value, shortest first. */
  readonly list: readonly Outcome<T>[]
  /** The branches along which some operand had no example. */
  readonly stuck: readonly Branch<T>[]
}

/** What one search knows of a phrase. Its outcomes are by depth. */
export class PhraseMemo<T extends Interned> {
  readonly aimless: (Outcomes<T> | undefined)[] = []
  aimed: Map<T, Outcomes<T>>[] | undefined
  builders: Map<T, readonly Branch<T>[]> | undefined
}

export interface Item<T> {
  readonly edge: Edge<T>
  readonly point: Point
  readonly typing: Typing<T>
}

interface Choice<T> {
  readonly item: Item<T>
  readonly move: Move
}

type Step<T> = (typing: Typing<T>, role: Role) => Typing<T> | undefined

export class Phrase<T extends Interned> {
  readonly graph: Layout<T>
  readonly items: readonly Item<T>[]
  /** What the text is worth if the phrase ends here. */
  readonly result: Value<T> | undefined
  readonly tight: boolean
  /** Nothing that it ends in binds more tightly than this. */
  readonly level: number
  // What others work out about a phrase is kept here, so that it is shared as widely as the phrase is, and no longer.
  lexicons: readonly Lexicon<Phrase<T>>[] | undefined
  memo: PhraseMemo<T> | undefined
  private knownBranches: readonly Branch<T>[] | undefined
  private knownHeeding: boolean | undefined
  private knownSearchable: readonly Branch<T>[] | undefined
  private knownSearched: readonly Branch<T>[] | undefined
  private knownScoped: readonly Branch<T>[] | undefined

  constructor(graph: Layout<T>, items: readonly Item<T>[], result: Value<T> | undefined) {
    this.graph = graph
    this.items = items
    this.result = result
    this.tight = false
    this.level = result?.level ?? 0
    for (const { point, edge } of items) {
      this.tight ||= point.tight
      this.level = Math.max(this.level, edge.level)
    }
  }

  /** Whether it heeds some aim. */
  get mayHeed(): boolean {
    return (this.knownHeeding ??= this.items.some(({ typing }) => typing.heeds(undefined)))
  }

  heeds(aim: T): boolean {
    if (this.mayHeed) for (const { typing } of this.items) if (typing.heeds(aim)) return true
    return false
  }

  /** The different things that may be written next. */
  get branches(): readonly Branch<T>[] {
    if (this.knownBranches) return this.knownBranches
    const groups = new Map<unknown, Choice<T>[]>()
    for (const item of this.items) {
      for (const move of item.point.moves) {
        const key = keyOf(move.part)
        if (!groups.get(key)?.push({ item, move })) groups.set(key, [{ item, move }])
      }
    }
    return (this.knownBranches = Array.from(groups.values(), (choices) => new Branch(this, choices)))
  }

  /** The branches that a search for some aim may take. Most of a library's are redundant. */
  get searchableBranches(): readonly Branch<T>[] {
    const isSearchable = ({ item: { edge, point }, move }: Choice<T>) =>
      move.searched !== "never" && !edge.refuses && !(edge.isRedundant && point === edge.syntax)
    const { branches } = this
    return branches.length === 1
      ? branches
      : (this.knownSearchable ??= branches.filter(({ choices }) => choices.some(isSearchable)))
  }

  /** The branches that a search takes whatever its aim. */
  get searchedBranches(): readonly Branch<T>[] {
    return (this.knownSearched ??= this.branches.filter(
      (branch) => branch.isSearched(undefined) || branch.choices.some(({ item }) => item.edge.needsAim),
    ))
  }

  /** The branches whose texts depend on the scope or the goal: operands, names and labels. */
  get scopedBranches(): readonly Branch<T>[] {
    return (this.knownScoped ??= this.branches.filter(
      ({ part }) => part.kind !== "word" && part.kind !== "lexeme",
    ))
  }
}

function keyOf(part: Part): unknown {
  switch (part.kind) {
    case "word":
      return part.text
    case "operand":
      return ` operand ${part.level} ${part.mode} ${part.barred}`
    case "name":
      return ` name ${part.namespace} ${part.isSpelled}`
    case "label":
      return ` label ${part.start?.id}`
    case "lexeme":
      return part.isSpelled || !part.start ? part : part.start
  }
}

/** A branch as it reads an operand in which it binds names. */
export interface Entered<T extends Interned> extends Omit<Binder<T>, "typing"> {
  readonly branch: Branch<T>
}

/** One thing that may be written next in a phrase, with all the edges that would read it. */
export class Branch<T extends Interned> {
  readonly phrase: Phrase<T>
  readonly part: Part
  readonly choices: readonly Choice<T>[]
  /** Nothing that it ends in binds more tightly than this. */
  readonly level: number
  lexicons: Map<string, readonly Lexicon<Phrase<T>>[]> | undefined
  /** For a word or a lexeme: what a search writes, whatever its aim. */
  ways: readonly Way<T>[] | undefined
  // Most branches are words, with one way on and no wants, so their tables are never made.
  private nextAfterWord: Phrase<T> | null | undefined
  private next: Map<T | number | string, Phrase<T> | null> | undefined
  private knownWants: Map<T | undefined, readonly T[]> | undefined
  private entered: (Entered<T> | null)[] | undefined
  private knownStarts: readonly EdgeSet<T>[] | undefined
  private knownAutomaton: LexemeState | undefined

  constructor(phrase: Phrase<T>, choices: readonly Choice<T>[]) {
    this.phrase = phrase
    this.choices = choices
    this.part = choices[0]!.move.part
    this.level = 0
    for (const { item } of choices) this.level = Math.max(this.level, item.edge.level)
  }

  /** For a lexeme. */
  get automaton(): LexemeState {
    const { part } = this
    return (this.knownAutomaton ??=
      ("start" in part && part.start) || this.choices[0]!.item.typing.automaton!(part.role))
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
    return this.part.kind === "word" ? this.part.text.length : 1
  }

  afterWord(): Phrase<T> | undefined {
    if (this.nextAfterWord === undefined)
      this.nextAfterWord = this.advance((typing, role) => (typing.word ? typing.word(role) : typing)) ?? null
    return this.nextAfterWord ?? undefined
  }

  afterOperand(type: T): Phrase<T> | undefined {
    const known = this.next?.get(type)
    return known === undefined
      ? this.keep(
          type,
          this.advance((typing, role) => typing.operand?.(role, type)),
        )
      : (known ?? undefined)
  }

  afterName(name: string, type: T): Phrase<T> | undefined {
    if (this.part.kind !== "name" || !this.part.isSpelled) return this.afterOperand(type)
    const key = `${name} ${type.id}`
    const known = this.next?.get(key)
    if (known !== undefined) return known ?? undefined
    return this.keep(
      key,
      this.advance((typing, role) => typing.label?.(role, name)?.operand?.(role, type)),
    )
  }

  /** For an operand: the edges that may start it and no other, whatever its aims. */
  get ownStarts(): readonly EdgeSet<T>[] {
    return (this.knownStarts ??= this.startsFor([]))
  }

  startsFor(aims: readonly T[]): readonly EdgeSet<T>[] {
    const sets = this.choices.flatMap(({ item, move }) => item.typing.startsFor?.(move.part.role, aims) ?? [])
    return sets.length > 1 ? [...new Set(sets)] : sets
  }

  /** A `text` is the writer's own, so what follows it is not kept. */
  afterLexeme(match: number, text?: string): Phrase<T> | undefined {
    const known = text === undefined ? this.next?.get(match) : undefined
    if (known !== undefined) return known ?? undefined
    const phrase = this.advance((typing, role) => (typing.lexeme ? typing.lexeme(role, match, text) : typing))
    return text === undefined ? this.keep(match, phrase) : phrase
  }

  afterLabel(text: string, isWritersOwn = false): Phrase<T> | undefined {
    const known = isWritersOwn ? undefined : this.next?.get(text)
    if (known !== undefined) return known ?? undefined
    const phrase = this.advance((typing, role) => typing.label?.(role, text))
    return isWritersOwn ? phrase : this.keep(text, phrase)
  }

  /** For an operand in which names are bound, under binders of this depth. */
  enter(depth: number): Entered<T> | undefined {
    if (!this.choices[0]!.item.typing.binder) return undefined
    const known = (this.entered ??= [])[depth]
    if (known !== undefined) return known ?? undefined
    const binders = this.choices.map(({ item, move }) => item.typing.binder?.(move.part.role, depth))
    // Edges that have read the same text have bound the same names.
    const first = binders.find((binder) => binder !== undefined)
    const inside = ({ item, move }: Choice<T>, at: number) => ({
      item: { ...item, typing: binders[at]?.typing ?? item.typing },
      move,
    })
    const entered = first && { ...first, branch: new Branch(this.phrase, this.choices.map(inside)) }
    this.entered[depth] = entered ?? null
    return entered
  }

  /** Whether a search for this aim should come this way. */
  isSearched(aim: T | undefined, withRedundant = false): boolean {
    for (const { item, move } of this.choices) {
      const { edge, point, typing } = item
      if (edge.refuses || (edge.isRedundant && !withRedundant && point === edge.syntax)) continue
      // Without an aim, an operator that can give any type would only make unions and wrappers that nobody wants.
      if (!aim && point === edge.syntax && edge.needsAim) continue
      if (move.searched === "always" || (move.searched === "if needed" && typing.wantsMore?.(aim)))
        return true
    }
    return false
  }

  heeds(aim: T): boolean {
    return this.choices.some(({ item }) => item.typing.heeds(aim))
  }

  /** Whether its edges are known to end in values that these outcomes have, whatever their operands. */
  endsOnlyIn(outcomes: readonly Outcome<T>[]): boolean {
    return this.choices.every(({ item: { typing, edge } }) => {
      const foreseen = typing.foresee?.()
      return foreseen && outcomes.some(({ value }) => value.type === foreseen && value.level === edge.level)
    })
  }

  /** Whether one of its edges is known to end in the aim, or can be aimed so that it does. */
  mayServe(aim: T): boolean {
    for (const { item } of this.choices) {
      const foreseen = item.typing.foresee?.()
      if (foreseen ? this.phrase.graph.dialect.fits(foreseen, aim) : (item.typing.mayBecome?.(aim) ?? true))
        return true
    }
    return false
  }

  wants(aim: T | undefined): readonly T[] {
    let wanted = (this.knownWants ??= new Map<T | undefined, readonly T[]>()).get(aim)
    if (!wanted) {
      const types = this.choices.flatMap(({ item, move }) => item.typing.wants?.(move.part.role, aim) ?? [])
      this.knownWants.set(aim, (wanted = types.length > 1 ? [...new Set(types)] : types))
    }
    return wanted
  }

  get wantsOnly(): boolean {
    return this.choices.every(({ item, move }) => item.typing.wantsOnly?.(move.part.role))
  }

  wantsLabels(aim: T | undefined): readonly string[] {
    return [
      ...new Set(
        this.choices.flatMap(({ item, move }) => item.typing.wantsLabels?.(move.part.role, aim) ?? []),
      ),
    ]
  }

  knownLabels(aims: readonly T[]): readonly string[] {
    return [
      ...new Set(
        this.choices.flatMap(({ item, move }) => item.typing.knownLabels?.(move.part.role, aims) ?? []),
      ),
    ]
  }

  private keep(input: T | number | string, phrase: Phrase<T> | undefined): Phrase<T> | undefined {
    ;(this.next ??= new Map()).set(input, phrase ?? null)
    return phrase
  }

  private advance(step: Step<T>): Phrase<T> | undefined {
    const items: Item<T>[] = []
    for (const { item, move } of this.choices) {
      const typing = step(item.typing, move.part.role)
      if (typing) items.push({ edge: item.edge, point: move.to, typing })
    }
    return this.phrase.graph.phraseOf(items)
  }
}
