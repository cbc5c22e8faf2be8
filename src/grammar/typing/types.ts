/** The type language of rules, in the interned representation that all of uvar's types share. */
import { partsOf } from "../../targets/types/traverse.ts"
import { makeType, type Type } from "../../targets/types/type.ts"
import { LimitError, LIMITS } from "../limits.ts"

export const TOP: Type = makeType("primitive", "⊤")
export const BOTTOM: Type = makeType("primitive", "∅")
/** Stands for a part of the text that is not written yet. Whatever depends on it is indeterminate. */
export const UNKNOWN: Type = makeType("variable", "_")

export const constant = (name: string): Type => makeType("named", name)

/** Above every record. It is only ever a goal. */
export const ANY_RECORD: Type = makeType("primitive", "{…}")
/** The type of a name that two joined records both have. */
export const AMBIGUOUS: Type = constant("ambiguous")

export const isRecord = ({ kind, name }: Type): boolean =>
  kind === "named" && name.startsWith("{") && name.endsWith("}")

/** What a rule leaves open, named as it is written: a metavariable `?A`, a binding `τ` or a lookup `(x)`. */
export const variable = (name: string): Type => makeType("variable", name)

export const isMeta = (type: Type): boolean => type.kind === "variable" && type.name.startsWith("?")

type Operator = "->" | "|" | "!"

export const operatorOf = (type: Type): Operator | undefined =>
  type.kind === "operator" ? (type.name as Operator) : undefined

export function checkDepth(depth: number): void {
  if (depth > LIMITS.typeDepth) throw new LimitError(`a type nests more than ${LIMITS.typeDepth} deep`)
}

/** A union is flattened but keeps its order, which unification goes by. */
export function apply(operator: Operator, operands: readonly Type[]): Type {
  const flat =
    operator === "|" ? operands.flatMap((t) => (operatorOf(t) === "|" ? t.children : [t])) : operands
  const type = makeType("operator", operator, flat)
  checkDepth(type.depth)
  if (type.size > LIMITS.typeSize) throw new LimitError(`a type has more than ${LIMITS.typeSize} parts`)
  return type
}

/** What a function gives once it has all its arguments. Any other type is its own. */
export const resultOf = (type: Type): Type => (operatorOf(type) === "->" ? resultOf(type.children[1]!) : type)

/** Whether making this operand larger makes the whole smaller. */
export const isContravariant = (type: Type, index: number): boolean => index === 0 && type.name !== "|"

/** Replaces each variable. `covariant` tells on which side of the arrows and negations it stands. */
export function fill(
  type: Type,
  replace: (variable: Type, covariant: boolean) => Type,
  covariant = true,
): Type {
  if (!type.hasVariables) return type
  if (type.kind === "variable") return replace(type, covariant)
  const operands = type.children.map((child, at) =>
    fill(child, replace, covariant !== isContravariant(type, at)),
  )
  return apply(operatorOf(type)!, operands)
}

/** The type with what lies deeper than `depth` unknown. */
export function truncate(type: Type, depth: number): Type {
  if (type.depth <= depth) return type
  if (depth <= 1) return UNKNOWN
  return apply(
    operatorOf(type)!,
    type.children.map((child) => truncate(child, depth - 1)),
  )
}

export const variablesOf = (type: Type): Type[] =>
  [...partsOf(type)].filter(({ kind }) => kind === "variable")

const PRECEDENCE = { "|": 1, "->": 2, "!": 3 } as const

/** A type as an annotation writes it. */
export function showType(type: Type, gap = " ", least = 0): string {
  const operator = operatorOf(type)
  if (!operator) return type.name
  const level = PRECEDENCE[operator]
  const operands = type.children.map((child, at) =>
    showType(child, gap, operator === "->" && at === 0 ? level + 1 : level),
  )
  const text = operator === "!" ? `!${operands[0]}` : operands.join(gap + operator + gap)
  return level < least ? `(${text})` : text
}
