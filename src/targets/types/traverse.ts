import { childAt, makeType, type Type } from "./type.ts"

/** The same constructor over other children. A union or intersection is put back in normal form. */
export function withChildren(type: Type, children: readonly Type[]): Type {
  const isUnchanged =
    children.length === type.children.length &&
    children.every((child, index) => child === type.children[index])
  return isUnchanged ? type : makeType(type.kind, type.name, children, type.qualifiers)
}

/** Replaces type variables by name, all at once. Those without a binding stay. */
export function substitute(type: Type, bindings: ReadonlyMap<string, Type>): Type {
  if (!type.hasVariables) return type
  if (type.kind === "variable") return bindings.get(type.name) ?? type
  return withChildren(
    type,
    type.children.map((child) => substitute(child, bindings)),
  )
}

/** The bindings under which `pattern` is exactly `type`, if there are any. */
export function matchPattern(pattern: Type, type: Type): Map<string, Type> | undefined {
  const bindings = new Map<string, Type>()
  const matches = (part: Type, found: Type): boolean => {
    if (!part.hasVariables) return part === found
    if (part.kind !== "variable") {
      return (
        part.head === found.head &&
        part.children.every((child, index) => matches(child, childAt(found, index)))
      )
    }
    if (!bindings.has(part.name)) bindings.set(part.name, found)
    return bindings.get(part.name) === found
  }
  return matches(pattern, type) ? bindings : undefined
}

/** The types and all that are inside them, each once, outermost first. */
export function partsOfAll(types: Iterable<Type>): ReadonlySet<Type> {
  const parts = new Set(types)
  for (const part of parts) for (const child of part.children) parts.add(child)
  return parts
}

/** The distinct types in a type, itself first. */
export const partsOf = (type: Type): ReadonlySet<Type> => partsOfAll([type])

/** Whether a nominal type or type variable of exactly this name occurs anywhere in a type. */
export function containsNamed(type: Type, name: string): boolean {
  return [...partsOf(type)].some(
    (part) => (part.kind === "named" || part.kind === "variable") && part.name === name,
  )
}
