// The candidates for one Expr hole. Learning and building take turns, each with more steps than in the round before.
import { Bank, type Proposal, varies } from "./bank.ts"
import { conditionProposals } from "./conditions.ts"
import type { OpenHole } from "./draft.ts"
import { Evidence } from "./evidence.ts"
import { costing, evaluate, type Formula, hashOf, nodesOf } from "./formula.ts"
import { integerProposals } from "./integers.ts"
import type { Attempt, Files } from "./judge.ts"
import { NAME_COST, type Operand } from "./operands.ts"

/** The steps that learning gets in a round, and that building does. */
export const effortAt = (level: number): number => 30_000 * 1.8 ** (level - NAME_COST)

/** How many levels ahead of its cost a formula is tried if it was solved for. */
const HEAD_START = 6

/** The most formulas that wait for their level. */
const MAX_WAITING = 50_000

/** At how many made-up values of its operands a formula is compared with others. */
const PROBES = 16

/** What the samples' making a formula unlikely adds to its cost, and what a division with a remainder does. */
const [UNLIKELY_COST, INEXACT_COST] = [5, 0.3]

export class Formulas {
  readonly evidence: Evidence
  private readonly attempt: Attempt
  private readonly hole: OpenHole
  private bank: Bank | undefined
  private proposals: Iterator<Proposal> | undefined
  /** No formula that is still to be proposed costs less. */
  private floor = 0
  private ceiling: () => number = () => Infinity
  private waiting: { readonly formula: Formula; readonly level: number }[] = []
  /** The least cost at which each function has been given. */
  private readonly given = new Map<string, number>()
  private readonly probes = new Map<Operand, number[]>()

  constructor(attempt: Attempt, hole: OpenHole, files: Files) {
    this.attempt = attempt
    this.hole = hole
    this.evidence = new Evidence(attempt, hole, files)
  }

  /** Whether some sample fails whatever the hole's values. */
  get isHopeless(): boolean {
    return (
      this.evidence.learners.some(({ state }) => state === "hopeless") || this.evidence.conflict !== undefined
    )
  }

  /** Whether all formulas up to a cost have been given. */
  isExhausted(ceiling: number): boolean {
    return (
      this.evidence.isComplete &&
      this.floor > Math.min(ceiling, 1e9) &&
      !this.waiting.some(({ formula }) => isWanted(formula, ceiling))
    )
  }

  /** Equal for formulas that the visits known so far cannot tell apart. */
  behaviourOf(formula: Formula): number {
    return hashOf(this.bank!.entryOf(formula).values)
  }

  /** One round: the formulas up to a level that no visit refuses. `clock` counts the steps that go to this hole. */
  *round(level: number, ceiling: () => number, clock: () => number): Generator<Formula> {
    const { budget, operators } = this.attempt.draft.description
    this.ceiling = ceiling
    if (!this.evidence.isComplete || this.bank === undefined) {
      this.evidence.learn(effortAt(level))
      if (this.isHopeless) return
      const table = this.evidence.table()
      if (table.version !== this.bank?.table.version) {
        this.bank = new Bank(table, operators, budget)
        this.proposals = this.hole.isBoolean
          ? conditionProposals(this.bank)
          : integerProposals(this.bank, () => this.ceiling())
        this.floor = 0
        this.waiting = []
      }
    }
    const end = clock() + effortAt(level)
    const isInReach = (): boolean => this.floor <= Math.min(level, ceiling()) && clock() < end
    do {
      while (isInReach() && this.pull());
      const due = this.waiting
        .filter((each) => each.level < level + 1)
        .sort((a, b) => a.formula.cost - b.formula.cost)
      this.waiting = this.waiting.filter((each) => each.level >= level + 1)
      for (const [at, { formula }] of due.entries()) {
        if (at > 16 && clock() > end + effortAt(level))
          return void (this.waiting = this.waiting.concat(due.slice(at)))
        if (!isWanted(formula, ceiling()) || !this.evidence.admits(formula)) continue
        const key = this.keyOf(formula)
        if ((this.given.get(key) ?? Infinity) <= formula.cost + 1e-6) continue
        this.given.set(key, formula.cost)
        if (!this.isDisguisedConstant(formula)) yield { ...formula, key }
      }
    } while (isInReach())
  }

  /** Takes one proposal. Says whether to take more before those that wait are tried. */
  private pull(): boolean {
    const step = this.proposals!.next()
    const floor = step.done ? Infinity : "floor" in step.value ? step.value.floor : this.floor
    const isSameLevel = floor === this.floor
    this.floor = floor
    if (step.done || !("formula" in step.value)) return isSameLevel
    const { formula: proposed, isSolved } = step.value
    this.attempt.draft.description.budget.spend(4)
    if (!isWanted(proposed, this.ceiling()) || !this.evidence.admits(proposed)) return true
    const formula = this.repriced(proposed)
    const level = formula.cost - (isSolved ? HEAD_START : 0)

    if (this.waiting.length < MAX_WAITING || level <= this.floor + 1) this.waiting.push({ formula, level })
    return true
  }

  /** Equal for two ways to write one function, such as `n / 4` and `n >> 2`. Made-up values would not tell tests apart. */
  private keyOf(formula: Formula): string {
    if (formula.kind === "operation" && formula.operator.results[0]!.name === "Bool")
      return `${formula.operator.name}(${formula.parts.map((part) => this.keyOf(part)).join()})`
    if (formula.kind === "if") return `if(${formula.parts.map((part) => this.keyOf(part)).join()})`
    return String(hashOf(this.probed(formula)))
  }

  /** A formula's values near those of the samples. */
  private probed(formula: Formula): number[] {
    return Array.from({ length: PROBES }, (_, at) =>
      evaluate(formula, (operand) => this.probesOf(operand)[at]!),
    )
  }

  private probesOf(operand: Operand): number[] {
    if (!this.probes.has(operand)) {
      const { rows } = this.bank!.table
      const place = this.hole.operands.indexOf(operand)
      const values = Array.from({ length: PROBES }, (_, at) => {
        const spread = 2 ** (1 + (hashOf([at, place, 1]) % (at < PROBES / 2 ? 4 : 12)))
        return (rows[at % rows.length]?.get(operand) || 0) + (hashOf([place, at]) % spread)
      })
      this.probes.set(operand, values)
    }
    return this.probes.get(operand)!
  }

  /** Whether an operation gives one number whatever its operands are, as `n - n` does. */
  private isDisguisedConstant(formula: Formula): boolean {
    return (
      !this.hole.isBoolean &&
      formula.kind === "operation" &&
      !varies(this.probed(formula).filter((value) => !Number.isNaN(value)))
    )
  }

  /**
   * Raises the cost of what the samples make unlikely: an operation that has one result while its operands vary, and a
   * division that always leaves one remainder, as `size / 6` does where `(size - 2) / 6` is meant.
   */
  private repriced(formula: Formula): Formula {
    const valuesOf = (part: Formula): readonly number[] => this.bank!.entryOf(part).values
    const isFlat =
      !this.hole.isBoolean &&
      !varies(valuesOf(formula)) &&
      nodesOf(formula).some((node) => node.kind === "operand" && varies(valuesOf(node)))
    const doubts = nodesOf(formula).map((node): number => {
      if (node.kind !== "operation" || node.operator.name !== "/") return 0
      const [dividends, divisors] = node.parts.map(valuesOf)
      const remainders = dividends!.map((each, row) => each % divisors![row]!)
      if (!remainders.some((each) => each > 0)) return 0
      return new Set(dividends).size > 2 && !varies(remainders) ? UNLIKELY_COST : INEXACT_COST
    })
    const doubt = Math.max(isFlat ? UNLIKELY_COST : 0, ...doubts)
    return doubt > 0 ? costing(formula.cost + doubt, formula) : formula
  }
}

/** A constant is tried whatever it costs, so that the user hears if one fits. */
const isWanted = (formula: Formula, ceiling: number): boolean =>
  formula.cost <= ceiling || formula.kind === "constant"
