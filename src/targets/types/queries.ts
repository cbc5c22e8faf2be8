import { type Declarations, scopeOf } from "./declarations.ts"
import type { Language } from "./language.ts"
import { Relation } from "./relation.ts"
import { standardScope } from "./scope.ts"
import { syntaxOf } from "./spelling/index.ts"
import { Printer } from "./spelling/printer.ts"
import type { Type } from "./type.ts"

/** An alias whose arguments grow as it recurs has no end of parts. */
const MAX_PARTS = 10_000

/**
 * Writes a type in a language's syntax. One that the language can write reads back as the same `Type`;
 * an untyped constant is written as its default type, and another language's type as its nearest equivalent.
 */
export function printType(language: Language, type: Type): string {
  return new Printer(syntaxOf(language), (constant) => widen(language, constant)).print(type)
}

/**
 * Whether the language's compiler lets a value of type `from` initialise a variable of type `to`.
 * A name that is not known (see {@link isKnown}) is related only to itself and to the language's top type.
 */
export function isAssignable(language: Language, from: Type, to: Type, declarations?: Declarations): boolean {
  const scope = scopeOf(language, declarations)
  if (from === to) return true
  let verdicts = scope.verdicts.get(from)
  if (!verdicts) scope.verdicts.set(from, (verdicts = new WeakMap()))
  let verdict = verdicts.get(to)
  if (verdict === undefined) verdicts.set(to, (verdict = new Relation(scope).assignable(from, to)))
  return verdict
}

/** The type that a variable gets from a literal or an untyped constant. Other types are returned as they are. */
export function widen(language: Language, type: Type): Type {
  return standardScope(language).widen(type)
}

/** What a type stands for, once aliases and type operators at its top are expanded. */
export function resolveType(language: Language, type: Type, declarations?: Declarations): Type {
  return scopeOf(language, declarations).resolve(type)
}

/**
 * The types that a type inherits from, with its arguments filled in, nearest first and without itself.
 * An alias begins with what it stands for, and a literal with its base. Conversions such as boxing are not included.
 */
export function supertypesOf(language: Language, type: Type, declarations?: Declarations): readonly Type[] {
  const scope = scopeOf(language, declarations)
  const resolved = scope.resolve(type)
  return resolved === type ? scope.ancestors(type) : [resolved, ...scope.ancestors(resolved)]
}

/** Whether every name and operator in a type is understood, so that a refusal by `isAssignable` can be trusted. */
export function isKnown(language: Language, type: Type, declarations?: Declarations): boolean {
  const scope = scopeOf(language, declarations)
  const parts = new Set([scope.resolve(type)])
  for (const part of parts) {
    if (parts.size > MAX_PARTS || scope.declared(part, "alias").length > 0) return false
    if (part.kind === "named" && !scope.isDeclared(part) && !scope.genericOf(part)) return false
    if (part.kind === "operator" && !scope.rules.operators?.includes(part.name)) return false
    for (const child of part.children) parts.add(scope.resolve(child))
  }
  return true
}
