import fc from "fast-check"
import { expect, test } from "vitest"
import { checkText, loadGrammar } from "uvar/grammar"

const HEADS = ["A", "B", "C"]
const alternative = fc.array(fc.constantFrom(...HEADS, "'x'", "'y'"), { maxLength: 3 })
const grammars = fc.array(fc.array(alternative, { minLength: 1, maxLength: 3 }), {
  minLength: 3,
  maxLength: 3,
})

/** Every text of `A` up to a length, by applying the productions until nothing is new. */
function textsOf(productions: readonly string[][][], maxLength: number): Set<string> {
  const texts = new Map(HEADS.map((head) => [head, new Set<string>()]))
  const extend = (prefixes: string[], symbol: string): string[] => {
    const longer = prefixes.flatMap((prefix) =>
      [...(texts.get(symbol) ?? symbol[1]!)].map((text) => prefix + text),
    )
    return [...new Set(longer.filter(({ length }) => length <= maxLength))]
  }
  const count = (): number => [...texts.values()].reduce((sum, { size }) => sum + size, 0)
  for (let before = -1; before < (before = count());) {
    productions.forEach((alternatives, at) => {
      for (const text of alternatives.flatMap((symbols) => symbols.reduce(extend, [""])))
        texts.get(HEADS[at]!)!.add(text)
    })
  }
  return texts.get("A")!
}

test("any grammar, however recursive or ambiguous, takes its own texts and completes a prefix in the fewest bytes", () => {
  const short = fc.string({ unit: fc.constantFrom("x", "y"), maxLength: 4 })
  fc.assert(
    fc.property(grammars, fc.array(short, { minLength: 4, maxLength: 4 }), (productions, samples) => {
      const lines = productions.map(
        (alternatives, at) =>
          `${HEADS[at]} ::= ${alternatives.map((symbols) => symbols.join(" ") || "ε").join(" | ")}`,
      )
      const texts = [...textsOf(productions, 5)]
      const loaded = loadGrammar(lines.join("\n"), { start: "A" })
      if (loaded._tag === "Failure") return void expect(texts).toEqual([])
      for (const sample of samples) {
        const forest = checkText(loaded.success, sample)
        const [tree] = forest.trees()
        const shortest = Math.min(
          ...texts.filter((text) => text.startsWith(sample)).map(({ length }) => length),
        )
        const completed = sample.length + (forest.completion()?.length ?? Infinity)
        expect(forest.status === "valid").toBe(texts.includes(sample))
        expect(forest.status === "invalid").toBe(completed === Infinity)
        expect(Math.min(completed, 6)).toBe(Math.min(shortest, 6))
        if (forest.status !== "invalid") expect(tree?.status).toBe(forest.status)
      }
    }),
    { numRuns: Number(process.env.FUZZ ?? 200) },
  )
})
