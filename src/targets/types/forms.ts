// Builders and views for the forms of `Type`.
import { childAt, makeType, type Type } from "./type.ts"

export const primitive = (name: string): Type => makeType("primitive", name)
export const named = (name: string, typeArguments: readonly Type[] = []): Type =>
  makeType("named", name, typeArguments)
export const variable = (name: string): Type => makeType("variable", name)
export const value = (source: string): Type => makeType("value", source)
export const list = (element: Type): Type => makeType("list", "", [element])
export const array = (element: Type, length?: Type): Type =>
  makeType("array", "", length ? [element, length] : [element])
export const optional = (inner: Type): Type => makeType("optional", "", [inner])
export const tuple = (elements: readonly Type[]): Type => makeType("tuple", "", elements)
export const union = (members: readonly Type[]): Type => makeType("union", "", members)
export const intersection = (members: readonly Type[]): Type => makeType("intersection", "", members)
export const operator = (name: string, ...operands: Type[]): Type => makeType("operator", name, operands)
export const field = (name: string, type: Type, qualifiers: readonly string[] = []): Type =>
  makeType("field", name, [type], qualifiers)
export const parameter = (role: "optional" | "rest" | "this", type: Type): Type =>
  makeType("parameter", role, [type])
export const wildcard = (direction: "extends" | "super", bound: Type): Type =>
  makeType("wildcard", direction, [bound])
export const functionType = (
  parameters: readonly Type[],
  result: Type,
  qualifiers: readonly string[] = [],
): Type => makeType("function", "", [...parameters, result], qualifiers)

/** The type of one value of `base`. A string's value is its content, without quotes or escapes. */
export const literal = (base: Type, text: string): Type => makeType("literal", text, [base])

/** Fits everything and is fitted by everything: `any`, `Any`, `dynamic`. */
export const anyType: Type = primitive("any")
/** The top type: `unknown`, Python's `object`, Java's `Object`, Go's `any`, `std::any`. */
export const unknownType: Type = primitive("unknown")
/** TypeScript's `object` and Kotlin's `Any`, neither of which holds null. */
export const objectType: Type = primitive("object")
export const neverType: Type = primitive("never")
/** `void`, Rust's `()`, Kotlin's `Unit`. */
export const voidType: Type = primitive("void")
/** The type of `null`, `nil`, `None` and `nullptr`. */
export const nullType: Type = primitive("null")
export const undefinedType: Type = primitive("undefined")
export const booleanType: Type = primitive("boolean")
export const stringType: Type = primitive("string")
export const unboundedWildcard: Type = makeType("wildcard")

/** An integer constant whose value is known to lie between two bounds, inclusive. */
export const integerConstant = (min: bigint, max: bigint = min): Type =>
  makeType("constant", "integer", [], [`${min}`, `${max}`])
/** A character constant whose code is known to lie between two bounds, inclusive. */
export const charConstant = (min: bigint, max: bigint = min): Type =>
  makeType("constant", "char", [], [`${min}`, `${max}`])
/** A floating-point constant. */
export const floatConstant: Type = makeType("constant", "float")
/** A string constant. */
export const stringConstant: Type = makeType("constant", "string")
/** A boolean constant. */
export const booleanConstant: Type = makeType("constant", "boolean")

export const has = (type: Type, qualifier: string): boolean => type.qualifiers.includes(qualifier)
export const isOperator = (type: Type, name: string): boolean =>
  type.kind === "operator" && type.name === name
export const isNamed = (type: Type, ...names: string[]): boolean =>
  type.kind === "named" && names.includes(type.name)
export const hasRole = (type: Type, role: "optional" | "rest" | "this"): boolean =>
  type.kind === "parameter" && type.name === role
export const parametersOf = (signature: Type): readonly Type[] => signature.children.slice(0, -1)
export const resultOf = (signature: Type): Type => childAt(signature, -1)
/** A union's members, or else the type alone. */
export const alternativesOf = (type: Type): readonly Type[] =>
  type.kind === "union" ? type.children : [type]
/** An intersection's members, or else the type alone. */
export const conjunctsOf = (type: Type): readonly Type[] =>
  type.kind === "intersection" ? type.children : [type]

/** The type of one argument or element in this position, whatever its role. */
export function slotType(slot: Type): Type {
  if (slot.kind !== "parameter") return slot
  const inner = childAt(slot)
  const isSequence = inner.kind === "list" || isNamed(inner, "ReadonlyArray")
  return slot.name === "rest" && isSequence ? (inner.children[0] ?? inner) : inner
}

/** The given qualifiers whose condition holds, in order. */
export function qualifiersWhere(conditions: Readonly<Record<string, boolean>>): string[] {
  return Object.keys(conditions).filter((qualifier) => conditions[qualifier])
}
