/** The types to try for an operand whose parameter still has undecided variables. */
import { anyType, parametersOf, tuple } from "../types/forms.ts"
import { substitute } from "../types/traverse.ts"
import type { Type } from "../types/type.ts"
import { ANY_CHOICE, hasFlexible } from "./flexible.ts"
import { type Inference, variablesIn } from "./inference.ts"
import type { Form, LanguageTable } from "./table.ts"
import type { Typer } from "./typer.ts"

/** A form part-way through its operands. */
interface Site {
  readonly form: Form
  readonly inference: Inference
  readonly typer: Typer<LanguageTable>
}

/** The most types that are tried for a lambda's parameter which only a later argument decides. */
const GUESS_LIMIT = 8

/** The types whose `expecting` forms may start the operand. */
export function expectedTypes(parameter: Type, aims: readonly Type[], { inference, typer }: Site): Type[] {
  if (parameter.kind === "variable" && !inference.loose.has(parameter.name)) return []
  const signature = parameter.hasVariables ? typer.signatureOf(parameter) : undefined
  const guessed = signature && variablesIn(tuple(parametersOf(signature)))
  const isOpen = guessed && [...guessed].some((name) => !inference.loose.has(name))
  if (isOpen && typer.table.readsArgumentsInOrder) return []
  // In `reduce((sum, x) => …, 0)` only the next argument tells the type of `sum`.
  const guesses = isOpen
    ? [...new Set([...aims, ...typer.table.basics, ...inference.fixed.values()])].filter(
        (each) => !hasFlexible(each),
      )
    : [ANY_CHOICE]
  return guesses
    .slice(-GUESS_LIMIT)
    .map((guess) => inference.known(parameter, (name) => (guessed?.has(name) ? guess : ANY_CHOICE)))
}

/** The types that a search tries for the operand, best first, so that the form's result may meet an aim. */
export function wantedTypes(parameter: Type, aim: Type | undefined, site: Site): Type[] {
  const { result } = site.form
  const aimed =
    aim && typeof result !== "function" && result.hasVariables ? site.inference.aimed(result, aim) : undefined
  // An operand of the aim's own type can be picked out again, as in `[x][0]`. Wrapping it would breed aims.
  const kept = parameter.kind === "variable" ? aim : undefined
  const choices = Array.from(
    variablesIn(parameter),
    (name) => [name, choicesFor(name, aimed?.get(name) ?? kept, site)] as const,
  )
  // The best choices together, then the second best: trying every combination would find little more.
  const count = Math.max(...choices.map(([, types]) => types.length))
  const pick = (rank: number) =>
    new Map(choices.map(([name, types]) => [name, types[rank] ?? types[0] ?? anyType]))
  return Array.from({ length: count }, (_, rank) => substitute(parameter, pick(rank)))
}

function choicesFor(name: string, aim: Type | undefined, { form, inference, typer }: Site): Type[] {
  const least = inference.loose.get(name)
  const held = least && typer.settle(least)
  const samples = form.classes?.get(name)?.samples ?? []
  const fallbacks = samples.length > 0 ? samples : held ? [] : [typer.table.basics[0]]
  const choices = [aim, held && typer.widen(held), ...fallbacks]
  return choices.filter((type): type is Type => type !== undefined && inference.admits(name, type))
}
