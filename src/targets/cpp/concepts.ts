/**
 * The names of concepts: parameters that take other arguments than those which convert to one type. The table
 * writes `Number`, but a caller may have a type of that name, so the concept is `_Number`, which C++ reserves.
 */
import { isNamed, named } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { Notation } from "../shared/notation.ts"

export const reserved = (name: string): string => `_${name}`

export const concept = (name: string, ...types: Type[]): Type => named(reserved(name), types)

export const isConcept = (type: Type, ...names: string[]): boolean => isNamed(type, ...names.map(reserved))

/** Reads each capitalised word in a type as a concept. A single capital is a variable. */
export class ConceptNotation extends Notation {
  override type(text: string | Type): Type {
    return super.type(typeof text === "string" ? text.replace(/\b[A-Z]\w+/g, reserved) : text)
  }
}
