import * as Result from "effect/Result"
import { check } from "uvar"
import { expect, test } from "vitest"
import { interpretLocating } from "../../../formats/codegen/extents.ts"

/** The bytes of the part at a dotted path, as `start-end`. */
function extentAt(format: string, bytes: readonly number[], path: string): string | undefined {
  const decode = Result.getOrThrow(interpretLocating(check(`format main = ${format}`)))
  const { value, extentOf } = decode(Uint8Array.from(bytes))
  const keys = path.split(".").map((key) => (/^\d+$/.test(key) ? Number(key) : key))
  const holder = keys.slice(0, -1).reduce((outer, key) => Reflect.get(outer, key), value as object)
  expect(holder).toHaveProperty([keys.at(-1)!])
  const extent = extentOf(holder, keys.at(-1)!)
  return extent && `${extent.start}-${extent.end}`
}

test.each<[string, number[], Record<string, string | undefined>]>([
  ['{ _ <- "A", a <- u8, b <- u16be, c = a }', [65, 7, 0, 7], { a: "1-2", b: "2-4", c: undefined }],
  ["{ n <- u8, xs <- repeat_count(n, u16be) }", [2, 0, 0, 0, 0], { xs: "1-5", "xs.0": "1-3", "xs.1": "3-5" }],
  ["repeat({ a <- u8, b <- u8 })", [1, 1, 1, 1], { 1: "2-4", "1.b": "3-4" }],
  ["(u16be, u8, u16be)", [0, 0, 0, 0, 0], { 0: "0-2", 1: "2-3", 2: "3-5" }],
  ["do { a <- u8, b <- u8, c <- u8, compute((a, c)) }", [1, 2, 2], { 1: undefined }],
  ["do { _ <- u8, r <- { a <- u8 }, _ <- u8, compute(r) }", [1, 2, 3], { a: "1-2" }],
  ["{ a <- peek(u16be), b <- u8, c <- u8 }", [1, 2], { a: "0-2", b: "0-1" }],
  ["{ a <- with_relative_offset(0, 2, u8), b <- repeat(u8) }", [1, 2, 3], { a: "2-3", b: "0-3" }],
  ["{ s <- slice(3, { a <- u8 }), b <- u8 }", [1, 2, 3, 4], { s: "0-3", "s.a": "0-1", b: "3-4" }],
  ["bits({ a <- repeat_count(7, u8), b <- repeat_count(2, u8) })", [1, 2], { a: "0-1", b: "0-2" }],
  [
    "{ r <- repeat(u8), d <- decode_bytes(r, { a <- u8 }) }",
    [1],
    { r: "0-1", d: undefined, "d.a": undefined },
  ],
  ["union_nondet({ a <- u8, _ <- 9 }, { _ <- u8, a <- u8 })", [1, 1], { a: "1-2" }],
  ["{ xs <- repeat((1, u16be)), end <- (1, 2, 3) }", [1, 0, 0, 1, 2, 3], { xs: "0-3", end: "3-6" }],
])("the parts of %s have their own bytes", (format, bytes, extents) => {
  const found = Object.keys(extents).map((path) => [path, extentAt(format, bytes, path)])
  expect(Object.fromEntries(found)).toStrictEqual(extents)
})
