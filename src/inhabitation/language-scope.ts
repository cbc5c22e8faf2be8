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

/** All that a scope is made from, apart from its bindings and its goal. */
interface Setting {
  readonly standard: Standard
  readonly scope: Scope
  readonly declared: Declared | undefined
  readonly added: Additions
  /** The heads of the caller's types that are not understood. */
  readonly opaqueHeads: ReadonlySet<string>
}

type Bindings = ReadonlyMap<string, Type>

export function readScope(
  language: Language,
  goal: Type,
  bindings: Bindings,
  declared: Declared | undefined,
  added: Additions = NO_ADDITIONS,
): Reading {
  const standard = standardOf(language)
  const scope = scopeOf(language, declared?.types)
  // Of two literals that read alike, that of the type mentioned first is meant. A primitive has no such rival.
  const others = [...bindings.values(), ...(declared?.mentioned ?? []), ...added.types]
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
  const setting = { standard, scope, declared, added, opaqueHeads }
  return { dialect: dialectIn(setting, written, bindings, unknownIn(goal)[0]), exact: opaqueHeads.size === 0 }
}

function dialectIn(
  setting: Setting,
  written: readonly Type[],
  bindings: Bindings,
  freeNameType: Type | undefined,
): LanguageDialect {
  const common = commonFor(setting, bindings)
  const store = common?.scope.store ?? newStore(setting)
  const mentioned = mentionedIn(store, written)
  // The order of the types matters only among those that bring forms.
  const key = [
    store,
    freeNameType,
    ...[...bindings].flat(),
    ...mentioned.filter((type) => store.familyOf(type).length > 0),
    ...mentioned.map(({ id }) => id).sort((a, b) => a - b),
  ]
  return scopeDialect(
    key,
    () => new LanguageDialect({ ...scopeWith(setting, store, mentioned, bindings), freeNameType }, common),
  )
}

/** The dialect that this scope shares with others. There is none where the caller has added edges. */
function commonFor(setting: Setting, bindings: Bindings): LanguageDialect | undefined {
  const { scope, declared, added, opaqueHeads } = setting
  if (added.forms.length + added.coercions.length > 0) return undefined
  const without = (hidden: readonly string[]) =>
    commonDialect(
      JSON.stringify([scope.language, [...opaqueHeads].sort(), hidden]) + (declared?.fingerprint ?? ""),
      () => {
        const store = newStore(setting)
        const bare = scopeWith(setting, store, mentionedIn(store, declared?.mentioned ?? []), new Map())
        return new LanguageDialect({ ...bare, hiding: new Set(hidden), isCommon: true })
      },
    )
  const whole = without([])
  // A search must not end a text with `len(…)` where `len` is a binding.
  const hidden = whole.searchedNames.filter((name) => bindings.has(name))
  return hidden.length > 0 ? without(hidden) : whole
}

function newStore({ standard, scope, added, opaqueHeads }: Setting): EdgeStore {
  return new EdgeStore(new Typer(withCoercions(standard.table, added.coercions), scope, opaqueHeads))
}

function mentionedIn({ typer }: EdgeStore, written: readonly Type[]): Type[] {
  return typer.partsOf([...written, ...typer.table.basics])
}

function scopeWith(
  { standard, declared, added }: Setting,
  store: EdgeStore,
  mentioned: readonly Type[],
  bindings: Bindings,
): LanguageScope {
  const forms = [
    ...added.forms,
    ...(declared?.functions ?? []),
    ...mentioned.flatMap((type) => store.familyOf(type)),
    ...store.formsFor(bindings),
  ]
  return { standard, store, bindings, hiding: bindings, mentioned: new Set(mentioned), forms }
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
