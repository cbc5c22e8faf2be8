/** A construct part-way through its text. It keeps only what has been written, and runs the rules to learn anything. */
import type { Leaf } from "../../src/framework/notation.ts"
import type { Binder, Typing } from "../../src/inhabitation/dialect.ts"
import type { Role } from "../../src/inhabitation/syntax.ts"
import { STAND_IN } from "../../src/inhabitation/witness.ts"
import type { LexemeState } from "../../src/mask/lexeme.ts"
import { Derivation } from "./derivation.ts"
import { Draft } from "./draft.ts"
import type { Operand } from "./rules.ts"
import { isRecord } from "./skolems.ts"
import { BOUND, type Judgement, type Terms } from "./terms.ts"
import { entriesOf, type Entry, type Pins, runOf, type Setting, valueFor } from "./trial.ts"

/** The role of each piece of a construct's syntax. */
export interface LeafRole {
  readonly id: number
  readonly leaf: Leaf
}

const NONE: readonly never[] = []

/** Each number up to this one may have a type of its own in a primitive that a user has added. */
const DISTINCT_NUMBERS = 64n

/** The most cases of a variant that a search tries. */
const CASE_LIMIT = 8
/** The indices offered on a value that is only known to be a tuple, or not even that. */
const GUESSED_INDICES = Array.from({ length: 16 }, (_, index) => String(index))

export class ConstructTyping implements Typing<Judgement> {
  readonly key = undefined
  private readonly setting: Setting
  private readonly last: Entry | undefined
  private readonly pins: Pins | undefined
  private knownDraft: Draft | null | undefined
  private atBlank: { readonly leaf: Leaf; readonly draft: Draft | undefined } | undefined
  private knownBounds: Map<Leaf, readonly bigint[]> | undefined

  constructor(setting: Setting, last?: Entry, pins?: Pins, draft?: Draft | null) {
    this.setting = setting
    this.last = last
    this.pins = pins
    this.knownDraft = draft
  }

  word(role: Role): ConstructTyping {
    return typeof role === "string"
      ? this
      : this.with(leafOf(role), (leafOf(role) as Extract<Leaf, { kind: "word" }>).text)
  }

  operand(role: Role, type: Judgement): ConstructTyping {
    const leaf = leafOf(role)
    const { pins } = this
    const operand = pins && type.has & BOUND ? this.discharged(type, pins) : { judgement: type, pinned: NONE }
    return this.with(leaf, valueFor(leaf, operand), operand)
  }

  lexeme(role: Role, match: number, text?: string): ConstructTyping {
    const leaf = leafOf(role)
    if (leaf.kind === "literal") return this.with(leaf, text === undefined ? leaf.sample : leaf.read!(text))
    const { numerals } = leaf as Extract<Leaf, { kind: "integer" }>
    // The greatest of a class stands in for it, since a later number may have to be no less.
    return this.with(leaf, text === undefined ? this.boundsOf(leaf)[match + 1]! - 1n : numerals.valueOf(text))
  }

  label(role: Role, text: string): ConstructTyping | undefined {
    const leaf = leafOf(role) as Extract<Leaf, { kind: "label" }>
    const label = text === "" || text === STAND_IN ? "" : leaf.labels.read(text)
    return label === undefined ? undefined : this.with(leaf, label)
  }

  automaton(role: Role): LexemeState {
    const leaf = leafOf(role) as Extract<Leaf, { kind: "integer" }>
    return leaf.numerals.automaton(this.boundsOf(leaf))
  }

  binder(role: Role, depth: number): Binder<Judgement> | undefined {
    const { terms, polymorphism } = this.setting
    const draft = this.draftAt(role)
    if (!draft || draft.bindings.length === 0) return undefined
    const bound = draft.bind(depth)
    const positions = [...bound.terms.keys()].filter(
      (at) => bound.depth > depth && bound.terms[at]!.has & BOUND,
    )
    const pins = { depth, positions, terms: positions.map((at) => bound.terms[at]!) }
    return {
      bindings: draft.bindings.flatMap(({ namespace, name }, at) =>
        name === "_" || (name === "" && !polymorphism)
          ? []
          : { namespace, name: name || STAND_IN, type: terms.judgement([bound.terms[at]!]) },
      ),
      depth: bound.depth,
      // Only a name can have the type of a variable.
      isSearched: polymorphism !== undefined,
      typing: new ConstructTyping(this.setting, this.last, pins, this.knownDraft),
    }
  }

  result(): Judgement | undefined {
    const { run, cells } = runOf(this.setting, this.last, false)
    if (!cells || run.isReported || run.isShort) return undefined
    const judgement = run.derivation.conclude([cells[0]!, ...run.names.values()], cells, [
      ...run.names.keys(),
    ])
    return judgement && run.skolems?.escapesIn(judgement) ? undefined : judgement
  }

  heeds(aim: Judgement | undefined): boolean {
    return this.draft?.heeds(aim) ?? false
  }

  foresee(): Judgement | undefined {
    return this.draft?.foresee()
  }

  wants(role: Role, aim: Judgement | undefined): readonly Judgement[] {
    const wanted = this.draftAt(role)?.wants(aim, this.pins)
    return wanted ? [wanted] : NONE
  }

  /** What an operand must unify with, unless that depends on a datum that comes later. */
  needs(role: Role): Judgement | undefined {
    const draft = this.draftAt(role)
    return draft?.isGuessed || this.setting.coercions ? undefined : draft?.wants(undefined, undefined)
  }

  wantsMore(aim: Judgement | undefined): boolean {
    return this.draft?.wantsMore(aim) ?? false
  }

  merit(aim: Judgement | undefined): number | undefined {
    if (!this.setting.hasList) return undefined
    return this.draft ? 1 + Number(aim !== undefined && this.draft.mayBe(aim)) : 0
  }

  wantsLabels(role: Role, aim: Judgement | undefined): readonly string[] {
    const { labels } = leafOf(role) as Extract<Leaf, { kind: "label" }>
    const written = this.labelsWritten()
    if (labels.binds)
      return labels.write(aim?.names.find((name) => !written.includes(name)) ?? spareName(aim, written))
    const parts = this.partsOfSubject(aim ? [aim] : NONE)
    const unwritten = (aim ? labelsOf(this.setting.terms, aim) : NONE).filter(
      (label) => !written.includes(label),
    )
    let spare = "a"
    for (let count = 0; written.includes(spare) || parts.includes(spare); count++) spare = `a${count}`
    // The order of a row's labels is free, so one will do.
    const chosen =
      parts.length > 0
        ? parts
        : this.setting.hasList
          ? [this.draft?.lackingLabels(aim)[0] ?? spare]
          : [...unwritten.slice(0, CASE_LIMIT), spare, "0"]
    const texts = chosen.flatMap((label) => (label === "" ? STAND_IN : (labels.write(label)[0] ?? [])))
    return parts.length > 0 || !labels.automaton
      ? texts
      : texts.filter((text) => text !== labels.write("0")[0])
  }

  knownLabels(role: Role, aims: readonly Judgement[]): readonly string[] {
    const { labels } = leafOf(role) as Extract<Leaf, { kind: "label" }>
    if (labels.binds) return aims.flatMap(({ names }) => names.flatMap(labels.write))
    const aimed = aims.flatMap((aim) => labelsOf(this.setting.terms, aim, true))
    const guessed = labels.automaton ? NONE : GUESSED_INDICES
    return [...this.partsOfSubject(aims), ...aimed, ...this.labelsWritten(), ...guessed].flatMap((label) =>
      label === "" ? NONE : labels.write(label),
    )
  }

  private with(leaf: Leaf, value: unknown, operand?: Operand): ConstructTyping {
    return new ConstructTyping(this.setting, { leaf, value, operand, previous: this.last })
  }

  /** The construct as it would be if it were ended in the shortest way. */
  private get draft(): Draft | undefined {
    if (this.knownDraft === undefined)
      this.knownDraft = Draft.of(this.setting, runOf(this.setting, this.last, true)) ?? null
    return this.knownDraft ?? undefined
  }

  /** The same, with this operand as the first blank. */
  private draftAt(role: Role): Draft | undefined {
    const { draft } = this
    const leaf = leafOf(role)
    if (draft?.firstBlank === leaf) return draft
    if (this.atBlank?.leaf !== leaf) {
      const blank = { judgement: undefined, pinned: NONE }
      this.atBlank = { leaf, draft: this.with(leaf, valueFor(leaf, blank), blank).draft }
    }
    return this.atBlank.draft
  }

  /** An operand that has left its binder: what it assumed of the binder's variables now speaks of the bindings. */
  private discharged(type: Judgement, pins: Pins): Operand {
    const derivation = new Derivation(this.setting.terms, pins.depth)
    const cells = [...derivation.take(type)!, ...pins.terms.map((term) => derivation.cellOf(term, new Map()))]
    return { judgement: derivation.conclude(cells, NONE, type.names), pinned: pins.positions }
  }

  private labelsWritten(): string[] {
    return entriesOf(this.last).flatMap(({ leaf, value }) => (leaf.kind === "label" ? (value as string) : []))
  }

  /** The labels of the term that the construct goes on from, if it has only that. */
  private partsOfSubject(aims: readonly Judgement[]): readonly string[] {
    const operands = entriesOf(this.last).flatMap(({ operand }) => operand?.judgement ?? [])
    if (operands.length !== 1 || this.setting.hasList) return NONE
    const labels = [undefined, ...aims].flatMap((aim) => {
      const derivation = new Derivation(this.setting.terms)
      const subject = (!aim || derivation.take(aim)) && derivation.take(operands[0]!)?.[0]
      const row = subject && derivation.open(subject)
      return row && (isRecord(row.head) || row.head === "tuple") ? row.labels : NONE
    })
    return [...new Set(labels)].filter((label) => label !== "")
  }

  /** The ends of the classes in which an integer has the same types. */
  private boundsOf(leaf: Leaf): readonly bigint[] {
    const known = (this.knownBounds ??= new Map<Leaf, readonly bigint[]>()).get(leaf)
    if (known) return known
    const { bounds, use } = leaf as Extract<Leaf, { kind: "integer" }>
    // A range may not end before it starts.
    const before = this.last?.leaf.kind === "word" ? this.last.previous?.value : undefined
    const small =
      use === "free"
        ? Array.from({ length: Number(DISTINCT_NUMBERS) + 2 }, (_, value) => BigInt(value))
        : NONE
    const all = [...new Set([...bounds, ...small, ...(typeof before === "bigint" ? [before] : NONE)])]
      .filter((bound) => bound >= bounds[0]! && bound <= bounds.at(-1)!)
      .sort(ascending)
    return this.knownBounds.set(leaf, use === "free" ? this.changesAmong(leaf, all) : all).get(leaf)!
  }

  /** The first and last of some numbers, and those at or between them where the construct's types change. */
  private changesAmong(leaf: Leaf, numbers: readonly bigint[]): bigint[] {
    const typed = (value: bigint) => this.with(leaf, value).draft?.signature
    const changes = new Set([numbers[0]!])
    let before = typed(numbers[0]!)
    for (let at = 1; at < numbers.length; at++) {
      let [low, high] = [numbers[at - 1]!, numbers[at]!]
      const after = typed(high)
      if (after === before) continue
      const isBetween = high - low > 1n && typed(high - 1n) !== before
      if (isBetween && typed(high - 1n) !== after) changes.add(high)
      while (isBetween && high - low > 1n) {
        const middle = (low + high) / 2n
        if (typed(middle) === before) low = middle
        else high = middle
      }
      changes.add(high)
      before = after
    }
    return [...changes.add(numbers.at(-1)!)].sort(ascending)
  }
}

/** Functions inside one another have aims of different heights, so that their parameters do not hide one another. */
function spareName(aim: Judgement | undefined, written: readonly string[]): string {
  let count = Math.max(0, (aim?.terms[0]!.height ?? 0) - 2)
  const nameOf = (index: number) => "xyz"[index] ?? `x${index}`
  while (written.includes(nameOf(count))) count++
  return nameOf(count)
}

const ascending = (left: bigint, right: bigint): number => (left < right ? -1 : 1)

const leafOf = (role: Role): Leaf => (role as LeafRole).leaf

/** The labels of an aim's row and the names that it must bind, and if asked those of its parts' rows. */
function labelsOf(terms: Terms, aim: Judgement, withParts = false): readonly string[] {
  const derivation = new Derivation(terms)
  const whole = derivation.open(derivation.take(aim)![0]!)
  const rows =
    withParts && whole.head !== "record" && whole.head !== "variant"
      ? whole.parts.map((part) => derivation.open(part))
      : [whole]
  return [
    ...aim.names,
    ...rows.flatMap(({ head, labels }) => (head === "record" || head === "variant" ? labels : NONE)),
  ].filter((label) => label !== "")
}
