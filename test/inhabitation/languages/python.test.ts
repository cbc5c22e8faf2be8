// The verdicts are model-labelled, and mypy agrees with each.
import { expressionRecognizer, inhabitationState } from "uvar/inhabitation"
import { allowedTokens, createMatcher, statusOf } from "uvar/mask"
import { describe, expect, test } from "vitest"
import oracle from "../../compilers/languages/python.ts"
import { realVocabulary } from "../../mask/support.ts"
import { randomFrom } from "../../random.mjs"
import { testVerdicts } from "../verdicts.ts"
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
  ["int", "limit or next(iter(sizes), 0)"],
  ["int", "limit or index.get(title, 0)"],
  ["int", "limit or max(sizes, default=0)"],
  ["str", 'note or os.getenv("a", "b")'],
  ["int", "next(iter(sizes), None) or 0"],
  ["int", "len({**index, title: True})"],
  ["int", "index.get(title, None) or 0"],
  ["int", "index.get(title, None) and 1 or 2"],
  ["int", "(index.get(title, None) if is_open else 1) or 2"],
])("takes as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(true))

test.each([
  ["int", "012"],
  ["int", "2 ** -1"],
  ["int", "dict.fromkeys((note, raw), 1)[0]"],
  ["int", "next(map(int, pair))"],
  ["int", "[defaultdict(int) if True else index][0][title]"],
  ["int", "[index if False else {}][0][title]"],
  ["bool", "KeyError(ratio) != RuntimeError()"],
  ["bool", "pow(total, 0) == 0"],
  ["bool", "total ** -0 == 0"],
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
  ["str", "max(json.loads(title), is_open, 0)"],
  ["str", "max(json.loads(title), 0)"],
  ["bool", "f'a' == 'b'"],
  ["int", "next(reversed(sizes) or iter(frozenset(sizes)))"],
  ["str", "([mode] if is_open else tags)[0]"],
  ["bool", "total.denominator == 0"],
  ["bool", "index.values() is {1: total}.values()"],
  ["bool", "total == title"],
  ["bool", "total in tags"],
  ["bool", "title < 1"],
  ["list[float]", "sizes"],
  ["list[float]", "[1] + [2]"],
])("refuses as %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(false))

test.each([...recognizers])("a walk towards %s never dead-ends", (goal, recognizer) => {
  const random = randomFrom(1)
  for (let walk = 0; walk < 3; walk++)
    expect(finishes(goal, randomText(recognizer, random, 16, Object.keys(bindings)))).toBe(true)
})

const scope = {
  tags: "list[str]",
  rows: "list[list[int]]",
  gaps: "list[int | None]",
  index: "dict[str, int]",
  staff: "list[Person]",
  manager: "Person | None",
  note: "str | None",
  key: "int | str",
}

testVerdicts("python", oracle, {
  bindings: scope,
  goals: {
    "list[int]": {
      takes: [
        "[len(tag) for tag in tags if tag]",
        "[cell for row in rows for cell in row]",
        "[sum(x * x for x in row) for row in rows]",
        "[i + n for i, (_, n) in enumerate(index.items())]",
        "[x + 1 for x in gaps if x is not None]",
        "[x if x is not None else 0 for x in gaps]",
        "[n for tag in tags if (n := index.get(tag)) is not None]",
        "[\n    len(tag)\n    for tag in tags\n]",
        "list(map(int, tags))",
        "list(map(lambda p: p.age, staff))",
        "list(filter(None, gaps))",
      ],
      refuses: [
        "[tag.upper() for tag in tags]",
        "[y for x in rows[0]]",
        "[x + 1 for x in gaps]",
        "[x + 1 for x in gaps if x is None]",
        "[a for a, b, c in index.items()]",
        "[cell for cell in row for row in rows]",
        "[x for x in 3]",
        "[0 for a, b in tags]",
        "list(map(lambda x: len(x.hex()), rows[0]))",
      ],
    },
    "dict[str, int]": {
      takes: [
        "{tag: len(tag) for tag in tags}",
        "dict(zip(tags, rows[0]))",
        "dict(sorted(index.items(), reverse=True, key=lambda item: item[1]))",
        "dict(\n    a=1,\n    b=2,\n)",
        '{"a": 1, **index}',
      ],
      refuses: ["{n: tag for tag, n in index.items()}", "dict(enumerate(tags))", "dict(a=1, a=2)"],
    },
    int: {
      takes: [
        "max((len(tag) for tag in tags), default=0)",
        "len(note) if note is not None else 0",
        "0 if not note else len(note)",
        "1 + (len(key) if isinstance(key, str) else key)",
        "len(manager.email) if manager and manager.email else 0",
        "(\n    1\n    + 2\n)",
      ],
      refuses: [
        "max(len(tag) for tag in tags, default=0)",
        "sum(tag for tag in tags)",
        "len(note) if note is None else 0",
        "len(note) if tags else 0",
        "key if isinstance(key, str) else 0",
        "len(manager.email) if manager else 0",
        "1\n+ 2",
      ],
    },
    str: {
      takes: [
        '"&".join(f"{k}={v}" for k, v in index.items())',
        "min(tags, key=str.lower)",
        're.sub("a", lambda m: m.group(0).upper(), tags[0])',
        '(\n    f"{key} "\n    "items"\n)',
      ],
      refuses: ["max(index, key=index.get)", "max(tags, key=lambda tag: tag.size)", 'f"{\nkey}"'],
    },
    bool: {
      takes: ["note is not None and note.isdigit()", "not note or note.isdigit()", "bool(tags and rows)"],
      refuses: ["note is None and note.isdigit()", "note is not None or note.isdigit()"],
    },
  },
})

describe("a name that is not yet bound", () => {
  const context = { language: "python", goal: "int", bindings: { tags: "list[str]" } } as const

  test.each(["nothing", "(nothing", "len(nothing", "sum(x for x in tags)"])("is refused in %s", (text) =>
    expect(inhabitationState(context).advance(text).status).toBe("invalid"),
  )

  test.each(["sum(a.b + c", "sum(len([a + b for a in c", "sum(x.size for x in tags", "sum(x fo"])(
    "is bound by the completion of %s",
    (text) => {
      const state = inhabitationState(context).advance(text)
      expect(state.advance(state.completion()!).status).toBe("valid")
    },
  )

  test("is bound within a budget, however long the names that are chosen", () => {
    const vocabulary = realVocabulary("llama3")
    const recognizer = expressionRecognizer(context)
    const matcher = createMatcher(vocabulary, recognizer, { prefix: "sum(", maxTokens: 30 })
    const lengths = Array.from({ length: vocabulary.size }, (_, token) => {
      const bytes = vocabulary.bytesOf(token)
      return bytes?.every((byte) => byte >= 97 && byte <= 122) ? bytes.length : 0
    })
    while (!matcher.hasEnded()) {
      const allowed = allowedTokens(matcher.mask())
      const token = matcher.canFinish()
        ? vocabulary.eos[0]!
        : allowed.reduce((best, each) => (lengths[each]! > lengths[best]! ? each : best))
      expect(matcher.accept(token)).toBe(true)
    }
    expect(matcher.tokens().length).toBeLessThanOrEqual(31)
    expect(statusOf(recognizer, `sum(${matcher.text()}`)).toBe("valid")
  })
})

testVerdicts("python", oracle, {
  bindings: { staff: "list[Person]", flag: "bool" },
  goals: {
    bool: {
      takes: ["staff == random.choices(staff)"],
      refuses: ["staff == random.choices([True if flag else 0])"],
    },
  },
})
