// A search from inside an operand must be able to follow the example that was found from outside it.
import * as Result from "effect/Result"
import { declareLibrary, inhabitationState } from "uvar/inhabitation"
import { expect, test } from "vitest"
import cpp from "../compilers/languages/cpp.ts"
import java from "../compilers/languages/java.ts"

test("a completion is accepted when its example is not of the operand's chief aim", () => {
  const declarations = Result.getOrThrow(declareLibrary("cpp", cpp.library))
  const { bindings } = cpp.scenes.find((scene) => "lookup" in scene.bindings)!
  const start = inhabitationState({ language: "cpp", goal: "Person", bindings, declarations })
  const state = start.advance("lookup.end()==std::prev(update")
  expect(state.advance(state.completion()!).status).toBe("valid")
  expect(state.advance("?lookup.end():lookup.end())?owner:owner").status).toBe("valid")
})

test("a name is tried where the example that needs no binding is refused", () => {
  const declarations = Result.getOrThrow(declareLibrary("java", java.library))
  const bindings = { staff: "Person[]", amounts: "List<Number>", index: "Map<String, Integer>" }
  const start = inhabitationState({ language: "java", goal: "Optional<Person>", bindings, declarations })
  expect(
    start.advance("Arrays.stream(amounts.toArray(index == null ? staff : staff)).findFirst()").status,
  ).toBe("valid")
})

test("a conditional can choose between literals of a large type that no binding has", () => {
  const start = inhabitationState({
    language: "typescript",
    goal: "{ id: number; label?: string }",
    bindings: { ok: "boolean" },
  })
  expect(start.advance('ok ? { id: 1 } : { id: 2, label: "" }').status).toBe("valid")
})

test.each([
  ["go", "int64", { tags: "[]string", wide: "int64" }, "wide % int64(tags[0][0])"],
  ["go", "int", { name: "string" }, "int(name[0] - '0')"],
  ["java", "boolean", { name: "String", all: "List<Number>" }, "name != all.toArray()[0]"],
  ["python", "dict[str, int]", { index: "dict[str, int]" }, "[index][0]"],
  ["rust", "Vec<i32>", { sizes: "Vec<i32>", at: "usize" }, "at.is_power_of_two().then_some(sizes).unwrap()"],
  ["zig", "bool", { octet: "u8", grid: "[]const u8" }, "octet & grid[0] == 0"],
  ["cpp", "std::vector<float>", { count: "int" }, "count ? std::vector<float>{} : std::vector{0.f}"],
] as const)(
  "%s reaches a %s through a type that no operand is aimed at",
  (language, goal, bindings, text) => {
    expect(inhabitationState({ language, goal, bindings }).advance(text).status).toBe("valid")
  },
)
