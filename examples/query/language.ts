/** Queries over typed tables: pipelines, rows, functions of one row, and integers that may stand for reals. */
import {
  baseType,
  binder,
  defineLanguage,
  elemSet,
  forall,
  label,
  many,
  oneOf,
  recordType,
  reference,
  sort,
  token,
  tupleType,
  typeConstructor,
} from "uvar/framework"

const [Int, Float, Text, Bool] = [baseType("Int"), baseType("Float"), baseType("Text"), baseType("Bool")]
const Table = typeConstructor("Table", 1)
const Fn = typeConstructor("Fn", 2, { infix: "->" })
const number = elemSet([Int, Float], Int)
const ordered = elemSet([Int, Float, Text])

const expr = sort("expr", "an expression")
const pattern = sort("pattern", "a pattern", { isPattern: true })

const prelude = {
  users: Table(recordType({ id: Int, name: Text, age: Int, active: Bool })),
  orders: Table(recordType({ id: Int, user: Int, price: Float, quantity: Int })),
  count: forall((row) => Fn(tupleType(Table(row)), Int)),
  sum: forall((n) => Fn(tupleType(Table(n)), n), number),
  first: forall((row) => Fn(tupleType(Table(row)), row)),
  sqrt: Fn(tupleType(Float), Float),
  round: Fn(tupleType(Float), Int),
  length: Fn(tupleType(Text), Int),
}

const arithmetic = <const Tag extends string>(tag: Tag, symbols: readonly string[], precedence: number) =>
  expr.define(
    tag,
    [expr("left"), oneOf("operator", symbols), expr("right")],
    { precedence },
    (t, self, left, _, right) => {
      t.elem(self, number)
      t.coerce(left, self)
      t.coerce(right, self)
    },
  )

/** `table | where row => test`, and its kin. */
const stage = <const Tag extends string>(tag: Tag, word: string) =>
  expr.define(
    tag,
    [expr("table"), "|", word, binder("row"), "=>", expr("body")],
    { precedence: 1 },
    (t, self, table, name, body) => {
      const row = t.fresh()
      t.equiv(self, Table(word === "select" ? body : row))
      t.equiv(table, Table(row))
      t.bind(name, row, body)
      if (word === "where") t.equiv(body, Bool)
      if (word === "order") t.elem(body, ordered)
    },
  )

const expressions = [
  expr.define("Name", [reference("name")], (t, self, name) => t.equiv(self, t.lookup(name))),
  expr.define("Integer", [token("digits", /\d+/)], (t, self) => t.equiv(self, Int)),
  expr.define("Real", [token("digits", /\d+\.\d+/)], (t, self) => t.equiv(self, Float)),
  expr.define("String", [token("quoted", /"[^"\n]*"/)], (t, self) => t.equiv(self, Text)),
  expr.define("Truth", [oneOf("value", ["true", "false"])], (t, self) => t.equiv(self, Bool)),
  expr.group("(", ")"),
  stage("Where", "where"),
  stage("Select", "select"),
  stage("Order", "order"),
  expr.define(
    "Logic",
    [expr("left"), oneOf("operator", ["and", "or"]), expr("right")],
    { precedence: 2 },
    (t, self, left, _, right) => {
      for (const each of [self, left, right]) t.equiv(each, Bool)
    },
  ),
  expr.define(
    "Compare",
    [expr("left"), oneOf("operator", ["==", "<", ">"]), expr("right")],
    { precedence: 3, associativity: "none" },
    (t, self, left, _, right) => {
      const common = t.fresh()
      t.equiv(self, Bool)
      t.elem(common, ordered)
      t.coerce(left, common)
      t.coerce(right, common)
    },
  ),
  arithmetic("Sum", ["+", "-"], 4),
  arithmetic("Product", ["*", "/"], 5),
  expr.define("Column", [expr("row"), ".", label("name")], (t, self, row, name) =>
    t.projField(row, name, self),
  ),
  expr.define("Row", ["{", many("columns", [label("name"), ":", expr("value")]), "}"], (t, self, columns) =>
    t.equiv(self, t.record(columns)),
  ),
  expr.define("Values", ["[", many("items", [expr("item")]), "]"], (t, self, items) => {
    const row = t.fresh()
    t.equiv(self, Table(row))
    for (const item of items) t.coerce(item, row)
  }),
  expr.define(
    "Call",
    [expr("callee"), "(", many("args", [expr("argument")]), ")"],
    (t, self, callee, args) => {
      const parameters = args.map(() => t.fresh())
      t.equiv(callee, Fn(t.tuple(parameters), self))
      args.forEach((argument, at) => t.coerce(argument, parameters[at]!))
    },
  ),
  expr.define("Function", ["fn", binder("name"), "=>", expr("body")], (t, self, name, body) => {
    const parameter = t.fresh()
    t.equiv(self, Fn(tupleType(parameter), body))
    t.bind(name, parameter, body)
  }),
  expr.define(
    "Let",
    ["let", binder("name"), "=", expr("value"), ";", expr("body")],
    (t, self, name, value, body) => {
      t.equiv(self, body)
      t.generalize(name, value, body)
    },
  ),
  expr.define(
    "Case",
    [
      "case",
      expr("value"),
      "{",
      many("arms", [pattern("pattern"), "=>", expr("body")], { atLeastOne: true }),
      "}",
    ],
    (t, self, value, arms) => t.match(value, arms, self),
  ),
] as const

const patterns = [
  pattern.define("Any", [binder("name")], { covers: () => ({ kind: "any" }) }, (t, self, name) =>
    t.declare(name, self),
  ),
  pattern.define(
    "Truth",
    [oneOf("value", ["true", "false"])],
    { covers: (key) => ({ kind: "case", key, parts: [], among: ["true", "false"] }) },
    (t, self) => t.equiv(self, Bool),
  ),
  pattern.define(
    "String",
    [token("quoted", /"[^"\n]*"/)],
    { covers: (key) => ({ kind: "case", key, parts: [] }) },
    (t, self) => t.equiv(self, Text),
  ),
] as const

export default defineLanguage({
  types: { Int, Float, Text, Bool, Table, Fn, number, ordered },
  prelude,
  coercions: [[Int, Float]],
  comment: "--",
  primitives: [...expressions, ...patterns],
})
