// What users have stored must open in every later release. Add a sample for each new version, and change none.
import { readFileSync } from "node:fs"
import * as Result from "effect/Result"
import { check, checkModule, readDoodleModule, showType, writeDoodleModule } from "uvar"
import { interpret } from "uvar/codegen"
import { grammarRecognizer, loadGrammar } from "uvar/grammar"
import { expressionRecognizer, readLibrary, restoreState } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { expect, test } from "vitest"

const sample = (name: string): string => readFileSync(`${import.meta.dirname}/fixtures/${name}`, "utf8")

test.each([
  ["description-1.uvar", check],
  ["module-1.json", (json: string) => checkModule(Result.getOrThrow(readDoodleModule(json)))],
])("%s checks", (name, read) => {
  const { ok, definitions, holes } = read(sample(name))
  expect([ok, holes.map((hole) => hole.name)]).toEqual([true, ["size"]])
  expect(showType(definitions.at(-1)!.type)).toBe(
    "{count: U8, points: [{x: U16, y: I16}], odd one: U16, extra: Option<<Leaf: U8 | Node: (tree, tree)>>, body: <Data: [U8] | Empty: () | Short: U8>}",
  )
})

test.each([
  ["description-2.uvar", check],
  ["module-2.json", (json: string) => checkModule(Result.getOrThrow(readDoodleModule(json)))],
])("%s decodes", (name, read) => {
  const decode = Result.getOrThrow(interpret(read(sample(name))))
  const bytes = Buffer.from("504b 05 0100 feffff 0000c03f 02c3bc 77 00 05ff".replaceAll(" ", ""), "hex")
  expect(Result.getOrThrow(decode(Uint8Array.from(bytes)))).toEqual({
    id: Uint8Array.of(0x50, 0x4b),
    flags: { big: 0, kind: 5 },
    sizes: [1, -2, 1.5],
    name: "ü",
    colour: { tag: "Warm", value: [] },
    nexts: [2, 17n],
    level: 2.25,
    sum: 0xd202ef8d,
    length: 19n,
    deltas: [5, 4],
  })
})

test.each(["module-1.json", "module-2.json", "module-doodle.json"])(
  "%s is written back as it was read",
  (name) => {
    expect(writeDoodleModule(Result.getOrThrow(readDoodleModule(sample(name))))).toBe(sample(name).trim())
  },
)

test("grammar-1.auf loads", () => {
  const recognizer = grammarRecognizer(Result.getOrThrow(loadGrammar(sample("grammar-1.auf"))))
  expect(["let a = 1; a", "let a = 1; b"].map((text) => statusOf(recognizer, text))).toEqual([
    "valid",
    "invalid",
  ])
})

test("grammar-2.auf loads", () => {
  const context = { a: "{x: Int, y: Int}", b: "{y: Int}" }
  const recognizer = grammarRecognizer(Result.getOrThrow(loadGrammar(sample("grammar-2.auf"))), context)
  const texts = ["use a and b get x", "Use a AND b GET b.y", "USE a AND b GET y;", "USEa"]
  expect(texts.map((text) => statusOf(recognizer, text))).toEqual(["valid", "valid", "invalid", "invalid"])
})

test("declarations-1.json declares", () => {
  const declarations = Result.getOrThrow(readLibrary("typescript", sample("declarations-1.json")))
  const recognizer = expressionRecognizer({
    language: "typescript",
    goal: "string",
    bindings: { id: "Id" },
    declarations,
  })
  expect([recognizer.exact, statusOf(recognizer, "wrap(wrap(id), true, id, 2).open(1)[0].name")]).toEqual([
    true,
    "valid",
  ])
})

test("state-1.json restores", () => {
  const state = Result.getOrThrow(restoreState(sample("state-1.json")))
  expect(state.toJSON()).toEqual(JSON.parse(sample("state-1.json")))
  expect(state.advance(".toFixed()").canFinish()).toBe(true)
})
