import type * as Cause from "effect/Cause"
import * as Data from "effect/Data"
import * as Result from "effect/Result"
import { field, qualifiersWhere, variable } from "./forms.ts"
import type { Language } from "./language.ts"
import type { Declaration, Variance } from "./library.ts"
import { parseType } from "./parse.ts"
import { Scope, standardScope } from "./scope.ts"
import { syntaxOf } from "./spelling/index.ts"
import type { Type } from "./type.ts"

/** One of the caller's named types. Every type in it is written in the language's own syntax. */
export interface TypeDeclaration {
  /** Its type parameters: `T` is invariant, `out T` covariant, `in T` contravariant. */
  readonly parameters?: readonly string[]
  /** The classes, interfaces and traits that it directly extends or implements. A C# struct lists `ValueType`. */
  readonly supertypes?: readonly string[]
  /** Makes it another name for this type. */
  readonly alias?: string
  /** In Go, the type that it is defined from, as in `type Celsius float64`. */
  readonly underlying?: string
  /** Its fields' types, by name. A name that ends in `?` is optional. */
  readonly fields?: Readonly<Record<string, string>>
  /** Its methods' function types, by name. */
  readonly methods?: Readonly<Record<string, string>>
  /**
   * Whether any type with its members will do, as for a Go interface or a Python protocol.
   * In TypeScript and JavaScript, that is the default for a type with `fields` or `methods`.
   */
  readonly structural?: boolean
}

/** Named types that {@link declareTypes} has checked. Reuse it: it remembers its answers. */
export interface Declarations {
  readonly language: Language
}

interface DeclarationErrorFields {
  readonly message: string
  /** The type's name, and then the keys that lead to the mistake in its declaration. */
  readonly path: readonly string[]
}

const TaggedError: new (
  fields: DeclarationErrorFields,
) => Cause.YieldableError & { readonly _tag: "DeclarationError" } & DeclarationErrorFields =
  Data.TaggedError("DeclarationError")

/** Why {@link declareTypes} refused a declaration. */
export class DeclarationError extends TaggedError {}

const refusal = (path: readonly string[], problem: string): DeclarationError =>
  new DeclarationError({ path, message: `${path.join(".")}: ${problem}` })

/** Checks the caller's named types, for use with `isAssignable`, `supertypesOf` and `isKnown`. */
export function declareTypes(
  language: Language,
  types: Readonly<Record<string, TypeDeclaration>>,
): Result.Result<Declarations, DeclarationError> {
  try {
    const declarations = new Map(
      Object.entries(types).map(([name, type]) => [name, readDeclaration(language, name, type)]),
    )
    refuseCycles(declarations)
    return Result.succeed(new Scope(language, [...declarations.values()]))
  } catch (thrown) {
    if (thrown instanceof DeclarationError) return Result.fail(thrown)
    throw thrown
  }
}

/** The scope behind the caller's declarations, or the standard one. */
export function scopeOf(language: Language, declarations?: Declarations): Scope {
  if (declarations === undefined) return standardScope(language)
  if (declarations instanceof Scope && declarations.language === language) return declarations
  throw new TypeError(`Expected declarations that declareTypes made for ${language}.`)
}

function readDeclaration(language: Language, name: string, declared: TypeDeclaration): Declaration {
  const variances = new Map<string, Variance>()
  for (const [position, text] of (declared.parameters ?? []).entries()) {
    const [, keyword, parameter] = /^(?:(in|out) +)?([\p{ID_Continue}$]+)$/u.exec(text) ?? []
    const path = [name, "parameters", `${position}`]
    if (!parameter) throw refusal(path, `Expected \`T\`, \`out T\` or \`in T\`, found \`${text}\`.`)
    if (variances.has(parameter)) throw refusal(path, `The parameter ${parameter} is declared twice.`)
    variances.set(
      parameter,
      keyword === "out" ? "covariant" : keyword === "in" ? "contravariant" : "invariant",
    )
  }
  const read = (text: string, ...keys: string[]): Type =>
    Result.getOrThrowWith(parseType(language, text, { strict: true, variables: variances.keys() }), (error) =>
      refusal([name, ...keys], error.message),
    )
  const readSole = (key: "alias" | "underlying"): Type[] =>
    declared[key] === undefined ? [] : [read(declared[key], key)]
  const readMembers = (key: "fields" | "methods"): Type[] =>
    Object.entries(declared[key] ?? {}).map(([label, text]) =>
      field(
        label.replace(/\?$/, ""),
        read(text, key, label),
        qualifiersWhere({ method: key === "methods", optional: label.endsWith("?") }),
      ),
    )

  const bare = read(name)
  if (bare.kind !== "named" || bare.children.length > 0)
    throw refusal([name], "Expected a name without arguments that the language does not reserve.")
  const hasMembers = declared.fields !== undefined || declared.methods !== undefined
  return {
    pattern: syntaxOf(language).apply(name, [...variances.keys()].map(variable)),
    variances,
    supertypes: (declared.supertypes ?? []).map((text, position) => read(text, "supertypes", `${position}`)),
    alias: readSole("alias"),
    underlying: readSole("underlying"),
    members: [...readMembers("fields"), ...readMembers("methods")],
    isStructural: declared.structural ?? (hasMembers && standardScope(language).rules.isStructural),
  }
}

/** A type may mention itself inside another, but may not be its own alias or supertype. */
function refuseCycles(declarations: ReadonlyMap<string, Declaration>): void {
  const outermost = (type: Type): readonly Type[] =>
    ["union", "intersection"].includes(type.kind) ? type.children.flatMap(outermost) : [type]
  const parents = new Map(
    [...declarations.values()].map(({ pattern, supertypes = [], alias = [], underlying = [] }) => [
      pattern.head,
      [...supertypes, ...alias, ...underlying].flatMap(outermost).map((parent) => parent.head),
    ]),
  )
  for (const [name, { pattern }] of declarations) {
    const reached = new Set(parents.get(pattern.head))
    for (const head of reached) for (const parent of parents.get(head) ?? []) reached.add(parent)
    if (reached.has(pattern.head)) throw refusal([name], "The type is its own alias or supertype.")
  }
}
