import { expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { describe, expect, test } from "vitest"
import { randomFrom } from "../../random.mjs"
import { randomText } from "../walk.ts"

const bindings = {
  k: "number",
  kind: "string",
  isOn: "boolean",
  xs: "number[]",
  note: "string | undefined",
  mode: '"fast" | "slow"',
  user: "{ name: string; boss?: { name: string } } | null",
}

describe.each(["typescript", "javascript"] as const)("%s", (language) => {
  const recognizers = new Map(
    ["number", "string", "boolean", "number[]", "[number, string]", '"fast" | "slow"'].map((goal) => [
      goal,
      expressionRecognizer({ language, goal, bindings }),
    ]),
  )
  const finishes = (goal: string, text: string) => statusOf(recognizers.get(goal)!, text) === "valid"

  test.each([
    ["number", "k + 1"],
    ["number", "(-k + xs[0]) ** 2"],
    ["number", "parseInt(kind, 16)"],
    ["number", "user?.boss?.name.length ?? 0"],
    ["boolean", "k < k + k"],
    ["boolean", '"length" in xs'],
    ["boolean", "/^(?:a|b){1,3}$/.test(kind)"],
    ["string", "kind.match(/a/)?.[0] ?? note?.[0] ?? user?.name[0] ?? kind"],
    ["boolean", "mode === 'fast' && !isOn"],
    ["string", "(k * k).toString()"],
    ["string", "JSON.stringify({ k, size: xs.length })"],
    ["string", "`$${k} of ${note ?? `none`}$`"],
    ["string", "kind.replace(/\\s+/g, '-')"],
    ["number[]", "[...xs, Math.max(...xs)]"],
    ["[number, string]", "[k, kind]"],
    ['"fast" | "slow"', 'isOn ? "fast" : mode'],
  ])("takes as a %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(true))

  test.each([
    ["number", "k + "],
    ["number", "k * kind"],
    ["boolean", '"length" in kind'],
    ["string", "note?.[0]"],
    ["number", "new Map([[k, 1], [kind, 2]]).size"],
    ["number", "kind"],
    ["number", "1abc"],
    ["number", "-k ** 2"],
    ["number", "k--k"],
    ["number", "user?.boss.name.length ?? 0"],
    ["number", "[k, kind][0]"],
    ["boolean", "mode === 'medium'"],
    ["boolean", "1 === 2"],
    ["string", "k * k.toString()"],
    ["string", "1.toString()"],
    ["string", "JSON.stringify({ size })"],
    ["string", "JSON.stringify({ k, k: 1 })"],
    ["string", '"'],
    ["string", "`${k.trim()}`"],
    ["string", "note || note ?? kind"],
    ['"fast" | "slow"', "kind"],
  ])("refuses as a %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(false))

  test("only TypeScript has assertions", () => {
    expect([finishes("string", "note!"), finishes("string", "note as string")]).toEqual([
      language === "typescript",
      language === "typescript",
    ])
  })

  test("a walk never dead-ends", () => {
    const random = randomFrom(1)
    for (const [goal, recognizer] of recognizers) {
      for (let walk = 0; walk < 5; walk++)
        expect(finishes(goal, randomText(recognizer, random, 30, Object.keys(bindings)))).toBe(true)
    }
  })
})
