// Loops, choices, patterns and kinds of definition that doodle does not have.
import { emptyType } from "../../src/solver/index.ts"
import { baseTypes, elemSets } from "../base-types.ts"
import { child } from "../children.ts"
import { primitive } from "../tree.ts"
import { unit } from "./shared.ts"

const { Bool, U8 } = baseTypes
const { expr, format, label, pattern } = child

const functionCall = <const S extends "expr" | "num">(sort: S) =>
  primitive({
    sort,
    tag: "FunctionCall",
    doc: "Written `name(args)`, or `NAME` for a constant. The value of a call of a `fn` or a `const`.",
    children: [format("call")],
    rule(t, self, call) {
      if (sort === "num") t.elem(self, elemSets.integer)
      t.equiv(self, call)
      t.mark()
    },
  })

export const structures = [
  primitive({
    sort: "format",
    tag: "RepeatWith",
    doc: "As `repeat`, with a state that the format sees as `name`, and that `step: (A, T) → A` updates: `[T]`.",
    children: [expr("initial"), label("name"), format("format"), child.lambda("step")],
    rule(t, self, state, name, item, step) {
      t.projElem(self, item)
      t.bind(name, state, item)
      t.lambda(step, t.tuple([state, item]), state)
    },
  }),
  primitive({
    sort: "format",
    tag: "InputLength",
    doc: "The offset at which the input, or the slice that is being read, ends: unsigned, `U64` by default.",
    children: [],
    rule: (t, self) => t.elem(self, elemSets.position),
  }),
  primitive({
    sort: "format",
    tag: "WithBytes",
    doc: "The format's value, and the bytes that it consumed: `{value: T, bytes: [U8]}`.",
    children: [format("format")],
    rule(t, self, value) {
      t.equiv(
        self,
        t.record([
          { label: "value", value },
          { label: "bytes", value: t.seq(U8) },
        ]),
      )
    },
  }),
  primitive({
    sort: "format",
    tag: "Enum",
    doc: "The label of the first pattern that the format's value matches. If none does, `#other(value)`, or a failure.",
    children: [format("format"), child.fields("cases", "pattern"), child.maybe(label("other"))],
    rule(t, self, value, cases, other) {
      t.equiv(self, emptyType)
      for (const each of cases) t.equiv(self, t.variant(each.label, unit))
      if (other !== undefined) t.equiv(self, t.variant(other, value))
      t.match(
        value,
        cases.map((each) => ({ pattern: each.value, body: each.value })),
        value,
      )
    },
  }),
  primitive({
    sort: "expr",
    tag: "Equal",
    doc: "Written `left == right`, where those have a type without an order. Compares them part by part: `Bool`.",
    children: [expr("left"), expr("right")],
    rule(t, self, left, right) {
      t.equiv(self, Bool)
      t.equiv(left, right)
    },
  }),
  primitive({
    sort: "pattern",
    tag: "Or",
    doc: "Written `p | q`. What either matches. Both bind the same names, at the same types.",
    children: [pattern("left"), pattern("right")],
    operators: [{ symbol: "|", precedence: 1, associativity: "right" }],
    rule: (t, _self, left, right) => t.alternatives([left, right]),
    covers: (left, right) => ({ kind: "alternatives", patterns: [left, right] }),
  }),
  primitive({
    sort: "pattern",
    tag: "Guard",
    doc: "Written `p if condition`. What `p` matches, if the `Bool` then holds of its names.",
    children: [pattern("pattern"), expr("condition")],
    rule(t, self, inner, condition) {
      t.equiv(self, inner)
      t.equiv(condition, Bool)
      t.guard(inner, condition)
    },
    covers: (inner) => ({ kind: "guarded", pattern: inner }),
  }),

  primitive({
    sort: "format",
    tag: "FunctionBody",
    doc: "The whole of a definition that is written with `fn` or `const`.",
    children: [expr("value")],
    rule: (t, self, value) => t.equiv(self, value),
  }),
  functionCall("expr"),
  functionCall("num"),
  primitive({
    sort: "expr",
    tag: "FormatArgument",
    doc: "Written as the format alone, where a call gives it for a `format` parameter.",
    children: [format("format")],
    rule(t, self, inner) {
      t.equiv(self, inner)
      t.mark()
    },
  }),
  primitive({
    sort: "format",
    tag: "FormatParameter",
    doc: "Written `name`. Runs the format that was given for a parameter, and has its type.",
    children: [label("name")],
    rule: (t, self, name) => t.equiv(self, t.lookup(name, "format")),
  }),
] as const
