/** Parsing that goes on after an error. It mends the text at each place where it is stuck, in the way that lets it read furthest. */
import { curlyQuoteHelp, type Diagnostic, didYouMean, type Source } from "../diagnostics/index.ts"
import { type Failure, NO_BLANK, Parser, type Repair, type Syntax } from "./parser.ts"
import { run, TooDeep } from "./recurse.ts"
import type { Node } from "./tree.ts"

/** A text as a tree, with a nameless hole for each part that could not be read. */
export interface ParsedTree<S extends string = string> {
  readonly tree: Node<S>
  readonly diagnostics: readonly Diagnostic[]
}

/** After so many errors the rest of a text is given up. */
const ERROR_LIMIT = 20
/** A repair skips at most so many lexemes, unless it skips all that is left. */
const SKIP_LIMIT = 3
/** So many repairs are made in a row at the end of a text, to finish what is open there. */
const CLOSING_LIMIT = 50
const NESTING_LIMIT = 20_000

export function parse(source: Source, syntax: Syntax, sort: string): ParsedTree {
  const parser = new Parser(source, syntax)
  const diagnostics: Diagnostic[] = []
  const attempt = () => run(parser.whole(sort), NESTING_LIMIT)
  try {
    let tree = attempt()
    for (let mended = -1; !tree && diagnostics.length < ERROR_LIMIT; tree = attempt()) {
      const { failure } = parser
      // A repair that only moves the fault on by a lexeme has not found a second mistake.
      if (failure.at > mended) diagnostics.push(describe(failure, parser, source))
      if (failure.at >= source.text.length)
        return { tree: closed(parser, sort, source) ?? syntax.missing(sort), diagnostics }
      const repair = bestRepair(parser, source, () => (attempt() ? Infinity : parser.failure.at))
      parser.repair(Math.floor(failure.at), repair)
      mended = repair.to === source.text.length && !repair.missing ? Infinity : repair.to + 0.5
    }
    return { tree: tree ?? syntax.missing(sort), diagnostics }
  } catch (exception) {
    if (!(exception instanceof TooDeep)) throw exception
    const span = { source, start: 0, end: 0 }
    const message = `this is nested more than ${NESTING_LIMIT} deep`
    return {
      tree: syntax.missing(sort),
      diagnostics: [{ severity: "error", code: "syntax", message, span, labels: [] }],
    }
  }
}

function bestRepair(parser: Parser, { text }: Source, progress: () => number): Repair {
  const { failure } = parser
  const at = Math.floor(failure.at)
  const stops = [at]
  while (stops.length <= SKIP_LIMIT && stops.at(-1)! < text.length)
    stops.push(parser.afterBlanks(stops.at(-1)! + parser.lexemeAt(stops.at(-1)!).length))
  const insertions: Repair["missing"][] = ["term", ...Array.from(failure.words, (word) => ({ word }))]
  const repairs = stops.flatMap((to, skipped): Repair[] => [
    ...(skipped > 0 ? [{ to }] : []),
    ...insertions.slice(0, skipped > 1 ? 1 : undefined).map((missing) => ({ to, missing })),
  ])
  let [best, furthest]: [Repair, number] = [{ to: text.length }, failure.at + 0.5]
  const earlier = parser.repairs.get(at)
  for (const repair of repairs.filter(({ to }) => !earlier || to > earlier.to)) {
    parser.repair(at, repair)
    const reached = progress()
    // It must read something beyond what it skips.
    if (reached > Math.max(furthest, repair.to + 0.5)) [best, furthest] = [repair, reached]
    if (reached === Infinity) break
  }
  return best
}

/** The tree of a text that stops short, with all that is open ended in some way. */
function closed(parser: Parser, sort: string, source: Source): Node | undefined {
  let tree: Node | undefined
  for (let at = source.text.length; !tree && at < source.text.length + CLOSING_LIMIT; at++) {
    const { words, nouns } = parser.failure
    // The word that ends a list is asked for after the one that would go on with it.
    const candidates: Repair["missing"][] = [
      ...(nouns.size > 0 ? ["term" as const] : []),
      ...Array.from(words, (word) => ({ word })).reverse(),
    ]
    const isTaken = (missing: Repair["missing"]) => {
      parser.repair(at, { to: at + 1, missing })
      tree = run(parser.whole(sort), NESTING_LIMIT)
      return tree !== undefined || parser.failure.at > at + 0.5
    }
    if (!candidates.some(isTaken)) return undefined
  }
  return tree
}

function describe({ at: place, words, nouns }: Failure, parser: Parser, source: Source): Diagnostic {
  const at = Math.floor(place)
  const isEnd = at >= source.text.length
  const found = isEnd ? "" : parser.lexemeAt(at)
  const options = [...nouns, ...Array.from(words, (word) => `\`${word}\``)]
  const expected = options.length > 1 ? `${options.slice(0, -1).join(", ")} or ${options.at(-1)}` : options[0]
  const shown = isEnd ? "the end" : `\`${found.slice(0, 40)}\``
  const start = isEnd ? source.text.trimEnd().length : at
  return {
    severity: "error",
    code: "syntax",
    message:
      expected === NO_BLANK && !isEnd
        ? `no blank may stand before ${shown}`
        : `expected ${expected}, found ${shown}`,
    span: { source, start, end: start + found.length },
    labels: [],
    help: curlyQuoteHelp(found) ?? didYouMean(found, words) ?? parser.bracketsHelp(at),
  }
}
