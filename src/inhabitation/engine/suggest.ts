/** Expressions that meet a goal, found without a model. */
import type { Dialect, Edge, Interned } from "./dialect.ts"
import { type Goal, rootFrame } from "./frame.ts"
import { Graph } from "./graph.ts"
import { Outlooks } from "./outlook.ts"
import { bytesOf, decode } from "./snippet.ts"

/**
 * The shortest expression from each start, those that use one of the `names` first. One that merely wraps
 * another, as `(count)` does, is left out.
 */
export function suggest<T extends Interned>(
  dialect: Dialect<T>,
  starts: readonly Edge<T>[],
  goal: Goal<T>,
  names: ReadonlySet<string>,
): string[] {
  // With no literals to hand, the search has to fill its operands with names.
  const withoutLiterals = starts.filter((edge) => !isLiteral(edge, names))
  const graphs = [new Graph(dialect, { starts }), new Graph(dialect, { starts: withoutLiterals })]
  const texts = new Set(graphs.flatMap((graph) => shortestFromEachStart(graph, goal)))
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
  return ranked
    .filter((candidate, at) =>
      candidate.isPath
        ? ranked.findIndex(({ isPath, start }) => isPath && start === candidate.start) === at
        : !ranked.some((other) => other !== candidate && candidate.outline.includes(other.outline)),
    )
    .map(({ text }) => text)
}

function isLiteral<T>(edge: Edge<T>, names: ReadonlySet<string>): boolean {
  return !names.has(edge.pattern) && edge.syntax.moves.every((move) => move.to.moves.length === 0)
}

function shortestFromEachStart<T extends Interned>(graph: Graph<T>, goal: Goal<T>): string[] {
  const root = rootFrame(new Outlooks<T>().towards(graph, goal.aim), goal)
  return graph.book.start.branches.flatMap((branch) => {
    const texts = graph.ways(branch, false, goal.aim).flatMap(({ phrase, text }) => {
      const rest = root.shortFinisher.fromPhrase(phrase)
      return rest ? [graph.spacer.join(text, rest.text)] : []
    })
    const shortest = texts.sort((left, right) => left.length - right.length)[0]
    return shortest ? [decode(bytesOf(shortest))] : []
  })
}

/** Names, numbers, labels with their `.` or `#`, and other characters one by one. */
function lexemesOf(text: string): string[] {
  return text.match(/[.#]?(?:`[^`]*`|\p{ID_Continue}+)|\S/gu) ?? []
}
