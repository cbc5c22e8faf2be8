// Single tests on integers, `Bool`s and strings, with constants taken from their values.
import { type Bank, commutes, type Entry, onIntegers, varies } from "./bank.ts"
import { widthOf } from "./constants.ts"
import { constant, constantCost, costing, type Formula, named, operandsIn, operation } from "./formula.ts"
import { isBoolean, isInteger } from "./operands.ts"
import type { Operator } from "./operators.ts"

/** What each relation adds to a test. `>` and `<=` are left out, since the others say the same. */
const RELATION_COSTS: Readonly<Record<string, number | undefined>> = {
  "==": 1,
  ">=": 1.2,
  "<": 1.25,
  "!=": 1.7,
  ">": NaN,
  "<=": NaN,
}

/** What it adds that a test has one outcome in all the files. An equation that always holds is no accident, and is spared. */
const IDLE_COSTS = { equation: 0, nonzero: 1.7, other: 4 }

/** What a test in a `where` adds if it does not look at the value that was read. */
const ASIDE_COST = 2

/** A binding with such a name is likelier to be tested by the bit than to be compared. */
const FLAGS = /flags|mask|bits|attr|options|features/i

/** The most distinct values of an entry that give constants. */
const MAX_VALUES = 24

const costOf = ({ name, cost }: Operator): number => RELATION_COSTS[name] ?? cost

export const relationsOf = (bank: Bank): Operator[] =>
  onIntegers(bank.operators, "boolean").filter((each) => !Number.isNaN(costOf(each)))

/** A test as an entry, with a cost that says how well the files bear it out. */
function priced(bank: Bank, formula: Formula, cost: number, idle: keyof typeof IDLE_COSTS): Entry {
  const { values } = bank.entryOf(formula)
  bank.budget.spend(20)
  const isAside =
    bank.table.hole.role === "test" && !operandsIn(formula).some(({ isInnermost }) => isInnermost)
  return {
    formula: costing(cost + (varies(values) ? 0 : IDLE_COSTS[idle]) + (isAside ? ASIDE_COST : 0), formula),
    values,
  }
}

/** The bounds worth trying between two neighbouring values: the roundest, and the two ends. */
function boundsBetween(low: number, high: number): number[] {
  let unit = 2 ** widthOf(Math.abs(high))
  while (unit > 1 && Math.floor(high / unit) * unit <= low) unit /= 2
  return [Math.floor(high / unit) * unit, high, low + 1]
}

/** Tests of an integer against constants, and of its bits if it is a name. */
export function* testsOn(bank: Bank, { formula, values }: Entry): Generator<Entry> {
  const seen = [...new Set(values)]
    .filter((value) => !Number.isNaN(value))
    .slice(0, MAX_VALUES)
    .sort((a, b) => a - b)
  const bounds = new Set(seen.slice(1).flatMap((high, at) => boundsBetween(seen[at]!, high)))
  const isUnsigned = !formula.isSigned
  for (const relation of relationsOf(bank)) {
    const base = formula.cost + costOf(relation)
    if (relation.slots.length === 1) {
      yield priced(bank, operation(relation, formula), base, "other")
      continue
    }
    const isOrder = relation.name === "<" || relation.name === ">="
    for (const value of isOrder
      ? bounds
      : new Set([0, ...seen, ...(relation.name in RELATION_COSTS ? [] : bank.pool)])) {
      if (isOrder && isUnsigned && value === 1) continue
      const isZero = value === 0 && !isOrder
      const cost = isZero
        ? formula.cost + 3.1
        : base + 1.65 + constantCost(value) / 4 + Number(formula.kind !== "operand")
      yield priced(bank, operation(relation, formula, constant(value)), cost, isZero ? "nonzero" : "other")
    }
  }
  if (formula.kind !== "operand" || !isUnsigned) return
  const cost = formula.cost + (FLAGS.test(formula.operand.text) ? 2.9 : 3.9)
  for (let place = 0; place < widthOf(seen.at(-1) ?? 0); place++) {
    const bit = operation(bank.operators.of("&"), formula, constant(2 ** place))
    for (const [at, symbol] of ["!=", "=="].entries())
      yield priced(bank, operation(bank.operators.of(symbol), bit, constant(0)), cost + at / 10, "other")
  }
}

/** Tests of one integer against another. With `isEquation`, only that they are equal. */
export function* testsBetween(bank: Bank, left: Entry, right: Entry, isEquation: boolean): Generator<Entry> {
  const good = ({ values }: Entry): number[] =>
    values.filter((_, row) => bank.table.visits[row] !== undefined)
  for (const relation of isEquation ? [bank.operators.of("==")] : relationsOf(bank)) {
    if (relation.slots.length !== 2 || relation.literals.includes(true)) continue
    const holds = relation.name === "==" && varies(good(left)) && String(good(left)) === String(good(right))
    const cost = left.formula.cost + right.formula.cost + costOf(relation) + (holds ? -1 : 0.5)
    const idle = holds ? "equation" : "other"
    yield priced(bank, operation(relation, left.formula, right.formula), cost, idle)
    if (!commutes(relation)) yield priced(bank, operation(relation, right.formula, left.formula), cost, idle)
  }
}

/** The tests that a `Bool` or a string gives. */
export function* plainTests(bank: Bank): Generator<Entry> {
  const { operators, table } = bank
  for (const operand of table.hole.operands) {
    const formula = named(operand)
    if (isBoolean(operand)) {
      yield priced(bank, formula, operand.cost, "nonzero")
      yield priced(bank, operation(operators.of("!"), formula), operand.cost + 1, "nonzero")
    }
    const places = operand.strings === undefined ? [] : new Set(table.rows.map((row) => row.get(operand)!))
    for (const place of places) {
      for (const relation of place < 0 ? [] : [operators.of("=="), operators.of("!=")]) {
        const test = operation(relation, formula, constant(place, operand.strings![place]))
        yield priced(bank, test, operand.cost + costOf(relation) + 1.5, "nonzero")
      }
    }
  }
}

const simple = new WeakMap<Bank, Entry[]>()

/** The tests of one name, the cheapest first. */
export function simpleTests(bank: Bank): readonly Entry[] {
  if (!simple.has(bank)) {
    const names = bank.table.hole.operands
      .filter((each) => each.isPlain && isInteger(each))
      .map((each) => bank.entryOf(named(each)))
    const tests = [...plainTests(bank), ...names.flatMap((entry) => [...testsOn(bank, entry)])]
    simple.set(
      bank,
      tests.sort((a, b) => a.formula.cost - b.formula.cost),
    )
  }
  return simple.get(bank)!
}
