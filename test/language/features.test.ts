// Each thing that the language has beyond doodle, through text, the printer, JSON, masks and both back ends.
import { crc32, deflateSync } from "node:zlib"
import * as Result from "effect/Result"
import fc from "fast-check"
import {
  brokenLaws,
  check,
  checkModule,
  holeRecognizer,
  parseModule,
  printModule,
  readDoodleModule,
  showType,
  writeDoodleModule,
} from "uvar"
import { builtinLanguage } from "uvar/language"
import { statusOf } from "uvar/mask"
import { describe, expect, test } from "vitest"
import { addedPrimitives } from "../../formats/builtin.ts"
import { compilerErrors, decoders } from "../formats/codegen/support.ts"
import { outcome, outcomeOf } from "./support.ts"

const PRELUDE = `
  format counted(format n, format x) = do { count <- n, repeat_count(count, x) }
  format padded(size, format x) = slice(size, x)
  format linked(format x) = { head <- x, more <- u8, rest <- maybe(more > 0, linked(x)) }
  format word = u16xe
  const LIMIT = 4
  const PRIMES: [U16] = [2, 3, 5]
  fn twice(x) = x + x
  fn first(xs) = xs[0]
  fn factorial(n: U32) = if n == 0 { 1 } else { n * factorial(n - 1) }
`
const hex = (text: string): Uint8Array => Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"))
const label = (tag: string, value: unknown = []) => ({ tag, value })

/** A format, its type, some bytes, and their value or what was expected of them. */
const USES: readonly (readonly [string, string, string, unknown])[] = [
  [
    "(f32be, f32le, f64be, f64le)",
    "(F32, F32, F64, F64)",
    "3fc00000 000020c1 3fb999999999999a 000000000000f07f",
    [1.5, -10, 0.1, Infinity],
  ],
  ["repeat(f16be)", "[F32]", "3e00 0001 fc00 7e00 8000", [1.5, 2 ** -24, -Infinity, NaN, -0]],
  [
    "map(f32be, x => (x * 0.1, x / 0.0, x % 1.0, x - -2e1))",
    "(F32, F32, F32, F32)",
    "3fc00000",
    [Math.fround(1.5 * Math.fround(0.1)), Infinity, 0.5, 21.5],
  ],
  [
    "map(f32be, x => (x < 1.0, !(x >= 1.0), x == x, x != x))",
    "(Bool, Bool, Bool, Bool)",
    "7fc00000",
    [false, true, false, true],
  ],
  ["compute((0.1 + 0.2, -0.0, 1_000.5))", "(F64, F64, F64)", "", [0.1 + 0.2, -0, 1000.5]],
  [
    "map(u64be, n => (as_f32(n), as_f64(n), trunc(-2.9)))",
    "(F32, F64, I64)",
    "0000000001000001",
    [16777216, 16777217, -2n],
  ],
  ["map(f32be, x => (trunc(x): U8))", "U8", "7f800000", /a finite number/],
  [
    "(u24be, u24le, i24be, i24le)",
    "(U32, U32, I32, I32)",
    "810203 010283 ffff fe 000080",
    [0x810203, 0x830201, -2, -0x800000],
  ],
  ["(uleb128, sleb128, vlq)", "(U64, I64, U32)", "e58e26 c0bb78 818000", [624485n, -123456n, 0x4000]],
  [
    "(uleb128, sleb128)",
    "(U64, I64)",
    "ffffffffffffffffff01 8080808080808080807f",
    [2n ** 64n - 1n, -(2n ** 63n)],
  ],
  ["uleb128", "U64", "ffffffffffffffffff02", /fits in U64/],
  ["uleb128", "U64", "8080808080808080808000", /at most 10 bytes/],
  ["map(repeat(u8), xs => flat_map(x => [zigzag(x)], xs))", "[I64]", "000102ff", [0n, -1n, 1n, -128n]],
  ["map(u8, n => (as_i16(n) - 200, as_i32(n), as_i64(n)))", "(I16, I32, I64)", "80", [-72, 128, 128n]],
  ["map(u8, n => as_i8(n))", "I8", "80", /fits in I8/],
  [
    "map(u32be, n => (n ^ 1, ~n, ~0u8, ~-1i64, 1 | 6 ^ 3 & 2))",
    "(U32, U32, U8, I64, U32)",
    "80000001",
    [2 ** 31, 2 ** 31 - 2, 255, 0n, 5],
  ],
  [
    "map(u8, n => (1u64 << n, 0x80000000u32 >> n, 1u8 << 2u64, 1 << n - 28))",
    "(U64, U32, U8, U8)",
    "1f",
    [2n ** 31n, 1, 4, 8],
  ],
  ["map(u8, n => 1u16 << n)", "U16", "10", /a shift by 0 to 15/],

  ['where(text(repeat(u8), utf8), s => s == "é😀")', "Text", "c3a9 f09f9880", "é😀"],
  ['where(text(repeat(u8), utf8), s => s == "é")', "Text", "c3a9", "é"],
  [
    "(text(repeat_count(6, u8), utf16le), text(repeat_count(2, u8), utf16be), text(repeat(u8), latin1))",
    "(Text, Text, Text)",
    "e9003dd800de 00e9 80e9",
    ["é😀", "é", "\x80é"],
  ],
  ["text(repeat(u8), ascii)", "Text", "61e9", /ASCII text, which its byte 1 is not/],
  [
    "map(text(repeat(u8), utf8), s => (s < \"😀\", chars(s), chars(s)[0] > 'a'))",
    "(Bool, [Char], Bool)",
    "efbd9e",
    [true, ["～"], true],
  ],
  ['map(text(repeat(u8), ascii), s => match s { "a" | "bc" => 1, _ => 2 })', "U32", "6263", 1],
  ['map(u8, n => match n { 1 => "one", _ => "more" })', "Text", "02", "more"],
  [
    'map(repeat_count(4, u8), id => (id == "RIFF", "RIFX" != id, id == ""))',
    "(Bool, Bool, Bool)",
    "52494646",
    [true, true, false],
  ],
  ['map((u8, u8), id => (id == "PK", id != "PK"))', "(Bool, Bool)", "504b", [true, false]],
  [
    'do { id <- repeat_count(4, u8), match id { "RIFF" => #Riff, "OggS" => #Ogg, _ => fail } }',
    "<Ogg: () | Riff: ()>",
    "4f676753",
    label("Ogg"),
  ],
  [
    "map(u8, b => (b == 'A', b - '0', match b { 'a'..='z' => 1, 'A' => 2, _ => 3 }))",
    "(Bool, U8, U32)",
    "41",
    [true, 17, 2],
  ],
  [
    "map(u8, b => (some([b]) == some([1]), { a: b } == { a: 2 }, true == false))",
    "(Bool, Bool, Bool)",
    "01",
    [true, false, false],
  ],

  ["bit_fields { a: 3, b: 11, c: 2 }", "{a: U8, b: U16, c: U8}", "b00e", { a: 5, b: 0x403, c: 2 }],
  [
    "bit_fields { _: 3, wide: 64, word: 32, _: 5 }",
    "{wide: U64, word: U32}",
    "1000000000000000 30 000000 20",
    { wide: 2n ** 63n + 1n, word: 2 ** 31 + 1 },
  ],
  ["map(bit_fields { a: 4, b: 4 }, f => f.a * 1000u16 + f.b)", "U16", "f1", 15001],
  [
    "(byte_order(false, { a <- word, b <- byte_order(true, i24xe), c <- repeat_count(1, f32xe) }), word)",
    "({a: U16, b: I32, c: [F32]}, U16)",
    "0102 ffff00 0000c03f 0102",
    [{ a: 0x201, b: -256, c: [1.5] }, 0x102],
  ],
  ["union_nondet(byte_order(false, monad_seq(u8, fail)), u64xe)", "U64", "0000000000000001", 1n],
  [
    "repeat(enum(u8, { Red: 0, Warm: 1 | 2, Odd: n if n % 2 == 1 }, Other))",
    "[<Odd: () | Other: U8 | Red: () | Warm: ()>]",
    "00020506",
    [label("Red"), label("Warm"), label("Odd"), label("Other", 6)],
  ],
  ["map(enum(u8, { Off: 0, On: 1 }), state => state == #On)", "Bool", "01", true],
  ["enum(u8, { Off: 0 })", "<Off: ()>", "07", /some arm matches/],
  [
    "do { n <- u8, if n == 0 { fail } else if n < 2 { x <- u8 } else { { x = n } } }",
    "{x: U8}",
    "0109",
    { x: 9 },
  ],
  ["map(u8, n => if -1 < as_i16(n) { [n] } else { [] }[0])", "U8", "05", 5],
  [
    "map((u8, u8), p => match p { (0, n) | (n, 0) if n > 3 => n, (a if a == 1, _) => 100, _ => 0 })",
    "U8",
    "0100",
    100,
  ],
  [
    "repeat_with(1u16, total, map(u8, n => as_u16(n) * total), (total, item) => total + item)",
    "[U16]",
    "020304",
    [2, 9, 48],
  ],
  [
    "do { end <- input_length, last <- with_relative_offset(0, end - 1, u8), (compute(last), slice(2, input_length), u8) }",
    "(U8, U64, U8)",
    "010203",
    [3, 2n, 3],
  ],
  ["with_bytes(u16le)", "{value: U16, bytes: [U8]}", "0102", { value: 0x201, bytes: hex("0102") }],
  ['compute((crc32("123456789"), adler32("Wikipedia")))', "(U32, U32)", "", [0xcbf43926, 0x11e60398]],

  [
    "(counted(u8, u16be), counted(u64le, counted(vlq, i8)))",
    "([U16], [[I8]])",
    "010102 0100000000000000 01ff",
    [[0x102], [[-1]]],
  ],
  ["do { n <- u8, padded(3, counted(compute(n), map(u8, x => x + n))) }", "[U8]", "02 010200", hex("0304")],
  [
    "map((linked(u8), linked(i8)), p => (p.0.head, match p.1.rest { some(_) => p.1.head, none => 0 }))",
    "(U8, I8)",
    "0700 0101ff00",
    [7, 1],
  ],
  [
    "compute((twice(3u8), twice(1.5), twice(2u64), first([true]), first([LIMIT])))",
    "(U8, F64, U64, Bool, U32)",
    "",
    [6, 3, 4n, true, 4],
  ],
  [
    "map(u8, n => (n + LIMIT, PRIMES[n] * LIMIT, numeric(-LIMIT + 1i8), factorial(LIMIT)))",
    "(U8, U16, I8, U32)",
    "02",
    [6, 20, -3, 24],
  ],
  [
    "{ before = LIMIT, LIMIT <- u8, after = LIMIT }",
    "{before: U32, LIMIT: U8, after: U8}",
    "09",
    { before: 4, LIMIT: 9, after: 9 },
  ],
]

const textOf = (format: string): string => `${PRELUDE} format main = ${format}`
const hole = check(textOf("?all")).holes[0]!

describe.each(USES)("%s", (format, type, bytes, value) => {
  test("has its type, also after the printer and JSON, and a mask takes it", () => {
    const checked = check(textOf(format))
    expect([checked.diagnostics.map(({ message }) => message), outcome(checked)]).toEqual([[], type])
    const json = writeDoodleModule(parseModule(textOf(format)).module)
    expect(writeDoodleModule(checked.module)).toBe(json)
    const read = Result.getOrThrow(readDoodleModule(json))
    expect(outcome(checkModule(read))).toBe(type)
    expect(writeDoodleModule(parseModule(printModule(read)).module)).toBe(json)
    expect(statusOf(holeRecognizer(hole), format)).toBe("valid")
  })

  test("has its value in both back ends", () => {
    const { error, value: found } = decoders(check(textOf(format))).decode(hex(bytes))
    if (value instanceof RegExp) expect(error?.expected).toMatch(value)
    else expect([error, found]).toEqual([undefined, value])
  })
})

test("the code for them all passes the compiler", () => {
  const all = check(textOf(`(${USES.map(([format]) => format).join(", ")})`))
  expect(compilerErrors({ all: decoders(all).code })).toEqual([])
})

test("the added primitives keep the laws of text and JSON", () => {
  expect(brokenLaws(builtinLanguage, [...addedPrimitives]).map(({ message }) => message)).toEqual([])
})

test("the printer gives the short spellings", () => {
  const text = [
    "const N = 2\n",
    "fn f(x) = ~x ^ N\n",
    'format g(format x, n) = map(x, s => match s { "é" | "ab" if n > 1.5 => 1u64 << 2u8, _ => f(N) })\n',
    "format main = (g(text(repeat(u8), utf8), 2.0), bit_fields { a: 3, _: 5 })\n",
  ].join("\n")
  expect(printModule(check(text).module)).toBe(text)
})

test("a reading that doodle has is written as doodle's JSON", () => {
  const json = (format: string) => writeDoodleModule(parseModule(`format main = ${format}`).module)
  expect(
    json("map(repeat(u8), xs => match xs { \"a\" => xs[0] == 'a', _ => if true { true } else { false } })"),
  ).toBe(
    json(
      "map(repeat(u8), xs => match xs { [97u8] => xs[0] == 97, _ => match true { true => true, false => false } })",
    ),
  )
  expect([json("u8"), json("f32be")].map((each) => "version" in JSON.parse(each))).toEqual([false, true])
})

test.each([
  ["map(f32be, x => x + 1)", "type-mismatch"],
  ["map((f32be, f64be), p => p.0 * p.1)", "type-mismatch"],
  ["map(f32be, x => x ^ x)", "type-mismatch"],
  ['map(repeat(u8), xs => xs == "😀")', "type-mismatch"],
  ['map((u8, u8), p => p == "abc")', "type-mismatch"],
  ["map(repeat(u8), xs => xs < xs)", "type-mismatch"],
  ["text(u8, utf8)", "type-mismatch"],
  ["bit_fields { a: 65 }", "literal-range"],
  ["bit_fields { a: 4, a: 4 }", "duplicate"],
  ["map(u8, n => match n { 0 | m => m })", "unknown-name"],
  ["map((u8, u8), p => match p { (a, _ if a > 1) => 1, _ => 0 })", "unknown-name"],
  ["counted(f32be, u8)", "type-mismatch"],
  ["counted(u8)", "argument-count"],
  ["compute(twice(true))", "type-mismatch"],
  ["twice(1)", "misplaced"],
])("neither the checker nor a mask takes %s", (format, code) => {
  expect(outcome(check(textOf(format)))).toBe(code)
  expect(statusOf(holeRecognizer(hole), format)).not.toBe("valid")
})

test.each([
  ["utf8", "utf-8"],
  ["utf16le", "utf-16le"],
  ["utf16be", "utf-16be"],
])("%s takes the bytes that TextDecoder does, and gives its text", (encoding, name) => {
  const { decode } = decoders(check(`format main = text(repeat(u8), ${encoding})`))
  const reference = new TextDecoder(name, { fatal: true, ignoreBOM: true })
  const byte = fc.constantFrom(
    0,
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc0,
    0xc2,
    0xd8,
    0xdb,
    0xdc,
    0xdf,
    0xe0,
    0xed,
    0xf0,
    0xf4,
    0xf5,
  )
  const whole = fc.string({ unit: "binary" }).map((text) => {
    const bytes = Buffer.from(text, encoding === "utf8" ? "utf8" : "utf16le")
    return [...(encoding === "utf16be" ? bytes.swap16() : bytes)]
  })
  fc.assert(
    fc.property(fc.oneof(fc.array(byte, { maxLength: 4 }), whole), (bytes) => {
      expect(decode(bytes).value).toBe(
        Result.getOrUndefined(Result.try(() => reference.decode(Uint8Array.from(bytes)))),
      )
    }),
    { numRuns: 2000 },
  )
})

test("the checksums are zlib's", () => {
  const { decode } = decoders(check("format main = map(repeat(u8), all => (crc32(all), adler32(all)))"))
  for (const bytes of [new Uint8Array(70_000).fill(255), ...fc.sample(fc.uint8Array({ minLength: 1 }), 20)]) {
    const packed = deflateSync(bytes)
    expect(decode(bytes).value).toEqual([crc32(bytes), packed.readUint32BE(packed.length - 4)])
  }
})

describe("definitions whose calls differ", () => {
  const next = "format next(n) = compute(n + 1)"
  test.each([
    [`${next} format main = (next(1u8), next(1u16), next(-1i64))`, "(U8, U16, I64)"],
    // Where one type will do, it stays one.
    [`${next} format main = (next(1u8), next(1))`, "(U8, U8)"],
    [
      `${next} format same(n) = compute(n) format main = (next(1u8), next(1u16), same(1u8), same(1))`,
      "(U8, U16, U8, U8)",
    ],
    [
      `${next} format outer(n) = (next(n), u8) format main = (outer(1u8), outer(1u64))`,
      "((U8, U8), (U64, U8))",
    ],
    [
      "format down(n) = if n == 0 { compute(n) } else { down(n - 1) } format main = (down(1u8), down(1u64))",
      "(U8, U64)",
    ],
    ["format head(xs) = compute(xs[0]) format main = (head([1u8]), head([1.5]))", "(U8, F64)"],
    ["format f(n: U8) = compute(n) format main = (f(1u8), f(1u16))", "type-mismatch"],
    [
      "format same(x) = compute(x) format main = (same(1u8), same(1u16), same(true))",
      "type-mismatch type-mismatch",
    ],
    // One mistake in a generic definition is one error, also if nothing calls it.
    ["format f(format x) = (x, compute(true + 1)) format main = (f(u8), f(i8))", "type-mismatch"],
    ["format f(format x) = (x, compute(true + 1)) format main = u8", "type-mismatch"],
    ["format f(\n  format x,\n  format y\n) = (x, y)\nformat main = u8", "U8"],
    ["format many(format x) = repeat(x) format tree = { kids <- many(tree) }", "{kids: [tree]}"],
    [
      "format x = i8 format f(format x) = { x <- x, y <- x } format main = (f(u8), x)",
      "({x: U8, y: U8}, I8)",
    ],
    ["const a = b const b = a format main = compute(a)", "unsolved"],
  ])("%s  is  %s", (text, expected) => expect(outcome(check(text))).toBe(expected))

  test("each set of types is one definition, and both back ends keep them apart", () => {
    const checked = check(`${next} format main = (next(1u8), next(255u64), next(2u8))`)
    expect(checked.definitions.map(({ name, type }) => `${name}: ${showType(type)}`)).toEqual([
      "next: U8",
      "next: U64",
      "main: (U8, U64, U8)",
    ])
    expect(decoders(checked).decode([]).value).toEqual([2, 256n, 3])
  })

  test("calls that double at each step are refused, and are no hang", () => {
    const steps = Array.from({ length: 40 }, (_, at) => `fn f${at + 1}(x) = f${at}(f${at}(x))`)
    expect(outcome(check(`fn f0(x) = x ${steps.join(" ")} format main = compute(f40(1))`))).toBe("too-many")
  })

  test("a hole in one is one hole, and its mask takes only what suits every call", () => {
    const { holes } = check("format f(format x) = map(x, n => n + ?step) format main = (f(u8), f(u16be))")
    expect(holes.map(({ name }) => name)).toEqual(["step"])
    const statuses = ["n * 2", "255", "256", "1u8"].map(
      (text) => statusOf(holeRecognizer(holes[0]!), text) === "valid",
    )
    expect(statuses).toEqual([true, true, false, false])
  })
})

test.each([
  ["map(u8, n => match n { m if m > 1 => 1, 0..=1 => 0 })", ["non-exhaustive"]],
  ["map(u8, n => match n { m if m > 1 => 1, _ => 0, 1 if n > 0 => 2 })", ["unreachable-arm"]],
  ["enum(u8, { A: 0..=9, B: 3 })", ["unreachable-arm"]],
  ["do { w <- u16be, h <- u16be, repeat_count(as_u32(w) * as_u32(h), u8) }", []],
  ["do { n <- u8, slice((n & 0xf) * 4, u8) }", []],
  ["do { n <- u8, slice(n * 4 - 20, u8) }", ["narrow-count"]],
])("%s  warns of  %j", (format, codes) => {
  expect(check(`format main = ${format}`).diagnostics.map(({ code }) => code)).toEqual(codes)
})

test.each([
  [
    "{ if <- u8, const <- u8, text = if + const, fn = [if][0], else = match if { _ => if -1 } }",
    "{if: U8, const: U8, text: U8, fn: U8, else: U8}",
  ],
  [
    "format if(n) = compute(n) format const = i8 format text = u8 format main = (if(true), const, text)",
    "(Bool, I8, U8)",
  ],
  ["format main = const\nformat const = fn\nformat fn = f32be format f32be = u8", "U8"],
  [
    "format bit_fields = u8 format enum(if) = compute(if[0]) format main = (bit_fields, enum([true]))",
    "(U8, Bool)",
  ],
  ["{ if <- u8, x <- if if > 1 { u8 } else { compute(if) } }", "{if: U8, x: U8}"],
])("a description's own names win: %s", (text, type) => expect(outcomeOf(text)).toBe(type))

test("a definition with the name of an added primitive keeps it when it is printed", () => {
  const text = "format text = u8\n\nformat main = (text, f32be)\n"
  expect(printModule(parseModule(text).module)).toBe(text)
})
