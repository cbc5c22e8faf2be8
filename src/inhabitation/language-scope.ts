/** Reads a caller's goal, bindings and declarations, and works out what they bring to a language's table. */
import * as Result from "effect/Result"
import { scopeOf } from "../types/declarations.ts"
import { named } from "../types/forms.ts"
import { isKnown, type Language, parseType } from "../types/index.ts"
import { tableFor } from "../types/language.ts"
import type { Scope } from "../types/scope.ts"
import { partsOf, withChildren } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import type { Declared } from "./declarations.ts"
import { type DynamicForms, dynamicForms } from "./dynamic.ts"
import { FormIndex } from "./form-index.ts"
import { TABLES } from "./languages/index.ts"
import type { Form, LanguageTable } from "./table.ts"
import { Typer } from "./typer.ts"

/** What a language has in every scope. */
export interface Standard {
  readonly table: LanguageTable
  readonly forms: FormIndex
  readonly dynamic: DynamicForms
}

export interface LanguageScope {
  readonly standard: Standard
  readonly typer: Typer
  readonly bindings: ReadonlyMap<string, Type>
  /** The types in the goals, bindings and declarations, with their parts. */
  readonly mentioned: ReadonlySet<Type>
  /** The forms that only this scope has. */
  readonly forms: readonly Form[]
  /** The caller's types that are not understood. */
  readonly unknown: readonly Type[]
  /** When a goal is not understood, any name may be what makes it, and has this type. */
  readonly freeNameType: Type | undefined
}

/** What the caller has added to a graph. */
export interface Additions {
  readonly forms: readonly Form[]
  readonly coercions: readonly { readonly from: Type; readonly to: Type }[]
  readonly types: readonly Type[]
}

const standards = new Map<Language, Standard>()

function standardOf(language: Language): Standard {
  let standard = standards.get(language)
  if (!standard) {
    const table = tableFor(TABLES, language)()
    standard = { table, forms: new FormIndex(table.forms), dynamic: dynamicForms(table) }
    standards.set(language, standard)
  }
  return standard
}

/** A type as a caller wrote it. One that cannot be read is kept as a name, which nothing declares. */
export function readType(language: Language, text: string): Type {
  return Result.getOrElse(parseType(language, text), () => named(text))
}

export function languageScope(
  language: Language,
  goals: readonly Type[],
  bindings: ReadonlyMap<string, Type>,
  declared: Declared | undefined,
  added: Additions = { forms: [], coercions: [], types: [] },
): LanguageScope {
  const standard = standardOf(language)
  const { table } = standard
  const scope = scopeOf(language, declared?.types)
  const own = [...added.forms, ...(declared?.functions ?? [])]
  const written = [
    ...new Set([...goals, ...bindings.values(), ...(declared?.mentioned ?? []), ...added.types]),
  ]
  // The caller's own edges say what the types at their ends can do.
  const described = new Set([
    ...added.forms.flatMap(({ receiver, result }) => [receiver, result]),
    ...added.coercions.flatMap(Object.values),
  ])
  const unknownIn = (types: readonly Type[]) =>
    types.flatMap((type) =>
      isKnown(language, type, scope)
        ? []
        : [...partsOf(type)].filter((part) => isUnknown(part, scope, standard)),
    )
  const unknown = [...new Set(unknownIn(written))].filter((type) => !described.has(type))
  const typer = new Typer(
    withCoercions(table, added.coercions),
    scope,
    new Set(unknown.map(({ head }) => head)),
  )
  const mentioned = new Set(typer.partsOf([...written, ...table.basics]))
  const families = table.families ?? []
  return {
    standard,
    typer,
    bindings,
    mentioned,
    forms: [
      ...own,
      ...[...mentioned].flatMap((type) => families.flatMap((family) => family(type, typer))),
      ...(table.bindingForms?.(bindings, typer) ?? []),
    ],
    unknown,
    freeNameType: unknownIn(goals).find((type) => unknown.includes(type)),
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
