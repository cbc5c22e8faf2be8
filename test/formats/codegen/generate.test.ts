import { check, checkModule, type Checked } from "uvar"
import { generateTypeScript, interpret } from "uvar/codegen"
import { build } from "uvar/language"
import { expect, test } from "vitest"
import { compilerErrors, decoders, example, orThrow } from "./support.ts"

const types = (text: string): string => orThrow(generateTypeScript(check(text), { typesOnly: true }))
const times = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n")

test("each definition has a type, and one that is shared or recursive is written once", () => {
  const text = `
    format point = { x <- u16be, y <- u64be }
    format \`run-length\` = { from <- point, name <- repeat(u8), note <- maybe(true, { c = 'a' }) }
    format tree = union(#Leaf(point), #Node(repeat(tree)), #Never(fail))
    format main = tree`
  expect(types(text).split("\n").slice(2).join("\n")).toMatchInlineSnapshot(`
    "export interface Point {
      x: number
      y: bigint
    }

    export interface RunLength {
      from: Point
      name: Uint8Array
      note: RunLengthNote | null
    }

    export interface RunLengthNote {
      c: string
    }

    export type Tree =
      | { tag: "Leaf"; value: Point }
      | { tag: "Node"; value: Tree[] }

    export type Main = Tree
    "
  `)
})

test("a program that uses the module is checked against its types", () => {
  const wav = orThrow(generateTypeScript(example("wav.uvar")))
  const use = (type: string): string => `
    import { decode, DecodeError, type Wav } from "./wav"
    const { samples }: Wav = decode(new Uint8Array(), { onWarning: (warning: DecodeError) => warning.offset })
    export const first: ${type} | undefined = samples.tag === "Pcm16" ? samples.value[0] : undefined`
  expect(compilerErrors({ wav, right: use("number"), wrong: use("bigint") })).toEqual([
    expect.stringContaining("/wrong.ts: Type 'number | undefined' is not assignable"),
  ])
  expect(orThrow(generateTypeScript(example("wav.uvar")))).toBe(wav)
})

test("a definition's name takes no name that the module needs, and stays text", () => {
  const names = [
    "input",
    "error",
    "uint8_array",
    "data_view",
    "number",
    "at",
    "symbol",
    "decode_error",
    "view",
    "`9`",
    "``",
    "`*/ x`",
    "`é`",
    "a_b",
    "`a-b`",
  ]
  const fields = names.map((name) => `${name} <- ${name}`)
  const text = `${names.map((name) => `format ${name} = { decode <- u8, undefined <- u64be }`).join("\n")}
    format main = { ${fields.join(", ")}, v <- let_view(v, with_view(v, reify_view)) }`
  const { code, decode } = decoders(check(text))
  expect(compilerErrors({ code, types: types(text) })).toEqual([])
  expect(Object.keys(decode(new Uint8Array(9 * names.length)).value as object)).toHaveLength(names.length + 1)
})

test.each([
  [
    "definitions that each pair the one before",
    (n: number) =>
      `format f0 = u8 ${times(n, (at) => `format f${at + 1} = (f${at}, f${at})`)} format main = f${n}`,
  ],
  [
    "values that each pair the one before",
    (n: number) => `format main = do { x <- u8, ${times(n, () => "let x = (x, x),")} compute(x) }`,
  ],
  [
    "the fields of a record",
    (n: number) => `format main = { ${times(n, (at) => `f${at} <- maybe(true, u8),`)} }`,
  ],
])("the code grows linearly with %s", (_, text) => {
  const [none, some, twice] = [1, 2000, 4000].map((n) => orThrow(generateTypeScript(check(text(n)))).length)
  expect((twice! - none!) / (some! - none!)).toBeLessThan(2.2)
})

test("a type may contain itself by way of any other", () => {
  const { code, decode } = decoders(
    check(`
      format option = do { more <- u8, maybe(more == 1, option) }
      format pair = (u8, union(some(do { _ <- 1, pair }), none))
      format even = repeat_count(1, odd)
      format odd = union(do { _ <- 0, none }, some(do { _ <- u8, even }))
      format main = { option <- option, pair <- pair, even <- even, deep = match option { some(some(_)) => 2, _ => 1 } }`),
  )
  expect(compilerErrors({ code })).toEqual([])
  expect(decode([1, 1, 0, 7, 1, 8, 2, 0]).value).toEqual({
    option: { some: { some: null } },
    pair: [7, [8, null]],
    even: [[null]],
    deep: 2,
  })
})

function refusals(checked: Checked, root?: string): string[] {
  const [first, second] = [interpret, generateTypeScript].map((backend) => {
    const result = backend(checked, { root })
    return result._tag === "Failure" ? result.failure.map(({ code, message }) => `${code}: ${message}`) : []
  })
  expect(second).toEqual(first)
  return first!
}

test.each([
  ["format main = u8 format other = ?rest", "hole: the hole `?rest` is not filled"],
  ["format main = nothing", expect.stringMatching(/^unknown-name/)],
  ["format other = u8", "root: nothing to start from: there is no definition `main`"],
  ["format main(n: U8) = u8", "root: nothing to start from: `main` has parameters"],
])("both back ends refuse %s", (text, message) => {
  expect(refusals(check(text))).toEqual([message])
})

test("a tree that is too wide for the engine is refused", () => {
  const format = build.format.Union(Array.from({ length: 200_000 }, () => build.format.Pos()))
  expect(refusals(checkModule({ definitions: [{ name: "main", format }] }))).toEqual([
    expect.stringMatching(/^too-large/),
  ])
})

test("a tree that is too deep is refused, and one just short of that runs", () => {
  const nested = (depth: number): Checked => {
    let format = build.format.Pos()
    for (let level = 1; level < depth; level++) format = build.format.Peek(format)
    return checkModule({ definitions: [{ name: "main", format }] })
  }
  expect(refusals(nested(100_000))).toEqual(["too-deep: `main` nests more than 250 deep"])
  expect(orThrow(interpret(nested(250)))(new Uint8Array())).toMatchObject({ success: 0n })
  expect(refusals(nested(250))).toEqual([])
})
