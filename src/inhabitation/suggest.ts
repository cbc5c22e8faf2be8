/** Expressions that meet a goal, found without a model. */
import type { Interned } from "./dialect.ts"
import { SHORTEST } from "./finisher.ts"
import { Frame } from "./frame.ts"
import type { Taste } from "./outcomes.ts"
import type { Problem } from "./recognizer.ts"
import { searchIn } from "./search.ts"
import { encode, shorter, textOf, type Witness, witnessOf } from "./witness.ts"

/**
 * The shortest expression from each start, those that use one of the `names` first. One that merely wraps
 * another, as `(count)` does, is left out, and so is one that only makes a number out of nothing, as `crc32([])` does.
 */
export function suggest<T extends Interned>(
  problem: Problem<T>,
  names: ReadonlySet<string>,
  isValue: boolean,
): string[] {
  const texts = new Set([
    ...shortestFromEachStart(problem, "shortest"),
    ...shortestFromEachStart(problem, "names"),
  ])
  const ranked = [...texts]
    .map((text) => {
      const lexemes = lexemesOf(text)
      const isName = (lexeme: string, at: number) => names.has(lexeme) && lexemes[at + 1] !== "("
      return {
        text,
        start: lexemes[0]!,
        isPath: isName(lexemes[0]!, 0),
        outline: ` ${lexemes.join(" ")} `,
        usesName: lexemes.some(isName),
      }
    })
    .sort(
      (left, right) => Number(right.usesName) - Number(left.usesName) || left.text.length - right.text.length,
    )
  const hasNumeral = isValue && ranked.some(({ text }) => /^\d+$/.test(text))
  return ranked
    .filter(({ text, usesName }) => usesName || !hasNumeral || !text.includes("("))
    .filter((candidate, at) =>
      candidate.isPath
        ? ranked.findIndex(({ isPath, start }) => isPath && start === candidate.start) === at
        : !ranked.some((other) => other !== candidate && candidate.outline.includes(other.outline)),
    )
    .map(({ text }) => text)
}

function shortestFromEachStart<T extends Interned>(
  { graph, scope, goal }: Problem<T>,
  taste: Taste,
): string[] {
  const { spacer } = graph
  const root = new Frame(graph, scope, goal)
  const search = searchIn(graph, scope, taste)
  const finished = (text: Witness, rest: Witness | undefined) => rest && spacer.join(text, rest)
  return root.start!.branches.flatMap((branch) => {
    const { part } = branch
    if (part.kind === "name") {
      return scope.visible(part.namespace).flatMap(({ name, type }) => {
        const phrase = branch.afterOperand(type)
        const rest = phrase && root.finisher.finish(phrase, SHORTEST)
        return rest ? textOf(spacer.join(witnessOf(encode(scope.spellings(name)[0]!), false), rest)) : []
      })
    }
    let best: Witness | undefined
    for (const aim of branch.isSearched(goal.aim) ? [goal.aim, undefined] : []) {
      for (const { value, text } of search.outcomesBy(branch, aim))
        best = shorter(best, finished(text, root.finisher.finish(graph.endIn(value), SHORTEST)))
    }
    return best ? textOf(best) : []
  })
}

/** Names, numbers, labels with their `.` or `#`, and other characters one by one. */
function lexemesOf(text: string): string[] {
  return text.match(/[.#]?(?:`[^`]*`|\p{ID_Continue}+)|\S/gu) ?? []
}
