// Writes a formula as `.uvar` text, with the conversions that its operands' types call for.
import type { BaseType } from "../../src/solver/index.ts"
import { baseTypes, holds, integerRanges } from "../base-types.ts"
import { type Formula, nodesOf } from "./formula.ts"
import { ATOM } from "./operators.ts"

const { Bool, U32, U64, I32, I64 } = baseTypes

interface Written {
  readonly text: string
  readonly precedence: number
}

/** The operators whose result is no larger than their operands. */
const SHRINKING = new Set(["-", "/", "%", "&", "|", "^", ">>"])
const BITWISE = new Set(["&", "|", "^"])

const isSigned = (type: BaseType): boolean => integerRanges.get(type)!.min < 0n
const isTest = (formula: Formula): boolean =>
  (formula.kind === "operand"
    ? formula.operand.types[0]
    : formula.kind === "operation" && formula.operator.results[0]) === Bool

/** The integer nodes of a formula, without those inside its tests. */
const integersIn = (formula: Formula): Formula[] =>
  isTest(formula) ? [] : [formula, ...("parts" in formula ? formula.parts.flatMap(integersIn) : [])]

/**
 * The type in which to compute some formulas: that of their widest operand. A sum or a product of `U8` or `U16`
 * is widened, since it may overflow in other files than the samples.
 */
function workingType(formulas: readonly Formula[], goal: BaseType | undefined): BaseType {
  const nodes = formulas.flatMap(integersIn)
  const types = nodes.flatMap((node) =>
    node.kind === "operand" && node.operand.types.length === 1 ? node.operand.types : [],
  )
  const widest = [...(goal ? [goal] : []), ...types].sort((a, b) => b.width - a.width)[0] ?? U32
  const grows = nodes.some((node) => node.kind === "operation" && !SHRINKING.has(node.operator.name))
  const holdsAll = (type: BaseType): boolean =>
    nodes.every((node) => node.kind !== "constant" || holds(type, BigInt(node.value)))
  const hasSigns = types.some(isSigned) || nodes.some((node) => node.isSigned)
  const isMixed = hasSigns && !(isSigned(widest) && types.every(isSigned))
  if (!isMixed && holdsAll(widest) && (!grows || widest.width >= 32 || widest === goal)) return widest
  const wide = hasSigns ? I32 : U32
  return widest.width < 32 && holdsAll(wide) ? wide : hasSigns ? I64 : U64
}

const converted = (text: string, type: BaseType): Written => ({
  text: `as_${type.name.toLowerCase()}(${text})`,
  precedence: ATOM,
})

/** A formula at a type. A test chooses the type of its own operands, unless one is `forced`. */
function written(formula: Formula, type: BaseType, forced: BaseType | undefined): Written {
  if (formula.kind === "constant") return { text: formula.text ?? String(formula.value), precedence: ATOM }
  if (formula.kind === "operand") {
    const { operand } = formula
    return operand.types.length === 0 || operand.types.includes(type)
      ? operand
      : converted(operand.text, type)
  }
  if (formula.kind === "if") {
    const [test, yes, no] = formula.parts.map(
      (part, at) => written(part, at === 0 ? Bool : type, forced).text,
    )
    return { text: `if ${test} { ${yes} } else { ${no} }`, precedence: 0 }
  }
  const { operator, parts } = formula
  const nearest = (types: readonly BaseType[], wanted: BaseType): BaseType =>
    types.includes(wanted) ? wanted : types.toSorted((a, b) => b.preference - a.preference)[0]!
  const result = nearest(operator.results, type)
  const working = result === Bool ? (forced ?? workingType(parts, undefined)) : type
  const texts = parts.map((part, at) => {
    const slot = operator.slots[at]!
    const own = part.kind === "operand" ? part.operand.types[0]! : working
    if (part.kind === "constant" && part.value > 9 && BITWISE.has(operator.name))
      return `0x${part.value.toString(16)}`
    const { text, precedence } = written(
      part,
      slot.hasResultType ? result : nearest(slot.types, slot.types.includes(working) ? working : own),
      forced,
    )
    // Only built-in operators are known to associate to the left, and tests do not chain.
    const chains = at === 0 && /^([-+*/%&|^]|&&|\|\|)$/.test(operator.name)
    const isLoose =
      operator.precedence < ATOM &&
      (chains ? precedence < operator.precedence : precedence <= operator.precedence)
    return isLoose ? `(${text})` : text
  })
  const text = operator.spell(texts)
  return result === type ? { text, precedence: operator.precedence } : converted(text, type)
}

/** The ways to write a formula in a hole that takes some types, the plainest first. Checking and running tell which serve. */
export function spellingsOf(formula: Formula, goals: readonly BaseType[]): string[] {
  const wider = nodesOf(formula).length > 1 ? [U64, I64] : []
  if (goals[0] === Bool)
    return [...new Set([undefined, ...wider].map((forced) => written(formula, Bool, forced).text))]
  const goal = goals.length === 1 ? goals[0] : undefined
  const texts = [workingType([formula], goal), ...wider].flatMap((type) => {
    const { text } = written(formula, type, undefined)
    const to = goal ?? (goals.includes(U32) ? U32 : goals.at(-1)!)
    return goals.includes(type) ? [text, converted(text, to).text] : converted(text, to).text
  })
  return [...new Set(texts)]
}
