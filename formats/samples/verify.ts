// Turns the formulas of an attempt into text, and judges that text as it will be given to the user.
import * as Result from "effect/Result"
import { Draft } from "./draft.ts"
import { type Attempt, type Files, judge } from "./judge.ts"
import { spellingsOf } from "./spelling.ts"

/** The filled description, if it checks, every sample fits it and every file to reject fails. Only reached holes are filled. */
export function verified(attempt: Attempt, reached: ReadonlySet<string>, files: Files): Draft | undefined {
  let { draft } = attempt
  const formulas = new Map(attempt.formulas)
  for (const [key, formula] of attempt.formulas) {
    const hole = draft.holes.get(key)
    formulas.delete(key)
    if (hole === undefined || !reached.has(key)) continue
    let written: Draft | undefined
    for (const text of spellingsOf(formula, hole.types)) {
      written = draft.with(hole, text)
      if (written !== undefined && judge({ draft: written, formulas }, files).kind === "fit") break
      written = undefined
    }
    if (written === undefined) return undefined
    draft = written
  }
  const texts = new Map([...draft.texts].filter(([key]) => reached.has(key)))
  const plain = Result.getOrUndefined(Draft.of(draft.description, texts, false))
  return plain && judge({ draft: plain, formulas }, files).kind === "fit" ? plain : undefined
}
