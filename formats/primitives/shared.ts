import type { BaseType, ElemSet, UType, UVar } from "../../src/solver/index.ts"
import { baseTypes, holding, holds } from "../base-types.ts"
import { type Datum, type Json } from "../../src/framework/children.ts"
import { child, type Sort, type Subtrees } from "../children.ts"
import { type Cover, type OperatorDeclaration } from "../../src/framework/primitive.ts"
import { type Primitive, primitive } from "../tree.ts"
import type { Typing } from "../tree.ts"

/** The type `()`. */
export const unit: UType = { kind: "tuple", items: [] }

/** Options for `child.choice` whose JSON is their own name. */
export function named<const Name extends string>(...names: Name[]): Record<Name, Json> {
  return Object.fromEntries(names.map((name) => [name, name])) as Record<string, Json>
}

/** Operators for a primitive whose child `op` says which is meant: `{ op: [symbol, precedence] }`. */
export function operators(
  associativity: OperatorDeclaration["associativity"],
  table: Readonly<Record<string, readonly [string, number]>>,
): OperatorDeclaration[] {
  return Object.entries(table).map(([op, [symbol, precedence]]) => ({
    symbol,
    precedence,
    associativity,
    data: { op },
  }))
}

/** The standard integer reads, with doodle's JSON for each. */
export const integerReads = {
  U8: "U8",
  U16be: { U16Ext: "Be" },
  U16le: { U16Ext: "Le" },
  U32be: { U32Ext: "Be" },
  U32le: { U32Ext: "Le" },
  U64be: { U64Ext: "Be" },
  U64le: { U64Ext: "Le" },
}

/** `self ≃ type`, which must have the value. */
export function typedLiteral(t: Typing, self: UVar, type: BaseType, value: number | bigint): void {
  t.equiv(self, type)
  const fits =
    typeof value === "number" ? value >= 0 && value <= 0xffffffff >>> (32 - type.width) : holds(type, value)
  if (!fits) t.report("literal-range", `${value} does not fit in ${type.name}`)
}

/** `self` is one of the types in `set` that have both values. */
export function untypedLiteral(t: Typing, self: UVar, set: ElemSet, min: bigint, max: bigint): void {
  if (min > max) return t.report("literal-range", `the range from ${min} to ${max} is empty`)
  const fitting = holding(set, min, max)
  if (fitting !== undefined) t.elem(self, fitting)
  else t.report("literal-range", `no integer type holds ${min === max ? min : `both ${min} and ${max}`}`)
}

// Format, Expr and Pattern have these primitives in common, with the same rules.

/** `?name`. */
export function hole<S extends Sort>(sort: S): Primitive<S, "Hole", readonly [Datum<"name", string, false>]> {
  return primitive({
    sort,
    tag: "Hole",
    doc: "Written `?name`. Stands for what is still to be written, and takes any type.",
    children: [child.label("name")],
    rule: (t, _self, name) => t.hole(name),
  })
}

/** `(a, b)`. */
export function tuple<S extends Sort>(
  sort: S,
): Primitive<S, "Tuple", readonly [Subtrees<"items", "list", S>]> {
  return primitive({
    sort,
    tag: "Tuple",
    doc: "Written `(a, b)`. Each item in turn: `(A, B)`.",
    children: [child.list("items", sort as Sort)],
    rule: (t, self, items) => t.equiv(self, t.tuple(items)),
    covers: (parts) => ({ kind: "case", key: parts.length, parts }),
  }) as Primitive<S, "Tuple", never>
}

/** `[a, b]`. */
export function list<S extends Sort, const Tag extends string>(
  sort: S,
  tag: Tag,
): Primitive<S, Tag, readonly [Subtrees<"items", "list", S>]> {
  return primitive({
    sort,
    tag,
    doc: "Written `[a, b]`. Each item in turn, all of one type `T`: `[T]`.",
    children: [child.list("items", sort as Sort)],
    rule(t, self, items) {
      const element = items[0] ?? t.fresh()
      t.projElem(self, element)
      for (const item of items) t.equiv(item, element)
    },
    covers: (parts) => ({ kind: "case", key: parts.length, parts }),
  }) as Primitive<S, Tag, never>
}

/** `some(a)` and `none`. */
export function option<S extends Sort, const Tag extends string>(
  sort: S,
  tag: Tag,
): Primitive<S, Tag, readonly [Subtrees<"value", "optional", S>]> {
  return primitive({
    sort,
    tag,
    doc: "Written `some(value)` or `none`: `Option<T>`.",
    children: [child.optional("value", sort as Sort)],
    rule: (t, self, value) => t.equiv(self, t.option(value ?? t.fresh())),
    covers: (value) => ({
      kind: "case",
      key: value !== undefined,
      parts: value === undefined ? [] : [value],
    }),
  }) as Primitive<S, Tag, never>
}

/** `match e { p => body }`. */
export function match<S extends Sort>(
  sort: S,
): Primitive<S, "Match", readonly [Subtrees<"scrutinee", "one", "expr">, Subtrees<"arms", "arms", S>]> {
  return primitive({
    sort,
    tag: "Match",
    doc: "Written `match e { p => body }`. The first arm that matches. All bodies have one type.",
    children: [child.expr("scrutinee"), child.arms("arms", sort as Sort)],
    rule: (t, self, scrutinee, arms) => t.match(scrutinee, arms, self),
  }) as Primitive<S, "Match", never>
}

const exactly = (value: number | bigint): Cover => ({ kind: "range", min: BigInt(value), max: BigInt(value) })

/** `7u8`, `7u16`, `7u32`, `7u64`, `true` and `false`. */
// oxlint-disable-next-line typescript/explicit-module-boundary-types -- typed trees are inferred from these declarations
export function literals<S extends Sort>(sort: S) {
  const unsigned = <const Tag extends "U8" | "U16" | "U32" | "U64", Value extends number | bigint>(
    tag: Tag,
    value: Datum<"value", Value, false>,
    type: BaseType = baseTypes[tag],
  ) =>
    primitive({
      sort,
      tag,
      doc: `Written \`7${tag.toLowerCase()}\`: \`${tag}\`.`,
      children: [value as Datum<"value", number | bigint, false>],
      rule: (t, self, given) => typedLiteral(t, self, type, given),
      covers: exactly,
    }) as Primitive<S, Tag, never> as Primitive<S, Tag, readonly [typeof value]>
  return [
    unsigned("U8", child.natural("value")),
    unsigned("U16", child.natural("value")),
    unsigned("U32", child.natural("value")),
    unsigned("U64", child.integer("value", "number")),
    primitive({
      sort,
      tag: "Bool",
      doc: "Written `true` or `false`: `Bool`.",
      children: [child.boolean("value")],
      rule: (t, self) => t.equiv(self, baseTypes.Bool),
      covers: (key) => ({ kind: "case", key, parts: [] }),
    }),
  ] as const
}
