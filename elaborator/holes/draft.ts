/** What is known of a construct that is not finished, as advice for the search. Nothing here decides what is well typed. */
import type { Leaf } from "../../src/framework/notation.ts"
import { type BoundTerms, type Cell, Derivation } from "./derivation.ts"
import { type Bound, bindingsOf } from "./rules.ts"
import type { OwnSkolems } from "./skolems.ts"
import { type Judgement, LOCAL } from "./terms.ts"
import type { Pins, Setting, Trial } from "./trial.ts"

/** The classes of a draft, once it is taken into a derivation. */
interface Parts<Part> {
  readonly result: Part
  /** The row that may grow, if there is one. */
  readonly row: readonly Part[]
  /** The first operand that is still to be written, if there is one. */
  readonly blank: readonly Part[]
  /** The last operands that are written. If these are undecided, another item of the same list may decide them. */
  readonly latest: readonly Part[]
  /** The types of the names that the blank has in scope. */
  readonly bindings: readonly Part[]
  /** For a pattern, the types of the names that the blank must bind. */
  readonly required: readonly Part[]
}

const GROUPS = ["row", "blank", "latest", "bindings", "required"] as const
const NONE: readonly never[] = []
/** A search adds no item to a construct that has so many operands beside those of its row. */
const SPARE_OPERANDS = 12

export class Draft {
  /** All its parts, in one judgement. */
  readonly signature: Judgement
  readonly firstBlank: Leaf | undefined
  readonly bindings: readonly Pick<Bound, "namespace" | "name" | "isGeneral">[]
  private readonly setting: Setting
  private readonly lengths: readonly number[]
  private readonly rowLabels: readonly string[]
  private readonly blankCount: number
  private readonly writtenCount: number
  private readonly required: readonly string[]
  private readonly declared: readonly string[]
  readonly isGuessed: boolean
  private readonly isShort: boolean
  private readonly skolems: OwnSkolems | undefined
  private heeded: Map<Judgement, boolean> | undefined

  private constructor(
    setting: Setting,
    { run, entries, isGuessed }: Trial,
    parts: Parts<Cell>,
    signature: Judgement,
  ) {
    const blanks = entries.filter(({ leaf, operand }) => leaf.kind === "term" && !operand!.judgement)
    const place = blanks[0] && run.places.get(blanks[0].operand!)
    this.setting = setting
    this.signature = signature
    this.firstBlank = blanks[0]?.leaf
    this.blankCount = blanks.length
    this.writtenCount = entries.filter(({ operand }) => operand?.judgement).length
    this.bindings = bindingsOf(place?.scope).map(({ namespace, name, isGeneral }) => ({
      namespace,
      name,
      isGeneral,
    }))
    this.skolems = run.skolems
    this.lengths = GROUPS.map((group) => parts[group].length)
    this.rowLabels = run.growing?.labels ?? NONE
    this.required = [...(place?.names?.keys() ?? NONE)]
    this.declared = [...run.names.keys()]
    this.isGuessed = isGuessed
    this.isShort = run.isShort
  }

  static of(setting: Setting, trial: Trial): Draft | undefined {
    const { run, cells, entries, isGuessed } = trial
    if (!cells || (run.isReported && !isGuessed)) return undefined
    const operands = entries.filter(({ leaf }) => leaf.kind === "term").map(({ operand }) => operand!)
    const blank = operands.find(({ judgement }) => !judgement)
    const place = blank && run.places.get(blank)
    const latest = operands
      .filter(({ judgement }) => judgement)
      .slice(-2)
      .flatMap((operand) => run.places.get(operand)?.cell ?? [])
    const parts: Parts<Cell> = {
      result: cells[0]!,
      row: run.growing ? [run.growing.cell] : NONE,
      // A rule may ignore a written type.
      blank: blank ? [place?.cell ?? run.derivation.fresh()] : NONE,
      latest: setting.hasList && !run.growing ? (latest.length > 0 ? latest : [cells[0]!]) : NONE,
      bindings: bindingsOf(place?.scope).map(({ cell }) => cell),
      required: [...(place?.names?.values() ?? NONE)],
    }
    const signature = run.derivation.conclude([parts.result, ...GROUPS.flatMap((group) => parts[group])])
    return signature && !run.skolems?.escapesIn(signature)
      ? new Draft(setting, trial, parts, signature)
      : undefined
  }

  /** The types of the blank's bindings, with their variables named for a binder under `depth` others. */
  bind(depth: number): BoundTerms {
    const { derivation, parts } = this.take(undefined)!
    const areGeneral = this.bindings.map(({ isGeneral = false }) => isGeneral)
    const bound = derivation.bind(parts.bindings, areGeneral, depth)
    const terms = bound.terms.map(
      (term, at) => (areGeneral[at] && this.skolems?.quantify(term, bound.localCount)) || term,
    )
    return { ...bound, terms }
  }

  foresee(): Judgement | undefined {
    const { terms, assumptions } = this.signature
    return this.mayVary || assumptions.length > 0 ? undefined : this.setting.terms.judgement([terms[0]!])
  }

  heeds(aim: Judgement | undefined): boolean {
    if (!aim || !this.mayVary || this.isGuessed) return this.mayVary
    let heeds = (this.heeded ??= new Map<Judgement, boolean>()).get(aim)
    if (heeds === undefined)
      this.heeded.set(
        aim,
        (heeds = this.aimed(aim) !== undefined || (this.setting.mayBeOpened && this.setting.hasList)),
      )
    return heeds
  }

  mayBe(aim: Judgement): boolean {
    return this.aimed(aim) !== undefined
  }

  /** The type of the blank if the result is to be the aim, or else to hold it, since `[x]` can become `[x][0]`. */
  wants(aim: Judgement | undefined, pins: Pins | undefined): Judgement | undefined {
    const taken = (aim && (this.aimed(aim, pins) ?? this.holding(aim, pins))) ?? this.take(aim, pins)
    if (!taken) return undefined
    const { derivation, parts } = taken
    const required = new Map(this.required.map((name, at) => [name, parts.required[at]!]))
    // The names that the whole must bind go to the first part that can have their types, or else to the last.
    const isLast = this.blankCount === 1 && this.lacking(taken).length === 0
    aim?.names.forEach((name, at) => {
      const cell = taken.aim![at + 1]!
      if (!this.declared.includes(name) && (isLast || derivation.contains(parts.blank[0]!, cell)))
        required.set(name, cell)
    })
    return derivation.conclude([...parts.blank, ...required.values()], NONE, [...required.keys()])
  }

  wantsMore(aim: Judgement | undefined): boolean {
    if (this.isShort) return true
    // Where a construct has several lists, more items in one may never give what another lacks.
    if (this.writtenCount > SPARE_OPERANDS + this.rowLabels.length) return false
    const aimed = aim && this.aimed(aim)
    const taken = aimed ?? this.take(undefined)!
    if (taken.parts.row.length === 0) return taken.derivation.isUndecided(taken.parts.latest)
    const lacking = this.lacking(taken)
    if (lacking.length > 0) return true
    return aim !== undefined && !aimed && this.setting.mayBeOpened && this.isRowItself && !this.holds(aim)
  }

  lackingLabels(aim: Judgement | undefined): readonly string[] {
    return this.lacking((aim && this.aimed(aim)) ?? this.take(undefined)!)
  }

  private get mayVary(): boolean {
    return this.isGuessed || (this.signature.terms[0]!.has & LOCAL) !== 0
  }

  private get isRowItself(): boolean {
    return this.lengths[0] === 1 && this.signature.terms[0] === this.signature.terms[1]
  }

  /** The parts that the row has been found to need beside those that are written. */
  private lacking({ derivation, parts }: Taken): readonly string[] {
    const { labels } = parts.row[0] ? derivation.open(parts.row[0]) : { labels: NONE }
    return labels.length > this.rowLabels.length
      ? labels.filter((label) => !this.rowLabels.includes(label))
      : NONE
  }

  private take(aim: Judgement | undefined, pins?: Pins): Taken | undefined {
    const derivation = new Derivation(this.setting.terms)
    const cells = derivation.take(this.signature)!
    let end = 1
    const [row, blank, latest, bindings, required] = this.lengths.map((length) =>
      length === 0 ? NONE : cells.slice(end, (end += length)),
    ) as Cell[][]
    const parts = {
      result: cells[0]!,
      row: row!,
      blank: blank!,
      latest: latest!,
      bindings: bindings!,
      required: required!,
    }
    const isPinned =
      pins?.positions.every((position, at) =>
        derivation.unify(bindings![position]!, derivation.cellOf(pins.terms[at]!, new Map())),
      ) ?? true
    const given = aim && derivation.take(aim)
    return isPinned && (!aim || given) ? { derivation, parts, aim: given } : undefined
  }

  private aimed(aim: Judgement, pins?: Pins): Taken | undefined {
    const taken = this.take(aim, pins)
    return taken?.derivation.unify(taken.parts.result, taken.aim![0]!) ? taken : undefined
  }

  /** With the aim as the blank, if that is a part of the result which an edge could take out, and no other is. */
  private holding(aim: Judgement, pins: Pins | undefined): Taken | undefined {
    const taken =
      this.setting.mayBeOpened && this.setting.hasList && !this.holds(aim) ? this.take(aim, pins) : undefined
    // An item that comes to decide the earlier ones has to do so by itself.
    if (!taken || taken.derivation.isUndecided(this.writtenCount > 0 ? taken.parts.latest : NONE))
      return undefined
    const { derivation, parts } = taken
    // No edge can take out a part whose label is not known yet.
    const row = this.isRowItself && this.rowLabels.includes("") ? derivation.open(parts.result) : undefined
    const unlabelled = row?.parts[row.labels.indexOf("")]
    if (unlabelled && derivation.contains(unlabelled, parts.blank[0]!)) return undefined
    return derivation.unify(parts.blank[0]!, taken.aim![0]!) ? taken : undefined
  }

  /** Whether a part of the row that is written can be the aim. */
  private holds(aim: Judgement): boolean {
    for (let at = 0; this.isRowItself && at < this.rowLabels.length; at++) {
      const taken = this.take(aim)
      if (!taken) return true
      const { derivation, parts } = taken
      const row = derivation.open(parts.result)
      const isBlank = parts.blank.length > 0 && derivation.contains(row.parts[at]!, parts.blank[0]!)
      if (!isBlank && row.labels[at] !== "" && derivation.unify(row.parts[at]!, taken.aim![0]!)) return true
    }
    return false
  }
}

interface Taken {
  readonly derivation: Derivation
  readonly parts: Parts<Cell>
  readonly aim: readonly Cell[] | undefined
}
