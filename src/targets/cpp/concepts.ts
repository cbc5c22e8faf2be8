/**
 * The names of concepts: parameters that take other arguments than those which convert to one type. The table
 * writes `Number`, but a caller may have a type of that name, so the concept is `_Number`, which C++ reserves.
 */
import { named } from "../types/forms.ts"
import type { Type } from "../types/type.ts"
import { ATOM } from "../../inhabitation/dialect.ts"
import type { Syntax } from "../../inhabitation/syntax.ts"
import { Notation } from "../shared/notation.ts"

/** The level of an algorithm's callback. Only the forms that are made for one can start it. */
export const CALLBACK: number = ATOM + 3

export const reserved = (name: string): string => `_${name}`

export const concept = (name: string, ...types: Type[]): Type => named(reserved(name), types)

export const isAnyConcept = ({ kind, name }: Type): boolean => kind === "named" && name.startsWith("_")

export const isConcept = (type: Type, ...names: string[]): boolean =>
  isAnyConcept(type) && names.includes(type.name.slice(1))

/** Reads each capitalised word in a type as a concept. A single capital is a variable. */
export class ConceptNotation extends Notation {
  override type(text: string | Type): Type {
    return super.type(typeof text === "string" ? text.replace(/\b[A-Z]\w+/g, reserved) : text)
  }

  override arg(pattern: string | Type, level?: number, mode?: string): Syntax {
    const isCallback = isConcept(this.type(pattern), "Call", "Invoke", "Fold", "Order", "Sum")
    return super.arg(pattern, isCallback ? CALLBACK : level, mode)
  }
}
