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
import { builtinLanguage, child, extend, primitive } from "uvar/language"
import { baseType } from "uvar/solver"
import { describe, expect, test } from "vitest"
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

describe("the rounding of the greatest U64", () => {
  const ROUNDED = "18446744073709552000"
  const language = extend(builtinLanguage, {
    primitives: [
      primitive({ sort: "expr", tag: "Wide", doc: "", children: [child.integer("n", "number")], rule() {} }),
    ],
  })
  const matching = (pattern: string): string =>
    `{"tag":"Destructure","data":[${JSON.stringify(x)},${pattern},${JSON.stringify(x)}]}`

  test.each([
    [matching(`{"tag":"U64","data":${ROUNDED}}`), "18446744073709551615u64"],
    [matching(`{"tag":"Int","data":{"min":1,"max":${ROUNDED}}}`), "int(1, 18446744073709551615)"],
    [`{"tag":"U64","data":"${ROUNDED}"}`, `${ROUNDED}u64`],
    [`{"tag":"Numeric","data":{"tag":"Const","data":[${ROUNDED},"?"]}}`, ROUNDED],
    [`{"tag":"Wide","data":${ROUNDED}}`, `wide(${ROUNDED})`],
  ])("is undone only in doodle's bare U64s: %s", (expr, text) => {
    expect(printModule(Result.getOrThrow(readDoodleModule(computed(expr), { language })))).toContain(text)
  })

  test("does not make a literal fit on its way through JSON", () => {
    const { module } = parseModule(`format main = compute(${ROUNDED}u64)`)
    expect(outcome(checkModule(read(writeDoodleModule(module))))).toBe("literal-range")
  })
})

describe("the version", () => {
  const language = extend(builtinLanguage, {
    primitives: [primitive({ sort: "format", tag: "New", doc: "", children: [], rule() {} })],
    baseTypes: [baseType("F32")],
    typeConstructors: { Set: 1 },
  })

  test.each([
    ["format a(n, m: Option<I8>) = { x <- i16le } format b = a(1, none)", undefined],
    ["format a = ?f", 1],
    ["format a = match 1 { ?p => u8 }", 1],
    ["format a = compute((1: U8))", 1],
    ["format a = repeat(a)", 1],
    ["format a = b format b = u8", 1],
    ["format a = new", 1],
    ["format a(x: [F32]) = u8", 1],
    ["format a(x: Set<U8>) = u8", 1],
  ])("of  %s  is %s", (text, version) => {
    const { module, diagnostics } = parseModule(text, { language })
    expect([diagnostics, JSON.parse(writeDoodleModule(module)).version]).toEqual([[], version])
  })

  test.each([
    ["2", "this module is of version 2, but this release of uvar reads only up to version 1"],
    ["0", "expected 1, found 0"],
    ['"1"', 'expected 1, found "1"'],
  ])("%s is refused before anything else is read", (version, message) => {
    expect(readDoodleModule(`{"names":7,"version":${version}}`)).toMatchObject({
      failure: { code: "malformed-json", path: "version", message },
    })
  })
})

describe("nesting", () => {
  const message = "this is nested more than 400000 deep"
  const peeks = (count: number, inside: string): string =>
    '{"tag":"Peek","data":'.repeat(count) + inside + "}".repeat(count)

  test.each([
    ["objects", peeks(400_000, "0")],
    ["arrays", "[".repeat(2_000_000) + "]".repeat(2_000_000)],
  ])("of too many %s is refused by the definition's name", (_, deep) => {
    expect(readDoodleModule(`{"formats":[{"tag":"Pos"},${deep}],"names":["a","b"]}`)).toMatchObject({
      failure: { message, definition: "b" },
    })
  })

  test("that is never closed is refused at its bracket", () => {
    expect(readDoodleModule('{"a":'.repeat(400_001))).toMatchObject({
      failure: { message, span: { start: 2_000_000 } },
    })
  })

  test("does not count the brackets in a string", () => {
    const name = `\\"${"{".repeat(400_001)}\\`
    expect(read(JSON.stringify({ names: [name], formats: [anyByte] })).definitions[0]!.name).toBe(name)
  })

  test("shortens the path of a fault", () => {
    expect(readDoodleModule(moduleOf(peeks(1000, "0")))).toMatchObject({
      failure: { path: `formats[0]…${".data".repeat(198)}` },
    })
  })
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
  [
    computed('{"tag":"Var","data":12345678901234567890}'),
    "formats[0].data.data",
    "expected a string, found 12345678901234567890",
  ],
  ['{"formats":[{"tag":"Pos"}],"views":{"0":[1]}}', 'views["0"][0]', "expected a string, found 1"],
  [
    '{"formats":[{"tag":"Pos"}],"args":[[["n",{"Base":"U7"}]]]}',
    "args[0][0][1].Base",
    'expected the name of a base type, found "U7"',
  ],
])("%s is malformed at %s", (json, path, message) => {
  expect(readDoodleModule(json)).toMatchObject({ failure: { code: "malformed-json", path, message } })
})

test.each([
  ['{"names": ["a", "b"], "formats": [{"tag": "Pos"},', "]}", undefined],
  ['{"names": ["a", "b"], "formats": [{"tag": ', "“Pos”}, {}, {}, {}]}", expect.stringContaining("curly")],
  ["{", "“formats”: []}", expect.stringContaining("curly")],
  ['{"formats": [', "x]}", undefined],
])("%s is JSON until %s", (good, bad, help) => {
  expect(readDoodleModule(good + bad)).toMatchObject({ failure: { span: { start: good.length }, help } })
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
