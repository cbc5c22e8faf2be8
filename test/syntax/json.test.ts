import * as Result from "effect/Result"
import fc from "fast-check"
import {
  check,
  type Checked,
  checkModule,
  type Module,
  parseModule,
  printModule,
  readDoodleModule,
  showType,
  writeDoodleModule,
} from "uvar"
import { expect, test } from "vitest"
import { generateModule } from "../../bench/support/generate-module.mjs"
import { modules, outcome } from "../language/support.ts"

const read = (json: string): Module => Result.getOrThrow(readDoodleModule(json))
const moduleOf = (format: string): string => `{"formats":[${format}]}`
const computed = (expr: string): string => moduleOf(`{"tag":"Compute","data":${expr}}`)
const formatJson = (text: string): unknown =>
  JSON.parse(writeDoodleModule(parseModule(`format main = ${text}`).module)).formats[0]

const anyByte = { tag: "Byte", data: { tag: "excludes", data: [] } }
const x = { tag: "Var", data: "x" }
const numX = { tag: "NumVar", data: "x" }
const compute = (data: object): object => ({ tag: "Compute", data })

test.each<[string, object]>([
  [
    "u16le",
    {
      tag: "Hint",
      data: [
        { tag: "Common", args: { tag: "EndianParse", args: { U16Ext: "Le" } } },
        {
          tag: "Map",
          data: [
            { tag: "Tuple", data: [anyByte, anyByte] },
            { tag: "Lambda", data: ["x", { tag: "U16Le", data: x }] },
          ],
        },
      ],
    },
  ],
  [
    "{ x <- pos }",
    {
      tag: "Hint",
      data: [
        { tag: "Record", args: { old_style: true } },
        { tag: "LetFormat", data: [{ tag: "Pos" }, "x", compute({ tag: "Record", data: [["x", x]] })] },
      ],
    },
  ],
  [
    "where(pos, x => x)",
    {
      tag: "Where",
      data: [{ tag: "Pos" }, { expr: { tag: "Lambda", data: ["x", x] }, severity: "Require" }],
    },
  ],
  [
    "with_view(offset(v, x), reify_view)",
    { tag: "WithView", data: [{ Offset: [{ Var: "v" }, x] }, "ReifyView"] },
  ],
  ["compute(numeric(-x))", compute({ tag: "Numeric", data: { tag: "UnaryOp", data: [{ op: "~" }, numX] } })],
  [
    "compute(flat_map_list(x => x, x, I8))",
    compute({ tag: "FlatMapList", data: [{ tag: "Lambda", data: ["x", x] }, { Signed: "I8" }, x] }),
  ],
  [
    "match x { 1.. => none }",
    {
      tag: "Match",
      data: [
        x,
        [
          [
            { tag: "Int", data: { min: 1, max: null } },
            { tag: "LiftedOption", data: null },
          ],
        ],
      ],
    },
  ],
])("%s is written as doodle writes it", (text, json) => expect(formatJson(text)).toEqual(json))

test("a U64 above 2^53 stays exact", () => {
  const json = computed(
    '{"tag":"Variant","data":["12345678901234567890",{"tag":"U64","data":9007199254740993}]}',
  )
  expect(printModule(read(json))).toBe(
    "format format0 = compute(#`12345678901234567890`(9007199254740993u64))\n",
  )
  expect(writeDoodleModule(read(json))).toContain('"data":9007199254740993}')
})

test.each([
  ["18446744073709551615", "U64"],
  ["18446744073709551616", "literal-range"],
  [JSON.stringify(JSON.parse("18446744073709551615")), "U64"],
])("the U64 %s is %s", (value, expected) => {
  expect(outcome(checkModule(read(computed(`{"tag":"U64","data":${value}}`))))).toBe(expected)
})

test("repeated names, and those of primitives, are told apart in text", () => {
  const calls = [0, 1, 2].map((level) => ({ tag: "ItemVar", data: [level, [], []] }))
  const formats = [anyByte, { tag: "Pos" }, { tag: "EndOfInput" }, { tag: "Tuple", data: calls }]
  const module = read(JSON.stringify({ names: ["a.b", "a.b", "pos", "main"], formats }))
  expect(checkModule(module).definitions.map(({ name }) => name)).toEqual(["a.b", "a.b", "pos", "main"])
  expect(printModule(module)).toContain("format main = (`a.b`, `a.b_2`, pos_2)")
  expect(outcome(check(printModule(module)))).toBe("(U8, U64, ())")
})

test.each([
  ["[]", ".", "expected an object, found an array of 0"],
  ["{}", "formats", "expected an array, found nothing"],
  [moduleOf('{"tag":"__proto__"}'), "formats[0]", "`__proto__` is not a format"],
  [
    moduleOf('{"tag":"Slice","data":[{"tag":"U8","data":1}]}'),
    "formats[0].data[1]",
    "expected an object, found nothing",
  ],
  [
    moduleOf('{"tag":"Byte","data":{"tag":"includes","data":[1,256]}}'),
    "formats[0].data.data[1]",
    "expected a whole number from 0 to 255, found 256",
  ],
  [computed('{"tag":"U64","data":1.5}'), "formats[0].data.data", "expected an integer, found 1.5"],
  ['{"formats":[{"tag":"Pos"}],"views":{"0":[1]}}', 'views["0"][0]', "expected a string, found 1"],
  [
    '{"formats":[{"tag":"Pos"}],"args":[[["n",{"Base":"U7"}]]]}',
    "args[0][0][1].Base",
    'expected the name of a base type, found "U7"',
  ],
])("%s is malformed at %s", (json, path, message) => {
  expect(readDoodleModule(json)).toMatchObject({ failure: { code: "malformed-json", path, message } })
})

test("any tree, written and read, is the same tree, and each diagnostic's path leads to a node", () => {
  fc.assert(
    fc.property(modules, (module) => {
      const json = writeDoodleModule(module)
      expect(printModule(read(json))).toBe(printModule(module))
      expect(writeDoodleModule(read(json))).toBe(json)
      for (const { path } of checkModule(module).diagnostics) {
        const found = path!.match(/\w+/g)!.reduce((value, key) => value[key], JSON.parse(json))
        expect(typeof found === "string" ? found : Object.keys(found).join()).toMatch(
          /^(tag|tag,data|[A-Z]\w+|0,1)$/,
        )
      }
    }),
    { numRuns: 400 },
  )
})

test("JSON turned into text checks to the same types", () => {
  const types = ({ ok, definitions }: Checked): unknown => ok && definitions.map(({ type }) => showType(type))
  const wellTyped = fc.nat().map((seed) => parseModule(generateModule(6, seed)).module)
  const agree = (module: Module): unknown => {
    const fromJson = read(writeDoodleModule(module))
    expect(types(check(printModule(fromJson)))).toEqual(types(checkModule(fromJson)))
    return types(checkModule(fromJson))
  }
  fc.assert(
    fc.property(wellTyped, (module) => agree(module) !== false),
    { numRuns: 40 },
  )
  fc.assert(
    fc.property(modules, (module) => void agree(module)),
    { numRuns: 200 },
  )
})
