import { expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import { describe, expect, test } from "vitest"
import { randomFrom } from "../../random.mjs"
import { randomText } from "../walk.ts"
import oracle from "../../compilers/languages/typescript.ts"
import { testVerdicts } from "../verdicts.ts"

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

describe("everyday TypeScript", () => {
  const scope = {
    n: "number",
    s: "string",
    note: "string | undefined",
    raw: "unknown",
    mode: '"a" | "b"',
    xs: "number[]",
    gaps: "(string | null)[]",
    users: "{ id: number; email?: string }[]",
    shape: '{ kind: "dot"; r: number } | { kind: "box"; w: number }',
    env: "Record<string, string>",
    p: "Promise<number>",
    isText: "(value: unknown) => value is string",
  }
  const finishes = (goal: string, text: string, language: "typescript" | "javascript" = "typescript") =>
    statusOf(expressionRecognizer({ language, goal, bindings: scope }), text) === "valid"

  test.each([
    ["boolean", "!xs"],
    ["string", 'env["HOME"] ?? env.PWD ?? "/"'],
    ["number", "1 && 2"],
    ["number", "[].length"],
    ["number[]", "Array(10)"],
    ["Set<string>", 'new Set<string>(["a"])'],
    ["Promise<number | string>", "p.catch(String)"],
    ["string[]", "xs.map((x: number): string => x.toFixed())"],
    ["number[]", "users.map(({ id, ...rest }) => id)"],
    ["number[]", "xs.map(function (x) { return x })"],
    ["string[]", 'users.map((u) => {\n  const { email } = u\n  if (!email) return ""\n  return email\n})'],
    ["(x: number) => number", "(x) => { if (x) { return 1 } else { return 2 } }"],
    ["Promise<string>", "p.then(async (x) => `${x + (await p)}`)"],
    ["string[]", "gaps.filter((g) => g !== null)"],
    ["string[]", "gaps.filter((g): g is string => Boolean(g))"],
    ["string", "isText(raw) ? raw : s"],
    ["string", "JSON.parse(s)[n][s]"],
    ["number", 'shape.kind === "dot" ? shape.r : shape.w'],
    ["number", '"r" in shape ? shape.r : shape.w'],
    ["number", 'typeof raw === "string" ? raw.length : 0'],
    ["string", "raw instanceof Error ? raw.message : s"],
    ["number", "users.map((u) => ({ ...u, twice: u.id * 2 }))[0].twice"],
    ["Record<string, string>", '{ ...env, [s]: s, "Content-Type": s }'],
    ["Map<number, string>", "new Map(\n  xs.map((x) => [x, s] as const),\n)"],
    ["Record<string, number>", "Object.fromEntries(xs.map((x) => [s, x]))"],
    [
      "Record<string, number>",
      "xs.reduce<Record<string, number>>((all, x) => { all[s] = x; return all }, {})",
    ],
    ["Promise<[number, string]>", "Promise.all([p, s])"],
    ["number", "({ a: 1, b: 2 })[mode]"],
  ])("takes as a %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(true))

  test.each([
    ["boolean", "![]"],
    ["string", "JSON.parse(s)[xs]"],
    ["number", "xs instanceof Error && xs || n"],
    ["number", "2 && 1"],
    ["number", "(n + 1) ?? 0"],
    ["boolean", "n === 1 && n === 2"],
    ["string[]", "xs.map((x: string) => x)"],
    ["{ id: number }[]", "xs.map((id) => { id })"],
    ["{ id: number }[]", "xs.map((id) => { id: id })"],
    ["(x: number) => number", "(x) => { if (x) return 1; }"],
    ["(x: number, y?: number) => number", "(x, y) => y"],
    ["Promise<number[]>", "p.then(async () => xs.map(() => await p))"],
    ["string[]", 'gaps.filter((g) => g !== null && g > "")'],
    ["number[]", "gaps.filter((g): g is number => true)"],
    ["number", 'shape.kind === "dot" ? shape.w : 0'],
    ["number", 'typeof s === "number" ? s.length : 0'],
    ["number[][]", "users.map((u) => (u.email ? xs.map(() => u.email.length) : []))"],
    ["{ id: number }", "{ id: n, extra: 1 }"],
    ["{ id: number }", "{ id: n, ...users[0] }"],
    ["boolean", '(["a"] as const).includes(s)'],
    ["[number, string][]", "[...xs.map((x) => [x, s])]"],
    ["number[]", "xs.reduce((all, x) => [...all, x], [])"],
    ["number[]", "xs.map(Math.max)"],
  ])("refuses as a %s: %s", (goal, text) => expect(finishes(goal, text)).toBe(false))

  test("JavaScript has the functions without the types", () => {
    const texts = ["xs.map((x) => x)", "xs.map((x: number) => x)", "[n, n] as number[]"]
    expect(texts.map((text) => finishes("number[]", text, "javascript"))).toEqual([true, false, false])
  })
})

testVerdicts("typescript", oracle, {
  bindings: { s: "string" },
  goals: { string: { takes: ["s+/a/ as string", "s+/a/g as string"], refuses: ["s+/a/as string"] } },
})
