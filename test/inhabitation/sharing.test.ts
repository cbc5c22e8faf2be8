// Recognizers share a graph, and nothing of one scope may show in another.
import * as Result from "effect/Result"
import { check, holeRecognizer } from "uvar"
import { type Context, declareLibrary, expressionRecognizer, inhabitationState } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { expect, test } from "vitest"
import { Graphs } from "../../src/inhabitation/graph.ts"
import { advance } from "../../src/mask/recognizer.ts"

const statuses = (text: string, ...contexts: Context[]) =>
  contexts.map((context) => statusOf(expressionRecognizer(context), text))

test("a name has the type that its own scope gives it", () => {
  const scopes = [{ size: "number" }, { size: "string" }, {}, { size: "number" }]
  const contexts = scopes.map((bindings) => ({ language: "typescript", goal: "number", bindings }) as const)
  expect(statuses("size * 2", ...contexts)).toEqual(["valid", "invalid", "invalid", "valid"])
})

test("each goal of one scope is its own, and so is the literal that it is given", () => {
  const bindings = { size: "number", title: "string", left: "{ x: number }", right: "{ x: number | null }" }
  const contexts = (...goals: string[]) =>
    goals.map((goal) => ({ language: "typescript", goal, bindings }) as const)
  expect(statuses("size", ...contexts("number", "string", "number"))).toEqual(["valid", "partial", "valid"])
  expect(statuses("{ x: 1 }", ...contexts(bindings.left, bindings.right, "number"))).toEqual([
    "valid",
    "valid",
    "partial",
  ])
})

test("a type has the members that its own declarations give it, or any if there are none", () => {
  const declaring = (age: string) =>
    Result.getOrThrow(declareLibrary("typescript", { types: { User: { fields: { age } } } }))
  const contexts = [undefined, declaring("number"), declaring("string"), undefined].map(
    (declarations) =>
      ({ language: "typescript", goal: "number", bindings: { user: "User" }, declarations }) as const,
  )
  expect(statuses("user.age * 2", ...contexts)).toEqual(["valid", "valid", "invalid", "valid"])
  expect(statuses("user.height", ...contexts)).toEqual(["valid", "invalid", "invalid", "valid"])
})

test("an example calls no function that a binding hides", () => {
  const completions = [{}, { iter: "bool" }].map((bindings) => {
    const state = inhabitationState({ language: "python", goal: "Iterator[int]", bindings })
    return state.completion()?.includes("iter(")
  })
  expect(completions).toEqual([true, false])
})

test("a binding hides the class of its name, where classes are values", () => {
  const contexts = [{}, { Date: "number" }].map(
    (bindings) => ({ language: "typescript", goal: "Date", bindings }) as const,
  )
  expect(statuses("new Date()", ...contexts)).toEqual(["valid", "invalid"])
  const inJava = { language: "java", goal: "StringBuilder", bindings: { StringBuilder: "int" } } as const
  expect(statuses("new StringBuilder()", inJava)).toEqual(["valid"])
})

test("a scope's own name is preferred to an `any` as an example", () => {
  const context = {
    language: "typescript",
    goal: "symbol",
    bindings: { key: "symbol", ok: "boolean" },
  } as const
  expect(inhabitationState(context).advance("ok ? key :").completion()).toBe("key")
  expect(statuses('ok ? 1 : JSON.parse("")', context)).toEqual(["invalid"])
})

test("a definition hides the built-in read of its name in its own module only", () => {
  const isValid = (source: string) => statusOf(holeRecognizer(check(source).holes[0]!), "u8") === "valid"
  const main = "format main = { first <- ?it, sum = first + 1u8 }"
  expect([main, `format u8 = u16be\n${main}`, main].map(isValid)).toEqual([true, false, true])
})

test("what a text assumes of one hole's variables is not taken for another's", () => {
  const statusIn = (fields: string) => {
    const [hole] = check(`format main = { count <- u8, big <- u32be, ${fields}, it = n * ?it }`).holes
    return statusOf(holeRecognizer(hole!), "(n | count, big).1")
  }
  expect(["n = 3", "n = 200"].map(statusIn)).toEqual(["invalid", "invalid"])
})

test("a record's labels are offered in its own scope only", () => {
  const expected = (fields: string) => {
    const [hole] = check(`format main = { point <- { ${fields} }, same = [point, ?it] }`).holes
    return advance(holeRecognizer(hole!).start, Buffer.from("{"))!.expected!().filter((word) =>
      /^\w\w/.test(word),
    )
  }
  expect(["left <- u8", "right <- u8"].map(expected)).toEqual([["left"], ["right"]])
})

test("the graph that was used longest ago is dropped when there are too many", () => {
  const graphs = new Graphs()
  const graphOf = (key: string) => graphs.of(key, () => ({ spacing: { gap: " ", fusing: [] } }) as never)
  const [first, second] = [graphOf("first"), graphOf("second")]
  for (let count = 0; count < 14; count++) graphOf(`other ${count}`)
  expect(graphOf("first")).toBe(first)
  graphOf("one too many")
  expect(graphOf("first")).toBe(first)
  expect(graphOf("second")).not.toBe(second)
})
