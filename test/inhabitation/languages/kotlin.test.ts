// The verdicts are model-labelled, and kotlinc agrees with each.
import { expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { expect, test } from "vitest"
import { randomFrom, randomText } from "../walk.ts"

const bindings = {
  total: "Int",
  big: "Long",
  ratio: "Double",
  title: "String",
  isOpen: "Boolean",
  sizes: "List<Int>",
  note: "String?",
  limit: "Int?",
  index: "Map<String, Int>",
  thing: "Any",
}

const recognizers = new Map(
  ["Int", "Long", "String", "Boolean"].map((goal) => [
    goal,
    expressionRecognizer({ language: "kotlin", goal, bindings }),
  ]),
)
const finishes = (goal: string, text: string) => statusOf(recognizers.get(goal)!, text) === "valid"

test.each([
  ["Int", "note?.length ?: 0"],
  ["Int", 'index["a"]!!'],
  ["Int", "thing as? Int ?: 0"],
  ["Int", "if (limit != null) limit else 0"],
  ["Int", 'limit ?: error("none")'],
  ["Int", "(1..total).sum()"],
  ["Long", "3000000000"],
  ["Long", "60 * 60 * 1000"],
  ["Long", "if (isOpen) 1 else 2"],
  ["Long", "maxOf(big, 0)"],
  ["String", '"$total$title"'],
  ["String", '"$total€"'],
  ["String", '"cost: $5"'],
  ["String", '"${if (isOpen) "on" else "off"}"'],
  ["String", 'sizes.joinToString(separator = "-")'],
  ["Boolean", "total !in sizes"],
  ["Boolean", "ratio in 0.0..1.0"],
  ["Boolean", "big > 0"],
  ["Boolean", "note is String"],
  ["Boolean", "sizes == emptyList<Int>()"],
])("takes as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(true))

test.each([
  ["Int", "2147483648"],
  ["Int", "012"],
  ["Int", "total / 2.0"],
  ["Long", "1 + total"],
  ["Long", "(if (isOpen) 1 else 2) + 1"],
  ["Long", "limit ?: 0"],
  ["String", '"$totalx"'],
  ["String", '"$titleé"'],
  ["String", '"$missing"'],
  ["String", '"\\d"'],
  ["String", '"a" + listOf()'],
  ["Boolean", "big == 1"],
  ["Boolean", "total == big"],
  ["Boolean", "title in sizes"],
  ["Boolean", "total is String"],
  ["Boolean", "0 < total < 10"],
])("refuses as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(false))

test.each([...recognizers])("a walk towards %s never dead-ends", (goal, recognizer) => {
  const random = randomFrom(1)
  for (let walk = 0; walk < 3; walk++)
    expect(finishes(goal, randomText(recognizer, random, 16, Object.keys(bindings)))).toBe(true)
})
