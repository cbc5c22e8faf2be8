// The mask and the checker must agree on texts that bind names, whether they are well typed or not.
import { readFileSync } from "node:fs"
import fc from "fast-check"
import { check, fillHole, holeRecognizer } from "uvar"
import { statusOf } from "uvar/mask"
import { expect, test } from "vitest"
import { randomFrom } from "../../random.mjs"
import { errorsWith, holeIn } from "./support.ts"

const RUNS = Number(process.env.RUNS ?? 1)

/** Few, so that they are often bound, and one of them hides a name of the hole's scope. */
const name = fc.constantFrom("a", "b", "count")

/** One of the templates, in which `E`, `F`, `P` and `N` stand for an expression, a format, a pattern and a name. */
function filled(tie: (sort: string) => fc.Arbitrary<unknown>, ...templates: string[]) {
  return fc.oneof(
    ...templates.map((template) => {
      const parts = template.split(/\b([EFPN])\b/)
      const pieces = parts.map((part, at) =>
        at % 2 === 0 ? fc.constant(part) : part === "N" ? name : tie(part),
      )
      return fc.tuple(...pieces).map((texts) => texts.join(""))
    }),
  )
}

const trees = fc.letrec((tie) => {
  const sort = (leaves: string[], ...templates: string[]) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: "tree" }, filled(tie, ...leaves), filled(tie, ...templates))
  return {
    E: sort(
      ["N", "N", "1", "2u16", "small", "dup", "extra", "pair", "points"],
      "E + E",
      "E == E",
      "(E, E)",
      "N.x",
      "N.0",
      "N[E]",
      "some(E)",
      "(E: U8)",
      "match E { P => E, _ => E }",
      "flat_map(N => [E], E)",
      "left_fold((N, N) => E, E, E)",
      "left_fold(N => E, E, E)",
    ),
    P: sort(["N", "_", "0", "1..=9", "none"], "some(P)", "(P, P)", "[P]", "#Line(P)"),
    F: sort(
      ["u8", "u16be", "point", '"ab"', "byte([0..=9])", "compute(E)"],
      "{ a <- F, b <- F }",
      "{ N <- F,\n  let N = E, // a comment\n  N <- F }",
      "do { N <- F, F }",
      "map(F, N => E)",
      "where(F, N => E)",
      "repeat_count(E, F)",
      "union(F, F)",
      "#Case(F)",
      "match E { P => F, _ => F }",
      "for_each(E, N, F)",
    ),
  }
})

test.each([
  ["it <- ?h", "F"],
  ["it <- union(repeat(u8), ?h)", "F"],
  ["it = ?h", "E"],
  ["it = count + ?h", "E"],
  ["it = match (count, extra) { ?h => count + 1u8, _ => 2 }", "P"],
] as const)("in %s, a text is valid exactly when the checker takes it", (context, sort) => {
  const hole = holeIn(context)
  const recognizer = holeRecognizer(hole)
  let wellTyped = 0
  fc.assert(
    fc.property(trees[sort] as fc.Arbitrary<string>, (text) => {
      const errors = errorsWith(hole, text)
      wellTyped += Number(errors.length === 0)
      expect(statusOf(recognizer, text) === "valid", `${text}: ${errors[0]}`).toBe(errors.length === 0)
    }),
    { numRuns: 400 * RUNS },
  )
  expect(wellTyped).toBeGreaterThan(0)
})

const read = (file: string) => readFileSync(new URL(`../../../examples/${file}`, import.meta.url), "utf8")

test.each(["cbor", "deflate", "elf64", "gzip", "png", "tar", "wav"])(
  "a piece of %s.uvar can be written back, and with a word changed only if it still checks",
  (stem) => {
    const file = `${stem}.uvar`
    const source = read(file)
    const options = { name: file, resolve: (path: string) => ({ name: path, text: read(path) }) }
    const random = randomFrom(RUNS)
    const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)]!
    // `hole(x)` checks, but is a new hole and no filling.
    const words = source.match(/\w+/g)!.filter((word) => word !== "hole")
    const spans = check(source, options).nodes.flatMap(({ span, sort }) =>
      span?.source.name === file && ["format", "expr", "pattern"].includes(sort) ? [span] : [],
    )
    for (let left = 25 * RUNS; left > 0;) {
      const { start, end } = pick(spans)
      const text = source.slice(start, end)
      const cut = check(`${source.slice(0, start)}?cut ${source.slice(end)}`, options)
      const hole = cut.holes.find((each) => each.name === "cut")
      const checks = (filling: string) => check(fillHole(hole!, filling), options).ok
      if (!cut.ok || !hole || !/^[^?]*\w[^?]*$/.test(text) || !checks(text)) continue
      const recognizer = holeRecognizer(hole)
      expect(statusOf(recognizer, text), text).toBe("valid")
      const { index, 0: word } = pick([...text.matchAll(/\w+/g)])
      const other = pick(words)
      const changed = text.slice(0, index) + other + text.slice(index + word.length)
      // A pattern may hide a name that its arm uses only with one of the same type.
      const hides = hole.sort === "pattern" && hole.bindings.some(({ name }) => name === other)
      if (recognizer.exact && !hides)
        expect(statusOf(recognizer, changed) === "valid", changed).toBe(checks(changed))
      left--
    }
  },
)
