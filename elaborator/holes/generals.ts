/** The few types that stand for the many which an operand may have, so that the text around it is typed only for those. */
import { type BaseType, baseType } from "../../src/solver/index.ts"
import { type Cell, Derivation } from "./derivation.ts"
import {
  isVague,
  type Judgement,
  LOCAL,
  OPEN,
  RIGID,
  openVariablesIn,
  type Term,
  type Terms,
  type Variable,
} from "./terms.ts"
import { unified } from "./unify.ts"

/** No text has these types, and no rule speaks of them. */
const abstractTypes: BaseType[] = []
const abstractType = (index: number): BaseType => (abstractTypes[index] ??= baseType(`any type ${index}`))

const NONE: readonly never[] = []
const variables = new WeakMap<Judgement, readonly Variable[]>()

function variablesIn(judgement: Judgement): readonly Variable[] {
  if (!(judgement.has & OPEN)) return NONE
  if (!variables.has(judgement))
    variables.set(judgement, [...openVariablesIn([...judgement.terms, ...judgement.assumptions])])
  return variables.get(judgement)!
}

/** The aim, if the type fits it, with an abstract type wherever it takes any; and then one abstract type. */
export function generalsOf(terms: Terms, type: Judgement, aim: Judgement): readonly Judgement[] {
  // A rigid variable may not go everywhere that another type may.
  if (type.names.length > 0 || type.has & RIGID) return NONE
  for (const variable of variablesIn(type)) {
    // A type that shares a variable with its aim might come to contain itself.
    const isTied =
      variable.name < 0
        ? variablesIn(aim).includes(variable)
        : isVague(variable) || type.assumptions.length > 0
    if (isTied) return NONE
  }
  const [fitted, abstract] = [asAim(terms, type, aim), asAbstract(terms, type)]
  return fitted && fitted !== abstract ? [fitted, abstract] : [abstract]
}

function asAbstract(terms: Terms, { assumptions, has }: Judgement): Judgement {
  const abstract = terms.judgement([terms.base(abstractType(0))], assumptions)
  if (assumptions.length === 0 || !(has & LOCAL)) return abstract
  const derivation = new Derivation(terms)
  return derivation.conclude(derivation.take(abstract)!) ?? abstract
}

function asAim(terms: Terms, type: Judgement, aim: Judgement): Judgement | undefined {
  const locals = new Map<Term, Cell>()
  const both = unified(terms, type, aim, locals)
  if (!both) return undefined
  const { derivation, given } = both
  const rebuilt = new Map<Term, Cell>()
  let count = 0
  const rebuild = (term: Term): Cell => {
    if (!(term.has & LOCAL) || rebuilt.has(term)) return rebuilt.get(term) ?? derivation.cellOf(term)
    const isFree = term.kind === "variable" && (term.limit.kind === "unknown" || term.limit.kind === "empty")
    const cell =
      term.kind === "shape"
        ? derivation.shape(term.head, term.labels, term.parts.map(rebuild))
        : isFree
          ? derivation.shape(abstractType(count++))
          : locals.get(term)!
    rebuilt.set(term, cell)
    return cell
  }
  return derivation.conclude([rebuild(aim.terms[0]!)], given)
}
