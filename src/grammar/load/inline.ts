/** A rule may name a binding of a descendant that has no rule. Inlining the descendant makes it the rule's own. */
import type { Nonterminal, Part, Production } from "../grammar.ts"
import { LimitError } from "../limits.ts"
import { childrenOf, reachableFrom } from "./analysis.ts"

const MAX_LEVELS = 16
const MAX_ALTERNATIVES = 1000

function bindsBelow(symbol: Nonterminal, bindings: readonly string[]): boolean {
  const below = reachableFrom(symbol, (production) => (production.rule ? [] : childrenOf(production)))
  return [symbol, ...below].some(({ productions }) =>
    productions.some(({ rule, parts }) => !rule && parts.some(({ binding }) => bindings.includes(binding!))),
  )
}

/** The alternatives that a production stands for, each with the bindings that its rule names at its own level. */
export function inlineBindings(production: Production): Production[] {
  const { rule } = production
  if (!rule) return [production]
  const done: Production[] = []
  const levels = new Map<Part, number>()
  const pending = [production.parts]
  for (const parts of pending) {
    if (pending.length > MAX_ALTERNATIVES) {
      throw new LimitError(
        `the bindings of \`${rule.name}\` are spread over more than ${MAX_ALTERNATIVES} alternatives`,
      )
    }
    const missing = [...rule.bindings.keys()].filter((name) => parts.every(({ binding }) => binding !== name))
    const at = parts.findIndex(
      (part) =>
        missing.length > 0 &&
        part.symbol.kind === "nonterminal" &&
        !rule.bindings.has(part.binding!) &&
        (levels.get(part) ?? 0) < MAX_LEVELS &&
        bindsBelow(part.symbol, missing),
    )
    if (at < 0) {
      done.push({ ...production, parts })
      continue
    }
    const symbol = parts[at]!.symbol as Nonterminal
    const level = (levels.get(parts[at]!) ?? 0) + 1
    for (const inner of symbol.productions) {
      // An alternative with a rule of its own keeps its bindings to itself.
      const inserted = inner.parts.map((part) => ({
        ...part,
        binding: inner.rule ? undefined : part.binding,
      }))
      for (const part of inserted) levels.set(part, inner.rule ? MAX_LEVELS : level)
      pending.push(parts.toSpliced(at, 1, ...inserted))
    }
  }
  return done
}
