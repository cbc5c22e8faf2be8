import * as Result from "effect/Result"
import { field, functionType, list, parameter, qualifiersWhere, variable } from "./forms.ts"
import type { Language } from "./language.ts"
import type { Declaration, Variance } from "./library.ts"
import { canonical, parseAsWritten } from "./parse.ts"
import { Scope, standardScope } from "./scope.ts"
import { syntaxOf } from "./spelling/index.ts"
import type { Type } from "./type.ts"

/** What a function takes and gives, for a language with no syntax for it or a function that is generic. */
export interface Signature {
  readonly typeParameters?: readonly string[]
  readonly parameters?: readonly string[]
  /** The parameters after those, which a call may leave out. */
  readonly optional?: readonly string[]
  /** The type of each of any further arguments. */
  readonly rest?: string
  readonly returns: string
}

/** A function type as the language writes it, or a signature, or several of which the first that fits is meant. */
export type Overloads = string | Signature | readonly (string | Signature)[]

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
  /** Its methods, by name. */
  readonly methods?: Readonly<Record<string, Overloads>>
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

/** Why a declaration was refused. */
export class DeclarationError extends Error {
  /** Tells it from other errors. */
  readonly _tag = "DeclarationError"
  override readonly name = "DeclarationError"
  /** The type's name, and then the keys that lead to the mistake in its declaration. */
  readonly path: readonly string[]

  /** @internal */
  constructor({ message, path }: { readonly message: string; readonly path: readonly string[] }) {
    super(message)
    this.path = path
  }
}

const refusal = (path: readonly string[], problem: string): DeclarationError =>
  new DeclarationError({ path, message: `${path.join(".")}: ${problem}` })

/** Checks the caller's named types, for use with `isAssignable`, `supertypesOf` and `isKnown`. */
export function declareTypes(
  language: Language,
  types: Readonly<Record<string, TypeDeclaration>>,
): Result.Result<Declarations, DeclarationError> {
  const normal = (parts: readonly Type[] = []) => parts.map((type) => canonical(language, type))
  return Result.map(readDeclarations(language, types), (declarations) => {
    const normalised = declarations.map(({ supertypes, alias, underlying, members, ...rest }) => ({
      ...rest,
      supertypes: normal(supertypes),
      alias: normal(alias),
      underlying: normal(underlying),
      members: normal(members),
    }))
    return new Scope(language, normalised)
  })
}

/** The caller's named types, with the types in them as they are written. */
export function readDeclarations(
  language: Language,
  types: Readonly<Record<string, TypeDeclaration>>,
): Result.Result<Declaration[], DeclarationError> {
  try {
    const declarations = new Map(
      Object.entries(types).map(([name, type]) => [name, readDeclaration(language, name, type)]),
    )
    refuseCycles(declarations)
    return Result.succeed([...declarations.values()])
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

function readType(
  language: Language,
  text: string,
  variables: readonly string[],
  path: readonly string[],
): Type {
  return Result.getOrThrowWith(parseAsWritten(language, text, { strict: true, variables }), (error) =>
    refusal(path, error.message),
  )
}

/** The function type of each overload. Throws a `DeclarationError`. */
export function readOverloads(
  language: Language,
  overloads: Overloads,
  outerVariables: readonly string[],
  path: readonly string[],
): Type[] {
  return [overloads].flat().map((signature) => {
    if (typeof signature === "string") {
      const type = readType(language, signature, outerVariables, path)
      if (type.kind === "function") return type
      throw refusal(
        path,
        'Expected a function type, or a signature such as { "parameters": [], "returns": "..." }.',
      )
    }
    const { typeParameters = [], parameters = [], optional = [], rest, returns } = signature
    const read = (text: string, ...keys: string[]): Type =>
      readType(language, text, [...outerVariables, ...typeParameters], [...path, ...keys])
    const slots = [
      ...parameters.map((text, at) => read(text, "parameters", `${at}`)),
      ...optional.map((text, at) => parameter("optional", read(text, "optional", `${at}`))),
      ...(rest === undefined ? [] : [parameter("rest", list(read(rest, "rest")))]),
    ]
    return functionType(slots, read(returns, "returns"))
  })
}

function readDeclaration(language: Language, name: string, declared: TypeDeclaration): Declaration {
  const variances = new Map<string, Variance>()
  for (const [position, text] of (declared.parameters ?? []).entries()) {
    const [, keyword, own] = /^(?:(in|out) +)?([\p{ID_Continue}$]+)$/u.exec(text) ?? []
    const path = [name, "parameters", `${position}`]
    if (!own) throw refusal(path, `Expected \`T\`, \`out T\` or \`in T\`, found \`${text}\`.`)
    if (variances.has(own)) throw refusal(path, `The parameter ${own} is declared twice.`)
    variances.set(own, keyword === "out" ? "covariant" : keyword === "in" ? "contravariant" : "invariant")
  }
  const read = (text: string, ...keys: string[]): Type =>
    readType(language, text, [...variances.keys()], [name, ...keys])
  const readSole = (key: "alias" | "underlying"): Type[] =>
    declared[key] === undefined ? [] : [read(declared[key], key)]
  const member = (label: string, type: Type, method: boolean): Type =>
    field(label.replace(/\?$/, ""), type, qualifiersWhere({ method, optional: label.endsWith("?") }))
  const fields = Object.entries(declared.fields ?? {}).map(([label, text]) =>
    member(label, read(text, "fields", label), false),
  )
  const methods = Object.entries(declared.methods ?? {}).flatMap(([label, overloads]) =>
    readOverloads(language, overloads, [...variances.keys()], [name, "methods", label]).map((type) =>
      member(label, type, true),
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
    members: [...fields, ...methods],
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
