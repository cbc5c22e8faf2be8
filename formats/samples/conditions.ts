// Proposes formulas for a `Bool` hole: single tests, and those joined by `&&` or `||`.
import type { Bank, Entry, Proposal } from "./bank.ts"
import { constant, costing, type Formula, hashOf, operandsIn, operation } from "./formula.ts"
import { NAME_COST } from "./operands.ts"
import { plainTests, testsBetween, testsOn } from "./tests.ts"

/** What `true` and `false` cost: more than a test that the files bear out, and less than one that they do not. */
const BARE_COST = 7.2

/** The dearest integers that are tested against constants. Dearer ones are only equated with a name. */
const MAX_TESTED = 6

/** How many tests are joined in pairs: of those that bring an answer nearer, and of all. */
const [MAX_HELPFUL, MAX_PAIRED] = [80, 24]

/** With more names than this, a name is equated with an operation but not ordered against one. */
const MAX_COMPARED = 8

/** The most tests in one condition. */
const MAX_JOINED = 6

/** Two tests of one name, as for a range, pay for the name once. */
const SHARED_DISCOUNT = NAME_COST

const byCost = (a: Entry, b: Entry): number => a.formula.cost - b.formula.cost

/** Conditions whose tests all have one outcome in some rows, and between them the other in a row of each group. */
function* joined(
  bank: Bank,
  tests: readonly Entry[],
  symbol: "&&" | "||",
  agreed: readonly number[],
  groups: readonly (readonly number[])[],
): Generator<Proposal> {
  const outcome = Number(symbol === "&&")
  const join = (left: Formula, right: Formula): Formula =>
    costing(
      left.cost +
        right.cost -
        (operandsIn(left)[0] === operandsIn(right)[0] ? SHARED_DISCOUNT : 0) +
        (symbol === "||" ? 0.1 : 0),
      operation(bank.operators.of(symbol), left, right),
    )
  const all = (1n << BigInt(groups.length)) - 1n
  bank.budget.spend(tests.length * 8)
  const helpful = tests
    .filter(({ values }) => agreed.every((row) => values[row] === outcome))
    .map(({ formula, values }) => ({
      formula,
      covers: groups.reduce(
        (bits, rows) => (bits << 1n) | BigInt(rows.some((row) => values[row] === 1 - outcome)),
        0n,
      ),
    }))
    .filter(({ covers }) => covers !== 0n && covers !== all)
  const first = helpful.slice(0, MAX_HELPFUL)
  bank.budget.spend(helpful.length * groups.length + first.length ** 2)
  for (const [at, left] of first.entries())
    for (const right of first.slice(at + 1))
      if ((left.covers | right.covers) === all)
        yield { formula: join(left.formula, right.formula), isSolved: true }

  // Longer ones are chosen greedily. Part of one is tried too, since another hole may reject the other files.
  let [condition, covered]: [Formula | undefined, bigint] = [undefined, 0n]
  for (let count = 0; count < MAX_JOINED && covered !== all; count++) {
    const gain = ({ covers, formula }: (typeof helpful)[number]): number =>
      (covers & ~covered).toString(2).replaceAll("0", "").length / formula.cost
    const best = helpful.reduce<(typeof helpful)[number] | undefined>(
      (most, each) => (gain(each) > (most ? gain(most) : 0) ? each : most),
      undefined,
    )
    if (best === undefined) break
    condition = condition === undefined ? best.formula : join(condition, best.formula)
    covered |= best.covers
    yield { formula: condition, isSolved: true }
  }

  // Where the files leave the outcomes open, only running tells.
  const distinct = new Map<number, Formula>()
  for (const { formula, values } of tests)
    if (
      distinct.size < MAX_PAIRED &&
      values.includes(0) &&
      values.includes(1) &&
      !distinct.has(hashOf(values))
    )
      distinct.set(hashOf(values), formula)
  const cheapest = [...distinct.values()]
  for (const [at, left] of cheapest.entries())
    for (const right of cheapest.slice(at + 1)) yield { formula: join(left, right), isSolved: false }
}

/** The formulas for a `Bool` hole. */
export function* conditionProposals(bank: Bank): Generator<Proposal> {
  const { targets, rejected } = bank.table
  const rowsWith = (outcome: number): number[] =>
    targets[0]?.rows.filter((_, at) => targets[0]!.values[at] === outcome) ?? []
  const [holding, failing] = [rowsWith(1), rowsWith(0)]
  for (const value of [1, 0])
    yield { formula: costing(BARE_COST, constant(value, String(value === 1))), isSolved: true }

  const tests: Entry[] = []
  function* offered(found: Iterable<Entry>): Generator<Proposal> {
    for (const test of found) {
      tests.push(test)
      yield { formula: test.formula, isSolved: false }
    }
  }
  yield* offered(plainTests(bank))
  const [names, plain]: [Entry[], Entry[]] = [[], []]
  for (const level of bank.costs) {
    yield { floor: level + NAME_COST }
    const known = tests.length
    for (const made of bank.build(level)) {
      const isName = made.formula.kind === "operand"
      if (made.isNew && level <= MAX_TESTED) yield* offered(testsOn(bank, made))
      for (const name of made.isNew ? names : []) {
        bank.budget.spend(2)
        const isFree =
          isName ||
          (level < MAX_TESTED &&
            plain.includes(name) &&
            plain.length <= MAX_COMPARED &&
            operandsIn(made.formula).every(({ isPlain }) => isPlain))
        const agrees = (): boolean => holding.every((row) => name.values[row] === made.values[row])
        if (isFree || (holding.length > 0 && agrees()))
          yield* offered(testsBetween(bank, name, made, !isFree))
      }
      if (isName) names.push(made)
      if (isName && operandsIn(made.formula)[0]!.isPlain) plain.push(made)
      yield { floor: level + NAME_COST }
    }
    if (tests.length === known || level > MAX_TESTED) continue
    tests.sort(byCost)
    yield* joined(bank, tests, "&&", holding, [...failing.map((row) => [row]), ...rejected])
    yield* joined(
      bank,
      tests,
      "||",
      [...failing, ...rejected.filter(({ length }) => length === 1).flat()],
      holding.map((row) => [row]),
    )
  }
}
