import * as Result from "effect/Result"
import { describe, expect, test } from "vitest"
import {
  createMatcher,
  EmptyMaskError,
  fuse,
  type FusionOptions,
  importsRecognizer,
  isAllowed,
  statusOf,
} from "uvar/mask"
import { allowedTexts, byteVocabulary, regex } from "./support.ts"

const vocabulary = byteVocabulary()

function fusionOf(patterns: Record<string, string>, options: Partial<FusionOptions> = {}) {
  const hard = Object.entries(patterns).map(([name, each]) => [name, createMatcher(vocabulary, regex(each))])
  return fuse({ hard: Object.fromEntries(hard), ...options })
}

test.each([
  [{ syntax: "[a-d]", types: "[b-e]", imports: "[c-f]" }, "cd", []],
  [{ imports: "c", types: "[ab]", syntax: "[a-c]" }, "ab", ["imports"]],
  [{ imports: "a", types: "z", syntax: "[a-c]" }, "a", ["types"]],
  [{ imports: "y", types: "z", syntax: "[a-c]" }, "abc", ["types", "imports"]],
  [{ style: "b", imports: "a" }, "a", ["style"]],
  [{ first: "a", ["__proto__"]: "b" }, "a", ["__proto__"]],
])("%j allows %s, and relaxes %j", (patterns, allowed, relaxed) => {
  const fusion = fusionOf(patterns)
  expect([allowedTexts(vocabulary, fusion).join(""), fusion.relaxed()]).toEqual([allowed, relaxed])
})

test("a domain that gave way stays out, but not in an earlier fork", () => {
  const fusion = fusionOf({ types: "ab[cd]", imports: "axc" })
  const fork = fusion.fork()
  expect([0x61, 0x78, 0x62].map((token) => fusion.accept(token))).toEqual([true, false, true])
  expect([allowedTexts(vocabulary, fusion), fusion.relaxed()]).toEqual([["c", "d"], ["imports"]])
  expect([allowedTexts(vocabulary, fork), fork.relaxed()]).toEqual([["a"], []])
})

test("the text can finish only when every domain can", () => {
  const fusion = fusionOf({ types: "a+", imports: "aa" })
  expect([0, 1].map(() => fusion.accept(0x61) && fusion.canFinish())).toEqual([false, true])
})

test.each(["relax", "refuse"] as const)(
  "with %s, it accepts and relaxes alike with or without a mask",
  (onEmpty) => {
    const patterns = ["[ax]*", "x[ay]", "a|yy", "[axy]{2}", "y+"]
    const tokens = [0x61, 0x78, 0x79, 256]
    const drafts = tokens.flatMap((a) => tokens.flatMap((b) => tokens.map((c) => [a, b, c])))
    for (const first of ["syntax", "types"]) {
      for (const [firm, weak] of patterns.flatMap((a) => patterns.map((b) => [a, b] as const))) {
        const start = fusionOf({ [first]: firm, imports: weak }, { onEmpty })
        for (const draft of drafts) {
          const [plain, masked] = [start.fork(), start.fork()]
          for (const token of draft) {
            const mask = Result.try(() => masked.mask())
            const allowed = Result.isSuccess(mask) && isAllowed(mask.success, token)
            expect(plain.fork().relaxed()).toEqual(masked.relaxed())
            expect([plain.accept(token), masked.accept(token)]).toEqual([allowed, allowed])
          }
        }
      }
    }
  },
)

test("an empty intersection is refused if the caller prefers", () => {
  const fusion = fusionOf({ types: "a", imports: "b" }, { onEmpty: "refuse" })
  expect(() => fusion.mask()).toThrow(new EmptyMaskError("no token is allowed by types and imports"))
  expect(fusion.accept(0x61)).toBe(false)
})

test("soft domains add weight × score ÷ temperature, and never block", () => {
  const soft: FusionOptions["soft"] = {
    semantics: { weight: 3, score: () => [1, -Infinity, NaN, 5].entries() },
    controlFlow: { score: (tokens) => [[0, tokens.length]] },
  }
  const fusion = fusionOf({ syntax: "a+" }, { soft, temperature: 2 })
  fusion.accept(0x61)
  const logits = Float32Array.of(10, 10, 10)
  fusion.reweight(logits)
  expect([...logits]).toEqual([12, Math.fround(-1e30), 10])
})

test("domains must share a vocabulary", () => {
  const [types, imports] = [vocabulary, byteVocabulary()].map((each) => createMatcher(each, regex("a")))
  expect(() => fuse({ hard: { types: types!, imports: imports! } })).toThrow(RangeError)
  expect(() => fuse({ hard: {} })).toThrow(RangeError)
})

describe("the imports domain", () => {
  const imports = Result.getOrThrow(
    importsRecognizer({
      names: ["a", "count", "größe", "math.sqrt", "import", "from", "require"],
      modules: ["os", "std::fmt", "node:path"],
    }),
  )

  test.each([
    "count + 1.5e3 * größe",
    "a.anything(count)?.more[0].x",
    "math.sqrt(a)",
    "os.path.join('eval', \"it's $5\").length",
    "std::fmt::format(a)",
    "[...a]",
    "import os",
    "from os.path import join, split",
    "import os as system, os.path\ncount",
    "use std::fmt;",
    'require("node:path").join',
    "import { a } from 'node:path'",
  ])("takes %s", (text) => expect(statusOf(imports, text)).toBe("valid"))

  test.each([
    "eval(a)",
    "acount",
    "counts",
    "aé",
    "math.pow(a)",
    "std::fs",
    "[...secret]",
    "0..secret",
    "`${secret}`",
    '"$secret"',
    "import sys",
    "import a;",
    "import os, a;",
    "from a import count",
    'require("fs")',
    "require(a)",
    "import('fs')",
    "import { a } from 'fs'",
  ])("refuses %s", (text) => expect(statusOf(imports, text)).toBe("invalid"))

  test("takes 1,500 names", () => {
    const names = Array.from({ length: 1500 }, (_, index) => `name${index * 7919}`)
    const many = Result.getOrThrow(importsRecognizer({ names }))
    expect(["name7919 + name0", "name7918"].map((text) => statusOf(many, text))).toEqual(["valid", "invalid"])
  })

  test("narrows what the types allow", () => {
    const types = createMatcher(vocabulary, regex("count|eval|a"))
    const fusion = fuse({ hard: { types, imports: createMatcher(vocabulary, imports) } })
    expect(allowedTexts(vocabulary, fusion)).toEqual(["a", "c"])
  })
})
