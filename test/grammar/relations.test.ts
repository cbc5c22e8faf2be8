import fc from "fast-check"
import { expect, test } from "vitest"
import { subtype, unify, Verdict } from "../../src/grammar/typing/relations.ts"
import { readAnnotation } from "../../src/grammar/typing/type-reader.ts"
import {
  apply,
  BOTTOM,
  constant,
  fill,
  showType,
  TOP,
  UNKNOWN,
  variable,
} from "../../src/grammar/typing/types.ts"
import type { Type } from "../../src/targets/types/type.ts"

/** Reads `_` and `?A` as variables, which an annotation cannot write. */
function read(text: string): Type {
  const open = (type: Type): Type => {
    if (type.kind === "operator") return apply(type.name as "->", type.children.map(open))
    return /^[_?]/.test(type.name) ? variable(type.name) : type
  }
  return open(readAnnotation(text))
}

test.each([
  ["(A | B) -> A", "A -> (A | B)", "ok"],
  ["A -> A", "(A | B) -> A", "fail"],
  ["A | B", "B | C | A", "ok"],
  ["A -> B", "!A", "ok"],
  ["A -> B", "!(B -> A)", "fail"],
  ["⊤", "A | ¬A", "ok"],
  ["A -> _", "A -> B", "indeterminate"],
  ["A -> _", "B -> B", "fail"],
  ["∅", "_", "ok"],
] as const)("%s ⊆ %s: %s", (sub, sup, verdict) => {
  expect(subtype(read(sub), read(sup))).toBe(Verdict[verdict])
})

test.each([
  ["?A -> ?A", "B -> B", "ok"],
  ["?A -> ?A", "B -> C", "fail"],
  ["?A", "?A -> B", "fail"],
  ["?A -> ?B", "?B -> ?A -> C", "fail"],
  ["A | B", "B | A", "fail"],
  ["A -> _", "A -> B", "indeterminate"],
  ["_ -> A", "A -> B", "fail"],
  ["?A", "⊤", "indeterminate"],
] as const)("%s = %s: %s", (left, right, verdict) => {
  expect(unify(read(left), read(right))).toBe(Verdict[verdict])
})

const typesOver = (leaves: Type[], operators: readonly ("->" | "|")[]) =>
  fc.letrec<{ type: Type }>((tie) => ({
    type: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(TOP, BOTTOM, constant("A"), constant("B"), ...leaves),
      tie("type").map((type) => apply("!", [type])),
      fc
        .tuple(fc.constantFrom(...operators), tie("type"), tie("type"))
        .map(([op, a, b]) => apply(op, [a, b])),
    ),
  })).type

test("without functions, subtyping is inclusion of sets", () => {
  const has = (type: Type, value: string): boolean => {
    if (type.name === "!") return !has(type.children[0]!, value)
    return type === TOP || type.name === value || type.children.some((member) => has(member, value))
  }
  const sets = typesOver([], ["|"])
  fc.assert(
    fc.property(sets, sets, (sub, sup) => {
      const included = ["A", "B", "other"].every((value) => !has(sub, value) || has(sup, value))
      expect(subtype(sub, sup)).toBe(included ? Verdict.ok : Verdict.fail)
    }),
    { numRuns: 500 },
  )
})

test("a verdict on partly unknown types stands, whatever they turn out to be", () => {
  const open = typesOver([UNKNOWN], ["|", "->"])
  fc.assert(
    fc.property(open, open, typesOver([], ["|", "->"]), (sub, sup, known) => {
      const later = subtype(
        fill(sub, () => known),
        fill(sup, () => known),
      )
      expect([later, Verdict.indeterminate]).toContain(subtype(sub, sup))
    }),
    { numRuns: 500 },
  )
})

test("a type reads back as it is shown, and any text reads as some type", () => {
  fc.assert(fc.property(typesOver([], ["|", "->"]), (type) => readAnnotation(showType(type)) === type))
  const text = fc.string({ unit: fc.constantFrom(..."()|!->' A⊤<") })
  fc.assert(fc.property(text, (written) => readAnnotation(written).size > 0))
})
