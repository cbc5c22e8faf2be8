/**
 * The types of literals, which say more than a name's type could. `"a"` may serve as a string or as its own literal
 * type, `[1, "a"]` as an array or a tuple, and `{ a: 1 }` only where no field of it is one too many.
 */
import { field, has, literal, primitive, stringType } from "../types/forms.ts"
import { withChildren } from "../types/traverse.ts"
import { childAt, makeType, type Type } from "../types/type.ts"

export const numberType: Type = primitive("number")
export const bigintType: Type = primitive("bigint")

const SORTS = new Map([
  [stringType, "string"],
  [numberType, "float"],
  [primitive("boolean"), "boolean"],
])

/** The type of the expression that writes out a literal type. A variable would widen it. */
export function constantOf(type: Type): Type {
  const sort = SORTS.get(childAt(type))
  return sort ? makeType("constant", sort, [], [`=${type.name}`]) : type
}

/** The literal type of a constant whose value is known. Any other type is returned as it is. */
export function literalOf(type: Type): Type {
  const value = type.kind === "constant" ? type.qualifiers[0] : undefined
  if (!value?.startsWith("=")) return type
  return literal([...SORTS].find(([, sort]) => sort === type.name)![0], value.slice(1))
}

/** `0` or `1`, the only numbers that may be written as a condition. */
export const BIT: Type = makeType("constant", "float", [], ["bit"])

/** Some literal type that does not widen, though it is not known which. */
export const someLiteral = (base: Type): Type => makeType("literal", "?", [base], ["vague"])

/** tsc refuses to compare with the name `NaN`. */
export const NOT_A_NUMBER: Type = makeType("literal", "NaN", [numberType], ["vague"])

/** Whether a type has one value, but it is not known which. */
export const isVague = (type: Type): boolean => literalOf(type).kind === "constant" || has(type, "vague")

/** The element of `[]`. Unlike `never` it fits nothing, so that a search does not offer `[][0]` for every type. */
export const UNDECIDED: Type = makeType("primitive", "never", [], ["undecided"])

export const freshTuple = (items: readonly Type[]): Type => makeType("tuple", "", items, ["fresh"])
export const isFreshTuple = (type: Type): boolean => type.kind === "tuple" && has(type, "fresh")

/** A field that is written out in an object literal, and that the expected type must therefore have. */
export const writtenField = (name: string, type: Type): Type => field(name, type, ["written"])
export const isWritten = (member: Type): boolean => member.kind === "field" && has(member, "written")

/** Rebuilds a type from its leaves up. */
export function rebuilt(type: Type, change: (part: Type) => Type): Type {
  return change(
    withChildren(
      type,
      type.children.map((child) => rebuilt(child, change)),
    ),
  )
}

/** The type without the check for fields too many, as a function returns it. */
export const unchecked = (type: Type): Type =>
  rebuilt(type, (part) => (isWritten(part) ? field(part.name, childAt(part)) : part))
