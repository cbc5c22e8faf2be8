// The other answers that the samples leave.
import type { Draft } from "./draft.ts"
import { operandsIn } from "./formula.ts"
import type { Files } from "./judge.ts"
import type { Filling } from "./options.ts"
import { MARGIN, type Solution } from "./search.ts"
import { verified } from "./verify.ts"

/** An answer this close to the best is always shown. */
const TIE = 1.5

/** How many are shown for one hole, and how many are written out and verified in all. */
const [MAX_SHOWN, MAX_VERIFIED] = [4, 24]

/** A filling, with the key of its hole. */
export interface Keyed extends Filling {
  readonly key: string
}

/** The fillings of a draft's own holes. */
export const fillingsOf = ({ description, texts }: Draft): Keyed[] =>
  [...description.holes].flatMap(([key, { name }]) =>
    texts.has(key) ? { key, name, text: description.textOf(key, texts, false) } : [],
  )

/**
 * Whether an answer is worth showing. Any filling can be padded into a dearer one, as `n` is in `n % 256`, so one that is
 * dearer must do without a name that the best uses.
 */
function isRival({ attempt, score, verdict }: Solution, best: Solution): boolean {
  const changed = [...attempt.formulas].filter(([key, formula]) => formula !== best.attempt.formulas.get(key))
  const isRespelled = changed.every(([key, formula]) => formula.key === best.attempt.formulas.get(key)?.key)
  if (isRespelled && attempt.draft === best.attempt.draft) return false
  const isAsFull = verdict.doubt <= best.verdict.doubt + TIE
  if (score <= best.score + TIE) return true
  if (!isAsFull || changed.length !== 1 || attempt.draft !== best.attempt.draft) return false
  const [key, formula] = changed[0]!
  const own = new Set(operandsIn(formula).map(({ text }) => text))
  const chosen = best.attempt.formulas.get(key)
  const drops = chosen !== undefined && operandsIn(chosen).some(({ text }) => !own.has(text))
  return formula.kind === "constant" || (drops && score <= best.score + MARGIN)
}

/** For each other answer, the fillings in which it differs from the best. */
export function rivalsOf(
  solutions: readonly Solution[],
  best: { solution: Solution; draft: Draft },
  files: Files,
): Keyed[][] {
  const chosen = new Map(fillingsOf(best.draft).map(({ key, text }) => [key, text]))
  const changesOf = ({ attempt }: Solution): number =>
    [...attempt.costs.keys()].filter(
      (key) =>
        attempt.formulas.get(key) !== best.solution.attempt.formulas.get(key) ||
        attempt.draft.texts.get(key)?.text !== best.solution.attempt.draft.texts.get(key)?.text,
    ).length
  const candidates = solutions
    .filter((each) => each !== best.solution && isRival(each, best.solution))
    .sort((a, b) => Math.min(2, changesOf(a)) - Math.min(2, changesOf(b)) || a.score - b.score)
  const rivals: Keyed[][] = []
  const holesOf = (changes: readonly Keyed[]): string => changes.map(({ key }) => key).join("\n")
  const isShown = ({ key, text }: Keyed): boolean =>
    rivals.some((each) => each.some((other) => other.key === key && other.text === text))
  const turns = new Map<string, number>()
  let left = MAX_VERIFIED
  for (const { attempt, verdict } of candidates) {
    // No hole takes all the turns.
    const own = [...attempt.formulas]
      .filter(([key, formula]) => formula !== best.solution.attempt.formulas.get(key))
      .map(([key]) => key)
      .join("\n")
    turns.set(own, (turns.get(own) ?? 0) + 1)
    if (turns.get(own)! > 2 * MAX_SHOWN || left-- <= 0) continue
    const draft = verified(attempt, verdict.reached, files)
    const changes =
      draft === undefined ? [] : fillingsOf(draft).filter(({ key, text }) => chosen.get(key) !== text)
    const peers = rivals.filter((each) => holesOf(each) === holesOf(changes))
    if (changes.length > 0 && peers.length < MAX_SHOWN && !changes.some(isShown)) rivals.push(changes)
  }
  return rivals
}
