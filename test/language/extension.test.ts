import {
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
  signatureOf,
} from "uvar/language"
import { baseType, elemSet } from "uvar/solver"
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

test.each([
  [{ tag: "Repeat", children: [] }, "two format primitives named `Repeat`"],
  [{ tag: "New", children: [child.expr("a"), child.expr("a")] }, "the child name `a` is taken"],
  [{ tag: "New", children: [child.expr("type")] }, "the child name `type` is taken"],
  [{ tag: "New", children: [child.expr("a")], json: ["a", "b"] }, "must name each child once"],
])("a faulty declaration is refused: %#", (parts, message) => {
  const faulty = primitive({ sort: "format", doc: "", rule: () => {}, ...parts })
  expect(() => extend(builtinLanguage, { primitives: [faulty] })).toThrow(message)
})

test("a signature comes from running the rule alone", () => {
  const signature = (tag: string, data = {}) => signatureOf(builtinLanguage.byTag.expr.get(tag)!, data)
  const { parameters, result } = signature("SeqIx")!
  expect(parameters.map((type) => showType(type))).toEqual(["[??]", "U8 | U16 | U32 | U64"])
  expect(parameters[0]!.kind === "seq" && parameters[0]!.element).toBe(result)
  expect(signature("Arith", { op: "BoolOr" })!.parameters).toEqual([baseTypes.Bool, baseTypes.Bool])
  expect([signature("Arith"), signature("FlatMap"), signature("Var", { name: "x" })]).toEqual([
    undefined,
    undefined,
    undefined,
  ])
})
