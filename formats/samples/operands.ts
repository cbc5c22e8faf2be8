// The integers and `Bool`s that a hole's bindings hold: themselves, their fields, and what one operation gets from the rest.
import { quote, quoteLabel } from "../../src/framework/lexical.ts"
import type { BaseType, UType } from "../../src/solver/index.ts"
import { baseTypes, integerRanges } from "../base-types.ts"
import { elementOf, isBytes, isOption, unfolded } from "../codegen/representation.ts"
import { printType } from "../syntax/print-data.ts"
import { ATOM, numberOf, type Operator, type Operators } from "./operators.ts"
import type { Site } from "./sites.ts"

const { Bool, Char, Text, U8 } = baseTypes

/** A leaf of a formula. */
export interface Operand {
  readonly text: string
  readonly precedence: number
  readonly cost: number
  /** The types that it can have. A string has none: its value is its place in `strings`. */
  readonly types: readonly BaseType[]
  readonly strings?: string[]
  /** Whether it is quick to read, and so serves to tell visits apart. */
  readonly isPlain: boolean
  /** Whether it is taken from the innermost binding. */
  readonly isInnermost: boolean
  read(scope: readonly unknown[]): number
}

/** A binding, or a part of one. */
interface Part {
  readonly text: string
  readonly type: UType
  readonly cost: number
  readonly isInnermost: boolean
  get(scope: readonly unknown[]): unknown
}

const [MAX_PARTS, MAX_DEPTH, MAX_OPERANDS, MAX_STRING] = [128, 3, 192, 16]

/** The cost of a name. Later bindings cost a little less than earlier ones. */
export const NAME_COST = 2

function partsOf({ bindings }: Site): Part[] {
  const parts: Part[] = []
  const add = (part: Part, depth: number): void => {
    const type = unfolded(part.type)
    parts.push({ ...part, type })
    const fields =
      type.kind === "record"
        ? type.fields
        : type.kind === "tuple"
          ? type.items.map((value, label) => ({ label, value }))
          : []
    for (const { label, value } of depth < MAX_DEPTH && parts.length < MAX_PARTS ? fields : []) {
      const text = `${part.text}.${typeof label === "number" ? label : quoteLabel(label)}`
      const get = (scope: readonly unknown[]): unknown => (part.get(scope) as Record<string, unknown>)[label]
      add({ ...part, text, type: value, cost: part.cost + 0.01, get }, depth + 1)
    }
  }
  for (const [at, { name, type }] of bindings.entries()) {
    const cost = NAME_COST + Math.min(0.1, at * 0.004)
    add({ text: quoteLabel(name), type, cost, isInnermost: at === 0, get: (scope) => scope[at] }, 0)
  }
  return parts.slice(0, MAX_PARTS)
}

const isScalar = (type: UType): boolean => type === Bool || integerRanges.has(type as BaseType)

/** A type as an annotation. A sequence's elements are `()` unless they are of a base type. */
function annotationOf(type: UType): string | undefined {
  if (type.kind === "seq") return type.element.kind === "base" ? printType(type) : "[()]"
  const isFlat =
    type.kind === "base" || (type.kind === "tuple" && type.items.every(({ kind }) => kind === "base"))
  return isFlat ? printType(type) : undefined
}

/** A short string's literal. */
function literalOf(value: unknown, type: UType): string | undefined {
  if ((value as ArrayLike<unknown>).length > MAX_STRING) return undefined
  if (typeof value === "string") return quote(value, type === Char ? "'" : '"')
  return quote(String.fromCharCode(...(value as number[])), '"')
}

/** What can be read from a part without an operator. */
function plainOperands({ text, type, cost, isInnermost, get }: Part): Operand[] {
  const made = (
    own: string,
    types: BaseType[],
    extra: number,
    read: (value: unknown) => number,
  ): Operand => ({
    text: own,
    precedence: own === text ? ATOM : own.startsWith("match") ? 0 : 3,
    cost: cost + extra,
    types,
    isPlain: true,
    isInnermost,
    read: (scope) => read(get(scope)),
  })
  if (isScalar(type)) return [made(text, [type as BaseType], 0, numberOf)]
  if (type.kind === "variant") {
    return type.cases.map(({ label, value }) => {
      const isBare = value.kind === "tuple" && value.items.length === 0
      const tag = `#${quoteLabel(label)}`
      const test = isBare ? `${text} == ${tag}` : `match ${text} { ${tag}(_) => true, _ => false }`
      return made(test, [Bool], 2, (given) => Number((given as { tag: string }).tag === label))
    })
  }
  if (isOption(type)) {
    const inner = elementOf(type)
    const isSome = made(`${text} != none`, [Bool], 2, (value) => Number(value !== null))
    if (!integerRanges.has(inner as BaseType)) return [isSome]
    return [
      isSome,
      made(`match ${text} { some(n) => n, none => 0 }`, [inner as BaseType], 2, (value) =>
        numberOf(value ?? 0),
      ),
    ]
  }
  const isTag = type.kind === "tuple" && type.items.length > 0 && type.items.every((item) => item === U8)
  if (!(isTag || type === Text || type === Char || isBytes(type))) return []
  const [strings, places] = [[] as string[], new Map<string, number>()]
  const placeOf = (value: unknown): number => {
    const literal = literalOf(value, type)
    if (literal !== undefined && !places.has(literal)) places.set(literal, strings.push(literal) - 1)
    return literal === undefined ? -1 : places.get(literal)!
  }
  return [{ ...made(text, [], 0, placeOf), strings }]
}

/** What an operator gets from a part that is no integer, with an integer for any second operand. */
function applied(operator: Operator, part: Part, integers: readonly Operand[]): Operand[] {
  const zero = { text: "0", cost: 2.5, read: () => 0 }
  const seconds =
    operator.slots.length === 1 ? [undefined] : operator.literals[1] ? [] : [zero, ...integers.slice(0, 4)]
  return seconds.map((second) => ({
    text: operator.spell(second === undefined ? [part.text] : [part.text, second.text]),
    precedence: operator.precedence,
    cost: part.cost + operator.cost + (second?.cost ?? 0),
    types: operator.results,
    isPlain: operator.name === "seq_length",
    isInnermost: part.isInnermost,
    read: (scope) => operator.apply(part.get(scope), second?.read(scope)),
  }))
}

function operandsAt(site: Site, operators: Operators): Operand[] {
  const parts = partsOf(site)
  const plain = parts.flatMap(plainOperands)
  const integers = plain.filter(
    ({ types, precedence }) => precedence === ATOM && integerRanges.has(types[0]!),
  )
  const derived = parts.flatMap((part) => {
    const annotation = isScalar(part.type) ? undefined : annotationOf(part.type)
    return annotation === undefined
      ? []
      : operators.on(annotation).flatMap((each) => applied(each, part, integers))
  })
  const constants = operators.scalar
    .filter(({ slots }) => slots.length === 0)
    .map(({ spell, results, apply }): Operand => {
      const value = apply()
      return {
        text: spell([]),
        precedence: ATOM,
        cost: NAME_COST + 0.4,
        types: results,
        isPlain: false,
        isInnermost: false,
        read: () => value,
      }
    })
  return [...plain, ...derived, ...constants].sort((a, b) => a.cost - b.cost).slice(0, MAX_OPERANDS)
}

/** The operands that a hole has in every copy of its definition. */
export function operandsOf(sites: readonly Site[], operators: Operators): Operand[] {
  const [first = [], ...others] = sites.map((site) => operandsAt(site, operators))
  const shared = others.map((operands) => new Set(operands.map(({ text }) => text)))
  return first.filter(({ text }) => shared.every((texts) => texts.has(text)))
}

export const isBoolean = ({ types }: Operand): boolean => types[0] === Bool
export const isInteger = ({ types }: Operand): boolean => integerRanges.has(types[0]!)
