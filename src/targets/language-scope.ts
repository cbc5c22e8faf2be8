/** Reads a caller's goal, bindings and declarations, and works out what they bring to a language's table. */
import * as Result from "effect/Result"
import { scopeOf } from "./types/declarations.ts"
import { named } from "./types/forms.ts"
import { isKnown, type Language } from "./types/index.ts"
import { canonical, parseAsWritten } from "./types/parse.ts"
import type { Scope } from "./types/scope.ts"
import { partsOf, withChildren } from "./types/traverse.ts"
import type { Type } from "./types/type.ts"
import type { Declared } from "./declarations.ts"
import { Graph, Graphs } from "../inhabitation/graph.ts"
import { Scope as Names, type ScopeEdges } from "../inhabitation/scope.ts"
import { isFlexible } from "./shared/flexible.ts"
import { FormEdges } from "./shared/form-edges.ts"
import { LanguageDialect } from "./shared/language-dialect.ts"
import { bare } from "./shared/narrowing.ts"
import { type Standard, standardOf } from "./standard.ts"
import type { Form, LanguageTable } from "./shared/table.ts"
import { Typer } from "./shared/typer.ts"

/** What the caller has added to a graph. */
export interface Additions {
  readonly forms: readonly Form[]
  readonly coercions: readonly { readonly from: Type; readonly to: Type }[]
  readonly types: readonly Type[]
}

/** A scope as the engine takes it. */
export interface Reading {
  readonly graph: Graph<Type>
  readonly scope: Names<Type>
  readonly typer: Typer<LanguageTable>
  readonly dialect: LanguageDialect
  /** The types in the goal, bindings and declarations, with their parts. */
  readonly mentioned: readonly Type[]
  /** Whether every one of those is understood. */
  readonly exact: boolean
}

export const NO_ADDITIONS: Additions = { forms: [], coercions: [], types: [] }

/** The most types whose texts are remembered. Scopes are many, but their types are mostly the same few. */
const TYPE_LIMIT = 4096
const readTypes = new Map<string, Type>()

/** A type as a caller wrote it. One that cannot be read is kept as a name, which nothing declares. */
export function readType(language: Language, text: string): Type {
  const key = `${language} ${text}`
  if (readTypes.size > TYPE_LIMIT) readTypes.clear()
  if (!readTypes.has(key))
    readTypes.set(
      key,
      Result.getOrElse(parseAsWritten(language, text), () => named(text)),
    )
  return readTypes.get(key)!
}

const graphs = new Graphs<Type>()

export function readScope(
  language: Language,
  goal: Type,
  bindings: ReadonlyMap<string, Type>,
  declared: Declared | undefined,
  added: Additions = NO_ADDITIONS,
  alsoMentioned: Type = goal,
): Reading {
  const standard = standardOf(language)
  const types = scopeOf(language, declared?.written)
  const inBothSpellings = (all: readonly Type[]) => [
    ...new Set([...all, ...all.map((type) => canonical(language, type))]),
  ]
  const everywhere = inBothSpellings([...(declared?.mentioned ?? []), ...added.types])
  const written = inBothSpellings([goal, ...bindings.values(), alsoMentioned])
  // The caller's own edges say what the types at their ends can do.
  const described = new Set([
    ...added.forms.flatMap(({ receiver, result }) => [receiver, result]),
    ...added.coercions.flatMap(Object.values),
  ])
  const unknownIn = (type: Type) =>
    isKnown(language, type, types)
      ? []
      : [...partsOf(type)].filter((part) => isUnknown(part, types, standard) && !described.has(part))
  const unknownHeads = [...new Set([...written, ...everywhere].flatMap(unknownIn).map(({ head }) => head))]

  // A closed search must not end a text with `len(…)` where `len` is a binding.
  const hidden = standard.searchedNames.concat(declared?.names ?? []).filter((name) => bindings.has(name))
  const makeDialect = () =>
    new LanguageDialect(
      standard,
      new Typer(withCoercions(standard.table, added.coercions), types, unknownHeads),
      everywhere,
      [...added.forms, ...(declared?.functions ?? [])],
      hidden,
    )
  // An unknown type that the table itself never gives can join a graph later: nothing is known of it there yet.
  const key = JSON.stringify([
    language,
    hidden,
    unknownHeads.filter((head) => standard.heads.has(head)).sort(),
  ])
  const isShared = added.forms.length + added.coercions.length + added.types.length === 0
  const graph = isShared
    ? graphs.of(key + (declared?.fingerprint ?? ""), makeDialect)
    : new Graph(makeDialect())
  const dialect = graph.dialect as LanguageDialect
  const { typer } = dialect
  typer.addOpaque(unknownHeads)

  const mentioned = typer.partsOf(written)
  const scope = scopeIn(dialect, bindings, mentioned, unknownIn(goal)[0])
  return {
    graph,
    scope,
    typer,
    dialect,
    mentioned: [...new Set([...mentioned, ...dialect.mentioned])],
    exact: unknownHeads.length === 0,
  }
}

/** When a goal is not understood, any name may be what makes it, and has the `freeNameType`. */
function scopeIn(
  dialect: LanguageDialect,
  bindings: ReadonlyMap<string, Type>,
  mentioned: readonly Type[],
  freeNameType: Type | undefined,
): Names<Type> {
  const { typer, store } = dialect
  const { bindingForms, basics } = typer.table
  const sets = mentioned.flatMap((type) => dialect.familyOf(type) ?? [])
  const spelling = bindingForms ? [new FormEdges(store, bindingForms(bindings, typer))] : []
  const free = freeNameType ? [dialect.freeNames(freeNameType)] : []
  const hideable = [dialect, ...sets, ...spelling, ...free].filter(({ forms }) => forms.starts.length > 0)
  const followers = [...sets, ...spelling].filter(({ forms }) => forms.hasFollowers)

  const own = new Set(mentioned.filter((type) => !basics.includes(type)))
  // A mask wraps a type in all the brackets that one token can open, and those wrappers need nothing of the scope.
  const isNear = (type: Type, depth: number): boolean =>
    own.has(type) ||
    (depth > 0 &&
      type.children.some((child) => isNear((isFlexible(child) && child.children[0]) || child, depth - 1)))
  const owns = (noted: Type): boolean => own.size > 0 && isNear(bare(noted), bare(noted).size > 4 ? 1 : 2)
  const edgesBeside = (names: readonly string[]): ScopeEdges<Type> => ({
    starts: hideable.map((set) => set.beside(names)),
    followers,
    owns,
    beside: (more) =>
      hideable.some((set) => set.hiddenBy(more).length > 0) ? edgesBeside([...names, ...more]) : undefined,
  })
  const counts = new Map<Type, number>()
  const names = Array.from(bindings, ([name, type]) => {
    counts.set(type, (counts.get(type) ?? 0) + 1)
    return { namespace: "", name, type: typer.ofName(type, String(counts.get(type))) }
  })
  return new Names(dialect, () => names, edgesBeside([...bindings.keys()]))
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
  // `Readonly<T>` has a meaning only once it is reduced.
  const isStuck = scope.resolve(bare) !== bare && !scope.isDeclared(type) && type.kind === "named"
  return !isReduced && !forms.describes(type) && (isStuck || !isKnown(scope.language, bare, scope))
}
