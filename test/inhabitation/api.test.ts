import * as Result from "effect/Result"
import {
  declareLibrary,
  expressionRecognizer,
  inhabitationGraph,
  inhabitationState,
  readLibrary,
  restoreState,
} from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { printType } from "uvar/types"
import { describe, expect, test } from "vitest"

const language = "typescript"

describe("the graph", () => {
  const graph = inhabitationGraph({ language, bindings: { count: "number" } })

  test("has edges of all nine kinds", () => {
    const steps = [undefined, "string", "number[]", "string | undefined"].flatMap((from) =>
      graph.validTransitions(from, "string | number"),
    )
    expect(new Set(steps.map(({ kind }) => kind)).size).toBe(9)
  })

  test("instantiates generic edges on demand", () => {
    const path = graph.shortestPath("Map<string, symbol[]>", "symbol")!
    expect(path.slice(-2).map(({ to }) => printType(language, to))).toEqual(["symbol[]", "symbol"])
    expect(graph.shortestPath("number", "number | null")).toEqual([])
  })

  test.each([
    [".len", "string", true],
    [".len", "number", false],
    [" * ", "string", false],
    ["cou", undefined, true],
    [")", undefined, false],
  ])("%j after %s: %s", (token, current, leads) => {
    expect(graph.canTokenLeadToGoal(token, current, "number")).toBe(leads)
  })

  test("an added edge changes cached answers, and new masks", () => {
    const own = inhabitationGraph({ language, bindings: { count: "number" } })
    const before = own.recognizer("symbol")
    expect(own.isReachable("number", "symbol")).toBe(false)
    own.addEdge({ kind: "method", from: "number", to: "symbol", pattern: ".toSymbol()" })
    expect(own.shortestPath("number", "symbol")!.at(-1)).toMatchObject({
      kind: "method",
      example: "_.toSymbol()",
    })
    expect([before, own.recognizer("symbol")].map((each) => statusOf(each, "count.toSymbol()"))).toEqual([
      "invalid",
      "valid",
    ])
    own.addEdge({ kind: "coercion", from: "number", to: "symbol" })
    expect(statusOf(own.recognizer("symbol"), "count")).toBe("valid")
  })

  test("of two edges that read one text, the higher priority gives the type", () => {
    const own = inhabitationGraph({ language, bindings: { title: "string" } })
    own.addEdge({ kind: "property", from: "string", to: "bigint", pattern: ".length", priority: 1 })
    expect(["bigint", "number"].map((goal) => statusOf(own.recognizer(goal), "title.length"))).toEqual([
      "valid",
      "partial",
    ])
  })
})

describe("declarations", () => {
  const library = {
    types: {
      Named: { fields: { name: "string" } },
      Pet: {
        supertypes: ["Named"],
        methods: { feed: ["(grams: number) => boolean", { parameters: ["string"], returns: "string" }] },
      },
      Box: { parameters: ["T"], fields: { content: "T" } },
    },
    functions: {
      "shop.wrap": { typeParameters: ["T"], parameters: ["T"], optional: ["boolean"], returns: "Box<T>" },
    },
  }
  const declarations = Result.getOrThrow(readLibrary(language, JSON.stringify({ version: 1, ...library })))
  const recognizer = expressionRecognizer({
    language,
    goal: "string",
    bindings: { pet: "Pet", box: "Box<Pet>" },
    declarations,
  })

  test.each([
    ["box.content.name", "valid"],
    ["pet.feed('fish')", "valid"],
    ["pet.feed(5)", "partial"],
    ["shop.wrap(pet, true).content.name", "valid"],
    ["pet.age", "invalid"],
  ])("%s is %s", (text, status) => expect(statusOf(recognizer, text)).toBe(status))

  test.each([
    ["{", "not JSON"],
    ['{"version": 2}', "version 2 of the format"],
    ['{"version": 2}', "version"],
    ['{"functions": {"f": {"parameters": []}}}', "returns"],
    ['{"functions": {"f": "number"}}', "functions.f"],
    ['{"types": {"A": {"fields": {"x": "Map<"}}}}', "A.fields.x"],
  ])("%s is refused at its fault", (json, place) => {
    expect(Result.getOrThrow(Result.flip(readLibrary(language, json))).message).toContain(place)
  })

  test.each(["Mystery", "Map<string", "Array<Mystery>"])("a binding of type %s never blocks", (type) => {
    const vague = expressionRecognizer({ language, goal: "number", bindings: { it: type } })
    expect(vague.exact).toBe(false)
    for (const text of ["it[0]", "it[0].deep.call(1, 'a') * 2", "Math.abs(it[1])"])
      expect(statusOf(vague, text)).toBe("valid")
    expect(statusOf(vague, "it[0] +* 1")).toBe("invalid")
  })

  test("any name may make a goal that is not understood", () => {
    expect(statusOf(expressionRecognizer({ language, goal: "Mystery" }), "make(1).it")).toBe("valid")
  })
})

describe("states", () => {
  const declarations = Result.getOrThrow(
    declareLibrary(language, { types: { Pet: { fields: { tricks: "string[]" } } } }),
  )
  const bindings = Object.fromEntries([
    ["pets", "Map<string, Pet>"],
    ["__proto__", "number"],
  ])
  const start = inhabitationState({ language, goal: "boolean", bindings, declarations })

  test.each([
    ["", null],
    ["pets", "Map<string, Pet>"],
    ["pets.get('a')?.tricks", "string[] | undefined"],
    ["__proto__ <", null],
    ["__proto__ < 1", "boolean"],
    ["(1", "number"],
  ])("after %j the current type is %s, and JSON restores the state", (text, type) => {
    const state = start.advance(text)
    expect(state.toJSON()).toMatchObject({ language, goal_type: "boolean", current_type: type, text })
    const restored = Result.getOrThrow(restoreState(JSON.stringify(state)))
    expect([restored.toJSON(), restored.expected()]).toEqual([state.toJSON(), state.expected()])
  })

  test("the empty text finishes only a void goal", () => {
    expect([start, inhabitationState({ language, goal: "void" })].map((state) => state.canFinish())).toEqual([
      false,
      true,
    ])
  })

  test("invalid is final", () => {
    expect(start.advance("nope").advance(" > 1")).toMatchObject({ status: "invalid", text: "nope > 1" })
  })
})
