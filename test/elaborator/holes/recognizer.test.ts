import { check, fillHole, holeRecognizer, suggestFillings } from "uvar"
import { builtinLanguage, child, elemSets, extend, primitive } from "uvar/language"
import { statusOf } from "uvar/mask"
import { describe, expect, test } from "vitest"
import { advance } from "../../../src/mask/recognizer.ts"
import { CONTEXTS, errorsWith, holeIn, holeOf } from "./support.ts"

const USES = "sum = it.a + 1, rest = (it.b, it.c, it.d, it.e, it.f, it.g, it.h)"

describe("statuses", () => {
  test.each([
    ["it = (?h: U8)", "255", "valid"],
    ["it = (?h: U8)", "256", "invalid"],
    ["it = (?h: U8)", "0xff", "valid"],
    ["it = (?h: U8)", "0x100", "invalid"],
    ["it = (?h: U8)", "1u1", "invalid"],
    ["it = (?h: U8)", "counter", "invalid"],
    ["it = (?h: U8)", "count +", "partial"],
    ["it = (?h: U8)", "count <", "partial"],
    ["it = (?h: U8)", "count <=", "invalid"],
    ["it = (?h: U8)", "as_u8(counter) + pair.0 * dup[3]", "valid"],
    ["it = (?h: U8)", "u16be((count, 1))", "invalid"],
    ["it = (?h: U8)", `count${" ".repeat(100)}`, "valid"],
    ["it = (?h: U8)", `count${" ".repeat(101)}`, "invalid"],
    ["it = (?h: U8)", "count // twice\n  * 2", "valid"],
    ["it = (?h: U8)", "match extra { some(n) => as_u8(n), none => count }", "valid"],
    ["it = (?h: U8)", "match extra { some(n) => 1, none => n ", "invalid"],
    ["it = (?h: U8)", "left_fold((sum, next) => sum + next, 0, dup)", "valid"],
    ["it = (?h: U8)", "left_fold((sum, p) => sum + p.x, 0, points)", "invalid"],
    ["it <- ?h", "{ n <- u16be, data <- repeat_count(n, u8), last = data[n - 1] }", "valid"],
    ["it <- ?h", "{ n <- u8, n <-", "invalid"],
    ["it <- ?h", "{ count <- point, y = count.x }", "valid"],
    ["it <- ?h", "{ count <- point, y = count +", "invalid"],
    ["it <- ?h", 'do { let n = count, _ <- "\\x1f", repeat_count(n, tree) }', "valid"],
    ["it <- ?h", "byte(![0, 'a'..='z'])", "valid"],
    ["it <- ?h", "byte([9..=256", "invalid"],
    ["it <- ?h", "300", "invalid"],
    ["it = (?h: [U8])", "{ size: [] }.size", "valid"],
    ["it = (?h: Option<U8>)", "{ size: some(1) }.size", "valid"],
    [`it <- ?h, ${USES}`, "bit_fields { a: 1, b: 9, c: 2, d: 3, e: 4, f: 5, g: 6, h: 2 }", "valid"],
    [`it <- ?h, ${USES}`, "if flag { a <- u8 } else", "invalid"],
    [`it <- ?h, ${USES}`, "if flag", "partial"],
    ['it = ?h == "ab"', "dup", "valid"],
    ['it = ?h == "ab"', "(count, 2)", "valid"],
    ['it = ?h == "ab"', "flag +", "invalid"],
    ['it = match ?h { "ab" => 1, _ => 2 }', "sub_seq(dup, 0, 2)", "valid"],
    ['name <- text(repeat(u8), utf8), it = ?h == "ab"', "name", "valid"],
    ["it = ?h == 'a'", "count", "valid"],
    ["it = ?h == 'a'", "as_char(count)", "valid"],
    ["it <- ?h", "compute(left_fold(x => x.0, [1], [true]))", "valid"],
    ["it <- ?h", "accum_until(x => true, x => x.1, 1u16, u16be, U16)", "valid"],
    ["it <- union(point, ?h)", "{ y <- u16be, x = 1 }", "valid"],
    ["it <- union(point, ?h)", "{ y <- u16be, z <-", "invalid"],
    ["it = (?h: I8)", "-128", "valid"],
    ["it = (?h: I8)", "-129", "invalid"],
    ["it = (?h: I8)", "numeric(cast(count - 1, i8, bitwise))", "valid"],
    ["it = (?h: Bool)", "1 < 2 <", "partial"],
    ["it = (?h: Bool)", "1 < 2 < ", "invalid"],
    ["it = (?h: Bool)", "small == 1u8 && small == 1u8", "valid"],
    ["it = (?h: Bool)", "small == 1u8 && small == 1u1", "invalid"],
    ["it <- slice(?h, u8)", "seq_length([none])", "invalid"],
    ["it <- slice(?h, u8)", "seq_length([none, some(1)])", "valid"],
    ["it = ?h[0]", "([count, count])", "valid"],
    ["it = [points[0], ?h]", "{y: 1, x: 2}", "valid"],
    ["it = [points[0], ?h]", "{y: 1, y:", "invalid"],
    ["it = [shape, ?h]", "#Square(true)", "valid"],
    ["it = [shape, ?h]", "#Line(t", "partial"],
    ["it = [shape, ?h]", "#Line(true", "invalid"],
    ["it = (?h: <On: U8 | Off: ()>)", "#Ov", "invalid"],
    ["it = [root, ?h]", "#Node((root, #Leaf(count)))", "valid"],
    ["it = ?h", "[shape, #Self(shape)]", "invalid"],
    ["it <- union(point, ?h)", "slice(count, point)", "valid"],
    ["it <- union(point, ?h)", "tree", "invalid"],
    ["it = match extra { ?h => 1, _ => 2 }", "some(65535)", "valid"],
    ["it = match extra { ?h => 1, _ => 2 }", "some(65536", "invalid"],
  ])("in %s, %j is %s", (context, text, status) => {
    expect(statusOf(holeRecognizer(holeIn(context)), text)).toBe(status)
  })

  test("nothing is suggested for a goal that nothing in scope can make", () => {
    expect(suggestFillings(holeIn("it = (?h: View)"))).toEqual([])
  })

  test("a binding of unknown type never blocks, and the mask is not exact", () => {
    const hole = check("format main = { a <- ?f, b <- repeat_count(?h, u8) }").holes[1]!
    const recognizer = holeRecognizer(hole)
    expect(recognizer.exact).toBe(false)
    for (const text of ["a", "a.size + 1", "a[0].items.1", "seq_length(a)"])
      expect(statusOf(recognizer, text)).toBe("valid")
  })

  test("an index past the small numbers is typed as itself", () => {
    const recognizer = holeRecognizer(holeOf(`format main = { t <- "${"a".repeat(70)}", it = ?h + 1u8 }`))
    const statuses = ["0)", "69)", "70"].map((end) => statusOf(recognizer, `tuple_proj(t, ${end}`))
    expect(statuses).toEqual(["valid", "valid", "invalid"])
  })

  test("nesting past the limit can still be finished", () => {
    const hole = holeIn("it = (?h: U8)")
    const opened = "(".repeat(201)
    const state = advance(holeRecognizer(hole).start, Buffer.from(opened))!
    expect(state.step("(".charCodeAt(0))).toBeUndefined()
    expect(errorsWith(hole, opened + Buffer.from(state.completion()!).toString())).toEqual([])
  })

  test("an added primitive and its operator appear, with no more than their declaration", () => {
    const power = primitive({
      sort: "expr",
      tag: "Power",
      doc: "A power.",
      children: [child.expr("base"), child.expr("exponent")],
      operators: [{ symbol: "**", precedence: 8.5, associativity: "right" }],
      rule(t, self, base, exponent) {
        t.equiv(self, base)
        t.elem(base, elemSets.integer)
        t.elem(exponent, elemSets.short)
      },
    })
    const source = "format main = { n <- u32be, it = n + ?h }"
    const extended = holeRecognizer(
      check(source, { language: extend(builtinLanguage, { primitives: [power] }) }).holes[0]!,
    )
    expect(["power(n, 2)", "n ** 2 ** 3u8", "n ** n "].map((text) => statusOf(extended, text))).toEqual([
      "valid",
      "valid",
      "invalid",
    ])
    expect(statusOf(holeRecognizer(holeOf(source)), "pow")).toBe("invalid")
  })
})

describe("filling", () => {
  test.each(CONTEXTS)("every suggestion for %s checks", (context) => {
    const hole = holeIn(context)
    const suggestions = suggestFillings(hole)
    expect(suggestions).not.toEqual([])
    for (const text of suggestions) expect(errorsWith(hole, text), text).toEqual([])
  })

  test("suggestions that use a binding come first, shortest first", () => {
    const hole = holeOf(
      "format main = { size <- u32be, all <- repeat({ x <- u16be }), n <- u16be, it = n + ?h }",
    )
    expect(suggestFillings(hole, 3)).toEqual(["n", "all[0].x", "seq_length(all)"])
  })

  test("a filling beside an operator gets parentheses", () => {
    expect(fillHole(holeOf("format main = compute(2 * ?h)"), " 1 + 1")).toBe(
      "format main = compute(2 * (1 + 1))",
    )
    expect(fillHole(holeOf("format main = compute(as_u8(?h))"), "1 + 1")).toBe(
      "format main = compute(as_u8(1 + 1))",
    )
  })

  test("a filling that is annotated gets parentheses before an annotation", () => {
    const hole = holeOf("format main = compute((?h: _))")
    expect(["1: U8", "{a: ':'}"].map((text) => fillHole(hole, text))).toEqual([
      "format main = compute(((1: U8): _))",
      "format main = compute(({a: ':'}: _))",
    ])
  })
})

test("a goal that pairs itself sixty times is met by a binding or its parts, and by no literal", () => {
  const pairs = Array.from({ length: 60 }, (_, at) => `format d${at + 1} = (d${at}, d${at})`)
  const holeWith = (main: string) => holeOf(["format d0 = u8", ...pairs, `format main = ${main}`].join("\n"))
  expect(suggestFillings(holeWith("[d60, ?h]"), 1)).toEqual(["d60"])
  const hole = holeWith("{ x <- d60, y = [x, ?h] }")
  expect(suggestFillings(hole, 1)).toEqual(["x"])
  expect(statusOf(holeRecognizer(hole), "(x.1, x.0)")).toBe("valid")
})

test("a hole in a generic definition takes its parameter, where one call adds cases to the result", () => {
  const hole = holeOf(`format sized(format contents) = do { size <- u8, ?h }
    format main = (sized(u8), union(#A(u8), sized(#B(u16be))))`)
  expect(statusOf(holeRecognizer(hole), "slice(size, contents)")).toBe("valid")
  expect(errorsWith(hole, "slice(size, contents)")).toEqual([])
})
