import { emptyType } from "../../src/solver/index.ts"
import { baseTypes, elemSets } from "../base-types.ts"
import { child } from "../children.ts"
import { type Cover } from "../../src/framework/primitive.ts"
import { primitive } from "../tree.ts"
import { hole, list, literals, option, tuple, untypedLiteral } from "./shared.ts"

const sort = "pattern"
const anything: Cover = { kind: "any" }
const range = (min: bigint, max: bigint | undefined): Cover => ({ kind: "range", min, max })

/** The Pattern primitives. */
export const patterns = [
  hole(sort),
  ...literals(sort),
  tuple(sort),
  list(sort, "Seq"),
  option(sort, "Option"),
  primitive({
    sort,
    tag: "Wildcard",
    doc: "Written `_`. Anything.",
    children: [],
    rule: () => {},
    covers: () => anything,
  }),
  primitive({
    sort,
    tag: "Binding",
    doc: "Written `name`. Anything, which it names. Of two with one name, the later wins.",
    children: [child.label("name")],
    rule: (t, self, name) => t.declare(name, self),
    covers: () => anything,
  }),
  primitive({
    sort,
    tag: "Variant",
    doc: "Written `#Label(payload)`. Adds the label to the scrutinee's type. A payload never built is `!`.",
    children: [child.label("label"), child.pattern("payload")],
    rule(t, self, label, payload) {
      t.equiv(self, t.variant(label, payload))
      t.equiv(payload, emptyType)
    },
    covers: (key, payload) => ({ kind: "case", key, parts: [payload] }),
  }),
  primitive({
    sort,
    tag: "Char",
    doc: "Written `'a'`: `Char`.",
    children: [child.character("value")],
    rule: (t, self) => t.equiv(self, baseTypes.Char),
    covers: (key) => ({ kind: "case", key, parts: [] }),
  }),
  primitive({
    sort,
    tag: "ZConst",
    doc: "Written `7` or `-1`. That value, of any integer type that holds it.",
    children: [child.integer("value", "string")],
    rule: (t, self, value) => untypedLiteral(t, self, elemSets.integer, value, value),
    covers: (value) => range(value, value),
  }),
  primitive({
    sort,
    tag: "ZRange",
    doc: "Written `1..=9`. A range with both ends, of any integer type that holds them.",
    children: [child.integer("min", "string"), child.integer("max", "string")],
    json: { min: "min", max: "max" },
    rule: (t, self, min, max) => untypedLiteral(t, self, elemSets.integer, min, max),
    covers: range,
  }),
  primitive({
    sort,
    tag: "Int",
    doc: "Written `1..` when it has no `max`. A range, of any unsigned type that holds its ends.",
    children: [child.integer("min", "number"), child.maybe(child.integer("max", "number"))],
    json: { min: "min", max: "max" },
    rule: (t, self, min, max) => untypedLiteral(t, self, elemSets.unsigned, min, max ?? min),
    covers: range,
  }),
] as const
