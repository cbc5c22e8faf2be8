// Takes constants from the values that a hole and its operands have.
import type { Table } from "./evidence.ts"
import { constantCost } from "./formula.ts"
import { isInteger } from "./operands.ts"

export function gcd(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b]
  return a
}

/** A number's least and greatest few divisors. */
export function divisorsOf(number: number): number[] {
  const small: number[] = []
  for (let each = 1; each * each <= number && each <= 256 && small.length < 8; each++)
    if (number % each === 0) small.push(each)
  return [...new Set([...small, ...small.map((each) => number / each)])]
}

/** How many bits a number has. */
export const widthOf = (number: number): number => (number >= 1 ? Math.floor(Math.log2(number)) + 1 : 0)

/** The constants with which one operation might take `from` to `to`. */
export function constantsBetween(from: number, to: number): number[] {
  const ratio = Math.max(from, to) / Math.min(from, to)
  const gap = Math.abs(from - to)
  const all = [
    gap,
    from + to,
    from * to,
    to,
    Math.floor(ratio),
    Math.ceil(ratio),
    Math.floor(ratio) - 1,
    Math.floor(Math.log2(ratio)),
  ]
  all.push(to / 2 ** from, 2 ** widthOf(to) - 1, (from ^ to) >>> 0, ...divisorsOf(gap), ...divisorsOf(to))
  return [...new Set(all)].filter((each) => Number.isSafeInteger(each) && each >= 0)
}

/** How many constants are taken for being a common difference or ratio. */
const MAX_COMMON = 6

/** Only the lowest bits of a value give constants to build with. Higher ones are solved for. */
const MAX_PLACE = 8

/** The constants to build formulas with: the differences and ratios that recur, and the places and masks of bits in use. */
export function constantsOf({ hole, rows, visits }: Table): number[] {
  const counts = new Map<number, number>()
  let largest = 1
  for (const operand of hole.operands.filter(isInteger)) {
    const own = new Map<number, number>()
    for (const [at, row] of rows.entries()) {
      const from = Math.abs(row.get(operand)!)
      if (Number.isNaN(from)) continue
      const fitting = hole.isBoolean ? [] : [...(visits[at]?.fitting.keys() ?? [])]
      largest = Math.max(largest, from, ...fitting)
      const found = fitting
        .slice(0, 3)
        .flatMap((to) => [Math.abs(from - to), Math.floor(Math.max(from, to) / Math.min(from, to))])
      for (const each of new Set(found))
        if (each > 0 && each < Infinity) own.set(each, (own.get(each) ?? 0) + 1)
    }
    for (const [each, count] of own) if (count > 1) counts.set(each, Math.max(count, counts.get(each) ?? 0))
  }
  const common = [...counts]
    .sort((a, b) => b[1] - a[1] || constantCost(a[0]) - constantCost(b[0]))
    .slice(0, MAX_COMMON)
  const places = Array.from({ length: Math.min(MAX_PLACE, widthOf(largest) + 2) }, (_, place) => place + 1)
  const bits = places.flatMap((place) => [place, 2 ** place - 1, 2 ** place])
  return [...new Set([...bits, ...common.map(([each]) => each)])].sort(
    (a, b) => constantCost(a) - constantCost(b),
  )
}
