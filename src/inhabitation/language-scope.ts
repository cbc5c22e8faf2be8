/** Reads a caller's goal, bindings and declarations, and works out what they bring to a language's table. */
import * as Result from "effect/Result"
import { scopeOf } from "../types/declarations.ts"
import { named } from "../types/forms.ts"
import { isKnown, type Language, parseType } from "../types/index.ts"
import type { Scope } from "../types/scope.ts"
import { partsOf, withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import type { Declared } from "./declarations.ts"
import { EdgeStore } from "./edge-store.ts"
import { commonDialect } from "./engine/commons.ts"
import { scopeDialect } from "./engine/groundwork.ts"
import { LanguageDialect, type LanguageScope } from "./language-dialect.ts"
import { type Standard, standardOf } from "./standard.ts"
import type { Form, LanguageTable } from "./table.ts"
import { Typer } from "./typer.ts"

/** What the caller has added to a graph. */
export interface Additions {
  readonly forms: readonly Form[]
  readonly coercions: readonly { readonly from: Type; readonly to: Type }[]
  readonly types: readonly Type[]
}

/** A dialect, and whether every type that it was given is understood. */
export interface Reading {
  readonly dialect: LanguageDialect
  readonly exact: boolean
}

export const NO_ADDITIONS: Additions = { forms: [], coercions: [], types: [] }

/** A type as a caller wrote it. One that cannot be read is kept as a name, which nothing declares. */
export function readType(language: Language, text: string): Type {
  return Result.getOrElse(parseType(language, text), () => named(text))
}

export function readScope(
  language: Language,
  goal: Type,
  bindings: ReadonlyMap<string, Type>,
  declared: Declared | undefined,
  added: Additions = NO_ADDITIONS,
): Reading {
  const standard = standardOf(language)
  const scope = scopeOf(language, declared?.types)
  const declaredTypes = declared?.mentioned ?? []
  // Of two literals that read alike, that of the type mentioned first is meant. A primitive has no such rival.
  const others = [...bindings.values(), ...declaredTypes, ...added.types]
  const written = [
    ...new Set(goal.kind === "primitive" ? [...others, ...standard.table.basics, goal] : [goal, ...others]),
  ]
  // The caller's own edges say what the types at their ends can do.
  const described = new Set([
    ...added.forms.flatMap(({ receiver, result }) => [receiver, result]),
    ...added.coercions.flatMap(Object.values),
  ])
  const unknownIn = (type: Type) =>
    isKnown(language, type, scope)
      ? []
      : [...partsOf(type)].filter((part) => isUnknown(part, scope, standard) && !described.has(part))
  const opaqueHeads = new Set(written.flatMap(unknownIn).map(({ head }) => head))
  const newStore = () =>
    new EdgeStore(new Typer(withCoercions(standard.table, added.coercions), scope, opaqueHeads))

  const mentionedBy = ({ typer }: EdgeStore, types: readonly Type[]) =>
    typer.partsOf([...types, ...standard.table.basics])

  function scopeWith(store: EdgeStore, types: readonly Type[], names: typeof bindings): LanguageScope {
    const mentioned = new Set(mentionedBy(store, types))
    const forms = [
      ...added.forms,
      ...(declared?.functions ?? []),
      ...[...mentioned].flatMap((type) => store.familyOf(type)),
      ...store.formsFor(names),
    ]
    return { standard, store, bindings: names, hiding: names, mentioned, forms }
  }

  const commonWithout = (hidden: readonly string[]) =>
    commonDialect(
      JSON.stringify([language, [...opaqueHeads].sort(), hidden]) + (declared?.fingerprint ?? ""),
      () =>
        new LanguageDialect({
          ...scopeWith(newStore(), declaredTypes, new Map()),
          hiding: new Set(hidden),
          isCommon: true,
        }),
    )

  let common = added.forms.length + added.coercions.length === 0 ? commonWithout([]) : undefined
  // A search must not end a text with `len(…)` where `len` is a binding.
  const hidden = common?.searchedNames.filter((name) => bindings.has(name)) ?? []
  if (hidden.length > 0) common = commonWithout(hidden)
  const store = common?.scope.store ?? newStore()
  const [freeNameType] = unknownIn(goal)
  const mentioned = mentionedBy(store, written)
  const key = [
    store,
    freeNameType,
    ...[...bindings].flat(),
    ...mentioned.filter((type) => store.familyOf(type).length > 0),
    ...mentioned.map(({ id }) => id).sort((a, b) => a - b),
  ]
  return {
    dialect: scopeDialect(
      key,
      () => new LanguageDialect({ ...scopeWith(store, written, bindings), freeNameType }, common),
    ),
    exact: opaqueHeads.size === 0,
  }
}

function withCoercions(table: LanguageTable, coercions: Additions["coercions"]): LanguageTable {
  if (coercions.length === 0) return table
  return {
    ...table,
    fits: (from, to, typer) =>
      coercions.some((coercion) => coercion.to === to && coercion.from === typer.widen(from)) ||
      table.fits?.(from, to, typer),
  }
}

/** Whether a type's own constructor is not understood, whatever its arguments are. */
function isUnknown(type: Type, scope: Scope, { table, forms }: Standard): boolean {
  if (type.kind !== "named" && type.kind !== "operator") return false
  const bare = withChildren(
    type,
    type.children.map(() => table.basics[0]!),
  )
  const isReduced = scope.resolve(type) !== type
  return !isReduced && !forms.describes(type) && !isKnown(scope.language, bare, scope)
}
