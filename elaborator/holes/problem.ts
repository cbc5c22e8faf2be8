/** A hole as the engine takes it: a graph that all the holes of its language share, and names and a goal of its own. */
import type { Specification } from "../../src/framework/specification.ts"
import type { Binding } from "../../src/inhabitation/dialect.ts"
import { Graphs } from "../../src/inhabitation/graph.ts"
import type { Problem } from "../../src/inhabitation/recognizer.ts"
import { Scope } from "../../src/inhabitation/scope.ts"
import type { Callee } from "../callees.ts"
import type { Hole } from "../hole.ts"
import { ConstructDialect, levelOf } from "./construct-dialect.ts"
import { Derivation } from "./derivation.ts"
import { rechecker } from "./recheck.ts"
import {
  EMPTY,
  isVague,
  type Judgement,
  OPEN,
  openVariablesIn,
  type Term,
  Terms,
  type Variable,
  WRITTEN,
} from "./terms.ts"
import { Translation } from "./translation.ts"
import { unified } from "./unify.ts"
import { aimOfUses } from "./uses.ts"

export interface HoleProblem extends Problem<Judgement> {
  readonly dialect: ConstructDialect
  readonly translation: Translation
}

const graphs = new Graphs<Judgement>()
const languageIds = new WeakMap<Specification, number>()
let languageCount = 0

/** The variables of each definition are named apart, so that its type is the same term whichever hole asks. */
const NAMES_PER_DEFINITION = 2 ** 12
const NAMED_DEFINITIONS = 2 ** 15

/** `without` are the patterns of constructs to leave out. */
export function holeProblem(hole: Hole, without: readonly string[] = []): HoleProblem {
  const { inferred, sort, undecided } = hole
  const { language, program } = inferred
  const { holes: syntax } = language
  if (!languageIds.has(language)) languageIds.set(language, languageCount++)
  const inSight = [...undecided.definitions, ...undecided.bindings]
  const keys = [...new Set(inSight.flatMap(({ name, namespace }) => syntax.keysOf(name, namespace)))].sort()
  const graph = graphs.of(JSON.stringify([languageIds.get(language), keys, without]), () => {
    const constructs = syntax.constructs(keys).filter(({ pattern }) => !without.includes(pattern))
    const { coercions, polymorphism, revisedSets } = language
    const rulebook = {
      terms: new Terms(!polymorphism),
      written: new Map(),
      coercions,
      polymorphism,
      revisedSets,
    }
    return new ConstructDialect(constructs, syntax.spacing(), syntax.spellings, rulebook)
  })
  const dialect = graph.dialect as ConstructDialect
  const { terms } = dialect

  let [name, lastName, spare] = [0, 0, -NAMED_DEFINITIONS * NAMES_PER_DEFINITION]
  const startNames = (block: number) => {
    name = -block * NAMES_PER_DEFINITION
    lastName = block < NAMED_DEFINITIONS ? name - NAMES_PER_DEFINITION : name
  }
  const translation = new Translation(terms, (limit) =>
    terms.variable(name > lastName ? --name : --spare, limit),
  )
  const definitions = undecided.definitions.map((definition, index) => {
    startNames(index + 1)
    return {
      namespace: definition.namespace,
      name: definition.name,
      type: judgementOf(definition, terms, translation),
    }
  })
  startNames(0)
  const prelude = Array.from(language.prelude, ([text, signature]) => ({
    namespace: "variable",
    name: text,
    ...signature,
  }))
  const bindings = [...prelude, ...undecided.bindings].map((each): Binding<Judgement> => ({
    namespace: each.namespace,
    name: each.name,
    type: translation.schemeOf([each.type], each.quantified),
  }))
  const goal = translation.termOf(undecided.type)

  const inBindings = openVariablesIn(bindings.map(({ type }) => type.terms[0]!))
  const inGoal = [...openVariablesIn([goal])]
  const shared =
    inGoal.length > 0
      ? openVariablesIn([...inBindings, ...definitions.map(({ type }) => type.terms[0]!)])
      : inBindings
  const own = new Set(inGoal.filter((variable) => !shared.has(variable)))
  const exact =
    !translation.isCut &&
    !(
      terms.isStrict && [...inBindings, ...inGoal].some((variable) => isVague(variable) && !own.has(variable))
    )
  const scope = new Scope(
    dialect,
    (namespace) => [...definitions, ...bindings].filter((each) => each.namespace === namespace),
    // With type variables, some types have no example but by the names in scope.
    { starts: [dialect], followers: [], owns: () => !terms.isStrict },
  )
  const used = undecided.usedNames?.map((each) => ({ name: each.name, term: translation.termOf(each.type) }))

  const instances = new Map<Term, Term[]>()
  for (const [quantified, copies] of undecided.copies) {
    const variable = translation.termOf(quantified)
    if (own.has(variable as Variable))
      instances.set(
        variable,
        copies.map((copy) => translation.termOf(copy)),
      )
  }
  const aim = aimOfUses(terms, goal, instances)
  const free = new Set([...openVariablesIn([aim])].filter((variable) => !shared.has(variable)))

  const local = bindings.slice(prelude.length)
  const recheck = rechecker(inferred, hole.id, local)
  const isGeneralized = inferred.polymorphism.generalized.some(
    (value) => program.numbering.parents[value]! < hole.id && hole.id < program.numbering.endOf(value),
  )

  /** Whether the program checks with an expression of this type in the hole. */
  function accepts(type: Judgement): boolean {
    const both = used || type.names.length === 0 ? unified(terms, type, terms.judgement([goal])) : undefined
    if (!both) return false
    const { derivation, given } = both
    // A pattern may hide a name that its arm uses, but only with one of the same type.
    const isAgreed = (each: { name: string; term: Term }) =>
      !type.names.includes(each.name) ||
      derivation.unify(given[type.names.indexOf(each.name) + 1]!, derivation.cellOf(each.term))
    const whole = used?.every(isAgreed) !== false && derivation.conclude([derivation.cellOf(goal)])
    if (!whole || (exact && leavesUnknown(terms, whole, own))) return false
    return !(isGeneralized || type.has & WRITTEN) || recheck(closed(terms, whole, local))
  }
  return {
    graph: graph.inMode(sort),
    scope,
    goal: {
      aim: withLocals(terms, aim, free),
      level: levelOf(syntax.precedenceAt?.({ program, node: hole.id }) ?? 0),
      accepts,
    },
    exact,
    dialect,
    translation,
  }
}

/** As `Run.call` takes it. A call makes a definition recursive if that leads back to the hole. */
function judgementOf(
  { type, parameters, quantified, handleCount, leadsHere }: Callee,
  terms: Terms,
  translation: Translation,
): Judgement {
  if (type && quantified.length > 0)
    return translation.schemeOf(
      [{ kind: "named", name: `${handleCount}`, args: [type, ...parameters] }],
      quantified,
    )
  const term = type ? translation.termOf(type) : terms.variable(0, EMPTY)
  const result = leadsHere && type && term.has & OPEN ? terms.recursion(term) : term
  return terms.judgement([
    terms.applied(`named ${handleCount}`, [result, ...parameters.map((each) => translation.termOf(each))]),
  ])
}

/** The goal, with the variables that nothing else in sight has as its own. Many holes then have the same aim. */
function withLocals(terms: Terms, goal: Term, own: ReadonlySet<Variable>): Judgement {
  const derivation = new Derivation(terms, Infinity, own)
  return derivation.conclude([derivation.cellOf(goal)]) ?? terms.judgement([goal])
}

/** Whether the text, or the goal, has a variable that nothing decides. */
function leavesUnknown(terms: Terms, whole: Judgement, own: ReadonlySet<Variable>): boolean {
  const derivation = new Derivation(terms, Infinity, own)
  const cells = derivation.take(whole)!
  return derivation.isUndecided([
    ...cells,
    ...[...whole.assumptions.filter((_, at) => at % 2 === 0), ...own].map((term) => derivation.cellOf(term)),
  ])
}

/** A filling's type and those of the bindings beside it, under what it assumes, with every variable their own. */
function closed(terms: Terms, whole: Judgement, bindings: readonly Binding<Judgement>[]): Judgement {
  const derivation = new Derivation(terms, Infinity, "all")
  return derivation.conclude(
    [whole, ...bindings.map(({ type }) => type)].map((each) => derivation.take(each)![0]!),
  )!
}
