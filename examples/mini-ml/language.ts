/** A small ML: let-polymorphism, annotations, overloaded numerals, records and variants. */
import {
  baseType,
  binder,
  defineLanguage,
  elemSet,
  flag,
  label,
  many,
  oneOf,
  optional,
  reference,
  sort,
  tight,
  token,
  typeConstructor,
} from "uvar/framework"

const [Int, Float, Bool] = [baseType("Int"), baseType("Float"), baseType("Bool")]
const Fn = typeConstructor("Fn", 2, { infix: "->" })
/** The types of `1` and of arithmetic: Int, unless something asks for Float. */
const number = elemSet([Int, Float], Int)

const expr = sort("expr", "an expression")
const arm = sort("arm", "a name and `->`")
const type = sort("type", "a type")
const ATOM = Infinity

const arithmetic = <const Tag extends string>(tag: Tag, symbols: readonly string[], precedence: number) =>
  expr.define(
    tag,
    [expr("left"), oneOf("operator", symbols), expr("right")],
    { precedence },
    (t, self, left, _, right) => {
      t.equiv(self, tag === "Compare" ? Bool : left)
      t.elem(left, number)
      t.equiv(left, right)
    },
  )

const expressions = [
  expr.define("Name", [reference("name")], (t, self, name) => t.equiv(self, t.lookup(name))),
  expr.define("Integer", [token("digits", /\d+/)], (t, self) => t.elem(self, number)),
  expr.define("Real", [token("digits", /\d+\.\d+/)], (t, self) => t.equiv(self, Float)),
  expr.define("Boolean", [oneOf("value", ["true", "false"])], (t, self) => t.equiv(self, Bool)),
  expr.group("(", ")"),
  arithmetic("Compare", ["==", "<"], 1),
  arithmetic("Sum", ["+", "-"], 2),
  arithmetic("Product", ["*"], 3),
  expr.define("Fun", ["fun", binder("name"), "->", expr("body")], (t, self, name, body) => {
    const parameter = t.fresh()
    t.equiv(self, Fn(parameter, body))
    t.bind(name, parameter, body)
  }),
  expr.define(
    "Apply",
    [expr("callee"), expr("argument", ATOM)],
    { precedence: 4 },
    (t, self, callee, argument) => t.equiv(callee, Fn(argument, self)),
  ),
  expr.define(
    "If",
    ["if", expr("test"), "then", expr("yes"), "else", expr("no")],
    (t, self, test, yes, no) => {
      t.equiv(self, yes)
      t.equiv(self, no)
      t.equiv(test, Bool)
    },
  ),
  expr.define(
    "Let",
    [
      "let",
      flag("isRecursive", "rec"),
      binder("name"),
      optional(":", type("annotation")),
      "=",
      expr("value"),
      "in",
      expr("body"),
    ],
    (t, self, isRecursive, name, annotation, value, body) => {
      t.equiv(self, body)
      t.generalize(name, value, body)
      if (annotation !== undefined) t.equiv(annotation, value)
      if (isRecursive) t.bind(name, value, value)
    },
  ),
  expr.define("Record", ["{", many("fields", [label("label"), "=", expr("value")]), "}"], (t, self, fields) =>
    t.equiv(self, t.record(fields)),
  ),
  expr.define("Field", [expr("record"), ".", tight(label("label"))], (t, self, record, name) =>
    t.projField(record, name, self),
  ),
  expr.define(
    "Variant",
    ["#", tight(label("label")), expr("payload", ATOM)],
    { precedence: 4 },
    (t, self, name, payload) => t.equiv(self, t.variant(name, payload)),
  ),
  expr.define(
    "Match",
    [
      "match",
      expr("value"),
      "with",
      many("arms", ["#", tight(label("label")), arm("arm")], { separator: "|", atLeastOne: true }),
    ],
    (t, self, value, arms) => {
      const cases = arms.map((each) => ({ label: each.label, value: t.fresh() }))
      t.equiv(value, t.cases(cases))
      arms.forEach((each, at) => t.equiv(each.value, Fn(cases[at]!.value, self)))
    },
  ),
  // An arm's body cannot be a bare `match`, `let` or `fun`, which would take the later arms for its own.
  arm.define("Arm", [binder("name"), "->", expr("body", 1)], (t, self, name, body) => {
    const payload = t.fresh()
    t.equiv(self, Fn(payload, body))
    t.bind(name, payload, body)
  }),
] as const

const fieldTypes = many("fields", [label("label"), ":", type("value")])

const types = [
  type.define("Base", [oneOf("name", ["Int", "Float", "Bool"])], (t, self, name) =>
    t.equiv(self, { Int, Float, Bool }[name]),
  ),
  type.define("Variable", ["'", tight(label("name"))], (t, self, name) => t.equiv(self, t.rigid(`'${name}`))),
  type.define("Numeric", ["''", tight(label("name"))], (t, self, name) =>
    t.equiv(self, t.rigid(`''${name}`, number)),
  ),
  type.group("(", ")"),
  type.define(
    "Arrow",
    [type("from"), "->", type("to")],
    { precedence: 1, associativity: "right" },
    (t, self, from, to) => t.equiv(self, Fn(from, to)),
  ),
  type.define("Fields", ["{", fieldTypes, flag("isOpen", ".."), "}"], (t, self, fields, isOpen) =>
    t.equiv(self, isOpen ? t.rigid("", fields) : t.record(fields)),
  ),
  type.define(
    "Cases",
    [
      "<",
      many("cases", ["#", tight(label("label")), type("payload")], { separator: "|", atLeastOne: true }),
      ">",
    ],
    (t, self, cases) => t.equiv(self, t.cases(cases)),
  ),
] as const

export default defineLanguage({
  types: { Int, Float, Bool, Fn, number },
  comment: "//",
  primitives: [...expressions, ...types],
})
