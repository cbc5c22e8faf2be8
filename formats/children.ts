/** The children that the Format language's primitives can have. */
import type * as framework from "../src/framework/children.ts"
import { type Datum, datum, type DefinitionReference, type Json } from "../src/framework/children.ts"
import { holeType, type UType } from "../src/solver/index.ts"

/** The sub-languages. The first three are the main ones; the others occur inside a few primitives. */
export type Sort = "format" | "expr" | "pattern" | "lambda" | "num" | "view" | "viewFormat" | "dynamic"

/** A child that holds subtrees of one sort: one, at most one, a list, labelled fields, or match arms. */
export type Subtrees<
  Name extends string = string,
  Form extends framework.Subtrees["form"] = framework.Subtrees["form"],
  S extends Sort = Sort,
> = framework.Subtrees<Name, Form, S, "pattern">

/** One of a primitive's children. */
export type Child = Subtrees | Datum

const subtrees =
  <Form extends Subtrees["form"]>(form: Form) =>
  <const Name extends string, S extends Sort>(name: Name, sort: S): Subtrees<Name, Form, S> => ({
    name,
    form,
    sort,
    omittable: (form === "optional") as Subtrees<Name, Form, S>["omittable"],
    ...(form === "arms" && { patternSort: "pattern" }),
  })

const one =
  <S extends Sort>(sort: S) =>
  <const Name extends string>(name: Name): Subtrees<Name, "one", S> =>
    subtrees("one")(name, sort)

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
