// How values are represented, as far as both back ends and the generated types must agree on it.
import { baseTypes } from "../language.ts"
import type { UType } from "../index.ts"
import type { Term } from "./meaning.ts"

/** The type of a term's value. A lambda's and a dynamic format's is a function, and a view's a place. */
export const valueTypeOf = (term: Term): UType | undefined =>
  "sort" in term && ["lambda", "dynamic", "view"].includes(term.sort) ? undefined : term.type

/** A type, or what it refers to if it is recursive. */
export const unfolded = (type: UType): UType => (type.kind === "recursive" ? type.unfold() : type)

/** The types directly inside a type. */
export function partsOf(type: UType): readonly UType[] {
  switch (type.kind) {
    case "tuple":
      return type.items
    case "record":
      return type.fields.map(({ value }) => value)
    case "variant":
      return type.cases.map(({ value }) => value)
    case "seq":
      return [type.element]
    case "named":
      return type.args
    default:
      return []
  }
}

/** The type of the elements of a sequence, or of the value in an option. */
export const elementOf = (type: UType): UType => partsOf(unfolded(type))[0]!

const builtinTypes: ReadonlySet<UType> = new Set(Object.values(baseTypes))

/** Whether a base type is an extension's, which may have the name of a built-in one. */
export const isAdded = (type: UType): boolean => type.kind === "base" && !builtinTypes.has(type)

/** Whether values of a type are bigints. */
export const isBig = (type: UType): boolean => type === baseTypes.U64 || type === baseTypes.I64

/** Whether values of a type are `Uint8Array`s. */
export const isBytes = (type: UType): boolean => type.kind === "seq" && type.element === baseTypes.U8

/** Whether a type is an option, whose `none` is `null`. */
export function isOption(type: UType): boolean {
  const whole = unfolded(type)
  return whole.kind === "named" && whole.name === "Option"
}

/** Whether an option holds its value as `{ some }`, which it must if that can be `null` too. */
export const isBoxed = (option: UType): boolean => isOption(elementOf(option))

/** Whether a recursive type is any part of a type. */
export function isRecursive(type: UType): boolean {
  const parts = new Set([type])
  for (const part of parts) {
    if (part.kind === "recursive") return true
    for (const inner of partsOf(part)) parts.add(inner)
  }
  return false
}
