import * as Result from "effect/Result"
import { declareLibrary, expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import type { Language } from "uvar/types"
import { describe, expect, test } from "vitest"
import type { Oracle } from "../compilers/oracle.ts"
import { randomFrom } from "../random.mjs"
import { randomText } from "./walk.ts"

/** Texts that a compiler takes and refuses in one scope, by goal. */
export interface Verdicts {
  readonly bindings: Readonly<Record<string, string>>
  readonly goals: Readonly<Record<string, { takes: readonly string[]; refuses: readonly string[] }>>
}

/** Tests that the masks agree with each verdict, and that a walk towards each goal meets no dead end. */
export function testVerdicts(language: Language, { library }: Oracle, { bindings, goals }: Verdicts): void {
  const declarations = Result.getOrThrow(declareLibrary(language, library))
  describe.each(Object.entries(goals))("%s", (goal, { takes, refuses }) => {
    const recognizer = expressionRecognizer({ language, goal, bindings, declarations })
    test.each(takes)("takes %s", (text) => expect(statusOf(recognizer, text)).toBe("valid"))
    test.each(refuses)("refuses %s", (text) => expect(statusOf(recognizer, text)).not.toBe("valid"))
    test("a walk meets no dead end", () => {
      const text = randomText(recognizer, randomFrom(1), 20, Object.keys(bindings))
      expect(statusOf(recognizer, text)).toBe("valid")
    })
  })
}
