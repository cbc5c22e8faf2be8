import fc from "fast-check"
import { check, showType } from "uvar"
import { describe, expect, test } from "vitest"
import { outcomeOf } from "./support.ts"

const cases: Record<string, [text: string, outcome: string][]> = {
  "`!`": [
    ["fail", "!"],
    ["byte([])", "!"],
    ["union()", "!"],
    ["(u8, fail)", "(U8, !)"],
    ["union(fail, pos)", "U64"],
    ["union(fail, #A(u8), #B(fail))", "<A: U8>"],
    ["#B(fail)", "<>"],
    ["format no = fail format main = (union(no, u8), union(no, u16be), no)", "(U8, U16, !)"],
    ["format a = (union(b, u8), union(b, u16be)) format b = c format c = fail format main = a", "(U8, U16)"],
    ["format f(x) = union(fail, compute(x)) format main = f(1u8)", "U8"],
    ["format f(x) = union(fail, compute(x)) format main = union(u16be, f(1u8))", "type-mismatch"],
    ["format f = union(fail, ?h) format main = (union(f, u8), union(f, u16be))", "type-mismatch"],
  ],
  integers: [
    ["compute((1, -1, 4294967296, -2147483649))", "(U32, I32, U64, I64)"],
    ["compute((255u8, -128i8, 18446744073709551615u64))", "(U8, I8, U64)"],
    ["compute(4294967296u32)", "literal-range"],
    ["compute(-1u8)", "literal-range"],
    ["compute(1i16 * 2 < -3)", "Bool"],
    ["compute(1u8 + 1u16)", "type-mismatch"],
    ["compute(true < false)", "type-mismatch"],
    ["repeat_count(-1, u8)", "literal-range"],
    ["do { p <- pos, slice(p, compute(p)) }", "U64"],
    ["dynamic(h, huffman([1]), apply(h))", "U16"],
    ["do { n = 1, dynamic(h, huffman([n]), slice(n, compute(n))) }", "U8"],
    ["map(u8, x => numeric(bin_op(add, x, 1i8, i32)))", "I32"],
    ["compute(numeric(1u8 + 1i8))", "type-mismatch"],
    ["do { n = 1, m = numeric(cast(n, i16)), compute((n, m)) }", "(I16, I16)"],
    ["(i8, i16le, u32le, i64be)", "(I8, I16, U32, I64)"],
  ],
  records: [
    ["union({ b <- u8, a <- u8 }, { a <- u8, b <- u8 })", "{b: U8, a: U8}"],
    ["format f(p: {a: U8, b: U8}) = compute(p) format main = f({b: 1, a: 2})", "{b: U8, a: U8}"],
    ["compute({a: 1, b: a})", "unknown-name"],
    ["{ let n <- u8, _ <- u8, let m = n + 1, twice = m * 2 }", "{twice: U8}"],
    ["format f(p) = where(compute(p), q => q.y && q.x > 1u8)", "{x: U8, y: Bool}"],
    ["{ __proto__ <- u8, constructor = __proto__ }", "{__proto__: U8, constructor: U8}"],
    ["compute(toString)", "unknown-name"],
  ],
  variants: [
    ["format a = #A(u8) format main = (a, union(a, #B))", "(<A: U8 | B: ()>, <A: U8 | B: ()>)"],
    ["map(#A(u8), v => match v { #A(x) => v, #B(y) => v })", "<A: U8>"],
    ["compute((#B: <A: ()>))", "missing-label"],
    ["compute((#A(1): <B: () | A: U8>))", "<A: U8 | B: ()>"],
  ],
  definitions: [
    ["format main = later(1) format later(n) = repeat_count(n, u8)", "[U8]"],
    ["format f = compute(x) format main = let(x, 1, f)", "unknown-name"],
    ["format id(x) = compute(x) format main = (id(1u8), id(true))", "type-mismatch"],
    ["format slice = u16be format main = slice", "U16"],
    [
      "format f(view v) = with_view(offset(v, 2), read_array(3, u16le)) format main = let_view(s, f(view s))",
      "[U16]",
    ],
    ["hole(``)", "syntax"],
    ["let_view(v, compute(v))", "unknown-name"],
  ],
  recursion: [
    ["format list = { n <- u8, rest <- maybe(n > 0, list) }", "{n: U8, rest: Option<list>}"],
    ["format b = #B(repeat(a)) format a = (u8, b)", "(U8, b)"],
    ["format tree = repeat(tree) format main = (tree,)", "([tree],)"],
    ["format skip = union(u8, monad_seq(u8, skip)) format main = (skip,)", "(U8,)"],
    ["format f(x) = union(u8, f([x]))", "infinite-type"],
  ],
  "functions on sequences": [
    ["compute(left_fold((sum, x) => sum + x, 0, [1u16]))", "U16"],
    ["compute(left_fold(p => p.0, [], [true], [I8]))", "[I8]"],
    ["compute(flat_map_accum((n, x) => (n + 1, [(n, x)]), 0u8, [true]))", "[(U8, Bool)]"],
    ["compute(flat_map_list((out, x) => [seq_length(out)], [true]))", "[U32]"],
    ["compute(find_by_key(true, r => r.id, 3, [{id: 1u8}]))", "Option<{id: U8}>"],
    ["accum_until((n, items) => n > 9, (n, x) => n + x, 0, u8)", "(U8, [U8])"],
    ["for_each(enum_from_to(0, 3), i, compute(sub_seq(dup(i, 'a'), 0u8, 1u64)))", "[[Char]]"],
    ["enforce(permit(phantom(u8), none))", "type-mismatch"],
  ],
  "one mistake gives one diagnostic": [
    ["compute([true, 1u8, 2u8, 3u8])", "type-mismatch"],
    ["compute([1u8, true, ()])", "type-mismatch type-mismatch"],
    ["do { n <- u8, maybe(n + n * n, u8) }", "type-mismatch"],
    ["{ a = absent.x[0], b = seq_length(a.c) }", "unknown-name"],
    ["format f(x) = compute(x) format main = f(1, [])", "argument-count"],
    ["format f(x) = compute(x) format main = f(1 +)", "syntax"],
    ["do { n <- u8, compute((n + true, n + false)) }", "type-mismatch type-mismatch"],
  ],
}

describe.each(Object.entries(cases))("%s", (_, rows) => {
  test.each(rows)("%s  is  %s", (text, expected) => expect(outcomeOf(text)).toBe(expected))
})

test("the order of definitions changes neither verdict nor types", () => {
  const names = ["a", "b", "c", "d"]
  const leaf = fc.constantFrom(...names, ...names, "fail", "fail", "u8", "u16be", "pos", "#A(u8)", "#B(fail)")
  const body = fc.oneof(
    leaf,
    fc.tuple(leaf, leaf).map(([x, y]) => `union(${x}, ${y})`),
    fc.tuple(leaf, leaf).map(([x, y]) => `monad_seq(${x}, (${y},))`),
  )
  const lines = fc.tuple(...names.map((name) => body.map((text) => `format ${name} = ${text}`)))
  const typesIn = (order: readonly string[]): unknown => {
    const { ok, definitions } = check(order.join("\n"))
    // Recursive definitions of one type lend it the first of their names.
    return (
      ok &&
      definitions.map(({ name, type }) => `${name}: ${showType(type).replace(/\b[a-d]\b/g, "self")}`).sort()
    )
  }
  fc.assert(
    fc.property(lines, (order) => {
      expect(typesIn(order.toReversed())).toEqual(typesIn(order))
    }),
    { numRuns: 1500 },
  )
})

test("a match is reported incomplete, or an arm unreachable, exactly when trying every value says so", () => {
  type Test = readonly [text: string, matches: (value: never) => boolean]
  const flags: Test[] = [
    ["_", () => true],
    ["true", (v) => v],
    ["false", (v) => !v],
  ]
  const ranges = [
    [0, 0],
    [0, 99],
    [50, 255],
    [100, 255],
    [1, 49],
  ] as const
  const options: Test[] = [
    ["_", () => true],
    ["none", (v) => v === undefined],
    ...ranges.map(([min, max]): Test => [`some(${min}..=${max})`, (v) => v >= min && v <= max]),
  ]
  const values = [true, false].flatMap((flag) =>
    [undefined, ...Array(256).keys()].map((n) => [flag, n] as [never, never]),
  )
  const arm = fc.tuple(fc.constantFrom(...flags), fc.constantFrom(...options))
  fc.assert(
    fc.property(fc.array(arm, { minLength: 1, maxLength: 6 }), (arms) => {
      const taken = new Set(values.map(([flag, n]) => arms.findIndex(([x, y]) => x[1](flag) && y[1](n))))
      const text = `format f(v: (Bool, Option<U8>)) = match v { ${arms.map(([x, y]) => `(${x[0]}, ${y[0]}) => u8`).join(", ")} }`
      expect(check(text).diagnostics.map(({ code }) => code)).toEqual([
        ...(taken.has(-1) ? ["non-exhaustive"] : []),
        ...arms.flatMap((_, at) => (taken.has(at) ? [] : ["unreachable-arm"])),
      ])
    }),
    { numRuns: 300 },
  )
})
