// An extension's own names win over built-in ones, and its base types can take the built-in operators and literals.
import * as Result from "effect/Result"
import { check, holeRecognizer, parseModule, printModule, readDoodleModule, writeDoodleModule } from "uvar"
import { call, defineExtension } from "uvar/codegen"
import { baseTypes, builtinLanguage, child, elemSets, extend, primitive } from "uvar/language"
import { statusOf } from "uvar/mask"
import { baseType, elemSet } from "uvar/solver"
import { expect, test } from "vitest"
import version from "../../examples/extension/version.ts"
import { compilerErrors, decoders } from "../formats/codegen/support.ts"
import { outcome } from "./support.ts"

const { Bool, U8 } = baseTypes
const [F32, Text, Cents] = [baseType("F32"), baseType("Text"), baseType("Cents")]
const common = { doc: "", children: [] } as const

/** Each of these means something else than the built-in one does. */
const rival = defineExtension({
  baseTypes: [F32, Text],
  elemSets: { number: elemSet([F32]) },
  primitives: [
    primitive({ ...common, sort: "format", tag: "F32be", rule: (t, self) => t.equiv(self, F32) }),
    primitive({
      sort: "format",
      doc: "",
      tag: "Text",
      children: [child.natural("size")],
      rule: (t, self) => t.equiv(self, Text),
    }),
    primitive({
      sort: "expr",
      doc: "",
      tag: "Power",
      children: [child.expr("base"), child.expr("exponent")],
      operators: [{ symbol: "^", precedence: 8.5, associativity: "right" }],
      rule(t, self, base, exponent) {
        for (const each of [self, base, exponent]) t.equiv(each, U8)
      },
    }),
    primitive({
      sort: "expr",
      doc: "",
      tag: "If",
      children: [child.expr("test")],
      rule(t, self, condition) {
        t.elem(self, elemSets.short)
        t.equiv(condition, Bool)
      },
    }),
    primitive({
      sort: "pattern",
      doc: "",
      tag: "Left",
      children: [child.pattern("kept"), child.pattern("dropped")],
      operators: [{ symbol: "|", precedence: 1, associativity: "left" }],
      rule: (t, _self, kept, dropped) => t.alternatives([kept, dropped]),
    }),
  ],
  meanings: {
    format: { F32be: () => call("getHalfFloat"), Text: ({ size }) => call("decodeText", size) },
    expr: {
      Power: ({ base, exponent }) => call("power", base, exponent),
      If: ({ test: condition }) => call("count", condition),
    },
    pattern: { Left: ({ kept }, subject, match) => match(kept, subject) },
  },
  helpers: {
    getHalfFloat: (input) => `float ${input.data.getUint8(input.take(1))}`,
    decodeText: (input, size: number) => input.take(size) + size,
    power: (_input, base: number, exponent: number) => base ** exponent,
    count: (_input, condition: boolean) => Number(condition),
  },
  types: { F32: () => "string", Text: () => "number" },
})

test("an extension's `F32`, `f32be`, `text`, `^`, `if` and `|` mean what it says", () => {
  const language = extend(builtinLanguage, rival)
  const format =
    "{ f <- f32be, t <- text(2), h <- f64be, p = 2 * 2 ^ 3 + if(true), m = match p { 0 | 17 => 1, _ => 2 } }"
  const checked = check(`format main = map(${format}, r => (r: {f: F32, t: Text, h: F64, p: U8, m: U8}))`, {
    language,
  })
  expect(checked.diagnostics).toEqual([])
  const { code, decode } = decoders(checked, { extensions: [rival] })
  expect(decode([7, 0, 0, 0x3f, 0xf8, 0, 0, 0, 0, 0, 0]).value).toEqual({
    f: "float 7",
    t: 3,
    h: 1.5,
    p: 17,
    m: 2,
  })
  expect(compilerErrors({ code })).toEqual([])

  const json = writeDoodleModule(checked.module)
  const printed = printModule(Result.getOrThrow(readDoodleModule(json, { language })), { language })
  expect(writeDoodleModule(parseModule(printed, { language }).module)).toBe(json)
  expect(statusOf(holeRecognizer(check("format main = ?all", { language }).holes[0]!), format)).toBe("valid")
})

test.each([
  ["f32le", "unknown-name"],
  ["map(f32be, x => x + x)", "type-mismatch"],
  ["compute(1.5)", "F64"],
  ['compute("😀")', "syntax"],
  ['map((u8, u8), p => p == "PK")', "Bool"],
])("the built-in parts that need a type which it has taken are gone: %s", (format, expected) => {
  expect(outcome(check(`format main = ${format}`, { language: extend(builtinLanguage, rival) }))).toBe(
    expected,
  )
})

const money = defineExtension({
  baseTypes: [Cents],
  traits: { Cents: ["decimal", "number", "comparable"] },
  helpers: {
    parseCents: (_input, text: string) => Math.round(Number(text) * 100),
    addCents: (_input, left: number, right: number) => left + right,
    compareCents: (_input, left: number, right: number) => left - right,
  },
  types: { Cents: () => "number" },
})

test.each([
  [
    'map(version, v => (v > "1.9", v == "01.10", v != v, "2.0" <= v))',
    "(Bool, Bool, Bool, Bool)",
    [true, true, false, false],
  ],
  ['map(version, v => match v { "1.9" | "1.10" => true, _ => false })', "Bool", true],
  ["monad_seq(u16be, compute(((0.1: Cents) + 0.2 == 0.3, 0.1 + 0.2 == 0.3)))", "(Bool, Bool)", [true, false]],
])("%s", (format, type, value) => {
  const extensions = [version, money] as const
  const language = extend(builtinLanguage, ...extensions)
  const checked = check(`format main = ${format}`, { language })
  expect(outcome(checked)).toBe(type)
  const { code, decode } = decoders(checked, { extensions })
  expect(decode([1, 10]).value).toEqual(value)
  expect(compilerErrors({ code })).toEqual([])
  expect(statusOf(holeRecognizer(check("format main = ?all", { language }).holes[0]!), format)).toBe("valid")
})

test("a type takes only the traits that it is given, and those must exist", () => {
  const language = extend(builtinLanguage, version)
  for (const format of ["map(version, v => v + v)", "map(version, v => v < 1.5)"])
    expect(outcome(check(`format main = ${format}`, { language }))).toBe("type-mismatch")
  expect(() => extend(builtinLanguage, { traits: { Cents: ["number"] } })).toThrow(
    "not among the extension's `baseTypes`",
  )
  expect(() =>
    extend(builtinLanguage, { baseTypes: [Cents], traits: { Cents: ["sorted" as never] } }),
  ).toThrow("not one of the traits")
})
