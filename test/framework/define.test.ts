import {
  baseType,
  binder,
  defineLanguage,
  forall,
  holeDiagram,
  holeRecognizer,
  label,
  many,
  optional,
  reference,
  sort,
  token,
  typeConstructor,
} from "uvar/framework"
import { statusOf } from "uvar/mask"
import { showType, Solver, typeVariable, Walk } from "uvar/solver"
import { describe, expect, test } from "vitest"

const [Int, Bool] = [baseType("Int"), baseType("Bool")]
const List = typeConstructor("List", 1)
const expr = sort("expr", "an expression")
const One = expr.define("One", ["one"], (t, self) => t.equiv(self, Int))
const Name = expr.define("Name", [reference("name")], (t, self, name) => t.equiv(self, t.lookup(name)))
const Add = expr.define("Add", [expr("left"), "+", expr("right")], { precedence: 1 }, (t, ...all) =>
  all.forEach((each) => t.equiv(each, Int)),
)
const Items = expr.define(
  "Items",
  ["[", many("items", [expr("item")], { separator: ";" }), "]"],
  (t, self, items) => {
    const item = t.fresh()
    t.equiv(self, List(item))
    for (const each of items) t.equiv(each, item)
  },
)
const types = { Int, Bool, List }
const sameAs = (t, self, child) => t.equiv(self, child)

describe("a faulty declaration is refused", () => {
  const other = sort("other", "another")
  test.each([
    [
      () => expr.define("Bad", [expr("left"), "-", expr("right")], () => {}),
      "`Bad` is faulty: it starts and ends with a term, so it needs a `precedence`",
    ],
    [() => expr.define("Bad", ["f", expr("value")], () => {}), "its rule never types the child `value`"],
    [() => expr.define("Bad", ["is not"], () => {}), "`is not` is not one word"],
    [() => expr.define("Bad", [optional("!", label("name"))], () => {}), "its notation could read nothing"],
    [() => expr.define("Bad", ["one"], () => {}), "an earlier one has the same notation"],
    [() => expr.define("One", ["uno"], () => {}), "an earlier one has the same tag"],
    [() => expr.define("Hole", ["_"], () => {}), "not Hole or Coerce"],
    [() => expr.define("Bad", ["f", expr("type")], sameAs), "the child name `type` is taken"],
    [() => expr.define("Bad", ["f", other("value")], sameAs), "no primitive has the sort `other`"],
    [
      () => expr.define("Bad", ["$", label("name")], (t, self, name) => t.equiv(self, t.lookup(name))),
      "that must be a `reference`",
    ],
    [
      () => expr.define("Bad", ["text"], (t, self) => t.equiv(self, baseType("Text"))),
      "the type `Text`, which is not among the `types`",
    ],
    [
      () => expr.define("Bad", ["any"], (t, self) => t.equiv(self, typeVariable())),
      "where it should call `t.fresh`",
    ],
    [
      () => expr.define("Bad", ["nil"], (t, self) => t.equiv(self, List())),
      "`List` takes 1 argument, but is given 0",
    ],
    [
      () => expr.define("Bad", ["if", expr("yes"), optional("else", expr("no"))], sameAs),
      "could belong to either",
    ],
    [
      () =>
        expr.define(
          "Bad",
          ["where", binder("name"), expr("body"), ":", expr("value"), "end"],
          (t, self, name, body, value) => (t.equiv(self, body), t.generalize(name, value, body)),
        ),
      "for a later one",
    ],
    [
      () => expr.define("Bad", [token("digits", /\d*/)], () => {}),
      "the token `digits` matches the empty text",
    ],
    [
      () => expr.define("Bad", ["(", many("items", [label("a"), label("b")]), ")"], () => {}),
      "an item of `items` must have one piece",
    ],
  ])("%#: %s", (declare, message) =>
    expect(() => defineLanguage({ types, primitives: [One, declare()] })).toThrow(message),
  )

  test.each([
    [{ prelude: { one: Int } }, "the prelude's `one` is faulty: its name is a keyword"],
    [{ prelude: { empty: forall((a) => typeConstructor("Set", 1)(a)) } }, "needs `Set` among the `types`"],
    [
      {
        coercions: [
          [Int, Bool],
          [Bool, Int],
        ],
      },
      "the coercions lead from `Int` back to it",
    ],
    [{ types: { Int, Also: baseType("Int") } }, "two types named `Int`"],
    [{ primitives: [] }, "`primitives` must be an array"],
  ])("%#", (more, message) =>
    expect(() => defineLanguage({ types, primitives: [One], ...more })).toThrow(message),
  )
})

const twice = expr.sugar(["twice", "(", expr("value"), ")"], {}, (value) => Items.make([value, One.make()]))
const language = defineLanguage({
  types,
  prelude: { nil: forall((a) => List(a)), yes: Bool },
  primitives: [One, Name, Add, Items, twice],
})

test("sugar is typed, and masked, as what it stands for", () => {
  expect(language.print(language.parse("twice(one + one)").tree)).toBe("[one + one; one]")
  expect(language.check("twice(yes)").diagnostics.map(({ message }) => message)).toEqual([
    "expected Bool, found Int",
  ])
  const recognizer = holeRecognizer(language.check("?h").holes[0]!)
  expect(["twice(one)", "twice(yes)", "[nil; [yes]]"].map((text) => statusOf(recognizer, text))).toEqual([
    "valid",
    "invalid",
    "valid",
  ])
})

test("without brackets, a hole takes only what can stand in its place", () => {
  const statusIn = (program: string) =>
    statusOf(holeRecognizer(language.check(program).holes[0]!), "one + one")
  expect([statusIn("?h + one"), statusIn("one + ?h")]).toEqual(["valid", "invalid"])
  expect(() => language.print(Add.make(One.make(), Add.make(One.make(), One.make())))).toThrow(
    "has no `group`",
  )
})

test("a front end's own tree is checked, and each of its nodes gets a type", () => {
  const inner = { kind: "Items", items: [{ kind: "Name", name: "yes" }] }
  const root = { kind: "Items", items: [{ kind: "Name", name: "nil" }, inner] }
  const { ok, typedOf } = language.checkOwn(root, ({ kind, ...children }) => ({ tag: kind, ...children }))
  expect([ok, ...[root, inner].map((own) => language.showType(typedOf.get(own)!.type))]).toEqual([
    true,
    "List<List<Bool>>",
    "List<Bool>",
  ])
  expect(() => language.checkOwn({}, () => ({ tag: "Itmes" }))).toThrow("did you mean `Items`?")
  expect(() => language.checkOwn({}, () => ({ tag: "Items" }))).toThrow("has no fitting `items`")
})

test("a type is explained, and a hole has a graph", () => {
  const { explain, holes } = language.check("[?h; one]")
  expect(
    explain(1)
      .map(({ rule }) => rule)
      .at(-1),
  ).toBe("One")
  expect(JSON.stringify(holeDiagram(holes[0]!))).toContain("Int")
})

test("a variable that comes twice has a name", () => {
  const [a, b] = [typeVariable(), typeVariable()]
  const pair = (...items) => ({ kind: "tuple", items }) as const
  expect([pair(a, b, a), pair(a, b, b), pair(a, b)].map((type) => showType(type))).toEqual([
    "('a, 'b, 'a)",
    "('a, 'b, 'b)",
    "(??, ??)",
  ])
})

test("a constraint before a walk is the root's, and a repeated label is refused", () => {
  expect(new Walk({}, () => []).solver.equiv(Int, Bool)?.origin).toBe(0)
  expect(() =>
    new Solver().record([
      { label: "a", value: Int },
      { label: "a", value: Bool },
    ]),
  ).toThrow("the label `a` twice")
})

test("a construct may bind several names", () => {
  const With = expr.define(
    "With",
    ["with", many("names", [binder("name")]), ":", expr("body")],
    (t, self, names, body) => {
      t.equiv(self, body)
      for (const name of names) t.bind(name, Int, body)
    },
  )
  const language = defineLanguage({ types: { Int }, primitives: [One, Name, Add, With] })
  expect(language.check("with a, b: a + b").diagnostics).toEqual([])
  const recognizer = holeRecognizer(language.check("?h").holes[0]!)
  expect(["with a, b: a + b", "with a, b: a + c"].map((text) => statusOf(recognizer, text))).toEqual([
    "valid",
    "invalid",
  ])
  expect(language.check("one + with a: a").diagnostics[0]!.help).toBe(
    "what starts here needs brackets round it",
  )
})

test.each([
  [() => expr.define("A", ["a", binder("name")], (t, self) => t.equiv(self, Int)), "never binds `name`"],
  [() => expr.define("A", ["a"], (t, self) => t.equiv(self, List as never)), "without its arguments"],
  [() => expr.define("A", ["a"], { covers: "all" as never }, () => {}), "`covers` must be a function"],
])("a slip in a declaration is found before any program is (%#)", (make, message) => {
  expect(() => defineLanguage({ types: { Int, List }, primitives: [One, make()] })).toThrow(message)
})
