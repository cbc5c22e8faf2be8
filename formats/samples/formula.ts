// A candidate for an Expr hole. Its integers have no types: conversions are put in when it is written.
import { integerRanges } from "../base-types.ts"
import type { Operand } from "./operands.ts"
import type { Operator, Operators } from "./operators.ts"

interface Priced {
  /** How far from simple it is. A name costs 2, `a * b` 5, and a larger constant more than a smaller one. */
  readonly cost: number
  /** Whether it has an operand that can only be signed, and so may go below zero. */
  readonly isSigned: boolean
  /** For a whole candidate: equal to that of another way to write the same function. */
  readonly key?: string
}

export type Formula = Priced &
  (
    | { readonly kind: "operand"; readonly operand: Operand }
    | { readonly kind: "constant"; readonly value: number; readonly text: string | undefined }
    | { readonly kind: "operation"; readonly operator: Operator; readonly parts: readonly Formula[] }
    | { readonly kind: "if"; readonly parts: readonly [Formula, Formula, Formula] }
  )

export const isPowerOfTwo = (value: number): boolean => value > 0 && Number.isInteger(Math.log2(value))

/** The cost of a constant grows with its digits, and more slowly if it is a single bit or a mask. */
export function constantCost(value: number): number {
  const bits = Math.log2(Math.max(1, Math.abs(value)))
  const isRound = isPowerOfTwo(value) || isPowerOfTwo(value + 1)
  return 2.15 + Math.floor(bits / (isRound ? 4 : 2)) + Math.min(0.1, bits / 100) + Number(value < 0)
}

export const named = (operand: Operand): Formula => ({
  kind: "operand",
  cost: operand.cost,
  isSigned:
    operand.types.length > 0 && operand.types.every((type) => (integerRanges.get(type)?.min ?? 0n) < 0n),
  operand,
})

export const constant = (value: number, text?: string): Formula => ({
  kind: "constant",
  cost: constantCost(value),
  isSigned: value < 0,
  value,
  text,
})

/** With this, `n * 2` comes before `n + n`. */
const REPEAT_COST = 0.3

export const operation = (operator: Operator, ...parts: Formula[]): Formula => ({
  kind: "operation",
  cost:
    parts.reduce((sum, { cost }) => sum + cost, operator.cost) + (parts[0] === parts[1] ? REPEAT_COST : 0),
  isSigned: parts.some(({ isSigned }) => isSigned),
  operator,
  parts,
})

export const costing = (cost: number, formula: Formula): Formula => ({ ...formula, cost })

/** The usual ways to round a size, which each count as one operation on the size and the unit. */
export function roundings(
  operators: Operators,
): Record<"units" | "padded" | "padding", (size: Formula, unit: number) => Formula> {
  const [add, subtract, multiply, divide, remainder] = ["+", "-", "*", "/", "%"].map(
    (symbol) => (left: Formula, right: Formula) => operation(operators.of(symbol), left, right),
  )
  const units = (size: Formula, unit: number): Formula => {
    const [rest, term] = size.kind === "operation" && size.operator.name === "+" ? size.parts : []
    const raised =
      term?.kind === "constant"
        ? add!(rest!, constant(term.value + unit - 1))
        : add!(size, constant(unit - 1))
    return divide!(raised, constant(unit))
  }
  const priced = (extra: number, make: typeof units) => (size: Formula, unit: number) =>
    costing(size.cost + extra + constantCost(unit), make(size, unit))
  return {
    units: priced(2, units),
    padded: priced(2, (size, unit) => multiply!(units(size, unit), constant(unit))),
    padding: priced(2.1, (size, unit) =>
      remainder!(subtract!(constant(unit), remainder!(size, constant(unit))), constant(unit)),
    ),
  }
}

/** A formula's value, or NaN if it fails. An unsigned one fails below zero. */
export function evaluate(formula: Formula, read: (operand: Operand) => number): number {
  if (formula.kind === "operand") return read(formula.operand)
  if (formula.kind === "constant") return formula.value
  const { parts } = formula
  const first = evaluate(parts[0]!, read)
  if (Number.isNaN(first)) return NaN
  if (formula.kind === "if") return evaluate(parts[first === 0 ? 2 : 1]!, read)
  const value = formula.operator.apply(first, parts[1] && evaluate(parts[1], read))
  return value < 0 && !formula.isSigned ? NaN : value
}

/** A formula and all that is in it. */
export const nodesOf = (formula: Formula): Formula[] => [
  formula,
  ...("parts" in formula ? formula.parts.flatMap(nodesOf) : []),
]

export const operandsIn = (formula: Formula): Operand[] =>
  nodesOf(formula).flatMap((node) => (node.kind === "operand" ? node.operand : []))

/** A number that two lists are unlikely to share unless they are equal. */
export function hashOf(values: ArrayLike<number>): number {
  let [high, low] = [0x811c9dc5, 0x9e3779b9]
  for (let at = 0; at < values.length; at++) {
    const value = values[at]!
    const word = Number.isNaN(value) ? 0x5bd1e995 : (value | 0) ^ Math.imul(value / 2 ** 32, 0x27d4eb2f)
    high = Math.imul(high ^ word, 0x01000193)
    high ^= high >>> 15
    low = Math.imul(low + word, 0x85ebca6b)
    low ^= low >>> 13
  }
  return (high >>> 0) * 2 ** 21 + (low >>> 11)
}
