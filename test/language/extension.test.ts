import {
  brokenLaws,
  check,
  checkModule,
  parseModule,
  printModule,
  readDoodleModule,
  showType,
  writeDoodleModule,
} from "uvar"
import {
  baseTypes,
  build,
  buildersOf,
  builtinLanguage,
  child,
  extend,
  primitive,
  type Primitive,
  type Typing,
} from "uvar/language"
import { baseType, elemSet, type UVar } from "uvar/solver"
import * as Result from "effect/Result"
import { expect, test } from "vitest"
import { outcome } from "./support.ts"

const F32 = baseType("F32")
const number = elemSet([baseTypes.U32, F32], F32)
const readFloat = primitive({
  sort: "format",
  tag: "ReadFloat",
  doc: "",
  children: [],
  rule: (t, self) => t.equiv(self, F32),
})
const power = primitive({
  sort: "expr",
  tag: "Power",
  doc: "",
  children: [child.expr("base"), child.expr("exponent")],
  operators: [{ symbol: "**", precedence: 8.5, associativity: "right" }],
  rule(t, self, base, exponent) {
    t.elem(self, number)
    t.equiv(self, base)
    t.elem(exponent, number)
  },
})
const language = extend(builtinLanguage, {
  primitives: [readFloat, power],
  baseTypes: [F32],
  elemSets: { number },
})
const text = "format main(e: F32) = { x <- read_float, y = x ** 2 ** e, z = (1 ** 2) ** 3 * 4 }\n"

test("one declaration gives syntax, JSON, inference and a typed node", () => {
  expect(showType(check(text, { language }).definitions[0]!.type)).toBe("{x: F32, y: F32, z: U32}")
  const json = writeDoodleModule(parseModule(text, { language }).module)
  expect(printModule(Result.getOrThrow(readDoodleModule(json, { language })), { language })).toBe(text)
  const { tree } = check("format main = compute(power(1, 2))", { language }).definitions[0]!
  expect(tree.tag === "Compute" && tree.value.tag === "Power" && showType(tree.value.exponent.type)).toBe(
    "U32",
  )
})

test("the language that was extended is as it was", () => {
  expect(outcome(check("format main = read_float"))).toBe("unknown-name")
})

test("builders follow from the declarations, and calls may name their definition", () => {
  const { format, expr, lambda } = buildersOf(language)
  const squared = format.Map(
    format.ItemVar("float", [], []),
    lambda.Lambda("x", expr.Power(expr.Var("x"), expr.U32(2))),
  )
  const definitions = [
    { name: "main", format: format.Where(squared, lambda.Lambda("_", build.expr.Bool(true))) },
    { name: "float", format: format.ReadFloat() },
  ]
  expect(showType(checkModule({ definitions }, { language }).definitions[0]!.type)).toBe("F32")
})

test.each<[string, (t: Typing, self: UVar) => UVar]>([
  ["some(1u8)", (t, self) => t.option(self)],
  ["#A(1u8)", (t, self) => t.variant("A", self)],
  ["{a: 1u8}", (t, self) => t.record([{ label: "a", value: self }])],
])("a misplaced node is one mistake, though its type is part of that of %s", (argument, around) => {
  const unwrap = primitive({
    sort: "expr",
    tag: "Unwrap",
    doc: "",
    children: [child.expr("value")],
    rule(t, self, value) {
      t.equiv(self, baseTypes.U8)
      t.equiv(value, around(t, self))
    },
  })
  const options = { language: extend(builtinLanguage, { primitives: [unwrap] }) }
  expect(outcome(check(`format main = maybe(unwrap(${argument}), u8)`, options))).toBe("type-mismatch")
})

const declared = (parts: object): Primitive =>
  primitive({ sort: "format", tag: "New", doc: "", children: [], rule: () => {}, ...parts })

type Rule = Primitive["rule"]
const ruled = (children: readonly unknown[], rule: (t: Parameters<Rule>[0], ...rest: never[]) => void) => ({
  children,
  rule,
})
const [a, b] = [child.expr("a"), child.expr("b")]
const ignoring = (...children: unknown[]) =>
  ruled(children, (t, _self, ...held) => held.forEach((each) => t.ignore(each)))
const infix = (symbol: string, precedence = 1) => ({
  sort: "expr",
  ...ignoring(a, b),
  operators: [{ symbol, precedence, associativity: "left" }],
})

test.each([
  [{ tag: "Repeat" }, "two format primitives named `Repeat`"],
  [{ sort: "exp" }, "`exp` is not one of the sorts"],
  [{ sort: "lambda" }, "always the built-in `Lambda`"],
  [{ children: [a, a] }, "the child name `a` is taken"],
  [{ children: [child.expr("type")] }, "the child name `type` is taken"],
  [{ children: [a], json: ["a", "b"] }, "must name each child once"],
  [infix("+"), "two operators named `expr infix +`"],
  [infix("and"), "the symbol `and` must have no letters"],
  [infix("@", 0), "the precedence of `@` is not above 0"],
  [infix("@", 8.25), "the precedence of `@` is not a multiple of 0.5"],
  [{ ...infix("@"), ...ignoring(child.label("unit"), a, b) }, "the `data` of `@` gives no value to `unit`"],
  [{ ...infix("@"), sort: "format" }, "its subtrees are not the operands of `@`"],
  [ruled([a, b], (t, self, x) => t.equiv(self, x)), "never types the child `b`"],
  [ruled([child.format("body")], (t, self, body) => t.bind("x", self, body)), "never types the child `body`"],
  [ruled([child.lambda("f")], (t, self, f) => t.equiv(self, f)), "give it to `t.lambda`"],
  [ruled([child.pattern("p")], (t, self, p) => t.equiv(self, p)), "give it to `t.match`"],
  [
    ruled([a, child.pattern("p")], (t, self, body, pattern) => t.match(self, [{ pattern, body }], self)),
    "a pattern must come before",
  ],
  [
    ruled([child.fields("all", "expr")], (t, self, all: { value: number }[]) =>
      all.forEach(() => t.equiv(self, all[1]!.value)),
    ),
    "its rule throws",
  ],
  [ruled([], (t, self) => t.declare("x", self)), "`t.declare`, which is for patterns"],
  [ruled([], (t, self) => t.bind("x", self, self)), "not one of its children"],
  [ruled([], (t, self) => t.elem(self, number)), "`F32`, which is not among the `baseTypes`"],
  [ruled([], (t, self) => t.equiv(self, baseType("U8"))), "a `U8` that is not the language's"],
  [ruled([], (t, self) => t.equiv(self, t.named("Set", [t.fresh()]))), "needs `Set: 1`"],
])("a faulty declaration is refused: %#", (parts, message) => {
  expect(() => extend(builtinLanguage, { primitives: [declared(parts)] })).toThrow(message)
})

test.each([
  [{ baseTypes: [baseType("U8")] }, "two base types named `U8`"],
  [{ typeConstructors: { U8: 1 } }, "two types named `U8`"],
  [{ typeConstructors: { Set: 0 } }, "must take 1 or more arguments"],
  [{ elemSets: { number } }, "the Elem set `number` has `F32`"],
])("a faulty type is refused: %#", (extension, message) => {
  expect(() => extend(builtinLanguage, extension)).toThrow(message)
})

test("the built-in primitives pass what added ones must", () => {
  const copies = builtinLanguage.primitives
    .filter(({ sort }) => sort !== "lambda")
    .map((each) => ({ ...each, tag: `My${each.tag}`, operators: [] }))
  const faults = copies.flatMap((copy) => {
    const outcome = Result.try(() => extend(builtinLanguage, { primitives: [copy] }))
    return Result.isFailure(outcome) ? [String(outcome.failure)] : []
  })
  expect(faults).toEqual([])
  expect(brokenLaws(builtinLanguage, builtinLanguage.primitives).map(({ message }) => message)).toEqual([])
})

test.each([
  [{ tag: "U16be" }, "text", "`format main = u16be` reads back as another tree"],
  [infix("//"), "text", "`format main = compute(?a // ?a)` does not read back"],
  [ignoring(child.optional("first", "expr"), b), "text", "a sample throws"],
  [
    { children: [child.choice("order", { Big: 0, Little: 0 })] },
    "json",
    "reads back as `format main = new(big)`",
  ],
  [
    ruled([a], (t, _self, x) => t.equiv(x, t.seq(x))),
    "typing",
    "not even `format main = new(?a)` is well typed",
  ],
])("a broken law is found: %#", (parts, law, message) => {
  const [broken] = brokenLaws(extend(builtinLanguage, { primitives: [declared(parts)] }))
  expect(broken).toMatchObject({ law, message: expect.stringContaining(message) })
})

test("an added type constructor can be written in text and in JSON", () => {
  const withMaps = { language: extend(builtinLanguage, { typeConstructors: { Map: 2 } }) }
  const source = "format main(m: Map<U8, Option<Map<Bool, ()>>>) = compute(m)\n"
  const json = writeDoodleModule(parseModule(source, withMaps).module)
  expect(outcome(check(source, withMaps))).toBe("Map<U8, Option<Map<Bool, ()>>>")
  expect(printModule(Result.getOrThrow(readDoodleModule(json, withMaps)))).toBe(source)
  expect(outcome(check("format main(m: Map<U8>) = u8", withMaps))).toBe("argument-count")
  expect(readDoodleModule(json)).toMatchObject({ failure: { code: "malformed-json" } })
})
