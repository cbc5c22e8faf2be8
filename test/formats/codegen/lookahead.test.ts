import fc from "fast-check"
import { check } from "uvar"
import { expect, test } from "vitest"
import { compilerErrors, decoders } from "./support.ts"

const bytes = (text: string): Uint8Array => Uint8Array.from(text, (each) => each.charCodeAt(0))
const decodersOf = (format: string) => decoders(check(`format main = ${format}`))
const tagged = (tag: string, value: unknown) => ({ tag, value })

const EITHER = "{ d <- union_nondet(#A(repeat(u32be)), #B(repeat(u8))), _ <- end_of_input }"

/** A format that cannot be read greedily, its input, and its value. */
const decided: [string, string, unknown][] = [
  [EITHER, "hi", { d: tagged("B", bytes("hi")) }],
  [EITHER, "x".repeat(1001), { d: tagged("B", bytes("x".repeat(1001))) }],
  [
    `{ d <- any, _ <- end_of_input }
     format any = union_nondet(#A(words), #B(repeat(u8)))
     format words = { all <- repeat({ w <- u32be }) }`,
    "hello",
    { d: tagged("B", bytes("hello")) },
  ],
  ['{ w <- union(#A("a"), #B("ab")), _ <- "c" }', "abc", { w: tagged("B", [97, 98]) }],
  ['{ xs <- repeat(byte([0x61..=0x7a])), _ <- "end" }', "amendend", { xs: bytes("amend") }],
  ["{ body <- repeat(u8), sum <- u16be }", "abc\0\x07", { body: bytes("abc"), sum: 7 }],
  ["{ xs <- repeat(u16be), last <- u16le }", "\0\x01\x02\0", { xs: [1], last: 2 }],
  ["{ xs <- repeat_between(1, 3, 'a'), _ <- \"ab\" }", "aab", { xs: bytes("a") }],
  ["{ _ <- repeat1((u8, u8)), last <- u16be }", "abcd\0\x05", { last: 5 }],
  ["{ xs <- repeat(slice(2, 'a')), last <- u16be }", "a-a\0", { xs: bytes("a"), last: 0x6100 }],
  [
    '{ rows <- repeat(do { n <- u8, repeat_count(n, u8) }), _ <- "\\0END" }',
    "\x01a\0\x02bc\0END",
    { rows: [bytes("a"), bytes(""), bytes("bc")] },
  ],
  // One definition, with a different follower at each call.
  [
    `{ a <- run, _ <- "ab", b <- run, _ <- "aac" } format run = inner format inner = repeat('a')`,
    "aaabaaac",
    { a: bytes("aa"), b: bytes("a") },
  ],
  ["{ _ <- run, _ <- \"ab\", n <- u8 } format run = repeat(('a',))", "aab\x01", { n: 1 }],
  [
    "list format list = do { _ <- '(', inner <- union(#More(list), #Last(repeat(')'))), _ <- ')', compute(inner) }",
    "(()))",
    tagged("More", tagged("Last", bytes(")"))),
  ],
  ["bits((repeat(1), 1, 0))", "\x07", [bytes("\x01\x01"), 1, 0]],
  [
    "{ a <- slice(3, (repeat('a'), \"ab\")), b <- repeat(where(u8, n => n > 0)), _ <- 0, _ <- repeat(u8) }",
    "aabxy\0z",
    { a: [bytes("a"), [97, 98]], b: bytes("xy") },
  ],
]

test.each(decided)("%s is decided by what follows", (format, input, value) => {
  expect(decodersOf(format).decode(bytes(input))).toEqual({ value, warnings: [] })
})

test.each<[string, string, unknown]>([
  [EITHER, "\0\0\0\x01", { d: tagged("A", [1]) }],
  ['union(#A("a"), #B("ab"))', "ab", tagged("A", [97])],
  ["union(#A((repeat(u8), 0)), #B(repeat(u8)))", "\x01\0", tagged("B", bytes("\x01\0"))],
  ["enforce(slice(2, repeat(1)))", "\x01\x02", bytes("\x01")],
])("%s keeps the value of a greedy reading", (format, input, value) => {
  expect(decodersOf(format).decode(bytes(input)).value).toEqual(value)
})

test("a sequence of choices and repetitions of bytes is read if and only if a regular expression matches", () => {
  const word = fc.stringMatching(/^[ab]{1,3}$/)
  const part = fc.oneof(
    word.map((w) => [`"${w}"`, w]),
    word.map((w) => [`repeat("${w}")`, `(${w})*`]),
    fc.constant(["repeat1(byte(['a', 'b']))", "[ab]+"]),
    fc.tuple(word, word).map(([v, w]) => [`union(#A("${v}"), #B("${w}"))`, `(${v}|${w})`]),
  )
  const inputs = Array.from({ length: 127 }, (_, at) =>
    (at + 1)
      .toString(2)
      .slice(1)
      .replace(/./g, (bit) => "ab"[+bit]!),
  )
  fc.assert(
    fc.property(fc.array(part, { minLength: 2, maxLength: 4 }), (parts) => {
      const definitions = parts.map(([format], at) => `format p${at} = ${format}`)
      const { decode } = decodersOf(
        `(${parts.map((_, at) => `p${at}`).join(", ")}, end_of_input) ${definitions.join(" ")}`,
      )
      const pattern = new RegExp(`^${parts.map(([, source]) => source).join("")}$`)
      expect(inputs.filter((input) => !decode(bytes(input)).error)).toEqual(
        inputs.filter((input) => pattern.test(input)),
      )
    }),
    { numRuns: 12 },
  )
})

test("looking ahead costs a bounded number of steps for each byte", () => {
  const { decode } = decodersOf("(repeat(union(#A(u8), #B(u16be))), 1, repeat(u8), 2)")
  expect(decode(new Uint8Array(5000).fill(1), { maxSteps: 5000 * 64 }).error?.kind).toBe("mismatch")
})

test.each([
  [
    '{ d <- union(#A(("ab", u32be)), #B(repeat(0))), _ <- end_of_input }',
    "abc",
    "at byte 2, in d: expected 4 bytes, with only 1 left",
  ],
  // The second reading gets further than the first.
  [
    "{ w <- union(#A('a'), #B(\"ab\")), _ <- 'c', n <- where(u8, n => n > 9) }",
    "abc\x01",
    "at byte 3, in n: expected a value that passes `n => n > 9`, but found 1",
  ],
  [
    "do { id <- repeat_count(4, u8), match id { [1] => u8, _ => fail } }",
    "RIFX",
    'at byte 4: expected nothing that leads to `fail`, but found "RIFX"',
  ],
  [
    "where({ a <- u64le, b <- #B(maybe(false, u8)), c = as_char(0x9b), d <- repeat(u8) }, _ => false)",
    "\0".repeat(999),
    'at byte 0: expected a value that passes `_ => false`, but found {a: 0, b: #B(none), c: "\\u009b", d: [0, 0, 0, 0, 0, 0, 0, 0, …]}',
  ],
])("%s reports its furthest failure", (format, input, message) => {
  expect(decodersOf(format).decode(bytes(input)).error?.message).toBe(message)
})

const ROWS = "repeat({ tag <- 1, v <- u8 })"
const DAMAGED = "\x01\x0a\x02\x0b\x01\x0c"
const LOST =
  "at byte 2, in [1].tag: expected the byte 0x01; a repetition ended there, and 4 bytes were skipped"

test.each([
  [`slice(6, ${ROWS})`, DAMAGED, [LOST]],
  [`slice(6, do { _ <- ${ROWS}, () })`, DAMAGED, [LOST]],
  [`(${ROWS}, skip_remainder)`, DAMAGED, [LOST]],
  [ROWS, DAMAGED, [LOST, "at byte 2: expected the end of the input"]],
  [
    "slice(3, repeat(u16be))",
    "abc",
    [
      "at byte 2, in [1]: expected 2 bytes, with only 1 left; a repetition ended there, and 1 byte was skipped",
    ],
  ],
  [
    "{ s <- slice(3, repeat('a')) }",
    "aba",
    ["at byte 1, in s: expected the byte 'a'; a repetition ended there, and 2 bytes were skipped"],
  ],
  [`slice(6, (${ROWS}, repeat(u8)))`, DAMAGED, []],
  [`slice(6, (${ROWS}, 2))`, DAMAGED, []],
  [`slice(6, (peek(${ROWS}), u16be))`, DAMAGED, []],
  [`slice(6, union(#A((${ROWS}, 9)), #B(u16be)))`, DAMAGED, []],
  [`(${ROWS}, slice(4, ()))`, DAMAGED, []],
  ["slice(6, repeat_between(0, 1, u16be))", DAMAGED, []],
  ["slice(4, repeat(byte(![0])))", "a\0b\0", []],
])("%s warns if a failed item's bytes are skipped", (format, input, warnings) => {
  const { error, warnings: given } = decodersOf(format).decode(bytes(input))
  expect([error, given]).toEqual([undefined, warnings])
})

test("a strict reading fails at its first warning", () => {
  const { error } = decodersOf(`slice(6, ${ROWS})`).decode(bytes(DAMAGED), { strict: true })
  expect(error).toMatchObject({ kind: "mismatch", offset: 2, message: LOST })
})

const dropping = [
  'do { _ <- repeat((peek_not(end), u8)), () } format end = "END"',
  "do { _ <- junk, () } format junk = { rows <- repeat({ a <- u8, b <- maybe(a == 0, (u8, u8)) }) }",
  "do { let unused <- repeat(union(#A((1, u8)), #B((u8,)))), () }",
  "do { _ <- slice(6000, repeat_count(3000, where({ a <- u16be }, r => r.a == 0))), () }",
  "do { _ <- permit(repeat_until_last(r => r.at == 6000, { _ <- u8, at <- pos }), []), () }",
  "do { _ <- for_each(dup(6000, 1u8), n, { a <- repeat_count(n, u8) }), () }",
  "(peek_not((repeat({ a <- u8 }), 1)), skip_remainder)",
]

test.each(dropping)("%s builds no value that it drops", (format) => {
  const { error, warnings } = decodersOf(format).decode(new Uint8Array(6000), { maxMemory: 10_000 })
  expect([error, warnings]).toEqual([undefined, []])
})

test("the code for all these passes the compiler", () => {
  const formats = [...decided.map(([format]) => format), ...dropping]
  expect(
    compilerErrors(Object.fromEntries(formats.map((format, at) => [`m${at}`, decodersOf(format).code]))),
  ).toEqual([])
})
