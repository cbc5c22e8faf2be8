import { expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { expect, test } from "vitest"
import { randomFrom, randomText } from "../walk.ts"

const bindings = {
  total: "int",
  stamp: "long",
  flags: "byte",
  open: "boolean",
  limit: "Integer",
  title: "String",
  sizes: "int[]",
  anything: "Object",
  tags: "List<String>",
  index: "Map<String, List<Integer>>",
  note: "Optional<String>",
}

const recognizers = new Map(
  ["int", "byte", "char", "Integer", "boolean", "String", "List<Number>"].map((goal) => [
    goal,
    expressionRecognizer({ language: "java", goal, bindings }),
  ]),
)
const finishes = (goal: string, text: string) => statusOf(recognizers.get(goal)!, text) === "valid"

// The verdicts are those of javac 17.
test.each([
  ["int", "0xFFFFFFFF"],
  ["int", "-2147483648"],
  ["int", "title.charAt(0) - '0'"],
  ["int", "(int) anything"],
  ["int", "(int) -stamp"],
  ["int", "index.get(title).remove(0)"],
  ["int", "Arrays.stream(sizes).max().orElse(limit)"],
  ["byte", "-128"],
  ["byte", "open ? flags : 0"],
  ["char", "'a' + 1"],
  ["char", "'\\u00e9'"],
  ["Integer", "open ? total : null"],
  ["boolean", "anything instanceof String"],
  ["boolean", "limit == stamp"],
  ["boolean", "Arrays.equals(sizes, new int[] {1, 2,})"],
  ["String", 'total + 1 + "\\t\\101"'],
  ["String", 'tags.stream().collect(Collectors.joining(", "))'],
  ["String", "note.orElse(null)"],
  ["List<Number>", "List.of(1, 2.5)"],
  ["List<Number>", 'new ArrayList<>(index.get("a"))'],
  ["List<Number>", "new LinkedList<Number>()"],
])("takes as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(true))

test.each([
  ["int", "2147483648"],
  ["int", "09"],
  ["int", "total * stamp"],
  ["int", "(Integer) -1"],
  ["int", "Math.round(1.5)"],
  ["int", "index.get(title).remove(limit)"],
  ["int", "new int[2][0]"],
  ["byte", "128"],
  ["byte", "flags + 1"],
  ["char", "'\\u000a'"],
  ["char", "'a' + total"],
  ["Integer", "open ? 'a' : 0"],
  ["Integer", "flags"],
  ["boolean", "title instanceof Integer"],
  ["boolean", "limit == Long.valueOf(1)"],
  ["boolean", "1e999 > 0"],
  ["boolean", "tags.getClass() == title.getClass()"],
  ["String", "null + null"],
  ["String", "new String(null)"],
  ["String", "new StringBuilder().append(null).toString()"],
  ["List<Number>", 'List.of(1, "a")'],
  ["List<Number>", 'index.get("a")'],
])("refuses as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(false))

test.each([...recognizers])("a walk towards %s never dead-ends", (goal, recognizer) => {
  const random = randomFrom(1)
  for (let walk = 0; walk < 2; walk++)
    expect(finishes(goal, randomText(recognizer, random, 20, Object.keys(bindings)))).toBe(true)
})
