import { deepStrictEqual } from "node:assert"
import { check } from "uvar"
import { expect, test } from "vitest"
import { compilerErrors, decoders } from "./support.ts"

const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values)

/** A format, its input, and its value. */
const values: [string, number[], unknown][] = [
  ["(u8, i8, u16be, u16le, i16be)", [255, 255, 1, 2, 1, 2, 255, 254], [255, -1, 0x102, 0x201, -2]],
  ["{ a <- u32le, b <- i64be }", [0, 0, 0, 128, ...Array<number>(8).fill(255)], { a: 2 ** 31, b: -1n }],
  [
    "repeat((point, { _ <- u8, let a <- u8, a <- u64le }))",
    [1, 2, 3, 4, 5, 0, 0, 0, 0, 0, 0, 128],
    [[{ x: 1, y: 2 }, { a: 2n ** 63n + 5n }]],
  ],
  ["map((1, u8), x => u16_le(x))", [1, 2], 0x201],
  ["compute(u64_be((1, 0, 0, 0, 0, 0, 0, 2)))", [], 2n ** 56n + 2n],
  ["hint(u16be, map((u8, u8), x => u16_le(x)))", [1, 2], 0x201],
  ["union(#A((1, 2)), #B((1, 3)), #C((1, u8)))", [1, 3], { tag: "B", value: [1, 3] }],
  ["(repeat(1), repeat1(u16be), u8)", [1, 1, 0, 2, 9], [bytes(1, 1), [2], 9]],
  ["(repeat_between(1, 2, u16be), pos)", [0, 1, 0, 2, 0, 3], [[1, 2], 4n]],
  ["(repeat(compute(1)), repeat1(compute(1)), repeat(repeat(7)))", [7, 0], [[], [1], [bytes(7)]]],
  ["repeat_until_last(x => x == 0, u8)", [3, 0, 4], bytes(3, 0)],
  ["repeat_until_seq(xs => seq_length(xs) == 2, i8)", [3, 0, 4], [3, 0]],
  ["accum_until((sum, _) => sum > 4, (sum, x) => sum + x, 0, u8)", [3, 2, 4], [5, bytes(3, 2)]],
  ["for_each([1, 2], n, repeat_count(n, u8))", [7, 8, 9], [bytes(7), bytes(8, 9)]],
  [
    "(maybe(false, u8), maybe(true, maybe(false, u8)), some(some(u8)))",
    [5],
    [null, { some: null }, { some: 5 }],
  ],
  ["(peek(u8), peek_not(2), u8, align(4), pos, end_of_input)", [1, 0, 0, 0], [1, [], 1, [], 4n, []]],
  ["(slice(2, u8), slice(1, skip_remainder), u8, phantom(fail))", [1, 2, 3, 4], [1, [], 4, []]],
  ["(bits((u8, u8, u8, pos)), u8)", [0b110, 9], [[0, 1, 1, 3n], 9]],
  ["(u8, with_relative_offset(1, 1, (u8, pos)), u8)", [1, 2, 3], [1, [3, 3n], 2]],
  ["(decode_bytes([1, 2], u16be), u8)", [7], [0x102, 7]],
  ["permit((u8, 0), (9, 9))", [1, 1], [9, 9]],
  [
    "(u8, let_view(v, (with_view(offset(v, 1), read_array(1, u16le)), with_view(v, reify_view), u8)))",
    [0, 1, 2, 3],
    [0, [[0x302], { offset: 1, bytes: bytes(1, 2, 3) }, 1]],
  ],
  // RFC 1951, section 3.2.2: with lengths 2, 1, 3, 3 the codes are 10, 0, 110 and 111.
  ["dynamic(h, huffman([2, 1, 3, 3]), repeat(apply(h)))", [1, 0, 0, 1, 1, 0, 1, 1, 1], [0, 1, 2, 3]],
  ["dynamic(h, huffman([1, 1], [9, 4]), repeat(apply(h)))", [0, 1], [4, 9]],
  [
    "compute((0xf0u8 << 1, 0x8000_0000u32 >> 31, 0x8000_0000u32 | 1, -8i8 >> 1, 64i8 << 1))",
    [],
    [0xe0, 1, 2 ** 31 + 1, -4, -128],
  ],
  [
    "compute((-7i32 / 2, -7i32 % 2, -1i32 / 2, 7u64 / 2, 0i8 * -1, 3u64 << 63))",
    [],
    [-3, -1, 0, 3n, 0, 2n ** 63n],
  ],
  [
    "compute((numeric(1u8 - 2u8 + 5u8), numeric(cast(-1i64, u16, bitwise)), numeric(unary_op(abs, -128i8, u8))))",
    [],
    [4, 0xffff, 128],
  ],
  [
    "compute((as_char(0x1f600), as_char(0xd800), as_u8(7i64), false && 1 / 0 == 1))",
    [],
    ["😀", "\ufffd", 7, false],
  ],
  [
    "compute((sub_seq([1, 2, 3], 1, 2), sub_seq_inflate([1, 2, 3], 1, 5)))",
    [],
    [
      [2, 3],
      [2, 3, 2, 3, 2],
    ],
  ],
  [
    "compute((append([1u8], dup(2, 7)), enum_from_to(2u64, 4), enum_from_to(4, 2)))",
    [],
    [bytes(1, 7, 7), [2n, 3n], []],
  ],
  ["compute(flat_map_accum((sum, x) => (sum + x, [sum, x]), 0, [5, 6]))", [], [0, 5, 5, 6]],
  ["compute(flat_map_list((out, x) => append(out, [x]), [1, 2]))", [], [1, 1, 2]],
  ["compute(find_by_key(false, x => x.0, (1, 2), [((1, 1), 7), ((1, 2), 8)]))", [], [[1, 2], 8]],
  [
    "compute((find_by_key(true, x => x * 2, 6, [1, 3, 4]), find_by_key(true, x => x, 2, [1, 3])))",
    [],
    [3, null],
  ],
  ["compute(match (#A([1, 2]), 5) { (#A([_]), _) => 0, (#A([_, x]), 1..=5) => x, _ => 9 })", [], 2],
  ["(u8, match 1 { 1 => do { x <- u8, compute(x) }, _ => fail }, u8)", [1, 2, 3], [1, 2, 3]],
  [
    '{ __proto__ <- u8, constructor <- u8, class <- u8, input <- u8, `*/"${x}\\n` <- #`\\u{2028}"`(u8) }',
    [1, 2, 3, 4, 5],
    { ["__proto__"]: 1, constructor: 2, class: 3, input: 4, '*/"${x}\n': { tag: '\u2028"', value: 5 } },
  ],
]

/** A format, its input, and the message of its failure. */
const failures: [string, number[], string][] = [
  [
    "{ a <- u8, b <- { c <- u8, d <- u32be } }",
    [1, 2, 3],
    "at byte 2, in b.d: expected 4 bytes, with only 1 left",
  ],
  [
    '{ rows <- repeat_count(2, { tag <- "a\\0" }) }',
    [97, 0, 97, 1],
    'at byte 2, in rows[1].tag: expected "a\\x00"',
  ],
  [
    "{ n <- where(u16be, n => n < 3) }",
    [0, 3],
    "at byte 0, in n: expected a value that passes `n => n < 3`, but found 3",
  ],
  [
    "{ ps <- repeat_count(3, { a <- u8, p <- point }) }",
    [1, 2, 3, 4, 5],
    "at byte 5, in ps[1].p.y: expected 1 byte, with only 0 left",
  ],
  [
    "repeat_count(1, { n <- u8, a <- repeat_count(n, u8), b <- repeat_count(n, point) })",
    [2, 0, 0, 1, 2, 3],
    "at byte 6, in [0].b[1].y: expected 1 byte, with only 0 left",
  ],
  ["(repeat(point), end_of_input)", [1, 2, 3], "at byte 3, in [1].y: expected 1 byte, with only 0 left"],
  ["union('a', byte(['0'..='9']))", [0], "at byte 0: expected the byte 'a' or a byte in ['0'..='9']"],
  ["(repeat({ _ <- 1, x <- 2 }), 0)", [1, 2, 1, 3], "at byte 3, in [1].x: expected the byte 0x02"],
  [
    "{ a <- union((u8, u8, 9), compute((0, 0, 0))), b <- 1 }",
    [0, 0, 0],
    "at byte 2, in a: expected the byte 0x09",
  ],
  ["{ a <- u8, b = a + 1 }", [255], "at byte 1, in b: expected a result that fits in U8, not 256"],
  ["compute(0u64 - 1)", [], "at byte 0: expected a result that fits in U64, not -1"],
  ["compute(-128i8 / -1)", [], "at byte 0: expected a result that fits in I8, not 128"],
  ["map(u8, n => 1 % n)", [0], "at byte 1: expected a divisor other than zero"],
  ["map(u8, n => 1 << n)", [8], "at byte 1: expected a shift by 0 to 7 places, not 8"],
  ["map(u8, n => [1][n])", [1], "at byte 1: expected an index below 1, not 1"],
  ["match 1 { 0 => u8 }", [], "at byte 0: expected a value that some arm matches, but found 1"],
  ["(u8, bits((u8, 0)))", [0, 2], "at byte 1: expected the byte 0x00"],
  [
    "(u8, decode_bytes([1], u16be))",
    [0],
    "at byte 1: expected 2 bytes, with only 1 left (at byte 0 of the computed bytes)",
  ],
  [
    "enforce(where(u8, _ => false, expect))",
    [0],
    "at byte 0: expected a value that passes `_ => false`, but found 0",
  ],
  ["repeat_between(2, 1, u8)", [0, 0], "at byte 0: expected a least count of at most 1, not 2"],
  [
    "repeat_until_last(x => x, compute(false))",
    [],
    "at byte 0, in [0]: expected an item that reads something or ends the repetition",
  ],
  [
    "dynamic(h, huffman([1, 1, 1]), apply(h))",
    [0],
    "at byte 0: expected code lengths that leave a code for each symbol",
  ],
  ["repeat_count(0xffff_ffff, u8)", [0], "at byte 0: expected 4294967295 bytes, with only 1 left"],
  ["repeat_count(0xffff_ffff_ffff, u16be)", [0, 0], "at byte 2, in [1]: expected 2 bytes, with only 0 left"],
]

const steps = "to finish within 20000 steps"

/** A description that would not end or would fill the memory, and the limit that stops it. */
const runaways: [string, string][] = [
  ["repeat_count(0xffff_ffff, compute(1))", steps],
  ["compute(dup(0xffff_ffff, 0u8))", steps],
  ["compute(enum_from_to(0u64, 0xffff_ffff_ffff))", steps],
  ["compute(flat_map_list((out, x) => append(out, [x]), enum_from_to(0, 60)))", steps],
  ["repeat_until_seq(_ => false, pos)", steps],
  ["union(map(twice(60), _ => 1), compute(2))", steps],
  ["union(map(endless, _ => 1), u8)", "nesting at most 1000 deep"],
]

const prelude = `
  format point = { x <- u8, y <- u8 }
  format endless = { inner <- endless }
  format twice(n) = match n { 0 => (), _ => do { _ <- twice(n - 1), twice(n - 1) } }`

const decodersOf = (format: string) => decoders(check(`format main = ${format}${prelude}`))

test.each(values)("%s has its value", (format, input, value) => {
  deepStrictEqual(decodersOf(format).decode(input).value, value)
})

test.each(failures)("%s says where it fails", (format, input, message) => {
  expect(decodersOf(format).decode(input).error).toMatchObject({ kind: "mismatch", message })
})

test.each(runaways)("%s stops at a limit", (format, expected) => {
  expect(decodersOf(format).decode([], { maxSteps: 20_000 }).error).toMatchObject({ kind: "limit", expected })
})

const reread = (item: string): string => `repeat(do { _ <- u8, with_relative_offset(0, 0, repeat(${item})) })`

test.each([
  reread("point"),
  reread("{ size <- u8, rest <- peek(repeat(u8)) }"),
  reread("where(u8, _ => false, expect)"),
  "repeat_count(200, repeat_count(200, pos))",
  "map(repeat(u8), all => flat_map(_ => flat_map(x => [(x, x)], all), all))",
  "compute(dup(200_000, 0u8))",
  "tree(12) format tree(n) = match n { 0 => #Leaf, _ => #Node((tree(n - 1), tree(n - 1))) }",
])("%s stops at the limit on memory", (format) => {
  expect(decodersOf(format).decode(new Uint8Array(200), { maxMemory: 100_000 }).error).toMatchObject({
    kind: "limit",
    expected: "values that fit in 100000 bytes of memory",
  })
})

test("what a failed branch built does not count as memory", () => {
  const { decode } = decodersOf("repeat(union(do { _ <- repeat(point), fail }, u8))")
  expect(decode(new Uint8Array(200), { maxMemory: 100_000 }).value).toEqual(new Uint8Array(200))
})

test("with no limit on depth, the end of the call stack is a failure too", () => {
  expect(decodersOf("endless").decode([], { maxDepth: Infinity }).error?.expected).toMatch("call stack")
})

test("with no limit on steps, an array that the engine could not hold is a failure too", () => {
  const { error } = decodersOf("compute(dup(0xffff_ffff, 1))").decode([], { maxSteps: Infinity })
  expect(error?.expected).toBe("an array of at most 100,000,000 items")
})

test("warnings are those of the branches that were taken", () => {
  const { decode } = decodersOf("{ a <- union(do { _ <- where(u8, _ => false, expect), 0 }, permit(0, 1)) }")
  expect(decode([5, 5]).warnings).toEqual([
    "at byte 0, in a: expected the byte 0x00",
    "at byte 0: expected the end of the input",
  ])
})

test("a run of bytes is a view of the input, wherever that lies in its buffer", () => {
  const input = bytes(9, 9, 1, 2, 3).subarray(2)
  const [, rest] = decodersOf("(u8, repeat(u8))").decode(input).value as [number, Uint8Array]
  expect([rest.buffer === input.buffer, rest.byteOffset, rest.length]).toEqual([true, 3, 2])
})

test("an element of a recursive type keeps the list as it was when it saw it", () => {
  const { decode } = decoders(
    check("format main = union(compute(flat_map_list((out, _) => [out], [1, 2])), [main])"),
  )
  expect(decode([]).value).toEqual([[], [[]]])
})

test("TypeScript's narrowing finds no fault in tests whose outcome it could know", () => {
  const formats = [
    "do { a <- u8, maybe(a == 1, maybe(a == 2 && 1 == 2, u8)) }",
    "do { a <- where(u8, a => a == 1), match a { 2 => match a { 3 => u8, _ => 0 }, _ => fail } }",
    "do { let v = (#A(1): <A: U8 | B: Bool>), compute(match v { #B(b) => b, #A(1) => true, #B(_) => false, #A(_) => true }) }",
    "do { o <- maybe(false, { x <- u8 }), compute(match o { none => match o { some(r) => r.x, _ => 0 }, _ => 1 }) }",
    "do { r <- nothing, s <- fail, compute(r.x + s.0 + 1u64) }",
    "do { v <- union(#A(u8), #B(fail)), compute(match v { #B(_) => 0, #C => 1, #A(n) => n }) }",
  ]
  const text = `format nothing = fail format main = (${formats.join(", ")})`
  expect(compilerErrors({ code: decoders(check(text)).code })).toEqual([])
})

test.each([4095, 4096, 4097, 8192, 9000])("%i objects come in order, however they are gathered", (count) => {
  const rows = Array.from({ length: count }, (_, at) => ({ x: at >> 8, y: at & 0xff }))
  const input = [count >> 8, count & 0xff, ...rows.flatMap(({ x, y }) => [x, y])]
  const { decode } = decodersOf(
    "do { n <- u16be, (peek(repeat(point)), peek(repeat_count(n, point)), repeat_count(n, where(point, _ => true))) }",
  )
  deepStrictEqual(decode(input).value, [rows, rows, rows])
  expect(decode(input.slice(0, -1)).error?.path).toEqual([count - 1, "y"])
})
