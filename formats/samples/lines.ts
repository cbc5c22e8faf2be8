// Solves for the constants of `(x * a + b) / d * m + k`, the shape of most sizes, from the values that it must give.
import type { Entry } from "./bank.ts"
import type { Budget } from "./budget.ts"
import { divisorsOf, gcd } from "./constants.ts"
import type { Target } from "./evidence.ts"
import { constant, constantCost, type Formula, isPowerOfTwo, operation, roundings } from "./formula.ts"
import type { Operators } from "./operators.ts"

/** A target with its rows in the order of their values. */
export function sorted({ rows, values }: Target): Target {
  const order = rows.map((_, at) => at).sort((a, b) => values[a]! - values[b]!)
  return { rows: order.map((at) => rows[at]!), values: order.map((at) => values[at]!) }
}

/** Whether a sorted target's values rise only where some others do. */
function risesWith({ rows, values }: Target, others: readonly number[], sign: number): boolean {
  let [below, highest] = [-Infinity, -Infinity]
  for (let at = 0; at < rows.length; at++) {
    const other = sign * others[rows[at]!]!
    if (at > 0 && values[at] !== values[at - 1]) below = highest
    if (!(other > below)) return false
    highest = Math.max(highest, other)
  }
  return true
}

/** How many divisors and factors are tried for one slope, and how many formulas are given for one entry. */
const [MAX_DIVISORS, MAX_FACTORS, MAX_FOUND] = [12, 4, 4]

/** Past this, a value times a divisor is not exact. */
const MAX_ROUNDED = 2 ** 36

/** The fractions `a / d` that lie strictly between two slopes: `1 / d`, and those with a small power of two below. */
function fractionsBetween(low: number, high: number): [a: number, d: number][] {
  const fractions: [number, number][] = []
  const least = Math.max(2, Math.floor(Math.min(1 / high, MAX_ROUNDED)) + 1)
  for (let d = least; d < least + MAX_DIVISORS && 1 / d > low; d++) fractions.push([1, d])
  for (let d = 2; d <= 2 ** 16 && 1 / d > low; d *= 2) if (d >= least + MAX_DIVISORS) fractions.push([1, d])
  for (const d of [2, 3, 4, 5, 8, 16, 32]) {
    const first = Math.max(2, Math.floor(low * d) + 1)
    for (let a = first; a < first + MAX_FACTORS && a / d < high; a++)
      if (gcd(a, d) === 1) fractions.push([a, d])
  }
  return fractions
}

export class Lines {
  private readonly operators: Operators
  private readonly budget: Budget
  private readonly round: ReturnType<typeof roundings>

  constructor(operators: Operators, budget: Budget) {
    this.operators = operators
    this.budget = budget
    this.round = roundings(operators)
  }

  /** The cheapest formulas of that shape that take an entry to a sorted target, within a cost. */
  through({ formula, values }: Entry, target: Target, room: number): Formula[] {
    const [lowest, highest] = [target.values[0]!, target.values.at(-1)!]
    this.budget.spend(6)
    const sign = lowest === highest ? 0 : [1, -1].find((each) => risesWith(target, values, each))
    if (!sign) return []
    const xs = target.rows.map((row) => values[row]!)
    const slope = (highest - lowest) / (xs.at(-1)! - xs[0]!)
    const offset = lowest - slope * xs[0]!
    if (Number.isInteger(slope) && xs.every((x, at) => slope * x + offset === target.values[at])) {
      if (!Number.isSafeInteger(offset)) return []
      if (sign > 0) return [this.plus(this.times(formula, slope), offset)]
      return [operation(this.operators.of("-"), constant(offset), this.times(formula, -slope))]
    }
    if (sign < 0 || formula.cost + 3 > room || highest > MAX_ROUNDED) return []
    const stride = target.values.reduce((common, value) => gcd(common, value - lowest), 0)
    const found = divisorsOf(stride).flatMap((m) => this.stairs(formula, xs, target.values, m))
    return found.sort((a, b) => a.cost - b.cost).slice(0, MAX_FOUND)
  }

  /** The formulas with a division, for values that are `m` apart. */
  private stairs(x: Formula, xs: readonly number[], values: readonly number[], m: number): Formula[] {
    const k = ((values[0]! % m) + m) % m
    const steps = values.map((value) => (value - k) / m)
    const [run, rise] = [xs.at(-1)! - xs[0]!, steps.at(-1)! - steps[0]!]
    return fractionsBetween((rise - 1) / run, (rise + 1) / run).flatMap(([a, d]) => {
      this.budget.spend(8 + 2 * xs.length)
      const floors = steps.map((step, at) => step * d - a * xs[at]!)
      const [low, high] = [Math.max(...floors), Math.min(...floors) + d - 1]
      if (low > high || !Number.isSafeInteger(low)) return []
      this.budget.spend(200)
      const between = Array.from({ length: Math.min(high - low + 1, 16) }, (_, at) => low + at)
      const cheapest = between.sort((p, q) => constantCost(Math.abs(p)) - constantCost(Math.abs(q)))[0]!
      const scaled = this.times(x, a)
      const offsets = [...new Set([0, d - 1, low, cheapest])].filter((b) => b >= low && b <= high)
      return offsets.map((b) => {
        if (b === d - 1 && m === d) return this.plus(this.round.padded(scaled, d), k)
        const quotient =
          b === d - 1 && (isPowerOfTwo(d) || a === 1)
            ? this.round.units(scaled, d)
            : operation(this.operators.of("/"), this.plus(scaled, b), constant(d))
        return this.plus(this.times(quotient, m), k)
      })
    })
  }

  private times(formula: Formula, factor: number): Formula {
    return factor === 1 ? formula : operation(this.operators.of("*"), formula, constant(factor))
  }

  private plus(formula: Formula, term: number): Formula {
    return term === 0
      ? formula
      : operation(this.operators.of(term > 0 ? "+" : "-"), formula, constant(Math.abs(term)))
  }
}
