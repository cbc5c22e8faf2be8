import { setImmediate } from "node:timers/promises"
import { setFlagsFromString } from "node:v8"
import { runInNewContext } from "node:vm"
import { containsNamed, isIntegral, isNumeric, printType, substitute, withChildren } from "uvar/types"
import { expect, test } from "vitest"
import { matchPattern } from "../../src/targets/types/traverse.ts"
import { arenaSize } from "../../src/targets/types/type.ts"
import { typeOf } from "./fixtures.ts"

test("one type serves every language that has it", () => {
  const type = typeOf("rust", "HashMap<String, Vec<i32>>")
  expect(typeOf("kotlin", "Map<String, List<Int>>")).toBe(type)
  expect(type).toMatchObject({ kind: "map", size: 4, depth: 3 })
  expect([type, type.children, type.qualifiers].every(Object.isFrozen)).toBe(true)
})

test("a head tells constructors apart and ignores children", () => {
  const head = (text: string): string => typeOf("rust", text).head
  expect(head("Vec<i32>")).toBe(head("Vec<String>"))
  expect(new Set(["&T", "&mut T", "*const T", "(T,)", "(T, T)", "A<T>", "B<T>"].map(head)).size).toBe(7)
})

test("rebuilding a union puts it in normal form", () => {
  const union = typeOf("typescript", "string | number")
  expect(withChildren(union, union.children.toReversed())).toBe(union)
  expect(withChildren(union, [union, typeOf("typescript", "string")])).toBe(union)
})

test("substitution is simultaneous, and replaces only variables", () => {
  const read = (text: string) => typeOf("rust", text, ["K", "V", "N", "W"])
  const bindings = new Map(
    Object.entries({
      K: read("V"),
      V: read("Vec<K>"),
      N: read("[u8; 4]").children[1] ?? read("!"),
      X: read("u8"),
    }),
  )
  expect(printType("rust", substitute(read("fn(K, [V; N], W) -> X"), bindings))).toBe(
    "fn(V, [Vec<K>; 4], W) -> X",
  )
})

test("a pattern binds a repeated variable to one type", () => {
  const pattern = typeOf("python", "dict[T, list[T]]", ["T"])
  expect(matchPattern(pattern, typeOf("python", "dict[int, list[int]]"))).toEqual(
    new Map([["T", typeOf("python", "int")]]),
  )
  expect(matchPattern(pattern, typeOf("python", "dict[int, list[str]]"))).toBeUndefined()
})

test("containsNamed finds whole names at any depth", () => {
  const type = typeOf("typescript", "(a: { key: Box<UserId>[] }) => void")
  expect(["UserId", "Box", "User", "key"].map((name) => containsNamed(type, name))).toEqual([
    true,
    true,
    false,
    false,
  ])
})

test("numbers are told from characters and booleans", () => {
  const types = ["u7", "usize", "comptime_int", "f32", "bool", "[]u8"].map((text) => typeOf("zig", text))
  expect(types.map(isIntegral)).toEqual([true, true, true, false, false, false])
  expect(types.map(isNumeric)).toEqual([true, true, true, true, false, false])
  expect(isNumeric(typeOf("java", "char"))).toBe(false)
})

test("the arena lets go of types that nobody holds, and keeps the others", async () => {
  setFlagsFromString("--expose-gc")
  const collect = runInNewContext("gc") as () => void
  const held = typeOf("java", "List<Held>")
  const before = arenaSize()
  for (let count = 0; count < 5000; count++) typeOf("java", `List<Dropped${count}>`)
  expect(arenaSize()).toBe(before + 10_000)
  for (let round = 0; round < 100 && arenaSize() > before + 100; round++) {
    await setImmediate()
    collect()
  }
  expect(arenaSize()).toBeLessThanOrEqual(before + 100)
  expect(typeOf("java", "List<Held>")).toBe(held)
})
