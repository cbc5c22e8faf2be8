import { type Form, formRecognizer } from "uvar"
import { LexemeError, statusOf } from "uvar/mask"
import { baseType, typeVariable, type UType } from "uvar/solver"
import { expect, test } from "vitest"

const [Int, Text] = [baseType("Int"), baseType("Text")]
const listOf = (element: UType): UType => ({ kind: "seq", element })
const a = typeVariable()
const forms: Form[] = [
  { syntax: ["[", "]"], type: listOf(a) },
  {
    syntax: [{ type: a, precedence: -0.25 }, "::", { type: listOf(a), precedence: -0.5 }],
    precedence: -0.5,
    type: listOf(a),
  },
  { syntax: ["-", { type: Int, precedence: 700 }], precedence: 700, type: Int },
]
const problem = {
  goal: listOf(Int),
  bindings: new Map([["name", Text]]),
  forms,
  literals: [{ pattern: "\\d+", type: Int }],
}

test.each([
  ["1 :: -2::[]", "valid"],
  ["- -1 :: []", "valid"],
  ["1 :: 2", "partial"],
  ["--", "invalid"],
  ["n", "invalid"],
  ["[] ::", "invalid"],
])("with a form that can grow a type for ever, %s is %s", (text, status) => {
  expect(statusOf(formRecognizer({ ...problem, reserved: ["--"] }), text)).toBe(status)
})

test("a goal that nothing reaches has no start", () => {
  expect(formRecognizer({ ...problem, goal: baseType("Other") }).start).toBeUndefined()
})

test.each<[Form["syntax"], string]>([
  [[], "form 3 needs a word or two operands"],
  [[{ type: a }], "form 3 needs a word or two operands"],
  [["not in"], "form 3 has a word that is empty or has a space in it"],
  [["!", { type: a, precedence: Number.NaN }], "a precedence is not a number"],
])("the form %j is refused", (syntax, message) => {
  expect(() => formRecognizer({ ...problem, forms: [...forms, { syntax, type: a }] })).toThrow(message)
})

test("a malformed pattern or name is refused", () => {
  expect(() => formRecognizer({ ...problem, literals: [{ pattern: "(", type: Int }] })).toThrow(LexemeError)
  expect(() => formRecognizer({ ...problem, bindings: new Map([["", Int]]) })).toThrow("is empty")
})
