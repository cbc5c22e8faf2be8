import { emptyType, type UVar } from "../../src/solver/index.ts"
import { baseTypes, elemSets } from "../base-types.ts"
import { type Json } from "../../src/framework/children.ts"
import { child, typeHint } from "../children.ts"
import { primitive } from "../tree.ts"
import type { Typing } from "../tree.ts"
import { hole, integerReads, list, match, named, option, tuple, unit } from "./shared.ts"

const sort = "format"
const { Bool, U8, View } = baseTypes
const { position, size, unsigned } = elemSets
const { expr, format, label, lambda } = child

const styles = {
  /** A chain of bindings that ends in a record of them all. */
  Record: { tag: "Record", args: { old_style: true } },
  /** A chain of bindings that ends in a record of some of them. */
  PartialRecord: { tag: "Record", args: { old_style: false } },
  AsciiStr: { tag: "AsciiStr" },
  AsciiChar: { tag: "AsciiChar" },
  ...(Object.fromEntries<Json>(
    Object.entries(integerReads).map(([read, args]) => [
      read,
      { tag: "Common", args: { tag: "EndianParse", args } },
    ]),
  ) as Record<keyof typeof integerReads, Json>),
}

const givesUnit = (t: Typing, self: UVar): void => t.equiv(self, unit)

/** A primitive that changes how its one child is run, and not its type. */
const wrapper = <const Tag extends string>(tag: Tag, doc: string) =>
  primitive({ sort, tag, doc, children: [format("format")], rule: (t, self, inner) => t.equiv(self, inner) })

const union = <const Tag extends string>(tag: Tag, doc: string) =>
  primitive({
    sort,
    tag,
    doc,
    children: [child.list("branches", sort)],
    rule(t, self, branches) {
      if (branches.length === 0) t.equiv(self, emptyType)
      for (const branch of branches) t.equiv(self, branch)
    },
  })

const repetition = <const Tag extends string>(tag: Tag, doc: string) =>
  primitive({ sort, tag, doc, children: [format("format")], rule: (t, self, item) => t.projElem(self, item) })

/** The Format primitives. */
export const formats = [
  hole(sort),
  tuple(sort),
  list(sort, "Sequence"),
  option(sort, "LiftedOption"),
  match(sort),
  primitive({
    sort,
    tag: "ItemVar",
    doc: "Written `name(args, view v)`. Runs a definition, and has its type.",
    children: [child.definition("definition"), child.list("args", "expr"), child.list("views", "view")],
    rule: (t, _self, definition, args, views) => t.call(definition, args, views),
  }),
  primitive({
    sort,
    tag: "Variant",
    doc: "Written `#Label(payload)`. Labels a value: `<Label: T>`, open.",
    children: [label("label"), format("payload")],
    rule: (t, self, name, payload) => t.equiv(self, t.variant(name, payload)),
  }),

  primitive({
    sort,
    tag: "Fail",
    doc: "Never matches: `!`.",
    children: [],
    rule: (t, self) => t.equiv(self, emptyType),
  }),
  primitive({
    sort,
    tag: "Byte",
    doc: "One byte that is in the set: `U8`, or `!` if the set is empty.",
    children: [child.bytes("bytes")],
    rule: (t, self, bytes) => t.equiv(self, bytes.length > 0 ? U8 : emptyType),
  }),
  primitive({
    sort,
    tag: "EndOfInput",
    doc: "Matches when no input is left: `()`.",
    children: [],
    rule: givesUnit,
  }),
  primitive({
    sort,
    tag: "SkipRemainder",
    doc: "Skips all that is left: `()`.",
    children: [],
    rule: givesUnit,
  }),
  primitive({
    sort,
    tag: "Align",
    doc: "Skips to the next multiple of an offset: `()`.",
    children: [child.natural("multiple")],
    rule: givesUnit,
  }),
  primitive({
    sort,
    tag: "Pos",
    doc: "The current offset: unsigned, `U64` by default.",
    children: [],
    rule: (t, self) => t.elem(self, position),
  }),
  primitive({
    sort,
    tag: "Compute",
    doc: "The value of an expression. Reads nothing.",
    children: [expr("value")],
    rule: (t, self, value) => t.equiv(self, value),
  }),

  union("Union", "One of the branches, which all have one type; `!` if there are none."),
  union("UnionNondet", "The first branch that matches, with backtracking. Typed as `union`."),
  primitive({
    sort,
    tag: "Maybe",
    doc: "Runs the format only if the `Bool` holds: `Option<T>`.",
    children: [expr("condition"), format("format")],
    rule(t, self, condition, inner) {
      t.equiv(self, t.option(inner))
      t.equiv(condition, Bool)
    },
  }),

  repetition("Repeat", "Zero or more: `[T]`."),
  repetition("Repeat1", "One or more: `[T]`."),
  primitive({
    sort,
    tag: "RepeatCount",
    doc: "Exactly `count` times, which is unsigned: `[T]`.",
    children: [expr("count"), format("format")],
    rule(t, self, count, item) {
      t.projElem(self, item)
      t.elem(count, unsigned)
      t.mark()
    },
  }),
  primitive({
    sort,
    tag: "RepeatBetween",
    doc: "From `min` to `max` times, which have one unsigned type: `[T]`.",
    children: [expr("min"), expr("max"), format("format")],
    rule(t, self, min, max, item) {
      t.projElem(self, item)
      t.elem(min, unsigned)
      t.equiv(min, max)
    },
  }),
  primitive({
    sort,
    tag: "RepeatUntilLast",
    doc: "Up to and including the first item for which `done: T → Bool` holds: `[T]`.",
    children: [lambda("done"), format("format")],
    rule(t, self, done, item) {
      t.projElem(self, item)
      t.lambda(done, item, Bool)
    },
  }),
  primitive({
    sort,
    tag: "RepeatUntilSeq",
    doc: "One or more, until `done: [T] → Bool` holds of the items so far: `[T]`.",
    children: [lambda("done"), format("format")],
    rule(t, self, done, item) {
      t.projElem(self, item)
      t.lambda(done, self, Bool)
    },
  }),
  primitive({
    sort,
    tag: "AccumUntil",
    doc: "Repeats until `done: (A, [T]) → Bool`, folding with `step: (A, T) → A`: `(A, [T])`.",
    children: [lambda("done"), lambda("step"), expr("initial"), format("format"), typeHint],
    json: ["done", "step", "initial", "hint", "format"],
    rule(t, self, done, step, state, item, hint) {
      t.equiv(self, t.tuple([state, t.seq(item)]))
      t.equiv(state, hint)
      t.lambda(done, self, Bool)
      t.lambda(step, t.tuple([state, item]), state)
    },
  }),
  primitive({
    sort,
    tag: "ForEach",
    doc: "Runs the format once for each element, which `name` is bound to: `[T]`.",
    children: [expr("seq"), label("name"), format("format")],
    rule(t, self, seq, name, item) {
      const element = t.fresh()
      t.projElem(self, item)
      t.projElem(seq, element)
      t.bind(name, element, item)
    },
  }),

  wrapper("Peek", "Runs the format, then goes back to where it started."),
  wrapper("Bits", "Runs the format on the input's bits, each as a byte, lowest first."),
  wrapper("Enforce", "Runs the format with its warnings as errors."),
  primitive({
    sort,
    tag: "PeekNot",
    doc: "Matches only if the format does not, and reads nothing: `()`.",
    children: [format("format")],
    rule(t, self, inner) {
      t.equiv(self, unit)
      t.ignore(inner)
    },
  }),
  primitive({
    sort,
    tag: "Phantom",
    doc: "Types the format but never runs it: `Phantom<T>`.",
    children: [format("format")],
    rule: (t, self, inner) => t.equiv(self, t.named("Phantom", [inner])),
  }),
  primitive({
    sort,
    tag: "Hint",
    doc: "The format, with a note on how to show it.",
    children: [child.choice("style", styles), format("format")],
    rule: (t, self, _style, inner) => t.equiv(self, inner),
  }),
  primitive({
    sort,
    tag: "Slice",
    doc: "Runs the format within the next `length` bytes, and consumes them all. `length` is a size.",
    children: [expr("length"), format("format")],
    rule(t, self, length, inner) {
      t.equiv(self, inner)
      t.elem(length, size)
      t.mark()
    },
  }),
  primitive({
    sort,
    tag: "WithRelativeOffset",
    doc: "Runs the format at `base + offset`, sizes of one type, and stays where it was.",
    children: [expr("base"), expr("offset"), format("format")],
    rule(t, self, base, offset, inner) {
      t.equiv(self, inner)
      t.elem(base, size)
      t.equiv(base, offset)
    },
  }),
  primitive({
    sort,
    tag: "DecodeBytes",
    doc: "Runs the format on a `[U8]` in place of the input.",
    children: [expr("bytes"), format("format")],
    rule(t, self, bytes, inner) {
      t.equiv(self, inner)
      t.projElem(bytes, U8)
    },
  }),
  primitive({
    sort,
    tag: "Map",
    doc: "Transforms the format's value with `transform: T → R`: `R`.",
    children: [format("format"), lambda("transform")],
    rule: (t, self, inner, transform) => t.lambda(transform, inner, self),
  }),
  primitive({
    sort,
    tag: "Where",
    doc: "Tests the value with `test: T → Bool`. If that is false, `require` fails and `expect` warns.",
    children: [
      format("format"),
      lambda("test"),
      child.withDefault(child.choice("severity", named("Require", "Expect")), "Require"),
    ],
    json: ["format", { expr: "test", severity: "severity" }],
    rule(t, self, inner, test) {
      t.equiv(self, inner)
      t.lambda(test, inner, Bool)
    },
  }),
  primitive({
    sort,
    tag: "Permit",
    doc: "If the format fails, warns and gives `fallback`, of the same type.",
    children: [format("format"), expr("fallback")],
    rule(t, self, inner, fallback) {
      t.equiv(self, inner)
      t.equiv(self, fallback)
    },
  }),

  primitive({
    sort,
    tag: "Let",
    doc: "Binds a value in `body`, and has the body's type.",
    children: [label("name"), expr("value"), format("body")],
    rule(t, self, name, value, body) {
      t.equiv(self, body)
      t.bind(name, value, body)
    },
  }),
  primitive({
    sort,
    tag: "LetFormat",
    doc: "Runs the format and binds its value in `body`, and has the body's type.",
    children: [format("format"), label("name"), format("body")],
    rule(t, self, value, name, body) {
      t.equiv(self, body)
      t.bind(name, value, body)
    },
  }),
  primitive({
    sort,
    tag: "MonadSeq",
    doc: "Runs the format, drops its value and runs `body`, and has the body's type.",
    children: [format("format"), format("body")],
    rule(t, self, dropped, body) {
      t.equiv(self, body)
      t.ignore(dropped)
    },
  }),
  primitive({
    sort,
    tag: "Dynamic",
    doc: "Builds a format from values and names it in `body`, and has the body's type.",
    children: [label("name"), child.one("dynamic", "dynamic"), format("body")],
    rule(t, self, name, dynamic, body) {
      t.equiv(self, body)
      t.bind(name, dynamic, body, "dynamic format")
    },
  }),
  primitive({
    sort,
    tag: "Apply",
    doc: "Runs a format that `dynamic` has named, and has its type.",
    children: [label("name")],
    rule: (t, self, name) => t.equiv(self, t.lookup(name, "dynamic format")),
  }),
  primitive({
    sort,
    tag: "LetView",
    doc: "Names the current position as a view in `body`, and has the body's type.",
    children: [label("name"), format("body")],
    rule(t, self, name, body) {
      t.equiv(self, body)
      t.bind(name, View, body, "view")
    },
  }),
  primitive({
    sort,
    tag: "WithView",
    doc: "Reads from a view, and stays where it was.",
    children: [child.one("view", "view"), child.one("read", "viewFormat")],
    rule(t, self, view, read) {
      t.equiv(self, read)
      t.ignore(view)
    },
  }),
  primitive({
    sort,
    tag: "ParseFromView",
    doc: "Runs the format at a view, and stays where it was.",
    children: [child.one("view", "view"), format("format")],
    rule(t, self, view, inner) {
      t.equiv(self, inner)
      t.ignore(view)
    },
  }),
] as const
