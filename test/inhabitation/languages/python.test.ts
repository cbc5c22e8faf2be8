// The verdicts are model-labelled, and mypy agrees with each.
import * as Result from "effect/Result"
import { declareLibrary, expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { expect, test } from "vitest"
import { randomFrom } from "../../random.mjs"
import { randomText } from "../walk.ts"

const bindings = {
  total: "int",
  ratio: "float",
  title: "str",
  is_open: "bool",
  sizes: "list[int]",
  tags: "list[str]",
  note: "str | None",
  limit: "int | None",
  index: "dict[str, int]",
  pair: "tuple[int, str]",
  raw: "bytes",
  mode: 'Literal["fast", "slow"]',
}

const recognizers = new Map(
  ["int", "str", "bool", "list[float]"].map((goal) => [
    goal,
    expressionRecognizer({ language: "python", goal, bindings }),
  ]),
)
const finishes = (goal: string, text: string) => statusOf(recognizers.get(goal)!, text) === "valid"

test.each([
  ["int", "2 ** 10"],
  ["int", "2 ** total"],
  ["int", "pow(total, 2)"],
  ["int", "limit or 0"],
  ["int", "total or index.get(title, 0)"],
  ["int", "len(pair)"],
  ["int", "(index if is_open else {})[title]"],
  ["int", "len({**index, title: 1})"],
  ["bool", "index.get(title, None) is None"],
  ["str", "random.choice(tags)"],
  ["str", "f\"{note or 'none'}\""],
  ["bool", "total ** 2 == 4"],
  ["bool", "total in pair"],
  ["bool", "KeyError() != Exception()"],
  ["int", "index.get(title, 0)"],
  ["int", "pair[-2]"],
  ["int", "sum(map(int, tags))"],
  ["int", 'len(note or "")'],
  ["int", "limit if limit is not None else 0"],
  ["int", "random.choice((1, 2))"],
  ["str", "'\\x41\\u00e9\\t\\\\'"],
  ["str", "f\"{index['a']}\""],
  ["str", 'f"{title:>{total}}"'],
  ["str", '"%s: %.2f" % (title, ratio)'],
  ["str", '"{:.2f}".format(ratio)'],
  ["str", "title[1:-1]"],
  ["str", "max(tags, key=len)"],
  ["bool", "0 < total < 10"],
  ["bool", "total in (1, 2, 3)"],
  ["bool", "sizes == []"],
  ["bool", "note is not None"],
  ["list[float]", "[1, 2.5]"],
  ["list[float]", "[0] * 3"],
])("takes as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(true))

test.each([
  ["int", "012"],
  ["int", "2 ** -1"],
  ["int", "limit or next(iter(sizes), 0)"],
  ["int", "limit or index.get(title, 0)"],
  ["int", "limit or max(sizes, default=0)"],
  ["int", "dict.fromkeys((note, raw), 1)[0]"],
  ["int", "next(map(int, pair))"],
  ["int", "[defaultdict(int) if True else index][0][title]"],
  ["int", "[index if False else {}][0][title]"],
  ["str", 'note or os.getenv("a", "b")'],
  ["bool", "KeyError(ratio) != RuntimeError()"],
  ["bool", "pow(total, 0) == 0"],
  ["bool", "total ** -0 == 0"],
  ["int", "next(iter(sizes), None) or 0"],
  ["int", "len({**index, title: True})"],
  ["int", "index.get(title, None) or 0"],
  ["int", "index.get(title, None) and 1 or 2"],
  ["int", "(index.get(title, None) if is_open else 1) or 2"],
  ["int", "pair[1]"],
  ["int", "pair[2]"],
  ["int", "(1, 2)[2]"],
  ["int", "sizes.append(1)"],
  ["int", '[1, "a"][0]'],
  ["str", 'f"{index["a"]}"'],
  ["str", 'f"{raw}"'],
  ["str", '"%d" % title'],
  ["str", '"%s" % pair'],
  ["str", '"{} {}".format(1)'],
  ["bool", "1 == 2"],
  ["int", "next(reversed(sizes) or iter(frozenset(sizes)))"],
  ["str", "([mode] if is_open else tags)[0]"],
  ["list[float]", "[ratio] * 2 or None or []"],
  ["bool", "total.denominator == 0"],
  ["bool", "index.values() is {1: total}.values()"],
  ["bool", "total == title"],
  ["bool", "total in tags"],
  ["bool", "title < 1"],
  ["list[float]", "sizes"],
  ["list[float]", "[1] + [2]"],
])("refuses as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(false))

test("an object that is always true is not tested", () => {
  const recognizer = expressionRecognizer({
    language: "python",
    goal: "float",
    bindings: { ratio: "float", staff: "list[Person]", owner: "Person", boss: "Person | None" },
    declarations: Result.getOrThrow(
      declareLibrary("python", { types: { Person: { fields: { age: "int" } } } }),
    ),
  })
  const texts = ["boss or owner", "owner and owner or owner", "boss and owner or owner"]
  expect(texts.map((text) => statusOf(recognizer, `ratio - staff.index(${text})`))).toEqual([
    "valid",
    "invalid",
    "invalid",
  ])
})

test.each([...recognizers])("a walk towards %s never dead-ends", (goal, recognizer) => {
  const random = randomFrom(1)
  for (let walk = 0; walk < 3; walk++)
    expect(finishes(goal, randomText(recognizer, random, 16, Object.keys(bindings)))).toBe(true)
})
