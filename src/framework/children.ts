import { holeType, type Labelled, type UType } from "../solver/index.ts"

/** The sub-languages. The first three are the main ones; the others occur inside a few primitives. */
export type Sort = "format" | "expr" | "pattern" | "lambda" | "num" | "view" | "viewFormat" | "dynamic"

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
  S extends Sort = Sort,
> {
  readonly name: Name
  readonly form: Form
  readonly sort: S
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
}

/** One of a primitive's children. */
export type Child = Subtrees | Datum

/** A definition, by its index in the module or by its name. */
export type DefinitionReference = number | string

/** What stands for a subtree of each sort, and for a definition: nodes, variables or typed nodes. */
type Carriers = Readonly<Record<Sort | "definition", unknown>>

/** The value that a child holds. */
export type Held<C, With extends Carriers> =
  C extends Subtrees<string, infer Form, infer S>
    ? Forms<With[S], With["pattern"]>[Form]
    : C extends Datum<string, infer Value>
      ? [DefinitionReference, Value] extends [Value, DefinitionReference]
        ? With["definition"]
        : C extends { readonly fallback: undefined }
          ? Value | undefined
          : Value
      : never

/** The values that a list of children hold. */
export type AllHeld<Children, With extends Carriers> = { [K in keyof Children]: Held<Children[K], With> }

const subtrees =
  <Form extends Subtrees["form"]>(form: Form) =>
  <const Name extends string, S extends Sort>(name: Name, sort: S): Subtrees<Name, Form, S> => ({
    name,
    form,
    sort,
    omittable: (form === "optional") as Subtrees<Name, Form, S>["omittable"],
  })

const one =
  <S extends Sort>(sort: S) =>
  <const Name extends string>(name: Name): Subtrees<Name, "one", S> =>
    subtrees("one")(name, sort)

const datum =
  <Value>(data: DataKind) =>
  <const Name extends string>(name: Name): Datum<Name, Value, false> => ({
    name,
    form: "data",
    data,
    omittable: false,
    fallback: undefined,
  })

/** The ways to declare a child. Each takes its name first. */
export const child = {
  /** A Format. */
  format: one("format"),
  /** An Expr. */
  expr: one("expr"),
  /** A Pattern. */
  pattern: one("pattern"),
  /** A function of one parameter, which `Typing.lambda` types. */
  lambda: one("lambda"),
  /** A subtree of any sort. */
  one: subtrees("one"),
  /** A subtree that may be absent. */
  optional: subtrees("optional"),
  /** Any number of subtrees. */
  list: subtrees("list"),
  /** Subtrees under labels. */
  fields: subtrees("fields"),
  /** Patterns, each with a body of the given sort. */
  arms: subtrees("arms"),
  /** A name or label. */
  label: datum<string>({ kind: "label" }),
  /** `true` or `false`. */
  boolean: datum<boolean>({ kind: "boolean" }),
  /** A whole number from 0 to 2^53 - 1. */
  natural: datum<number>({ kind: "natural" }),
  /** One code point. */
  character: datum<string>({ kind: "character" }),
  /** A set of bytes, in ascending order. */
  bytes: datum<readonly number[]>({ kind: "bytes" }),
  /** A written type. */
  type: datum<UType>({ kind: "type" }),
  /** A definition of the module. */
  definition: datum<DefinitionReference>({ kind: "definition" }),
  /** An integer of any size, which JSON holds as a bare number or as a decimal string. */
  integer: <const Name extends string>(name: Name, json: "number" | "string"): Datum<Name, bigint, false> =>
    datum<bigint>({ kind: "integer", json })(name),
  /** One of some names, each given with its JSON. Text spells it in snake case. */
  choice: <const Name extends string, Option extends string>(
    name: Name,
    options: Readonly<Record<Option, Json>>,
  ): Datum<Name, Option, false> =>
    datum<Option>({ kind: "choice", options: new Map(Object.entries(options)) })(name),
  /** A datum that means `fallback` when it is left out. */
  withDefault: <Name extends string, Value>(
    of: Datum<Name, Value>,
    fallback: NoInfer<Value>,
  ): Datum<Name, Value, true> => ({ ...of, omittable: true, fallback }),
  /** A datum that is `undefined` when it is left out. */
  maybe: <Name extends string, Value>(
    of: Datum<Name, Value>,
  ): Datum<Name, Value, true> & { readonly fallback: undefined } => ({
    ...of,
    omittable: true,
    fallback: undefined,
  }),
} as const

/** The type hint that doodle's folds carry. Inference does not need it, so it may be left out. */
export const typeHint = child.withDefault(child.type("hint"), holeType)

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
