import type { UType } from "../../src/solver/index.ts"
import { baseTypes, elemSets } from "../base-types.ts"
import { child } from "../children.ts"
import { primitive } from "../tree.ts"
import { hole, list, literals, match, named, operators, option, tuple } from "./shared.ts"

const sort = "expr"
const { Bool, Char, U8 } = baseTypes
const { comparable, integer, number, unsigned } = elemSets
const { expr, label } = child

// The precedences are Rust's.
const arithmetic = {
  BoolOr: ["||", 1],
  BoolAnd: ["&&", 2],
  BitOr: ["|", 4],
  BitAnd: ["&", 5],
  Shl: ["<<", 6],
  Shr: [">>", 6],
  Add: ["+", 7],
  Sub: ["-", 7],
  Mul: ["*", 8],
  Div: ["/", 8],
  Rem: ["%", 8],
} as const

const comparisons = {
  Eq: ["==", 3],
  Ne: ["!=", 3],
  Lt: ["<", 3],
  Gt: [">", 3],
  Lte: ["<=", 3],
  Gte: [">=", 3],
} as const

const opOf = <Op extends string>(table: Readonly<Record<Op, unknown>>) =>
  child.choice("op", named(...(Object.keys(table) as Op[])))

type Unsigned = "U8" | "U16" | "U32" | "U64"

const conversion = <const To extends Unsigned>(to: To, result = baseTypes[to]) =>
  primitive({
    sort,
    tag: `As${to}`,
    doc: `Converts any integer that is in range: \`${to}\`.`,
    children: [expr("value")],
    rule(t, self, value) {
      t.equiv(self, result)
      t.elem(value, integer)
    },
  })

function joined<const To extends Unsigned, const Order extends "Be" | "Le">(to: To, order: Order) {
  const result = baseTypes[to]
  const items: UType[] = Array.from({ length: result.width / 8 }, () => U8)
  return primitive({
    sort,
    tag: `${to}${order}`,
    doc: `Joins a tuple of ${items.length} \`U8\`, ${order === "Be" ? "highest" : "lowest"} first: \`${to}\`.`,
    children: [expr("bytes")],
    rule(t, self, bytes) {
      t.equiv(self, result)
      t.equiv(bytes, t.tuple(items))
    },
  })
}

/** The Expr primitives, but for those on sequences. */
export const exprs = [
  hole(sort),
  ...literals(sort),
  tuple(sort),
  list(sort, "Seq"),
  option(sort, "LiftOption"),
  match(sort),
  primitive({
    sort,
    tag: "Var",
    doc: "Written `name`. A variable in scope.",
    children: [label("name")],
    rule: (t, self, name) => t.equiv(self, t.lookup(name)),
  }),
  primitive({
    sort: "lambda",
    tag: "Lambda",
    doc: "Written `parameter => body`, only where a primitive takes one. Its type is its parameter's.",
    children: [label("parameter"), expr("body")],
    rule: (t, self, parameter, body) => t.bind(parameter, self, body),
  }),
  primitive({
    sort,
    tag: "Annotated",
    doc: "Written `(value: Type)`. The value, which must have that type.",
    children: [expr("value"), child.type("annotation")],
    rule(t, self, value, annotation) {
      t.equiv(self, annotation)
      t.equiv(self, value)
    },
  }),
  primitive({
    sort,
    tag: "Numeric",
    doc: "A numeric tree. A literal such as `7`, `-1` or `7i8` is one.",
    children: [child.one("value", "num")],
    rule: (t, self, value) => t.equiv(self, value),
  }),
  primitive({
    sort,
    tag: "Record",
    doc: "Written `{a: x, b: y}`: `{a: A, b: B}`. A field does not see its siblings.",
    children: [child.fields("fields", sort)],
    rule: (t, self, fields) => t.equiv(self, t.record(fields)),
  }),
  primitive({
    sort,
    tag: "Variant",
    doc: "Written `#Label(payload)`. Labels a value: `<Label: T>`, open.",
    children: [label("label"), expr("payload")],
    rule: (t, self, name, payload) => t.equiv(self, t.variant(name, payload)),
  }),
  primitive({
    sort,
    tag: "TupleProj",
    doc: "Written `tuple.0`. An item of a tuple.",
    children: [expr("tuple"), child.natural("index")],
    rule: (t, self, subject, index) => t.projIndex(subject, index, self),
  }),
  primitive({
    sort,
    tag: "RecordProj",
    doc: "Written `record.label`. A field of a record.",
    children: [expr("record"), label("label")],
    rule: (t, self, subject, name) => t.projField(subject, name, self),
  }),
  primitive({
    sort,
    tag: "Destructure",
    doc: "A match with one arm.",
    children: [expr("value"), child.pattern("pattern"), expr("body")],
    rule: (t, self, value, pattern, body) => t.match(value, [{ pattern, body }], self),
  }),

  primitive({
    sort,
    tag: "Arith",
    doc: "Both operands and the result have one type: `Bool` for `&&` and `||`, an integer type for bits, else any number.",
    children: [opOf(arithmetic), expr("left"), expr("right")],
    operators: operators("left", arithmetic),
    rule(t, self, op, left, right) {
      if (op === "BoolAnd" || op === "BoolOr") t.equiv(self, Bool)
      else t.elem(self, arithmetic[op][1] < arithmetic.Add[1] ? integer : number)
      t.equiv(self, left)
      t.equiv(self, right)
    },
  }),
  primitive({
    sort,
    tag: "IntRel",
    doc: "Compares two numbers, characters or texts of one type: `Bool`.",
    children: [opOf(comparisons), expr("left"), expr("right")],
    operators: operators("none", comparisons),
    rule(t, self, _op, left, right) {
      t.equiv(self, Bool)
      t.elem(left, comparable)
      t.equiv(left, right)
    },
  }),
  primitive({
    sort,
    tag: "Unary",
    doc: "Negates a `Bool`, or gives an integer's successor or predecessor, of the same type.",
    children: [child.choice("op", named("BoolNot", "IntSucc", "IntPred")), expr("value")],
    operators: operators("prefix", { BoolNot: ["!", 9] }),
    rule(t, self, op, value) {
      if (op === "BoolNot") t.equiv(self, Bool)
      else t.elem(self, integer)
      t.equiv(self, value)
    },
  }),

  conversion("U8"),
  conversion("U16"),
  conversion("U32"),
  conversion("U64"),
  primitive({
    sort,
    tag: "AsChar",
    doc: "The character with an unsigned code point: `Char`.",
    children: [expr("value")],
    rule(t, self, value) {
      t.equiv(self, Char)
      t.elem(value, unsigned)
    },
  }),
  joined("U16", "Be"),
  joined("U16", "Le"),
  joined("U32", "Be"),
  joined("U32", "Le"),
  joined("U64", "Be"),
  joined("U64", "Le"),
] as const
