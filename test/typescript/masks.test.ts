import { join } from "node:path"
import * as Result from "effect/Result"
import { allowedTokens, createMatcher, statusOf, vocabularyOf } from "uvar/mask"
import { openProject } from "uvar/typescript"
import { describe, expect, test } from "vitest"
import { encode, realVocabulary } from "../mask/support.ts"
import { folderWith, MAIN, MODEL } from "./support.ts"

const folder = folderWith({ "model.ts": MODEL, "main.ts": MAIN })
const file = join(folder, "main.ts")
const project = Result.getOrThrow(openProject(folder))
const holes = new Map(project.holesIn(file).map((hole) => [hole.name, hole]))
const at = (name: string) => project.recognizerAt(holes.get(name)!)

const TAKEN = [
  ["text", "user.name"],
  ["text", 'typeof id === "string" ? id.trim() : id.toFixed(2)'],
  [
    "text",
    "users\n  .filter(({ age = 0 }) => age > 17) // adults\n  .map((each) => `${each.name}!`)\n  .join()",
  ],
  ["text", 'users.reduce((all, each) => ({ text: all.text + each.name }), { text: "" }).text'],
  ["text", 'pad(2, "-") + pad("") + pad(user.age ?? 0, "dot") + join([], "")'],
  ["text", "new Box<Array<string>>([...user.tags]).value[0]!"],
  ["text", '({ ...user, name: "b" } satisfies model.User).name'],
  ["text", '(function (this: void, ...rest: string[]) { return rest.join("/") })("a")'],
  ["text", 'user.name.replace(/\\s+/g, (blank) => blank?.[0] ?? "")'],
  ["count", "(await load(box.value)).tags.length"],
  ["count", "unwrap(load(1)).age ?? 0"],
  ["count", 'raw instanceof Error ? raw.message.length : (raw as { n: number })["n"]'],
  ["count", "users.map(() => new Map<string, number>()).reduce<number>((sum, each) => sum + each.size, 0)"],
  ["count", "Object.assign<object, User, { n: number }>({}, users[0]!, { n: 1 }).n"],
  ["callback", "(user, index) => user.name + index"],
  [
    "area",
    '{\n  switch (shape.kind) {\n    case "circle":\n      return shape.radius ** 2\n    case "square":\n      return shape.side\n  }\n}',
  ],
  ["area", '{ if (shape.kind === "circle") return shape.radius; const { side } = shape; return side }'],
  [
    "area",
    "{\n  let sum = 0\n  for (const [at, size] of sizes.entries()) {\n    if (at % 2) continue\n    sum += size\n  }\n  return sum\n}",
  ],
  [
    "area",
    "{ let last: number[] | null = null; for (let i = 0; i < 3; i++) { if (last) last.push(i); last = sizes } return 1 }",
  ],
  ["area", "{ let size: number; const get = () => size; size = 1; return get() }"],
  [
    "area",
    '{ try { return JSON.parse("1") } catch (error) { throw new Error(String(error)) } finally { sizes.length = 0 } }',
  ],
  [
    "area",
    "{ type Pair<T> = [first: T, second?: T]; const pair: Pair<number> = [1]; do { pair[0]-- } while (pair[0] > 0); return pair[0] }",
  ],
  [
    "area",
    "{ let a, b, c; const pick = <A, B, C>(x: A, y: B, z: C) => x; const [, first, , second = 0] = sizes; return pick(second, a, c) }",
  ],
  [
    "area",
    "{ let size: number; sizes.forEach((each) => { size = each }); return sizes.map(() => size)[0] ?? Number(!--sizes.length) }",
  ],
  ["area", "{ const apply = <T>(f: (x: T, y: T) => T, x: T) => f(x, x); return apply(Math.max, 1) }"],
  ["method", "{ this.#hits += by ?? this.step; return this.#hits }"],
]

/** Each is refused at the `▮`, or if that is at its end cannot finish. */
const REFUSED = [
  ["text", "user.nam▮s"],
  ["text", "use▮x"],
  ["text", "l▮ater"],
  ["text", "user.age▮"],
  ["text", "user.age▮.toFixed()"],
  ["text", "id.▮length"],
  ["text", "user.name ▮* 2"],
  ["text", "user.name▮()"],
  ["text", "pad(1▮)"],
  ["text", 'pad(1, "dash"▮)'],
  ["text", "join(user▮, user.name)"],
  ["text", "join([]▮)"],
  ["text", 'join(""▮,'],
  ["text", "join(user.tags, user.name, ▮user.name)"],
  ["text", "a▮wait load(1)"],
  ["count", "box.▮secret"],
  ["count", "box.value +▮= 1"],
  ["count", "raw▮.length"],
  ["callback", "(user) => user.age▮"],
  ["area", "{▮}"],
  ["area", '{ if (shape.kind === "circle") return shape.radius ▮}'],
  ["area", "{ return shape.▮radius }"],
  ["area", "{ return shape.kind▮; }"],
  ["area", "{ const size = 1; size =▮ 2; return size }"],
  ["area", "{ { const size = 1 } return size▮ }"],
  ["area", "{ return\n▮1 }"],
  ["method", "{ this.label =▮ 'hits'; return 1 }"],
]

test.each(TAKEN)("?%s takes %j", (name, text) => {
  expect(statusOf(at(name), text)).toBe("valid")
  const matcher = createMatcher(realVocabulary("llama3"), at(name))
  for (const token of encode("llama3", text)) {
    expect((matcher.mask()[token >> 5]! >>> (token & 31)) & 1, `after ${matcher.text()}`).toBe(1)
    matcher.accept(token)
  }
})

test.each(REFUSED)("?%s refuses %j", (name, marked) => {
  const [before, after] = marked.split("▮") as [string, string]
  const recognizer = at(name)
  expect(statusOf(recognizer, before)).not.toBe("invalid")
  expect(statusOf(recognizer, before + after.slice(0, 1))).toBe(after ? "invalid" : "partial")
})

test("a condition must narrow as its branches need", () => {
  const start = MAIN.indexOf("user !== undefined")
  const recognizer = project.recognizerAt({ file, start, end: start + "user !== undefined".length })
  expect(["user", "!!user", "!user"].map((text) => statusOf(recognizer, text))).toEqual([
    "valid",
    "valid",
    "partial",
  ])
})

test("a place shows its goal, its narrowed bindings and what fits", () => {
  const place = at("text")
  expect(place).toMatchObject({ kind: "expression", goal: "string", exact: true })
  expect(place.bindings).toEqual([
    { name: "user", type: "User" },
    { name: "users", type: "User[]" },
    { name: "id", type: "string | number" },
  ])
  expect([...place.suggestions()]).toContain("user.name")
  expect(at("method")).toMatchObject({ kind: "body", goal: "number" })
  expect(at("method").bindings).toEqual([
    { name: "this", type: "Counter" },
    { name: "by", type: "number | undefined" },
  ])
})

describe("with tokens that cross lexemes", () => {
  const crossing = [
    '("");',
    "([]);",
    "());",
    ").",
    "),",
    "]);",
    " [];",
    " {};",
    "!.",
    "++;",
    ";\n",
    " });",
    '"),',
    "`);",
    "=>",
    " ()",
    "?.",
    '["',
    "(user",
    ".name",
    " user",
    "s.",
    "1)",
    "};",
  ]
  const tokens = [
    ...Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte)),
    ...crossing.map((text) => new TextEncoder().encode(text)),
  ]
  const vocabulary = Result.getOrThrow(vocabularyOf(tokens, { eos: [tokens.length] }))

  test.each([TAKEN[1]!, TAKEN[4]!, TAKEN[17]!])(
    "the mask of ?%s has just the tokens that are accepted (%#)",
    (name, text) => {
      const matcher = createMatcher(vocabulary, at(name))
      for (const byte of new TextEncoder().encode(text)) {
        const accepted = Array.from({ length: vocabulary.size }, (_, id) => id).filter(
          (id) => matcher.validate([id]) === 1,
        )
        expect(allowedTokens(matcher.mask()), `after ${matcher.text()}`).toEqual(accepted)
        matcher.accept(byte)
      }
    },
  )
})

test.each([
  ["text", "join(user"],
  ["text", "users.map((each) => each."],
  ["text", "pad(1"],
  ["area", "{ if (!"],
  ["count", "`${box"],
  ["area", "{ for (const size of sizes) { if (size"],
])("in ?%s, the completion of %j compiles", (name, prefix) => {
  let state = at(name).start
  for (const byte of new TextEncoder().encode(prefix)) state = state!.step(byte)
  expect(project.check(holes.get(name)!, prefix + new TextDecoder().decode(state!.completion()))).toEqual([])
})

test("a model that would go on for ever finishes within its budget", () => {
  const vocabulary = realVocabulary("llama3")
  const matcher = createMatcher(vocabulary, at("area"), { maxTokens: 40 })
  const wish = encode("llama3", `{ ${"sizes.push(sizes.length);\n".repeat(20)}`)
  while (!matcher.canFinish()) {
    const allowed = allowedTokens(matcher.mask())
    const wished = wish[matcher.tokens().length]!
    expect(matcher.accept(allowed.includes(wished) ? wished : allowed[0]!), matcher.text()).toBe(true)
  }
  expect(matcher.text()).toContain("sizes.push(sizes.length);")
  expect(project.check(holes.get("area")!, matcher.text())).toEqual([])
})
