import { alternativesOf, anyType, union } from "./forms.ts"
import { type Language, tableFor } from "./language.ts"
import { type Declaration, type Part, readLibrary, type Variance } from "./library.ts"
import { covers, rangeOf } from "./numbers.ts"
import { tableType } from "./parse.ts"
import { RULES } from "./rules/index.ts"
import type { Rules, RuleScope } from "./rules/rules.ts"
import { syntaxOf } from "./spelling/index.ts"
import { MAX_TYPE_DEPTH } from "./spelling/refusal.ts"
import { matchPattern, substitute, withChildren } from "./traverse.ts"
import { childAt, type Type } from "./type.ts"

/** Bounds the expansion of aliases, which type arguments can make endless, as in `Id<T> = T` with `A = Id<A>`. */
const MAX_REDUCTIONS = 10_000
/** Bounds a hierarchy whose type arguments grow as it is climbed. */
const MAX_ANCESTORS = 1000
/** Declarations can deepen a type beyond what the parser accepts, but not without end. */
const MAX_EXPANDED_DEPTH = 2 * MAX_TYPE_DEPTH

/** A language's rules with the named types in scope: the standard library's, and any that the caller declared. */
export class Scope implements RuleScope {
  readonly language: Language
  readonly rules: Rules
  /** The types that the caller declared, each over its own parameters. */
  readonly ownTypes: readonly Type[]
  /** Remembers `isAssignable`, for as long as both types live. */
  readonly verdicts: WeakMap<Type, WeakMap<Type, boolean>> = new WeakMap()
  readonly #byHead = new Map<string, readonly Declaration[]>()
  readonly #defaults: ReadonlyMap<string, readonly Type[]>
  readonly #resolved = new WeakMap<Type, Type>()
  readonly #widened = new WeakMap<Type, Type>()
  readonly #ancestors = new WeakMap<Type, readonly Type[]>()
  readonly #generics = new Map<string, Type>()
  #fuel = 0
  #nesting = 0

  /** The caller's declarations hide the library's of the same name. */
  constructor(language: Language, declared: readonly Declaration[] = []) {
    this.language = language
    this.rules = tableFor(RULES, language)
    this.ownTypes = [...new Set(declared.map(({ pattern }) => pattern))]
    this.#defaults = new Map(
      Object.entries(this.rules.defaults).map(([kind, texts]) => [
        kind,
        texts.split("; ").map((text) => tableType(language, text)),
      ]),
    )
    const hidden = new Set(declared.map(({ pattern }) => this.nameOf(pattern)))
    for (const declaration of [
      ...libraryOf(language).filter(({ pattern }) => !hidden.has(this.nameOf(pattern))),
      ...declared,
    ]) {
      const { pattern } = declaration
      const name = this.nameOf(pattern)
      this.#byHead.set(pattern.head, [...(this.#byHead.get(pattern.head) ?? []), declaration])
      if (name && pattern.hasVariables) this.#generics.set(name, pattern)
    }
  }

  /** The name of a nominal type, which for a shared form such as a list is the language's own. */
  nameOf(type: Type): string | undefined {
    return type.kind === "named" ? type.name : syntaxOf(this.language).genericFor(type.kind)
  }

  /** For a generic type written without its arguments, that type over its own parameters. */
  genericOf(type: Type): Type | undefined {
    const isBare = type.kind === "named" && type.children.length === 0 && !this.isDeclared(type)
    return isBare ? this.#generics.get(type.name) : undefined
  }

  /** In a gradually typed language, a generic type without arguments has `any` for each. */
  withAnyArguments(type: Type): Type | undefined {
    const generic = this.genericOf(type)
    return (
      generic &&
      withChildren(
        generic,
        generic.children.map(() => anyType),
      )
    )
  }

  isDeclared(type: Type): boolean {
    return this.#byHead.has(type.head)
  }

  isStructural(type: Type): boolean {
    return this.#byHead.get(type.head)?.some((declaration) => declaration.isStructural) ?? false
  }

  /** One part of every declaration that matches a type, instantiated with its arguments. */
  declared(type: Type, part: Part): Type[] {
    const declarations = this.#byHead.get(type.head)
    if (!declarations?.some((declaration) => declaration[part])) return []
    return declarations.flatMap((declaration) => {
      const bindings = declaration[part] && matchPattern(declaration.pattern, type)
      return bindings ? (declaration[part] ?? []).map((fact) => substitute(fact, bindings)) : []
    })
  }

  varianceOf(type: Type, position: number): Variance {
    const declarations = this.#byHead.get(type.head) ?? []
    return (
      declarations
        .map(({ pattern, variances }) => variances.get(childAt(pattern, position).name))
        .find(Boolean) ?? "invariant"
    )
  }

  /** Expands aliases and reduces operators until the outermost form is final. Inner types may remain aliases. */
  resolve(type: Type): Type {
    const known = this.#resolved.get(type)
    if (known) return known
    if (this.#nesting === 0) this.#fuel = MAX_REDUCTIONS
    let current = type
    this.#nesting++
    while (this.#fuel > 0) {
      const next = this.#step(current)
      if (next === current) break
      current = next
      const isRunaway = this.#nesting > MAX_EXPANDED_DEPTH || next.depth > MAX_EXPANDED_DEPTH
      this.#fuel = isRunaway ? 0 : this.#fuel - 1
    }
    this.#nesting--
    // A type that cannot be expanded stays as written. Its parts may still be expandable on their own.
    const resolved = this.#fuel > 0 ? current : type
    if (this.#fuel > 0 || this.#nesting === 0) this.#resolved.set(type, resolved)
    return resolved
  }

  #step(type: Type): Type {
    const isCombination = type.kind === "union" || type.kind === "intersection"
    const flattened = isCombination
      ? withChildren(
          type,
          type.children.map((member) => this.resolve(member)),
        )
      : type
    return flattened === type
      ? (this.declared(type, "alias")[0] ?? this.rules.reduce?.(type, this) ?? type)
      : flattened
  }

  /** The type that a defined type is represented by, or else the type itself. */
  underlying(type: Type): Type {
    return (
      this.#closure(this.resolve(type), (found) => this.declared(found, "underlying")).at(-1) ??
      this.resolve(type)
    )
  }

  /** The default type of an untyped constant, unless its value is too large for all of them. */
  defaultOf(constant: Type): Type | undefined {
    const range = rangeOf(constant)
    return this.#defaults
      .get(constant.name)
      ?.find((type) => !range || !rangeOf(type) || covers(rangeOf(type), range))
  }

  /** Gives literals their base type, and constants at any depth their default. */
  widen(type: Type): Type {
    if (type.kind !== "union" && type.kind !== "literal") return this.widenConstants(type)
    return union(
      alternativesOf(type).map((member) =>
        member.kind === "literal" ? childAt(member) : this.widenConstants(member),
      ),
    )
  }

  widenConstants(type: Type): Type {
    if (type.kind === "constant") return this.defaultOf(type) ?? this.#defaults.get(type.name)?.at(-1) ?? type
    const widened =
      this.#widened.get(type) ??
      withChildren(
        type,
        type.children.map((child) => this.widenConstants(child)),
      )
    this.#widened.set(type, widened)
    return widened
  }

  /** Every proper supertype of a resolved type, nearest first and the root last. */
  ancestors(type: Type): readonly Type[] {
    const known = this.#ancestors.get(type)
    if (known) return known
    const found = this.#closure(type, (child) => this.parents(child))
    const root = this.rules.root?.(found[0] && ["literal", "constant"].includes(type.kind) ? found[0] : type)
    const ancestors = root && root !== type ? [...found.filter((ancestor) => ancestor !== root), root] : found
    this.#ancestors.set(type, ancestors)
    return ancestors
  }

  /** The direct supertypes of a resolved type. */
  parents(type: Type): readonly Type[] {
    if (type.kind === "literal") return type.children
    if (type.kind === "constant") return [this.defaultOf(type) ?? []].flat()
    if (type.kind === "intersection") return type.children
    return [...this.declared(type, "supertypes"), ...(this.rules.supertypes?.(type, this) ?? [])]
  }

  /** The types that a resolved type converts to, by any chain of the library's conversions. */
  conversions(type: Type): readonly Type[] {
    return this.#closure(type, (source) => this.declared(source, "conversions"))
  }

  /** The members of a resolved type, its own before those that it inherits. */
  members(type: Type): Type[] {
    return [type, ...this.ancestors(type)].flatMap((owner) =>
      owner.kind === "record" ? owner.children : this.declared(owner, "members"),
    )
  }

  /** What `successors` reaches from a type, breadth first, without the type itself. */
  #closure(start: Type, successors: (type: Type) => readonly Type[]): Type[] {
    const reached = new Set([start])
    for (const type of reached) {
      if (reached.size > MAX_ANCESTORS) break
      for (const next of successors(type))
        if (next.depth <= MAX_EXPANDED_DEPTH) reached.add(this.resolve(next))
    }
    return [...reached].slice(1)
  }
}

const libraries = new Map<Language, readonly Declaration[]>()
const standardScopes = new Map<Language, Scope>()

function libraryOf(language: Language): readonly Declaration[] {
  const library = libraries.get(language) ?? readLibrary(language, RULES[language].library)
  libraries.set(language, library)
  return library
}

/** The scope that holds only the standard library. */
export function standardScope(language: Language): Scope {
  const scope = standardScopes.get(language) ?? new Scope(language)
  standardScopes.set(language, scope)
  return scope
}
