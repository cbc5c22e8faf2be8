/** What can be worked out from a grammar before any text is read. */
import type { Nonterminal, Part, Production } from "../grammar.ts"
import type { Terminal } from "../terminal.ts"
import { dataflowOf, GIVEN_CONTEXT } from "../typing/dataflow.ts"
import { symbolsBelow } from "../typing/provisional.ts"

/** Calls `improve` on each production until nothing changes. Going back and forth settles a chain at once. */
function settle(productions: readonly Production[], improve: (production: Production) => boolean): void {
  const order = [...productions]
  while (order.reverse().filter(improve).length > 0);
}

function addAll(set: Int32Array, others: Int32Array): boolean {
  const grows = others.some((word, at) => (word & ~set[at]!) !== 0)
  if (grows) others.forEach((word, at) => (set[at]! |= word))
  return grows
}

export const childrenOf = ({ parts }: Production): Nonterminal[] =>
  parts.map(({ symbol }) => symbol).filter((symbol) => symbol.kind === "nonterminal")

const shortestOf = ({ parts }: Production): number =>
  parts.reduce((sum, { symbol }) => sum + symbol.shortest, 0)

/** The nonterminals that one or more steps lead to. */
export function reachableFrom(
  start: Nonterminal,
  next: (production: Production) => Nonterminal[] = childrenOf,
): Set<Nonterminal> {
  const reached = new Set(start.productions.flatMap(next))
  for (const { productions } of reached) for (const child of productions.flatMap(next)) reached.add(child)
  return reached
}

/** Fills in what nonterminals and terminals know of themselves, and drops the productions that match no text. */
export function analyse(nonterminals: readonly Nonterminal[], terminals: readonly Terminal[]): void {
  const all = (): Production[] => nonterminals.flatMap(({ productions }) => productions)
  settle(all(), (production) => {
    const before = production.head.shortest
    return (production.head.shortest = Math.min(before, shortestOf(production))) < before
  })
  for (const head of nonterminals)
    head.productions = head.productions.filter((one) => shortestOf(one) < Infinity)

  settle(all(), (production) => {
    const { head, rule } = production
    const may =
      (rule?.entries.length ?? 0) > 0 || childrenOf(production).some((child) => child.changesContext)
    return (
      may && !head.changesContext && (head.changesContext = dataflowOf(production).context !== GIVEN_CONTEXT)
    )
  })

  findFollowers(all(), nonterminals, terminals)
  const regexes = terminals.filter(({ isLiteral }) => !isLiteral)
  for (const terminal of terminals) terminal.markKeyword(regexes)
}

function findFollowers(
  productions: readonly Production[],
  nonterminals: readonly Nonterminal[],
  terminals: readonly Terminal[],
): void {
  const first = new Map<Terminal | Nonterminal, Int32Array>(
    nonterminals.map((one) => [one, new Int32Array(16)]),
  )
  for (const terminal of terminals) {
    const bytes = new Int32Array(16)
    for (const half of terminal.isLiteral ? [0] : [0, 8]) bytes.set(terminal.start.nextBytes, half)
    first.set(terminal, bytes)
  }
  settle(productions, ({ head, parts }) => {
    let changed = false
    const starting = new Int32Array(16)
    const following = head.follow.slice()
    for (const { symbol } of parts.toReversed()) {
      changed = addAll(symbol.follow, following) || changed
      for (const bytes of [starting, following])
        addAll(symbol.shortest > 0 ? bytes.fill(0) : bytes, first.get(symbol)!)
    }
    return addAll(first.get(head)!, starting) || changed
  })
}

/** The terminals in the parts whose text some rule looks up. */
export function nameTerminalsOf(productions: readonly Production[]): Terminal[] {
  const looksUp = (production: Production): Part[] =>
    dataflowOf(production).steps.flatMap(({ text }) =>
      text?.role === "use" ? production.parts[text.part]! : [],
    )
  const symbols = symbolsBelow(productions.filter(({ rule }) => rule).flatMap(looksUp))
  return symbols.filter((symbol) => symbol.kind === "terminal")
}

/** Whether a rule can be applied to its own conclusion with no text between, each time giving a larger type. */
export function typesForEver(production: Production): boolean {
  const { head, rule } = production
  if (!rule || rule.type.depth === 1 || !rule.type.hasVariables) return false
  const alone = (one: Production): Nonterminal[] =>
    childrenOf(one).filter((child) => shortestOf(one) === child.shortest)
  const handsTypeOn = (one: Production): Nonterminal[] =>
    (one.rule ? one.rule.type.hasVariables : childrenOf(one).length === 1) ? alone(one) : []
  return alone(production).some((child) => child === head || reachableFrom(child, handsTypeOn).has(head))
}
