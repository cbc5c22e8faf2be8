import type { Labelled } from "../solver/index.ts"

/** A JSON value. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json }

/** One arm of a match. */
export interface Arm<Pattern, Body> {
  readonly pattern: Pattern
  readonly body: Body
}

interface Forms<Tree, Pattern> {
  one: Tree
  optional: Tree | undefined
  list: readonly Tree[]
  fields: readonly Labelled<Tree>[]
  arms: readonly Arm<Pattern, Tree>[]
}

/** A child that holds subtrees of one sort: one, at most one, a list, labelled fields, or match arms. */
export interface Subtrees<
  Name extends string = string,
  Form extends keyof Forms<never, never> = keyof Forms<never, never>,
  S extends string = string,
  PatternSort extends string = string,
> {
  readonly name: Name
  readonly form: Form
  readonly sort: S
  /** For arms. */
  readonly patternSort?: PatternSort
  readonly omittable: Form extends "optional" ? true : false
}

/** What a datum is, which decides how text and JSON spell it. */
export type DataKind =
  | { readonly kind: "label" | "boolean" | "natural" | "character" | "bytes" | "type" | "definition" }
  | { readonly kind: "integer"; readonly json: "number" | "string" }
  | { readonly kind: "choice"; readonly options: ReadonlyMap<string, Json> }

/** A child that is a plain value. If it is omittable, a call that ends before it means `fallback`. */
export interface Datum<Name extends string = string, Value = unknown, Omittable extends boolean = boolean> {
  readonly name: Name
  readonly form: "data"
  readonly data: DataKind
  readonly omittable: Omittable
  readonly fallback: Value | undefined
  /** @internal Values on which to try a rule, in place of those of its kind. */
  readonly samples?: readonly unknown[]
}

/** One of a primitive's children. */
export type Child = Subtrees | Datum

/** A definition, by its index in the module or by its name. */
export type DefinitionReference = number | string

/** What stands for a subtree of each sort, and for a definition: nodes, variables or typed nodes. */
type Carriers = { readonly definition: unknown }

/** The value that a child holds. */
export type Held<C, With extends Carriers> =
  C extends Subtrees<string, infer Form, infer S, infer PatternSort>
    ? Forms<With[S & keyof With], With[PatternSort & keyof With]>[Form]
    : C extends Datum<string, infer Value>
      ? [DefinitionReference, Value] extends [Value, DefinitionReference]
        ? With["definition"]
        : C extends { readonly fallback: undefined }
          ? Value | undefined
          : Value
      : never

/** The values that a list of children hold. */
export type AllHeld<Children, With extends Carriers> = { [K in keyof Children]: Held<Children[K], With> }

export const datum =
  <Value>(data: DataKind) =>
  <const Name extends string>(name: Name): Datum<Name, Value, false> => ({
    name,
    form: "data",
    data,
    omittable: false,
    fallback: undefined,
  })

/** What a child holds when a call leaves it out. */
export const fallbackOf = (of: Child): unknown => (of.form === "data" ? of.fallback : undefined)

/**
 * What a child holds, with each subtree replaced, in order. This is the one traversal: numbering,
 * inference and elaboration all go through it, so they cannot disagree about the order.
 */
export function mapSubtrees<From, To>(
  form: Child["form"],
  held: unknown,
  replace: (subtree: From) => To,
): unknown {
  switch (form) {
    case "data":
      return held
    case "one":
      return replace(held as From)
    case "optional":
      return held === undefined ? undefined : replace(held as From)
    case "list":
      return (held as readonly From[]).map((item) => replace(item))
    case "fields":
      return (held as readonly Labelled<From>[]).map(({ label, value }) => ({ label, value: replace(value) }))
    case "arms":
      return (held as readonly Arm<From, From>[]).map(({ pattern, body }) => ({
        pattern: replace(pattern),
        body: replace(body),
      }))
  }
}

/** A typed node has these properties beside its children. */
export const RESERVED_CHILD_NAMES: readonly string[] = [
  "sort",
  "tag",
  "primitive",
  "id",
  "type",
  "span",
  "__proto__",
]
