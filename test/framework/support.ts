import fc from "fast-check"
import { positionOf } from "uvar"
import { type CheckedProgram, type DefinedLanguage, fillHole, holeRecognizer } from "uvar/framework"
import { statusOf } from "uvar/mask"
import { expect } from "vitest"
import { randomText } from "../inhabitation/walk.ts"
import { randomFrom } from "../random.mjs"

/** Ways to ask about the programs of one language. */
export function askingOf(
  language: Pick<DefinedLanguage, "showType"> & { check(text: string): CheckedProgram },
) {
  const errorsOf = (text: string) =>
    language.check(text).diagnostics.map(({ span, message }) => `${positionOf(span!).column}: ${message}`)
  const holeIn = (program: string) => {
    const { ok, holes } = language.check(program)
    expect(ok, errorsOf(program).join()).toBe(true)
    return holes[0]!
  }
  return {
    errorsOf,
    holeIn,
    typeOf(text: string) {
      expect(errorsOf(text)).toEqual([])
      return language.showType(language.check(text).tree.type)
    },
    /** What the mask and the checker say of a filling. */
    verdictsOn(program: string, filling: string) {
      const hole = holeIn(program)
      return {
        mask: statusOf(holeRecognizer(hole), filling) === "valid",
        checker: language.check(fillHole(hole, filling)).ok,
      }
    },
    expectWalksToCheck(program: string, snippets: string[]) {
      const hole = holeIn(program)
      const recognizer = holeRecognizer(hole)
      expect(recognizer.exact).toBe(true)
      fc.assert(
        fc.property(fc.nat(), fc.nat(40), (seed, length) => {
          const text = fillHole(
            hole,
            randomText(
              recognizer,
              randomFrom(seed),
              length,
              hole.bindings.map(({ name }) => name),
              snippets,
            ),
          )
          expect(language.check(text).ok, `${text}\n${errorsOf(text)}`).toBe(true)
        }),
        { numRuns: 12 * Number(process.env.RUNS ?? 1), endOnFailure: true },
      )
    },
  }
}
