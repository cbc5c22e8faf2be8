import { readFileSync } from "node:fs"
import * as Result from "effect/Result"
import { call, defineExtension, type Progress } from "uvar/codegen"
import { baseTypes, builtinLanguage, child, elemSets, extend, primitive } from "uvar/language"
import { describe, expect, test } from "vitest"
import { cases, versionsOf } from "./formats.ts"
import { attempt, be, bytes, decode, Dice, fill, le, named } from "./support.ts"

const dice = new Dice(1)
const textsOf = (...args: Parameters<typeof fill>): string[] => fill(...args).fillings.map(({ text }) => text)
const errorOf = (...args: Parameters<typeof fill>) => Result.getOrThrow(Result.flip(attempt(...args)))[0]!

const COUNTED = "format main = { n <- u8, data <- repeat_count(?count, u8) }"
const counted = (n: number, length = n): Uint8Array => bytes(n, dice.noise(length))

test.each(Object.entries(cases))("%s: the fillings read other files as the description does", (_, each) => {
  const own = new Dice(0)
  const files = own.times(18, () => bytes(each.write(own)))
  const { whole, holed } = versionsOf(each)
  const { text } = fill(holed, files.slice(0, 6))
  for (const file of files) {
    expect(decode(whole, file)).toBeTypeOf("object")
    expect(decode(text, file)).toEqual(decode(whole, file))
  }
})

test("PNG's palette is `length / 3`, and the hole that no sample reaches is left", () => {
  const read = (path: string): Buffer => readFileSync(`${import.meta.dirname}/../../../examples/${path}`)
  const source = String(read("png.uvar"))
  const found = fill(
    source,
    ["checks", "rainbow", "fade"].map((name) => read(`samples/${name}.png`)),
  )
  expect(found).toMatchObject({
    text: source.replace("?entries", "length / 3"),
    alternatives: [],
    unreached: ["valid_day"],
  })
  expect(found.diagnostics.map(({ code }) => code)).toEqual(["unreached-hole"])
})

describe("several answers", () => {
  test("a binding comes before a constant that happens to fit, which is shown", () => {
    const found = fill(COUNTED, [counted(3), counted(3)])
    expect(found.fillings).toEqual([{ name: "count", text: "n" }])
    expect(found.alternatives).toEqual([[{ name: "count", text: "3" }]])
    expect(found.diagnostics[0]!.message).toBe("the samples leave several answers for `?count`: `n`, `3`")
  })

  test("a constant is the answer where the bindings vary and the hole does not", () =>
    expect(textsOf(COUNTED, [counted(3, 37), counted(200, 37), counted(11, 37)])).toEqual(["37"]))

  test("two fields that the samples do not tell apart are both shown, until one does", () => {
    const source = "format main = { a <- u8, b <- u8, data <- repeat_count(?count, u8) }"
    const equal = [bytes(2, counted(2)), bytes(5, counted(5)), bytes(9, counted(9))]
    expect(fill(source, equal)).toMatchObject({ fillings: [{ text: "b" }], alternatives: [[{ text: "a" }]] })
    expect(fill(source, [...equal, bytes(4, counted(1, 4))])).toMatchObject({
      fillings: [{ text: "a" }],
      alternatives: [],
    })
  })

  test("an answer that differs in two holes is shown as one", () => {
    const source = "format main = { a <- u8, b <- u8, x <- repeat_count(?x, u8), y <- repeat_count(?y, u8) }"
    const found = fill(
      source,
      [
        [2, 7],
        [5, 1],
        [9, 13],
        [0, 4],
      ].map(([a, b]) => bytes(a!, counted(b!, a! + b!))),
    )
    const answers = [found.fillings, ...found.alternatives].map((each) => each.map(({ text }) => text).join())
    expect(answers.slice(0, 2).sort()).toEqual(["a,b", "b,a"])
  })
})

test("a sample that alone calls for an involved filling is named", () => {
  const { diagnostics } = fill(COUNTED, [counted(2), counted(3), counted(5), counted(8, 9)])
  expect(diagnostics.find(({ code }) => code === "odd-sample")!.message).toMatch(
    /simpler `\?count = n`, but then good3.bin fails at byte 9/,
  )
})

describe("files to reject", () => {
  test("give a test its bounds", () => {
    const rejects = named(
      [0, 32, 77, 200].map((day) => bytes(day)),
      "bad",
    )
    const source = "format main = where(u8, day => ?valid)"
    expect(
      textsOf(
        source,
        [1, 15, 31].map((day) => bytes(day)),
        { rejects },
      ),
    ).toEqual(["day != 0 && day < 32"])
  })

  test("decide between two counts", () => {
    const source = "format main = { a <- u8, b <- u8, data <- repeat_count(?count, u8) }"
    const rejects = named([bytes(4, counted(1))], "bad")
    expect(textsOf(source, [bytes(2, counted(2)), bytes(5, counted(5))], { rejects })).toEqual(["a"])
  })

  test("are shared among tests", () => {
    const source = "format main = { kind <- where(u8, k => ?kind), size <- where(u8, s => ?size) }"
    const rejects = named([bytes(8, 3), bytes(9, 5), bytes(7, 64), bytes(7, 99)], "bad")
    const { text } = fill(source, [bytes(7, 3), bytes(7, 63), bytes(7, 0), bytes(7, 5)], { rejects })
    expect([bytes(7, 40), bytes(10, 3), bytes(7, 200)].map((file) => decode(text, file))).toEqual([
      { kind: 7, size: 40 },
      "mismatch",
      "mismatch",
    ])
  })
})

describe("expected values", () => {
  const stating = (...files: [Uint8Array, unknown][]) => ({
    samples: files.map(([each, expected], at) => ({ name: `good${at}.bin`, bytes: each, expected })),
  })

  test("decide a byte order and a sign", () =>
    expect(
      textsOf(
        "format main = { a <- ?a, b <- ?b }",
        [],
        stating([bytes(le(2, 640), 255, 254), { a: "640", b: -2 }]),
      ),
    ).toEqual(["u16le", "i16be"]))

  test("decide a computed field, by a path", () => {
    const source = "format main = { items <- [{ w <- u32be, h <- u32be, area = ?area }] }"
    const files = [
      [3, 5],
      [70, 11],
      [2, 900],
    ].map(([w, h]): [Uint8Array, unknown] => [
      bytes(be(4, w!), be(4, h!)),
      { "items[0].area": w! * h! + 1000 },
    ])
    expect(textsOf(source, [], stating(...files))).toEqual(["w * h + 1000"])
  })

  test("that cannot hold are named", () =>
    expect(errorOf(COUNTED, [], stating([counted(2), { m: 2 }])).message).toMatch(
      /good0.bin .* in m: expected 2, but found no such part/,
    ))
})

describe("when nothing fits", () => {
  test("a sample that fails before any hole is named, with the place", () =>
    expect(
      errorOf('format main = { _ <- "AB", rest <- ?rest }', [bytes("ABc"), bytes("AXcd")]),
    ).toMatchObject({
      code: "no-filling",
      message:
        'nothing fits the samples: good1.bin fails at byte 0: expected "AB", whatever the holes are filled with',
    }))

  test("a byte that no count explains is named, though a decoder would pass over it", () => {
    const source = "format main = { size <- u8, body <- slice(size, repeat_count(?count, u24be)) }"
    expect(errorOf(source, [counted(6), counted(7)]).message).toMatch(
      /good1.bin .* at byte 7, in body: expected the end of the slice, but it has 1 more byte/,
    )
  })

  test("two samples that contradict each other are both named", () =>
    expect(errorOf(COUNTED, [counted(3), counted(5), counted(3, 4)]).message).toMatch(
      /good0.bin needs 3 at byte 1, and good2.bin needs 4 at byte 1/,
    ))

  test("a file to reject that is a sample too is named", () => {
    const files = [counted(3), counted(5), counted(9)]
    const { message } = errorOf(COUNTED, files, { rejects: named([files[1]!], "bad") })
    expect(message).toMatch(/bad0.bin .*good1.bin/)
  })

  test("the one sample that spoils a format is named, with what the others fit", () => {
    const source = "format main = { n <- ?count, data <- repeat_count(n, u8) }"
    const files = [3, 9, 20].map((n) => bytes(le(2, n), dice.noise(n)))
    expect(errorOf(source, [...files, bytes(le(2, 5), 1, 2, 3)]).message).toMatch(
      /the other files fit `\?count = u16le`, but then good3.bin fails at byte 2, in data/,
    )
  })

  test("the search stops at its limit", () => {
    const files = dice.times(12, (n) => counted(n, dice.between(0, 200)))
    expect(errorOf(COUNTED, files, { maxSteps: 1e6 })).toMatchObject({
      code: "limit",
      message: expect.stringContaining("in 1000000 steps"),
    })
  })

  test("an error in the description is given as it is", () =>
    expect(errorOf("format main = nope", []).code).toBe("unknown-name"))
})

test("a search reports its progress, and repeats exactly", () => {
  const files = [1, 4, 9, 30].map((n) => counted(n, 7 * n + 19))
  const reports: Progress[] = []
  const found = fill(COUNTED, files, { onProgress: (progress) => reports.push(progress), maxSteps: 5e7 })
  expect(found.fillings[0]!.text).toBe("as_u32(n) * 7 + 19")
  expect(reports[0]).toMatchObject({ hole: "count", maxSteps: 5e7 })
  expect(fill(COUNTED, files, { maxSteps: 5e7 })).toMatchObject({ text: found.text, steps: found.steps })
})

test("the samples judge what is proposed", () => {
  const files = [1, 2, 5, 9].map((n) => counted(n, n * n * n + n + 2))
  const cubic = "as_u32(n) * (as_u32(n) * as_u32(n) + 1) + 2"
  const proposing = (...texts: string[]) => ({ proposals: texts.map((text) => ({ name: "count", text })) })
  expect(textsOf(COUNTED, files, proposing("n", "true", ")(", cubic))).toEqual([cubic])
  expect(textsOf(COUNTED, [counted(2), counted(7)], proposing("n + 1"))).toEqual(["n"])
})

test("two holes of one name are filled apart, and one in an imported file is not", () => {
  const source =
    'import "lib"\nformat main = { a <- u8, x <- repeat_count(?n, u8), _ <- "!", b <- u8, y <- repeat_count(?n, u16be) }'
  const resolve = () => ({ name: "lib", text: "format unused = ?n" })
  const files = [
    [1, 2],
    [4, 1],
    [2, 6],
  ].map(([a, b]) => bytes(counted(a!), "!", counted(b!, 2 * b!)))
  expect(textsOf(source, files, { resolve })).toEqual(["a", "b"])
})

describe("what the file and extensions add takes part:", () => {
  const squares = [2, 3, 7, 12, 20]

  test("a function and a constant", () => {
    const source = `fn scrambled(x: U8) = (as_u32(x) * 37 + 11) % 101\nconst HEADER = 5\n${COUNTED}`
    expect(
      textsOf(
        source,
        squares.map((n) => counted(n, ((n * 37 + 11) % 101) + 5)),
      ),
    ).toEqual(["HEADER + scrambled(n)"])
  })

  const ones = primitive({
    sort: "expr",
    tag: "Ones",
    doc: "How many bits of a `U8` are set.",
    children: [child.expr("value")],
    rule(t, self, value) {
      t.equiv(self, baseTypes.U32)
      t.equiv(value, baseTypes.U8)
    },
  })
  const digit = primitive({
    sort: "expr",
    tag: "Digits",
    doc: "The sum of a number's digits in a base.",
    children: [child.expr("value"), child.natural("base")],
    rule(t, self, value) {
      t.equiv(self, baseTypes.U32)
      t.elem(value, elemSets.short)
    },
  })
  const tally = primitive({
    sort: "format",
    tag: "Tally",
    doc: "Ones up to a zero.",
    children: [],
    rule: (t, self) => t.equiv(self, baseTypes.U32),
  })
  const digitsOf = (value: number, base: number): number =>
    base < 2 || value === 0 ? 0 : (value % base) + digitsOf(Math.floor(value / base), base)
  const extension = defineExtension({
    primitives: [ones, digit, tally],
    meanings: {
      expr: {
        Ones: ({ value }) => call("digits", value, 2),
        Digits: ({ value, base }) => call("digits", value, base),
      },
      format: { Tally: () => call("tally") },
    },
    helpers: {
      digits: (_input, value: number, base: number) => digitsOf(value, base),
      tally(input) {
        let count = 0
        while (input.data.getUint8(input.take(1)) === 1) count++
        return count
      },
    },
  })
  const options = { language: extend(builtinLanguage, extension), extensions: [extension] } as never
  const masks = [1, 7, 0x55, 0xfe, 0x90, 0x3d]

  test("an Expr", () =>
    expect(
      textsOf(
        COUNTED,
        masks.map((n) => counted(n, 6 * digitsOf(n, 2))),
        options,
      ),
    ).toEqual(["ones(n) * 6"]))

  test("an Expr with a datum", () =>
    expect(
      textsOf(
        COUNTED,
        masks.map((n) => counted(n, digitsOf(n, 7))),
        options,
      ),
    ).toEqual(["digits(n, 7)"]))

  test("a Format", () => {
    const files = [2, 5].map((n) =>
      bytes(
        dice.times(n, () => 1),
        0,
        dice.noise(n),
      ),
    )
    expect(textsOf("format main = { n <- ?n, data <- repeat_count(n, u8) }", files, options)).toEqual([
      "tally",
    ])
  })
})
