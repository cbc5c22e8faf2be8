import fc from "fast-check"
import { expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { languages, printType, type Type, withChildren } from "uvar/types"
import { expect, test } from "vitest"
import { randomFrom } from "../random.mjs"
import { spellingsOf, typeOf } from "../types/fixtures.ts"
import { randomText } from "./walk.ts"

/** The parts that may stand only in their own place in a type. */
const isFixed = ({ kind }: Type): boolean =>
  ["field", "parameter", "wildcard", "value", "lifetime"].includes(kind)

test.each(languages)("%s: no scope of generated types throws or leads to a dead end", (language) => {
  const written = fc.constantFrom(...spellingsOf(language).map(([text]) => typeOf(language, text!)))
  const grafted = (type: Type, grafts: Iterator<Type | null>): Type => {
    if (type.kind === "literal") return type
    const graft = (child: Type) => (isFixed(child) ? null : grafts.next().value) ?? grafted(child, grafts)
    return withChildren(type, type.children.map(graft))
  }
  const types = fc
    .tuple(written, fc.array(fc.option(written, { freq: 2 }), { maxLength: 3 }))
    .map(([type, grafts]) => printType(language, grafted(type, grafts.values())))
  fc.assert(
    fc.property(types, fc.record({ a: types, b: types, c: types }), fc.nat(), (goal, others, seed) => {
      const bindings = { ...others, g: goal }
      const recognizer = expressionRecognizer({ language, goal, bindings })
      // Each step asks what every member and operator of the binding leads to.
      for (const name of Object.keys(bindings)) statusOf(recognizer, `${name}.`)
      if (!recognizer.start) return
      const text = randomText(recognizer, randomFrom(seed), 12, Object.keys(bindings))
      expect(statusOf(recognizer, text), text).toBe("valid")
    }),
    { numRuns: 8 * Number(process.env.RUNS ?? 1), endOnFailure: true },
  )
})

test("a function with generic overloads may be in scope", () => {
  const bindings = { f: "{ <T>(x: T): T; <T>(x: T, y: T): T }" }
  const recognizer = expressionRecognizer({ language: "typescript", goal: "string", bindings })
  expect(statusOf(recognizer, "Object.values(f)")).toBe("partial")
  expect(statusOf(recognizer, "Object.keys(f)[0]")).toBe("valid")
})
