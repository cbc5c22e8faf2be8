import * as Result from "effect/Result"
import { declareLibrary, expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import type { Language, TypeDeclaration } from "uvar/types"
import { expect, test } from "vitest"

/** Whether a text is valid, with `it` bound to the first of the declared types. */
function takes(
  language: Language,
  types: Record<string, TypeDeclaration>,
  goal: string,
  text: string,
): boolean {
  const declarations = Result.getOrThrow(declareLibrary(language, { types }))
  const bindings = { it: Object.keys(types)[0]! }
  return statusOf(expressionRecognizer({ language, goal, bindings, declarations }), text) === "valid"
}

test.each(["Item", "Number", "Text"])("a C++ type may be called %s", (name) => {
  const types = { [name]: { fields: { size: "int" } } }
  expect(takes("cpp", types, "bool", 'it.size + 1 == std::string("a").compare("b")')).toBe(true)
  expect(takes("cpp", types, "int", "it + it")).toBe(false)
})

test("a C++ template may be called what a member of every JavaScript object is", () => {
  const types = { Boxed: { alias: "valueOf<int>" }, valueOf: { parameters: ["T"], fields: { held: "T" } } }
  expect(takes("cpp", types, "valueOf<int>", "it")).toBe(true)
})

test.each<[Language, Record<string, TypeDeclaration>]>([
  ["cpp", { Node: { fields: { next: "Node" } } }],
  ["cpp", { Tree: { alias: "std::vector<Tree>" } }],
  ["go", { Hen: { fields: { egg: "Egg" } }, Egg: { fields: { hen: "Hen" } } }],
])("a %s type that holds itself cannot be compared: %j", (language, types) => {
  expect(["it == it", "1 == 1"].map((text) => takes(language, types, "bool", text))).toEqual([false, true])
})

test.each(["1.5", "-1", "size"])("a Go array of length %s has no literal with elements", (length) => {
  const types = { Row: { underlying: `[${length}]int` } }
  expect(["Row{}", "Row{1}"].map((text) => takes("go", types, "Row", text))).toEqual([true, false])
})

test("a Zig type may be called Argument", () => {
  const types = { Callback: { alias: "fn (Argument) i32" }, Argument: { fields: { size: "i32" } } }
  expect(["it(.{ .size = 1 })", "it(true)"].map((text) => takes("zig", types, "i32", text))).toEqual([
    true,
    false,
  ])
})
