import { expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { expect, test } from "vitest"
import { randomFrom, randomText } from "../walk.ts"

const bindings = {
  total: "int",
  mask: "uint",
  hash: "ulong",
  price: "decimal",
  flags: "byte",
  open: "bool",
  limit: "int?",
  title: "string",
  sizes: "int[]",
  anything: "object",
  index: "Dictionary<string, List<int>>",
  render: "Func<int, string>",
}

const recognizers = new Map(
  ["int", "uint", "decimal", "int?", "bool", "string", "List<int>"].map((goal) => [
    goal,
    expressionRecognizer({ language: "csharp", goal, bindings }),
  ]),
)
const finishes = (goal: string, text: string) => statusOf(recognizers.get(goal)!, text) === "valid"

// The verdicts are those of mcs 6.8.
test.each([
  ["int", "24 * 60 * 60 * 1000"],
  ["int", "int.MinValue + 1"],
  ["int", "(1 << 10) - 1"],
  ["int", "total / (2 * 3)"],
  ["int", "(int)3.7"],
  ["int", "title?.Trim().Length ?? 0"],
  ["int", "index.Keys.Count + sizes.Count()"],
  ["uint", "mask + 1"],
  ["uint", "0xFFFFFFFF"],
  ["decimal", "price * (1m - 0.15m) / 2"],
  ["decimal", "Math.Round(price, 2)"],
  ["int?", "-limit * 2"],
  ["int?", "sizes?[0]"],
  ["int?", "open ? (int?)1 : null"],
  ["bool", "int.TryParse(title, out total)"],
  ["bool", "anything is string"],
  ["bool", 'title?.StartsWith("a") == true'],
  ["string", '$"{title,-8}{{{price:F2} {(open ? 1 : 2)}"'],
  ["string", '@"C:\\""a"""'],
  ["string", "nameof(total)"],
  ["string", "render?.Invoke(1)"],
  ["List<int>", "new List<int> { flags, 'a', }"],
  ["List<int>", "new[] { flags, total }.ToList()"],
])("takes as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(true))

test.each([
  ["int", "int.MaxValue + 1"],
  ["int", "100000 * 100000"],
  ["int", "1 / 0"],
  ["int", "(int)1e30"],
  ["int", "title?.Trim().Length"],
  ["int", "title?.Length.Value"],
  ["int", "sizes.Count"],
  ["int", "Math.Max(flags, 1)"],
  ["uint", "mask + total"],
  ["uint", "(uint)-1"],
  ["uint", "1u - 2"],
  ["decimal", "price * 1.5"],
  ["decimal", "Math.Floor(total)"],
  ["decimal", "hash + total"],
  ["int?", "open ? 1 : null"],
  ["int?", "total ?? 0"],
  ["bool", "int.TryParse(title, out mask)"],
  ["bool", "!null"],
  ["bool", "anything is List<int>==open"],
  ["bool", "anything == total << 1 as object"],
  ["bool", "(int?)null < price"],
  ["bool", "anything == total > 1 as object"],
  ["string", '$"{title.Foo}"'],
  ["string", "(render)(1)"],
  ["string", "title?.Length?.ToString()"],
  ["string", "total.ToString(null)"],
  ["string", 'title.Concat("").ToString()'],
  ["List<int>", "new List<int> { 1L }"],
  ["List<int>", "new[] { 1, 2L }.ToList()"],
])("refuses as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(false))

test.each([...recognizers])("a walk towards %s never dead-ends", (goal, recognizer) => {
  const random = randomFrom(1)
  for (let walk = 0; walk < 2; walk++)
    expect(finishes(goal, randomText(recognizer, random, 20, Object.keys(bindings)))).toBe(true)
})
