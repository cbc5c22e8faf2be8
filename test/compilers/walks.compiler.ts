// LANGUAGES=rust,go names the languages, and makes a missing compiler a failure. WALKS and SEED vary the walks,
// and SHOW=1 prints their texts.
import * as Result from "effect/Result"
import { declareLibrary, expressionRecognizer } from "uvar/inhabitation"
import { type Language, languages } from "uvar/types"
import { expect, test } from "vitest"
import { randomFrom } from "../random.mjs"
import { randomText } from "../inhabitation/walk.ts"
import { type Case, compile, isInstalled, type Oracle } from "./oracle.ts"

const required = process.env.LANGUAGES?.split(",") as Language[] | undefined
const WALKS = Number(process.env.WALKS ?? 300)
const SEED = Number(process.env.SEED ?? 1)

function walks(language: Language, oracle: Oracle): Case[] {
  const declarations = Result.getOrThrow(declareLibrary(language, oracle.library))
  const places = oracle.scenes.flatMap(({ bindings, goals }) => goals.map((goal) => ({ bindings, goal })))
  const random = randomFrom(SEED)
  return places.flatMap(({ bindings, goal }) => {
    const recognizer = expressionRecognizer({ language, goal, bindings, declarations })
    expect(recognizer.exact, `${goal} is understood`).toBe(true)
    const texts = new Set<string>()
    while (texts.size < WALKS / places.length) {
      const snippets = texts.size % 2 === 0 ? oracle.lambdas?.snippets : undefined
      texts.add(
        randomText(recognizer, random, 4 + Math.floor(random() * 60), Object.keys(bindings), snippets),
      )
    }
    return Array.from(texts, (text) => ({ bindings, goal, text }))
  })
}

for (const language of required ?? languages) {
  test(`${language}: the compiler takes every text of a random walk`, async ({ skip }) => {
    const oracle: Oracle = (await import(`./languages/${language}.ts`)).default
    const missing = `${language}: NOT CHECKED, as \`${oracle.probe[0]}\` was not found. ${oracle.install}`
    const isThere = isInstalled(oracle)
    if (!isThere && required) throw new Error(missing)
    if (!isThere) console.warn(missing)
    skip(!isThere, missing)

    const cases = walks(language, oracle)
    if (process.env.SHOW) console.log(cases.map(({ goal, text }) => `${goal}: ${text}`).join("\n"))
    const withName = cases.filter(({ bindings, text }) =>
      Object.keys(bindings).some((name) => text.includes(name)),
    )
    expect(withName.length / cases.length, "the share of texts that use a binding").toBeGreaterThan(0.3)
    const withLambda = cases.filter(({ text }) => oracle.lambdas?.sign.test(text) ?? true)
    expect(withLambda.length / cases.length, "the share of texts with a lambda").toBeGreaterThan(0.2)

    // A case that must fail shows that errors are seen at all.
    const control = { ...cases[0]!, text: "noSuchName" }
    let errors = compile(oracle, [control, ...cases])
    expect(errors.delete(control), "the compiler refuses an unknown name").toBe(true)
    const refused = errors.size
    if (oracle.neutralise && refused > 0)
      errors = compile(oracle, Array.from(errors.keys(), oracle.neutralise))
    console.log(
      `${language}: ${cases.length} texts, ${errors.size} refused, ${refused - errors.size} more only for a reason outside the promise`,
    )
    expect(Array.from(errors, ([{ goal, text }, message]) => `${goal}: ${text}  => ${message}`)).toEqual([])
  })
}
