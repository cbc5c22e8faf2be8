import { spawnSync } from "node:child_process"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import * as Result from "effect/Result"
import {
  brokenLaws,
  check,
  type Checked,
  fillHole,
  holeRecognizer,
  parseModule,
  positionOf,
  printModule,
  readDoodleModule,
  showType,
  suggestFillings,
  writeDoodleModule,
} from "uvar"
import { builtinLanguage, child, extend, primitive } from "uvar/language"
import { statusOf } from "uvar/mask"
import { describe, expect, test } from "vitest"
import extensions from "../../examples/extension/index.ts"
import leb128 from "../../examples/extension/leb128.ts"
import zip from "../../examples/extension/zip.ts"
import { compilerErrors, decoders } from "../formats/codegen/support.ts"
import { randomFrom } from "../random.mjs"
import { randomText } from "../inhabitation/walk.ts"
import { ROOT, scratchProject } from "../scratch.ts"

const language = extend(builtinLanguage, ...extensions)
type Added = (typeof language.primitives)[number]

const checkMain = (format: string): Checked<Added> => check(`format main = ${format}`, { language })
const reported = (format: string): string[] =>
  checkMain(format).diagnostics.map(({ span, message }) => `${positionOf(span!).column - 14}: ${message}`)
const matching = (scrutinee: string, arms: string): string => `map(${scrutinee}, s => match s { ${arms} })`

/** A format, its type, and what it makes of some bytes. */
const USES: readonly (readonly [string, string, readonly number[], unknown])[] = [
  ["leb128", "U32", [0xe5, 0x8e, 0x26], 624485],
  ["map(leb128(9), n => (n: U64))", "U64", [...Array(8).fill(0xff), 0x7f], 2n ** 63n - 1n],
  [
    "map(repeat(u8), xs => zip(xs, [true, false]))",
    "[(U8, Bool)]",
    [4, 5, 6],
    [
      [4, true],
      [5, false],
    ],
  ],
  ["map(f32be, x => x *. 3u64 *. (x: F32))", "F32", [0x3f, 0xc0, 0, 0], 6.75],
  [matching("u8", "1 | 3..=5 | 9 => true, _ => false"), "Bool", [4], true],
  [matching("(u8, u8)", "(0, n) | (n, 0) => n, _ => 99"), "U8", [0, 7], 7],
  [matching("(u8, u8)", "(0, n) | (n, 0) => n, _ => 99"), "U8", [8, 0], 8],
  [matching("(u8, u8)", "(0, n) | (n, 0) => n, _ => 99"), "U8", [8, 1], 99],
  [matching("(u8, u8)", "(n, 1 | 2) | (n, n) => n"), "U8", [5, 6], 6],
  [matching("(u8, u8)", "(n, _) | (_, n) => n"), "U8", [5, 6], 5],
  [matching("union(#A(0x01), #B(0x02), #C(u8))", "#A(n) | #B(n) | #C(n) => n"), "U8", [2], 2],
  [
    matching("(some(u8), repeat(u8))", "(some(0), [n] | [_, n]) | (some(n), _) => n, _ => 0"),
    "U8",
    [0, 1, 2],
    2,
  ],
]

describe.each(USES)("%s", (format, type, bytes, value) => {
  test("prints and round-trips through JSON", () => {
    const text = `format main = ${format}\n`
    const json = writeDoodleModule(parseModule(text, { language }).module)
    const printed = printModule(Result.getOrThrow(readDoodleModule(json, { language })), { language })
    expect(printed.replace(/,?\s*([)}])|\s/g, "$1")).toBe(text.replace(/\s/g, ""))
  })

  test("has its type, and its value in both back ends", () => {
    const checked = checkMain(format)
    expect(showType(checked.definitions[0]!.type)).toBe(type)
    expect(decoders(checked, { extensions }).decode([...bytes]).value).toEqual(value)
  })
})

test("the generated code compiles", () => {
  const modules = USES.map(([format], at) => [`use${at}`, decoders(checkMain(format), { extensions }).code])
  expect(compilerErrors(Object.fromEntries(modules))).toEqual([])
})

test.each([
  ["leb128(2)", [0x80, 0x80, 0], "at byte 0: expected a shorter LEB128 integer"],
  ["leb128", [0x80], "at byte 1: expected 1 byte"],
  ["map(leb128, n => (n: U8))", [0x80, 2], "U8"],
])("%s refuses %j", (format, bytes, message) => {
  expect(decoders(checkMain(format), { extensions }).decode(bytes).error?.message).toContain(message)
})

test("the declarations keep the laws", () => expect(brokenLaws(language)).toEqual([]))

test("the compiler knows the types of an added node's children", () => {
  const folder = scratchProject()
  const program = `
    import { check, type TypedExpr, type TypedPattern } from "uvar"
    import { builtinLanguage, extend } from "uvar/language"
    import extensions from ${JSON.stringify(join(ROOT, "examples/extension/index.ts"))}

    const language = extend(builtinLanguage, ...extensions)
    type Added = (typeof language.primitives)[number]
    const { tree } = check("", { language }).definitions[0]!
    export const limit: number | false = tree.tag === "Leb128" && tree.limit
    export const left = (node: TypedPattern<Added>): TypedPattern<Added> => (node.tag === "Or" ? node.left : node)
    export const right = (node: TypedExpr<Added>): TypedExpr<Added> => (node.tag === "Zip" ? node.right : node)
    // @ts-expect-error A limit is not text.
    export const text: string | false = tree.tag === "Leb128" && tree.limit
    // @ts-expect-error An expression is not a pattern.
    export const pattern = (node: TypedExpr<Added>): TypedPattern<Added> | false => node.tag === "Zip" && node.right`
  writeFileSync(join(folder, "use.ts"), program)
  const flags =
    "--noEmit --strict --skipLibCheck --module nodenext --target es2023 --allowImportingTsExtensions"
  const tsc = spawnSync(join(ROOT, "node_modules/.bin/tsc"), [...flags.split(" "), "use.ts"], {
    cwd: folder,
    encoding: "utf8",
  })
  expect([tsc.status, tsc.stdout]).toEqual([0, ""])
})

test("typed nodes have their children by name", () => {
  const { tree } = checkMain(matching("leb128(3)", "1 | 2 => zip([s], [true]), _ => []")).definitions[0]!
  if (tree.tag !== "Map" || tree.format.tag !== "Leb128" || tree.transform.body.tag !== "Match")
    throw new Error("not the tree that was written")
  const { pattern, body } = tree.transform.body.arms[0]!
  if (pattern.tag !== "Or" || body.tag !== "Zip") throw new Error("not the arm that was written")
  expect([tree.format.limit, showType(pattern.left.type), showType(body.right.type)]).toEqual([
    3,
    "U32",
    "[Bool]",
  ])
})

test.each([
  ["leb128(11)", ["1: a LEB128 integer has 1 to 10 bytes, not 11"]],
  ["compute(true *. 1)", [expect.stringMatching(/^9: .*Bool/)]],
  [
    matching("(u8, u8)", "(0, n) | (_, 0) => n"),
    ["39: this alternative does not bind `n`, but another does"],
  ],
  [
    matching("(u8, u8)", "(0, _) | (n, 0) => n"),
    ["30: this alternative does not bind `n`, but another does"],
  ],
  [
    matching("(u8, u8)", "(0, n | 1) | (n, 0) => n"),
    ["38: this alternative does not bind `n`, but another does"],
  ],
  [matching("(u8, i8)", "(0, n) | (n, 0) => n"), [expect.stringMatching(/^40: .*I8.*U8/)]],
  [matching("(u8, i8)", "(n, n) | (_, n) => n"), []],
  [matching("u8", "0..=9 | 11.. => 1"), ["14: no pattern matches `10`"]],
  [
    matching("(u8, u8)", "(0 | 1, _) => 1, (1, 2) | (0, 3) => 2, _ => 3"),
    ["47: earlier arms match all that this one does"],
  ],
])("%s is reported as %j", (format, expected) => expect(reported(format)).toEqual(expected))

describe("masks", () => {
  const FIELDS = "n <- u8, x <- f32be, xs <- repeat(u8), flags = [true]"
  const holeIn = (field: string) => checkMain(`{ ${FIELDS}, ${field} }`).holes[0]!
  const CONTEXTS = {
    "it <- union(u16be, ?h)": {
      valid: ["leb128", "leb128(1)", "leb128(10)"],
      invalid: ["leb128(0)", "leb128(11)", "f32be"],
    },
    "it = (?h: [(U8, Bool)])": { valid: ["zip(xs, flags)"], invalid: ["zip(flags, xs)"] },
    "it = (?h: F32)": { valid: ["x", "n *. x *. 2"], invalid: ["x + 1", "x *. true"] },
    "it = match n { ?h => 1, _ => 2 }": { valid: ["1 | 2 | _"], invalid: ["1 | 256 ", "1 | true"] },
  }

  test.each(Object.entries(CONTEXTS))("%s", (field, { valid, invalid }) => {
    const hole = holeIn(field)
    const recognizer = holeRecognizer(hole)
    const isValid = (text: string): boolean => statusOf(recognizer, text) === "valid"
    expect([...valid, ...invalid].filter(isValid)).toEqual(valid)
    const random = randomFrom(1)
    const walks = Array.from({ length: 6 }, () => randomText(recognizer, random, 12))
    for (const text of [...valid, ...suggestFillings(hole, 20), ...walks])
      expect(check(fillHole(hole, text), { language }).ok, text).toBe(true)
  })

  test("a number or a label is typed by its value", () => {
    const pick = primitive({
      sort: "expr",
      tag: "Pick",
      doc: "",
      children: [child.expr("from"), child.label("field"), child.natural("index")],
      rule(t, self, from, field, index) {
        const tuple = t.fresh()
        t.projField(from, field, tuple)
        t.projIndex(tuple, index, self)
      },
    })
    const { holes } = check("format main = { r <- { p <- (u8, i8), q <- (i8, u8) }, it = (?h: I8) }", {
      language: extend(builtinLanguage, { primitives: [pick] }),
    })
    const recognizer = holeRecognizer(holes[0]!)
    const calls = ["p, 0", "p, 1", "p, 2", "q, 0", "q, 1", "z, 0"]
    expect(calls.filter((rest) => statusOf(recognizer, `pick(r, ${rest})`) === "valid")).toEqual([
      "p, 1",
      "q, 0",
    ])
  })
})

test("languages coexist, even with one name for different primitives", () => {
  const rival = primitive({
    sort: "format",
    tag: "Leb128",
    doc: "",
    children: [],
    rule: (t, self) => t.equiv(self, t.tuple([])),
  })
  const languages = [
    extend(builtinLanguage, leb128),
    extend(builtinLanguage, { primitives: [rival] }),
    extend(builtinLanguage, zip),
  ]
  const outcomes = languages.map((each) => {
    const { diagnostics, definitions } = check<(typeof each.primitives)[number]>("format main = leb128", {
      language: each,
    })
    return diagnostics[0]?.code ?? showType(definitions[0]!.type)
  })
  expect(outcomes).toEqual(["U32", "()", "unknown-name"])
})
