import { readdirSync } from "node:fs"
import * as Result from "effect/Result"
import { check, checkModule, parseModule, readDoodleModule, writeDoodleModule } from "uvar"
import { expect, test } from "vitest"
import { example } from "./codegen/support.ts"

/** Each warning's code, and the text that it points at. */
const warnings = (format: string): string[] =>
  check(`format main = ${format}`).diagnostics.map(
    ({ code, span }) => `${code} ${span!.source.text.slice(span!.start, span!.end)}`,
  )

test.each([
  ["{ xs <- repeat(u8), end <- 0 }", "nothing-left 0"],
  ["(body, compute(1), u16be) format body = { size <- u8, rest <- repeat1(u8) }", "nothing-left u16be"],
  ['{ _ <- skip_remainder, n = 1, tail <- "END" }', 'nothing-left "END"'],
  ["(end_of_input, u8)", "nothing-left u8"],
  ["union(#A(u8), #B(1))", "hidden-branch #B(1)"],
  ['(union(#A(u16be), #B("ab")), u8)', 'hidden-branch #B("ab")'],
  ['slice(2, union(#A("a"), #B("ab")))', 'hidden-branch #B("ab")'],
  ["union_nondet(#A(repeat(0)), #B(u16be))", "hidden-branch #B(u16be)"],
  ["(union(#A(f), #B(f)), u8) format f = where(u8, n => n > 1)", "hidden-branch #B(f)"],
  ["union(#A({ x <- i8, y <- byte([0..=9]) }), #B((1, 2)), #C((1, 10)))", "hidden-branch #B((1, 2))"],
])("%s is warned of", (format, warning) => expect(warnings(format)).toEqual([warning]))

test.each([
  "{ xs <- repeat(byte(![0])), end <- 0 }",
  "{ xs <- slice(4, repeat(u8)), end <- 0 }",
  "{ xs <- peek(repeat(u8)), end <- 0 }",
  "{ xs <- repeat(u16be), last <- u8 }",
  "{ xs <- repeat(where(u8, n => n > 0)), end <- 0 }",
  "{ xs <- repeat(u8), at <- pos, _ <- end_of_input }",
  "union(#A(1), #B(u8))",
  "union(#A(u16be), #B(u8))",
  "union(#A(where(u8, n => n > 1)), #B(u8))",
  "union(#A(map(u8, n => n - 1)), #B(u8))",
  "union(#A(slice(4, u8)), #B(u16be))",
  '(word, "c") format word = union(#A("a"), #B("ab"))',
  "{ d <- union_nondet(#A(repeat(u32be)), #B(repeat(u8))), _ <- end_of_input }",
  "union(#A(?first), #B(u8))",
  "union(#A(main), #B(u8))",
])("%s is not", (format) => expect(warnings(format)).toEqual([]))

test("the examples have no warnings", () => {
  const names = readdirSync(`${import.meta.dirname}/../../examples`).filter((name) => name.endsWith(".uvar"))
  expect(names.flatMap((name) => example(name).diagnostics)).toEqual([])
})

test("a warning in JSON has a definition and a path", () => {
  const read = readDoodleModule(
    writeDoodleModule(parseModule("format f = u8 format main = union(f, 1)").module),
  )
  expect(checkModule(Result.getOrThrow(read)).diagnostics).toMatchObject([
    { definition: "main", path: "formats[1].data[1]", labels: [{ path: "formats[1].data[0]" }] },
  ])
})
