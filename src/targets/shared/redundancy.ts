/** Ways to spare the search for completions those forms of a large library that lead nowhere new. */
import { before, sequence, type Syntax, unsearched } from "../../inhabitation/syntax.ts"
import type { Type } from "../types/type.ts"
import { isFlexible } from "./flexible.ts"
import type { Form } from "./table.ts"

export function redundant(forms: readonly Form[]): Form[] {
  return forms.map((form) => ({ ...form, isRedundant: true }))
}

/** The first words that many forms share. */
const SHARED_WORDS = ["new", "is", "as", "instanceof", "("]

/** Redundant forms that a search does not follow past a first word which it wrote for another form. */
export function secluded(forms: readonly Form[]): Form[] {
  return forms.map((form) => {
    const syntax: Syntax = (end) => {
      const start = before(sequence(...form.syntax), end)
      const moves = start.moves.map((move) => {
        if (move.part.kind !== "word" || !SHARED_WORDS.includes(move.part.text)) return move
        const rest = unsearched(() => move.to)
        return { ...move, to: before(rest, end) }
      })
      return { ...start, moves }
    }
    return { ...form, syntax: [syntax], isRedundant: true }
  })
}

/** Keeps for the search the first form from each receiver to each other type. Its arguments must be easy to write. */
export function oneForEachResult(forms: readonly Form[]): Form[] {
  const seen = new Set<string>()
  return forms.map((form) => {
    const { receiver, result } = form
    if (typeof result === "function") return form
    const key = `${receiver?.id} ${result.id}`
    const isRedundant = form.isRedundant === true || result === receiver || seen.has(key)
    seen.add(key)
    return { ...form, isRedundant }
  })
}

/** Whether each type argument, or the least that it holds, is a plain type that the scope mentions. */
export function hasMentionedArguments(type: Type, mentioned: ReadonlySet<Type>): boolean {
  return type.children
    .flatMap((child) => (isFlexible(child) ? child.children : child))
    .every((child) => child.kind === "constant" || (child.size === 1 && mentioned.has(child)))
}

/** Leaves to the search only the forms with these patterns. */
export function redundantExcept(patterns: readonly string[], forms: readonly Form[]): Form[] {
  return forms.map((form) => ({ ...form, isRedundant: !patterns.includes(form.pattern) }))
}
