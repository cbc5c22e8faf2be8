// Builds integer formulas from the bottom up, the cheapest first. Of those with the same values, one is built on.
import { baseTypes } from "../base-types.ts"
import type { Budget } from "./budget.ts"
import { constantsOf } from "./constants.ts"
import type { Table } from "./evidence.ts"
import {
  constant,
  evaluate,
  type Formula,
  hashOf,
  isPowerOfTwo,
  named,
  operation,
  roundings,
} from "./formula.ts"
import { isInteger, NAME_COST } from "./operands.ts"
import type { Operator, Operators } from "./operators.ts"

/** A formula with its value in each row of a table. */
export interface Entry {
  readonly formula: Formula
  readonly values: readonly number[]
}

/** An entry as it is made. It is new if no cheaper one has its values. */
export interface Made extends Entry {
  readonly isNew: boolean
}

/** A formula to try, or word that all that follow cost at least so much. One that was solved for is tried early. */
export type Proposal = { readonly formula: Formula; readonly isSolved: boolean } | { readonly floor: number }

/** The most entries that are kept to build on, and the greatest cost that is built. */
const [MAX_ENTRIES, MAX_LEVEL] = [100_000, 16]

/** The steps that an entry takes beside its operations. */
const ENTRY_STEPS = 40

export const levelOf = ({ cost }: { readonly cost: number }): number => Math.floor(cost)

export const varies = (values: readonly number[]): boolean =>
  values.some((value) => !Object.is(value, values[0]))

/** The operators from integers to an integer, or to a `Bool`. */
export const onIntegers = (operators: Operators, result: "integer" | "boolean"): Operator[] =>
  operators.scalar.filter(
    ({ slots, results }) =>
      slots.length > 0 &&
      slots.every(({ types }) => types[0] !== baseTypes.Bool) &&
      (results[0] === baseTypes.Bool) === (result === "boolean"),
  )

export const commutes = ({ apply, literals }: Operator): boolean =>
  !literals.includes(true) &&
  [
    [3, 5],
    [12, 2],
    [7, 7],
    [1, 22],
  ].every(([a, b]) => Object.is(apply(a, b), apply(b, a)))

export class Bank {
  readonly table: Table
  readonly operators: Operators
  readonly budget: Budget
  /** The constants that it builds with. */
  readonly pool: readonly number[]
  /** The new entries of each level, which is a cost rounded down. */
  private readonly levels: Entry[][] = []
  private readonly constants: Entry[][] = []
  private readonly seen = new Set<number>()
  /** The rows in which a formula must not fail. */
  private readonly required: readonly boolean[]

  constructor(table: Table, operators: Operators, budget: Budget) {
    this.table = table
    this.operators = operators
    this.budget = budget
    this.required = table.visits.map((visit) => visit !== undefined && visit.isFirst && visit.refuses(NaN))
    this.pool = constantsOf(table)
    for (const value of this.pool) {
      const formula = constant(value)
      ;(this.constants[levelOf(formula)] ??= []).push({ formula, values: table.rows.map(() => value) })
    }
  }

  /** The new entries of a level that has been built. */
  at(level: number): readonly Entry[] {
    return this.levels[level] ?? []
  }

  get costs(): number[] {
    return Array.from({ length: MAX_LEVEL - NAME_COST + 1 }, (_, at) => NAME_COST + at)
  }

  entryOf(formula: Formula): Entry {
    return {
      formula,
      values: this.table.rows.map((row) => evaluate(formula, (operand) => row.get(operand)!)),
    }
  }

  /** Builds a level, after all those below it. */
  *build(level: number): Generator<Made> {
    const kept: Entry[] = (this.levels[level] = [])
    for (const entry of this.combinations(level)) {
      this.budget.spend(ENTRY_STEPS)
      if (entry === undefined || entry.values.every(Number.isNaN)) continue
      const { formula, values } = entry
      const hash = hashOf(values)
      // Two names are told apart even if the samples cannot, so that both answers are shown.
      const isName = formula.kind === "operand"
      const isNew = isName || !this.seen.has(hash)
      if (isNew && this.seen.size < MAX_ENTRIES) {
        this.seen.add(hash)
        if (isName || varies(values) || this.table.rows.length === 1) kept.push(entry)
      }
      yield { formula, values, isNew }
    }
  }

  private *combinations(level: number): Generator<Entry | undefined> {
    for (const operand of this.table.hole.operands)
      if (isInteger(operand) && levelOf(operand) === level) yield this.entryOf(named(operand))
    for (const operator of onIntegers(this.operators, "integer").sort((a, b) => a.cost - b.cost)) {
      const room = level - levelOf(operator)
      if (operator.slots.length === 2) yield* this.pairs(operator, room)
      else if (!operator.literals[0]) for (const only of this.at(room)) yield this.applied(operator, only)
    }
    for (const round of Object.values(roundings(this.operators))) {
      for (const [cost, units] of this.constants.entries()) {
        for (const {
          values: [unit],
        } of units ?? []) {
          if (unit! < 2 || !isPowerOfTwo(unit!)) continue
          for (const { formula } of this.at(level - 2 - cost)) yield this.entryOf(round(formula, unit!))
        }
      }
    }
  }

  private *pairs(operator: Operator, room: number): Generator<Entry | undefined> {
    const isCommutative = commutes(operator)
    const [isFirstLiteral, isSecondLiteral] = operator.literals
    // A name that is always zero adds nothing.
    const usable = (level: number): Entry[] =>
      this.at(level).filter(({ values }) => values.some((value) => value !== 0))
    for (let cost = room - NAME_COST; cost >= NAME_COST; cost--) {
      const [larger, smaller, constants] = [
        usable(cost),
        usable(room - cost),
        this.constants[room - cost] ?? [],
      ]
      for (const [at, entry] of larger.entries()) {
        if (!isFirstLiteral && !isSecondLiteral && (!isCommutative || cost >= room - cost)) {
          // Names are listed innermost first, so this puts them in the order of the description.
          const others = isCommutative && cost === room - cost ? smaller.slice(0, at + 1) : smaller
          for (const other of others) yield this.applied(operator, entry, other)
        }
        for (const fixed of constants) {
          if (!isFirstLiteral) yield this.applied(operator, entry, fixed)
          if (!isCommutative && !isSecondLiteral) yield this.applied(operator, fixed, entry)
        }
      }
    }
  }

  private applied(operator: Operator, left: Entry, right?: Entry): Entry | undefined {
    const isSigned = left.formula.isSigned || right?.formula.isSigned
    const values: number[] = []
    for (let row = 0; row < left.values.length; row++) {
      const value = operator.apply(left.values[row], right?.values[row])
      const isSound = value >= 0 || (isSigned && value < 0)
      if (!isSound && this.required[row]) return undefined
      values.push(isSound ? value : NaN)
    }
    return {
      formula: right ? operation(operator, left.formula, right.formula) : operation(operator, left.formula),
      values,
    }
  }
}
