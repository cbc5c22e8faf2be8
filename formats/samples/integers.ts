// Proposes formulas for an integer hole: those that are built up, and those that are solved for from its values.
import { type Bank, commutes, type Entry, onIntegers, type Proposal, varies } from "./bank.ts"
import { simpleTests } from "./tests.ts"
import { constantsBetween, widthOf } from "./constants.ts"
import type { Target } from "./evidence.ts"
import { constant, constantCost, costing, type Formula, operation } from "./formula.ts"
import { Lines, sorted } from "./lines.ts"
import { NAME_COST } from "./operands.ts"

/** What a constant costs when it is the whole filling: more than one operation on a name. */
const BARE_COST = 5.3

/** How many pairs of entries are tried at one level, and how many values that fit a visit are solved for. */
const [MAX_PAIRS, MAX_PIVOTS] = [400_000, 600]

/** How to take one operand out of a target: what is left of a value, and how the two are put together again. */
const SPLITS: readonly {
  symbol: string
  isOperandFirst: boolean
  rest(value: number, operand: number): number
}[] = [
  { symbol: "*", isOperandFirst: false, rest: (value, operand) => value / operand },
  { symbol: "+", isOperandFirst: true, rest: (value, operand) => value - operand },
  { symbol: "-", isOperandFirst: false, rest: (value, operand) => value + operand },
  { symbol: "-", isOperandFirst: true, rest: (value, operand) => operand - value },
  { symbol: "/", isOperandFirst: false, rest: (value, operand) => (operand === 0 ? -1 : value * operand) },
]

/** A part of the answer that is still to be found, and how it makes the whole. */
interface Goal {
  readonly target: Target
  readonly cost: number
  whole(part: Formula): Formula
}

const solved = (formula: Formula): Proposal => ({ formula, isSolved: true })

/** What is left of a target once an entry is taken out of it, in each way. */
function goalsBeside(bank: Bank, { formula, values }: Entry, target: Target): Goal[] {
  bank.budget.spend(30 * target.rows.length)
  return SPLITS.flatMap(({ symbol, isOperandFirst, rest }) => {
    // Zero times anything is zero, so such a row says nothing.
    const known = target.rows
      .map((row, at) => ({
        row,
        value: rest(target.values[at]!, values[row]!),
        isFree: symbol === "*" && values[row] === 0 && target.values[at] === 0,
      }))
      .filter(({ isFree }) => !isFree)
    if (known.length < 2 || known.some(({ value }) => !Number.isSafeInteger(value) || value < 0)) return []
    const operator = bank.operators.of(symbol)
    return {
      target: sorted({ rows: known.map(({ row }) => row), values: known.map(({ value }) => value) }),
      cost: formula.cost + operator.cost,
      whole: (part) =>
        isOperandFirst ? operation(operator, formula, part) : operation(operator, part, formula),
    }
  })
}

/** `if test { a } else { b }`, for a target with two values. Each must come twice, or any one odd sample would make a rule. */
function* branches(bank: Bank, { target: { rows, values }, whole }: Goal): Generator<Proposal> {
  const [low, high] = [values[0]!, values.at(-1)!]
  if (values[1] !== low || values.at(-2) !== high || new Set(values).size !== 2) return
  for (const test of simpleTests(bank)) {
    if (!rows.every((row, at) => test.values[row] === Number(values[at] === high))) continue
    const parts = [test.formula, constant(high), constant(low)] as const
    yield solved(
      whole({ kind: "if", cost: parts.reduce((sum, { cost }) => sum + cost, 0), isSigned: false, parts }),
    )
  }
}

/** Any operation on an entry and a constant that gives one of the values that fit a visit. */
function* withOneConstant(
  bank: Bank,
  { formula, values }: Entry,
  pivots: readonly (readonly [number, number])[],
): Generator<Proposal> {
  const all = bank.table.targets.map((target) =>
    target.values.reduce((bits, value) => (bits | value) >>> 0, 0),
  )
  const masks = all.flatMap((bits) => [bits, 2 ** widthOf(bits) - 1])
  const operators = onIntegers(bank.operators, "integer").filter(({ slots }) => slots.length === 2)
  const sides = operators.flatMap((operator) =>
    (commutes(operator) ? [1] : [1, 0])
      .filter((side) => !operator.literals[1 - side])
      .map((side) => ({ operator, side })),
  )
  for (const [row, to] of pivots) {
    const from = values[row]!
    for (const value of new Set([...constantsBetween(from, to), ...masks])) {
      bank.budget.spend(sides.length)
      for (const { operator, side } of sides) {
        if ((side === 1 ? operator.apply(from, value) : operator.apply(value, from)) !== to) continue
        const made =
          side === 1
            ? operation(operator, formula, constant(value))
            : operation(operator, constant(value), formula)
        yield { formula: made, isSolved: bank.table.visits[row]!.fitting.size < 4 }
      }
    }
  }
}

/** The formulas for an integer hole. `ceiling` gives the greatest cost that is still of use. */
export function* integerProposals(bank: Bank, ceiling: () => number): Generator<Proposal> {
  const { table, operators, budget } = bank
  const lines = new Lines(operators, budget)
  const targets = table.targets.map(sorted)
  const goals = targets.map((target): Goal => ({ target, cost: 0, whole: (part) => part }))
  function* solve(entry: Entry, { target, cost, whole }: Goal): Generator<Proposal> {
    for (const part of lines.through(entry, target, ceiling() - cost)) yield solved(whole(part))
  }

  // The visit with the fewest values that fit says the most, and one with a large value says more than one with zero.
  const [pivot, ...others] = [...table.visits.entries()]
    .flatMap(([row, visit]) =>
      visit && !visit.isAbandoned ? { row, fitting: [...visit.fitting.keys()], isFirst: visit.isFirst } : [],
    )
    .sort(
      (a, b) =>
        Number(b.isFirst) - Number(a.isFirst) ||
        a.fitting.length - b.fitting.length ||
        b.fitting[0]! - a.fitting[0]!,
    )
  for (const value of pivot?.fitting ?? [])
    yield {
      formula: costing(BARE_COST + constantCost(value), constant(value)),
      isSolved: pivot!.fitting.length < 4,
    }
  const share = Math.ceil(MAX_PIVOTS / Math.max(1, table.hole.operands.length))
  const pivots = [
    ...(pivot?.fitting.slice(0, share).map((value) => [pivot.row, value] as const) ?? []),
    ...others.slice(0, 1).map(({ row, fitting }) => [row, fitting[0]!] as const),
  ]

  for (const level of bank.costs) {
    yield { floor: level }
    for (const made of bank.build(level)) {
      yield { formula: made.formula, isSolved: false }
      if (made.isNew && level + 3 <= ceiling()) for (const goal of goals) yield* solve(made, goal)
    }
    if (level + 3 <= ceiling())
      for (const entry of bank.at(level))
        if (entry.formula.kind === "operand") yield* withOneConstant(bank, entry, pivots)
    if (level === NAME_COST + 2) for (const goal of goals) yield* branches(bank, goal)

    // Two entries, the second of which may be scaled and rounded.
    for (let cost = NAME_COST; cost <= level && level + NAME_COST + 1 <= ceiling(); cost++) {
      const [firsts, seconds] = [bank.at(cost), bank.at(level + NAME_COST - cost)]
      if (firsts.length * seconds.length > MAX_PAIRS || seconds.length === 0) continue
      for (const first of firsts.filter(({ values }) => varies(values) || cost === NAME_COST)) {
        for (const goal of targets.flatMap((target) => goalsBeside(bank, first, target))) {
          for (const second of seconds) yield* solve(second, goal)
          if (level === NAME_COST) yield* branches(bank, goal)
        }
        yield { floor: level }
      }
    }
  }
}
